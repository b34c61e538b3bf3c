"""A convention, choice by choice."""

from collections.abc import Iterator

from ...simplex.convention import VARIANTS, Convention
from ..blocks import Block, Grid
from ..lookup import describe


@describe.register
def _convention(convention: Convention) -> Iterator[Block]:
    chosen = {choice: getattr(convention, choice) for choice in VARIANTS}
    yield Grid(["Choice", "Setting", "Meaning"], [[c, repr(x), VARIANTS[c][x]] for c, x in chosen.items()])
