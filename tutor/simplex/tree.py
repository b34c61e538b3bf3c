"""Basic cells as the edges of a tree whose nodes are the rows and columns."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping

from .numbers import Number
from .tableau import Cell, Line, lines_of


def walk(cells: Iterable[Cell], root: Line) -> Iterator[tuple[Line, Cell, Line]]:
    """Spread out from `root` along the cells, yielding (a known line, a cell in it, the new line that it reaches)."""
    neighbours = defaultdict(list)
    for cell in sorted(cells):
        row, column = lines_of(cell)
        neighbours[row].append((cell, column))
        neighbours[column].append((cell, row))
    queue, seen = [root], {root}
    for known in queue:
        for cell, line in neighbours[known]:
            if line not in seen:
                seen.add(line)
                queue.append(line)
                yield known, cell, line


def find_loop(basis: Iterable[Cell], entering: Cell) -> tuple[Cell, ...]:
    """The corners of the one loop that `entering` closes, beginning with it; () if it closes none.

    The corners take the signs +, −, +, − in turn.

    >>> find_loop([(0, 0), (0, 1), (1, 1)], (1, 0))
    ((1, 0), (1, 1), (0, 1), (0, 0))
    """
    row, column = lines_of(entering)
    way_back = {line: (cell, known) for known, cell, line in walk(basis, column)}
    if row not in way_back:
        return ()
    loop, line = [entering], row
    while line != column:
        cell, line = way_back[line]
        loop.append(cell)
    return tuple(loop)


def any_loop(cells: Iterable[Cell]) -> tuple[Cell, ...]:
    """Some loop among the cells; () if there is none."""
    forest: list[Cell] = []
    for cell in cells:
        if loop := find_loop(forest, cell):
            return loop
        forest.append(cell)
    return ()


def groups(cells: Collection[Cell], lines: Iterable[Line]) -> dict[Line, Line]:
    """For each line, the first line of its connected group. A new cell closes a loop when its two lines share one."""
    group: dict[Line, Line] = {}
    for root in lines:
        if root not in group:
            group |= {root: root} | {line: root for _, _, line in walk(cells, root)}
    return group


def flows(basis: Iterable[Cell], rim: Mapping[Line, Number]) -> dict[Cell, Number]:
    """The only amounts on a basis that give each line its total, found from the leaves inward. Some may be negative."""
    left = defaultdict(int, rim)
    amounts = {}
    for parent, cell, leaf in reversed(list(walk(basis, Line("row", 0)))):
        amounts[cell] = left[leaf]
        left[parent] -= left[leaf]
    return amounts
