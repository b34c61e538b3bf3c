"""The LaTeX compiles with pdflatex and its basic packages, fits the page, and sets users' names as text."""

import os
import re
import shutil
import string
import subprocess

import pytest

import tutor
from tutor.exports.tex import PACKAGES
from tutor.show import Grid, Page, Row, Text


@pytest.fixture(autouse=True)
def _needs_pdflatex():
    if not shutil.which("pdflatex"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("These tests need `pdflatex` on the PATH.")


def compiled(path):
    """The log of a clean run."""
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "-no-shell-escape", path.name]
    run = subprocess.run(command, cwd=path.parent, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    log = path.with_suffix(".log").read_text("latin-1")
    assert run.returncode == 0, log[-1500:]
    assert not re.findall(r"Overfull.*|Missing character.*", log)
    assert path.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
    return log


def test_a_whole_working_with_its_loops(tmp_path):
    solution = tutor.solve(tutor.example("bakeries"), start="northwest")
    source = (path := tutor.export(solution, tmp_path / "working.tex")).read_text("utf-8")
    compiled(path)
    assert source.count(r"\begin{tikzpicture}") == len(solution.steps) + 2
    loops = re.findall(r"line width=1\.8pt\] (.*);", source)
    assert [loop.count("--") for loop in loops] == [len(step.corners) for step in solution.steps.of("Loop")]


def test_plots_programs_and_wide_or_long_tables(tmp_path):
    murad, bakeries = tutor.example("murad"), tutor.example("bakeries")
    things = [
        tutor.frontier(tutor.example("omar"), steps=False),
        tutor.solve(murad, start="northwest").steps.of("Loop")[0],
        Page([tutor.show.sheet(bakeries.table())] * 6),
        Row([tutor.show.sheet(bakeries.table())] * 4),
        tutor.primal(murad),
        tutor.dual(bakeries, symbolic=True),
        tutor.sensitivity(bakeries),
        tutor.source(tutor.start),
        tutor.Problem([[10**40] * 30], [1], [1] * 30),
        Grid(["n", "words"], [[f"[{k}]", "many words " * 9] for k in range(90)], tones={3: "chosen"}),
    ]
    path = tutor.export(Page(tutor.show.to_blocks(*things)), tmp_path / "my report.tex")
    assert "my-report-plot-1.pdf" in compiled(path).replace("\n", "")


def test_two_fragments_in_a_document_of_ones_own(tmp_path):
    loops = tutor.solve(tutor.example("bakeries"), start="northwest").steps.of("Loop")
    for k in (0, 1):
        assert "documentclass" not in tutor.export(loops[k], tmp_path / f"step{k}.tex", fragment=True).read_text()
    own = rf"\documentclass[twocolumn]{{article}}{PACKAGES}"
    own += r"\begin{document}\input{step0}\input{step1}\end{document}"
    (path := tmp_path / "own.tex").write_text(own)
    assert "(1 page" in compiled(path).replace("\n", "")


def test_names_stay_text(tmp_path):
    names = ["<b>", "R&D_1", "$x$", "=1+1", r"\typeout{RAN}", r"^^5ctypeout{RAN}", "[1]%}", "Łąka Москва €"]
    problem = tutor.Problem([[1, 2, 3, 4]] * 4, [1] * 4, [1] * 4, sources=names[:4], destinations=names[4:])
    letters = string.punctuation + "".join(map(chr, range(0xA0, 0x180))) + "αςΩ₁ⱼᵏ⁽²⁾x̄ n̈ ́✓○ ﬁ\x00\x1b"
    blocks = tutor.show.to_blocks(problem, tutor.sensitivity(problem), Text(" ".join(letters)), Text(letters[:32]))
    with pytest.warns(UserWarning, match="The font lacks '京'"):
        path = tutor.export(Page([*blocks, Text("京")]), tmp_path / "names.tex", title=" ".join(names))
    assert "\nRAN" not in compiled(path)
    assert all(x in path.read_text("ascii") for x in (r"R\&D\_1", "${<}$b${>}$", r"\textup{\char36}x", "[U+4EAC]"))
