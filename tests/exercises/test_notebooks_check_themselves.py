"""In every exercise notebook a blank does not pass, and in its solutions every answer does."""

from functools import cache
from pathlib import Path

import nbformat
import pytest

from tests.marking.junk import JUNK
from tutor.exercises.exercise import Exercise, Lesson

ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted(path.name for path in (ROOT / "exercises").glob("[0-9][0-9]-*.ipynb"))
each_notebook = pytest.mark.parametrize("name", NOTEBOOKS)


@cache
def run(path):
    """The notebook's exercises after all its cells have run, and the answers that each was given."""
    namespace, given, check = {}, {}, Exercise.check

    def recording(self, *unnamed, **answers):
        given[self.title] = answers
        return check(self, *unnamed, **answers)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Exercise, "check", recording)
        for cell in nbformat.read(ROOT / "exercises" / path, 4).cells:
            if cell.cell_type == "code":
                exec(cell.source, namespace)
    (lesson,) = (value for value in namespace.values() if isinstance(value, Lesson))
    return [(exercise, exercise.outcome, given.get(exercise.title)) for exercise in lesson]


def test_every_module_of_exercises_has_its_notebook():
    modules = sorted(path.stem[-2:] for path in (ROOT / "tutor/exercises").glob("lesson*.py"))
    assert modules == [name[:2] for name in NOTEBOOKS] != []


@each_notebook
def test_a_blank_does_not_pass(name):
    assert len(run(name)) >= 4
    for exercise, outcome, answers in run(name):
        assert outcome is not None and set(answers) == set(exercise.names), exercise
        assert outcome.blank and not outcome.ok, str(outcome)


@each_notebook
def test_each_worked_solution_passes(name):
    for exercise, outcome, _ in run(f"solutions/{name}"):
        assert outcome is not None and outcome.ok, f"{exercise.title}: {outcome}"


@each_notebook
def test_junk_in_any_answer_gets_a_sentence_and_no_pass(name):
    for exercise, _, answers in run(f"solutions/{name}"):
        for key in answers:
            # Only the parts that read this answer, or the slow ones would be judged again and again.
            parts = [part for part in exercise.parts if key in part.names.split()]
            alone = Exercise(exercise.title, parts)
            for junk in JUNK:
                outcome = alone.check(**{k: junk if k == key else answers[k] for k in alone.names})
                assert not outcome.ok and str(outcome), (exercise, key, junk)
