"""The numbers and claims in the prose of lessons 0 to 5, checked on the lessons' own variables."""

import re
from itertools import combinations

import nbformat
import pytest

import tutor
from tests.brute import is_spanning_tree
from tests.notebooks.cells import variables
from tests.notebooks.fresh import all_notebooks
from tutor.simplex.tree import any_loop


def costs_on_the_way(solution):
    return [str(test.tableau.value) for test in solution.steps.of("Pricing")]


def test_start_here():
    lesson = variables("00-start-here")
    solution = lesson.solution
    assert lesson.bakeries == tutor.example("bakeries")
    assert (solution.value, solution.plan[0][1], solution.plan[1]) == (695, 15, [25, 0, 0, 0])
    assert min(map(min, lesson.bakeries.costs)) == lesson.bakeries.costs[1][2] == 2
    start, _, test, loop, pivot, _, last = solution.steps[7:]
    assert (start.tableau.value, test.reduced[2, 0], loop.theta, pivot.tableau.value) == (705, -1, 10, 695)
    assert test.entering == (2, 0) and last.entering is None


def test_the_problem():
    lesson = variables("01-the-problem")
    cost = [sum(c * x for row in zip(lesson.bakeries.costs, plan, strict=True) for c, x in zip(*row, strict=True))
            for plan in (lesson.rota, lesson.better)]  # fmt: skip
    assert cost == [845, 845 - 80]
    assert sum(x > 0 for row in lesson.better for x in row) == 7
    start = tutor.start(lesson.bakeries, lesson.better)
    assert (start.steps[1].theta, start.value) == (5, 765 - 8 * 5)
    cells = list(lesson.bakeries.table().cells())
    assert sum(is_spanning_tree(six, (3, 4)) for six in combinations(cells, 6)) == 3**3 * 4**2
    assert 30_000 < 10**18 / 10**6 / (365.25 * 86400) < 40_000


def test_starting_plans():
    lesson = variables("02-starting-plans")
    assert [lesson.northwest.steps[2].cell, lesson.northwest.steps[2].amount] == [(1, 0), 5]
    assert len(lesson.northwest.steps.of("Allocation")) == 2 + 4
    rounds = lesson.least_cost.steps.of("Allocation")
    assert [step.before.table.cost(step.cell) for step in rounds] == [2, 4, 6, 10, 11, 13]
    assert [step.cell for step in rounds[:2]] == [(1, 2), (1, 3)] and lesson.least_cost.value == 805
    assert tutor.solve(lesson.greedy_trap).value == 40
    first, second = (list(step.options.penalties.values()) for step in lesson.vogel.steps[1:3])
    assert first == [0, 2, 3, 5, 1, 1, 2] and second[4] == 4
    vogel, russell = ([step.cell for step in s.steps.of("Allocation")] for s in (lesson.vogel, lesson.russell))
    assert vogel[:2] == russell[:2] and vogel[2] != russell[2]
    assert lesson.vogel.plan == lesson.russell.plan and lesson.vogel.value == 705
    for method in ("vogel", "russell"):
        hits = sum(tutor.start(p, method).value == best for p, best in zip(lesson.problems, lesson.optima, strict=True))
        assert 25 < hits < 90


def test_stepping_stones_and_modi():
    lesson = variables("03-stepping-stones-and-modi")
    assert costs_on_the_way(lesson.run) == ["850", "730", "705", "695"]
    assert [stone.change for stone in lesson.stones[:6]] == [-8, -2, -5, -1, 4, 0]
    assert list(lesson.run.steps.of("Pricing")[0].reduced.values()) == [-8, -2, -5, -1, 4, 0]
    square = lesson.stones[2]
    assert square.loop == ((0, 3), (0, 0), (1, 0), (1, 2), (2, 2), (2, 3))
    assert (lesson.first.u, lesson.first.v) == ((0, -7, -6), (13, 18, 9, 12))
    assert lesson.run.steps.of("Loop")[0].theta == 15
    assert [tutor.solve(lesson.bakeries, start=m).pivots for m in ("northwest", "least-cost", "vogel")] == [3, 4, 1]
    assert tutor.start(lesson.bakeries, "least-cost").value == 850 - 45


def test_duality_and_sensitivity():
    lesson = variables("04-duality-and-sensitivity")
    ranges, bills = lesson.ranges, dict(zip(lesson.trials, lesson.bills, strict=True))
    assert (lesson.solution.u, lesson.solution.v) == ((0, -6, -1), (12, 10, 4, 7))
    assert list(lesson.solution.steps[-1].reduced.values()) == [1, 3, 7, 4, 3, 3]
    assert [(r.low, r.high) for r in (ranges.cost(0, 2), ranges.cost(2, 0))] == [(4, None), (8, 12)]
    assert [c for c in range(3, 16) if 2 * bills[c] != bills[c - 1] + bills[c + 1]] == [7, 8, 12]
    assert bills[12] - bills[11] == 10 and bills[16] == bills[12]
    paradox = ranges.price("Bridge", "Ridge")
    assert (paradox.price, paradox.high, paradox.change) == (-2, 10, {(1, 0): 1, (2, 0): -1, (2, 2): 1})
    room = {cell: ranges.costs[cell].high - ranges.costs[cell].value for cell in lesson.solution.tableau.amounts}
    assert {cell for cell in room if room[cell] == min(room.values()) == 1} == {(0, 3), (2, 0)}
    assert [ranges.price(i, "Quay").price for i in range(3)] == [10, 4, 9]


def test_each_special_case_has_its_trouble():
    lesson = variables("05-special-cases")
    five = lesson.both.steps.of("Repair")[0].amounts
    assert len(five) == 5 and any_loop([*five, (0, 1)])
    assert lesson.monday.steps.of("FirstPlan")[0].tableau.amounts[2, 1] == 0
    assert [loop.theta for loop in lesson.monday.steps.of("Loop")] == [20, 0, 10]
    assert costs_on_the_way(lesson.monday)[1:] == ["735", "735", "725"]
    assert lesson.monday.steps.of("Pivot")[1].tableau.amounts[2, 0] == 0
    assert lesson.monday.tableau.amounts[2, 0] == 10 and not lesson.monday.tableau.degenerate
    assert len(lesson.tied_leaving.steps.of("Loop")[0].candidates) == 2
    assert [solution.left_over for solution in tutor.optima(lesson.surplus)] == [{"Abbey": 15}]
    assert tutor.solve(lesson.shortage).unmet == {"Park": 10, "Quay": 5}
    assert tutor.solve(lesson.shortage.but(shortage=[20, 20, 8, 15])).unmet == {"Ridge": 15}
    assert costs_on_the_way(lesson.thursday) == ["20M + 585", "15M + 625", "730", "705"]
    assert tutor.solve(lesson.small_m).plan[0][0] == 1
    with pytest.raises(tutor.Infeasible, match="Park"):
        tutor.solve(lesson.no_plan)
    assert sum(p * b for p, b in zip(lesson.earnings, lesson.bakeries.demand, strict=True)) == 1770
    assert (lesson.friday.value, lesson.friday.plan) == (1075, tutor.solve(lesson.bakeries).plan)
    assert lesson.one.plan == lesson.friday.plan and lesson.one.value == lesson.other.value
    assert lesson.other.plan[0][0] == 10


@pytest.mark.parametrize("path", all_notebooks(), ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_no_output_is_a_bare_dump_of_fields(path):
    shown = [out.get("data", {}) for cell in nbformat.read(path, 4).cells for out in cell.get("outputs", [])]
    assert not [data for data in shown if list(data) == ["text/plain"] and re.match(r"\w+\(\w+=", data["text/plain"])]
