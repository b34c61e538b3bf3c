"""Every snippet and command in the README and the manual runs, and every link leads somewhere.

A page's blocks run in order, in a folder that holds a copy of exercises/. A block with title="name" is first saved
under that name. The commands that install or serve are tested in tests/course, and by CI itself.
"""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from tutor.cli import main, make_parser

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'(?ms)^```(\w*)(?: title="([^"]+)")?\n(.*?)^```$')
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@each_page
def test_snippets_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "exercises", tmp_path / "exercises")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, title, body in BLOCK.findall(page.read_text(encoding="utf-8")):
        assert language, f"Name the language of this block, or call it text:\n{body}"
        if title:
            Path(title).parent.mkdir(parents=True, exist_ok=True)
            Path(title).write_text(body, encoding="utf-8")
        if language == "python":
            exec(body, names)
        for line in re.findall(r"(?m)^transport-tutor (.*)", body.replace("\\\n", " ") * (language == "sh")):
            words = shlex.split(line, comments=True)
            if words[0] == "site":
                assert make_parser().parse_args(words).out
            else:
                assert main(words + ["--no-open"] * (words[0] == "lab")) == 0, line


@each_page
def test_links_lead_somewhere(page):
    text = BLOCK.sub("", page.read_text(encoding="utf-8"))
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)", text):
        path = page.parent / (target or page.name)
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.+)", path.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_page_and_lesson():
    readme = PAGES[0].read_text(encoding="utf-8")
    for path in [*PAGES[1:], *(ROOT / "notebooks").glob("*.ipynb")]:
        assert f"({path.relative_to(ROOT).as_posix()})" in readme
