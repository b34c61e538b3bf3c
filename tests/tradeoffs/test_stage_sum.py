import pytest

import tutor
from tests.network_oracle import check_plan, highs, random_stages


def test_the_stages_edges_make_the_frontier_that_a_search_of_the_whole_finds():
    longest = 0
    for seed in range(60):
        problem = random_stages(seed, linked=False)
        if highs(problem) is None:
            with pytest.raises(tutor.Infeasible, match=r"Stage \d"):
                tutor.frontier_by_stage(problem)
            continue
        found = tutor.frontier_by_stage(problem)
        assert found.points == list(tutor.frontier(problem, steps=False).points)
        for point, plan in zip(found.points, found.plans, strict=True):
            check_plan(problem, plan, point)
        longest = max(longest, len(found.points))
    assert longest >= 3


def test_stages_that_tie_move_together():
    stage = tutor.example("alkhulaifi-stage-2")
    assert tutor.frontier_by_stage(tutor.Multistage([stage, stage])).points == [(92, 146), (96, 144)]


@pytest.mark.parametrize("changes", [{}, {"links": [], "joined": True}])
def test_only_independent_stages_add_up(changes):
    with pytest.raises(tutor.InputError, match="Only independent stages"):
        tutor.frontier_by_stage(tutor.example("alkhulaifi").but(**changes))
