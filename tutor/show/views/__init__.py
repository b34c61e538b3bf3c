"""The views. Those of the classes in `tutor/a/b.py` are in `b.py` or `a.py` here, and load on demand."""
