"""From an object to the blocks that show it."""

from collections.abc import Iterable
from functools import cache, singledispatch
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from ..simplex.errors import InputError, quote
from .blocks import Block


@singledispatch
def describe(thing: Any) -> Iterable[Block]:
    """The view of a thing. Each class registers its own; call `to_blocks` to use one."""
    raise InputError(f"{quote(thing)} cannot be shown. Pass a problem, a result, or one of a result's steps.")


@describe.register
def _(block: Block) -> Iterable[Block]:
    return [block]


@singledispatch
def commentary(model: Any, step: Any) -> Iterable[Block]:
    """What a model adds under a step of the simplex, in its own terms."""
    return ()


def to_blocks(*things: Any) -> list[Block]:
    """The blocks that show some things, one after another."""
    found: list[Block] = []
    for thing in things:
        load_views(thing.__class__)
        found += describe(thing)
        if model := getattr(getattr(getattr(thing, "tableau", thing), "table", None), "model", None):
            found += commentary(model, thing)
    return found


@cache
def load_views(kind: type) -> None:
    """Import the views of a class: for one from `tutor.a.b`, whichever of `views.a` and `views.b` exist."""
    for base in kind.__mro__:
        package, *names = base.__module__.split(".")
        for name in names if package == "tutor" else ():
            if find_spec(view := f"{__package__}.views.{name}"):
                import_module(view)
