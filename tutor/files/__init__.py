"""Problems in and out of files: the JSON problem file, and tableaux as people type, paste and save them."""

from pathlib import Path
from typing import Any

from ..simplex.model import Model
from .disk import naming, read_bytes, write
from .examples import example
from .problem_file import from_dict, parse_json, plain, to_dict, to_json

__all__ = ["example", "from_dict", "load", "plain", "save", "to_dict", "to_json", "write"]


def load(path: Any) -> Any:
    data = read_bytes(path)
    with naming(path):
        return from_dict(parse_json(data.decode("utf-8-sig")))


def save(problem: Model, path: Any) -> Path:
    return write(path, to_json(to_dict(problem)) + "\n")
