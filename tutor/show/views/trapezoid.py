"""A fuzzy number and its cut."""

from collections.abc import Iterator
from typing import Any

from ...models.trapezoid import Trapezoid
from ...simplex.numbers import Number, spell
from ..blocks import Block, Figure
from ..lookup import describe
from ..plots import BLUE, GREY, INK, ORANGE, PALE


def draw_number(axes: Any, number: Trapezoid, alpha: Number | None = None, amount: Number | None = None) -> None:
    """The membership function; the cut at α as a bar across it; and a crisp amount as a dot on the bar."""
    corners = [float(x) for x in number]
    margin = (corners[3] - corners[0]) / 8 or 1
    axes.fill(corners, [0, 1, 1, 0], color=PALE)
    axes.plot([corners[0] - margin, *corners, corners[3] + margin], [0, 0, 1, 1, 0, 0], color=BLUE)
    axes.set(ylim=(-0.03, 1.12), yticks=[0, 1])
    axes.set_xticks(sorted(set(corners)), [spell(x) for x in sorted(set(number))])
    if alpha is not None:
        ends = [float(x) for x in number.cut(alpha)]
        axes.vlines(ends, 0, float(alpha), color=GREY, linestyle=":", linewidth=1)
        axes.plot(ends, [float(alpha)] * 2, color=ORANGE, linewidth=3, solid_capstyle="butt")
        if amount is not None:
            axes.plot(float(amount), float(alpha), "o", color=INK, markersize=5)


def number_plot(number: Trapezoid, alpha: Number | None = None) -> Figure:
    def draw(figure: Any) -> None:
        draw_number(axes := figure.subplots(), number, alpha)
        axes.set(xlabel="amount", ylabel="membership μ", title=f"The fuzzy number {number!r}")

    alt = f"The fuzzy number {number!r}: possible on {number.cut(0)}, and fully plausible on {number.cut(1)}."
    return Figure(draw, alt, (4.4, 2.2))


@describe.register
def _trapezoid(number: Trapezoid) -> Iterator[Block]:
    yield number_plot(number)
