"""A link is shown as its equation or inequality."""

from collections.abc import Iterator

from ...models.links import Link
from ..blocks import Block, Text
from ..lookup import describe


@describe.register
def _link(link: Link) -> Iterator[Block]:
    yield Text(link.words())
