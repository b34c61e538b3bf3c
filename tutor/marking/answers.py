"""Reading what a student types. Whatever cannot be read gets a sentence that says what to type instead."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from numbers import Integral
from typing import Any

from ..simplex.errors import InputError, listing, quote
from ..simplex.inputs import as_list, in_order
from ..simplex.numbers import Cost, M, Number, Symbolic, exact, tidy, total
from ..simplex.tableau import Cell, Line, Table

_BLANKS = ("", "-", "–", "—", "−", ".", "·", "_")
_EPSILONS = ("ε", "ϵ", "e", "eps", "epsilon")
_DUMMIES = {"no": "none", "balanced": "none", "source": "row", "destination": "column"}
_TERM = re.compile(r"([+-]?)(?:\(?([\d./]*)\)?[*·]?(m)|([\d./]+))")


def is_blank(answer: Any) -> bool:
    """Whether nothing was written. A data frame says so with NaN, and an unanswered exercise with `...`."""
    if isinstance(answer, str):
        return answer.strip() in _BLANKS
    return answer is None or answer is ... or (isinstance(answer, float) and answer != answer)


def is_word(answer: Any, word: str) -> bool:
    """Whether an answer is that word alone. A phrase such as "not optimal" must not pass for it."""
    return isinstance(answer, str) and answer.strip(" .!").lower() == word


def read_number(answer: Any, what: str = "Your answer") -> Number:
    """One number, with a decimal point or a decimal comma.

    >>> read_number("7/2") == read_number(3.5) == read_number(" 3,5 ") == read_number("θ = £3.50")
    True
    """
    if is_blank(answer):
        raise InputError(f"{what} is blank. Write a number such as 12, 3.5 or 7/2.")
    if isinstance(answer, str):
        text = re.sub(r"(?i)^(?:(?:θ|theta)\s*=\s*)?([-−–+]?)(?:[£$€₹]\s*)?", r"\1", answer.strip()[:2000]) or answer
        text = re.sub(r"\s*/\s*|\s*⁄\s*", "/", re.sub(r"^[-−–]\s*", "-", text))
        if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
            whole, decimal = text.replace(",", ""), text.replace(",", ".")
            raise InputError(f"{what} is {text}, which could mean {whole} or {decimal}. Write the one that you mean.")
        if text.lower() in _EPSILONS:
            return 0
        answer = text.replace(",", ".") if re.fullmatch(r"[+-]?\d*,\d+", text) else text
    number = exact(answer, what)
    near = tidy(Fraction(number).limit_denominator(10_000))
    # Python makes 1 - 2/3 into 0.33333333333333337, and that is no fault of the student's.
    return near if isinstance(answer, float) and abs(near - number) < 1e-11 else number


def read_cost(answer: Any, what: str = "Your answer") -> Cost:
    """One number, which may hold M.

    >>> read_cost("2M - 3"), read_cost("4 − m")
    (2M − 3, −M + 4)
    """
    if isinstance(answer, Symbolic):
        return answer
    text = re.sub(r"[−–]", "-", "".join(answer[:200].split())).lower() if isinstance(answer, str) else ""
    terms = [_TERM.fullmatch(part) for part in re.split(r"(?<=.)(?=[+-])", text.replace(",", "."))]
    if "m" not in text or not all(terms):
        return read_number(answer, what)
    found = (term.groups() for term in terms if term)
    return total((M if big else 1) * exact(sign + (size or plain or "1"), what) for sign, size, big, plain in found)


def read_list(answer: Any, what: str) -> list[Any]:
    """The entries of a list, or of text in which spaces, semicolons or a comma and a space part them."""
    if not isinstance(answer, str):
        return as_list(answer, what)
    text = answer.strip().strip("[]()")
    parts = re.split(r";|,\s", text) if re.search(r";|,\s", text) else text.split()
    return text.split(",") if len(parts) == 1 else parts


def read_costs(answer: Any, names: Sequence[str], what: str) -> list[Cost]:
    """One number for each name: in their order, in a dict by name, or in text that names them.

    >>> read_costs("v1 = 4, u1 = 0", ["u₁", "v₁"], "The potentials")
    [0, 4]
    """
    if isinstance(answer, str) and "=" in answer:
        pairs = [entry.rpartition("=") for entry in read_list(re.sub(r" ?= ?", "=", " ".join(answer.split())), what)]
        if len(pairs) == len(names):
            answer = {name.strip(): value for name, _, value in pairs}
    if isinstance(answer, Mapping):
        # No keyboard has subscripts, so u1 will do for u₁.
        keys = [name if name in answer else unicodedata.normalize("NFKC", name) for name in names]
        if missing := [name for name, key in zip(names, keys, strict=True) if key not in answer]:
            raise InputError(f"{what} lack {listing(missing)}. Give one number for each of {listing(names)}.")
        answer = [answer[key] for key in keys]
    entries = read_list(answer, what)
    if len(entries) != len(names):
        raise InputError(f"{what} need {len(names)} numbers, for {listing(names)} in turn. You gave {len(entries)}.")
    return [read_cost(entry, f"The entry for {name}") for name, entry in zip(names, entries, strict=True)]


def read_word(answer: Any, words: Iterable[str]) -> str:
    """The one word that an answer names, alone or in a phrase such as "a dummy row"."""
    known = list(words)
    found = [word for word in known if isinstance(answer, str) and word in re.findall(r"\w+", answer.lower())]
    if len(found) != 1:
        raise InputError(f"{quote(answer)} is not one of the choices. Answer {listing(map(repr, known), 'or')}.")
    return found[0]


def read_dummy(answer: Any) -> str:
    """Which dummy line an answer asks for: "row", "column" or "none"."""
    if isinstance(answer, str):
        answer = _DUMMIES.get(" ".join(word for word in answer.lower().split() if word not in ("a", "dummy")), answer)
    return read_word(answer, ("row", "column", "none"))


def _place(part: Any, names: Sequence[str]) -> int | None:
    """Where a name, or a number from 1, stands among the names."""
    if isinstance(part, str):
        part = " ".join(part.split())
        for text in (part, part.strip("'\"")):
            if text in names:
                return names.index(text)
            if len(near := [k for k, name in enumerate(names) if name.casefold() == text.casefold()]) == 1:
                return near[0]
        part = int(part) if re.fullmatch(r"[0-9]{1,6}", part) else None
    counted = isinstance(part, Integral) and not isinstance(part, bool) and 1 <= int(part) <= len(names)
    return int(part) - 1 if counted else None


def read_cell(table: Table, answer: Any) -> Cell:
    """A cell by its two names, or by its row and column counted from 1, as on paper."""
    pairs = [answer] if isinstance(answer, tuple | list) and len(answer) == 2 else []
    if isinstance(answer, str):
        # A name may itself hold a space or a dash, so try every place at which the text could be parted.
        for text in (answer.strip()[:400], answer.strip()[:400].strip("()[]")):
            pairs += [(text[: cut.start()], text[cut.end() :]) for cut in re.finditer(r"->| to |[-–→,;:/ ]", text)]
        pairs += re.findall(r"(?i)^[xc]_?(\d)(\d)$", unicodedata.normalize("NFKC", answer.strip()[:400]))  # x₂₁
    for row, column in pairs:
        i, j = _place(row, table.rows), _place(column, table.columns)
        if i is not None and j is not None:
            return i, j
    raise InputError(
        f"{quote(answer)} is not a cell of this table. Name its row and column, as in "
        f"{(table.rows[0], table.columns[0])}, or count them from 1, as in (1, 1)."
    )


def read_cell_or(word: str, table: Table, answer: Any) -> Cell | None:
    """A cell, or None for the word alone."""
    if is_word(answer, word):
        return None
    try:
        return read_cell(table, answer)
    except InputError as error:
        raise InputError(f"{error} Or answer {word!r}.") from None


def read_cells(table: Table, answer: Any) -> list[Cell]:
    """One cell, or a list of cells."""
    try:
        return [read_cell(table, answer)]
    except InputError:
        if not isinstance(answer, tuple | list) or not answer or isinstance(answer[0], Integral):
            raise
    return [read_cell(table, entry) for entry in answer]


def read_line(table: Table, answer: Any) -> Line:
    """A row or a column by its name, or as "row 2" or "column Leeds"."""
    axis, part = re.findall(r"(?is)^\s*(?:(row|column)\s+)?(.*)", answer)[0] if isinstance(answer, str) else ("", "")
    for side, text in ((axis.lower(), part), ("", answer)):
        found = [line for line in table.lines if side in ("", line.axis)]
        found = [x for x in found if _place(text, table.rows if x.axis == "row" else table.columns) == x.at]
        if len(found) == 1:
            return found[0]
    raise InputError(f"{quote(answer)} does not name one line. Write {'row ' + table.rows[0]!r} or 'column 2', say.")


def read_entries(table: Table, answer: Any, what: str) -> dict[Cell, Any]:
    """What is written in each cell, blanks included, from rows like the tableau's or from a dict by cell."""
    if isinstance(answer, Mapping):
        return {read_cell(table, key): entry for key, entry in answer.items()}
    if isinstance(answer, str) and "\n" in answer.strip():
        answer = [line for line in answer.splitlines() if line.strip()]
    rows = [read_list(row, f"Row {i + 1} of {what}") for i, row in enumerate(as_list(answer, what.capitalize()))]
    m, n = table.shape
    real_m, real_n = m - (table.dummy_row is not None), n - (table.dummy_column is not None)
    if len(rows) not in (m, real_m):
        raise InputError(f"There are {len(rows)} rows in {what}. Give {m}, for {listing(table.rows)}.")
    width = real_n if len(rows[0]) == real_n else n
    for i, row in enumerate(rows):
        if len(row) != width:
            raise InputError(
                f"Row {i + 1} of {what} has {len(row)} entries. Give {width}, for {listing(table.columns[:width])}, "
                "with None or '-' in an empty cell."
            )
    if hasattr(answer, "columns"):  # a data frame's labels say which entry is whose
        rows = [in_order(answer, table.columns[:width], what.capitalize(), row, "columns") for row in rows]
        rows = in_order(answer, table.rows[: len(rows)], what.capitalize(), rows)
    return {(i, j): entry for i, row in enumerate(rows) for j, entry in enumerate(row)}


def read_by_cell(table: Table, answer: Any, what: str) -> dict[Cell, Cost]:
    """The numbers written in some cells."""
    entries = read_entries(table, answer, what).items()
    return {cell: read_cost(x, f"The entry in {table.name(cell)}") for cell, x in entries if not is_blank(x)}
