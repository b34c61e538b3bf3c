import re
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import tutor
from tests.brute import is_spanning_tree
from tests.two_stage_oracle import highs_stages, tie_heavy_stages, worth
from tutor.simplex.convention import PRESETS
from tutor.simplex.starts import METHODS

COSTS = [[[1, 4], [3, 2]], [[5, 2, 3], [1, 6, 2]]]
SMALL = tutor.TwoStage(COSTS, [10, 8], [12, 9], [5, 6, 4])


def order_of_totals(problem):
    return tuple(sorted(set(problem.totals)).index(total) for total in problem.totals)


def test_every_order_of_the_totals_agrees_with_highs():
    orders, infeasible = set(), 0
    for seed in range(300):
        problem, method = tie_heavy_stages(seed), list(METHODS)[seed % 4]
        convention, expected = list(PRESETS)[seed // 4 % len(PRESETS)], highs_stages(problem)
        if expected is None:
            infeasible += 1
            with pytest.raises(tutor.Infeasible) as error:
                tutor.solve(problem, start=method, convention=convention)
            # The message is a proof: what must move exceeds all that its named limits allow.
            need, _, limits = str(error.value).partition(", but ")
            must = re.search(r"(\d+) must leave|is (\d+)$", need)
            assert int(must[1] or must[2]) > sum(map(int, re.findall(r" of (\d+)", limits))), seed
            continue
        solution = tutor.solve(problem, start=method, convention=convention)
        assert solution.value == pytest.approx(expected), seed
        assert worth(problem, solution.plan) == (solution.value,)
        supply, _, demand = problem.totals
        assert sum(solution.left_over.values()) == supply - problem.shipped
        assert sum(solution.unmet.values()) == demand - problem.shipped
        rim = problem.supply + problem.capacity + problem.capacity + problem.demand
        assert sum(x * y for x, y in zip(rim, solution.u + solution.v, strict=True)) == solution.value, seed
        assert tutor.solve(problem, start=solution.plan).value == solution.value
        orders.add(order_of_totals(problem))
    assert len(orders) == 13
    assert infeasible > 20


@pytest.mark.parametrize("method", METHODS)
def test_a_start_is_feasible_and_basic_whatever_the_totals(method):
    for seed in range(120):
        problem = tie_heavy_stages(seed, closed=0)
        start = tutor.start(problem, method, convention=list(PRESETS)[seed % len(PRESETS)])
        assert worth(problem, start.plan) == (start.value,), seed
        assert is_spanning_tree(start.tableau.amounts, start.tableau.table.shape)


@pytest.mark.parametrize(("supply", "stages"), [([10, 8], [2, 1]), ([5, 5], [1, 2])])
def test_stage_2_is_filled_first_unless_supply_is_the_least_total(supply, stages):
    assert [step.stage for step in tutor.start(SMALL.but(supply=supply)).steps.of("StageStart")] == stages


def test_a_plan_is_taken_as_matrices_by_name_or_from_an_earlier_result():
    plan = [[[10, 0], [0, 5]], [[0, 6, 4], [5, 0, 0]]]
    named = {("S1", "W1"): 10, ("S2", "W2"): 5, ("W1", "D2"): 6, ("W1", "D3"): 4, ("W2", "D1"): 5}
    for given in (plan, named, [np.array(stage) for stage in plan], tutor.solve(SMALL, start=plan).steps[-1].tableau):
        first = tutor.solve(SMALL, start=given).steps.of("FirstPlan")[0].tableau
        assert worth(SMALL, SMALL.read(SMALL.reduction.ship(first.amounts, [(1,)]))) == (first.value,)
        assert first.value == 49


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        ([[[10, 0], [0, 5]], [[0, 6, 3], [5, 0, 1]]], "W1 receives 10 but sends 9"),
        ([[[10, 0], [5, 0]], [[5, 6, 4], [0, 0, 0]]], "W1 handles 15, but its capacity is 12"),
        ([[[9, 0], [0, 5]], [[0, 5, 4], [5, 0, 0]]], "ships 14, but every plan ships 15"),
        ([[[11, 0], [0, 4]], [[1, 6, 4], [4, 0, 0]]], "S1 sends 11"),
        ([[[10, 0], [0, 5]], [[0, 7, 3], [5, 0, 0]]], "D2 gets 7"),
        ([[[-1, 0], [0, 5]], [[0, 7, 3], [5, 0, 0]]], "Write 0 or more"),
        ([[10, 0], [0, 5]], "must be two tables"),
        ({("S1", "Paris"): 3}, "is not a cell"),
    ],
)
def test_a_faulty_plan_is_told_why(plan, words):
    with pytest.raises(tutor.InputError, match=words):
        tutor.solve(SMALL, start=plan)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"costs": COSTS[0]}, "must be two tables"),
        ({"costs": [COSTS[0]]}, "must be two tables"),
        ({"costs": 5}, "must be a list"),
        ({"costs": [COSTS[0], COSTS[1][:1]]}, "stage 2 cost table has 1 row, but needs 2"),
        ({"costs": COSTS[::-1]}, "stage 1 cost table has 3 entries, but needs 2"),
        ({"capacity": [12, -1]}, "capacity of W2 is −1"),
        ({"warehouses": ["S1", "B"]}, "a warehouse and of a source"),
        ({"colour": 1}, "no argument 'colour'"),
    ],
)
def test_bad_input_is_named(changes, words):
    with pytest.raises(tutor.InputError, match=words):
        SMALL.but(**changes)


def test_infeasible_names_the_narrow_warehouse():
    problem = SMALL.but(costs=[COSTS[0], [[None, None, 3], [1, 6, 2]]])
    with pytest.raises(tutor.Infeasible, match=r"demand at D1 and D2 is 11, .* through W2, with a capacity of 9"):
        tutor.solve(problem)


def test_data_frames_carry_their_names_and_fractions_stay_exact():
    first = pd.DataFrame([[0.5, 1]], index=["Farm"], columns=["Mill", "Silo"])
    second = pd.DataFrame([[1], [2]], index=["Silo", "Mill"], columns=["Town"])
    solution = tutor.solve(tutor.TwoStage([first, second], [3], [2, "1/3"], [1]))
    assert solution.problem.warehouses == ("Mill", "Silo")
    assert solution.value == Fraction(1, 3) * 2 + Fraction(2, 3) * Fraction(5, 2)
