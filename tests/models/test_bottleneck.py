"""The two stages against the clock, checked by trying every stage I."""

import random

import pytest

import tutor
from tests.brute import whole_plans
from tutor.show import text


def lasts(times, plan):
    return max((t for rows in zip(times, plan, strict=True) for t, x in zip(*rows, strict=True) if x), default=0)


def least_time(problem):
    totals = []
    for plan in whole_plans(problem):
        rows = zip(problem.costs, problem.supply, plan, strict=True)
        left = [[t for t in times if t is not None] for times, supply, sent in rows if sum(sent) < supply]
        if all(left):
            totals.append(lasts(problem.costs, plan) + max(map(min, left), default=0))
    return min(totals, default=None)


@pytest.mark.parametrize("seed", range(200))
def test_agrees_with_enumeration(seed):
    rng = random.Random(seed)
    m, n = rng.randint(1, 4), rng.randint(1, 3)
    times = [[None if rng.random() < 0.15 else rng.randint(0, 9) for _ in range(n)] for _ in range(m)]
    problem = tutor.Problem(times, rng.choices(range(4), k=m), rng.choices(range(4), k=n))
    if (expected := least_time(problem)) is None:
        with pytest.raises(tutor.Infeasible):
            tutor.bottleneck(problem)
        return
    found = tutor.bottleneck(problem)
    first, second = found.plans
    assert found.value == lasts(times, first) + lasts(times, second) == expected
    assert first in whole_plans(problem)
    assert tuple(sum(a) + sum(b) for a, b in zip(first, second, strict=True)) == problem.supply
    assert f"= {expected}." in text(found, found.steps)


def test_the_fastest_first_stage_is_not_the_best():
    found = tutor.bottleneck(tutor.Problem([[4, 4], [8, 9], [9, 8]], [3, 4, 2], [2, 4]))
    assert [(step.first, step.second) for step in found.steps] == [(8, 8), (9, 4)]
    assert found.times == (9, 4)


def test_bad_input_is_named():
    with pytest.raises(tutor.InputError, match="from S1 to D2 is −1"):
        tutor.bottleneck(tutor.Problem([[1, -1]], [3], [1, 1]))
    with pytest.raises(tutor.InputError, match="times to minimise"):
        tutor.bottleneck(tutor.example("murad"))
    with pytest.raises(tutor.Infeasible, match="no route leaves S2"):
        tutor.bottleneck(tutor.Problem([[1], [None]], [3, 1], [2]))
