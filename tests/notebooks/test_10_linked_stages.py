"""The numbers that lesson 10 quotes in its prose."""

from fractions import Fraction

import pytest

import tutor
from tests.notebooks.cells import variables


@pytest.fixture(scope="module")
def lesson():
    return variables("10-linked-stages")


def test_the_optimum_and_the_tolls(lesson):
    assert [step.solution.value for step in lesson.best.steps.of("Alone")] == [30, 24]
    assert (lesson.best.value, lesson.best.prices, lesson.best.plan[1][1][2]) == (83, (-3,), Fraction(3, 2))
    tolls = [Fraction(k, 4) for k in range(30)]
    asked = [lesson.spaces(lesson.milk, 1, toll) + lesson.spaces(lesson.cheese, 2, toll) for toll in tolls]
    assert (asked[0], asked[11], asked[13]) == (26, 22, 12) and 15 not in asked
    assert tutor.solve(lesson.ferry.but(links=[tutor.Link(lesson.deck.terms, "<=", 16)])).value == 80


def test_the_rounds(lesson):
    first, second, third, last = lesson.rounds
    assert (first.upper, first.exchange.after.amounts[0]) == (11, Fraction(11, 16))
    assert [offer.column.entries[0] for offer in first.offers] == [0, 0] and first.exchange.entering.label.stage == 1
    assert sorted((c.entries[0], c.cost(0)) for c in second.basis.columns) == [(0, 78), (10, 30), (16, 24)]
    assert second.prices == (-3.375, 63.75, 78) and [offer.rho for offer in second.offers] == [-5.5, -3.75]
    assert (second.exchange.entering.entries, second.exchange.entering.cost(0)) == ((6, 1, 0), 38)
    assert (second.upper, second.lower) == (91.125, 81.875)
    assert third.prices[0] != last.prices[0] == -3 and last.lower == last.upper == 83
    mix = {c.entries[0]: x for c, x in zip(last.basis.columns, last.basis.amounts, strict=True) if c.label.stage}
    assert mix == {16: Fraction(3, 10), 6: Fraction(7, 10)}


def test_the_conflict_and_the_buffer(lesson):
    with pytest.raises(tutor.Infeasible, match=r"link 1 .* link 2 .* and link 3 \([^ ]* ≤ 2\) cannot"):
        tutor.solve(lesson.ferry.but(links=[lesson.deck, *lesson.more]))
    with pytest.raises(tutor.Infeasible, match="12 would be enough"):
        tutor.solve(lesson.contract)
    roomy = tutor.solve(lesson.contract.but(buffer=12))
    assert (roomy.prices, roomy.plan[0][3][2]) == ((3,), 2)


def test_the_practice(lesson):
    plan = tutor.solve(lesson.tolled, start=lesson.by_ferry).plan
    assert (plan[1][3], plan[2][3]) == (5, 3)
