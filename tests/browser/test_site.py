"""The static site, opened from the disk in Chromium."""

import re
import subprocess
import sys

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.notebooks.fresh import ROOT, all_notebooks
from tutor.cli import main

PHONE = {"width": 375, "height": 700}


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    built = subprocess.run([sys.executable, "-m", "tutor", "site", "--out", folder], capture_output=True, text=True)
    assert (built.returncode, built.stderr) == (0, "")  # Sphinx warns of every dead link
    return folder


def visit(browser, path, **options):
    page = browser.new_page(**options)
    page.set_default_timeout(180_000)
    page.goto(path.as_uri())
    page.wait_for_function("window.MathJax?.startup?.promise")
    page.evaluate("MathJax.startup.promise.then(() => true)")
    return page


def test_every_tableau_is_published_and_nothing_comes_from_outside(site):
    for path in all_notebooks():
        published = (site / path.relative_to(ROOT)).with_suffix(".html").read_text(encoding="utf-8")
        assert published.count('class="tutor-sheet"') == path.read_text(encoding="utf-8").count('\\"tutor-sheet\\"')
        assert not re.search(r'<(script|link|img)[^>]+(src|href)="(https?:)?//', published)


def test_navigation_and_a_stepper_with_no_kernel(browser, site):
    page = visit(browser, site / "index.html")
    page.locator("article").get_by_role("link", name="Start here", exact=True).click()
    stepper = page.locator(".tutor-stepper")
    stepper.get_by_role("button", name="Last").click()
    stepper.get_by_role("button", name="Back").click()
    expect(stepper.locator(".tutor-frame:visible")).to_contain_text("Step 13 of 14: Potentials")
    page.locator(".next-page").click()
    expect(page.locator("h1")).to_contain_text("The problem")
    expect(page.locator(".tutor mjx-container")).to_have_count(2)


@pytest.mark.parametrize(
    ("name", "theme"),
    [
        ("index", "light"),
        ("notebooks/04-duality-and-sensitivity", "dark"),
        ("notebooks/05-special-cases", "light"),
        ("notebooks/08-modes-and-the-sweep", "dark"),
        ("exercises/03-stepping-stones-and-modi", "light"),
        ("docs/api", "light"),
    ],
)
def test_a_page_fits_a_phone_and_has_no_serious_fault_of_access(browser, site, name, theme):
    page = visit(browser, site / f"{name}.html", viewport=PHONE, color_scheme=theme)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert page.locator("mjx-merror").count() == 0
    found = Axe().run(page).response["violations"]
    assert [(v["id"], v["nodes"][0]["html"][:200]) for v in found if v["impact"] in ("serious", "critical")] == []
    page.close()


def test_a_folder_with_other_files_is_refused(tmp_path, capsys):
    (tmp_path / "index.html").write_text("mine")
    assert main(["site", "--out", str(tmp_path)]) == 2
    assert "new or empty folder" in capsys.readouterr().err
    assert (tmp_path / "index.html").read_text() == "mine"
