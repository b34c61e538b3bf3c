"""The audit's answers against enumeration, and each "no" against its own proof."""

import random
from fractions import Fraction

import pytest

import tutor
from tests.brute import dominates, whole_plans, worth
from tests.network_oracle import check_plan, random_network, random_stages
from tests.oracle import tie_heavy
from tests.two_stage_oracle import tie_heavy_stages
from tutor.papers.checks import Improvement
from tutor.show import html, text

PLAIN = tutor.Problem([[4, 6], [3, None]], [30, 20], [25, 25])


def answers(audit):
    return {check.question: check.ok for check in audit.checks}


@pytest.mark.parametrize("seed", range(100))
def test_a_plan_is_optimal_or_has_an_improving_loop(seed):
    problem, rng = tie_heavy(seed, most=4 - seed % 2), random.Random(seed)
    plans = whole_plans(problem)
    for plan in rng.sample(plans, min(3, len(plans))):
        (value,), sense = worth(problem, plan), problem.sense
        best = all(sense * worth(problem, other)[0] >= sense * value for other in plans)
        found = tutor.audit(problem, plan=plan, value=value)
        assert answers(found) == {"feasible": True, "adds up": True, "optimal": best} and bool(found) == best
        if not best:
            loop = found.failed[0].proof
            assert loop.after.plan in plans and sense * loop.change < 0 < loop.theta
            assert worth(problem, loop.after.plan) == (value + loop.change * loop.theta,)
            assert "Shifting θ" in " ".join(text(found).split())
        assert not answers(tutor.audit(problem, plan=plan, value=value + 1))["adds up"]
        spoilt = [list(row) for row in plan]
        spoilt[rng.randrange(len(plan))][rng.randrange(len(plan[0]))] += rng.choice([-1, 1])
        assert answers(tutor.audit(problem, plan=spoilt)) == {"feasible": False}


@pytest.mark.parametrize("seed", range(60))
def test_a_point_is_efficient_dominated_or_out_of_reach(seed):
    problem, rng = tie_heavy(seed, criteria=2 + seed % 2, most=3, closed=0), random.Random(seed)
    plans, sense = whole_plans(problem), problem.sense
    points = {worth(problem, plan) for plan in plans}
    for start in rng.sample(sorted(points), min(2, len(points))):
        for point in (start, tuple(x + rng.randint(-1, 1) for x in start)):
            (check,) = tutor.audit(problem, value=point, integer=True).checks
            if any(dominates(other, point, sense) for other in points):
                assert (check.question, check.ok) == ("efficient", False)
                assert check.proof.plan in plans and dominates(worth(problem, check.proof.plan), point, sense)
            else:
                assert (check.question, check.ok) == (("efficient", True) if point in points else ("attainable", False))
            (check,) = tutor.audit(problem, value=point).checks
            if check.question == "attainable":  # the proof is a weighting by which the point beats every plan
                weights = check.proof.weights
                scores = [sense * sum(w * x for w, x in zip(weights, p, strict=True)) for p in (point, *points)]
                assert min(weights) >= 0 and scores[0] < min(scores[1:])
            else:
                problem.place(problem.table(), check.proof.plan)
                rival = worth(problem, check.proof.plan)
                assert rival == point if check.ok else dominates(rival, point, sense)
                assert not any(dominates(other, rival, sense) for other in points)


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("make", [random_network, random_stages, lambda seed: tie_heavy_stages(seed, criteria=2)])
def test_other_kinds_get_the_same_proofs(make, seed):
    problem = make(seed)
    first, second = problem.criteria
    try:
        best, other = (tutor.solve(problem, criterion=name, steps=False) for name in (first, second))
    except tutor.Infeasible:
        return
    assert tutor.audit(problem, plan=best.plan, value=best.value).ok
    found = tutor.audit(problem, plan=other.plan, value=other.values, criterion=first)
    assert answers(found) == {"feasible": True, "adds up": True, "optimal": other.values[0] == best.value}
    for check in found.failed:
        better = check.proof.after if isinstance(check.proof, Improvement) else check.proof
        assert better.values[0] < other.values[0] and text(found)
        assert answers(tutor.audit(problem, plan=better.plan, value=better.values))["adds up"]
        if problem.kind != "two-stage":
            check_plan(problem, better.plan, better.values)


@pytest.mark.parametrize("name", ["omar", "murad", "alkhulaifi", "ritha-stage-1", "ritha"])
def test_a_list_that_lacks_a_corner_is_given_its_plan(name):
    problem = tutor.example(name)
    points = list(tutor.frontier(problem, steps=False).points)
    missing = points.pop(1)
    found = tutor.audit(problem, points=points)
    ((plan,),) = (check.proof for check in found.failed)
    assert plan.values == missing and tutor.audit(problem, plan=plan.plan, value=missing).ok
    assert "lacks the extreme point" in html(found)
    assert tutor.audit(problem, points=[missing, *points]).ok


def test_a_loop_may_change_the_mode_of_one_route():
    problem = tutor.example("flowers")
    found = tutor.audit(problem, plan=tutor.solve(problem, criterion="time").plan, criterion="cost")
    loop = found.failed[0].proof
    assert loop.after.values[0] < loop.before.values[0] and "by air" in text(found)
    assert answers(tutor.audit(problem, plan=loop.after.plan))["feasible"]


def test_a_parametric_plan_must_keep_inside_the_cuts():
    free = tutor.Fuzzy([[4, 6]], [(2, 4, 6)], [(1, 2, 3), 2]).parametric
    assert tutor.audit(free, plan=[[1.5, 2]], value=18).ok
    assert tutor.audit(free, plan=[[2, 2]]).failed[0].proof.plan == [[Fraction(3, 2), 2]]
    assert "outside its cut [1.5, 2.5]" in tutor.audit(free, plan=[[3, 2]]).failed[0].reason


@pytest.mark.parametrize(
    ("claim", "question", "reason"),
    [
        ({"plan": [[5, 25], [21, 0]]}, "feasible", "S2 sends 21, but its supply is 20."),
        ({"plan": [[25, 5], [0, 20]]}, "feasible", "20 on S2→D2, which is closed."),
        ({"plan": {("S1", "D1"): -1}}, "feasible", "S1→D1 is −1, which is negative."),
        ({"plan": [[4.5, 25], [20.5, 0]], "integer": True}, "feasible", "4.5: not whole."),
        ({"plan": {("S1", "D1"): 5, ("S1", "D2"): 25, ("S2", "D1"): 20}, "value": 220}, "adds up", "230, not 220."),
        ({"value": 229}, "attainable", "is 230, so none reaches 229."),
        ({"value": "231"}, "optimal", "is 230, not 231."),
    ],
)
def test_each_no_gives_its_reason(claim, question, reason):
    (check,) = tutor.audit(PLAIN, **claim).failed
    assert check.question == question and check.reason.endswith(reason)
    assert "No." in text(check)


def test_an_optimal_figure_does_not_vouch_for_the_rest_of_its_point():
    omar = tutor.example("omar")
    found = [answers(tutor.audit(omar, value=(1260, time), criterion="cost")) for time in (3, 1290, 1300)]
    assert found == [{"optimal": True} | x for x in ({"attainable": False}, {"efficient": True}, {"efficient": False})]


@pytest.mark.parametrize("joined", [False, True])
def test_a_route_is_named_with_its_stage(joined):
    problem = tutor.example("alkhulaifi").but(joined=joined)
    best = tutor.solve(problem)
    plan = {
        (k, origin, end): x
        for k, (stage, table) in enumerate(zip(problem.stages, best.plan, strict=True), 1)
        for origin, row in zip(stage.nodes, table, strict=True)
        for end, x in zip(stage.nodes, row, strict=True)
        if x
    }
    assert tutor.audit(problem, plan=plan, value=best.value).ok


def test_a_route_is_named_with_its_mode():
    amounts = {("W1", "M1"): 30, ("W1", "M3"): 20, ("W2", "M2"): 60, ("W2", "M3"): 10, ("W3", "M1"): 80}
    plan = {(*ends, "highway"): x for ends, x in amounts.items()}
    assert tutor.audit(tutor.example("omar"), plan=plan, value=(1260, 1290)).ok


def test_a_plan_may_be_copied_with_its_dummy_line():
    surplus, shortage = PLAIN.but(supply=[40, 20]), PLAIN.but(demand=[25, 30])
    assert tutor.audit(surplus, plan=[[5, 25, 10], [20, 0, 0]], value=230).ok
    assert tutor.audit(shortage, plan=[[5, 25], [20, 0], [0, 5]], value=230).ok
    assert "S1 sends 39" in tutor.audit(surplus, plan=[[5, 25, 9], [20, 0, 0]]).failed[0].reason


@pytest.mark.parametrize(
    ("problem", "claim", "message"),
    [
        (PLAIN, {}, "nothing to audit"),
        (PLAIN, {"plan": [[5, 25]]}, "has 1 row, but needs 2"),
        (PLAIN, {"plan": [[5, "x"], [20, 0]]}, "'x', which is not a number"),
        (PLAIN, {"plan": {("S1", "D9"): 5}}, "does not name exactly one route"),
        (PLAIN, {"value": (1, 2)}, "one number for each of cost"),
        (PLAIN, {"value": 230, "criterion": "time"}, "no criterion 'time'"),
        (PLAIN, {"value": 230, "integer": "no"}, "True or False"),
        (PLAIN, {"points": [(230,)]}, "needs two criteria"),
        (tutor.example("omar"), {"points": (1260, 1290)}, "1260 is not a point"),
        (tutor.example("omar"), {"plan": [[[1, 2, 3]] * 3] * 2}, "2 tables, but needs 3"),
        (tutor.example("omar"), {"plan": [[1, 2, 3]] * 3}, "a single table, but needs 3"),
        (tutor.example("omar"), {"plan": {("W1", "M1"): 5}}, r"like \('W1', 'M3', 'highway'\)"),
        (tutor.example("alkhulaifi"), {"plan": {("H1", "H2"): 5}}, r"like \(1, 'S1', 'H2'\)"),
        (PLAIN, {"plan": {(): 5}}, "does not name exactly one route"),
        ("omar", {"value": 1}, "not a problem"),
    ],
)
def test_bad_input_is_named(problem, claim, message):
    with pytest.raises(tutor.InputError, match=message):
        tutor.audit(problem, **claim)
