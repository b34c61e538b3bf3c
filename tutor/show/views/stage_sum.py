"""The stages' frontiers beside the frontier of their sum, with each edge in its stage's colour."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from ...tradeoffs.stage_sum import StageSum
from ..blocks import Block, Figure, Grid, Text
from ..lookup import describe
from ..plots import INK
from .frontier import pair


@describe.register
def _stage_sum(whole: StageSum) -> Iterator[Block]:
    first, second = whole.problem.criteria
    titles = [f"Stage {k + 1}" for k in range(len(whole.stages))]
    across = min(len(titles) + 1, 3)
    down = -(-(len(titles) + 1) // across)

    def draw(figure: Any) -> None:
        for k, (title, one) in enumerate(zip([*titles, "Their sum"], [*whole.stages, whole], strict=True)):
            axes = figure.add_subplot(down, across, k + 1, title=title, xlabel=first, ylabel=second)
            points = [tuple(map(float, point)) for point in one.points]
            for n, edge in enumerate(pairwise(points)):
                moved = [a != b for a, b in zip(*whole.choices[n : n + 2], strict=True)] if one is whole else []
                colour = f"C{k}" if one is not whole else f"C{moved.index(True)}" if sum(moved) == 1 else INK
                axes.plot(*zip(*edge, strict=True), color=colour, lw=2.2)
            axes.plot(*zip(*points, strict=True), "o", color=INK, markersize=4.5)
            axes.margins(0.12)
            axes.locator_params(nbins=4)

    alt = f"Each stage's frontier, and that of the sum through {', '.join(map(pair, whole.points))}."
    yield Figure(draw, alt, (2.6 * across, 2.6 * down))
    rows = [
        [str(n), *(pair(one.points[at]) for one, at in zip(whole.stages, choice, strict=True)), pair(point)]
        for n, (choice, point) in enumerate(zip(whole.choices, whole.points, strict=True), 1)
    ]
    yield Grid(["Point", *titles, "Sum"], rows, f"({first}, {second})")
    yield Text("The frontier of the sum is made of the stages' own edges, laid end to end with the steepest first.")
