"""Bad input names its cause and its mend; odd input just works."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import tutor
from tests.oracle import highs

GOOD = {"costs": [[4, 6], [3, 8]], "supply": [30, 20], "demand": [25, 25]}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"costs": [[4, 6], [3]]}, r"Row 2 \(S2\).* 1 entry, but needs 2.*Write None"),
        ({"costs": [[4, 6]]}, "1 row, but needs 2"),
        ({"demand": [10, 15, 25]}, "needs 3: one for each of D1, D2 and D3"),
        ({"supply": [30, -20]}, "supply of S2 is −20.*write 0 or more"),
        ({"costs": [[4, float("nan")], [3, 8]]}, r"S1 to D2 \(row 1, column 2\) is NaN.*write None"),
        ({"costs": [[4, 6], ["three", 8]]}, r"S2 to D1 \(row 2, column 1\) is 'three'.*such as 12"),
        ({"demand": [25, None]}, "demand of D2 is None"),
        ({"demand": [25, True]}, "demand of D2 is True"),
        ({"demand": [25, "1/0"]}, "divides by zero"),
        ({"demand": [25, "1e999"]}, "more than 400 digits"),
        ({"supply": "30 20"}, "must be a list"),
        ({"supply": []}, "empty"),
        ({"costs": {}}, "no criterion"),
        ({"sources": ["A", "A"]}, "Two of the sources are called 'A'"),
        ({"destinations": ["A"]}, "destinations have 1 name, but need 2"),
        ({"maximize": "yes"}, "True or False"),
        ({"shortage": [1, 2, 3]}, "3 entries"),
    ],
)
def test_a_bad_problem(change, message):
    with pytest.raises(tutor.InputError, match=message):
        tutor.Problem(**GOOD | change)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"start": "vogle"}, "vogel"),
        ({"method": "simplex"}, "stepping-stone"),
        ({"method": "vogel"}, "write start='vogel'"),
        ({"criterion": "time"}, "cost"),
        ({"convention": "winston"}, "taha"),
        ({"start": [[30, 0], [0, 20]]}, "D1 gets 30, but its demand is 25"),
        ({"start": [[35, -5], [-10, 30]]}, "S1→D2 is −5"),
        ({"start": [[30, 0]]}, "needs 2"),
        ({"start": {("S1", "Leeds"): 5}}, "not a cell"),
    ],
)
def test_a_bad_option(options, message):
    with pytest.raises(tutor.InputError, match=message):
        tutor.solve(tutor.Problem(**GOOD), **options)


@pytest.mark.parametrize("name", ["solve", "start", "sensitivity", "primal", "dual", "slackness", "working", "stepper"])
def test_a_table_is_not_yet_a_problem(name):
    with pytest.raises(tutor.InputError, match="roblem"):
        getattr(tutor, name)(GOOD)


@pytest.mark.parametrize("start", ["northwest", "least-cost", "vogel", "russell"])
@pytest.mark.parametrize(
    "data",
    [
        ([[4, 6], [3, 8]], [0, 20], [20, 0]),
        ([[4, 6], [3, 8]], [0, 0], [0, 0]),
        ([[4, 6, 1]], [9], [2, 3, 4]),
        ([[4], [6], [1]], [2, 3, 4], [7]),
        ([[5]], [3], [3]),
        ([[-4, 6], [3, -8]], [30, 20], [25, 25]),
        ([["1/3", 0.5], [Fraction(2, 7), "0.1"]], ["7/2", 1.5], [2, 3]),
    ],
)
def test_odd_problems_just_work(data, start):
    problem = tutor.Problem(*data)
    solution = tutor.solve(problem, start=start)
    assert float(solution.value) == pytest.approx(highs(problem))
    assert "optimal" in str(tutor.working(solution))


@pytest.mark.parametrize("closed", ["M", tutor.M])
def test_m_closes_a_route(closed):
    assert tutor.Problem(**GOOD | {"costs": [[4, closed], [3, 8]]}).costs == ((4, None), (3, 8))


def test_thirty_digits_lose_nothing():
    big = 10**30
    problem = tutor.Problem([[big + 1, big + 2], [big + 1, big + 3]], [big, big + 1], [big, big + 1])
    assert tutor.solve(problem).value == big * (big + 2) + big * (big + 1) + (big + 3)


def test_arrays_and_frames_are_read_by_their_labels():
    frame = pd.DataFrame(GOOD["costs"], index=["A", "B"], columns=["X", "Y"])
    problem = tutor.Problem(frame, pd.Series({"B": 20, "A": 30}), {"Y": 24, "X": 26})
    assert problem == tutor.Problem(
        np.array(GOOD["costs"], dtype=float), np.array([30, 20]), [26, 24], sources=["A", "B"], destinations=["X", "Y"]
    )
