"""A start and a solution: the last tableau, and what it comes to."""

from collections.abc import Iterable, Iterator
from functools import singledispatch
from typing import Any

from ...simplex.errors import listing
from ...simplex.numbers import spell
from ...simplex.pivots import Pricing
from ...simplex.potentials import find_potentials, reduced_costs
from ...simplex.results import Solution, Start
from ...simplex.starts import Allocation
from ..blocks import Block, Figure, Grid, Row, Text
from ..layout import Marks, sheet
from ..lookup import describe, load_views
from ..words import METHOD_NAMES, count
from .model import is_large
from .pivots import optimality, pricing_marks
from .starts import penalty_margin
from .tableau import total_sentence

MOST_ROUNDS = 8  # of Vogel's penalties beside one tableau


@describe.register
def start_view(start: Start) -> Iterator[Block]:
    if is_large(start.problem):
        yield from summary_view(start, "Starting")
        return
    rounds = [x for x in start.steps.of(Allocation) if x.options.penalties and x.before.table is start.tableau.table]
    margins = [penalty_margin(step, f"Penalty {k}") for k, step in enumerate(rounds, 1)]
    yield sheet(start.tableau.table, Marks(start.tableau.amounts, margins=margins * (len(rounds) <= MOST_ROUNDS)))
    method = METHOD_NAMES[start.steps[-1].method]
    yield Text(f"A start from {method}, not yet tested for optimality. {total_sentence(start.tableau)}")
    yield from _remarks(start)


@describe.register
def solution_view(solution: Solution) -> Iterator[Block]:
    if is_large(solution.problem):
        yield from summary_view(solution, "Optimal")
        return
    potentials = find_potentials(solution.tableau)
    test = Pricing(solution.tableau, potentials, reduced_costs(potentials), (), None)
    yield sheet(solution.tableau.table, pricing_marks(test))
    yield Text(optimality(test), "good")
    route = ""
    if starts := solution.steps.of("FirstPlan"):
        pivots = count(len(solution.steps.of("Pivot")), "pivot")
        route = f" Reached in {pivots} from {METHOD_NAMES[starts[0].method]} ({spell(starts[0].tableau.value)})."
    yield Text(total_sentence(solution.tableau) + route)
    yield from _remarks(solution)
    load_views(solution.problem.__class__)
    yield from extras(solution.problem, solution)


@singledispatch
def extras(model: Any, solution: Solution) -> Iterable[Block]:
    """What a model adds under its optimal tableau, such as the modes or the real shipments."""
    return ()


def _remarks(result: Start) -> Iterator[Block]:
    remarks = []
    if len(result.problem.criteria) > 1:
        totals = zip(result.problem.criteria, result.values, strict=True)
        remarks.append(f"This plan has {listing(f'{name} {spell(x)}' for name, x in totals)}.")
    for title, amounts in (("Left over", result.left_over), ("Not delivered", result.unmet)):
        if amounts:
            remarks.append(f"{title}: {listing(f'{spell(x)} at {name}' for name, x in amounts.items())}.")
    if remarks:
        yield Text(" ".join(remarks))


def summary_view(result: Start, quality: str) -> Iterator[Block]:
    """A plan too large to read: its value, a dot for each shipment, and the largest of them."""
    reduction = result.problem.reduction
    rows, columns = reduction.rows, reduction.columns
    used = sorted(((x, reduction.cell(route)) for route, x in result.shipments.items()), reverse=True)
    size = f"{len(rows):,} × {len(columns):,}"
    objective = result.problem.objective(result.weights)
    yield Text(f"{quality} {objective}: {spell(result.value)}, using {len(used):,} cells of a {size} tableau.", "good")
    if not result.steps:
        yield Text(
            "A table of this size is solved without recording its steps, unless you ask with steps=True.", "quiet"
        )

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        areas = [2 + 20 * float(x / used[0][0]) for x, _ in used]
        axes.scatter([j + 1 for _, (_, j) in used], [i + 1 for _, (i, _) in used], areas, linewidths=0, alpha=0.7)
        axes.set(xlabel="column", ylabel="row", title="The cells in use, sized by amount", ylim=(len(rows) + 1, 0))

    largest = [[rows[i], columns[j], spell(x)] for x, (i, j) in used[:8]]
    plot = Figure(draw, f"The {len(used)} cells in use, as dots on the {size} tableau.", (4.2, 3.4))
    yield Row([plot, Grid(["From", "To", "Amount"], largest, "The largest shipments")])
