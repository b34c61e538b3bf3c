"""The α slider in real JupyterLab."""

from playwright.sync_api import expect

from tests.browser.lab import HANDLE, TRACK

PROBLEM = "tutor.Fuzzy([[5], [1]], [(0, 0, 2), (2, 4, 6)], [(4, 8, 9)], alpha=0.25)"


def drag(page, widget, share):
    track = widget.locator(TRACK).bounding_box()
    widget.locator(HANDLE).hover()
    page.mouse.down()
    page.mouse.move(track["x"] + share * track["width"], page.evaluate("innerHeight") / 2, steps=5)
    page.mouse.up()


def test_dragging_moves_the_cuts_and_the_optimum(lab):
    page = lab.cells("import tutor\ntutor.alpha_slider(tutor.Trapezoid(4, 5, 7, 8))", f"tutor.alpha_slider({PROBLEM})")
    number, problem = (page.locator(".jp-OutputArea-output .widget-vbox").nth(k) for k in range(2))
    expect(number).to_contain_text("At α = 0.5 the cut of (4, 5, 7, 8) is [4.5, 7.5].")
    expect(problem).to_contain_text("At α = 0.25 the least cost is 5.")
    drag(page, number, 0.75)
    expect(number).to_contain_text("is [4.75, 7.25].")

    before = problem.locator("img").first.get_attribute("src")
    drag(page, problem, 1)
    expect(problem).to_contain_text("No plan exists at α = 1: supply cannot meet demand")
    assert problem.locator("img").first.get_attribute("src") != before
    drag(page, problem, 0)
    expect(problem).to_contain_text("At α = 0 the least cost is 4.")
