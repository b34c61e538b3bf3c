"""Seeded two-stage problems, and their linear program for HiGHS, written straight from the data."""

import random
from itertools import pairwise

import numpy as np
from scipy.optimize import linprog

import tutor


def tie_heavy_stages(seed, *, criteria=1, closed=0.25):
    """A small two-stage problem. Each of the 13 orders of Σa, Σe and Σb turns up, ties included."""
    rng = random.Random(seed)
    m, k, n = (rng.randint(1, 4) for _ in range(3))
    rims = []
    for count in (m, k, n):
        total = rng.choice([4, 6, 8])
        cuts = [0, *sorted(rng.randint(0, total) for _ in range(count - 1)), total]
        rims.append([high - low for low, high in pairwise(cuts)])
    share = rng.choice([0, closed])
    shut = [[[rng.random() < share for _ in range(width)] for _ in range(height)] for height, width in [(m, k), (k, n)]]
    costs = {
        f"z{c + 1}": [[[None if no else rng.randint(-1, 4) for no in row] for row in stage] for stage in shut]
        for c in range(criteria)
    }
    return tutor.TwoStage(costs, *rims)


def flat(pair):
    return [x for matrix in pair for row in matrix for x in row]


def constraints(problem):
    """Supply, capacity and demand as limits; inflow equal to outflow; and the least total shipped."""
    m, k, n = len(problem.supply), len(problem.capacity), len(problem.demand)
    sent = np.hstack([np.kron(np.eye(m), np.ones(k)), np.zeros((m, k * n))])
    inflow = np.hstack([np.kron(np.ones(m), np.eye(k)), np.zeros((k, k * n))])
    outflow = np.hstack([np.zeros((k, m * k)), np.kron(np.eye(k), np.ones(n))])
    received = np.hstack([np.zeros((n, m * k)), np.kron(np.ones(k), np.eye(n))])
    return {
        "A_ub": np.vstack([sent, inflow, received]),
        "b_ub": np.array(problem.supply + problem.capacity + problem.demand, float),
        "A_eq": np.vstack([inflow - outflow, sent.sum(axis=0)]),
        "b_eq": np.array([0] * k + [min(map(sum, [problem.supply, problem.capacity, problem.demand]))], float),
        "bounds": [(0, 0 if cost is None else None) for cost in flat(next(iter(problem.criteria.values())))],
    }


def highs_stages(problem, weights=(1,)):
    """The least weighted total; None if there is no plan."""
    costs = sum(
        float(w) * np.array([float(x or 0) for x in flat(pair)])
        for w, pair in zip(weights, problem.criteria.values(), strict=True)
    )
    result = linprog(costs, **constraints(problem))
    return result.fun if result.status == 0 else None


def worth(problem, plan):
    """What a plan adds up to by each criterion, once it is seen to be feasible."""
    x, lp = np.array(flat(plan), float), constraints(problem)
    assert (lp["A_ub"] @ x <= lp["b_ub"] + 1e-9).all()
    assert np.allclose(lp["A_eq"] @ x, lp["b_eq"])
    assert min(x) >= 0
    return tuple(
        sum(c * a for c, a in zip(flat(pair), flat(plan), strict=True) if a) for pair in problem.criteria.values()
    )
