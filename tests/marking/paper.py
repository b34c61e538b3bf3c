"""The method as it is done on paper, sharing no code with the tutor: the tests' own student."""

import random
from itertools import combinations, pairwise

import tutor


def plain(seed, m=3, n=4, costs=30, amounts=40):
    """A balanced problem. Wide ranges make ties rare, and narrow ones make them the rule."""
    rng = random.Random(seed)
    total = rng.randint(max(m, n) + 1, amounts * 2) if amounts < 10 else amounts * 4
    supply, demand = (
        [b - a for a, b in pairwise([0, *sorted(rng.sample(range(1, total), k - 1)), total])] for k in (m, n)
    )
    return tutor.Problem([[rng.randint(1, costs) for _ in range(n)] for _ in range(m)], supply, demand)


def gap(costs, _):
    return costs[1] - costs[0]


def allowed(method, c, rows, columns, penalty=gap, line_by=max, cell_by=min):
    """The cells that a starting method may fill."""
    cells = [(i, j) for i in rows for j in columns]

    def best(options, key, pick=min):
        return [x for x in options if key(x) == pick(map(key, options))]

    def cost(cell):
        return c[cell[0]][cell[1]]

    if method == "any" or 1 in (len(rows), len(columns)):
        return cells
    if method == "northwest":
        return cells[:1]
    if method == "least-cost":
        return best(cells, cost, cell_by)
    if method == "russell":
        return best(cells, lambda x: cost(x) - max(c[x[0]][j] for j in columns) - max(c[i][x[1]] for i in rows))
    lines = [([(i, j) for j in columns], c[i]) for i in rows]
    lines += [([(i, j) for i in rows], [row[j] for row in c]) for j in columns]
    lines = best(lines, lambda line: penalty(sorted(map(cost, line[0])), sorted(line[1])), line_by)
    return [cell for line, _ in lines for cell in best(line, cost, cell_by)]


def starts(method, c, supply, demand, waits=None, **rule):
    """Every plan that a method can give, as a frozenset of (cell, amount). `waits` is a dummy filled last."""
    found, seen = set(), set()

    def go(a, b, plan):
        if (key := (tuple(a), tuple(b), plan)) in seen:
            return
        seen.add(key)
        if not a or not b:
            found.add(plan)
            return
        rows, columns = ([k for k in side if (axis, k) != waits] for axis, side in enumerate((a, b)))
        if not (rows and columns) or method == "northwest":
            rows, columns = list(a), list(b)
        lone = 1 in (len(rows), len(columns)) and 1 not in (len(a), len(b)) and method != "russell"
        cells = allowed(method, c, rows, columns, **rule)
        if lone or (1 in (len(rows), len(columns)) and 1 not in (len(a), len(b))):
            # One real line beside a waiting dummy is filled by least cost. Russell's figures all tie there.
            low = min(c[i][j] for i, j in cells)
            cells = [(i, j) for i, j in cells if c[i][j] == low or not lone]
        for i, j in cells:
            x = min(a[i], b[j])
            rest_a, rest_b, more = a | {i: a[i] - x}, b | {j: b[j] - x}, plan | ({((i, j), x)} if x else set())
            no_row, no_column = {k: y for k, y in rest_a.items() if k != i}, {k: y for k, y in rest_b.items() if k != j}
            if not rest_a[i]:
                go(no_row, rest_b, more)
            if not rest_b[j]:
                go(rest_a, no_column, more)
            if not rest_a[i] and not rest_b[j]:
                go(no_row, no_column, more)

    go(dict(enumerate(supply)), dict(enumerate(demand)), frozenset())
    return found


def matrix(amounts, m, n, empty=None):
    return [[dict(amounts).get((i, j), empty) for j in range(n)] for i in range(m)]


def unpeeled(cells):
    """Rub out cells that are alone in a line until only loops are left."""
    cells = set(cells)
    while lone := [x for x in cells if any(sum(y[k] == x[k] for y in cells) == 1 for k in (0, 1))]:
        cells -= set(lone)
    return cells


def loop_of(basis, entering):
    cells = unpeeled([*basis, entering])
    loop = [entering] if cells else []
    while len(loop) < len(cells):
        axis = len(loop) % 2
        loop.append(next(x for x in cells if x[axis] == loop[-1][axis] and x != loop[-1]))
    return loop


def potentials(c, basis, equation=lambda cost, known: cost - known):
    u, v = {0: 0}, {}
    for _ in basis:
        for i, j in basis:
            if i in u and j not in v:
                v[j] = equation(c[i][j], u[i])
            elif j in v and i not in u:
                u[i] = equation(c[i][j], v[j])
    return [u[i] for i in sorted(u)], [v[j] for j in sorted(v)]


def changes(c, basis):
    """What one unit through each empty cell adds, by walking its loop."""
    empty = [(i, j) for i in range(len(c)) for j in range(len(c[0])) if (i, j) not in basis]
    return {x: sum((-1) ** k * c[i][j] for k, (i, j) in enumerate(loop_of(basis, x))) for x in empty}


def moved(amounts, loop, theta, *leaving):
    new = {**amounts, **{x: amounts.get(x, 0) + (-1) ** k * theta for k, x in enumerate(loop)}}
    return {x: amount for x, amount in new.items() if x not in leaving}


def bases(plan, m, n):
    """Every way to make a plan up to a basis with zeros."""
    empty = [(i, j) for i in range(m) for j in range(n) if (i, j) not in plan]
    for zeros in combinations(empty, m + n - 1 - len(plan)):
        if not unpeeled([*plan, *zeros]):
            yield {**plan, **dict.fromkeys(zeros, 0)}


def named(cell):
    return cell[0] + 1, cell[1] + 1


def page(c, amounts, choose=min):
    """A tableau with every step written out, and the amounts that follow from it (None at the optimum)."""
    (u, v), reduced, (m, n) = potentials(c, amounts), changes(c, amounts), (len(c), len(c[0]))
    written = {"plan": matrix(amounts, m, n), "u": u, "v": v, "reduced": matrix(reduced, m, n)}
    written["cost"] = sum(c[i][j] * x for (i, j), x in amounts.items())
    if min(reduced.values(), default=0) >= 0:
        return written | {"optimal": True}, None
    loop = loop_of(amounts, choose([x for x in reduced if reduced[x] == min(reduced.values())]))
    theta = min(amounts[x] for x in loop[1::2])
    leaving = choose([x for x in loop[1::2] if amounts[x] == theta])
    written |= {"entering": named(loop[0]), "loop": list(map(named, loop)), "theta": theta, "leaving": named(leaving)}
    return written, moved(amounts, loop, theta, leaving)


def working(c, amounts, choose=min):
    pages = []
    while amounts:
        written, amounts = page(c, amounts, choose)
        pages.append(written)
    return pages
