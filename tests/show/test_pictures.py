"""tutor.network draws each kind of problem in its own shape, and a frontier's labels keep apart."""

from itertools import combinations

import pytest
from matplotlib.text import Text

import tutor
from tutor.show import Figure, Row
from tutor.show.plots import paper
from tutor.show.views.aneja_nair import search_plot
from tutor.show.views.frontier import frontier_plot

X = None
STORES = tutor.TwoStage([[[2, 7], [7, 4]], [[8, 2], [9, 1]]], [55, 45], [65, 65], [20, 30])
DAY = tutor.Transshipment([[0, 2, 9], [X, 0, 3], [X, X, 0]], {"Farm": 7, "Depot": 0, "Shop": -5})
WEEK = tutor.Multistage([DAY, DAY], [tutor.Link({(1, "Farm", "Depot"): 1, (2, "Farm", "Depot"): 1}, "<=", 8)])


def words(figure):
    """Each text that a figure writes on its axes, with the room that it takes."""
    with paper(figure.size) as canvas:
        figure.draw(canvas)
        canvas.canvas.draw()
        return [(text.get_text(), Text.get_window_extent(text)) for text in canvas.axes[0].texts]


def alts(thing):
    drawn = tutor.network(thing)
    return [figure.alt for figure in (drawn.blocks if isinstance(drawn, Row) else [drawn])]


@pytest.mark.parametrize(("problem", "place"), [(STORES, "W1"), (DAY, "Depot")])
@pytest.mark.parametrize("work", [lambda problem: problem, tutor.start, tutor.solve, tutor.compromise])
def test_a_place_in_the_middle_is_drawn_once(problem, place, work):
    assert sum(text.startswith(place) for text, _ in words(tutor.network(work(problem)))) == 1


def test_a_basis_says_why_a_place_stands_on_both_sides():
    step = tutor.solve(STORES).steps.of("FirstPlan")[0]
    assert {"sends", "receives"} <= {text for text, _ in words(tutor.network(step))}


def test_a_start_on_a_closed_route_does_not_hide_it():
    problem = tutor.TwoStage([[[X, 7], [7, 4]], [[8], [9]]], [5, 5], [5, 5], [10])
    start = tutor.start(problem, "northwest")
    assert start.tableau.amounts[0, 0] == 5
    assert "S1→W1 5" in alts(start)[0]


def test_each_mode_has_its_own_costs_and_amounts():
    flowers = tutor.example("flowers")
    lorry, air = alts(flowers)
    assert "Coast→Perth 3, 6" in lorry
    assert "Coast→Perth 4, 2" in air
    assert "Coast→Bath" not in air
    assert alts(tutor.choose(flowers, point=(360, 380)))[1] == "By air: Coast→Perth 30 and Vale→Bath 10."


def test_each_linked_stage_is_drawn():
    solution = tutor.solve(WEEK)
    assert len(alts(WEEK)) == 2
    for alt, plan in zip(alts(solution), solution.plan, strict=True):
        assert f"Farm to Depot, {plan[0][1]}" in alt


def test_free_amounts_are_drawn_without_their_extra_lines():
    free = tutor.Fuzzy([[4, 6], [3, 8]], [(20, 30, 40), 20], [(15, 20, 30, 35), 25]).parametric
    assert alts(tutor.solve(free)) == ["The plan on the network: S1→D2 25 and S2→D1 20."]
    assert "extra" not in alts(free)[0]
    assert isinstance(tutor.network(free), Figure)


def test_what_cannot_be_drawn_is_refused():
    with pytest.raises(tutor.InputError, match="not one plan"):
        tutor.network(tutor.frontier(tutor.example("quarries")))
    with pytest.raises(tutor.InputError, match="too many"):
        tutor.network(tutor.TwoStage([[[1]] * 20, [[1]]], [1] * 20, [20], [20]))


@pytest.mark.parametrize("name", ["omar", "murad", "alkhulaifi", "quarries"])
def test_every_point_is_labelled_and_no_label_covers_another(name):
    found = tutor.frontier(tutor.example(name), method="aneja-nair")
    for figure in (frontier_plot(found), search_plot(found.steps[-1])):
        labels = words(figure)
        assert len(labels) == len(found.points)
        assert not any(a.overlaps(b) for (_, a), (_, b) in combinations(labels, 2))
