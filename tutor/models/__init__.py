"""The other kinds of problem, each a reduction to the one simplex; and `solve`, which takes any kind."""
