"""The explorer without a browser: what it shows is optimal at its λ, for every kind of problem."""

import re
from fractions import Fraction

import pytest

import tutor
from tests.tradeoffs.test_sweep import KINDS
from tutor.show import to_blocks
from tutor.simplex.potentials import find_potentials, reduced_costs
from tutor.tradeoffs.outlook import at_lambda, at_mix, breakpoints

FLOWERS = tutor.example("flowers")


@pytest.mark.parametrize("kind", KINDS)
def test_each_outlook_is_optimal_and_its_tableau_proves_it(kind):
    make, oracle = KINDS[kind]
    for problem in map(make, range(15)):
        if oracle(problem, (1, 0)) is None:
            continue
        curve = tutor.frontier(problem, method="sweep")
        by_lambda = [at_lambda(curve, lam) for lam in (0, Fraction(1, 3), 1, *breakpoints(curve))]
        for outlook in (*by_lambda, *(at_mix(outlook.mix) for outlook in by_lambda)):
            assert float(outlook.value) == pytest.approx(oracle(problem, (1 - outlook.lam, outlook.lam)))
            reduced = reduced_costs(find_potentials(outlook.proof))
            assert all(x * problem.sense >= 0 for cell, x in reduced.items() if cell in problem.reduction.modes)
            assert not any(reduced.get(problem.reduction.cell(route)) for route in outlook.mix.shipments)
            assert to_blocks(outlook)


def test_the_slider_stops_on_breakpoints_and_the_controls_follow_each_other():
    explorer = tutor.explore(tutor.example("omar"))
    slider, _, points = explorer.widget.children[0].children
    slider.value = 67
    assert (explorer.lam, explorer.point, points.label) == (Fraction(2, 3), (1920, 770), "edge, at λ = 2/3")
    points.label = "(2240, 620)"
    assert Fraction(4, 5) < explorer.lam < Fraction(5, 6) and slider.value == round(100 * explorer.lam)
    explorer.point = (2060, 700)
    assert (explorer.lam, explorer.mix.delta, slider.value) == (Fraction(2, 3), Fraction(1, 4), 67)
    explorer.lam = "1/3"
    assert (explorer.lam, points.label) == (Fraction(1, 3), "(1260, 1290)")


@pytest.mark.parametrize("name", ["murad", "alkhulaifi", "alkhulaifi-stage-2", "ritha"])
def test_every_kind_is_explored_and_has_a_static_form(name):
    curve = tutor.frontier(tutor.example(name))
    explorer = tutor.explore(curve, 1)
    assert explorer.point == curve.points[-1]
    explorer.lam = breakpoints(curve)[0]
    page = explorer._repr_mimebundle_()["text/html"]
    assert "is a breakpoint" in page and "<img" in page and "<table" in page


def test_criteria_that_agree_and_names_that_look_like_markup():
    problem = tutor.Multimodal({"<b>$": {"<i>a": [[1]]}, "t": {"<i>a": [[2]]}}, [1], [1])
    explorer = tutor.explore(problem, 0.5)
    page = explorer._repr_mimebundle_()["text/html"]
    assert "do not conflict" in page and not re.search(r"<b><span>|<i>a", page)


def test_bad_input_is_named_and_leaves_the_explorer_where_it_was():
    with pytest.raises(tutor.InputError, match="needs two criteria"):
        tutor.explore(tutor.example("bakeries"))
    with pytest.raises(tutor.InputError, match="from 0"):
        tutor.explore(FLOWERS, 2)
    explorer = tutor.explore(FLOWERS)
    with pytest.raises(tutor.InputError, match="not on the frontier"):
        explorer.point = (300, 300)
    assert explorer.point == (280, 550)
