"""The stepper in real JupyterLab, and stored outputs in a notebook that is not trusted."""

import shutil

from playwright.sync_api import expect

from tests.notebooks.fresh import ROOT


def test_buttons_slider_and_play(lab):
    page = lab.cells('import tutor\ntutor.stepper(tutor.example("bakeries"), start="northwest")')
    output = page.locator(".jp-OutputArea-output")
    heading, picture = output.locator(".tutor-heading"), output.locator("img")
    expect(heading).to_have_text("The empty tableau")
    for button, title in [("Next", "North-west corner rule, round 1"), ("Last", "The plan is optimal")]:
        output.get_by_role("button", name=button).click()
        expect(heading).to_have_text(title)
    expect(picture).to_have_attribute("alt", "The 6 basic cells on the network; cost so far 695.")
    output.get_by_role("button", name="Back").click()
    expect(heading).to_have_text("Potentials")

    readout = output.locator(".widget-readout")
    readout.fill("15")
    readout.press("Enter")
    expect(output).to_contain_text("θ = min(15, 5, 35) = 5")

    output.get_by_role("button", name="First").click()
    expect(heading).to_have_text("The empty tableau")
    output.locator(".widget-play button, button:has(.fa-play)").first.click()
    expect(heading).to_contain_text("round")


def test_a_fresh_lesson_shows_its_loops_and_formulas_before_it_runs(lab):
    name = "03-stepping-stones-and-modi.ipynb"
    shutil.copy(ROOT / "notebooks" / name, lab.folder)
    page = lab.open(name, run=False, dark=True)
    corner = page.locator(".jp-OutputArea-output td[title*='loop sign']").first
    expect(corner).to_have_css("position", "relative")
    expect(corner.locator("span").first).to_have_css("background-color", "rgb(217, 72, 15)")
    expect(page.locator("mjx-container").first).to_be_attached()
    expect(page.get_by_text("model not found")).to_have_count(0)
    page.get_by_text("Step 3 of 6").click()
    expect(page.locator("details[open]").get_by_text("so Abbey→Square would help")).to_be_visible()
