"""The workbench in real JupyterLab, and the exported page in a browser with no server."""

import re
import shutil
from pathlib import Path

from playwright.sync_api import expect

import tutor

ROOT = Path(__file__).resolve().parents[2]


def test_paste_upload_and_type_then_step_practise_and_download(lab, tmp_path):
    shutil.copy(ROOT / "notebooks/your-own-problem.ipynb", lab.folder)
    page = lab.open("your-own-problem.ipynb")
    bench = page.locator(".jp-OutputArea-output", has=page.locator(".tutor-paste"))

    def press(name):
        bench.get_by_role("button", name=name, exact=True).click()

    bench.locator("textarea").fill("P Q Supply\n<b> 4 6 1.500\nB 3 8 20\nDemand 25 25")
    expect(bench).to_contain_text("Row 2, column 4 (the supply of <b>)")
    expect(bench.get_by_role("button", name="Step through")).to_be_disabled()
    bench.get_by_label("decimal").select_option(label="comma")
    expect(bench).to_contain_text("Total supply is 1520")
    bench.get_by_label("Start").select_option(label="the north-west corner rule")
    press("Step through")
    press("Next")
    expect(bench).to_contain_text("North-west corner rule, round 1")
    press("Practise")
    expect(bench.get_by_role("button", name="Hint")).to_be_visible()

    bench.get_by_label("decimal").select_option(label="not given")
    bench.get_by_role("tab", name="Upload").click()
    with page.expect_file_chooser() as chooser:
        bench.get_by_role("button", name="Choose a file").click()
    chooser.value.set_files(ROOT / "tests/files/samples/kilns-windows.csv")
    expect(bench).to_contain_text("The file was read as cp1252")
    press("Download")
    with page.expect_download() as download:
        bench.get_by_role("link", name="working.html").click()
    assert re.search(r"(?s)Mühlweg.*Step 1 of.*optimal: cost 11400", download.value.path().read_text("utf-8"))

    bench.get_by_role("tab", name="Type").click()
    expect(bench.get_by_role("link", name="working.html")).to_have_count(0)
    for hint, values in {"cost": "461382975", "supply": "321", "demand": "222"}.items():
        for k, value in enumerate(values):
            bench.get_by_placeholder(hint, exact=True).nth(k).fill(value)
    expect(bench).to_contain_text("Total supply is 6 and total demand 6")
    press("Answer")
    typed = tutor.Problem([[4, 6, 1], [3, 8, 2], [9, 7, 5]], [3, 2, 1], [2, 2, 2])
    expect(bench).to_contain_text(f"optimal: cost {tutor.solve(typed).value}")
    page.close()


def test_the_exported_page_steps_offline_and_prints_every_step(browser, tmp_path):
    names = ["<b>", "R&D_1", "</script><script>document.title='run'</script>"]
    wide = tutor.Problem(
        [[(7 * i + j * j) % 9 for j in range(20)] for i in range(3)], [20] * 3, [3] * 20, sources=names
    )
    solution = tutor.solve(wide)
    page, heard = browser.new_page(), []
    page.on("request", lambda request: heard.append(request.url))
    page.on("pageerror", heard.append)
    page.on("console", heard.append)
    page.goto(address := tutor.export(solution, tmp_path / "working.html", title="Mine").as_uri())
    shown = page.locator(".tutor-frame:visible")
    page.get_by_role("button", name="Next").click()
    expect(shown).to_have_count(1)
    expect(shown).to_contain_text(f"Step 2 of {len(solution.steps)}")
    expect(shown).to_contain_text(names[2])
    assert (page.title(), heard) == ("Mine", [address])

    page.emulate_media(media="print")
    page.set_viewport_size({"width": 673, "height": 1000})  # A4 within the margins
    expect(shown).to_have_count(len(solution.steps))
    expect(page.get_by_role("button")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") <= 673
    page.close()
