import random

import pytest

import tutor
from tests.network_oracle import check_plan, highs, random_network
from tutor import Transshipment

N = None
CHAIN = [[0, 2, N], [N, 0, 3], [N, N, 0]]


def test_agrees_with_highs_on_the_flow_program():
    seen = set()
    for seed in range(250):
        problem = random_network(seed)
        expected = highs(problem, [(1, 0), (0, 1)])
        if expected is None:
            with pytest.raises(tutor.Infeasible, match="No plan exists") as error:
                tutor.solve(problem)
            blamed = "buffer" in str(error.value)
            assert blamed == (highs(problem.but(buffer=100)) is not None)
            seen.add("buffer" if blamed else "cut off")
            continue
        solution = tutor.solve(problem, then="z2", start=["vogel", "northwest", "least-cost", "russell"][seed % 4])
        assert solution.values == pytest.approx(expected, abs=1e-6)
        check_plan(problem, solution.plan, solution.values)
        assert tutor.start(problem, solution.plan).value <= solution.value
        spare = solution.left_over | solution.unmet
        assert sum(spare.values()) == abs(sum(problem.balance))
        assert all(x <= abs(problem.balance[problem.nodes.index(name)]) for name, x in spare.items())
        seen.add("capped" if problem.network.capped_nodes() else "spare" if spare else "balanced")
    assert seen == {"buffer", "cut off", "capped", "spare", "balanced"}


def test_the_tableau_is_the_textbooks():
    table = Transshipment(CHAIN, [7, 0, -5]).table()
    assert (table.supply, table.demand) == ((14, 7, 7), (7, 7, 12, 2))
    assert [row[3] for row in table.costs] == [0, tutor.M, tutor.M]


def test_a_destination_cannot_pass_on_what_only_the_dummy_gave_it():
    problem = Transshipment([[0, N, 1], [N, 0, -5], [N, N, 0]], {"A": 1, "B": -1, "C": -4})
    solution = tutor.solve(problem)
    assert (solution.value, solution.unmet) == (1, {"B": 1, "C": 3})


def test_a_source_cannot_keep_more_than_it_had():
    problem = Transshipment([[0, -5, 1], [N, 0, N], [N, N, 0]], {"A": 4, "B": 1, "C": -1})
    solution = tutor.solve(problem)
    assert (solution.value, solution.left_over) == (1, {"A": 3, "B": 1})


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (
            lambda: Transshipment([[0, 1, N], [N, 0, -4], [2, N, 0]], [1, 0, -1]),
            "N1 → N2 → N3 → N1 has a total cost of −1",
        ),
        (
            lambda: Transshipment({"cost": CHAIN, "time": [[0, 1, 1], [1, 3, 1], [1, 1, 0]]}, [1, 0, -1]),
            "time from N2 to itself",
        ),
        (lambda: Transshipment(CHAIN, [1, -1]), "has 3 rows, but needs 2"),
        (lambda: Transshipment(CHAIN, []), "balance is empty"),
        (lambda: Transshipment(CHAIN, [1, "x", -1]), "balance of N2"),
        (lambda: Transshipment(CHAIN, [1, 0, -1], nodes=["A", "A", "B"]), "Two of the nodes"),
        (lambda: Transshipment(CHAIN, [1, 0, -1], buffer=-1), "buffer is −1"),
        (lambda: Transshipment(CHAIN, [1, 0, -1]).but(bufer=1), "no argument 'bufer'"),
        (
            lambda: tutor.solve(Transshipment(CHAIN, [2, 0, -2]), start={(0, 1): 2, (1, 2): 1}),
            "N2 receives 2 and sends 1",
        ),
        (lambda: tutor.solve(Transshipment(CHAIN, [2, 0, -2], buffer=1), start={(0, 1): 2, (1, 2): 2}), "buffer is 1"),
        (
            lambda: tutor.solve(Transshipment(CHAIN, [2, 0, -2]), start=[[0, 2, 0], [0, 0, "x"], [0, 0, 0]]),
            "N2→N3 is 'x'",
        ),
    ],
)
def test_bad_input_names_its_cause(make, message):
    with pytest.raises(tutor.InputError, match=message):
        make()


def test_infeasible_speaks_of_real_amounts_and_not_of_buffered_ones():
    with pytest.raises(tutor.Infeasible, match=r"demand at C is 5, but .* only from B, with a supply of 2"):
        tutor.solve(Transshipment([[0, N, N], [N, 0, 1], [N, N, 0]], {"A": 3, "B": 2, "C": -5}))


@pytest.mark.parametrize("lowest", [0, 1])
def test_a_network_too_large_for_steps_agrees_with_highs(lowest):
    rng = random.Random(lowest)
    costs = [
        [0 if i == j else rng.randint(lowest, 30) if rng.random() < 0.3 else N for j in range(56)] for i in range(56)
    ]
    problem = Transshipment(costs, [rng.randint(-5, 6) for _ in costs])
    solution = tutor.solve(problem)
    assert not solution.steps and [solution.value] == pytest.approx(highs(problem, [(1,)]))
    check_plan(problem, solution.plan, solution.values)
    assert "too many to draw" in str(problem) and f"Optimal cost: {solution.value}," in str(solution)
