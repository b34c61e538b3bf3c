"""The numbers that the notebook on Murad's paper quotes, beyond those of its findings."""

import tutor

MILLS = tutor.example("murad")


def test_phase_2_from_tab_3():
    pivots = tutor.solve(MILLS, start="northwest", then="deterioration", convention="murad").steps.of("Pivot")
    assert [step.tableau.table.objective for step in pivots] == ["cost"] * 9 + ["deterioration"]
    assert [step.tableau.value for step in pivots[-3:]] == [103412, 102914, 23301]
    assert [any(map(MILLS.is_fict, step.loop.corners)) for step in pivots].index(True) == 6


def test_the_other_end_and_the_printed_dual_without_a_maximum():
    assert tutor.solve(MILLS, criterion="deterioration", then="cost").values == (107171, 20430)
    dual = tutor.dual(MILLS, form="paper")
    ray = dict(zip(dual.variables, [-1] * 4 + [1] * 6 + [0] * 15, strict=True))
    assert all(row.lhs.subs(ray) == 0 for row in dual.constraints) and dual.objective.subs(ray) == 21037 - 19027


def test_the_first_edge_and_the_ten_further_constraints():
    cheapest, printed = tutor.frontier(MILLS).points[:2]
    assert (printed[0] - cheapest[0], cheapest[1] - printed[1]) == (498, 1494)
    assert [len(tutor.dual(MILLS, form=form).constraints) for form in ("paper", "solved")] == [78, 88]
