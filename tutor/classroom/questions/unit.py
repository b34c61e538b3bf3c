"""What every kind of question is: a statement, the parts of an answer, a key, and a way to mark."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, ClassVar

from ...marking.rules import Rules
from ...marking.verdicts import Verdict
from ...show import Block, Box, Grid, Sheet, Text
from ...simplex.errors import InputError
from ...simplex.numbers import Number, Symbolic, ratio, spell
from ..answers import ABSENT, is_blank
from ..forms import Part, lay_out, read_form

Values = Mapping[str, Any]  # part → answer
HALF = ratio(1, 2)
MOST = ratio(3, 4)  # for a plan whose amounts are right, and whose basic zeros are not
BLANK = Verdict("wrong", "Not answered.")
ROUNDING = "Give a number that is not whole as a fraction, such as 2/3, or to three decimals."


@dataclass(frozen=True)
class Step:
    """The mark for one step, with the student's own tableaux."""

    credit: Number  # from 0 to 1
    verdict: Verdict
    sheets: Sequence[Sheet] = ()
    label: str = ""
    weight: Number = 0  # its share of the question


Judged = Iterator[tuple[str, Step]]  # each step, named by any one of its parts


@dataclass(frozen=True)
class Marked:
    """A marked answer."""

    steps: tuple[Step, ...]

    @cached_property
    def share(self) -> Number:
        """The part of the question's points that was earned."""
        return sum(step.weight * step.credit for step in self.steps)

    @property
    def unread(self) -> list[Step]:
        """The steps that a person must mark."""
        return [step for step in self.steps if step.verdict.grade == "unreadable"]


@dataclass(frozen=True)
class Question(ABC):
    """One student's question. Its fields are all that is stored, and marking depends on nothing else."""

    kind: ClassVar[str]
    title: ClassVar[str]
    model: ClassVar[str] = "transport"  # the kind of problem that it is asked of
    options: ClassVar[Mapping[str, Any]] = {}  # what a spec may set, with the defaults
    wishes: ClassVar[Mapping[str, Any]] = {}  # asked of the generator, so that all variants are equally hard

    problem: Any
    given: Values  # the options, and whatever else the statement gives
    convention: Any = None
    key: Values = field(default_factory=dict)

    @cached_property
    def rules(self) -> Rules:
        return Rules.named(self.convention)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        return tuple(self.ask())

    @cached_property
    def steps(self) -> dict[str, Number]:
        """Each step's share of the question."""
        whole = sum(part.weight for part in self.parts)
        return {x.step: ratio(sum(y.weight for y in self.parts if y.step == x.step), whole) for x in self.parts}

    @abstractmethod
    def prepare(self) -> tuple[Values, Values]:
        """Work the question: what the statement gives besides the options, and the key."""

    def fits(self, wishes: Mapping[str, Any]) -> bool:
        """Whether a generated problem makes as good a question as the others."""
        return True

    @abstractmethod
    def statement(self) -> Iterator[Text | Grid]:
        """Only text and plain tables, which every notebook front end shows alike."""

    @abstractmethod
    def ask(self) -> Iterator[Part]: ...

    @abstractmethod
    def judge(self, values: Values) -> Judged:
        """Mark the parts that were answered and could be read."""

    def working(self) -> Sequence[Any]:
        """The records that show how the key is found."""
        return ()

    def worksheets(self) -> Iterator[Block]:
        """The blank tableaux of the printed exam."""
        return (blank_sheet(part.rows, part.columns, part.step) for part in self.parts if part.rows)

    def require(self, condition: bool, what: str) -> None:
        if not condition:
            raise InputError(f"A question of the kind {self.kind!r} needs {what}. Give another problem.")

    def code(self, prefix: str, values: Values) -> str:
        """The cell that holds the answer, with whatever values it has."""
        lines = (lay_out(part, prefix + part.name, values.get(part.name)) for part in self.parts)
        return "\n".join(f"\n{text}\n" if "\n" in text else text for text in lines).replace("\n\n\n", "\n\n").strip()

    def read(self, answers: Values) -> tuple[Values, dict[str, Verdict]]:
        """The values of the steps that are answered in full and can be read; and the verdict on each other step."""
        values: dict[str, Any] = {}
        lacking: dict[str, Verdict] = {}
        for part in self.parts:
            if is_blank(answer := answers.get(part.name)) and part.form != "text":
                begun = any(not is_blank(answers.get(x.name)) for x in self.parts if x.step == part.step)
                half = Verdict("wrong", f"This cannot be checked without {part.label}.")
                lacking.setdefault(part.step, half if begun else BLANK)
                continue
            try:
                values[part.name] = read_form(part.form, answer)
            except InputError as error:
                which = "" if answer is ABSENT else f" for {part.name}"
                lacking[part.step] = Verdict("unreadable", f"The answer{which} could not be read. {error}")
        return {part.name: values[part.name] for part in self.parts if part.step not in lacking}, lacking

    def mark(self, answers: Values) -> Marked:
        """Mark an answer, whatever it holds."""
        values, lacking = self.read(answers)
        names = {part.name: part.step for part in self.parts}
        try:
            judged = {names[name]: step for name, step in self.judge(values)} if values else {}
            found = {label: Step(0, verdict) for label, verdict in lacking.items()}
            found |= {label: step for label, step in judged.items() if lacking.get(label, BLANK).grade != "unreadable"}
            found = {label: found[label] for label in self.steps}
        except Exception as error:  # an answer that no judge foresaw must neither stop the class nor score 0 unseen
            fault = Verdict("unreadable", f"The grader could not mark this answer ({type(error).__name__}: {error}).")
            found = dict.fromkeys(self.steps, Step(0, fault))
        return Marked(tuple(replace(step, label=label, weight=self.steps[label]) for label, step in found.items()))


class FreeText(Question):
    """Even a blank one goes to the instructor, since the answer may stand elsewhere in the notebook."""

    kind, title, model = "text", "In your own words", ""

    def prepare(self) -> tuple[Values, Values]:
        return {}, {}

    def statement(self) -> Iterator[Text | Grid]:
        return iter(())

    def ask(self) -> Iterator[Part]:
        yield Part("text", "your answer, between the triple quotes", "text", "Your answer")

    def judge(self, values: Values) -> Judged:
        yield "text", Step(0, Verdict("unreadable", "The instructor marks this question."))


def same(answer: Any, true: Any) -> bool:
    """Whether a number or a point is the true one, or a rounding of one that has more than three decimals.

    Three decimals may be cut off. Two must be rounded rightly, and so must one, which does for a number from 10 up.
    """
    if isinstance(true, list | tuple):
        return all(map(same, answer, true))
    if answer == true or not all(hasattr(x, "denominator") for x in (answer, true)):
        return bool(answer == true)
    if not 1000 % true.denominator or 10**20 % answer.denominator:
        return False
    places = (1, 2) if abs(true) >= 10 else (2,)
    return bool(abs(answer - true) * 1000 < 1 or any(answer == round(true, k) for k in places))


def say(value: Any) -> str:
    """A number, a point or a name in a sentence."""
    if isinstance(value, list | tuple):
        return f"({', '.join(map(say, value))})"
    if isinstance(value, float):
        return "∞" if value > 0 else "−∞"
    return spell(value) if isinstance(value, Symbolic) or hasattr(value, "denominator") else str(value or "blank")


def flat(rows: Iterable[Iterable[Any]]) -> list[Any]:
    return [entry for row in rows for entry in row]


def zeroed(plan: Iterable[Iterable[Any]]) -> list[list[Any]]:
    """A plan's amounts alone, which do not tell a basic zero from an empty cell."""
    return [[amount or 0 for amount in row] for row in plan]


def tally(names: Sequence[str], answers: Iterable[Any], truths: Iterable[Any], hint: str = "") -> Step:
    """Credit for each number that is right, with the first few that are not."""
    entries = list(zip(names, answers, truths, strict=True))
    off = [f"{name} is {say(true)}, not {say(answer)}." for name, answer, true in entries if not same(answer, true)]
    if not off:
        return Step(1, Verdict("right", "Right."))
    more = [f"{len(off) - 3} more are wrong."] * (len(off) > 4)
    message = " ".join([*(off[:3] if more else off), *more, hint]).strip()
    return Step(1 - ratio(len(off), len(entries)), Verdict("wrong", message))


def scored(verdict: Verdict) -> Step:
    return Step(int(verdict.ok), verdict)


def follow(true: Step, own: Step, basis: str) -> Step:
    """The better of the marks by the true figures and by the student's own earlier ones."""
    if own.credit <= true.credit:
        return true
    if own.credit < 1:
        return replace(own, verdict=replace(own.verdict, message=f"By your own {basis}: {own.verdict.message}"))
    return Step(1, Verdict("right", f"This follows from your own {basis}.", carried=True))


def data_grid(
    caption: str,
    rows: Sequence[str],
    columns: Sequence[str],
    matrix: Sequence[Sequence[Any]],
    side: tuple[str, Sequence[Any]] | None = None,
    foot: tuple[str, Sequence[Any]] | None = None,
) -> Grid:
    """A table of data, with its rim if it has one."""
    body = [[name, *("–" if x is None else say(x) for x in line)] for name, line in zip(rows, matrix, strict=True)]
    for line, amount in zip(body, side[1] if side else (), strict=False):
        line.append(say(amount))
    if foot:
        body.append([foot[0], *map(say, foot[1]), *[""] * bool(side)])
    return Grid(["", *columns, *(side[:1] if side else ())], body, caption)


def problem_grids(problem: Any, criteria: int = 1) -> Iterator[Text | Grid]:
    """A plain problem's tables. They are not yet balanced, since that is for the student to do."""
    for name, matrix in list(problem.criteria.items())[:criteria]:
        rim = ("Supply", problem.supply), ("Demand", problem.demand)
        yield data_grid(f"Unit {name}", problem.sources, problem.destinations, matrix, *rim)
        for what, places in (("storage", problem.sources), ("shortage", problem.destinations)):
            if penalties := getattr(problem, what).get(name):
                yield data_grid("", [f"Unit {what} {name}"], places, [penalties])
        if any(None in row for row in matrix):
            yield Text("A dash is a closed route.")


def blank_sheet(rows: Sequence[str], columns: Sequence[str], caption: str) -> Sheet:
    lines = [[Box("head", name), *[Box("cell")] * len(columns)] for name in rows]
    return Sheet([[Box(), *(Box("head", name) for name in columns)], *lines], caption=caption)
