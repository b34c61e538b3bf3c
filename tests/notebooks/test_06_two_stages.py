"""The numbers that lesson 6 quotes."""

import tutor
from tutor.show import to_blocks

APPLES = tutor.example("cold-stores")
BOOK = tutor.Convention(zero="dummy")
RUN = tutor.solve(APPLES, start="northwest", convention=BOOK)


def loads(tableau):
    return [e - tableau.amounts.get((2 + k, k), 0) for k, e in enumerate(tableau.table.model.capacity)]


def test_one_stage_at_a_time_costs_45_more():
    inward, outward = APPLES.criteria["cost"]
    second = tutor.solve(tutor.Problem(outward, APPLES.capacity, APPLES.demand))
    first = tutor.solve(tutor.Problem(inward, APPLES.supply, [sum(row) for row in second.plan]))
    assert (first.value + second.value, RUN.value, APPLES.totals) == (485, 440, (100, 130, 70))
    assert second.plan[1][2] == 30
    assert (inward[0][0] + outward[0][2], inward[1][1] + outward[1][2]) == (4, 5)


def test_the_first_potentials():
    potentials = RUN.steps.of("Potentials")[0]
    assert loads(potentials.tableau) == [65, 5]
    assert (potentials.u, potentials.v[:2]) == ((-5, 0, -3, -4), (7, 4))


def test_the_three_pivots():
    pivots = RUN.steps.of("Pivot")
    table = RUN.tableau.table
    assert [(table.name(x.loop.entering), x.loop.theta) for x in pivots] == [
        ("West→Ely", 5),
        ("O_fict at East", 10),
        ("Hill→M_fict", 5),
    ]
    assert [loads(x.tableau) for x in pivots] == [[65, 5], [55, 15], [50, 20]]
    second = pivots[1].loop
    assert sorted(second.tableau.amounts[cell] for cell in second.corners[1::2]) == [10, 15, 60]
    halves = [[row[2] for row in to_blocks(x.loop)[-1].rows] for x in pivots[1:]]
    assert halves == [["−3", "−7"], ["+2", "−7"]]


def test_the_prices():
    assert RUN.v[-1] == 4
    assert tutor.solve(APPLES.but(demand=[20, 20, 31])).value == 444
    assert [RUN.v[k] + RUN.u[2 + k] for k in range(2)] == [0, 0]
    tight = tutor.solve(APPLES.but(capacity=[40, 65]))
    assert (tight.value, tight.v[0] + tight.u[2], tight.plan[1][1][2]) == (450, -1, 10)


def test_small_stores_need_both_dummies():
    small = tutor.solve(APPLES.but(capacity=[30, 25]), convention=BOOK)
    assert (sum(small.left_over.values()), sum(small.unmet.values())) == (45, 15)
    assert [x for cell, x in small.tableau.amounts.items() if APPLES.is_fict(cell)] == [0]


def test_the_drill_has_a_loop_through_o_fict():
    run = tutor.solve(APPLES.but(capacity=[60, 20], demand=[10, 35, 25]), start="northwest", convention=BOOK)
    assert any(APPLES.is_fict(loop.leaving) and loop.theta for loop in run.steps.of("Loop"))
