"""The generalized table: the two-stage tableau, folded so that each warehouse is one column."""

from collections.abc import Sequence
from dataclasses import replace

from ..models.two_stage import TwoStage
from ..simplex.numbers import spell, tidy
from ..simplex.tableau import Cell, Line, Table
from .blocks import Box, Position, Sheet
from .layout import Marks, arrange, cell_box, head_box, margin_box, rim_box, symbol
from .words import sub


def title(text: str, note: str = "") -> Box:
    return Box("head", text, note=note, tone="quiet")


@symbol.register
def _symbol(problem: TwoStage, line: Line) -> str:
    m, k, n = len(problem.sources), len(problem.warehouses), len(problem.destinations)
    if line.axis == "row":
        return "u" + sub(line.at + 1) if line.at < m else "v′" + sub(line.at - m + 1 if line.at < m + k else 0)
    return "w" + sub(line.at - k + 1) if k <= line.at < k + n else "v" + sub(line.at + 1 if line.at < k else 0)


def folded(problem: TwoStage) -> dict[Cell, Position]:
    """Where each cell lies among the generalized table's cells. Stage 2 is transposed; what is not here is closed."""
    m, k = len(problem.sources), len(problem.warehouses)
    spots = {(m + at, at): (m, at) for at in range(k)}
    for block in problem.reduction.blocks:
        cells = [(i, j) for i in block.rows for j in block.columns]
        if block.name in ("stage 1", "left over"):
            spots |= {(i, j): (i, min(j, k)) for i, j in cells}
        elif block.name in ("stage 2", "unmet"):
            spots |= {(i, j): (m + 1 + j - k, i - m) for i, j in cells}
    return spots


def half_loops(problem: TwoStage, corners: Sequence[Cell]) -> list[Sequence[Cell]]:
    """A loop cut at its O_fict corners. Each piece, closed along O_fict, is an ordinary loop within one stage."""
    cuts = [at for at, cell in enumerate(corners) if problem.is_fict(cell)]
    if len(cuts) < 2:
        return [corners]
    twice = [*corners, *corners]
    pieces = [twice[a : b + 1] for a, b in zip(cuts, [*cuts[1:], cuts[0] + len(corners)], strict=True)]
    return sorted(pieces, key=lambda piece: piece[1][0] >= len(problem.sources))


@arrange.register
def _generalized(problem: TwoStage, table: Table, marks: Marks) -> Sheet:
    m, k, n = len(problem.sources), len(problem.warehouses), len(problem.destinations)
    spots = folded(problem)
    chosen = [place for place, tone in marks.tones.items() if tone == "chosen" and not isinstance(place, Line)]
    if marks.crossed or not {*marks.amounts, *marks.loop, *chosen} <= spots.keys():
        # The fold has no room for a cell such as source→destination, or for crossing out half a warehouse.
        return arrange.dispatch(object)(problem, table, replace(marks, caption=marks.caption or "The table unfolded"))
    cells = {spot: cell_box(table, marks, cell) for cell, spot in spots.items()}
    spare = [] if table.dummy_column is None else [Line("column", table.dummy_column)]
    short = [] if table.dummy_row is None else [Line("row", table.dummy_row)]
    width, margins = k + bool(spare or short), marks.margins
    inward, outward = ([Line("column", at) for at in range(k)], [Line("row", m + at) for at in range(k)])

    def across(first: Box, boxes: Sequence[Box], *last: Box) -> list[Box]:
        row = [first, *boxes, *[Box()] * (width - len(boxes)), *last]
        return row + [Box()] * (width + 2 + len(margins) - len(row))

    def body(line: Line, at: int) -> list[Box]:
        boxes = [cells.get((at, column), Box()) for column in range(width)]
        figures = (margin_box(margin, line) for margin in margins)
        return across(head_box(table, marks, line), boxes, rim_box(table, marks, line), *figures)

    def dummy(line: Line) -> Box:
        return replace(head_box(table, marks, line), note=rim_box(table, marks, line).main)

    grid = [across(title(x.of_columns), [margin_box(x, line) for line in inward + spare]) for x in margins]
    heads = [*(head_box(table, marks, line) for line in inward), *map(dummy, spare)]
    grid.append(across(Box(), heads, title("Supply"), *(title(x.of_rows) for x in margins)))
    top = len(grid)
    grid += [body(Line("row", i), i) for i in range(m)]
    middle = [replace(box, tone=box.tone or "quiet") for box in (cells[m, at] for at in range(k))]
    unused = Box("head", "O_fict", note=spell(tidy(problem.totals[1] - problem.shipped)))
    below = [title("w" if x.of_columns == "v" else x.of_columns) for x in margins]
    grid.append(across(unused, [*middle, *map(dummy, short)], title("Demand"), *below))
    grid += [body(Line("column", k + j), m + 1 + j) for j in range(n)]
    grid.append(across(title("Capacity"), [rim_box(table, marks, line) for line in outward]))
    for x in margins:
        name = "v′" if x.of_rows == "u" else x.of_rows
        grid.append(across(title(name), [margin_box(x, line) for line in outward + short]))
    pieces = [[*piece, *piece[:1]] for piece in half_loops(problem, marks.loop)] if marks.closed else [marks.loop]
    paths = [[(top + spots[cell][0], 1 + spots[cell][1]) for cell in piece] for piece in pieces if piece]
    return Sheet(grid, paths, marks.caption)
