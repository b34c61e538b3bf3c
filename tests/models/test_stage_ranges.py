"""A two-stage problem's shadow prices, against solving it again with the amount changed."""

import random

import pytest

import tutor

STORES = tutor.TwoStage([[[2, 7], [7, 4]], [[8, 9, 2], [9, 2, 1]]], [55, 45], [30, 25], [20, 20, 30])


def moved(problem, table, lines, delta):
    names = {table.name(line) for line in lines}
    rims = {"supply": problem.sources, "capacity": problem.warehouses, "demand": problem.destinations}
    return {
        rim: [x + delta * (name in names) for name, x in zip(places, getattr(problem, rim), strict=True)]
        for rim, places in rims.items()
    }


def test_every_price_holds_to_both_ends_of_its_range_in_every_order_of_the_totals():
    dice, dummies, checked = random.Random(6), set(), 0
    for _ in range(120):
        costs = [[[dice.choice([None, *range(1, 12)]) for _ in range(2)] for _ in range(2)] for _ in range(2)]
        problem = tutor.TwoStage(costs, *([dice.randint(2, 6) for _ in range(2)] for _ in range(3)))
        try:
            solution = tutor.solve(problem)
        except tutor.Infeasible:
            continue
        table = solution.tableau.table
        dummies.add((table.dummy_row is None, table.dummy_column is None))
        for price in tutor.sensitivity(solution).prices:
            for delta in {-1 if price.low is None else price.low, 9 if price.high is None else price.high} - {0}:
                again = tutor.solve(problem.but(**moved(problem, table, price.lines, delta)))
                assert again.value == solution.value + delta * price.price, (problem, price.lines, delta)
                checked += 1
    assert len(dummies) == 4
    assert checked > 500


def test_the_report_speaks_of_capacities():
    report = tutor.sensitivity(STORES)
    assert "capacity at W1" in str(report)
    assert "supply at W1" not in str(report)
    assert "both its capacity" in str(report.capacity(0))


def test_an_index_counts_real_places_and_a_warehouse_is_no_source():
    report = tutor.sensitivity(STORES)
    assert report.price(destination=0) == report.price(destination="D1")
    for place in ("W1", 2, 0.5):
        with pytest.raises(tutor.InputError):
            report.price(place)
