import contextlib

import pytest

import tutor
from tests.network_oracle import highs, random_network, random_stages
from tutor.show import html
from tutor.show.graph import Arrow, Node, graph
from tutor.show.plots import paper

N = None


def test_every_kind_of_step_can_be_told():
    told = ""
    for seed in range(24):
        for problem in (random_network(seed), random_stages(seed), random_stages(seed, joined=True, linked=seed % 2)):
            told += str(problem)
            with contextlib.suppress(tutor.Infeasible):
                solution = tutor.solve(problem, then="z2")
                told += str(solution) + str(solution.steps.of("Buffering", "Round"))
    for words in ("Add the dummy line", "make the links hold", "break the tie by z2", "lexicographic", "is always 0"):
        assert words in " ".join(told.split())


def test_a_larger_buffer_helps_only_after_a_warning():
    helped = 0
    for seed in range(90):
        for problem in (random_network(seed).but(buffer=1), random_stages(seed)):
            if (least := highs(problem)) and highs(problem.but(buffer=50))[0] < least[0] - 1e-6:
                assert "is used up at" in str(tutor.solve(problem))
                helped += 1
    assert helped >= 3


def test_names_stay_text():
    stage = tutor.Transshipment([[0, 1], [N, 0]], {"<b>$x$": 1, '"><i>': -1})
    problem = tutor.Multistage([stage], [tutor.Link({(1, *stage.nodes): 1}, "<=", 1)])
    page = html(problem, solution := tutor.solve(problem), solution.steps, tutor.primal(problem))
    assert "&lt;b&gt;" in page and "<b>$" not in page and '"><i>' not in page.replace(':left"><i>', "")


@pytest.mark.parametrize("name", ["A", "A very long name indeed"])
def test_an_arrow_goes_round_a_node_in_its_way(name):
    figure = graph([Node(name, "", 0, "white")] * 3, [Arrow(0, 2, "")], "")
    with paper(figure.size) as canvas:
        figure.draw(canvas)
        (axes,) = canvas.axes
        assert not any(axes.patches[-2].get_bbox().contains(*point) for point in axes.lines[0].get_xydata())
