"""One marking core for practice, for "check my working" and for the grader.

Each decision of the method has a judge, which asks what the rule allows on the tableau that the student reached, and
gives a `Verdict`. A cause is named only where that mistake, made on those numbers, gives that very answer.
"""

from . import views  # noqa: F401  (they register themselves)
from .answers import read_number
from .criteria import check_weights
from .places import read_cell
from .plans import read_amounts
from .practice import Practice
from .reach import check_start
from .verdicts import MISTAKES, SKILL_NAMES, Mistake, Verdict
from .working import Mark, Report, check_working

__all__ = [
    "MISTAKES",
    "SKILL_NAMES",
    "Mark",
    "Mistake",
    "Practice",
    "Report",
    "Verdict",
    "check_start",
    "check_weights",
    "check_working",
    "read_amounts",
    "read_cell",
    "read_number",
]
