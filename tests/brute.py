"""Every whole-number plan of a tiny problem, by plain enumeration."""

from itertools import product

from tutor.simplex.tableau import Line
from tutor.simplex.tree import walk


def splits(total, limits):
    """Every way to share out at most `total`, with each part within its limit."""
    return (parts for parts in product(*(range(limit + 1) for limit in limits)) if sum(parts) <= total)


def whole_plans(problem):
    """The plans of a plain problem that ship as much as its totals allow."""
    shipped = min(sum(problem.supply), sum(problem.demand))
    partial = [((), problem.demand)]
    for i, supply in enumerate(problem.supply):
        opened = [None not in costs for costs in zip(*(m[i] for m in problem.criteria.values()), strict=True)]
        partial = [
            ((*rows, row), [b - x for b, x in zip(left, row, strict=True)])
            for rows, left in partial
            for row in splits(supply, [min(b, supply) * is_open for b, is_open in zip(left, opened, strict=True)])
        ]
    return [[list(row) for row in rows] for rows, _ in partial if sum(map(sum, rows)) == shipped]


def worth(problem, plan):
    return tuple(
        sum(x * cost for rows in zip(plan, costs, strict=True) for x, cost in zip(*rows, strict=True) if x)
        for costs in problem.criteria.values()
    )


def dominates(one, other, sense=1):
    return one != other and all(sense * x <= sense * y for x, y in zip(one, other, strict=True))


def is_spanning_tree(cells, shape):
    """Whether the cells are a basis: m + n − 1 of them, and every line reached."""
    return len(cells) == sum(shape) - 1 == sum(1 for _ in walk(cells, Line("row", 0)))
