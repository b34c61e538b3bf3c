"""The numbers that the notebook's prose quotes."""

import re
from pathlib import Path

import nbformat

import tutor

NOTEBOOK = nbformat.read(Path(__file__).resolve().parents[2] / "notebooks/your-own-problem.ipynb", 4)


def test_the_prediction():
    code = "\n".join(cell.source for cell in NOTEBOOK.cells if cell.cell_type == "code")
    bench = tutor.workbench(re.search(r'(?s)workbench\("""(.*?)"""', code)[1])
    assert (sum(bench.problem.supply), sum(bench.problem.demand)) == (265, 255)
    assert (bench.solution.value, bench.solution.left_over) == (1110, {"Kiln": 10})
