"""The instructor's two sheets: the marks that they give by hand, and the platform's gradebook to fill in."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..exports.data import inert
from ..files.disk import naming
from ..simplex.errors import InputError, listing, quote
from ..simplex.numbers import Number, exact, ratio
from .roster import Directory, Roster, Student, fold, heading, read_rows, unguard

MARKS_HEADINGS = ("student", "question", "points", "comment")
TOTAL = 0  # the question number of a mark for the whole assignment

_CANVAS = ("student", "id", "sis user id", "sis login id", "integration id", "section")
_GRADE = ("grade", "bewertung", "note", "calificacion", "valutazione", "cijfer", "nota", "ocena")  # Moodle's languages


@dataclass(frozen=True)
class Override:
    """What the instructor says of one answer. With no points, it is a comment alone."""

    points: Number | None
    comment: str


Overrides = dict[tuple[Student, int], Override]


def _hundredths(points: Number) -> int:
    return (200 * points.numerator + points.denominator) // (2 * points.denominator)


def rounded(points: Number) -> Number:
    """Points to two decimals, with halves going up."""
    return ratio(_hundredths(points), 100)


def figure(points: Number) -> str:
    """Points as a gradebook takes them."""
    return f"{_hundredths(points) / 100:.2f}".rstrip("0").rstrip(".")


def as_csv(rows: Iterable[Sequence[str]]) -> str:
    """Rows in which no text is a formula. A negative number, and the dash that Moodle has for "never", stay."""
    safe = ([cell if re.fullmatch(r"-[\d.,]*", cell) else inert(cell) for cell in row] for row in rows)
    csv.writer(out := io.StringIO()).writerows(safe)
    return out.getvalue()


def read_overrides(path: Path, directory: Directory, points: Sequence[Number], encoding: str | None) -> Overrides:
    """The marks and comments in marks.csv, by student and question."""
    overrides: Overrides = {}
    rows = read_rows(path, encoding)
    with naming(path):
        needed = set(MARKS_HEADINGS[:3])
        top = next((k for k, row in enumerate(rows) if needed <= set(map(heading, row))), None)
        if top is None:
            raise InputError(f"No row has the headings. Start with the line {','.join(MARKS_HEADINGS)}")
        for number, row in enumerate(rows[top + 1 :], top + 2):
            if any(row[len(rows[top]) :]):
                raise InputError(f"Row {number} has more cells than headings. Put a cell with a comma in quotes.")
            cells = dict(zip(map(heading, rows[top]), map(unguard, row), strict=False))
            who, what, given, comment = (cells.get(name, "") for name in MARKS_HEADINGS)
            if not (given or comment):
                continue
            if given.isdigit() and comment.isdigit():
                raise InputError(f"Row {number} may mean {given},{comment} points. Use a decimal point, or words.")
            if not (student := directory.find(who) or _unpadded(who, directory)):
                raise InputError(
                    f"Row {number} names {quote(who)}, who is not in the class. Use an id from grades.csv."
                )
            question = _question(what, len(points), number)
            most = points[question - 1] if question else sum(points)
            score = exact(given.replace(",", "."), f"The mark in row {number}") if given else None
            if score is not None and not 0 <= score <= most:
                raise InputError(f"Row {number} gives {given} points. Give from 0 to {figure(most)}.")
            if (student, question) in overrides:
                raise InputError(f"Row {number} marks {quote(who)} on {quote(what)} a second time. Keep one row.")
            overrides[student, question] = Override(score, comment)
    return overrides


def _unpadded(text: str, directory: Directory) -> Student | None:
    """The one student whose id this is without its leading zeros, which a spreadsheet drops on saving."""
    found = {student for key, student in directory.ids.items() if text.isdigit() and key.lstrip("0") == text}
    return found.pop() if len(found) == 1 else None


def _question(text: str, count: int, row: int) -> int:
    if text.casefold() == "total":
        return TOTAL
    match = re.fullmatch(r"(?:q|question ?)?(\d{1,4})(?:[.,]0+)?", text.casefold())
    if match and 0 < int(match[1]) <= count:
        return int(match[1])
    raise InputError(f"Row {row} names the question {quote(text)}. Write a number from 1 to {count}, or total.")


def lasting(sheet: Roster, title: str) -> Roster:
    """A sheet to keep until grading. Canvas's other columns would by then be stale, and uploading them undo marks."""
    if sheet.platform != "canvas":
        return sheet
    kept = [k for k, cell in enumerate(sheet.rows[0]) if heading(cell) in _CANVAS or _bare(cell) == fold(title)]
    return replace(sheet, rows=[[row[k] if k < len(row) else "" for k in kept] for row in sheet.rows])


def _bare(cell: str) -> str:
    """A heading without Canvas's number for the assignment."""
    return re.sub(r" \(\d+\)$", "", fold(cell))


def fill_gradebook(
    sheet: Roster, scores: Mapping[Student, Number | None], title: str, possible: Number, column: str | None
) -> tuple[list[list[str]], list[str]]:
    """A platform's sheet with the scores written in and all else as it was; and what the instructor should know."""
    width = len(sheet.rows[0])
    rows = [[*row, *[""] * (width - len(row))] for row in sheet.rows]
    at = _column(sheet, title, column)
    worth = next((row for row in rows if "points possible" in map(heading, row)), None)
    if at is None:  # Canvas offers to make an assignment of a column that it does not know
        at = width
        for row in rows:
            row[at:] = [title if row is rows[0] else figure(possible) if row is worth else ""]
    # Moodle's maximum stands in the column after the grade.
    maximum = worth[at] if worth else ""
    if sheet.platform == "moodle":
        maximum = "".join(rows[min(sheet.students)][at + 1 : at + 2])
    scale, notes = ratio(_amount(maximum) or possible, possible), []
    if not _amount(maximum):
        notes.append(f"The gradebook shows no maximum that can be read, so its scores are out of {figure(possible)}.")
    elif scale != 1:
        notes.append(f"The gradebook counts out of {figure(scale * possible)}, so its scores are scaled to that.")
    directory, placed = Directory(scores), set()
    for k, listed in sheet.students.items():
        if student := listed if listed in scores else _match(listed, directory, sheet):
            if student in placed:
                raise InputError(f"Two rows of the gradebook fit {student.label}. Delete the one that is not theirs.")
            placed.add(student)
            if (score := scores[student]) is not None:
                rows[k][at] = figure(score * scale).replace(".", "," if re.search(r",\d\d?$", maximum) else ".")
    if absent := [student.label for student, score in scores.items() if score is not None and student not in placed]:
        notes.append(f"The gradebook has no row for {listing(absent)}.")
    return [row for row in rows if any(row)], notes


def _match(listed: Student, directory: Directory, sheet: Roster) -> Student | None:
    """Whose row it is. A number alone is not enough: a roster's ids can match a platform's by chance."""
    namesakes, by_id = directory.fitting(listed.name), directory.by_id(listed.id)
    if found := directory.find(*listed.aliases):
        return found
    if by_id and sheet.platform != "moodle" and (not namesakes or by_id in namesakes):
        return by_id  # Moodle numbers its participants afresh for each assignment
    alone = sum(other.name == listed.name for other in sheet.students.values()) == 1
    return next(iter(namesakes)) if len(namesakes) == 1 and alone else None


def _column(sheet: Roster, title: str, column: str | None) -> int | None:
    full = [fold(cell) for cell in sheet.rows[0]]
    names = list(map(_bare, full))
    wanted = (fold(column),) if column else _GRADE if sheet.platform == "moodle" else (fold(title),)
    found = [k for k in range(len(names)) if names[k] in wanted or full[k] in wanted]
    if len(found) > 1 or (not found and (column or sheet.platform == "moodle")):
        raise InputError(
            "It is not clear which column of the gradebook takes the scores. "
            f"Name it with --column: {listing(map(quote, sheet.rows[0]), 'or', most=20)}."
        )
    return found[0] if found else None


def _amount(text: str) -> Number | None:
    text = unicodedata.normalize("NFKC", text).replace(",", ".")
    return exact(text) if re.fullmatch(r"\d{1,6}(\.\d{1,2}|\.\d+E\+0\d)?", text) else None
