"""The numbers that lesson 9 quotes in its prose."""

import pytest

import tutor
from tests.notebooks.cells import variables


@pytest.fixture(scope="module")
def lesson():
    return variables("09-transshipment")


def test_the_milk_and_its_tableau(lesson):
    best, table = lesson.best, lesson.milk.table()
    assert (best.value, best.plan[2][3], best.plan[3][4], best.v) == (320, 30, 15, (0, 0, 3, 5, 7))
    assert best.u == tuple(-v for v in best.v) and (table.supply[3], table.demand[3]) == (50, 65)
    assert [lesson.run.tableau.amounts[k, k] for k in range(5)] == [50, 50, 20, 35, 50]


def test_the_loops(lesson):
    first, second, *_ = lesson.run.steps.of("Loop")
    assert set(first.corners) == {(0, 2), (2, 2), (2, 3), (0, 3)} and first.corners[0] == (0, 2)
    assert (first.tableau.value, first.theta, second.tableau.value) == (425, 15, 380)
    loops = [loop.corners for loop in tutor.solve(lesson.milk, start="least-cost").steps.of("Loop")]
    assert [sum(i == j for i, j in corners) for corners in loops] == [1, 2]
    assert set(loops[1]) == {(3, 4), (3, 3), (2, 3), (2, 2), (0, 2), (0, 4)} and loops[1][0] == (3, 4)


def test_a_small_buffer_and_a_surplus(lesson):
    tight = tutor.solve(lesson.milk.but(buffer=20))
    assert (tight.value, tight.plan[0][2:4], tight.tableau.amounts.get((2, 2), 0)) == (350, [20, 10], 0)
    assert (lesson.glut.value, sum(lesson.glut.left_over.values())) == (320, 15)


def test_two_criteria_and_two_stages(lesson):
    whole = tutor.frontier_by_stage(lesson.chain)
    milk, cheese = (stage.points for stage in whole.stages)
    assert (milk[0][0], milk[-1], cheese[0]) == (320, (425, 195), (225, 225))
    assert [(p + 2 * q) / 3 for p, q in zip(*whole.points[1:3], strict=True)] == [645, 400]
    joined = tutor.solve(lesson.chain.but(joined=True))
    assert (whole.points[0][0], joined.value, sum(joined.plan[1][0])) == (545, 445, 50)
