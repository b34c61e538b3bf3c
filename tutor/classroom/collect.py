"""Collecting submissions from a folder or a platform's ZIP, and telling whose each is. Nothing is unpacked to disk."""

import json
import re
import zipfile
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path, PurePosixPath

from ..files.disk import read_bytes
from ..simplex.errors import InputError
from .answers import MOST_CODE, Answers, is_blank, read_answers
from .roster import Directory, Student

MOST_BYTES = 20_000_000  # one submission, pictures and all
MOST_FILES = 50_000
MOST_UNPACKED = 5_000_000_000

_CANVAS = re.compile(r"(?:(?P<name>[^_]*)_)?(?:LATE_)?(?P<id>\d+)_(?P<order>\d+)_.+", re.IGNORECASE)
_ANONYMOUS = re.compile(r"(?:LATE_)?anon_.+", re.IGNORECASE)
_MOODLE = re.compile(r"(?P<name>.*)_(?P<id>\d+)_assignsubmission_(?:file|onlinetext).*")
_BLACKBOARD = re.compile(r"(?P<id>.+)_attempt_(?P<order>\d{4}(?:-\d\d){5})(?P<file>_.+|\.txt)")
_LATE = re.compile(r"(?:[^_]*_)?LATE_")

File = tuple[str, Callable[[], bytes]]  # its name, and how to read it


@dataclass(frozen=True)
class Label:
    """What a file's path says of who handed it in."""

    sender: Student | None = None  # by the platform's word, or by a whole name
    guess: Student | None = None
    account: str = ""  # the platform's number for the sender, who may not be on the roster
    order: str = ""  # later attempts sort later, where the platform tells


@dataclass(frozen=True)
class Submission:
    """One file that was handed in."""

    file: str
    student: Student | None
    answers: Answers = field(default_factory=Answers)
    trouble: str = ""  # why it could not be read
    issued_to: Student | None = None  # whose notebook it says it is, where that is someone else
    titles: tuple[str, ...] = ()  # the assignment that it says it is, in its line and in its metadata
    label: Label = field(default_factory=Label)
    named_for: Student | None = None  # whom its name mentions, where that is someone else

    @property
    def attachment(self) -> bool:
        """Whether it is some other kind of file, such as a scan."""
        return not _is_code(self.file)

    @property
    def filled(self) -> int:
        return sum(not is_blank(value) for value in self.answers.values.values())

    def supersedes(self, other: "Submission") -> bool:
        """Whether this is plainly a later attempt by the same sender, and not another part of the same one."""
        mine, theirs = self.label, other.label
        return mine.account == theirs.account and "" < theirs.order < mine.order and other.filled <= self.filled

    @property
    def late(self) -> bool:
        return bool(_LATE.match(PurePosixPath(self.file).name))


def list_files(path: Path, opened: ExitStack, skip: Path | None = None) -> list[File]:
    """The files of a folder (but for the folder `skip`) or of a ZIP, without the litter that systems leave there."""
    if not path.exists():
        raise InputError(f"There is no folder or ZIP file {path}. Check the name.")
    if path.is_dir():
        files = _folder(path, skip)
    elif path.suffix.lower() in (".ipynb", ".py"):
        files = iter([(path.name, partial(read_bytes, path, most=MOST_BYTES))])
    else:
        files = _archive(path, opened)
    found = []
    for count, (name, read) in enumerate(files):
        if count == MOST_FILES:
            raise InputError(f"{path} holds more than {MOST_FILES:,} files, which is the limit. Grade it in parts.")
        parts = PurePosixPath(name).parts
        litter = any(re.match(r"\.[^.]|__MACOSX|__pycache__|Thumbs\.db|desktop\.ini", part) for part in parts)
        if parts and not litter and not ((match := _BLACKBOARD.fullmatch(parts[-1])) and match["file"] == ".txt"):
            found.append((name, read))
    return sorted(found, key=lambda file: file[0])


def _folder(path: Path, skip: Path | None) -> Iterator[File]:
    inner = skip and skip.resolve() != path.resolve() and skip.resolve().is_relative_to(path.resolve())
    for file in path.rglob("*"):
        if file.is_file() and not (skip and inner and file.resolve().is_relative_to(skip.resolve())):
            yield _printable(file.relative_to(path).as_posix()), partial(read_bytes, file, most=MOST_BYTES)


def _archive(path: Path, opened: ExitStack) -> Iterator[File]:
    try:
        archive = opened.enter_context(zipfile.ZipFile(path))
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
        raise InputError(f"{path} is not a folder or a whole ZIP file. Download it again.") from None
    # An entry that is too large by itself is one student's trouble, and is never unpacked.
    if sum(entry.file_size for entry in archive.infolist() if entry.file_size <= MOST_BYTES) > MOST_UNPACKED:
        raise InputError(f"{path} unpacks to more than {MOST_UNPACKED // 10**9} GB, the limit. Grade it in parts.")
    for entry in archive.infolist():
        if not entry.filename.endswith(("/", "\\")):
            yield _printable(entry.filename.replace("\\", "/")), partial(_unpack, archive, entry)


def _unpack(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.file_size > MOST_BYTES:
        raise InputError(f"It is larger than {MOST_BYTES // 10**6} MB, which is the limit.")
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # the others unpack without bound
        raise InputError("It is packed by an unusual method. Unpack the ZIP, and grade the folder.")
    try:
        with archive.open(entry) as stream:
            return stream.read(MOST_BYTES)
    except Exception:  # zipfile and zlib have a different error for each kind of damage
        raise InputError("It is damaged or locked inside the ZIP.") from None


def _printable(name: str) -> str:
    return name.encode(errors="replace").decode()


def _is_code(name: str) -> bool:
    """A browser may add .txt or .json to a notebook's name, and Canvas a number before that."""
    return bool(re.search(r"\.(py|ipynb([- (]+\d+\)?)?(\.txt|\.json)?)$", name, re.IGNORECASE))


def read_code(name: str, read: Callable[[], bytes]) -> tuple[list[str], list[str], dict[str, str]]:
    """The code cells of a notebook or a script, its other cells, and what its metadata says of the assignment."""
    if not _is_code(name):
        raise InputError("It is not a notebook (.ipynb) or a script (.py).")
    data = read()
    try:
        text = data.decode("utf-16" if data.startswith((BOM_UTF16_LE, BOM_UTF16_BE)) else "utf-8-sig")
    except ValueError:
        text = data.decode("cp1252", "replace")  # whatever the code page is, it does not touch the numbers
    if name.lower().endswith(".py") and not text.lstrip().startswith("{"):
        return [_lines(text)], [], {}
    try:
        notebook = json.loads(text, strict=False)
        found = [(cell.get("cell_type"), _lines("".join(cell.get("source") or ""))) for cell in notebook["cells"]]
    except (ValueError, RecursionError, TypeError, KeyError, AttributeError):
        raise InputError("It is damaged: its text is not a notebook's JSON.") from None
    metadata = notebook.get("metadata")
    ours = metadata.get("transport-tutor") if isinstance(metadata, dict) else None
    ours = {key: _printable(x[:200]) for key, x in ours.items() if isinstance(x, str)} if isinstance(ours, dict) else {}
    code, prose = ([text for kind, text in found if (kind in ("markdown", "raw")) == side] for side in (False, True))
    return code, prose, ours


def _lines(text: str) -> str:
    return _printable(text).replace("\r\n", "\n").replace("\r", "\n")


def read_submission(file: File, directory: Directory, variables: Collection[str]) -> Submission:
    """One file's answers and its owner. Whatever is wrong with it is reported, not raised."""
    name, read = file
    label, mentioned = _label(name, directory), _mentioned(name, directory)
    wanted = ["student", "assignment", *variables]
    try:
        code, prose, metadata = read_code(name, read)
        answers = read_answers(code, wanted)
        if lost := [variable for variable in wanted if is_blank(answers.values.get(variable))]:
            # One key turns a cell into text, and its answers still count.
            turned = [cell for cell in prose if len(cell) < MOST_CODE // 10 and any(x in cell for x in lost)][:10]
            found = read_answers(turned, lost).values
            answers.values |= {x: found[x] for x in found if x not in answers.values or not is_blank(found[x])}
    except InputError as error:
        return Submission(name, label.sender or label.guess or mentioned, trouble=str(error), label=label)
    line, title = (answers.values.pop(key, "") for key in ("student", "assignment"))
    by_line = directory.find(str(line) if isinstance(line, str | int) else "")
    inside = [by_line, directory.by_id(metadata.get("student", ""))]
    student = label.sender or inside[0] or inside[1] or label.guess or mentioned
    return Submission(
        name,
        student,
        answers,
        trouble="" if answers.values else "It sets none of this assignment's answer variables.",
        issued_to=next((other for other in inside if other and other != student), None),
        titles=tuple(x for x in (title, metadata.get("assignment")) if x and isinstance(x, str)),
        label=label,
        named_for=None if label.sender or label.account or mentioned == student else mentioned,
    )


def _label(name: str, directory: Directory) -> Label:
    path = PurePosixPath(name)
    for part in path.parts:
        if match := _MOODLE.fullmatch(part):
            return Label(*_agreed(directory, match["id"], match["name"], lasting=False), match["id"])
        if match := _BLACKBOARD.fullmatch(part):
            words = match["id"].split("_")  # the assignment's title and the username may both hold underscores
            sender = directory.find(*("_".join(words[k:]) for k in range(1, len(words))))
            return Label(sender, None, match["id"], match["order"])
    if _ANONYMOUS.fullmatch(path.name):
        return Label()
    label = Label()
    if match := _CANVAS.fullmatch(path.name):
        sender, guess = _agreed(directory, match["id"], match["name"] or "", lasting=len(match["order"]) > 3)
        label = Label(sender, guess, match["id"], match["order"].zfill(20))
        if sender or guess:
            return label
    # A folder named 1 is more likely to be a week than a student.
    folder = [part for part in path.parts[-2:-1] if len(part) > 2]
    return replace(label, sender=next(filter(None, map(directory.by_id, [*folder, path.stem])), None))


def _agreed(directory: Directory, number: str, name: str, lasting: bool) -> tuple[Student | None, Student | None]:
    """The student with a platform's number and name, and a guess by the number alone.

    A roster's ids can match a platform's numbers by chance, and Moodle's do not last from one assignment to the next.
    """
    by_number, namesakes = directory.find(number), directory.fitting(name)
    if len(namesakes) == 1:
        return next(iter(namesakes)), None
    sure = lasting and (not namesakes or by_number in namesakes)
    return by_number if sure else None, by_number if not namesakes or by_number in namesakes else None


def _mentioned(name: str, directory: Directory) -> Student | None:
    """The one student whose id or name is among the words of a file's path."""
    words = [word.span() for word in re.finditer(r"[^\W_]+", name)][-30:]
    runs = [name[words[k][0] : end] for k in range(len(words)) for _, end in words[k : k + 5]]
    # A short number is more likely to be the 1 of homework-1 than an id.
    found = set(filter(None, (directory.find(run) for run in runs if len(run) > 2)))
    return found.pop() if len(found) == 1 else None
