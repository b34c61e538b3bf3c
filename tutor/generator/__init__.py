"""Fresh problems for pencil and paper, with the properties that an exercise needs."""

from .search import generate

__all__ = ["generate"]
