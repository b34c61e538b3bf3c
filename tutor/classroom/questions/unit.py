"""What every kind of question is: a statement, the parts of an answer, a key, and a way to mark."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, ClassVar

from ...marking.rules import Rules
from ...marking.verdicts import Verdict
from ...show import Block, Grid, Row, Sheet, Text, describe
from ...show.blocks import Tone
from ...simplex.errors import InputError
from ...simplex.numbers import Number, Symbolic, ratio, spell
from ...simplex.shown import Shown
from ...simplex.tableau import Matrix
from ..answers import is_blank
from ..forms import Part, lay_out, read_form

Values = Mapping[str, Any]  # part → answer
BLANK = Verdict("wrong", "Not answered.")


@dataclass(frozen=True)
class Step:
    """The mark for one step, with the student's own tableaux."""

    credit: Number  # from 0 to 1
    verdict: Verdict
    sheets: Sequence[Sheet] = ()
    label: str = ""
    weight: Number = 0  # its share of the question


@dataclass(frozen=True)
class Marked(Shown):
    """A marked answer."""

    steps: tuple[Step, ...]

    @property
    def share(self) -> Number:
        """The part of the question's points that was earned."""
        return sum(step.weight * step.credit for step in self.steps)

    @property
    def ok(self) -> bool:
        return self.share == 1

    @property
    def blank(self) -> bool:
        return all(step.verdict is BLANK for step in self.steps)

    @property
    def unread(self) -> list[Step]:
        """The steps that a person must mark."""
        return [step for step in self.steps if step.verdict.grade == "unreadable"]


@dataclass(frozen=True)
class Question(Shown, ABC):
    """One student's question. Its fields are all that is stored, and marking depends on nothing else."""

    kind: ClassVar[str]
    title: ClassVar[str]
    models: ClassVar[tuple[str, ...]] = ("transport",)  # the kinds of problem that it can be asked of
    options: ClassVar[Mapping[str, Any]] = {}  # what a spec may set, with the defaults
    wishes: ClassVar[Mapping[str, Any]] = {}  # asked of the generator, so that all variants are equally hard

    problem: Any
    given: Mapping[str, Any]  # the options, and whatever else the statement gives
    convention: Any = None
    key: Values = field(default_factory=dict)

    @cached_property
    def rules(self) -> Rules:
        return Rules.named(self.convention)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        return tuple(self.ask())

    @abstractmethod
    def prepare(self) -> tuple[Values, Values]:
        """Work the question: what the statement gives besides the options, and the key."""

    def fits(self, wishes: Mapping[str, Any]) -> bool:
        """Whether a generated problem makes as good a question as the others."""
        return True

    @abstractmethod
    def statement(self) -> Iterator[Block]: ...

    @abstractmethod
    def ask(self) -> Iterator[Part]: ...

    @abstractmethod
    def judge(self, values: Values) -> Iterator[tuple[str, Step]]:
        """Mark the parts that were answered and could be read. A step is named by any one of its parts."""

    def working(self) -> Sequence[Any]:
        """The records that show how the key is found."""
        return ()

    def code(self, prefix: str = "", *, filled: bool = False) -> str:
        """The cell that holds the answer."""
        lines = (lay_out(part, prefix + part.name, self.key.get(part.name) if filled else None) for part in self.parts)
        return "\n".join(f"\n{text}\n" if "\n" in text else text for text in lines).replace("\n\n\n", "\n\n").strip()

    def mark(self, answers: Values) -> Marked:
        """Mark an answer, whatever it holds."""
        values, lacking = {}, {}
        for part in self.parts:
            try:
                if is_blank(answer := answers.get(part.name)):
                    lacking.setdefault(part.step, BLANK)
                else:
                    values[part.name] = read_form(part.form, answer)
            except InputError as error:
                lacking[part.step] = Verdict("unreadable", f"The answer for {part.name} could not be read. {error}")
        names = {part.name: part.step for part in self.parts}
        judged = {names[name]: step for name, step in self.judge(values)} if values else {}
        whole, steps = sum(part.weight for part in self.parts), []
        for label in dict.fromkeys(names.values()):
            step = Step(0, lacking[label]) if label in lacking else judged[label]
            weight = ratio(sum(part.weight for part in self.parts if part.step == label), whole)
            steps.append(replace(step, label=label, weight=weight))
        return Marked(tuple(steps))


def same(answer: Any, true: Any) -> bool:
    """Whether a number is the true one, or a rounding of it to three decimals or more where it has no end."""
    if answer == true or not all(hasattr(x, "denominator") for x in (answer, true)):
        return bool(answer == true)
    return bool(10**12 % true.denominator and not 10**20 % answer.denominator and abs(answer - true) * 2000 <= 1)


def say(value: Any) -> str:
    """A number or a point in a sentence."""
    if isinstance(value, list | tuple):
        return f"({', '.join(map(say, value))})"
    if isinstance(value, float):
        return "∞" if value > 0 else "−∞"
    return spell(value) if isinstance(value, Symbolic) or hasattr(value, "denominator") else str(value or "nothing")


def tally(names: Sequence[str], answers: Iterable[Any], truths: Iterable[Any], hint: str = "") -> Step:
    """Credit for each number that is right, with the first few that are not."""
    entries = list(zip(names, answers, truths, strict=True))
    off = [f"{name} is {say(true)}, not {say(answer)}." for name, answer, true in entries if not same(answer, true)]
    if not off:
        return Step(1, Verdict("right", "Right."))
    more = [f"{len(off) - 3} more are wrong."] * (len(off) > 4)
    message = " ".join([*(off[:3] if more else off), *more, hint]).strip()
    return Step(1 - ratio(len(off), len(entries)), Verdict("wrong", message))


def carried(step: Step, basis: str) -> Step:
    """A step that is right only on the student's own earlier slip."""
    return replace(step, verdict=Verdict("right", f"This follows from your own {basis}.", carried=True))


def data_grid(
    caption: str,
    rows: Sequence[str],
    columns: Sequence[str],
    matrix: Matrix,
    side: tuple[str, Sequence[Any]] | None = None,
    foot: tuple[str, Sequence[Any]] | None = None,
) -> Grid:
    """A table of data with its rim. It is not yet balanced, since that is for the student to do."""
    body = [[name, *("–" if x is None else say(x) for x in line)] for name, line in zip(rows, matrix, strict=True)]
    for line, amount in zip(body, side[1] if side else (), strict=False):
        line.append(say(amount))
    if foot:
        body.append([foot[0], *map(say, foot[1]), *[""] * bool(side)])
    return Grid(["", *columns, *(side[:1] if side else ())], body, caption)


def problem_grids(problem: Any, criteria: int = 1) -> Iterator[Block]:
    """A plain problem's tables."""
    for name, matrix in list(problem.criteria.items())[:criteria]:
        rim = ("Supply", problem.supply), ("Demand", problem.demand)
        yield data_grid(f"Unit {name}", problem.sources, problem.destinations, matrix, *rim)
        for what, places in (("storage", problem.sources), ("shortage", problem.destinations)):
            if penalties := getattr(problem, what, {}).get(name):
                yield data_grid("", [f"Unit {what} {name}"], places, [penalties])
        if any(None in row for row in matrix):
            yield Text("A dash is a closed route: give it the cost M.")


def marks_of(marked: Marked, points: Number | None = None) -> Iterator[Block]:
    """Each step with its verdict, and then the student's own tableaux."""
    rows, tones = [], dict[Any, Tone]()
    for k, step in enumerate(marked.steps):
        unread = step.verdict.grade == "unreadable"
        sign = "?" if unread else "✓" if step.credit == 1 else "½" if step.credit else "✗"
        name = f"{step.verdict.mistake.title}. " if step.verdict.mistake else ""
        worth = [] if points is None else [f"{float(step.weight * points * x):.3g}" for x in (step.credit, 1)]
        rows.append([step.label, f"{sign.replace('½', '◐')} {' of '.join(worth)}".strip(), name + step.verdict.message])
        tones[k, 1] = "chosen" if unread else "good" if step.credit == 1 else "tied" if step.credit else "bad"
    yield Grid(["Step", "Mark", "Why"], rows, tones=tones)
    if sheets := [sheet for step in marked.steps for sheet in step.sheets]:
        yield Row(sheets)


describe.register(Marked, marks_of)
describe.register(Question, lambda question: question.statement())
