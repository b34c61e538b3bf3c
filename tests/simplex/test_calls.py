"""The public calls agree: a slip in the arguments is an InputError, and every model changes by the same `but`."""

import numpy as np
import pandas as pd
import pytest

import tutor

SMALL = tutor.Problem([[4, 6], [3, 8]], [30, 20], [25, 25])
CALLS = """Problem TwoStage Multimodal Transshipment Multistage Link Fuzzy Convention start solve optima bottleneck
    primal dual slackness sensitivity frontier frontier_by_stage choose compromise network generate audit
    alpha_slider assign check_form check_start check_working example explore export grade practice save workbench"""


@pytest.mark.parametrize("name", CALLS.split())
def test_an_unknown_keyword_is_named_with_the_known_ones(name):
    with pytest.raises(tutor.InputError, match=r"There is no argument 'maximise'\. Use '"):
        getattr(tutor, name)(maximise=True)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tutor.solve(SMALL, "northwest"), r"too many positional.* Write solve\(problem, start=…"),
        (lambda: tutor.Problem([[1]], [1]), r"'demand'.* Write Problem\(costs, supply, demand, sources=…"),
        (lambda: tutor.working(SMALL, strat="vogel"), "no argument 'strat'.*'start'"),
        (lambda: tutor.solve(SMALL).steps.of(["Loop"]), "no kind of step"),
        (lambda: tutor.solve(SMALL, steps="no"), "steps is 'no'. Write True or False"),
        (lambda: tutor.frontier(tutor.example("omar"), steps="no"), "steps is 'no'"),
        (lambda: tutor.dual(SMALL, symbolic="no"), "symbolic is 'no'"),
        (lambda: SMALL.but(maximize=np.array([True, False])), "Write True or False"),
        (lambda: tutor.solve(tutor.solve(SMALL)), "Pass the problem itself"),
        (lambda: tutor.slackness(tutor.start(SMALL)), "Only an optimal plan"),
        (lambda: tutor.sensitivity(tutor.example("alkhulaifi")), "has several. Pass one stage"),
    ],
)
def test_a_slip_in_a_call_names_its_mend(call, message):
    with pytest.raises(tutor.InputError, match=message):
        call()


def test_a_type_error_from_inside_a_sound_call_is_not_disguised():
    def supply():
        yield len(5)

    with pytest.raises(TypeError, match="has no len"):
        tutor.Problem([[1]], supply(), [1])


@pytest.mark.parametrize("kind", ["transport", "two-stage", "multimodal", "transshipment", "fuzzy"])
def test_new_costs_keep_the_name_of_the_first_criterion(kind):
    problem = tutor.generate(kind, criteria=1)
    timed = problem.but(costs={"time": problem.criteria["cost"]})
    assert problem.but() == problem
    assert timed.but(costs=problem.criteria["cost"]) == timed
    with pytest.raises(tutor.InputError, match="no argument 'cost'"):
        problem.but(cost=[])


def test_one_stage_as_a_data_frame_names_its_places():
    inward = pd.DataFrame([[1, 4]], index=["Farm"], columns=["East", "West"])
    problem = tutor.TwoStage([inward, [[5], [1]]], [10], [8, 6], [9])
    assert (problem.sources, problem.warehouses, problem.destinations) == (("Farm",), ("East", "West"), ("D1",))
