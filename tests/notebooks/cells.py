"""A notebook's own variables, so that a test of its prose needs no second copy of its data."""

from types import SimpleNamespace

import nbformat

from tests.notebooks.fresh import ROOT


def variables(name):
    """What the code cells of notebooks/NAME.ipynb define. Widgets define nothing, and are left out."""
    found = {}
    for cell in nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", 4).cells:
        if cell.cell_type == "code" and not cell.source.startswith(("tutor.stepper(", "tutor.practice(")):
            exec(cell.source, found)
    return SimpleNamespace(**found)
