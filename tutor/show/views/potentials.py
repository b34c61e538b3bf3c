"""The potentials, in the order in which they follow from one another."""

from collections.abc import Iterator

from ...simplex.numbers import spell, term
from ...simplex.potentials import Potentials
from ..blocks import Block, Heading, Text
from ..layout import Margin, Marks, potential_name, sheet
from ..lookup import describe


def potentials_margin(potentials: Potentials) -> Margin:
    return Margin("u", "v", {line: spell(potentials.of(line)) for line in potentials.tableau.table.lines})


@describe.register
def _potentials(potentials: Potentials) -> Iterator[Block]:
    table, of = potentials.tableau.table, potentials.of
    margin = potentials_margin(potentials)
    chain = "; ".join(
        f"{potential_name(table, line)} = {spell(table.cost(cell))} − {term(of(known))} = {spell(of(line))}"
        for known, cell, line in potentials.order
    )
    yield Heading("Potentials")
    margins = [Margin("u", "v", margin.values, {potentials.zero: "chosen"})]
    yield sheet(table, Marks(potentials.tableau.amounts, margins=margins))
    yield Text(f"Set {potential_name(table, potentials.zero)} = 0. Then u + v = c on each basic cell gives {chain}.")
