"""Judging a model by what it says of each named place and route, in whatever order it lists them."""

from collections.abc import Callable, Mapping
from typing import Any

from ..marking import Verdict
from ..marking.verdicts import wrong
from ..simplex.errors import InputError, listing, quote
from ..simplex.model import Model
from .exercise import Judge

Facts = Mapping[str, Any]  # such as "the supply of Hill" → 30. None is a closed route.


def each(what: str, names: tuple[str, ...], values: tuple[Any, ...]) -> dict[str, Any]:
    return {f"the {what} of {name}": value for name, value in zip(names, values, strict=True)}


def routes(what: str, rows: tuple[str, ...], columns: tuple[str, ...], matrix: Any, by: str = "") -> dict[str, Any]:
    return {f"the {what} of {a}→{b}{by}": matrix[i][j] for i, a in enumerate(rows) for j, b in enumerate(columns)}


def rim(problem: Any) -> dict[str, Any]:
    return each("supply", problem.sources, problem.supply) | each("demand", problem.destinations, problem.demand)


def plain_facts(problem: Any) -> Facts:
    """Of a problem with one table for each criterion, be its amounts crisp or fuzzy."""
    facts = rim(problem)
    for name, matrix in problem.criteria.items():
        facts |= routes(name, problem.sources, problem.destinations, matrix)
    return facts


def same_story(story: Model, facts: Callable[[Any], Facts], hints: Mapping[str, str]) -> Judge:
    """A model of the story's kind, with the story's names, of which every fact is the story's.

    `hints` holds a sentence for some kinds of fact, such as "cost".
    """
    kind, true = type(story), facts(story)

    def judge(answer: Any) -> Verdict:
        if not isinstance(answer, kind):
            raise InputError(f"{quote(answer)} is not the kind of problem asked for. Use tutor.{kind.__name__}(...).")
        own = {fact.casefold(): value for fact, value in facts(answer).items()}
        if missing := [fact for fact in true if fact.casefold() not in own]:
            return wrong(f"Your model does not give {missing[0]}. Use the names that the story uses.")
        for fact, value in true.items():
            if (given := own[fact.casefold()]) != value:
                hint = hints.get(fact.split()[1], "Compare it with the story.")
                if value is None:
                    return wrong(f"You give {fact}, but the story rules that way out. Write None for a closed route.")
                if given is None:
                    return wrong(f"You give None for {fact}, but the story allows that way. {hint}")
                return wrong(f"Look again at {fact}. {hint}")
        if len(own) > len(true):
            counted = listing(story.criteria)
            return wrong(f"Your model has more in it than the story. Give only the story's places, and its {counted}.")
        return Verdict("right", "This is the story's problem.")

    return judge
