"""Figures as pictures, in one style. matplotlib loads on first use."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .blocks import Figure

INK, GREY, PALE = "#1f2933", "#7b8794", "#dbe9fb"
BLUE, ORANGE, GREEN, RED, PURPLE, GOLD = "#1c64b8", "#d9480f", "#2b8a3e", "#c92a2a", "#7048a8", "#b7791f"
DOTS = 96  # to the inch, on a screen

STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a name such as $x$ stays text
    "text.usetex": False,
    "font.family": "DejaVu Sans",
    "font.size": 9.5,
    "axes.titlesize": 10.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.facecolor": "white",
    "axes.formatter.useoffset": False,
    "figure.facecolor": "white",  # its own paper, so that it reads in a dark theme too
    "legend.frameon": False,
    **dict.fromkeys(["text.color", "axes.labelcolor", "xtick.color", "ytick.color"], INK),
}


@contextmanager
def paper(size: tuple[float, float], dpi: float = 1.5 * DOTS) -> Iterator[Any]:
    """An empty matplotlib figure, with the course's style in force and pyplot's global state untouched."""
    import matplotlib
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure as Canvas
    from matplotlib.rcsetup import cycler

    colours = cycler(color=[BLUE, ORANGE, GREEN, PURPLE, GOLD, RED])
    with matplotlib.rc_context(STYLE | {"axes.prop_cycle": colours}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|.*constrained_layout not applied")
        figure = Canvas(size, dpi, layout="constrained")
        FigureCanvasAgg(figure)
        yield figure


def picture(figure: Figure, kind: str = "png", dpi: float = 1.5 * DOTS) -> bytes:
    """A figure as a "png", "svg" or "pdf" file."""
    with paper(figure.size, dpi) as canvas:
        figure.draw(canvas)
        canvas.savefig(out := io.BytesIO(), format=kind)
    return out.getvalue()


def small_png(figure: Figure) -> bytes:
    """A PNG with a palette, which takes a third of the room in a notebook."""
    from PIL import Image

    with paper(figure.size) as canvas:
        figure.draw(canvas)
        canvas.canvas.draw()
        image = Image.frombytes("RGBA", canvas.canvas.get_width_height(), bytes(canvas.canvas.buffer_rgba()))
    image.convert("RGB").quantize(192, Image.Quantize.MAXCOVERAGE).save(out := io.BytesIO(), "png")
    return out.getvalue()
