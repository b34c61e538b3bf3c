"""Sentences that must read well whatever the numbers and the names."""

import re

import pytest

import tutor

COSTS = {"cost": [[4, 6], [3, 8]], "carbon": [[1, 2], [5, 1]]}


def flat(thing):
    return " ".join(str(thing).split())


def test_a_weighted_sum_is_parted_from_its_value():
    problem, weights = tutor.Problem(COSTS, [30, 20], [25, 25]), {"cost": 2, "carbon": 1}
    solution = tutor.solve(problem, criterion=weights)
    said = f"2·cost + carbon = {solution.value}"
    assert f"optimal: {said}." in flat(solution) and said in repr(solution)
    assert said in flat(tutor.optima(problem, criterion=weights))
    assert "optimal: cost 230." in flat(tutor.solve(problem))


def test_one_of_anything_is_singular():
    tied = list(tutor.optima(tutor.Problem([[1, 2], [3, 4]], [5, 5], [4, 6])))
    texts = [repr(tied[1]), flat(tutor.working(tutor.Problem([[1]], [0], [0]), start={}))]
    for call in (
        lambda: tutor.Problem([[1]], [1], [1], sources=["A", "B"]),
        lambda: tutor.solve(tutor.Problem(COSTS, [1, 1], [1, 1]), start=[[1], [1]]),
        lambda: tutor.solve(tutor.Problem([[None]], [1], [2])),
        lambda: tutor.solve(tutor.TwoStage([[[None]], [[1]]], [1], [1], [2])),
        lambda: tutor.audit(tutor.example("omar"), plan=[[[0] * 3] * 3]),
    ):
        with pytest.raises((tutor.InputError, tutor.Infeasible)) as caught:
            call()
        texts.append(str(caught.value))
    assert "1 step>" in texts[0] and "needs 1 cell," in texts[1]
    assert [text for text in texts if re.search(r"\b1 (unit|entrie|table|source|row)s", text)] == []


def test_a_frontier_names_each_stage_once():
    apart = tutor.example("alkhulaifi").but(links=[])
    assert "S1¹→H1¹ " in flat(tutor.frontier(apart)) and "(stage" not in flat(tutor.frontier(apart))
    assert "S1→H1 (stage 1)" in flat(tutor.frontier(apart.but(joined=True)))


def test_a_route_between_namesakes_is_listed():
    towns = ["Leeds", "York"]
    problem = tutor.Fuzzy({"cost": [[1, 9], [9, 1]], "time": [[1, 2], [2, 1]]}, [5, 5], [5, 5])
    chosen = tutor.choose(problem.but(sources=towns, destinations=towns), order=["cost"])
    assert "Leeds→Leeds 5" in flat(chosen)


def test_the_ranges_of_a_large_two_stage_problem_are_summarised():
    problem = tutor.TwoStage([[[1]], [[1] * 45]], [45], [45], [1] * 45)
    assert "too many ranges to draw" in flat(tutor.sensitivity(problem))
