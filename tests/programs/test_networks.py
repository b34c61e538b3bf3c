import pytest
import sympy
from scipy.optimize import linprog

import tutor
from tests.network_oracle import highs, random_network, random_stages
from tutor.programs.program import symbol

N = None
RELAY = tutor.Transshipment([[0, 2, 9], [N, 0, 3], [N, N, 0]], {"Farm": 7, "Depot": 0, "Shop": -5})
PROBLEMS = [
    *map(random_network, range(25)),
    *(random_stages(seed, joined=seed % 3 == 0, linked=seed % 5 > 0) for seed in range(45)),
]


def optimum(program):
    """By HiGHS, from the public sympy objective and relations alone; None if there is none."""
    variables, turn = program.variables, -1 if program.maximize else 1

    def line(expression):
        terms = expression.as_coefficients_dict()
        return [*(float(terms.get(x, 0)) for x in variables), 0]

    rows = [
        ([sign * a for a in line(one.lhs)], sign * float(one.rhs))
        for one in program.constraints
        for sign in {"<=": [1], ">=": [-1], "==": [1, -1]}[one.rel_op]
    ]
    costs = [turn * c for c in line(program.objective)]
    result = linprog(costs, [a for a, _ in rows] or None, [b for _, b in rows] or None, bounds=(None, None))
    return None if result.status else turn * result.fun


@pytest.mark.parametrize("form", ["tableau", "flow"])
def test_primal_and_dual_reach_the_optimum_of_the_plain_flow_program(form):
    feasible = 0
    for problem in PROBLEMS:
        expected = highs(problem, [(0, 1)])
        primal = tutor.primal(problem, criterion="z2", form=form)
        for program in (primal, primal.dual()):
            assert optimum(program) == (expected and pytest.approx(expected[0], abs=1e-6))
        feasible += expected is not None
    assert 20 < feasible < len(PROBLEMS)


def test_a_solutions_prices_solve_the_dual_exactly():
    for problem in PROBLEMS:
        if highs(problem) is None:
            continue
        solution, dual = tutor.solve(problem), tutor.dual(problem)
        prices = dict.fromkeys(dual.variables, 0)  # a dummy line's price is 0
        prices |= {symbol("pi", k): x for k, x in enumerate(getattr(solution, "prices", ()))}
        parts = getattr(solution, "priced", [solution])
        for k, part in enumerate(parts):
            for letter, side in (("u", part.u), ("v", part.v)):
                prices |= {symbol(letter, i, stage=k if len(parts) > 1 else None): x for i, x in enumerate(side)}
        prices = {x: sympy.Rational(value) for x, value in prices.items()}
        assert all(relation.xreplace(prices) for relation in dual.constraints)
        assert dual.objective.xreplace(prices) == solution.value


def test_the_buffer_is_in_the_primal():
    a, b, buffer = sympy.symbols("a_1 b_3 B")
    sides = [row.value for row in tutor.primal(RELAY, symbolic=True).rows]
    assert sides == [a + buffer, buffer, buffer, buffer, buffer, b + buffer, a - b]
    assert [row.value for row in tutor.primal(RELAY.but(buffer=2)).rows] == [9, 2, 2, 2, 2, 7, 2]
    assert "x₂₃ ≤ 2" in str(tutor.primal(RELAY.but(buffer=2), form="flow"))


def test_an_unknown_form_gets_the_list():
    with pytest.raises(tutor.InputError, match="'tableau' or 'flow'"):
        tutor.primal(RELAY, form="arcs")
