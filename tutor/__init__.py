"""The transportation problem, one exact step at a time.

>>> import tutor
>>> problem = tutor.Problem([[4, 6], [3, 8]], supply=[30, 20], demand=[25, 25])
>>> tutor.solve(problem).value
230
"""

from importlib import import_module
from typing import Any

from .models.solve import sensitivity, solve, start
from .simplex.convention import Convention
from .simplex.errors import Infeasible, InputError
from .simplex.numbers import M
from .simplex.problem import Problem

# Everything else loads on first use, so that `import tutor` needs the standard library alone.
_HOMES = {
    "TwoStage": "models.two_stage",
    "Multimodal": "models.multimodal",
    "Transshipment": "models.transshipment",
    "Multistage": "models.multistage",
    "Link": "models.multistage",
    "Fuzzy": "models.fuzzy",
    "Trapezoid": "models.trapezoid",
    "bottleneck": "models.bottleneck",
    "optima": "simplex.optima",
    "primal": "programs",
    "dual": "programs",
    "slackness": "programs",
    "frontier": "tradeoffs.frontier",
    "frontier_by_stage": "tradeoffs.stage_sum",
    "compromise": "tradeoffs.compromise",
    "choose": "tradeoffs.choices",
    "load": "files",
    "paste": "files",
    "save": "files",
    "example": "files.examples",
    "working": "show",
    "network": "show",
    "source": "show",
    "export": "exports",
    "stepper": "widgets.stepper",
    "explore": "widgets.explorer",
    "alpha_slider": "widgets.alpha",
    "practice": "widgets.practice",
    "check_start": "marking",
    "check_working": "marking",
    "generate": "generator",
    "audit": "papers.audit",
    "assign": "classroom.assign",
    "grade": "classroom.grade",
    "check_form": "classroom.forms",
}

__all__ = ["Convention", "Infeasible", "InputError", "M", "Problem", "sensitivity", "solve", "start"]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'tutor' has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return sorted([*__all__, *_HOMES])
