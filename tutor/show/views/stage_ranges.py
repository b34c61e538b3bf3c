"""A two-stage problem's ranges, with one price for each capacity."""

from collections.abc import Iterator

from ...models.stage_ranges import StageRanges
from ...simplex.errors import listing
from ...simplex.ranging import Sensitivity
from ..blocks import Block, Grid
from ..lookup import describe
from ..words import signed
from .ranging import span


@describe.register
def _ranges(report: StageRanges) -> Iterator[Block]:
    table, rows = report.tableau.table, []
    for price in report.prices:
        names = [table.name(line) for line in price.lines]
        words = ("supply" if line.axis == "row" else "demand" for line in price.lines)
        what = listing(f"{word} at {name}" for word, name in zip(words, names, strict=True))
        if names[0] in table.model.warehouses:
            what = f"capacity at {names[0]}"
        rows.append([what, signed(price.price), span(price.low, price.high)])
    prices = Grid(["One more unit of", f"Change in {table.objective}", "Holds for δ"], rows, "Shadow prices")
    costs, _, *remarks = describe.dispatch(Sensitivity)(Sensitivity(report.tableau))
    yield from (costs, prices, *remarks)
