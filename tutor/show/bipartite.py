"""A plan drawn on the network: sources on the left, destinations on the right."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..simplex.errors import InputError, listing, quote
from ..simplex.model import Model
from ..simplex.numbers import Number, spell
from ..simplex.tableau import Cell, Table, Tableau
from .blocks import Figure
from .plots import BLUE, GREY, INK, ORANGE, PALE

MOST_LABELS = 16
LONGEST_NAME = 14


def heights(count: int) -> list[float]:
    return [1 - (k + 0.5) / count for k in range(count)]


def draw_places(axes: Any, table: Table) -> None:
    """The nodes, with their names and amounts."""
    for x, names, amounts, marker in ((0, table.rows, table.supply, "s"), (1, table.columns, table.demand, "o")):
        ys = heights(len(names))
        axes.scatter([x] * len(ys), ys, min(110, 900 / len(ys)), PALE, marker=marker, edgecolors=BLUE, zorder=3)
        for y, name, amount in zip(ys, names, amounts, strict=True) if len(ys) <= 24 else ():
            name = name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"
            label = f"{name}\n{spell(amount)}" if len(ys) <= 5 else name
            axes.annotate(
                label, (x, y), (20 * x - 10, 0), textcoords="offset points", ha=("right", "left")[x], va="center"
            )
    axes.set(xlim=(-0.06, 1.06), ylim=(0, 1))
    axes.axis("off")


def edges(table: Table, amounts: Mapping[Cell, Number], loop: Sequence[Cell] = ()) -> Any:
    """A line for each basic cell, wider for more: dotted for a basic zero, and dashed for one that closes a loop."""
    from matplotlib.collections import LineCollection

    left, right = map(heights, table.shape)
    cells, most = list(dict.fromkeys([*amounts, *loop])), max(amounts.values(), default=0) or 1
    return LineCollection(
        [[(0, left[i]), (1, right[j])] for i, j in cells],
        colors=[ORANGE if cell in loop else BLUE for cell in cells],
        linewidths=[1.3 + 2.7 * float(amounts.get(cell, 0) / most) for cell in cells],
        linestyles=["-" if amounts.get(cell) else ":" if cell in amounts else "--" for cell in cells],
    )


def _label(axes: Any, table: Table, labels: Mapping[Cell, str]) -> None:
    """Each label stands where its edge is furthest from the labels before it and from the other edges."""
    left, right = map(heights, table.shape)
    taken: list[tuple[float, float]] = []

    def height(cell: Cell, x: float) -> float:
        return left[cell[0]] + x * (right[cell[1]] - left[cell[0]])

    def room(cell: Cell, x: float) -> float:
        y = height(cell, x)
        gaps = [abs(height(other, x) - y) for other in labels if other != cell]
        return min([0.09, *gaps, *(0.5 * max(abs(x - a), abs(y - b)) for a, b in taken)])

    for cell, text in labels.items():
        x = max((0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.15, 0.85), key=lambda x: room(cell, x))
        taken.append((x, height(cell, x)))
        frame = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": "none"}
        axes.text(*taken[-1], text, ha="center", va="center", color=INK, bbox=frame)


def network(thing: Any) -> Figure:
    """A problem's routes with their costs; or the basic cells of a plan, a result or a step, with their amounts.

    >>> import tutor
    >>> tutor.network(tutor.solve(tutor.Problem([[4, 6]], [30], [10, 20]))).alt
    'The plan on the network: S1→D1 10 and S1→D2 20.'
    """
    tableau = getattr(thing, "tableau", thing)
    loop = getattr(thing, "corners", ())
    if isinstance(tableau, Tableau):
        table, labels = tableau.table, {cell: spell(x) for cell, x in sorted(tableau.amounts.items())}
    elif isinstance(thing, Model):
        table = thing.table()
        labels = {cell: spell(table.cost(cell)) for cell in table.cells() if not table.is_closed(cell)}
    else:
        raise InputError(f"{quote(thing)} has no network. Pass a problem, a result, or a step that has a plan.")

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        draw_places(axes, table)
        if isinstance(tableau, Tableau):
            axes.add_collection(edges(table, tableau.amounts, loop))
        else:
            axes.add_collection(routes := edges(table, dict.fromkeys(labels, 1)))
            routes.set(color=GREY, linewidth=1)
        _label(axes, table, labels if len(labels) <= MOST_LABELS else {})

    what = "The plan on the network" if isinstance(tableau, Tableau) else f"The routes, each with its {table.objective}"
    alt = f"{what}: {listing((f'{table.name(cell)} {text}' for cell, text in labels.items()), most=20)}."
    return Figure(draw, alt, (5.0, min(6.0, max(3.0, 0.35 * max(table.shape)))))
