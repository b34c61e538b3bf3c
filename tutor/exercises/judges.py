"""Judges for the usual kinds of answer: a number, a choice, a plan and a model."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from ..marking import Verdict, check_start, check_working, read_amounts, read_number
from ..marking.answers import read_list, read_word
from ..marking.plans import judge_totals
from ..marking.verdicts import wrong
from ..models.solve import solve
from ..show.words import products
from ..simplex.errors import InputError, listing, quote
from ..simplex.model import Model
from ..simplex.numbers import Cost, Number, Symbolic, spell
from ..simplex.tableau import Table, Tableau
from .exercise import Judge, Part


def number(true: Cost, hint: str, slips: Mapping[Any, str] | None = None) -> Judge:
    """One number. A wrong one gets the sentence of the slip that gives it, or else the hint, but never the answer."""

    def judge(answer: Any) -> Verdict:
        value = read_number(answer)
        if value == true:
            return Verdict("right", f"It is {spell(value)}.")
        return wrong(f"It is not {spell(value)}. {(slips or {}).get(value, hint)}")

    return judge


def choice(true: str, words: Sequence[str], why: str, hint: str) -> Judge:
    """One of some single words, in any case."""

    def judge(answer: Any) -> Verdict:
        word = read_word(answer, [word.lower() for word in words])
        return Verdict("right", why) if word == true.lower() else wrong(hint)

    return judge


def _read_limit(answer: Any) -> Number | None:
    text = str(answer).strip().lower().lstrip("+-−") if isinstance(answer, str) else ""
    endless = text in ("inf", "∞", "none", "no limit") or (isinstance(answer, float) and math.isinf(answer))
    return None if answer is None or endless else read_number(answer, "A limit")


def interval(low: Number | None, high: Number | None, hint: str) -> Judge:
    """A pair (low, high), in which None is "no limit"."""

    def judge(answer: Any) -> Verdict:
        ends = [_read_limit(end) for end in read_list(answer, "A range")]
        if len(ends) != 2:
            raise InputError("Give a range as (low, high), with None where there is no limit.")
        off = [side for side, end, true in zip(("lower", "upper"), ends, (low, high), strict=True) if end != true]
        if off:
            return wrong(f"Look again at the {listing(off)} limit{'s' * (len(off) - 1)}. {hint}")
        start, end = "−∞" if low is None else spell(low), "∞" if high is None else spell(high)
        return Verdict("right", f"It runs from {start} to {end}.")

    return judge


def _written(table: Table, plan: Any) -> tuple[Tableau, Verdict | None]:
    """A student's plan, and what makes it infeasible."""
    written = read_amounts(table, plan)
    fault = judge_totals(table, written)
    if fault is None and (closed := [cell for cell in written.shipped if table.is_closed(cell)]):
        fault = wrong(f"{table.name(closed[0])} is closed, so it can carry nothing.", closed)
    return Tableau(table, written.shipped), fault


def feasible(problem: Model, *, optimal: bool = False, criterion: Any = None) -> Callable[[Any], Verdict]:
    """Any feasible plan, basic or not; or any optimal one."""
    table = problem.table(problem.weights(criterion))

    def judge(plan: Any) -> Verdict:
        own, fault = _written(table, plan)
        if fault is not None:
            return fault
        fact = f"The plan is feasible, with {table.objective} {spell(own.value)}"
        if not optimal or own.value == solve(problem, criterion=criterion).value:
            return Verdict("right", f"{fact}{', and none is better' * optimal}.")
        return wrong(f"{fact}, but there is a better one.")

    return judge


def plan_total(problem: Model) -> Judge:
    """The total of the student's own plan, so that a slip in the plan costs once."""
    table = problem.table()

    def judge(plan: Any, answer: Any) -> Verdict:
        own = _written(table, plan)[0]
        if (value := read_number(answer, "The total")) == own.value:
            return Verdict("right", f"Your plan gives {products(table, own.amounts)} = {spell(value)}.")
        return wrong(f"Your plan gives {products(table, own.amounts)}, which is not {spell(value)}.")

    return judge


def start_parts(problem: Model, method: str) -> list[Part]:
    """A starting plan, `plan`, by any legal choices, and its total, `cost`."""
    return [
        Part("Plan", "plan", lambda plan: check_start(problem, method, plan)),
        Part("Cost", "plan cost", plan_total(problem)),
    ]


def whole_working(problem: Model, start: Any) -> Judge:
    """Every tableau, from a start to the optimum."""
    return lambda tableaux: check_working(problem, tableaux, start=start)


def _order(names: Sequence[str], wanted: Sequence[str]) -> list[int]:
    """Where each wanted line stands: by name if the names are the story's, and otherwise in turn."""
    own, story = ([name.casefold() for name in side] for side in (names, wanted))
    return [own.index(name) for name in story] if sorted(own) == sorted(story) else list(range(len(story)))


def _differences(own: Table, story: Table) -> Iterator[str]:
    if own.maximize != story.maximize:
        yield f"The story asks for the {'most' if story.maximize else 'least'}. Set maximize={story.maximize}."
    if own.shape != story.shape:
        sizes = [f"{m} rows and {n} columns" for m, n in (own.shape, story.shape)]
        yield f"Once balanced, your table has {sizes[0]}, and the story's has {sizes[1]}. Check the places and totals."
        return
    rows, columns = _order(own.rows, story.rows), _order(own.columns, story.columns)
    for names, order, mine, true in (
        (story.rows, rows, own.supply, story.supply),
        (story.columns, columns, own.demand, story.demand),
    ):
        for name, at, amount in zip(names, order, true, strict=True):
            if mine[at] != amount:
                yield f"Your table gives {name} the amount {spell(mine[at])}, and the story does not."
    for i, j in story.cells():
        name, entry = story.name((i, j)), own.cost((rows[i], columns[j]))
        if entry != story.cost((i, j)):
            if story.is_closed((i, j)):
                yield f"{name} cannot be used, but you give it {spell(entry)}. Write None, which no price can match."
            elif isinstance(entry, Symbolic):
                yield f"You close {name}, but the story allows it."
            else:
                yield f"Your {story.objective} for {name} is {spell(entry)}, and the story's is not."


def model(story: Model, hint: str) -> Judge:
    """A problem that reduces to the same table as the story's, so a dummy line may be written in or left out."""

    def judge(answer: Any) -> Verdict:
        if not isinstance(answer, Model):
            raise InputError(f"{quote(answer)} is not a problem. Make one with tutor.{type(story).__name__}(...).")
        if len(answer.criteria) != len(story.criteria):
            return wrong(f"The story counts {listing(story.criteria)}. Give the costs of that, and of nothing else.")
        for own, true in zip(answer.criteria, story.criteria, strict=True):
            tables = answer.table(answer.weights(own)), story.table(story.weights(true))
            if fault := next(_differences(*tables), None):
                return wrong(f"{fault} {hint}")
        best = solve(answer)
        return Verdict("right", f"This is the story's table. Its optimum is {spell(best.value)}.")

    return judge
