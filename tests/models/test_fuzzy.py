"""Trapezoids, crisp amounts and their split, and the parametric form against HiGHS."""

import copy
import pickle
import random
from fractions import Fraction

import pytest
from scipy.optimize import linprog
from sympy.solvers.simplex import lpmax, lpmin

import tutor
from tutor.show import html, text

LEVELS = [Fraction(k, 6) for k in range(7)]


def rough(seed, closed=0.15):
    rng = random.Random(seed)
    m, n = rng.randint(1, 3), rng.randint(1, 3)
    share = rng.choice([0, closed, 2 * closed])
    costs = [[None if rng.random() < share else rng.randint(-2, 9) for _ in range(n)] for _ in range(m)]
    supply, demand = (
        [sorted(rng.choices(range(5 * other), k=rng.choice([1, 3, 4, 4, 4]))) for _ in range(count)]
        for count, other in ((m, n), (n, m))
    )
    return tutor.Fuzzy(costs, supply, demand, alpha=rng.choice(LEVELS))


def highs(fuzzy, alpha):
    """The least cost with every total between the ends of its cut, straight from the corners; None if no plan."""
    m, n = len(fuzzy.supply), len(fuzzy.demand)
    costs = [cost for row in fuzzy.criteria["cost"] for cost in row]
    rows, sides = [], []
    for k, (a, b, c, d) in enumerate(fuzzy.supply + fuzzy.demand):
        line = [int(k in (i, m + j)) for i in range(m) for j in range(n)]
        rows += [line, [-x for x in line]]
        sides += [float(d - alpha * (d - c)), -float(a + alpha * (b - a))]
    result = linprog([x or 0 for x in costs], rows, sides, bounds=[(0, 0 if x is None else None) for x in costs])
    return result.fun if result.status == 0 else None


def inside(amounts, cuts):
    return all(cut.low <= x <= cut.high for x, cut in zip(amounts, cuts, strict=True))


@pytest.mark.parametrize("corners", [(4, 5, 7, 8), (2, 4, 5), (3,), (1, 1, 2, 2), (0, 0, 3)])
def test_a_cut_holds_the_amounts_that_are_plausible_enough(corners):
    number = tutor.Trapezoid(*corners)
    for alpha in LEVELS[1:]:
        low, high = number.cut(alpha)
        assert all((low <= x <= high) == (number.membership(x) >= alpha) for x in (Fraction(k, 6) for k in range(54)))
    assert number.cut(0) == (corners[0], corners[-1])
    assert copy.deepcopy(number) == pickle.loads(pickle.dumps(number)) == number


@pytest.mark.parametrize("seed", range(100))
def test_the_parametric_form_and_its_curve_agree_with_highs(seed):
    fuzzy = rough(seed)
    free = fuzzy.parametric
    if highs(fuzzy, 0) is None:
        with pytest.raises(tutor.Infeasible, match="No plan exists at α = 0"):
            free.curve()
        return
    curve = free.curve()
    top = curve.points[-1][0]
    assert top == 1 or highs(fuzzy, top + Fraction(1, 1000)) is None
    for alpha in {*LEVELS, *(alpha for alpha, _ in curve.points)}:
        if (expected := highs(fuzzy, alpha)) is None:
            for attempt in (curve, lambda level: tutor.solve(free.at(level))):
                with pytest.raises(tutor.Infeasible, match=r"(?i)lower α"):
                    attempt(alpha)
            continue
        solution = tutor.solve(free.at(alpha), steps=False)
        assert solution.value == curve(alpha) == pytest.approx(expected, abs=1e-7)
        assert all(map(inside, free.parameters(solution.plan), free.at(alpha).cuts))
    assert "The corners" in text(curve)


@pytest.mark.parametrize("seed", range(150))
def test_default_amounts_lie_in_the_cuts_and_the_stages_add_up(seed):
    fuzzy = rough(seed, closed=0)
    offered, wanted = fuzzy.cuts
    if sum(cut.high for cut in offered) < sum(cut.low for cut in wanted):
        with pytest.raises(tutor.Infeasible, match="supply cannot meet demand"):
            tutor.solve(fuzzy)
        assert "supply cannot meet" in " ".join(text(fuzzy).split())
        return
    crisp, (first, second) = fuzzy.crisp, fuzzy.stages
    assert inside(crisp.supply, offered) and inside(crisp.demand, wanted)
    assert (sum(crisp.supply) == sum(crisp.demand)) == (highs(fuzzy, fuzzy.alpha) is not None)
    assert sum(crisp.supply) >= sum(crisp.demand)
    parts = zip(first.supply + first.demand, second.supply + second.demand, strict=True)
    assert tuple(map(sum, parts)) == crisp.supply + crisp.demand
    assert sum(first.supply) == sum(first.demand) and 0 <= sum(crisp.demand) - 2 * sum(first.demand) <= 1
    assert tutor.solve(fuzzy).value == tutor.solve(crisp).value


def test_the_parametric_program_and_its_dual_have_the_optimum():
    free = tutor.Fuzzy([[4, 6], [3, 8]], [(20, 30, 40), 20], [(15, 20, 30, 35), 25]).parametric
    primal, dual = tutor.primal(free), tutor.dual(free)
    assert lpmin(primal.objective, primal.constraints)[0] == lpmax(dual.objective, dual.constraints)[0] == 210


def test_names_stay_text_in_every_view():
    fuzzy = tutor.Fuzzy({"<video>": [[4, 6]]}, {"<script>$": (2, 4, 6)}, [(1, 2, 3), 2])
    page = html(fuzzy, fuzzy.supply[0], fuzzy.parametric, fuzzy.parametric.curve(), tutor.solve(fuzzy.parametric))
    assert "<script>" not in page and "<video>" not in page and "&lt;script&gt;" in page


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"supply": [(4, 7, 5, 8)]}, r"supply of S1 is \(4, 7, 5, 8\), which is out of order"),
        ({"supply": [(4, 8)]}, "has 2 numbers"),
        ({"supply": [(-1, 5, 8)]}, "cannot be negative"),
        ({"demand": [3, (1, "x", 3)]}, "demand of D2 has an entry that is 'x'"),
        ({"alpha": 1.5}, "between 0 and 1"),
        ({"alpha": -0.1}, "between 0 and 1"),
        ({"alpha": float("nan")}, "NaN"),
        ({"crisp_supply": [4.25]}, r"outside its cut \[4.5, 7.5\] at α = 0.5.*lower α to 0.25"),
        ({"crisp_demand": [3]}, "1 entry for D1 and D2"),
        ({"first_supply": [9]}, "stage I supply of S1 is 9"),
        ({"first_supply": [2], "first_demand": [2, 1]}, "send 2, but the destinations get 3"),
        ({"beta": 1}, "no argument 'beta'"),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(tutor.InputError, match=message):
        tutor.Fuzzy([[1, 2]], [(4, 5, 7, 8)], [3, (1, 3, 5)]).but(**changes)


def test_cuts_that_cannot_meet_name_the_level_that_would_do():
    fuzzy = tutor.Fuzzy([[1]], [(2, 4, 8)], [(4, 8, 9)], alpha=0.75)
    with pytest.raises(tutor.Infeasible, match=r"5 at most.* 7 at least\. Lower α to 0\.5,"):
        tutor.compromise(fuzzy)
    assert tutor.solve(fuzzy.but(alpha=0.5)).value == 6


def test_a_default_split_that_closed_routes_cannot_carry_says_what_to_give():
    fuzzy = tutor.Fuzzy({name: [[None, 1], [1, None]] for name in ("cost", "time")}, [1, 1], [1, 1])
    with pytest.raises(tutor.Infeasible, match=r"Stage I: .*first_supply"):
        tutor.compromise(fuzzy)
    assert tutor.compromise(fuzzy.but(first_supply=[1, 0], first_demand=[0, 1])).values == (2, 2)
