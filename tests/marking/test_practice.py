"""A practice session: drills, hints, undo, the summary, and whatever may be typed."""

import random
from fractions import Fraction
from itertools import pairwise

import pytest

import tutor
from tests.marking import paper
from tests.marking.junk import JUNK
from tests.oracle import highs, tie_heavy
from tutor.marking import Practice
from tutor.marking.practice.session import DRILLS
from tutor.show import html

BAKERIES = tutor.example("bakeries")
SMALL = tutor.Problem([[4, 6], [3, 8]], [30, 20], [25, 25])
DEGENERATE = tutor.Problem([[8, 5, 14], [1, 11, 6], [13, 2, 2]], [75, 20, 10], [20, 55, 30])


def two_criteria(seed):
    return paper.plain(seed).but(costs={"cost": paper.plain(seed).costs, "time": paper.plain(seed + 99).costs})


def questions(session):
    """Each question in turn, answered by the tutor."""
    for _ in range(600):
        if session.done:
            return
        asked = session.question
        yield asked
        assert session.step().question is not asked, "the tutor's own answer was refused"
    raise AssertionError("the session does not end")


def ending(session):
    """The last tableau's amounts."""
    boxes = (box for row in session.figures()[-3].rows for box in row)
    return {box.cell: Fraction(box.main) for box in boxes if box.cell and box.main}


@pytest.mark.parametrize("drill", DRILLS)
def test_a_drill_asks_its_own_skills_and_no_others(drill):
    asked = set()
    for problem, start in ((two_criteria(1), "vogel"), (two_criteria(2), "northwest")):
        session = Practice(problem, start=start, drill=drill)
        asked |= {question.skill for question in questions(session)}
        assert "Finished" in str(session)
    assert asked == set(DRILLS[drill])


def test_steps_done_for_you_reach_the_optimum_of_any_problem():
    for seed in range(60):
        problem, rng = tie_heavy(seed, most=4), random.Random(seed)
        book = rng.choice([None, "taha", "edexcel", "epsilon", {"maximizing": "reverse"}, {"dummy": "last"}])
        session = Practice(problem, start=rng.choice(["northwest", "least-cost", "vogel", "russell"]), convention=book)
        assert all(question.hints and question.figures() for question in questions(session))
        best = highs(problem)
        said = "No plan exists" if best is None else f"optimal: z1 {round(best)}.".replace("-", "−")
        assert said in " ".join(str(session).split()), seed


def test_a_legal_move_is_called_that_and_the_work_goes_on_from_it():
    session = Practice(BAKERIES, start="northwest", drill="pivot")
    reduced = paper.changes(BAKERIES.costs, session.question.marks.amounts)
    cell = max((cell for cell in reduced if reduced[cell] < 0), key=reduced.get)
    assert session.answer(*paper.named(cell)).verdict.grade == "legal"
    assert "Legal, but not the rule's" in str(session) and session.question.marks.loop == (cell,)
    list(questions(session))
    assert sum(BAKERIES.costs[i][j] * x for (i, j), x in ending(session).items()) == highs(BAKERIES)


def test_the_students_own_potentials_and_sign_are_carried_on():
    session = Practice(SMALL, start="northwest", drill="improve")
    assert session.answer([10, 12], [-6, -4]).verdict.ok
    assert session.question.marks.margins[0].values["row", 0] == "10"
    assert session.answer(3).verdict.ok  # u + v − c
    assert "u + v − c" in session.question.prompt and "most positive" in session.answer(2, 1).verdict.message


def test_the_zero_drill_leaves_the_zeros_to_the_student():
    session = Practice(DEGENERATE, start="northwest", drill="zero")
    assert session.answer("enough").verdict.mistake.name == "too-few-cells"
    assert session.answer(3, 1).verdict.ok
    assert session.answer("not enough").verdict.grade == "unreadable"
    assert session.answer("There are enough").done and ending(session)[2, 0] == 0


@pytest.mark.parametrize("claim", ["not optimal", "Not optimal", "it isn't optimal"])
def test_a_denial_is_not_read_as_a_claim(claim):
    session = Practice(SMALL, start=[[5, 25], [20, 0]], drill="entering")
    assert not session.answer(claim).done and session.answer("This is optimal").done


@pytest.mark.parametrize("balanced", ["surplus", "shortage", True])
def test_the_generalized_table_shows_every_place_that_is_asked_for(balanced):
    for seed in range(4):
        problem = tutor.generate("two-stage", seed=seed, balanced=balanced, start="northwest", pivots=(1, 3))
        session = Practice(problem, start="northwest")
        for question in questions(session):
            shown = {place for row in question.figures()[0].rows for box in row for place in (box.cell, box.line)}
            assert {blank.place for blank in question.blanks} <= shown | {None}
            if question.picks_cell and not isinstance(question.answer, str):
                cells = question.answer if question.skill == "loop" else [question.answer]
                assert {(question.table.rows.index(i), question.table.columns.index(j)) for i, j in cells} <= shown
        assert f"optimal: cost {tutor.solve(problem).value}." in str(session)


def test_the_generalized_table_is_spoken_of_as_it_is_drawn():
    stores = tutor.example("cold-stores")
    session = Practice(stores, start="northwest", drill="reduced-costs")
    assert "West→Ely you have 6, but c − v′ − w = 2 − 1 − 7" in session.answer(8, 5, -4, 2, 6).verdict.message
    session = Practice(stores, start="northwest", drill="loop")
    assert "From West→Ely, go along its column" in session.question.hints[1]
    assert "along its column, so leave it along its row" in str(session.answer("West→Rye").answer("West→West"))
    plan = [[[55, 0], [0, 15]], [[20, 5, 30], [0, 15, 0]]]
    session = Practice(stores, start=plan, drill=["entering", "loop"]).answer("Hill→M_fict")
    session.answer("Vale→M_fict").answer("Vale→West").answer("West→West").answer("West→Ely").answer("East→Ely")
    assert "from one stage, so leave it by the other" in str(session.answer("East→East").answer("East→Bath"))


def test_any_multiple_of_the_weights_that_tie_two_points_is_right():
    for seed in range(6):
        session = Practice(two_criteria(seed), drill="weights")
        while not session.done:
            grid = session.question.beside()[0]
            p, q = ([int(x) for x in grid.rows[k][1:]] for k in grid.tones)
            a, b = abs(p[1] - q[1]), abs(p[0] - q[0])
            assert not session.answer(a + 1, b).verdict.ok
            assert session.answer(f"{a}/7", f"{b}/7").verdict.grade == "right"
        grid = next(block for block in session.figures() if hasattr(block, "rows"))
        found = [tuple(map(int, row[1:])) for row in grid.rows]
        assert found == list(tutor.frontier(session.problem, method="sweep").points)


def test_a_point_keeps_the_name_that_the_search_gave_it():
    session = Practice(tutor.example("quarries"), drill="weights")
    assert session.question.prompt.endswith("between Z⁽¹⁾ and Z⁽²⁾?")
    *_, last = questions(session)
    assert "Z⁽⁴⁾ and Z⁽³⁾" in last.prompt and ["Z⁽²⁾", "81", "72"] in last.beside()[0].rows
    assert sorted(session.figures()[1].rows) == sorted(last.beside()[0].rows)
    agreeing = SMALL.but(costs={"cost": SMALL.costs, "time": SMALL.costs})
    assert Practice(agreeing, drill="weights").figures()[-1].rows == [["Z⁽¹⁾", "230", "230"]]


def test_the_end_of_the_sweep_is_no_breakpoint():
    session = Practice(tutor.example("flowers"), drill="breakpoint").step().step().step()
    assert session.answer(0).verdict.mistake is None
    assert "still optimal past" in session.answer(0.999).verdict.message
    assert "where the sweep ends" in session.answer(1).verdict.message


def test_the_breakpoints_include_every_tie_between_neighbouring_points():
    for problem in [*map(two_criteria, range(4)), tutor.example("omar")]:
        points = tutor.frontier(problem, method="aneja-nair").points
        ties = {Fraction(q[0] - p[0], q[0] - p[0] + p[1] - q[1]) for p, q in pairwise(points)}
        session, accepted = Practice(problem, drill="breakpoint"), []
        while not session.done:
            accepted.append(lam := session.question.answer)
            assert not session.answer(lam - Fraction(1, 1000)).verdict.ok
            assert session.answer(str(lam)).verdict.ok
        assert ties <= set(accepted) and accepted == sorted(accepted) and accepted[-1] == 1


def test_undo_retraces_every_move():
    session = Practice(DEGENERATE, start="least-cost")
    trail = [html(*question.figures()) + question.prompt for question in questions(session)]
    for seen in reversed(trail):
        question = session.undo().question
        assert html(*question.figures()) + question.prompt == seen
    assert not session.can_undo and "no move to undo" in str(session.undo())


def test_hints_grow_to_the_worked_step_and_change_nothing():
    session = Practice(SMALL, start="northwest", drill="theta")
    question = session.question
    assert "20" not in session.hint().hints[0]
    for _ in range(5):
        session.hint()
    assert session.question is question and len(set(session.hints)) == 3 and "θ = 20" in session.hints[-1]
    assert session.answer(20).hints == []


def test_the_summary_counts_what_happened_even_after_an_undo():
    session = Practice(SMALL, start="northwest", drill=["theta", "leaving"])
    session.answer(25).answer(25).answer("what?").hint().answer(20).undo().answer(20).step()
    assert "1 move, 2 mistakes, 1 hint and 1 step done for you." in str(session)
    assert "θ taken as the largest amount" in str(session) and "03-stepping-stones-and-modi.ipynb" in html(session)
    assert "finished" in session.answer(1).remark and session.step().hint().done


@pytest.mark.parametrize("text", ["7/2", "3.5", "3,5", " 7 / 2 ", "+3.50", 3.5, Fraction(7, 2)])
def test_one_number_has_many_spellings(text):
    problem = tutor.Problem([[0, 0], ["7/2", 0]], [5, "7/2"], [4, "9/2"])
    assert Practice(problem, start="northwest", drill="reduced-costs").answer(text).verdict.ok
    assert Practice(problem.but(costs=[[4, 6], [3, 8]]), start="northwest", drill="theta").answer(text).verdict.ok


def test_junk_gets_a_sentence_and_loses_nothing():
    sessions = [Practice(DEGENERATE, start=start) for start in ("vogel", "northwest")]
    sessions += [Practice(two_criteria(1), drill=drill) for drill in ("weights", "breakpoint")]
    met = set()
    for session in sessions:
        for question in questions(session):
            if (kind := (question.skill, question.picks_cell, *question.words)) not in met:
                met.add(kind)
                for junk in JUNK:
                    verdict = session.answer(junk).verdict
                    assert not verdict.ok and verdict.message.endswith(".") and len(verdict.message) < 600, junk
                    assert session.question is question
    assert {skill for skill, *_ in met} == {skill for skills in DRILLS.values() for skill in skills}


def test_names_stay_text_and_may_hold_any_separator():
    problem = SMALL.but(sources=["<b>a, b</b>", "2"], destinations=["x to y", "1"])
    session = Practice(problem, start="northwest")
    assert all("<b>a" not in html(session) for _ in questions(session))
    assert Practice(problem, start="northwest", drill="entering").answer("2 to x to y").verdict.ok


@pytest.mark.parametrize(
    ("problem", "options", "says"),
    [
        ([[1]], {}, "not a problem"),
        (SMALL, {"drill": "thetas"}, "no drill"),
        (SMALL, {"drill": []}, "no drill"),
        (SMALL, {"drill": ["weights", "theta"]}, "Choose one alone"),
        (SMALL, {"drill": "weights"}, "criteri"),
        (SMALL, {"drill": "breakpoint"}, "criteri"),
        (SMALL, {"start": "nw"}, "no starting method"),
        (SMALL, {"start": [[1, 1], [1, 1]]}, "supply is 30"),
        (SMALL, {"convention": "mine"}, "no convention"),
        (tutor.Problem([[1] * 21] * 21, [1] * 21, [1] * 21), {}, "too large"),
        (tutor.example("alkhulaifi"), {}, "stage"),
    ],
)
def test_a_bad_request_says_what_to_mend(problem, options, says):
    with pytest.raises(tutor.InputError, match=says):
        Practice(problem, **options)


def test_a_drill_with_nothing_to_ask_says_so():
    assert "no question to ask" in str(Practice(SMALL, start="vogel", drill="theta"))
