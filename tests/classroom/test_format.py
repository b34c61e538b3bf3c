"""format-1/ was written by the first release, and is never made again: every later one must read it as it stands."""

import json
import shutil
from pathlib import Path

import tutor
from tests.classroom.conftest import EXERCISES, grades, rows
from tutor.classroom.assignment import read_assignment
from tutor.classroom.questions import KINDS

STORED = Path(__file__).parent / "format-1"
STAMP = "bda5d1aa10e6dd34c181e5f00cb31e51157b5de110b2761df7bf9aa59d7dd694"


def test_each_kind_is_graded_and_stored_marks_still_count(tmp_path):
    (tmp_path / ".assignment").write_text(STAMP)
    (tmp_path / "marks.csv").write_text("student,question,points,comment\n101,13,0.5,\n")
    (result,) = tutor.grade(STORED / "submissions", STORED, tmp_path).results
    assert [answer.item.kind for answer in result.answers] == list(KINDS)[:13]
    assert [answer.points for answer in result.answers] == [2.5, *[1] * 11, 0.5]
    assert rows(tmp_path / "canvas.csv")[1]["Format 1 (7)"] == "28"


def test_a_late_student_can_join(tmp_path):
    shutil.copy(STORED / "assignment.json", tmp_path)
    (tmp_path / "roster.csv").write_text("student\n101\n102\n")
    tutor.assign(STORED / "spec.toml", tmp_path / "roster.csv", tmp_path, exam=False)
    first, _ = read_assignment(tmp_path).variants.values()
    assert [first] == list(read_assignment(STORED).variants.values())


def test_the_last_cell_of_a_notebook_that_was_handed_out_still_runs(capsys):
    (path,) = (STORED / "submissions").iterdir()
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    exec("\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"), {})
    assert capsys.readouterr().out.splitlines()[:-1] == ["○ q13_text: not answered yet"]


def test_the_sample_class_is_graded_as_when_it_was_stored(tmp_path):
    sample = EXERCISES / "sample-class"
    tutor.grade(sample / "submissions", sample, tmp_path)
    scores = [row["score"] for row in grades(tmp_path).values()]
    assert scores[:8] == ["40", "40", "33.5", "32.5", "15", "37", "39", "37"] and scores[9] == ""
