"""The program of a problem with several modes: Omar's (1) to (3), with a variable for each mode that a route has."""

from ..models.multimodal import Multimodal
from ..simplex.reduction import Weights, weigh
from .program import Constraint, Expression, Program, Sense, Symbol, symbol
from .transport import formulate, numbered


@formulate.register
def _(problem: Multimodal, weights: Weights, symbolic: bool) -> Program:
    """The longer side of an unbalanced problem has inequalities."""
    reduction = problem.reduction
    costs: dict[Symbol, Expression] = {}
    sent: list[dict[Symbol, Expression]] = [{} for _ in problem.sources]
    received: list[dict[Symbol, Expression]] = [{} for _ in problem.destinations]
    for i, j in problem.cells:
        for route in reduction.routes_in((i, j)):
            x, c = (symbol(letter, i, j, route.block) for letter in "xc")
            costs[x] = c if symbolic else weigh(weights, reduction.unit_costs(route))
            sent[i][x] = received[j][x] = 1
    rows = []
    for side, amounts, letter, price, dummy in (
        (sent, problem.supply, "a", "u", reduction.dummy_column),
        (received, problem.demand, "b", "v", reduction.dummy_row),
    ):
        sense: Sense = "=" if dummy is None else "<="
        for k, terms in enumerate(side):
            rows.append(Constraint(terms, sense, symbol(letter, k) if symbolic else amounts[k], symbol(price, k)))
    places = f"{numbered('i', problem.sources)}; {numbered('j', problem.destinations)}"
    legend = f"xᵢⱼₖ is the amount from source i to destination j by mode k: {places}; {numbered('k', problem.modes)}."
    prices = f"uᵢ prices source i and vⱼ destination j, and each mode of a route has its own constraint: {places}."
    return Program(costs, rows, legend=legend, dual_legend=prices)
