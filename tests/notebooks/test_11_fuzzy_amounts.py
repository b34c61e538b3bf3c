"""The numbers that lesson 11 and the notebook on Ritha and Vinotha's paper quote in their prose."""

from fractions import Fraction

import nbformat
import pytest

import tutor
from tests.notebooks.fresh import ROOT


def names_in(notebook):
    """What a notebook's cells define, without their widgets."""
    names = {}
    for cell in nbformat.read(ROOT / "notebooks" / notebook, 4).cells:
        if cell.cell_type == "code" and not cell.source.startswith(("tutor.", "findings.")):
            exec(cell.source, names)
    return names


@pytest.fixture(scope="module")
def lesson():
    return names_in("11-fuzzy-amounts.ipynb")


def test_the_cuts_and_the_curve(lesson):
    assert [lesson["crop"].cut(alpha) for alpha in (0, 0.5, 0.75, 1)] == [(20, 32), (22, 30), (23, 29), (24, 28)]
    free = lesson["berries"].parametric
    curve, bend = free.curve(), Fraction(2, 3)
    assert [alpha for alpha, _ in curve.points] == [0, bend, 1] and curve(0.5) == 214
    assert ((curve(bend) - curve(0)) / bend, (curve(1) - curve(bend)) / (1 - bend)) == (56, 92)
    for alpha in (0, Fraction(1, 2), bend):
        sent, received = free.parameters(tutor.solve(free.at(alpha)).plan)
        assert sent == (20 + 4 * alpha, 14 + 8 * alpha) and sum(received) == 34 + 12 * alpha
        assert list(received) == [cut.low for cut in free.at(alpha).cuts[1]]
    assert free.at(bend).cuts[0][1].high == 22 - 4 * bend == 14 + 8 * bend


def test_the_compromise(lesson):
    day, fairest = lesson["day"], lesson["fairest"]
    assert tutor.frontier(day).points == [(238, 228), (262, 156), (292, 120)]
    assert fairest.bounds == ((238, 292), (120, 228))
    assert fairest.scales.of((262, 156)) == (Fraction(5, 9), Fraction(2, 3))
    assert (fairest.satisfaction, fairest.values) == (Fraction("0.6"), (Fraction("259.6"), Fraction("163.2")))
    assert fairest.steps[2].outcome.weights == (3, 1) and fairest.plan[1][1] == Fraction("7.2")
    whole = tutor.compromise(day, integer=True)
    assert whole.satisfaction == Fraction(7, 12) and whole.plan == [[round(x) for x in row] for row in fairest.plan]
    assert [step.outcome.values for step in lesson["content"].steps[2:]] == [(262, 180), (262, 156)]
    assert lesson["three"].memberships.count(lesson["three"].satisfaction) == 2


def test_the_two_stages_and_the_clock(lesson):
    edges = [tutor.frontier(stage).points for stage in lesson["split"].stages]
    assert [(b[0] - a[0], a[1] - b[1]) for a, b in edges] == [(30, 36), (12, 36)]
    both = tutor.compromise(lesson["split"], integer=True)
    assert [stage.values for stage in both.stages] == [(153, 78), (110, 120)]
    assert [plan.values for plan in both.better] == [(153 - 10, 78 + 12), (110 + 6, 120 - 18)]
    assert not tutor.compromise(lesson["booked"], integer=True).dominated  # the search that the reader is set can end
    assert [(step.first, step.second) for step in tutor.bottleneck(lesson["hours"]).steps] == [(8, 8), (9, 4)]


def test_what_the_papers_notebook_quotes_beyond_the_findings():
    names = names_in("papers/ritha.ipynb")
    paper, theirs = names["paper"], names["theirs"]
    assert tutor.solve(paper.crisp).value == 156
    assert [tutor.solve(x, criterion="C2").value for x in (paper.parametric.at(0.75), paper.crisp)] == [66, 84]
    assert f"{float(names['one'].satisfaction):.5f}" == "0.63415"
    rivals = [plan.values for plan in theirs.better]
    assert rivals == [(80, 41), (88, 54)]
    assert all(point in tutor.frontier(stage).points for point, stage in zip(rivals, paper.stages, strict=True))
    grades = [min(stage.scales.of(point)) for stage, point in zip(theirs.stages, rivals, strict=True)]
    assert grades == [Fraction(2, 7), Fraction(1, 2)]
    assert names["dominated"] == 13


def test_the_free_lines_and_the_answers_to_the_open_questions(lesson):
    solution = tutor.solve(lesson["berries"].parametric)
    table = solution.tableau.table
    assert (table.supply[-1], table.demand[-1]) == (58, 50)
    assert solution.tableau.amounts[4, 6] == sum(map(sum, solution.plan))
    assert list(lesson["three"].memberships) == [Fraction(3, 5), Fraction(3, 5), Fraction(43, 45)]
    assert lesson["three"].plan == lesson["fairest"].plan
    halves = lesson["booked"].but(first_supply=[13, 9], first_demand=[5, 7, 10])
    assert not tutor.compromise(halves, integer=True).dominated
