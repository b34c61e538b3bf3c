"""The max-min compromise against enumeration (whole units) and HiGHS (fractions)."""

import random
from fractions import Fraction

import pytest
import sympy
from scipy.optimize import linprog

import tutor
from tests.brute import dominates, whole_plans, worth
from tests.oracle import tie_heavy
from tutor.show import html, text

SQUARE = tutor.Problem({"cost": [[1, 2], [2, 1]], "time": [[4, 1], [1, 4]]}, [3, 3], [3, 3])


def small(seed):
    """Odd seeds are heavy with ties, closed routes and imbalance; even ones have criteria that really conflict."""
    rng = random.Random(seed)
    if seed % 2:
        return tie_heavy(seed, criteria=rng.randint(1, 4), most=3)
    costs = {f"z{k}": [[rng.randint(0, 9) for _ in "abc"] for _ in "abc"] for k in range(rng.randint(2, 3))}
    rim = [[rng.randint(1, 3) for _ in "abc"] for _ in "ab"]
    return tutor.Problem(costs, *rim, maximize=rng.random() < 0.3)


def satisfaction(point, bounds, sense):
    grades = [
        Fraction(high - x if sense > 0 else x - low, high - low)
        for x, (low, high) in zip(point, bounds, strict=True)
        if low < high
    ]
    return min([1, *grades])


def pay_off_bounds(points, sense):
    count = len(points[0])
    rows = [min(points, key=lambda p, k=k: [sense * x for x in (p[k], *p)]) for k in range(count)]
    return [(min(column), max(column)) for column in zip(*rows, strict=True)]


def best_mix(points, limits, widths, costs):
    """HiGHS over mixes of points, in which less is better. The last variable is β."""
    rows = [[*(p[k] for p in points), widths[k]] for k in limits]
    sides = [float(limit) + 1e-9 for limit in limits.values()]
    bounds = [(0, None)] * len(points) + [(0, 1)]
    return linprog(costs, rows or None, sides or None, [[1] * len(points) + [0]], [1], bounds).fun


@pytest.mark.parametrize("seed", range(120))
def test_agrees_with_enumeration_and_highs(seed):
    problem = small(seed)
    plans, sense = whole_plans(problem), problem.sense
    if not plans:
        with pytest.raises(tutor.Infeasible):
            tutor.compromise(problem)
        return
    points = sorted({worth(problem, plan) for plan in plans})
    bounds = pay_off_bounds(points, sense)
    whole, fractional = tutor.compromise(problem, integer=True), tutor.compromise(problem)
    assert list(whole.bounds) == list(fractional.bounds) == bounds
    assert whole.plan in plans and worth(problem, whole.plan) == whole.values
    assert whole.satisfaction == max(satisfaction(point, bounds, sense) for point in points)
    assert not any(dominates(point, whole.values, sense) for point in points)

    # Every fractional plan is a mix of whole ones, since the corners of a transportation problem are whole.
    signed, widths = [[sense * x for x in point] for point in points], [high - low for low, high in bounds]
    worst = {k: max(sense * x for x in scale) for k, scale in enumerate(bounds) if widths[k]}
    assert fractional.satisfaction == pytest.approx(-best_mix(signed, worst, widths, [0] * len(points) + [-1]))
    reached = dict(enumerate(sense * x for x in fractional.values))
    least = best_mix(signed, reached, [0] * len(bounds), [*map(sum, signed), 0])
    assert least == pytest.approx(float(sum(reached.values())), abs=1e-5)
    problem.place(problem.table(), fractional.plan)
    assert worth(problem, fractional.plan) == fractional.values


@pytest.mark.parametrize("seed", range(0, 80, 2))
def test_given_bounds_agree_with_enumeration(seed):
    problem, rng = small(seed), random.Random(seed)
    points = [worth(problem, plan) for plan in whole_plans(problem)]
    bounds = [sorted(x + rng.randint(-4, 4) for x in scale) for scale in pay_off_bounds(points, problem.sense)]
    beta = max(satisfaction(point, bounds, problem.sense) for point in points)
    if beta < 0:
        with pytest.raises(tutor.Infeasible, match="Widen the bounds"):
            tutor.compromise(problem, integer=True, bounds=bounds)
        return
    found = tutor.compromise(problem, integer=True, bounds=bounds)
    assert found.satisfaction == beta
    assert not any(dominates(point, found.values, problem.sense) for point in points)


@pytest.mark.parametrize("seed", [1, 7, 18, 25, 26, 27])
def test_costs_of_many_digits_do_not_slip_through_the_solvers_tolerance(seed):
    rng, top = random.Random(seed), 10 ** (5 + 2 * (seed % 4))
    costs = {name: [[rng.randint(1, top) for _ in "abc"] for _ in "abc"] for name in "yz"}
    problem = tutor.Problem(costs, [3, 4, 2], [2, 3, 4])
    points, found = [worth(problem, plan) for plan in whole_plans(problem)], tutor.compromise(problem, integer=True)
    assert found.satisfaction == max(satisfaction(point, found.bounds, 1) for point in points)
    assert not any(dominates(point, found.values) for point in points)


def test_the_second_phase_mends_a_dominated_max_min_plan():
    costs = {"cost": [[8, 8, 6], [3, 8, 3]], "waste": [[2, 5, 3], [5, 2, 9]]}
    found = tutor.compromise(tutor.Problem(costs, [26, 18], [10, 14, 20]), bounds=[(270, 292), (180, 228)])
    assert found.satisfaction == 1 and dominates(found.values, found.steps.of("MaxMin")[0].outcome.values)
    assert "it beats the max-min plan" in " ".join(text(found.steps).split())


@pytest.mark.parametrize("seed", range(30))
def test_the_sum_of_the_stages_is_called_dominated_only_if_it_is(seed):
    rng = random.Random(seed)
    costs = {name: [[rng.randint(1, 9) for _ in "abc"] for _ in "ab"] for name in "yz"}
    supply, demand = ([sorted(rng.choices(range(a, b), k=4)) for _ in k] for a, b, k in ((5, 10, "ab"), (2, 6, "abc")))
    fuzzy = tutor.Fuzzy(costs, supply, demand, alpha=0)
    found = tutor.compromise(fuzzy, integer=True)
    first, second = ({worth(stage, plan) for plan in whole_plans(stage)} for stage in fuzzy.stages)
    sums = {(a + c, b + d) for a, b in first for c, d in second}
    assert found.values in sums and worth(fuzzy, found.plan) == found.values
    assert found.dominated == any(dominates(point, found.values) for point in sums)
    if found.dominated:
        assert all(rival.plan in whole_plans(stage) for rival, stage in zip(found.better, fuzzy.stages, strict=True))
        better = tuple(map(sum, zip(*(rival.values for rival in found.better), strict=True)))
        assert dominates(better, found.values) and not any(dominates(point, better) for point in sums)


@pytest.mark.parametrize("form", ["P3", "P3/U"])
@pytest.mark.parametrize("seed", range(0, 16, 2))
def test_the_printed_program_has_the_same_optimum(seed, form):
    result = tutor.compromise(small(seed))
    program = result.program(form)
    names = sorted({x for relation in program.constraints for x in relation.free_symbols}, key=str)
    sides = {True: [], False: []}
    for relation in program.constraints:
        equal = isinstance(relation, sympy.Eq)
        sides[equal].append(relation.lhs - relation.rhs if equal else relation.lts - relation.gts)
    matrices = [x for equal in (False, True) for x in sympy.linear_eq_to_matrix(sides[equal], names)]
    costs = [-float(program.objective.coeff(x)) for x in names]
    solved = linprog(costs, *(x.tolist() for x in matrices), bounds=(None, None))
    assert -solved.fun == pytest.approx(float(result.satisfaction))


@pytest.mark.parametrize("seed", range(0, 16, 2))
def test_p2_at_the_plan_is_the_satisfaction(seed):
    result = tutor.compromise(small(seed))
    program = result.program("P2")
    amounts = {f"x_{i}_{j}": x for i, row in enumerate(result.plan, 1) for j, x in enumerate(row, 1)}
    assert program.objective.subs({x: amounts[x.name] for x in program.objective.free_symbols}) == result.satisfaction
    assert "maximise" in text(program)


def test_equal_bounds_grade_every_value_as_1():
    agreeing = tutor.Problem({"cost": [[1, 2], [2, 1]], "time": [[1, 5], [5, 1]]}, [3, 3], [3, 3])
    result = tutor.compromise(agreeing)
    assert (result.satisfaction, result.values) == (1, (6, 6))
    assert "L = U for cost and time" in text(result)
    assert all("maximise" in text(result.program(form)) for form in ("P2", "P3", "P3/U"))


@pytest.mark.parametrize("name", ["omar", "murad", "alkhulaifi", "alkhulaifi-stage-2"])
def test_every_kind_of_problem_has_a_compromise_on_its_frontier(name):
    problem = tutor.example(name)
    result, whole = tutor.compromise(problem), tutor.compromise(problem, integer=True)
    assert len(set(result.memberships)) == 1 and whole.satisfaction <= result.satisfaction
    assert tutor.audit(problem, plan=result.plan, value=result.values).ok
    assert tutor.audit(problem, plan=whole.plan, value=whole.values, integer=True).ok
    assert "The second phase" in text(result.steps) and "maximise" in text(result.program("P2"), result.program())


def test_every_step_is_shown_and_names_stay_text():
    costs = {"<video>$x": [[1, 2], [2, 1]], "time": [[4, 1], [1, 4]]}
    result = tutor.compromise(tutor.Fuzzy(costs, [6, 6], [(4, 6, 8), 6], sources=["<script>", "B"]), integer=True)
    page = html(result, result.steps, result.stages[0], result.stages[0].program("P2"))
    assert "<video>$x" not in page and "<script>" not in page and "The stages combined" in page


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"bounds": [(6, 12)]}, "one pair .* for each of cost and time"),
        ({"bounds": (6, 12)}, "one pair"),
        ({"bounds": [(12, 6), (6, 24)]}, "bounds of cost .* lower one first"),
        ({"bounds": [(6, "x"), (6, 24)]}, "bound of cost is 'x'"),
        ({"bounds": {"cost": (6, 12), "tyme": (6, 24)}}, "tyme"),
        ({"integer": "yes"}, "True or False"),
    ],
)
def test_bad_input_is_named(options, message):
    with pytest.raises(tutor.InputError, match=message):
        tutor.compromise(SQUARE, **options)


def test_bad_input_for_stages_and_whole_units_is_named():
    with pytest.raises(tutor.InputError, match="two stages"):
        tutor.compromise(tutor.example("ritha"), bounds=[(75, 82), (40, 81)])
    with pytest.raises(tutor.InputError, match=r"S1 has 2\.5"):
        tutor.compromise(SQUARE.but(supply=[2.5, 3.5]), integer=True)
    with pytest.raises(tutor.InputError, match="no form 'P4'"):
        tutor.compromise(SQUARE).program("P4")
    with pytest.raises(tutor.InputError, match="too many digits"):
        tutor.compromise(SQUARE.but(costs={**SQUARE.criteria, "cost": [[1, 10**15], [2, 1]]}), integer=True)
