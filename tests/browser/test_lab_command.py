"""`transport-tutor lab` opens the first lesson, and the lesson runs."""

import os
import sys

from playwright.sync_api import expect

from tests.browser.lab import Lab, server
from tutor.course import FIRST


def test_it_opens_the_first_lesson(browser, tmp_path):
    with server(tmp_path, os.environ.get("LAB_PYTHON", sys.executable), ("-m", "tutor", "lab")) as (address, token):
        page = browser.new_page()
        page.goto(f"{address}/?token={token}")
        expect(page.get_by_role("heading", name="Start here")).to_be_visible()
        page.close()
        page = Lab(browser, tmp_path, address, token).open(FIRST)
        page.get_by_role("button", name="Last").click()
        expect(page.locator(".widget-html").first).to_contain_text("optimal: cost 695")
    assert (tmp_path / "transport-course" / FIRST).exists()
