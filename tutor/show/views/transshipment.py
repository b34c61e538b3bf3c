"""A transshipment problem is shown as its network."""

from collections.abc import Iterator

from ...models.transshipment import Transshipment
from ..blocks import Block
from ..lookup import describe
from .network import network_view


@describe.register
def _transshipment(problem: Transshipment) -> Iterator[Block]:
    return network_view(problem.network)
