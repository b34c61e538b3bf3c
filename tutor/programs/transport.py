"""The program of the classic problem, and that of any model's tableau."""

from functools import singledispatch

from ..simplex.errors import listing
from ..simplex.model import Model
from ..simplex.problem import Problem
from ..simplex.reduction import Weights, weigh
from .program import Constraint, Expression, Program, Sense, Symbol, symbol


def numbered(letter: str, names: tuple[str, ...]) -> str:
    """Which place each value of an index stands for."""
    return f"{letter} = " + listing(f"{k} for {name}" for k, name in enumerate(names, 1))


@singledispatch
def formulate(model: Model, weights: Weights, symbolic: bool) -> Program:
    """The balanced tableau as a program, with a variable for each open route. A model may register its own."""
    reduction, costs = model.reduction, {}
    rows: list[dict[Symbol, Expression]] = [{} for _ in reduction.rows]
    columns: list[dict[Symbol, Expression]] = [{} for _ in reduction.columns]
    for route in reduction.routes():
        i, j = cell = reduction.cell(route)
        mode = route.block if len(reduction.modes[cell]) > 1 else None
        x = symbol("x", i, j, stage=mode)
        costs[x] = symbol("c", i, j, stage=mode) if symbolic else weigh(weights, reduction.unit_costs(route))
        rows[i][x] = columns[j][x] = 1
    constraints = [
        Constraint(terms, "=", symbol(letter, k) if symbolic else amounts[k], symbol(price, k))
        for side, amounts, letter, price in ((rows, reduction.supply, "a", "u"), (columns, reduction.demand, "b", "v"))
        for k, terms in enumerate(side)
    ]
    key = f"{numbered('i', reduction.rows)}; {numbered('j', reduction.columns)}."
    legend = f"xᵢⱼ is the amount in row i and column j of the tableau: {key}"
    return Program(costs, constraints, model.maximize, {}, legend, f"uᵢ prices row i and vⱼ column j: {key}")


@formulate.register
def _classic(problem: Problem, weights: Weights, symbolic: bool) -> Program:
    """The longer side of an unbalanced problem has inequalities; or, if it pays penalties, a variable for each gap."""
    reduction, (m, n) = problem.reduction, (len(problem.supply), len(problem.demand))
    charged = any(any(reduction.unit_costs(route)) for route in reduction.routes() if route.block)
    costs: dict[Symbol, Expression] = {}
    lines: list[dict[Symbol, Expression]] = [{} for _ in range(m + n)]
    for route in reduction.routes():
        i, j = reduction.cell(route)
        if route.block and not charged:
            continue
        place = [i] * (i < m) + [j] * (j < n)
        x, c = (symbol(letter, *place) for letter in ("sp" if route.block else "xc"))
        cost = weigh(weights, reduction.unit_costs(route))
        costs[x] = c * (problem.sense if route.block else 1) if symbolic else cost
        for line in [i] * (i < m) + [m + j] * (j < n):
            lines[line][x] = 1
    rows = []
    for first, amounts, letter, price, longer in (
        (0, problem.supply, "a", "u", reduction.dummy_column is not None),
        (m, problem.demand, "b", "v", reduction.dummy_row is not None),
    ):
        sense: Sense = "<=" if longer and not charged else "="
        for k, amount in enumerate(amounts):
            rows.append(
                Constraint(lines[first + k], sense, symbol(letter, k) if symbolic else amount, symbol(price, k))
            )
    key = f"{numbered('i', problem.sources)}; {numbered('j', problem.destinations)}."
    gap = " sᵢ is what source i keeps." if reduction.dummy_row is None else " sⱼ is what destination j lacks."
    legend = f"xᵢⱼ is the amount from source i to destination j: {key}{gap * charged}"
    return Program(costs, rows, problem.maximize, {}, legend, f"uᵢ prices source i and vⱼ destination j: {key}")
