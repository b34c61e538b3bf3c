"""Seeded problems, and answers to them from SciPy's HiGHS, which shares no code with the tutor."""

import random

from scipy.optimize import linprog

import tutor


def tie_heavy(seed, *, balanced=False, closed=0.15, criteria=1, most=5, maximize=None):
    """A small problem with so few distinct numbers that ties and degeneracy are the rule."""
    rng = random.Random(seed)
    m, n = rng.randint(1, most), rng.randint(1, most)
    supply, demand = ([rng.choice([0, 1, 2, 2, 3, 4]) for _ in range(k)] for k in (m, n))
    if balanced or rng.random() < 0.5:
        gap = sum(supply) - sum(demand)
        (demand if gap > 0 else supply)[-1] += abs(gap)
    share = rng.choice([0, closed])
    shut = {(i, j) for i in range(m) for j in range(n) if rng.random() < share}
    costs = {
        f"z{k + 1}": [[None if (i, j) in shut else rng.randint(-1, 4) for j in range(n)] for i in range(m)]
        for k in range(criteria)
    }
    return tutor.Problem(costs, supply, demand, maximize=rng.random() < 0.25 if maximize is None else maximize)


def highs(problem, criterion=None):
    """The optimum of a plain problem, written straight from its data; None if there is no plan."""
    name = criterion or next(iter(problem.criteria))
    m, n, sign = len(problem.supply), len(problem.demand), problem.sense
    flat = [cost for row in problem.criteria[name] for cost in row]
    surplus = sum(problem.supply) - sum(problem.demand)
    # After the m·n routes come m amounts left over and n amounts unmet.
    slack = [*problem.storage.get(name, [0] * m), *problem.shortage.get(name, [0] * n)]
    bounds = [(0, 0 if cost is None else None) for cost in flat]
    bounds += [(0, None if surplus > 0 else 0)] * m + [(0, None if surplus < 0 else 0)] * n
    rows = [
        [int(k in (i, m + j)) for i in range(m) for j in range(n)] + [int(k == s) for s in range(m + n)]
        for k in range(m + n)
    ]
    costs = [sign * float(cost or 0) for cost in flat] + [float(x) for x in slack]
    result = linprog(costs, A_eq=rows, b_eq=[float(x) for x in problem.supply + problem.demand], bounds=bounds)
    return sign * result.fun if result.status == 0 else None
