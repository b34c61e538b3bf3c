import pytest
import sympy

import tutor
from tests.models.test_multimodal import highs_modes, tie_heavy_modes


def test_the_programs_have_the_optimum_and_the_solution_satisfies_both():
    totals = set()
    for seed in range(40):
        problem = tie_heavy_modes(seed)
        if (least := highs_modes(problem, (2, 3))) is None:
            continue
        primal, dual = (write(problem, criterion=[2, 3]) for write in (tutor.primal, tutor.dual))
        solution = tutor.solve(problem, criterion=[2, 3])
        point = {f"u_{k}": x for k, x in enumerate(solution.u, 1)} | {f"v_{k}": x for k, x in enumerate(solution.v, 1)}
        for k, mode in enumerate(solution.plan):
            point |= {f"x_{i + 1}_{j + 1}_{k + 1}": mode[i][j] for i, j in problem.cells}
        values = {sympy.Symbol(name): sympy.sympify(x) for name, x in point.items()}
        # A feasible plan and feasible prices of one value prove that each program has that optimum.
        for program in (primal, dual):
            assert float(program.objective.xreplace(values)) == pytest.approx(least)
            assert all(row.func(row.lhs.xreplace(values), row.rhs) for row in program.constraints), seed
        totals.add((sum(problem.supply) > sum(problem.demand)) - (sum(problem.supply) < sum(problem.demand)))
    assert totals == {-1, 0, 1}


def test_a_mode_that_is_not_available_has_no_variable():
    program = tutor.primal(tutor.example("flowers"), symbolic=True)
    assert len(program.variables) == 11 and sympy.Symbol("x_1_1_2") not in program.variables
    assert "c₁₂₂ x₁₂₂" in str(program) and "2 for air" in str(program)
