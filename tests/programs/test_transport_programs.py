"""The primal and the dual as sympy gives them, solved by HiGHS."""

import pytest
import sympy
from scipy.optimize import linprog

import tutor
from tests.oracle import highs, tie_heavy


def optimum(program):
    """From `.objective` and `.constraints` alone."""
    variables = sorted(
        set().union(program.objective.free_symbols, *(c.free_symbols for c in program.constraints)), key=str
    )
    rows = {"eq": ([], []), "ub": ([], [])}
    for relation in program.constraints:
        side = (relation.lhs - relation.rhs) * (-1 if relation.rel_op == ">=" else 1)
        left, right = rows["eq" if relation.rel_op == "==" else "ub"]
        left.append([float(side.coeff(x)) for x in variables])
        right.append(-float(side.as_coeff_Add()[0]))
    sign = -1 if program.maximize else 1
    costs = [sign * float(program.objective.coeff(x)) for x in variables]
    result = linprog(costs, *(x or None for x in rows["ub"] + rows["eq"]), bounds=(None, None))
    return sign * result.fun


def test_both_programs_reach_the_optimum_and_the_gap_is_zero():
    checked = 0
    for seed in range(60):
        problem = tie_heavy(seed, most=4)
        problem = problem.but(storage=seed % 3, shortage=seed % 4)
        if (best := highs(problem)) is None or not all(map(any, (problem.supply, problem.demand))):
            continue
        assert optimum(tutor.primal(problem)) == pytest.approx(best)
        assert optimum(tutor.dual(problem)) == pytest.approx(best)
        found = tutor.slackness(problem)
        assert found.gap == 0 and found.primal_value == pytest.approx(best)
        assert all(found.slack(c) * problem.sense >= 0 == found.slack(c) * found.amount(c) for c in found.costs)
        checked += 1
    assert checked > 40


def test_the_symbols_stand_for_the_numbers():
    problem = tutor.example("bakeries")
    numbers = {f"c_{i + 1}_{j + 1}": c for i, row in enumerate(problem.costs) for j, c in enumerate(row)}
    numbers |= {
        f"{x}_{k}": n for x, rim in (("a", problem.supply), ("b", problem.demand)) for k, n in enumerate(rim, 1)
    }
    numbers = {sympy.Symbol(name): n for name, n in numbers.items()}
    for write in (tutor.primal, tutor.dual):
        symbolic, numeric = write(problem, symbolic=True), write(problem)
        assert symbolic.objective.subs(numbers) == numeric.objective
        assert [c.subs(numbers) for c in symbolic.constraints] == numeric.constraints


def test_the_dual_of_the_dual_is_the_primal():
    for seed in range(10):
        primal = tutor.primal(tie_heavy(seed, closed=0))
        again = primal.dual().dual()
        assert (again.objective, again.constraints) == (primal.objective, primal.constraints)
