"""Ranges and shadow prices, against solving the changed problem with HiGHS."""

from fractions import Fraction

import pytest

import tutor
from tests.oracle import highs, tie_heavy


def solved(count, **options):
    for seed in range(count):
        problem = tie_heavy(seed, most=4, **options)
        if highs(problem) is not None:
            convention = tutor.Convention(maximizing=("subtract", "negate", "reverse")[seed % 3])
            yield problem, tutor.solve(problem, convention=convention)


def test_a_cost_range_holds_to_its_ends_and_no_further():
    sharp = 0
    for problem, solution in solved(40):
        for (i, j), found in tutor.sensitivity(solution).costs.items():
            if solution.tableau.table.is_dummy((i, j)):
                continue

            def loss(cost, i=i, j=j, problem=problem, solution=solution):
                costs = [list(row) for row in problem.costs]
                costs[i][j] = cost
                kept = solution.value + (cost - problem.costs[i][j]) * solution.plan[i][j]
                return abs(float(kept) - highs(problem.but(costs=costs)))

            for end, way in ((found.low, -1), (found.high, 1)):
                assert loss(found.value + 50 * way if end is None else end) < 1e-7
                if end is not None and not solution.tableau.degenerate:
                    assert loss(end + way * Fraction(1, 2)) > 1e-7
                    sharp += 1
    assert sharp > 10


def test_a_shadow_price_holds_to_the_ends_of_its_range():
    moved = 0
    for problem, solution in solved(50):
        for found in tutor.sensitivity(solution).prices:
            for delta in (found.low or 0, 3 if found.high is None else found.high):
                rim = {"row": list(problem.supply), "column": list(problem.demand)}
                for line in found.lines:
                    rim[line.axis][line.at] += delta
                changed = problem.but(supply=rim["row"], demand=rim["column"])
                assert highs(changed) == pytest.approx(float(solution.value + found.price * delta))
                moved += delta != 0
    assert moved > 100


def test_what_has_no_range():
    bakeries = tutor.example("bakeries")
    with pytest.raises(tutor.InputError, match="cannot change alone"):
        tutor.sensitivity(bakeries).price("Abbey")
    with pytest.raises(tutor.InputError, match="Only an optimal plan"):
        tutor.sensitivity(tutor.start(bakeries))
    with pytest.raises(tutor.InputError, match="closed"):
        tutor.sensitivity(tutor.Problem([[1, None], [2, 3]], [1, 1], [1, 1])).cost(0, 1)
    with pytest.raises(tutor.InputError, match=r"no source 'Park'\. Use 'Abbey'"):
        tutor.sensitivity(bakeries).price("Park")
