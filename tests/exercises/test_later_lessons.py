"""The exercises of lessons 6 to 11: slips are named, other right answers pass, and the solutions' prose is true."""

from fractions import Fraction as F
from itertools import product

import pytest

import tutor
from tests.exercises.test_judges import said
from tests.marking import paper
from tutor.exercises import lesson, lesson06, lesson07, lesson08, lesson09, lesson10, lesson11
from tutor.exercises.lesson06 import WHEAT
from tutor.exercises.lesson07 import FUEL
from tutor.exercises.lesson08 import VACCINE
from tutor.exercises.lesson09 import CARS
from tutor.exercises.lesson11 import WATER
from tutor.exercises.points import lower_left
from tutor.generator.dice import Dice
from tutor.show.views.sweep import formula

POTENTIALS = {"u": [-5, 0], "v": [8, 10], "v_prime": [-8, 0], "w": [13, 9, 1]}
RAIL, TIMBER_RAIL = (1, "Halt", "City"), (2, "Halt", "City")
DIRECT = {("Fell", "Hull"): 10, ("Fell", "York"): 15, ("Glen", "York"): 15}
SLIPS = [
    (6, 1, {"plan": [[[40, 0], [10, 25]], [[30, 20, 0], [0, 5, 20]]]}, "north-west"),
    (6, 2, POTENTIALS | {"v_prime": [-8, -10], "w": [13, 9, 11]}, "an empty cell gives no equation"),
    (6, 2, POTENTIALS | {"v_prime": [8, 16], "w": [-3, -7, -15]}, "opposite signs"),
    (6, 2, {"reduced": [-5, 4, 10, 4, -9]}, "Every sign is reversed"),
    (6, 3, {"rule": 1}, "signs are right"),
    (6, 3, {"theta": 15}, "That is her θ"),
    (6, 3, {"plan": [[[35, 0], [20, 20]], [[20, 25, 15], [0, 0, 15]]]}, "North"),
    (6, 4, {"model": WHEAT.but(costs=[[[2, 7], [None, 5]], [[3, 6], [6, 4]]])}, "milled once"),
    (6, 4, {"model": WHEAT.but(costs=[[[6, 9], [99, 7]], [[3, 6], [6, 4]]])}, "Write None"),
    (6, 4, {"model": WHEAT.but(sources=["A", "B"])}, "the names that the story uses"),
    (6, 4, {"cost": 575, "worth": -6}, "Milling costs too"),
    (6, 5, {"function": lambda *_: []}, "test fails"),
    (6, 5, {"function": lambda *_: lesson06.TESTS}, "equality passes"),
    (7, 1, {"dominated": ["R"]}, "ties by one criterion"),
    (7, 1, {"dominated": ["R", "S", "U"]}, "as good as S"),
    (7, 2, {"iteration": 2, "weights": (25, 11)}, "each other's place"),
    (7, 3, {"first": (62, 92)}, "so has a quieter one"),
    (7, 3, {"corners": [(62, 88), (77, 44)]}, "missing between (62, 88) and (77, 44)"),
    (7, 3, {"corners": [(62, 88), (65, 76), (71, 60), (77, 44)]}, "on an edge"),
    (7, 3, {"corners": [(62, 88), (71, 68), (77, 44)]}, "a mix of two plans beats it"),
    (7, 4, {"model": FUEL.but(costs={**FUEL.criteria, "cost": [[20, 40, 30], [50, 20, 40]]})}, "cost of Brue→Dart"),
    (7, 4, {"point": (730, 660), "price": 3.5}, "houses for a pound"),
    (7, 5, {"function": lambda points: points}, "smallest case"),
    (8, 1, {"d": [4, 3, 6, 3]}, "λ is the weight of time"),
    (8, 1, {"limit_cost": (140, 460)}, "of those alone"),
    (8, 2, {"route": "Wick to Leeds"}, "not priced at all"),
    (8, 2, {"lam": 3 / 4}, "take the least"),
    (8, 3, {"breakpoints": ["1/3", "5/13", "1/2"]}, "an earlier tableau"),
    (8, 3, {"breakpoints": ["1/3", "2/5"]}, "right so far"),
    (8, 4, {"model": VACCINE.but(demand=[35, 15])}, "the demand of Isle"),
    (8, 4, {"cost": 225}, "A mix of two corners"),
    (8, 4, {"van": [[15, 5], [0, 30]], "drone": [[0, 0], [0, 0]]}, "takes too long"),
    (8, 4, {"van": [[0, 20], [0, 15]], "drone": [[0, 0], [15, 0]]}, "a cheaper one meets"),
    (8, 4, {"van": [[5, 15], [10, 20]], "drone": [[0, 0], [0, 0]]}, "cannot serve South→Isle"),
    (8, 5, {"function": lambda lines: min([1] + [-p / q for p, q in lines if q and -p / q >= 0])}, "rising line"),
    (8, 5, {"function": lambda lines: min([-p / q for p, q in lines if q < 0], default=1)}, "where the sweep ends"),
    (9, 1, {"buffer": 30}, "cannot know"),
    (9, 1, {"buffer": 40, "supply": [65, 55, 40, 30, 10]}, "has the whole buffer"),
    (9, 2, {"cost": 240, "buffer": 40}, "less will do"),
    (9, 3, {"plan": DIRECT}, "cost 345, but there is a better one"),
    (9, 3, {"plan": {("Fell", "Glen"): 25, ("Glen", "York"): 15}}, "Glen sends 15 and receives 25"),
    (9, 3, {"prices": [0, -2, -4, -7, -7]}, "they are the u"),
    (9, 3, {"prices": [0, 7, 6, 9, 12]}, "rises by 7, and the route costs 2"),
    (9, 4, {"model": CARS.but(balance=[-8, 6, -5, 4])}, "the balance of Ayr"),
    (9, 4, {"model": CARS.but(buffer=5)}, "the buffer"),
    (9, 5, {"function": lambda a, b: [(p[0] + q[0], p[1] + q[1]) for p in a for q in b]}, "frontier"),
    (10, 1, {"timber": (39, 2)}, "two wagons"),
    (10, 2, {"prices": (4.4, 64, 59)}, "That is the toll"),
    (10, 2, {"rho": (49.6, 56.6)}, "Those are the w"),
    (10, 2, {"bounds": (55.8, 70.2)}, "add both ρ"),
    (10, 3, {"leaving": "Timber 1"}, "its weight rises"),
    (10, 3, {"leaving": "timber2"}, "another reaches 0 sooner"),
    (10, 4, {"share": tutor.Link({RAIL: -1, TIMBER_RAIL: 3}, ">=", 0)}, "timber included"),
    (10, 4, {"share": tutor.Link({RAIL: -1, TIMBER_RAIL: 2}, "<=", 0)}, "the wrong way"),
    (10, 4, {"share": tutor.Link({RAIL: -1, TIMBER_RAIL: 2})}, "only a limit"),
    (10, 4, {"lane": tutor.Link({(1, "Dell", "Port"): 1}, "<=", 3)}, "Port"),
    (10, 5, {"function": lambda plans, pi, sigma: [0] * len(plans)}, "the best of plans"),
    (11, 1, {"catch": (12, 31)}, "the cut at 0.25"),
    (11, 2, {"bound": 60}, "his U"),
    (11, 3, {"grades": (2 / 3, 1 / 6)}, "1 − μ"),
    (11, 3, {"beta": "1/3"}, "best corner"),
    (11, 3, {"plan": [[5, 0, 7], [0, 6, 2]]}, "its β is 1/3"),
    (11, 4, {"model": WATER.but(demand=[(30, 40, 50), (40, 45, 50)])}, "the demand of Oak"),
    (11, 5, {"function": lambda corners: 0.5}, "equal at β"),
]
OTHER_WAYS = [
    (6, 2, {"u": [0, 5], "v": [3, 5], "v_prime": [-3, 5], "w": [8, 4, -4]}),
    (6, 3, {"plan": [[[35, 0], [20, 20]], [[20, 25, 10], [0, 0, 20]]]}),
    (6, 4, {"model": WHEAT.but(costs=[[[2, 7], [None, 5]], [[7, 10], [8, 6]]])}),
    (7, 1, {"dominated": "u, r", "weights": (0.6, 0.4), "never": "plan s"}),
    (7, 3, {"corners": [[77, 44], "(62, 88)", (65, 76)]}),
    (7, 4, {"model": FUEL.but(costs=dict(reversed(FUEL.criteria.items()))), "price": 2 / 7}),
    (8, 3, {"breakpoints": [0, 1 / 3, 0.4, 0.5, 1]}),
    (9, 1, {"buffer": 100, "supply": [125, 115, 100, 100, 100], "demand": [100, 100, 100, 110, 130]}),
    (9, 3, {"plan": [[40, 25, 0, 0, 0], [0, 15, 10, 0, 30], [0, 0, 30, 10, 0], [0, 0, 0, 40, 0], [0, 0, 0, 0, 40]]}),
    (9, 3, {"prices": [10, 12, 14, 17, 17]}),
    (9, 4, {"model": CARS.but(buffer=100)}),
    (10, 4, {"share": tutor.Link({RAIL: "1/3", TIMBER_RAIL: "-2/3"}, "<=", 0)}),
    (10, 4, {"lane": tutor.Link({(1, "Dell", "City"): 1, (2, "Dell", "City"): 2}, ">=", 2)}),
    (11, 4, {"model": WATER.but(alpha=1, supply=[(20, 30, 40, 60), (25, 25, 25)])}),
]


@pytest.mark.parametrize(("number", "k", "answers", "says"), SLIPS)
def test_a_slip_is_named(number, k, answers, says):
    parts = lesson(number)[k].check(**answers).parts
    assert any(says in part.verdict.message for part in parts if not part.verdict.ok and not part.waiting), parts


@pytest.mark.parametrize(("number", "k", "answers"), OTHER_WAYS)
def test_another_right_answer_passes(number, k, answers):
    outcome = lesson(number)[k].check(**answers)
    assert not outcome.blank and all(part.waiting or part.verdict.ok for part in outcome.parts), str(outcome)


def test_the_corners_of_some_points_are_those_that_weights_single_out():
    dice = Dice("corners")
    for _ in range(60):
        points = {(dice.roll(0, 6), dice.roll(0, 6)) for _ in range(dice.roll(1, 9))}
        weights = product(range(1, 14), repeat=2)
        assert lower_left(points) == sorted({min((a * x + b * y, (x, y)) for x, y in points)[1] for a, b in weights})


@pytest.mark.parametrize("tie_break", ["end", "edge"])
def test_a_search_that_breaks_no_ties_is_caught(tie_break):
    def search(points):
        ends = [min(points, key=lambda z: z[k] if tie_break == "end" else (z[k], z[1 - k])) for k in range(2)]
        found, waiting = set(ends), [ends] * (ends[0] != ends[1])
        while waiting:
            r, s = waiting.pop()
            score = {z: abs(s[1] - r[1]) * z[0] + abs(s[0] - r[0]) * z[1] for z in points}
            if (best := min(points if tie_break == "edge" else sorted(points), key=score.get)) not in found:
                found.add(best)
                waiting += [(r, best), (best, s)]
        return found

    assert {"end": "is dominated", "edge": "is no corner"}[tie_break] in said(lesson(7)[5].check(search))


def loops(problem, plan):
    """The reduced costs of a plan's empty cells, each by both criteria."""
    basis = [(i, j) for i, row in enumerate(plan) for j, x in enumerate(row) if x]
    return list(zip(*(paper.changes(costs, basis).values() for costs in problem.criteria.values()), strict=True))


def test_the_prose_of_lesson_6():
    assert lesson06.WINTER.value == 565
    best = tutor.solve(WHEAT)
    assert best.plan == [[[30, 5], [0, 40]], [[30, 0], [5, 40]]] and best.v[0] + best.u[2] == -6


def test_the_prose_of_lesson_7():
    assert [11 * x + 25 * y for x, y in lesson07.BASIC] == [1887, 1895, 1881, 1887, 1903]
    assert min(lesson07.BASIC, key=lambda z: 13 * z[0] + 31 * z[1]) == (67, 46)
    assert min(lesson07.BASIC, key=lambda z: 25 * z[0] + 11 * z[1]) == (42, 57)
    plans = [[[0, 1, 6], [4, 1, 0]], [[0, 2, 5], [4, 0, 1]], [[4, 2, 1], [0, 0, 5]]]
    assert tutor.frontier(lesson07.SKIPS).plans == plans
    assert [loops(lesson07.SKIPS, x) for x in plans] == [[(0, 4), (3, -12)], [(3, -8), (-3, 12)], [(-3, 8), (-3, 12)]]
    assert [cost + F(2, 5) * risk for cost, risk in tutor.frontier(FUEL).points] == [1010, 978, 974, 994]


def test_the_prose_of_lesson_8():
    def lines(problem):
        tableaux = tutor.frontier(problem).steps.of("Interval")
        return ["; ".join(formula(line) for _, line in step.basis.reduced_costs()) for step in tableaux]

    assert lines(lesson08.FISH)[0] == "4 − 5λ; 1 − 6λ; 1 + 5λ; 3 − 2λ; 3 − 4λ"
    assert lines(lesson08.POST) == [
        "3 − 2λ; 2 − 4λ; 4 − 10λ; 5 − 13λ; 1 − 3λ",
        "3 − 2λ; 2 − 4λ; 3 − 7λ; 4 − 10λ; −1 + 3λ",
        "3 − 2λ; 2 − 4λ; −1 + 3λ; −5 + 13λ; −4 + 10λ",
        "3 − 2λ; −2 + 4λ; −1 + 3λ; −7 + 17λ; −6 + 14λ",
    ]
    assert tutor.frontier(VACCINE).points[:2] == [(150, 320), (225, 185)]


def test_the_prose_of_lesson_9():
    start = DIRECT | {("Yard", "Hull"): 0} | {(node, node): 40 for node in lesson09.TIMBER.nodes}
    steps = tutor.solve(lesson09.TIMBER, start=start).steps
    assert [list(step.v) for step in steps.of("Potentials")] == [[0, 7, 6, 9, 12], [0, 2, 6, 9, 7], [0, 2, 4, 7, 7]]
    assert [(step.corners[0], step.theta) for step in steps.of("Loop")] == [((0, 1), 15), ((1, 2), 10)]
    assert tutor.solve(CARS).left_over == {"Ayr": 3}


def test_the_prose_of_lesson_10():
    assert tutor.solve(lesson10.RAILWAY).value == 55
    assert list(lesson10.RATES.values()) == [1, F(-3, 5), F(3, 5)]
    sand, timber = tutor.solve(lesson10.RAILWAY.but(links=[lesson10.LANE, lesson10.SHARE])).plan
    assert (sand[0][3], timber[0][3], sand[2][3], timber[2][3]) == (1, F(1, 2), 9, F(9, 2))


def test_the_prose_of_lesson_11():
    his = lesson11.CLAIMED["Best cost"]
    assert his.values == (62, 60) and loops(lesson11.EGGS, his.plan) == [(2, -5), (0, -1)]
    assert len(list(tutor.optima(lesson11.EGGS, criterion="waste"))) == 1
    found = tutor.frontier(lesson11.PLUMS)
    assert found.points == [(125, 110), (137, 80), (143, 74)]
    assert found.plans == [[[5, 6, 1], [0, 0, 8]], [[5, 0, 7], [0, 6, 2]], [[3, 0, 9], [2, 6, 0]]]
    assert tutor.solve(WATER.parametric).plan == [[35, 5], [0, 25]]
