import numpy as np
import pytest
import sympy
from scipy.optimize import linprog

import tutor
from tests.two_stage_oracle import highs_stages, tie_heavy_stages

APPLES = tutor.example("cold-stores")


def highs_program(program):
    """The status and the optimum by HiGHS, of the rows as they stand."""
    sense, names = -1 if program.maximize else 1, program.variables
    rows = {"=": [], "<=": []}
    for row in program.rows:
        rows[row.sense].append([row.terms.get(x, 0) for x in names] + [row.value])
    equal, less = (np.array(rows[key], float).reshape(-1, len(names) + 1) for key in rows)
    bounds = [{1: (0, None), 0: (None, None), -1: (None, 0)}[program.sign(x)] for x in names]
    costs = [sense * float(program.costs[x]) for x in names]
    result = linprog(costs, less[:, :-1], less[:, -1], equal[:, :-1], equal[:, -1], bounds)
    return sense * result.fun if result.status == 0 else None


def test_as_solved_both_programs_have_the_optimum_and_the_potentials_solve_the_dual():
    orders = set()
    for seed in range(130):
        problem, weights = tie_heavy_stages(seed, criteria=2), [(1, 0), (0, 1), (3, 2)][seed % 3]
        if (expected := highs_stages(problem, weights)) is None:
            continue
        primal = tutor.primal(problem, criterion=weights)
        dual = primal.dual()
        assert highs_program(primal) == pytest.approx(expected), seed
        assert highs_program(dual) == pytest.approx(expected), seed
        solution, m, k = tutor.solve(problem, criterion=weights), len(problem.supply), len(problem.capacity)
        u, v = solution.u, solution.v
        prices = dict(zip(dual.variables, u[:m] + v[:k] + u[m:] + v[k:], strict=True))
        assert all(sum(prices[y] for y in row.terms) <= row.value for row in dual.rows), seed
        assert all(dual.sign(y) * price >= 0 for y, price in prices.items()), seed
        assert sum(dual.costs[y] * price for y, price in prices.items()) == solution.value
        orders.add(tuple(total == problem.shipped for total in problem.totals))
    assert len(orders) == 7


def test_the_papers_form_has_a_plan_only_when_the_totals_are_equal():
    for seed in range(45):
        problem = tie_heavy_stages(seed, closed=0)
        primal, equal = tutor.primal(problem, form="paper"), len(set(problem.totals)) == 1
        assert {row.sense for row in primal.rows} == {"="}
        assert highs_program(primal) == (pytest.approx(highs_stages(problem)) if equal else None)
        assert (highs_program(primal.dual()) is not None) == equal
        assert ("No plan meets" in primal.legend) != equal


def test_phase_2_adds_the_tests_of_o_fict_and_m_fict_to_the_papers_dual():
    paper, solved = (tutor.dual(APPLES, form=form).constraints for form in ("paper", "solved"))
    assert solved[: len(paper)] == paper
    assert list(map(str, solved[len(paper) :])) == ["v'_1 + v_1 <= 0", "v'_2 + v_2 <= 0", "u_1 <= 0", "u_2 <= 0"]


def test_the_symbolic_form_has_no_data():
    program = tutor.primal(APPLES, symbolic=True)
    assert all(isinstance(row.value, sympy.Symbol) for row in program.rows)
    assert "c¹₁₂ x¹₁₂" in str(program)
    assert "x¹₁₁ + x¹₂₁ + o₁ = e₁" in str(program)


def test_an_unknown_form_is_named():
    with pytest.raises(tutor.InputError, match="no form 'book'"):
        tutor.dual(APPLES, form="book")
