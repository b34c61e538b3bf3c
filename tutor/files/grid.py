"""Finding a tableau among the rows of a file: where it lies, and which row and column hold its names."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

from ..simplex.errors import InputError, quote
from .cells import CURRENCY, Entry, Row, is_closed, is_number, is_value, words

SUPPLY = re.compile(r"(total )?(suppl(y|ies)|capacit(y|ies)|availab\w+|stock|angebot|offre|oferta)( ?\(.*\))?:?", re.I)
DEMAND = re.compile(r"(total )?(demands?|require\w+|needs?|bedarf|nachfrage|demand[ae])( ?\(.*\))?:?", re.I)
_CORNER = re.compile(r".*[/\\→↓].*|(from|to|source|origin|plant|factor(y|ie)|warehouse|destination|cost)s?:?", re.I)
_PROSE = {"for", "of", "the", "per", "in"}  # where spaces divide the cells, these tell a title from a row of names
_RULE = re.compile(r"[-+=:_\s\u2500-\u257f]*")
_BROKEN = re.compile(r"#(REF!|DIV/0!|N/A|NAME\?|NULL!|NUM!|VALUE!|SPILL!|BEZUG!|WERT!|NV|##+)|Err:\d+", re.I)
_EMPHASIS = re.compile(r"(\*\*|__|\*|`)(.+)\1")
_SAY_NAMES = 'say which lines have names, with names="both", names="rows", names="columns" or names="none"'


def filled_rows(table: Iterable[Sequence[Entry]]) -> list[Row]:
    """The rows that say something, without Markdown's rules and emphasis, and with each bracket in one cell."""
    rows = []
    for number, cells in enumerate(table, 1):
        if not {cell[:1] for cell in set(cells) if isinstance(cell, str)}.isdisjoint("([*_`#E"):
            cells = _mended(Row(number, cells))
        end = next((j for j in range(len(cells), 0, -1) if cells[j - 1] != ""), 0)
        if not all(isinstance(cell, str) and _RULE.fullmatch(cell) for cell in cells):
            rows.append(Row(number, cells if end == len(cells) else cells[:end]))
    return rows


def _mended(row: Row) -> list[Entry]:
    cells: list[Entry] = []
    opened = None
    for j, cell in enumerate(row.cells):
        if isinstance(cell, str) and _BROKEN.fullmatch(cell):
            raise InputError(f"{row.place(j)} is the spreadsheet's error {quote(cell)}. Mend that cell and save again.")
        if isinstance(cell, str) and (emphasis := _EMPHASIS.fullmatch(cell)):
            cell = emphasis[2].strip()
        cells.append(cell)
        text = cell if isinstance(cell, str) else ""
        if text.startswith(("(", "[")):
            opened = len(cells) - 1 if is_value(text[1:].strip()) else None
        elif text.endswith((")", "]")) and opened is not None:  # the delimiter has cut through a pair
            cells[opened:], opened = ["; ".join(map(str, cells[opened:]))], None
    return cells


def count(row: Row, test: Callable[[Entry], bool] | None = None, most: int = 2) -> int:
    """How many cells are filled, or pass a test, counting no further than `most`."""
    passing = (cell for cell in row.cells if cell != "" and (test is None or test(cell)))
    return sum(1 for _ in islice(passing, most))


@dataclass(frozen=True)
class Frame:
    """Where the parts of a tableau are."""

    body: Sequence[Row]  # one for each source
    foot: Row  # the demand
    columns: Sequence[int]  # one for each destination
    last: int  # the supply's column
    sources: tuple[str, ...]
    destinations: tuple[str, ...]


def find_frame(rows: Sequence[Row], names: str | None, spaced: bool = False) -> Frame:
    """`spaced` says that spaces divided the cells, so that a name may have been cut up and a blank cell lost."""
    above, block = _find_block(rows, spaced)
    headed = names in ("both", "columns")
    if (headed and not above and len(block) > 2) or (names not in ("rows", "none") and _is_header(block, spaced)):
        above, block = block[0], block[1:]
    if names in ("rows", "none"):
        above = None
    if spaced:
        block = _join_names(block)
    *body, foot = block
    used = _used_columns(body, foot, above if not spaced else None)
    labelled = names in ("both", "rows") if names else _has_labels(body, foot, used[0], above)
    *columns, last = used[labelled:] or [0]
    if not columns:
        raise InputError(f"Row {body[0].number} has no costs. Write a cost for each destination, and then the supply.")
    sources = _names([(row, used[0]) for row in body] if labelled else [], len(body), "S", "source")
    heads = [] if above is None else _spaced_heads(above, columns, labelled) if spaced else _heads(above, columns, used)
    if headed and not heads:
        raise InputError(f"Row {(above or body[0]).number} does not name each destination. Correct it, or the option.")
    return Frame(body, foot, columns, last, sources, _names(heads, len(columns), "D", "destination"))


def _is_remark(row: Row, spaced: bool) -> bool:
    """Whether a row is a title, a header or a note, and so no row of numbers, even with a slip in it."""
    if spaced:
        return not any(map(is_value, row.cells[-3:])) or words(row.cells[0]).startswith("#") > is_value(row.cells[-1])
    return not count(row, is_number, 1)


def _find_block(rows: Sequence[Row], spaced: bool) -> tuple[Row | None, list[Row]]:
    """The run of rows with numbers in them, and the row above it."""
    data = [k for k, row in enumerate(rows) if count(row, is_number) and not _is_remark(row, spaced)]
    # A lone number above the table, as in "Week 12", is part of a title, unless a source's row could begin so.
    # Under a full row of names it is always a source's.
    least = max(3, len(rows[data[-2]].cells) - 1) if data[1:] and not spaced else 0
    header = next((k for k in range(data[0] if least else 0) if count(rows[k], most=least) == least), None)
    while len(data) > 2 and header is None and _is_title(rows[data[0]], rows[data[0] + 1], spaced):
        del data[0]
    if len(data) < 2:
        raise InputError(
            "There is no tableau in it. Give a row for each source, with its costs and then its supply, "
            "and a last row with the demands."
        )
    for k in range(data[0], data[-1]):
        if not count(rows[k], is_number):
            raise InputError(
                f"Row {rows[k].number} has no numbers, but lies between rows that do. Keep one table only."
            )
    above = next((row for row in reversed(rows[: data[0]]) if count(row) > 1 or row.cells[0] == ""), None)
    for row in rows[header + 1 : data[0]] if header is not None and above is rows[header] else ():
        if not _CORNER.fullmatch(words(row.cells[0])):
            raise InputError(
                f"Row {row.number} has no numbers. Write that source's costs and supply, or remove the row."
            )
    for row in rows[data[-1] + 1 :]:
        if DEMAND.fullmatch(words(next(cell for cell in row.cells if cell != ""))):
            raise InputError(f"Row {row.number} has no numbers. Write each destination's demand in it.")
    return above, list(rows[data[0] : data[-1] + 1])


def _is_title(row: Row, following: Row, spaced: bool) -> bool:
    if count(row, is_value) > 1:
        return spaced and not count(following, is_number) and not is_number(row.cells[-2])
    return (
        not count(following, is_number)
        or following.number > row.number + 1
        or len(row.cells) + 1 < len(following.cells)
        or (spaced and (is_value(following.cells[0]) > is_value(row.cells[0]) or bool(_PROSE & set(row.cells))))
    )


def _in_sequence(cells: Iterable[Entry]) -> bool:
    """Whether some cells count 1, 2, 3, as the names of places do."""
    numbers = [int(text) for cell in cells if (text := words(cell)).isdecimal() and len(text) < 9]
    return (len(numbers) > 1 or numbers == [1]) and all(b == a + 1 for a, b in pairwise(numbers))


def _is_header(block: Sequence[Row], spaced: bool) -> bool:
    """Whether the first row with numbers in it names the destinations, as in "1, 2, 3, Supply"."""
    top, following = block[:2]
    if len(block) < 3:
        return False
    if SUPPLY.fullmatch(words(top.cells[-1])):
        return True
    end = top.cells[-1] if spaced else top.at(len(following.cells) - 1)
    if spaced and len(top.cells) != len(following.cells):
        return _in_sequence(top.cells) and words(top.cells[0]) != words(following.cells[0])
    start = next(j for j, cell in enumerate(following.cells) if cell != "")
    open_corner = top.at(start) == "" and block[-1].at(start) != "" and not is_number(block[-1].at(start))
    return not re.search(r"\d", words(end)) and (open_corner or _in_sequence(top.cells))


def _join_names(block: Sequence[Row]) -> list[Row]:
    """Put together the words of each row's name. In "Plant 1", "Plant 2" the number is one of them."""
    lines = [[cell for cell in row.cells if not CURRENCY.fullmatch(str(cell))] for row in block]
    lengths = [next(k for k, cell in enumerate(line) if is_number(cell) or (k and is_closed(cell))) for line in lines]
    stems = {tuple(line[:k]) for line, k in zip(lines[:-1], lengths, strict=False)}
    if len(lines) > 2 and len(stems) == 1 and lengths[0] and not is_closed(lines[0][0]):
        lengths[:-1] = [k + 1 for k in lengths[:-1]]
    elif len({str(line[0]) for line in lines[:-1]}) == 1 and lengths[0] > 1:  # Plant W, Plant X, Plant Y
        lengths[:-1] = [max(lengths[:-1])] * (len(lines) - 1)
    return [
        Row(row.number, [" ".join(map(str, line[:k])), *line[k:]] if k else line)
        for row, line, k in zip(block, lines, lengths, strict=True)
    ]


def _used_columns(body: Sequence[Row], foot: Row, above: Row | None) -> list[int]:
    """The columns with something in them, once every source's row is seen to end in the same one."""
    lengths = Counter(len(row.cells) for row in body)
    width = max(lengths, key=lambda k: (lengths[k] + (k == len(foot.cells) + 1), k))
    for row in [*body, foot]:
        length = len(row.cells)
        if length > width or (length < width and row is not foot):
            raise InputError(
                f"Row {row.number} ends at column {length}, but the supplies are in column {width}. "
                f"{'Add the missing' if length < width else 'Remove the extra'} cell: each source's row has a cost "
                "for every destination and then its supply, and the last row has the demands."
            )
    rows = [foot, *body]
    used = [j for j in range(width) if any(row.at(j) != "" for row in rows)]
    named = [j for j in range(used[0], width) if above and above.at(j) != "" and count(above, most=3) > 2]
    return sorted({*used, *named})


def _has_labels(body: Sequence[Row], foot: Row, first: int, above: Row | None) -> bool:
    label = foot.at(first)
    if is_number(label):
        return False
    cells = [row.at(first) for row in body]
    if DEMAND.fullmatch(words(label)) or not all(map(is_value, cells)):
        return True
    if not re.search(r"\d", words(label)) and (_in_sequence(cells) or (above and above.at(first) == "")):
        return True
    raise InputError(
        f"{foot.place(first)} is {quote(label) if label else 'empty'}, so the numbers above it could be costs or the "
        f"names of sources. Write the demand there, or {_SAY_NAMES}."
    )


def _heads(above: Row, columns: Sequence[int], used: Sequence[int]) -> list[tuple[Row, int]]:
    """The cells that name the destinations; none if the row above is only a title."""
    corner = words(above.at(used[0])) if used[0] != columns[0] else ""
    if corner and len(above.cells) == columns[-1] + 1 and SUPPLY.fullmatch(words(above.cells[-1])):
        columns = used[:-2]  # the empty corner was lost in copying, and the names moved one to the left
    elif corner and len(above.cells) == columns[-1] + 1 and not _CORNER.fullmatch(corner):
        raise InputError(
            f"Row {above.number} is one cell short, so {quote(corner)} could be a destination or the table's corner. "
            "Begin that row with an empty cell, or end it with Supply."
        )
    elif not corner and len(above.cells) < columns[-1] and count(above, most=3) > 2:
        raise InputError(f"Row {above.number} names too few destinations. Give each column of costs a name.")
    named = sum(above.at(j) != "" for j in columns)
    return [(above, j) for j in columns] if named > 1 or named == len(columns) else []


def _spaced_heads(above: Row, columns: Sequence[int], labelled: bool) -> list[tuple[Row, int]]:
    cells = [words(cell) for cell in above.cells]
    repeated = {word for word, times in Counter(cells).items() if times > 1}
    heads: list[str] = []
    for word, before in zip(cells, ["", *cells], strict=False):  # "City 1 City 2" is two names
        heads += [f"{heads.pop()} {word}" if before in repeated else word]
    n = len(columns)
    if ended := bool(SUPPLY.fullmatch(heads[-1])):
        heads.pop()
    elif _PROSE & set(cells):
        return []
    while labelled and len(heads) > n and _CORNER.fullmatch(heads[0]):
        del heads[0]
    if len(heads) == n or (len(heads) == n + 1 and labelled and not ended):
        return [(Row(above.number, heads), j) for j in range(n)]
    if labelled or ended:
        raise InputError(
            f"Row {above.number} does not divide into names for {n} destinations. Put quotes round a name that has a "
            f'space in it, as in "New York"; or if that row is a title, {_SAY_NAMES}.'
        )
    return []


def _names(cells: Sequence[tuple[Row, int]], many: int, prefix: str, what: str) -> tuple[str, ...]:
    found: dict[str, None] = {}
    rim, line = (
        (DEMAND, "demand must be the last row") if what == "source" else (SUPPLY, "supply must be the last column")
    )
    for row, j in cells:
        name = words(row.at(j))
        if not name:
            raise InputError(f"{row.place(j)} is empty. Write the {what}'s name there, or {_SAY_NAMES}.")
        if name in found:
            raise InputError(f"{row.place(j)} repeats the name {quote(name)}. Give each {what} its own name.")
        if rim.fullmatch(name):
            raise InputError(f"{row.place(j)} is {quote(name)}, but the {line}. Remove what comes after it.")
        found[name] = None
    return tuple(found or (f"{prefix}{k + 1}" for k in range(many)))
