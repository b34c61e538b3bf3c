"""The two linked stages of Alkhulaifi and others: Tables 3 and 4 beside what the decomposition computes."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ..files import example
from ..models.decomposition import Decomposition
from ..models.links import Link, raised
from ..models.multistage import Multistage
from ..models.solve import solve
from ..show.words import sub
from ..simplex.errors import listing
from ..simplex.numbers import Number
from ..simplex.reduction import Point, Shipments
from ..tradeoffs.aneja_nair import Iteration
from ..tradeoffs.frontier import Frontier, frontier
from . import Finding, Report, compare, spelled

CITATION = (
    "Alkhulaifi, AlRajhi, Ellaimony, AlArdhi and Abdelwali, An algorithm for solving bi-criteria large scale "
    "transshipment problems, Global Journal of Researches in Engineering B, 14(4), 2014"
)

TABLE_3: list[Point] = [(113, 156), (127, 140), (121, 141), (115, 149), (124, 140)]  # Z¹ to Z⁵, as recorded
PAIRS = [(1, 2), (1, 3), (3, 2), (5, 2), (3, 5), (4, 3), (1, 4)]  # in the order in which they leave L
# Rows 1 to 5 as our copy reads them (6 to 9 repeat points), stage 1 | stage 2. "13=8" is x₁₃ = 8; ? is lost.
TABLE_4 = [
    "11=6 12=4 13=8 22=4 24=12 31=2 35=12 41=12 51=1 52=11 | 21=6 21=4 41=11 22=2 24=1 25=12 31=12 24=12 35=12",
    "11=6 12=2 13=10 21=3 22=1 24=12 33=2 3?=12 4?=12 5?=12 | 24=6 24=3 24=12 22=2 23=1 22=12 31=12 42=12 33=12",
    "22=2 23=1 25=12 31=12 42=12 53=12",  # only the end of this row is legible
    "11=6 12=3 13=9 21=1 22=3 24=12 13=2 35=12 44=12 52=12 | 21=6 23=4 24=11 22=2 24=1 25=12 31=12 42=12 53=12",
    "11=6 12=3 13=9 21=3 22=1 24=12 13=2 35=12 44=12 52=12 | 21=6 21=3 24=12 22=2 23=1 25=12 31=12 42=12 53=12",
]

row = partial(compare, "alkhulaifi")


class Change(NamedTuple):
    """Another value for one entry of the cost tables. Stages count from 1."""

    stage: int
    origin: str
    end: str
    cost: Number

    def __str__(self) -> str:
        return f"the stage-{self.stage} cost from {self.origin} to {self.end} at {self.cost}"


def changed(problem: Multistage, change: Change) -> Multistage:
    """The problem with that one cost replaced."""
    stages, stage = list(problem.stages), problem.stages[change.stage - 1]
    costs = [list(line) for line in stage.criteria["cost"]]
    costs[stage.nodes.index(change.origin)][stage.nodes.index(change.end)] = change.cost
    stages[change.stage - 1] = stage.but(costs={**stage.criteria, "cost": costs})
    return problem.but(stages=stages)


def lowerings(problem: Multistage, most: int = 4) -> list[Change]:
    """Every way to lower one cost by 1 to `most`, without making it negative."""
    return [
        Change(k, stage.nodes[i], stage.nodes[j], cost - cut)
        for k, stage in enumerate(problem.stages, 1)
        for (i, j), _, (cost, *_) in stage.network.routes()
        for cut in range(1, most + 1)
        if cost >= cut
    ]


def undominated(points: Sequence[Point]) -> list[Point]:
    return sorted(p for p in points if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in points))


def explanations(problem: Multistage, points: Sequence[Point]) -> list[Change]:
    """The single lowered costs that give exactly these extreme points. The least cost weeds most of them out."""
    trials = ((change, changed(problem, change)) for change in lowerings(problem))
    return [
        change
        for change, trial in trials
        if solve(trial, steps=False).value == points[0][0] and frontier(trial, steps=False).points == points
    ]


def entries(problem: Multistage, shipments: Shipments) -> list[tuple[int, str, Number]]:
    """A plan as Table 4 lists it: the stage, the subscripts and the amount of each cell in use, the buffer's too."""
    found = []
    for k, (network, part) in enumerate(zip(problem.networks, problem.scatter(shipments), strict=True), 1):
        # The paper's tables put the destinations' columns first.
        columns = sorted(range(len(network.nodes)), key=lambda j: network.balance[j] >= 0)
        cells = ((network.reduction.cell(route), x) for route, x in part.items())
        found += [(k, f"{i + 1}{columns.index(j) + 1}", x) for (i, j), x in cells]
    return sorted(found)


def _table_3(problem: Multistage, curve: Frontier, change: Change, mended: Frontier) -> Iterator[Finding]:
    data = f"with {change}"
    yield row("Table 3, from the data as printed", sorted(TABLE_3), list(curve.points))
    note = f"No other of the {len(lowerings(problem))} ways to lower one cost by 1 to 4 gives these points."
    yield row(f"Table 3 without Z², {data}", undominated(TABLE_3), list(mended.points), note=note)
    stage = problem.stages[change.stage - 1]
    printed = stage.criteria["cost"][stage.nodes.index(change.origin)][stage.nodes.index(change.end)]
    where = f"Table 1-{change.stage}, the cost from {change.origin} to {change.end}"
    yield row(where, printed, change.cost, otherwise="misprint", note="Tables 3 and 4 follow from this value.")
    for title, found in (("from the data as printed", curve), (data, mended)):
        efficient = TABLE_3[1] in found.points
        computed = "non-dominated" if efficient else f"dominated by {spelled(found.points[-1])}"
        note = "Its plan is the one that Table 4 gives for Z⁵." if efficient else "It ties with that point on Z₂."
        note += " Minimising Z₂ can give either, unless Z₁ breaks the tie." * (not efficient)
        yield row(f"Z² = {spelled(TABLE_3[1])}, {title}", "non-dominated", computed, note=note)
    retraced = frontier(mended.problem, ends=TABLE_3[:2], pairs=PAIRS).steps.of(Iteration)[-1]
    note = "The search starts from the printed Z¹ and Z², and a weight may be 0."
    yield row(f"Table 3's order, {data}", TABLE_3, list(retraced.recorded), note=note)


def dominated_plan(mended: Multistage) -> Decomposition:
    """A plan behind Z², which no search would end on: the least deterioration with Table 4's x¹₁₂ = 2."""
    pinned = mended.but(links=[*mended.links, Link({(1, "S1", "H2"): 1}, "=", 2)])
    solution = solve(pinned, criterion="deterioration", then="cost", steps=False)
    assert isinstance(solution, Decomposition)
    return solution


def _table_4(change: Change, mended: Frontier) -> Iterator[Finding]:
    problem = mended.problem
    assert isinstance(problem, Multistage)
    plans = dict(zip(mended.points, mended.shipments, strict=True))
    other = dominated_plan(problem)
    plans[other.values] = other.shipments
    for number, (point, text) in enumerate(zip(TABLE_3, TABLE_4, strict=True), 1):
        printed = [entry.split("=") for entry in text.replace("|", "").split()]
        whole = entries(problem, plans[point])
        computed = whole[-len(printed) :] if "|" not in text else whole
        unread = [
            f"x{raised(k)}{sub(*map(int, place))}"
            for (read, _), (k, place, _) in zip(printed, computed, strict=False)
            if read != place
        ]
        notes = [
            f"The first {len(whole) - len(computed)} entries are not legible in our copy." * (computed != whole),
            "This is the least deterioration with the printed x¹₁₂ = 2." * (point == other.values),
            f"Subscripts that our copy loses or reads otherwise: {listing(unread)}." * bool(unread),
        ]
        where = f"Table 4, the amounts for Z{raised(number)}, with {change}"
        yield row(where, [int(x) for _, x in printed], [x for *_, x in computed], note=" ".join(filter(None, notes)))


def _other_kinds(problem: Multistage) -> Iterator[Finding]:
    for where, variant in (
        ("Second kind: without the link", problem.but(links=[])),
        ("Fourth kind: joined at H1 and H2, without the link", problem.but(links=[], joined=True)),
    ):
        points = list(frontier(variant, steps=False).points)
        yield row(f"{where}, from the data as printed", "a model, with no result", points, agrees=bool(points))


def findings() -> Report:
    problem = example("alkhulaifi")
    (change,) = explanations(problem, undominated(TABLE_3))
    curve, mended = (frontier(one, steps=False) for one in (problem, changed(problem, change)))
    return Report([*_table_3(problem, curve, change, mended), *_table_4(change, mended), *_other_kinds(problem)])
