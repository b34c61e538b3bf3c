"""Seeded networks, and their optima from HiGHS on the plain flow program: no tableau, no dummy, no decomposition."""

import random

from scipy.optimize import linprog

import tutor


def random_stage(rng, nodes, criteria=2, buffer=None):
    n, closed, low = len(nodes), rng.choice([0, 0.15, 0.4]), rng.choice([0, 1, 1])
    balance = [rng.choice([-4, -2, -1, 0, 0, 2, 3, 4]) for _ in nodes]
    if rng.random() < 0.6:
        balance[-1] -= sum(balance)
    shut = {(i, j) for i in range(n) for j in range(n) if rng.random() < closed}
    # Heights make some costs negative, but add up to 0 round every cycle.
    height = {name: int(name[-1]) * 2 % 5 for name in nodes} if rng.random() < 0.2 else dict.fromkeys(nodes, 0)
    costs = {
        f"z{k + 1}": [
            [
                0 if a == b else None if (i, j) in shut else rng.randint(low, 5) + height[a] - height[b]
                for j, b in enumerate(nodes)
            ]
            for i, a in enumerate(nodes)
        ]
        for k in range(criteria)
    }
    return tutor.Transshipment(costs, balance, nodes=nodes, buffer=buffer)


def random_network(seed):
    rng = random.Random(seed)
    return random_stage(rng, [f"N{k}" for k in range(rng.randint(1, 6))], buffer=rng.choice([None, None, None, 1]))


def random_stages(seed, *, linked=True, joined=False):
    rng = random.Random(seed)
    while True:
        stages = [
            random_stage(rng, rng.sample([f"N{k}" for k in range(6)], rng.randint(2, 4)))
            for _ in range(rng.randint(1, 3))
        ]
        links = []
        for _ in range(rng.randint(1, 3) * linked):
            places = [rng.randrange(len(stages)) for _ in range(rng.randint(1, 3))]
            terms = [(k + 1, *rng.sample(stages[k].nodes, 2), rng.choice([-2, -1, 1, 1, 2, 3])) for k in places]
            links.append(tutor.Link(terms, rng.choice(["=", "<=", ">="]), rng.choice([0, 0, 1, 2, 5])))
        if links and rng.random() < 0.15:
            links.append(links[0])
        try:
            return tutor.Multistage(stages, links, joined=joined, buffer=rng.choice([None, None, None, 2, 9]))
        except tutor.InputError:  # joining made a negative cycle
            continue


def flow_program(problem):
    """The open routes as (stage, i, j), and the constraints on them as (row, low, high)."""
    if problem.kind == "transshipment":
        problem = tutor.Multistage([problem])
    stages = problem.stages
    routes = [
        (k, i, j)
        for k, stage in enumerate(stages)
        for i, row in enumerate(stage.costs)
        for j, cost in enumerate(row)
        if i != j and cost is not None
    ]

    def place(k, name):
        return place(k - 1, name) if problem.joined and k and name in stages[k - 1].nodes else (k, name)

    rows = []
    for group in [range(len(stages))] if problem.joined else [[k] for k in range(len(stages))]:
        balance = {}
        for k in group:
            for name, amount in zip(stages[k].nodes, stages[k].balance, strict=True):
                balance[place(k, name)] = balance.get(place(k, name), 0) + amount
        supply = sum(x for x in balance.values() if x > 0)
        buffer = next(x for x in (stages[group[0]].buffer, problem.buffer, supply) if x is not None)
        for node, amount in balance.items():
            out = [int(place(k, stages[k].nodes[i]) == node) for k, i, _ in routes]
            into = [int(place(k, stages[k].nodes[j]) == node) for k, _, j in routes]
            ends = sorted([0, amount]) if amount * sum(balance.values()) > 0 else [amount, amount]
            rows += [([a - b for a, b in zip(out, into, strict=True)], *ends), (into if amount > 0 else out, 0, buffer)]
    for link in problem.links:
        named = [(k + 1, stages[k].nodes[i], stages[k].nodes[j]) for k, i, j in routes]
        row = [sum(term[3] for term in link.terms if term[:3] == route) for route in named]
        rows.append((row, None if link.sense == "<=" else link.value, None if link.sense == ">=" else link.value))
    costs = [[stages[k].criteria[name][i][j] for k, i, j in routes] for name in problem.criteria]
    return routes, costs, rows


def highs(problem, order=((1, 0),)):
    """The optimum of each weighting in turn, with the earlier ones held; None if there is no plan."""
    _, costs, rows = flow_program(problem)
    found = []
    for weights in order:
        objective = [sum(w * c for w, c in zip(weights, unit, strict=True)) for unit in zip(*costs, strict=True)]
        upper = [([*row, 0], high) for row, _, high in rows if high is not None]
        upper += [([-x for x in [*row, 0]], -low) for row, low, _ in rows if low is not None]
        result = linprog([*objective, 0], A_ub=[row for row, _ in upper], b_ub=[side for _, side in upper])
        if result.status:
            return None
        found.append(result.fun)
        rows = [*rows, (objective, None, result.fun + 1e-9)]
    return found


def check_plan(problem, plan, values):
    """In exact arithmetic: the plan uses open routes alone, keeps every constraint and adds up to `values`."""
    routes, costs, rows = flow_program(problem)
    plan = [plan] if problem.kind == "transshipment" else plan
    x = [plan[k][i][j] for k, i, j in routes]
    assert min(x, default=0) >= 0
    assert sum(x) == sum(abs(amount) for grid in plan for row in grid for amount in row)
    for row, low, high in rows:
        total = sum(a * b for a, b in zip(row, x, strict=True))
        assert low is None or total >= low
        assert high is None or total <= high
    assert tuple(sum(a * b for a, b in zip(cost, x, strict=True)) for cost in costs) == tuple(values)
