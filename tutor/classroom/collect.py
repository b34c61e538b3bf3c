"""Collecting submissions from a folder or a platform's ZIP, and telling whose each is. Nothing is unpacked to disk."""

import json
import re
import zipfile
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path, PurePosixPath

from ..files.disk import read_bytes
from ..files.text import decode
from ..simplex.errors import InputError
from .answers import Answers, is_blank, read_answers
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
class Submission:
    """One file that was handed in."""

    file: str
    student: Student | None
    answers: Answers = field(default_factory=Answers)
    trouble: str = ""  # why it could not be read
    issued_to: Student | None = None  # whose notebook it says it is, where that is someone else
    title: str = ""  # the assignment that it says it is
    order: str = ""  # later attempts sort later, where the platform tells

    @property
    def filled(self) -> int:
        return sum(not is_blank(value) for value in self.answers.values.values())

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


def read_code(name: str, read: Callable[[], bytes]) -> tuple[list[str], dict[str, str]]:
    """The code cells of a notebook or a script, and what its metadata says of the assignment."""
    script = name.lower().endswith(".py")
    if not script and ".ipynb" not in name.lower():  # browsers add .txt or .json
        raise InputError("It is not a notebook (.ipynb) or a script (.py).")
    data = read()
    try:
        text = decode(data)
    except InputError:
        text = data.decode(errors="replace")  # an unknown code page does not touch the numbers
    if script and not text.lstrip().startswith("{"):
        return [text.replace("\r\n", "\n").replace("\r", "\n")], {}
    try:
        notebook = json.loads(text)
        cells = ["".join(cell.get("source") or "") for cell in notebook["cells"] if cell.get("cell_type") != "markdown"]
    except (ValueError, RecursionError, TypeError, KeyError, AttributeError):
        raise InputError("It is damaged: its text is not a notebook's JSON.") from None
    metadata = notebook.get("metadata")
    ours = metadata.get("transport-tutor") if isinstance(metadata, dict) else None
    return cells, {key: _printable(str(x)[:200]) for key, x in ours.items()} if isinstance(ours, dict) else {}


def read_submission(file: File, directory: Directory, variables: Collection[str]) -> Submission:
    """One file's answers and its owner. Whatever is wrong with it is reported, not raised."""
    name, read = file
    sender, order = _sender(name, directory)
    try:
        cells, metadata = read_code(name, read)
        answers = read_answers(cells, ["student", "assignment", *variables])
    except InputError as error:
        return Submission(name, sender or _mentioned(name, directory), trouble=str(error), order=order)
    line, title = (answers.values.pop(key, "") for key in ("student", "assignment"))
    inside = [directory.find(str(line) if isinstance(line, str | int) else ""), directory.by_id(metadata.get("student", ""))]
    student = sender or inside[0] or inside[1] or _mentioned(name, directory)
    return Submission(
        name,
        student,
        answers,
        trouble="" if answers.values else "It sets none of this assignment's answer variables.",
        issued_to=next((other for other in inside if other and other != student), None),
        title=title if isinstance(title, str) and title else metadata.get("assignment", ""),
        order=order,
    )


def _sender(name: str, directory: Directory) -> tuple[Student | None, str]:
    """Who handed a file in, by the platform's word or the whole of a name; and which attempt it was."""
    path = PurePosixPath(name)
    for part in path.parts:
        if match := _MOODLE.fullmatch(part):
            return _agreed(directory, match["id"], match["name"]), ""
        if match := _BLACKBOARD.fullmatch(part):
            words = match["id"].split("_")  # the assignment's title and the username may both hold underscores
            return directory.find(*("_".join(words[k:]) for k in range(1, len(words)))), match["order"]
    if _ANONYMOUS.fullmatch(path.name):
        return None, ""
    named = next(filter(None, map(directory.by_id, [*path.parts[-2:-1], path.stem])), None)
    if not named and (match := _CANVAS.fullmatch(path.name)):
        return _agreed(directory, match["id"], match["name"] or ""), match["order"].zfill(20)
    return named, ""


def _agreed(directory: Directory, number: str, name: str) -> Student | None:
    """The student with a platform's number and name. A plain roster's ids can match its numbers by chance."""
    by_number, by_name = directory.find(number), directory.find(name)
    return by_name or by_number


def _mentioned(name: str, directory: Directory) -> Student | None:
    """The one student whose id or name is among the words of a file's path."""
    words = [word.span() for word in re.finditer(r"[^\W_]+", name)][-30:]
    runs = [name[words[k][0] : end] for k in range(len(words)) for _, end in words[k : k + 5]]
    # A short number is more likely to be the 1 of homework-1 than an id.
    found = set(filter(None, (directory.find(run) for run in runs if len(run) > 2)))
    return found.pop() if len(found) == 1 else None
