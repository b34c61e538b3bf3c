import random
from fractions import Fraction
from itertools import pairwise

import pytest

import tutor
from tests.oracle import highs, tie_heavy
from tutor.simplex import pivots
from tutor.simplex.convention import VARIANTS
from tutor.simplex.starts import METHODS

TAHA = tutor.Problem([[10, 2, 20, 11], [12, 7, 9, 20], [4, 14, 16, 18]], [15, 25, 10], [5, 15, 15, 15])


def assert_basic_and_feasible(tableau):
    table, amounts = tableau.table, tableau.amounts
    m, n = table.shape
    group = list(range(m + n))
    for i, j in amounts:
        a, b = group[i], group[m + j]
        assert a != b, "the basis holds a loop"
        group = [a if g == b else g for g in group]
    assert len(set(group)) == 1
    assert min(amounts.values()) >= 0
    assert tuple(sum(x for (i, _), x in amounts.items() if i == k) for k in range(m)) == table.supply
    assert tuple(sum(x for (_, j), x in amounts.items() if j == k) for k in range(n)) == table.demand


def assert_certified(problem, solution):
    u, v, sign = solution.u, solution.v, problem.sense
    assert all(type(x) in (int, Fraction) for x in u + v)
    for i, row in enumerate(problem.costs):
        assert all(cost is None or sign * (cost - u[i] - v[j]) >= 0 for j, cost in enumerate(row))
    assert sum(a * x for a, x in zip(problem.supply + problem.demand, u + v, strict=True)) == solution.value
    surplus = sum(problem.supply) - sum(problem.demand)
    if surplus:
        prices, penalties = (u, problem.storage) if surplus > 0 else (v, problem.shortage)
        limits = next(iter(penalties.values()), [0] * len(prices))
        assert all(sign * price <= limit for price, limit in zip(prices, limits, strict=True))


@pytest.mark.parametrize("start", METHODS)
@pytest.mark.parametrize("method", pivots.PRICINGS)
def test_every_start_and_convention_reaches_the_optimum_of_highs(start, method):
    for seed in range(200):
        rng = random.Random(seed)
        problem = tie_heavy(seed)
        if seed % 3 == 0:
            problem = problem.but(storage=rng.randint(0, 3), shortage=[rng.randint(0, 5) for _ in problem.demand])
        convention = tutor.Convention(**{choice: rng.choice(list(ways)) for choice, ways in VARIANTS.items()})
        if (expected := highs(problem)) is None:
            with pytest.raises(tutor.Infeasible):
                tutor.solve(problem, start=start, method=method, convention=convention)
            continue
        solution = tutor.solve(problem, start=start, method=method, convention=convention)
        assert solution.value == pytest.approx(expected) == solution.values[0]
        assert_certified(problem, solution)
        tableaux = [step.tableau for step in solution.steps.of("FirstPlan", "Pivot")]
        for tableau in tableaux:
            assert_basic_and_feasible(tableau)
        assert all(b.value * problem.sense <= a.value * problem.sense for a, b in pairwise(tableaux))


@pytest.mark.parametrize("convention", ["standard", "taha"])
def test_tahas_trace(convention):
    steps = tutor.solve(TAHA, start="northwest", convention=convention).steps
    first = steps.of("Potentials")[0]
    assert (first.u, first.v) == ((0, 5, 3), (10, 2, 4, 15))
    assert [(s.entering, s.theta, s.leaving) for s in steps.of("Loop")] == [((2, 0), 5, (0, 0)), ((0, 3), 10, (1, 3))]
    assert [s.tableau.cost for s in steps.of("FirstPlan", "Pivot")] == [520, 475, 435]
    assert steps.of("Pricing")[0].written((2, 0)) == (9 if convention == "taha" else -9)


def test_stepping_stones_and_modi_price_alike():
    for seed in range(60):
        problem = tie_heavy(seed, closed=0)
        modi, stones = (tutor.solve(problem, start="northwest", method=m).steps.of("Pricing") for m in pivots.PRICINGS)
        assert [step.reduced for step in modi] == [step.reduced for step in stones]


def test_a_loop_may_have_any_length():
    n = 7
    costs = [[5 if j in (i, i + 1) else 50 for j in range(n)] for i in range(n)]
    costs[-1][0] = 1
    problem = tutor.Problem(costs, [2] * (n - 1) + [1], [1] + [2] * (n - 1))
    solution = tutor.solve(problem, start="northwest")
    assert len(solution.steps.of("Loop")[0].corners) == 2 * n
    assert solution.value == highs(problem)


def test_blands_rule_takes_over_when_a_basis_repeats(monkeypatch):
    """Cycling is too rare to meet by chance, so the first pivot is made to give its own tableau back."""
    real, stalls = pivots.pivot, [True]
    monkeypatch.setattr(
        pivots, "pivot", lambda loop: pivots.Pivot(loop, loop.tableau) if stalls and stalls.pop() else real(loop)
    )
    problem = tutor.Problem([[1, 2, 3], [9, 1, 9], [1, 9, 0]], [1, 1, 1], [1, 1, 1])
    solution = tutor.solve(problem, start="northwest")
    first, second = solution.steps.of("Pricing")[:2]
    assert (first.bland, second.bland) == (False, True)
    assert second.entering == min(cell for cell, change in second.reduced.items() if change < 0)
    assert "Bland" in str(second)
    assert solution.value == 2


def test_blands_rule_alone_ends_at_the_optimum():
    for seed in range(60):
        problem = tie_heavy(seed, closed=0, maximize=False)
        tableau, seen = tutor.start(problem, "northwest").tableau, set()
        while True:
            assert frozenset(tableau.amounts) not in seen
            seen.add(frozenset(tableau.amounts))
            potentials = pivots.find_potentials(tableau)
            entering = pivots.price(tableau, potentials, pivots.reduced_costs(potentials), True).entering
            if entering is None:
                break
            tableau = pivots.pivot(pivots.trace(tableau, entering, True)).tableau
        assert tableau.cost == pytest.approx(highs(problem))


def test_ties_are_broken_by_later_criteria():
    for seed in range(150):
        problem = tie_heavy(seed, criteria=2)
        if highs(problem) is None:
            continue
        solution = tutor.solve(problem, then="z2")
        first, second = problem.criteria.values()
        both = [
            [None if a is None else 1000 * a + b for a, b in zip(*rows, strict=True)]
            for rows in zip(first, second, strict=True)
        ]
        assert 1000 * solution.values[0] + solution.values[1] == pytest.approx(highs(problem.but(costs=both)))
        assert_certified(problem, solution)


def test_any_feasible_plan_is_a_start():
    for seed in range(80):
        problem = tie_heavy(seed, closed=0)
        a, b = (tutor.start(problem, method).plan for method in ("northwest", "vogel"))
        mixed = [[Fraction(x + y, 2) for x, y in zip(*rows, strict=True)] for rows in zip(a, b, strict=True)]
        solution = tutor.solve(problem, start=mixed)
        assert_basic_and_feasible(solution.steps.of("FirstPlan")[0].tableau)
        assert solution.value == pytest.approx(highs(problem))


def test_a_given_basic_zero_is_kept():
    problem = tutor.Problem([[1, 9], [2, 1]], [5, 5], [5, 5])
    for plan in ([[5, 0], [None, 5]], {("S1", "D1"): 5, (0, 1): 0, (1, 1): 5}):
        assert tutor.start(problem, plan).tableau.amounts == {(0, 0): 5, (0, 1): 0, (1, 1): 5}
    assert tutor.start(problem, [[5, 0], [0, 5]]).tableau.amounts == {(0, 0): 5, (1, 0): 0, (1, 1): 5}


def test_infeasible_names_places_that_really_fall_short():
    found = 0
    for seed in range(400):
        problem = tie_heavy(seed, closed=0.5)
        if highs(problem) is not None:
            continue
        with pytest.raises(tutor.Infeasible) as error:
            tutor.solve(problem)
        rows = [i for i, name in enumerate(problem.sources) if name in str(error.value)]
        columns = [j for j, name in enumerate(problem.destinations) if name in str(error.value)]
        supply, demand = sum(problem.supply[i] for i in rows), sum(problem.demand[j] for j in columns)
        routes = [(i, j) for i, row in enumerate(problem.costs) for j, cost in enumerate(row) if cost is not None]
        if sum(problem.supply) < sum(problem.demand):
            assert supply > demand and all(j in columns for i, j in routes if i in rows)
        else:
            assert demand > supply and all(i in rows for i, j in routes if j in columns)
        found += 1
    assert found > 40


def test_m_is_larger_than_any_cost():
    huge = 10**30
    solution = tutor.solve(tutor.Problem([[None, huge], [huge + 1, 1]], [huge, huge], [huge, huge]), start="northwest")
    assert solution.plan == [[0, huge], [huge, 0]]
    assert solution.value == huge * (2 * huge + 1)


def test_a_start_on_a_closed_route_says_so_and_adds_up():
    start = tutor.start(tutor.Problem([[None, 1], [2, 3]], [4, 6], [5, 5]), "northwest")
    assert start.plan == [[4, 0], [1, 5]]
    assert start.value == 4 * tutor.M + 17


def test_floats_leave_nothing_over():
    solution = tutor.solve(tutor.Problem([[1, 2], [3, 1], [1, 1]], [0.1, 0.2, 1 / 3], [0.3, 1 / 3]))
    assert (solution.left_over, solution.unmet, solution.value) == ({}, {}, Fraction(19, 30))


def test_the_dummy_stands_on_the_short_side():
    surplus = tutor.solve(tutor.Problem([[1], [2]], [5, 5], [7]))
    shortage = tutor.solve(tutor.Problem([[1, 2]], [7], [5, 5]))
    assert (surplus.plan, surplus.left_over, surplus.unmet) == ([[5], [2]], {"S2": 3}, {})
    assert (shortage.plan, shortage.left_over, shortage.unmet) == ([[5, 2]], {}, {"D2": 3})
