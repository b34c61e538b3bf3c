"""The α slider's levels, static form and bad input. Dragging it is a browser test."""

from fractions import Fraction

import pytest

import tutor

FUZZY = tutor.Fuzzy({"cost": [[5], [1]], "time": [[1], [2]]}, [(0, 0, 2), (2, 4, 6)], [(4, 8, 9)], alpha="1/7")


def test_it_starts_at_the_problems_level_and_can_stop_at_each_corner():
    shown = tutor.alpha_slider(FUZZY)
    slider, page = shown.widget.children
    assert shown.alpha == Fraction(1, 7)
    slider.value = "1/3"  # where the cheap source reaches the top of its cut
    assert "the least cost is 16/3." in page.value


def test_the_static_form_shows_the_plan_for_the_criterion():
    static = tutor.alpha_slider(FUZZY.but(alpha=0), criterion="time")._repr_mimebundle_()["text/html"]
    assert "the least time is 6." in static and "<img" in static


def test_bad_input_is_named():
    with pytest.raises(tutor.InputError, match="nothing fuzzy"):
        tutor.alpha_slider(FUZZY.crisp)
    with pytest.raises(tutor.Infeasible, match="No α helps"):
        tutor.alpha_slider(FUZZY.but(demand=[20]))
