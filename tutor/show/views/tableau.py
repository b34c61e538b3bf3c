"""An empty table, and a table with a plan."""

from collections.abc import Iterator

from ...simplex.numbers import spell, term
from ...simplex.tableau import Table, Tableau
from ..blocks import Block, Text
from ..layout import Marks, sheet
from ..lookup import describe
from ..words import products, total_name


@describe.register
def _table(table: Table) -> Iterator[Block]:
    yield sheet(table)


@describe.register
def _tableau(tableau: Tableau) -> Iterator[Block]:
    yield sheet(tableau.table, Marks(tableau.amounts))
    yield Text(total_sentence(tableau))


def total_sentence(tableau: Tableau) -> str:
    """A plan's total, written out."""
    table = tableau.table
    sentence = f"Total {total_name(table)} = {products(table, tableau.amounts)} = {spell(tableau.cost)}"
    if table.subtracted_from is None:
        return f"{sentence}."
    top = f"{spell(table.subtracted_from)}×{spell(sum(table.supply))} − " if table.subtracted_from else "−"

    return f"{sentence}, so the {table.objective} is {top}{term(tableau.cost)} = {spell(tableau.value)}."
