"""A plan of any model with what it is worth, and the frontier that limits what any plan can be worth."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from ...simplex.errors import listing
from ...simplex.model import Model
from ...simplex.numbers import Number, commas, spell, tidy
from ...simplex.reduction import Point, Route
from ...tradeoffs.frontier import frontier
from ...tradeoffs.goals import Outcome, tables
from ..blocks import Block, Box, Row, Sheet, Text
from ..lookup import describe
from ..plots import BLUE
from .model import MOST_LINES


def near(number: Number) -> str:
    """A number, with a decimal beside it if it is a fraction that is hard to size up."""
    text = spell(number)
    return f"{text} ≈ {spell(round(Fraction(number), 3 if -10 < number < 10 else 2))}" if "/" in text else text


def worth(problem: Model, values: Point) -> str:
    return listing(f"{name} {near(x)}" for name, x in zip(problem.criteria, values, strict=True))


@describe.register
def outcome_view(outcome: Outcome) -> Iterator[Block]:
    yield from plan_view(outcome)
    yield Text(f"This plan has {worth(outcome.problem, outcome.values)}.")


def plan_view(outcome: Outcome, caption: str = "") -> Iterator[Block]:
    """A sheet for each matrix of a plan, with every criterion in the corners, and the totals shipped on the rim."""
    reduction, count = outcome.problem.reduction, tables(outcome.problem)
    blocks = reduction.blocks[:count]
    if any(max(len(block.rows), len(block.columns)) > MOST_LINES for block in blocks):
        yield Text("The plan is too large to draw: read it from .plan.", "quiet")
        return
    sheets = []
    for k, (block, grid) in enumerate(zip(blocks, outcome.plan if count > 1 else _one(outcome.plan), strict=True)):
        rows = [[Box(), *(Box("head", reduction.columns[j]) for j in block.columns), Box("head", "Sent", tone="quiet")]]
        for i, amounts in enumerate(grid):
            cells = [_cell(outcome.problem, Route(k, i, j), amount) for j, amount in enumerate(amounts)]
            rows.append([Box("head", reduction.rows[block.rows[i]]), *cells, _total(amounts)])
        rows.append([Box("head", "Received", tone="quiet"), *map(_total, zip(*grid, strict=True)), Box()])
        sheets.append(Sheet(rows, caption=block.name if count > 1 else caption))
    yield Row(sheets)


def _one(plan: Any) -> Any:
    return plan if isinstance(plan[0][0], list) else [plan]


def _cell(problem: Model, route: Route, amount: Number) -> Box:
    if route not in problem.reduction.modes.get(problem.reduction.cell(route), ()):
        return Box("cell", corner="—", tone="quiet")
    return Box("cell", spell(amount) if amount else "", commas(problem.reduction.unit_costs(route)))


def _total(amounts: Sequence[Number]) -> Box:
    return Box("rim", spell(tidy(sum(amounts))))


def draw_limits(axes: Any, problem: Model) -> None:
    """The frontier of two criteria, as a background for other points."""
    across, up = ([float(x) for x in side] for side in zip(*frontier(problem, steps=False).points, strict=True))
    axes.plot(across, up, "o-" if len(across) < 40 else "-", color=BLUE, markersize=4, label="the frontier")
    axes.set(**dict(zip(("xlabel", "ylabel"), problem.criteria, strict=True)))
