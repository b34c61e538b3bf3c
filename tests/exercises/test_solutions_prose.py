"""The numbers that the solutions of lessons 1 to 5 quote on the way. Their final answers check themselves."""

from itertools import product

import tutor
from tests.marking import paper
from tests.oracle import highs
from tutor.exercises import lesson01, lesson02, lesson03, lesson04, lesson05


def priced(problem, plan):
    """The potentials, and the reduced costs in reading order."""
    basis = [(i, j) for i, row in enumerate(plan) for j, x in enumerate(row) if x is not None]
    return *paper.potentials(problem.costs, basis), list(paper.changes(problem.costs, basis).values())


def test_lesson_1():
    assert highs(lesson01.TRAP) == 60 + 7 * 5
    assert paper.changes(lesson01.FLOUR.costs, [(0, 0), (0, 2), (1, 1), (1, 2)])[0, 1] == 7


def test_lesson_2():
    rounds = tutor.start(lesson02.GRAIN, "vogel").steps.of("Allocation")[:4]
    table = [[1, 3, 2, 7, 12, 6, 10], [1, 3, 2, 7, 6, 10], [3, 2, 3, 4, 6], [3, 2, 3, 4]]
    assert [list(step.options.penalties.values()) for step in rounds] == table
    assert [step.amount for step in rounds] == [45, 10, 20, 10]
    slipped = tutor.start(lesson02.PAPER, [[0, 5, 10, 50], [20, 35, 0, 0], [0, 55, 0, 0]])
    assert (slipped.value, tutor.start(lesson02.PAPER, "vogel").value) == (2090, 2110)


def test_lesson_3():
    plan = [[25, 10, None, None], [None, 105, 15, None], [None, None, 10, 30]]
    assert priced(lesson03.GLASS, plan) == ([0, -6, -14], [4, 10, 17, 28], [0, -22, 19, -6, 24, 12])
    assert priced(lesson03.WOOL, lesson03.WOOL_WORKING[1]["plan"]) == ([0, 0, 3], [4, 9, 2], [-8, 3, 11, 13])
    tests = tutor.solve(lesson03.APPLES, start="northwest").steps.of("Pricing")
    assert [min(test.reduced.values()) for test in tests] == [-19, -1, 1]


def test_lesson_4():
    oil, plan = lesson04.OIL, [[10, None, 30], [20, 15, None], [None, 25, None]]
    assert highs(oil) == 595 and priced(oil, plan)[2] == [5, 3, 5, 3]
    assert priced(oil.but(costs=[[5, 9, 6], [9, 7, 12], [10, 4, 9]]), plan) == ([0, 4, 1], [5, 3, 6], [6, 2, 4, 2])
    assert [lesson04._bound(lesson04.CLAIMED_U, v) for v in (lesson04.CLAIMED_V, (5, 4, 6))] == [600, 560]
    assert highs(oil.but(supply=[40, 35, 40], demand=[30, 40, 45])) == 700
    assert highs(lesson04.BRICKS) - highs(lesson04.BRICKS.but(supply=[51, 40, 60])) == 4


def test_lesson_5():
    used = [(0, 0), (0, 1), (1, 1), (2, 2), (2, 3)]
    assert [x for x in product(range(3), range(4)) if x not in used and paper.loop_of(used, x)] == [(1, 0)]
    assert priced(lesson05.COAL, lesson05.COAL_PLAN) == ([0, 6, 2], [8, 5, 0], [14, -13, 3, -5])
    assert priced(lesson05.COAL, [[20, 55, None], [0, None, 20], [None, None, 10]])[2] == [1, 13, 16, 8]
    assert priced(lesson05.SLATE, lesson05.SLATE_PLAN) == ([0, -2, -5], [1, 10, 10], [3, 14, 0, 8])
