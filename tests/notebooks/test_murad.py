"""The numbers that the notebook on Murad's paper quotes, beyond those of its findings."""

import tutor

MILLS = tutor.example("murad")


def test_phase_2_from_tab_3():
    pivots = tutor.solve(MILLS, start="northwest", then="deterioration", convention="murad").steps.of("Pivot")
    assert [step.tableau.table.objective for step in pivots] == ["cost"] * 9 + ["deterioration"]
    assert [step.tableau.value for step in pivots[-3:]] == [103412, 102914, 23301]
    assert [any(map(MILLS.is_fict, step.loop.corners)) for step in pivots].index(True) == 6


def test_the_first_edge_and_the_ten_further_constraints():
    cheapest, printed = tutor.frontier(MILLS).points[:2]
    assert (printed[0] - cheapest[0], cheapest[1] - printed[1]) == (498, 1494)
    assert [len(tutor.dual(MILLS, form=form).constraints) for form in ("paper", "solved")] == [78, 88]
