"""A student who reads the tables in a notebook and works them on paper, sharing no code with the tutor."""

import json
import re
from fractions import Fraction
from itertools import product


def tables(markdown):
    """The numbers of each table in a cell, with None for a dash."""
    found = []
    for block in re.findall(r"(?m)(?:^\|.*\n?)+", markdown):
        rows = [[cell.strip() for cell in line.split("|")[2:-1]] for line in block.splitlines()[2:]]
        found.append([[None if x == "–" else int(x.replace("−", "-")) for x in row if x] for row in rows])
    return found


def with_rim(table):
    return [row[:-1] for row in table[:-1]], [row[-1] for row in table[:-1]], table[-1]


def cells_of(grid):
    return {(i, j): x for i, row in enumerate(grid) for j, x in enumerate(row) if x is not None}


def grid_of(c, cells, empty=None):
    return [[cells.get((i, j), empty) for j in range(len(c[0]))] for i in range(len(c))]


def name(cell):
    return f"S{cell[0] + 1}", f"D{cell[1] + 1}"


def cost(c, plan):
    return sum(c[i][j] * x for (i, j), x in plan.items())


def balanced(c, a, b):
    gap = sum(a) - sum(b)
    if gap > 0:
        return [[*row, 0] for row in c], a, [*b, gap]
    return ([*c, [0] * len(b)], [*a, -gap], b) if gap else (c, a, b)


def start(method, c, a, b, pick=min):
    """A starting plan with its basic zeros. `pick` settles each tie."""
    a, b, plan = dict(enumerate(a)), dict(enumerate(b)), {}
    while a and b:
        cells = list(product(a, b))
        if method == "vogel" and len(a) > 1 and len(b) > 1:
            lines = [[(i, j) for j in b] for i in a] + [[(i, j) for i in a] for j in b]
            gaps = [(costs := sorted(c[i][j] for i, j in line))[1] - costs[0] for line in lines]
            cells = pick([line for line, gap in zip(lines, gaps, strict=True) if gap == max(gaps)])
        least = min(c[i][j] for i, j in cells)
        i, j = cells[0] if method == "northwest" else pick([(i, j) for i, j in cells if c[i][j] == least])
        plan[i, j] = x = min(a[i], b[j])
        a[i], b[j] = a[i] - x, b[j] - x
        sides = ["row"] * (not a[i] and (len(a) > 1 or len(b) == 1)) + ["column"] * (not b[j] and len(b) > 1)
        a.pop(i) if pick(sides) == "row" else b.pop(j)
    return plan


def potentials(c, plan, first=0):
    u, v = {0: first}, {}
    for _, (i, j) in product(plan, plan):
        if i in u:
            v.setdefault(j, c[i][j] - u[i])
        elif j in v:
            u[i] = c[i][j] - v[j]
    return [u[i] for i in sorted(u)], [v[j] for j in sorted(v)]


def reduced(c, plan, prices=None):
    u, v = prices or potentials(c, plan)
    return {(i, j): c[i][j] - u[i] - v[j] for i, j in product(range(len(u)), range(len(v))) if (i, j) not in plan}


def loop(plan, entering):
    """Strike out each cell that is alone in a line; what is left is the loop."""
    cells = {*plan, entering}
    while lone := {x for x in cells if any(sum(y[k] == x[k] for y in cells) == 1 for k in (0, 1))}:
        cells -= lone
    path = [entering]
    while len(path) < len(cells):
        path.append(next(x for x in cells - set(path) if x[len(path) % 2] == path[-1][len(path) % 2]))
    return path


def pivot(plan, entering, pick=min):
    corners = loop(plan, entering)
    theta = min(plan[cell] for cell in corners[1::2])
    leaving = pick([cell for cell in corners[1::2] if plan[cell] == theta])
    after = plan | {cell: plan.get(cell, 0) + (-1) ** k * theta for k, cell in enumerate(corners)}
    return corners, theta, leaving, {cell: x for cell, x in after.items() if cell != leaving}


def steepest(changes, pick=min):
    return pick([cell for cell, x in changes.items() if x == min(changes.values())])


def answer_start(method, c, a, b, pick=min):
    dummy = {"dummy": "column" if sum(a) > sum(b) else "row"} if sum(a) != sum(b) else {}
    c, a, b = balanced(c, a, b)
    plan = start(method, c, a, b, pick)
    return dummy | {"plan": grid_of(c, plan), "cost": cost(c, plan)}


def answer_potentials(c, plan, prices=None, sign=1):
    u, v = prices or potentials(c, plan)
    changes = reduced(c, plan, (u, v))
    written = grid_of(c, {cell: sign * x for cell, x in changes.items()})
    return {"u": u, "v": v, "reduced": written, "entering": name(steepest(changes))}


def answer_pivot(c, plan, entering=None, pick=min):
    entering = entering or steepest(reduced(c, plan), pick)
    corners, theta, leaving, after = pivot(plan, entering, pick)
    moves = {"entering": name(entering), "loop": list(map(name, corners)), "theta": theta, "leaving": name(leaving)}
    return moves | {"plan": grid_of(c, after), "cost": cost(c, after)}


def answer_solve(c, plan, pick=min, steep=True, most=30):
    """From a start to the optimum, or for so many pivots."""
    plans = [plan]
    while len(plans) <= most and min((changes := reduced(c, plans[-1])).values()) < 0:
        entering = steepest(changes, pick) if steep else pick([cell for cell, x in changes.items() if x < 0])
        plans.append(pivot(plans[-1], entering, pick)[-1])
    u, v = potentials(c, plans[-1])
    first, *later = (grid_of(c, x) for x in plans)
    return {"plan": first, "plans": later, "u": u, "v": v, "cost": cost(c, plans[-1])}


def answer_dual(c, a, b, plan, route, first=0):
    (u, v), (i, j) = potentials(c, plan, first), route
    constraint = f"u{i + 1} + v{j + 1} <= {c[i][j]}"
    return {"sense": "max", "objective": a + b, "constraint": constraint, "u": u, "v": v, "value": cost(c, plan)}


def limits(c, plan, cell):
    """A cost's range, by trying every cost."""
    tried = range(-150, 151)
    good = [x for x in tried if min(reduced(grid_of(c, cells_of(c) | {cell: x}), plan).values()) >= 0]
    return [None if good[0] == tried[0] else good[0], None if good[-1] == tried[-1] else good[-1]]


class Pupil:
    """A notebook of exercises/homework-1.toml, with every answer right until a test spoils one."""

    def __init__(self, path):
        self.notebook = json.loads(path.read_text(encoding="utf-8"))
        texts = ["".join(cell["source"]) for cell in self.notebook["cells"][2:16:2]]
        found = dict(enumerate(map(tables, texts), 1))
        self.problem = {k: with_rim(found[k][0]) for k in (1, 4, 7)}
        self.tableau = {k: (found[k][0], cells_of(with_rim(found[k][1])[0])) for k in (2, 3, 5, 6)}
        routes = [[(int(i) - 1, int(j) - 1) for i, j in re.findall(r"S(\d)→D(\d)", text)] for text in texts]
        self.routes = dict(enumerate(routes, 1))
        self.rim = with_rim(found[5][1])[1:]
        self.q = {
            1: answer_start("vogel", *self.problem[1]),
            2: answer_potentials(*self.tableau[2]),
            3: answer_pivot(*self.tableau[3]),
            4: answer_solve(self.problem[4][0], start("northwest", *self.problem[4])),
            5: answer_dual(self.tableau[5][0], *self.rim, self.tableau[5][1], *self.routes[5]),
            6: {x: limits(*self.tableau[6], cell) for x, cell in zip(("empty", "basic"), routes[5], strict=True)},
            7: answer_start("northwest", *self.problem[7]),
        }

    def code(self, number):
        return "\n".join(f"q{number}_{part} = {typed(value)}" for part, value in self.q[number].items())

    def filled(self):
        """The notebook with the answers typed in. A question that is not in `q` is left as it was."""
        notebook = json.loads(json.dumps(self.notebook))
        for number in self.q:
            notebook["cells"][2 * number + 1]["source"] = self.code(number).splitlines(True)
        return notebook


def typed(value):
    if isinstance(value, list) and value and isinstance(value[0], list):
        return "[\n" + "".join(f"    {typed(row)},\n".replace("\n    [", "\n        [") for row in value) + "]"
    return str(value) if isinstance(value, Fraction) else repr(value)
