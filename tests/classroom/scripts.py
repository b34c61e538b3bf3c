"""The simulated class. Each script makes a student's answer to homework 1 of a right one, at a known price.

The points are: 1 plan 4, cost 1 | 2 potentials 2, reduced 2, entering 1 | 3 entering 1, loop 2, θ 1, leaving 1, plan 2,
cost 1 | 4 start 2, pivots 4, stopping 1, potentials 2, cost 1 | 5 aim 1, objective 1, constraint 1, prices 2, value 1 |
6 empty 1, basic 2 | 7 dummy ½, plan 2, cost ½. That is 40 in all.
"""

import json

from tests.classroom import pupil as paper

SCRIPTS = {}


def scores(score, status="marked", says=()):
    """Enrol a script. It may return a changed notebook, or the file's name and contents."""

    def enrol(script):
        SCRIPTS[script.__name__] = script, score, status, [says] if isinstance(says, str) else says
        return script

    return enrol


def code_cell(source):
    return {"cell_type": "code", "execution_count": None, "metadata": {}, "outputs": [], "source": source}


@scores(40)
def right(me):
    pass


@scores(40)
def other_book(me):
    """Other potentials, the other sign, the loop backwards, the other basic zero, and 0 in each empty cell."""
    me.q[1]["plan"] = [[x or 0 for x in row] for row in me.q[1]["plan"]]
    me.q[2] = paper.answer_potentials(*me.tableau[2], paper.potentials(*me.tableau[2], first=7), sign=-1)
    me.q[3]["loop"] = [(int(s[1]), int(d[1])) for s, d in me.q[3]["loop"][::-1]]
    me.q[4] = paper.answer_solve(me.problem[4][0], paper.start("northwest", *me.problem[4]), max, steep=False)
    me.q[4]["plans"].insert(0, me.q[4]["plan"])
    me.q[5] = paper.answer_dual(me.tableau[5][0], *me.rim, me.tableau[5][1], *me.routes[5], first=-3)
    left, right = me.q[5]["constraint"].split(" <= ")
    me.q[5] |= {"sense": "Maximise", "constraint": f"{right} ≥ {left}"}
    me.q[7] = paper.answer_start("northwest", *me.problem[7], max)


@scores(37, says="Another method's start")
def wrong_method(me):
    """A feasible plan keeps 1 of 4, and its total follows."""
    me.q[1] = paper.answer_start("northwest", *me.problem[1])


@scores(39)
def adds_badly(me):
    me.q[1]["cost"] += 10


@scores(39, says="By your own numbers")
def potential_slip(me):
    """One potential is off, which costs half of 2. The reduced costs and the entering cell follow from it."""
    c, plan = me.tableau[2]
    u, v = paper.potentials(c, plan)
    v[next(j for j in range(4) if sum(cell[1] == j for cell in plan) == 1)] += 1
    me.q[2] = paper.answer_potentials(c, plan, (u, v))


@scores(35)
def zero_potentials(me):
    """With every potential 0 the reduced costs are the costs, so nothing may follow from them."""
    c, plan = me.tableau[2]
    me.q[2] = paper.answer_potentials(c, plan, ([0] * 3, [0] * 4)) | {"entering": None}


@scores(39)
def wrong_cell_enters(me):
    """The rest of the pivot is right for that cell."""
    changes = paper.reduced(*me.tableau[3])
    me.q[3] = paper.answer_pivot(*me.tableau[3], max(changes, key=changes.get))
    assert max(changes.values()) > 0


@scores(39)
def misnames_the_cell(me):
    changes = paper.reduced(*me.tableau[3])
    me.q[3]["entering"] = paper.name(max(changes, key=changes.get))


@scores(39, says="θ taken as the largest amount")
def largest_theta(me):
    c, plan = me.tableau[3]
    me.q[3]["theta"] = max(plan[cell] for cell in paper.loop(plan, paper.steepest(paper.reduced(c, plan)))[1::2])


@scores(38.25)
def leaves_zeros(me):
    """A 0 stays in each cell that has left, which costs a quarter of the new plan's 2 and of the pivots' 5."""

    def kept(before, after):
        return [[y or (x and 0) for x, y in zip(*rows, strict=True)] for rows in zip(before, after, strict=True)]

    me.q[3]["plan"] = kept(paper.grid_of(*me.tableau[3]), me.q[3]["plan"])
    me.q[4]["plans"] = list(map(kept, [me.q[4]["plan"], *me.q[4]["plans"]], me.q[4]["plans"]))


@scores(37)
def copies_the_given_plan(me):
    c, plan = me.tableau[3]
    me.q[3] |= {"plan": paper.grid_of(c, plan), "cost": paper.cost(c, plan)}


@scores(37, says="Stopping early")
def stops_early(me):
    """One pivot of two earns 2 of 5. The potentials and the total follow from it."""
    me.q[4] = paper.answer_solve(me.problem[4][0], paper.start("northwest", *me.problem[4]), most=1)


@scores(32)
def stops_at_once(me):
    """The start's own potentials and total earn nothing."""
    me.q[4] = paper.answer_solve(me.problem[4][0], paper.start("northwest", *me.problem[4]), most=0)
    me.q[4]["plans"] = [me.q[4]["plan"]]


@scores(38)
def miscopies_a_plan(me):
    """That pivot is lost, and the true plan after it still counts."""
    row = me.q[4]["plans"][0][0]
    row[next(j for j, x in enumerate(row) if x)] += 1


@scores(34.5)
def starts_at_the_optimum(me):
    """The start keeps ½ of 2, stopping earns 1 and the pivots nothing; the final potentials and the total are right."""
    me.q[4] |= {"plan": me.q[4]["plans"][-1], "plans": me.q[4]["plans"][-1:]}


@scores(39)
def minimises_the_dual(me):
    """The constraint's sign follows from the aim."""
    me.q[5] |= {"sense": "min", "constraint": me.q[5]["constraint"].replace("<=", ">=")}


@scores(38.5, says="You give the changes")
def gives_changes(me):
    for (part, limits), (i, j) in zip(me.q[6].items(), me.routes[6], strict=True):
        me.q[6][part] = [None if x is None else x - me.tableau[6][0][i][j] for x in limits]


@scores(39.5, says="The dummy on the wrong side")
def wrong_dummy(me):
    me.q[7]["dummy"] = "row" if me.q[7]["dummy"] == "column" else "column"


@scores(39.5, says="Too few basic cells")
def drops_the_zero(me):
    me.q[7]["plan"] = [[x or None for x in row] for row in me.q[7]["plan"]]


@scores(0, "review")
def blank(me):
    me.q.clear()


@scores(18, says="Not answered")
def half_done(me):
    me.q = {k: me.q[k] for k in (1, 2, 3)}


@scores(40)
def mangled(me):
    """Cells reversed, doubled and left blank beside their copies; no metadata; a syntax error; a cell made text."""
    notebook = me.filled()
    notebook["cells"][5]["cell_type"] = "markdown"
    notebook["cells"][3]["source"] += ["\nprint(q1_cost"]
    cells = [*notebook["cells"][::-1], notebook["cells"][7], me.notebook["cells"][9], code_cell("%timeit x ==== 1")]
    return {"cells": [{key: cell[key] for key in ("cell_type", "source")} for cell in cells]}


@scores(40)
def runaway(me):
    notebook = me.filled()
    notebook["cells"].insert(2, code_cell("open('escaped', 'w').write('!')\nwhile True:\n    pass\nx = 9**9**9"))
    return notebook


@scores(40)
def colab(me):
    """A script, with the total as arithmetic."""
    products = " + ".join(f"{x}*{me.problem[1][0][i][j]}" for (i, j), x in paper.cells_of(me.q[1]["plan"]).items())
    cells = [("".join(cell["source"]), cell["cell_type"]) for cell in me.filled()["cells"]]
    parts = [text if kind == "code" else f'"""{text}\n"""' for text, kind in cells]
    text = "\n\n".join(["!pip list", *parts]).replace(f"q1_cost = {me.q[1]['cost']}", f"q1_cost = {products}")
    return "homework_1.py", text.replace("\n", "\r\n").encode()


@scores(39, "review", "code is not run")
def computes(me):
    notebook = me.filled()
    notebook["cells"][3]["source"][-1] = "q1_cost = sum(x for row in q1_plan for x in row if x)"
    return notebook


@scores(37, "review", "It is not in the file")
def deletes_a_cell(me):
    notebook = me.filled()
    del notebook["cells"][13]
    return notebook


@scores(39, "review")
def overwrites(me):
    """Scratch work replaces a right answer, so a person must choose."""
    notebook = me.filled()
    notebook["cells"].append(code_cell("q1_cost = 1"))
    return notebook


@scores(None, "unreadable", "could not be read")
def truncated(me):
    return "homework.ipynb", json.dumps(me.filled()).encode()[:900]


@scores(None, "missing", "Nothing was received")
def absent(me):
    return "", b""


def hand_in(script, path):
    """The name and the contents of the file that a script makes of a blank notebook."""
    me = paper.Pupil(path)
    made = SCRIPTS[script][0](me) or me.filled()
    return made if isinstance(made, tuple) else ("homework.ipynb", json.dumps(made, indent=1).encode())
