"""The generalized table says what the tableau behind it holds, whatever the totals."""

import re
from contextlib import suppress

import tutor
from tests.two_stage_oracle import tie_heavy_stages
from tutor.show import Grid, Sheet, Text, to_blocks
from tutor.simplex.convention import PRESETS
from tutor.simplex.pivots import loop_cost
from tutor.simplex.starts import METHODS

APPLES = tutor.example("cold-stores")


def parts(step, kind):
    return [block for block in to_blocks(step) if isinstance(block, kind)]


def number(text):
    return int(text.replace("−", "-").strip("()"))


def runs(seeds, closed):
    for seed in seeds:
        options = {"start": list(METHODS)[seed % 4], "convention": list(PRESETS)[seed // 4 % len(PRESETS)]}
        with suppress(tutor.Infeasible):
            yield tutor.solve(tie_heavy_stages(seed, closed=closed), **options)


def test_every_step_shows_every_basic_cell_once():
    unfolded = 0
    for run in runs(range(60), closed=0.3):
        assert str(run.steps) and str(run.problem) and str(run)
        for step in run.steps.of("FirstPlan", "Loop", "Pivot"):
            (sheet,) = parts(step, Sheet)
            drawn = [box.cell for row in sheet.rows for box in row if box.kind == "cell" and box.main]
            assert sorted(drawn) == sorted(step.tableau.amounts)
            if sheet.caption:
                unfolded += 1
                assert not parts(step, Grid)  # half-loops belong to the folded table
    assert unfolded


def test_half_loops_are_closed_loops_with_the_papers_signs():
    seen = 0
    for run in runs(range(120), closed=0):
        for loop in run.steps.of("Loop"):
            if any(map(run.problem.is_fict, loop.corners)):
                seen += 1
                (sheet,), (halves,) = parts(loop, Sheet), parts(loop, Grid)
                assert {row[0] for row in halves.rows} == {"Upper", "Lower"}
                assert sum(number(row[2]) for row in halves.rows) == loop_cost(loop.tableau.table, loop.corners)
                for path in sheet.paths:
                    assert path[0] == path[-1]
                    for (r, c), (s, d) in zip(path, path[1:], strict=False):  # noqa: RUF007
                        assert (r == s) != (c == d)
                        assert {sheet.rows[r][c].sign, sheet.rows[s][d].sign} == {"+", "−"}
    assert seen > 20


def test_the_tests_add_up_and_fail_only_before_the_optimum():
    failed = set()
    for run in runs(range(120), closed=0):
        for step in run.steps.of("Pricing"):
            (tests,) = parts(step, Grid)
            for kind, _, _, there, verdict in (row for row in tests.rows if row[3]):
                left, right = re.split(" [>≤] ", there)
                excess = sum(map(number, left.split(" + "))) - number(right)
                assert verdict == (f"fails by {excess}" if excess > 0 else "holds")
                failed |= {kind} if excess > 0 else set()
            assert all(row[4] == "holds" for row in tests.rows) == (step.entering is None)
    assert failed == {"stage 1", "stage 2", "O_fict", "M_fict", "Dummy"}


def test_a_stages_penalties_stay_off_the_generalized_table():
    assert "Penalty" not in str(tutor.start(APPLES, "vogel"))


def test_a_large_problem_is_summarised():
    problem = tutor.TwoStage([[[1] * 30] * 30] * 2, [1] * 30, [2] * 30, [1] * 30)
    assert [type(block) for block in to_blocks(problem)] == [Text]


def test_names_stay_text():
    problem = APPLES.but(warehouses=["<b>$x$", "O_fict"])
    page = tutor.working(problem, start="northwest")._repr_html_() + problem._repr_html_()
    assert "<b>$x$" not in page
    assert "&lt;b&gt;" in page
