"""Each guarantee, checked by other means than the generator's own."""

from hashlib import sha256
from itertools import pairwise

import numpy as np
import pytest
from scipy.optimize import linprog

import tutor

SEEDS = [0, 1, "a student's id", "é"]
KINDS = ["transport", "two-stage", "multimodal", "transshipment", "fuzzy"]


def program(problem):
    """One variable for each open route: the costs by criterion, the rows and their right sides."""
    reduction = problem.reduction
    routes, m = list(reduction.routes()), len(reduction.rows)
    rows = np.zeros((m + len(reduction.columns), len(routes)))
    for k, (i, j) in enumerate(map(reduction.cell, routes)):
        rows[[i, m + j], k] = 1
    return np.array([reduction.unit_costs(route) for route in routes]).T, rows, reduction.supply + reduction.demand


def spread_of_optima(problem):
    """How far the optimal plans lie apart, in a random direction."""
    costs, rows, rim = program(problem)
    least = linprog(costs[0], A_eq=rows, b_eq=rim).fun
    way = np.random.default_rng(0).normal(size=len(costs[0]))
    return -sum(linprog(sign * way, [costs[0]], [least], rows, rim).fun for sign in (1, -1))


def count_points(problem):
    costs, rows, rim = program(problem)

    def point(weights):
        return tuple(np.rint(costs @ linprog(weights @ costs, A_eq=rows, b_eq=rim).x))

    def between(a, b):
        weights = np.array([a[1] - b[1], b[0] - a[0]])
        found = point(weights * 10**5 + [1, 0])
        return 1 + between(a, found) + between(found, b) if weights @ found < weights @ a else 0

    first, last = point(np.array([10**5, 1])), point(np.array([1, 10**5]))
    return 1 if first == last else 2 + between(first, last)


def replay(problem, method):
    """From the start, by linear algebra: for each pivot, (tied to enter, corners, θ, tied to leave)."""
    tableau = tutor.start(problem, method).tableau
    table, amounts, (m, n), found = tableau.table, dict(tableau.amounts), tableau.table.shape, []
    cost = {cell: 10**6 if table.is_closed(cell) else table.cost(cell) for cell in table.cells()}
    column = {(i, j): np.eye(m + n)[[i, m + j]].sum(0)[1:] for i, j in cost}
    while True:
        basis = sorted(amounts)
        inverse = np.rint(np.linalg.inv(np.array([column[cell] for cell in basis]).T))
        reduced = {cell: cost[cell] - [cost[b] for b in basis] @ inverse @ column[cell] for cell in cost}
        entering = [cell for cell in cost if reduced[cell] == min(reduced.values()) < 0]
        if not entering:
            return found
        loop = {cell: sign for cell, sign in zip(basis, inverse @ column[entering[0]], strict=True) if sign}
        theta = min(amounts[cell] for cell in loop if loop[cell] > 0)
        leaving = [cell for cell in loop if loop[cell] > 0 and amounts[cell] == theta]
        found.append((len(entering), [entering[0], *loop], theta, len(leaving)))
        amounts = {cell: x - theta * loop.get(cell, 0) for cell, x in amounts.items()} | {entering[0]: theta}
        del amounts[max(leaving, key=cost.get)]


def used(problem, method):
    return sum(x > 0 for row in tutor.start(problem, method).plan for x in row)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("pivots", [0, 2])
def test_pivots(kind, pivots):
    for seed in SEEDS:
        problem = tutor.generate(kind, seed=seed, start="least-cost", pivots=pivots)
        assert problem.kind == kind
        assert len(replay(problem, "least-cost")) == pivots


@pytest.mark.parametrize("seed", SEEDS)
def test_no_ties(seed):
    problem = tutor.generate(seed=seed, pivots=(1, 2), ties=False)
    assert all((entering, leaving) == (1, 1) for entering, _, _, leaving in replay(problem, "vogel"))
    assert used(problem, "vogel") == 3 + 4 - 1
    # With no choice anywhere, the run cannot depend on the order of the lines.
    mirror = tutor.Problem([row[::-1] for row in problem.costs[::-1]], problem.supply[::-1], problem.demand[::-1])
    assert [row[::-1] for row in tutor.start(mirror).plan[::-1]] == tutor.start(problem).plan


@pytest.mark.parametrize("seed", SEEDS)
def test_degeneracy(seed):
    def made(where):
        return tutor.generate(seed=seed, start="northwest", degenerate=where)

    assert used(made("start"), "northwest") < 6
    assert any(theta == 0 for _, _, theta, _ in replay(made("pivot"), "northwest"))
    assert any(theta and tied > 1 for _, _, theta, tied in replay(made("leaving"), "northwest"))
    assert used(made(False), "northwest") == 6
    assert all(theta and tied == 1 for _, _, theta, tied in replay(made(False), "northwest"))


@pytest.mark.parametrize("seed", SEEDS)
def test_loops(seed):
    assert max(len(loop) for _, loop, _, _ in replay(tutor.generate(seed=seed, corners=6), "vogel")) == 6
    for wanted in (True, False):
        staged = tutor.generate("two-stage", seed=seed, size=[2, 3, 3], through_fict=wanted, pivots=1)
        assert bool({(2, 0), (3, 1), (4, 2)} & set(replay(staged, "vogel")[0][1])) == wanted


@pytest.mark.parametrize("kind", KINDS)
def test_optima_and_points(kind):
    for seed in SEEDS[:2]:
        assert spread_of_optima(tutor.generate(kind, seed=seed, unique=True)) < 1e-4
        assert spread_of_optima(tutor.generate(kind, seed=seed, unique=False)) > 1e-2
        assert count_points(tutor.generate(kind, seed=seed, points=3)) == 3


@pytest.mark.parametrize("seed", SEEDS)
def test_size_balance_and_closed_routes(seed):
    for balanced, signs in ((True, {0}), ("surplus", {1}), ("shortage", {-1}), (False, {1, -1})):
        problem = tutor.generate(seed=seed, size=(4, 3), balanced=balanced, closed=4, maximize=True)
        assert np.sign(sum(problem.supply) - sum(problem.demand)) in signs
        assert np.shape(problem.costs) == (4, 3) and problem.maximize
        assert sum(row.count(None) for row in problem.costs) == 4
        costs, rows, rim = program(problem)
        assert linprog(costs[0], A_eq=rows, b_eq=rim).success
        assert all(0 < x < 200 and x % 5 == 0 for x in problem.supply + problem.demand)


def test_seeds_give_different_problems():
    problems = [tutor.generate(seed=seed, pivots=1) for seed in range(20)]
    assert all(a.costs != b.costs for a, b in pairwise(problems))
    assert tutor.generate(seed=7) == tutor.generate(seed="7") == tutor.generate(seed=np.int64(7))


def fingerprint(kind):
    costs, _, rim = program(tutor.generate(kind, seed="pinned", start="northwest", pivots=2))
    return sha256(repr((costs.tolist(), rim)).encode()).hexdigest()[:12]


def test_a_seed_never_changes():
    """Assignments already handed out depend on these."""
    problem = tutor.generate(seed=1, pivots=1, ties=False)
    assert (problem.costs, problem.supply, problem.demand) == (
        ((10, 15, 3, 1), (14, 11, 1, 18), (2, 7, 11, 8)),
        (30, 110, 35),
        (5, 55, 90, 25),
    )
    assert [fingerprint(kind) for kind in KINDS] == [
        "8e505d5771d6",
        "60771ca5e9ed",
        "a0bfa3017777",
        "ae356b12b387",
        "1beed7df4d10",
    ]


@pytest.mark.parametrize(
    ("request_", "words"),
    [
        ({"size": (2, 2), "pivots": 5}, "did not meet pivots"),
        ({"size": (2, 5), "corners": 6}, "allows 4 corners"),
        ({"pivots": 0, "corners": 4}, "no loop"),
        ({"closed": 9}, "at most 8"),
        ({"through_fict": True}, "only the kind 'two-stage'"),
        ({"points": 3, "criteria": 1}, "two criteria"),
        ({"kind": "fuzzy", "closed": 1}, "belong to"),
        ({"kind": "linked"}, "no kind"),
        ({"size": 3}, "sources and destinations"),
        ({"size": (3, 0)}, "from 1 to 30"),
        ({"seed": 0.5}, "seed"),
        ({"pivots": (3, 1)}, "3 or more"),
        ({"degenerate": "yes"}, "'start'"),
        ({"start": "best"}, "starting method"),
    ],
)
def test_impossible_requests(request_, words):
    with pytest.raises(tutor.InputError, match=words):
        tutor.generate(**request_)
