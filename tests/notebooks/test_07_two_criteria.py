"""The numbers that lesson 7 quotes."""

from fractions import Fraction
from itertools import product

import tutor

QUARRIES = tutor.example("quarries")
FOUND = tutor.frontier(QUARRIES)
PLANS = [[*x, *(b - a for a, b in zip(x, QUARRIES.demand, strict=True))] for x in product(range(7), range(7), range(6))]
CLOUD = [
    tuple(sum(c * x for c, x in zip(top + bottom, plan, strict=True)) for top, bottom in QUARRIES.criteria.values())
    for plan in PLANS
    if sum(plan[:3]) == 9
]


def test_the_frontier():
    assert FOUND.points == [(42, 128), (51, 98), (65, 76), (81, 72)]
    assert FOUND.weights(1) == (Fraction(3, 13), Fraction(7, 18))
    assert {(56, 106), (58, 87)} <= set(CLOUD)
    assert min(22 * x + 14 * y for x, y in CLOUD) == 22 * 51 + 14 * 98 == 22 * 65 + 14 * 76 == 2494


def test_the_grid_misses_a_point():
    assert (51, 98) not in [tutor.solve(QUARRIES, criterion=(5 - k, k)).values for k in range(6)]


def test_the_iterations():
    steps = FOUND.steps.of("Iteration")
    assert (steps[0].weights, steps[0].solution.pivots) == ((56, 39), 2)
    assert 56 * 42 + 39 * 128 == 56 * 81 + 39 * 72 == 7344
    assert [step.new for step in steps] == [True, True, False, False, False]


def test_both_ties_have_their_trouble():
    tied = QUARRIES.but(costs={"cost": [[3, 2, 4], [6, 1, 3]], "carbon": QUARRIES.criteria["carbon"]})
    assert tutor.solve(tied, start="northwest").values == (42, 128)
    careful = tutor.solve(tied, start="northwest", then="carbon")
    assert (careful.values, [loop.theta for loop in careful.steps.of("Loop")]) == ((42, 98), [3])
    one_load = tutor.Problem({"cost": [[4, 3, 5, 1, 9]], "carbon": [[4, 5, 3, 9, 1]]}, [1], [1] * 5)
    assert tutor.solve(one_load, criterion=(8, 8), start="least-cost").values == (4, 4)
    assert tutor.frontier(one_load).steps[2].weights == (8, 8)


def test_two_whole_plans_are_efficient_above_the_frontier():
    best = [q for q in CLOUD if not any(p != q and p[0] <= q[0] and p[1] <= q[1] for p in CLOUD)]
    above = sorted(q for q in best if not tutor.audit(QUARRIES, value=q))
    assert above == [(55, 97), (62, 86)]
    assert {22 * x + 14 * y for x, y in above} == {2568}
