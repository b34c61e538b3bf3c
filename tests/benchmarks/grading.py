"""How fast a class is graded, beside nbgrader on the same machine.

    python -m tests.benchmarks.grading [--students 1000] [--nbgrader PATH] [--sample 20]

Install nbgrader and ipykernel into an environment of their own, as nbgrader adds extensions to JupyterLab, and give
the path of its command. Each grader runs as its users would run it, in one process, and is timed from start to exit.
"""

import argparse
import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import tutor
from tests.classroom.pupil import Pupil
from tests.classroom.scripts import SCRIPTS, hand_in

ROOT = Path(__file__).parents[2]
MIX = ["right", "other_book", "wrong_method", "largest_theta", "stops_early", "drops_the_zero", "mangled", "colab"]


def timed(command, folder):
    """The seconds that a command takes by the clock, and on the processor."""
    path = os.pathsep.join([str(Path(command[0]).parent), os.environ["PATH"]])
    before, began = os.times(), time.perf_counter()
    done = subprocess.run(command, cwd=folder, env={**os.environ, "PATH": path}, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return time.perf_counter() - began, sum(os.times()[2:4]) - sum(before[2:4])


def ours(folder, count):
    """Homework 1 in a Canvas ZIP, with a variant for each student and a mix of right and wrong answers."""
    scripts = {f"s{k:04}": MIX[k % len(MIX)] for k in range(count)}
    (folder / "roster.csv").write_text("student,name\n" + "".join(f"{student},\n" for student in scripts))
    began = time.perf_counter()
    tutor.assign(ROOT / "exercises/homework-1.toml", folder / "roster.csv", folder / "given", exam=False)
    print(f"assign --no-exam, {count:,} students: {time.perf_counter() - began:.1f} s")
    with zipfile.ZipFile(folder / "class.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for k, (student, script) in enumerate(scripts.items()):
            name, data = hand_in(script, folder / "given/students" / f"{student}.ipynb")
            archive.writestr(f"pupil_{1000 + k}_{90000 + k}_{name}", data)
    seconds = timed(
        [sys.executable, "-m", "tutor", "grade", "class.zip", "--assignment", "given", "--out", "out"], folder
    )
    with open(folder / "out/grades.csv", newline="") as file:
        found = {row["student"]: float(row["score"]) for row in csv.DictReader(file)}
    assert found == {student: SCRIPTS[script][1] for student, script in scripts.items()}
    assert len(list((folder / "out/feedback").iterdir())) == count
    return seconds


def theirs(folder, command, count):
    """One variant of the same homework, with a test cell for each question that only compares it with the key."""
    me = Pupil(folder / "given/students/s0000.ipynb")
    notebook, cells = me.filled(), []

    def cell(name, source, **flags):
        marks = {"grade": False, "solution": False, "locked": False, "task": False, "schema_version": 3} | flags
        metadata = {"nbgrader": marks | {"grade_id": name}}
        return {
            "cell_type": "code",
            "execution_count": None,
            "id": name,
            "metadata": metadata,
            "outputs": [],
            "source": source,
        }

    for number, answer in me.q.items():
        tests = "\n".join(f"assert q{number}_{part} == {value!r}" for part, value in answer.items())
        cells += [notebook["cells"][2 * number], cell(f"answer-{number}", me.code(number), solution=True)]
        cells.append(cell(f"test-{number}", tests, grade=True, locked=True, points=1))
    course, text = folder / "course", json.dumps(notebook | {"cells": cells})
    for place in ["source", *(f"submitted/s{k}" for k in range(count))]:
        (course / place / "hw").mkdir(parents=True)
        (course / place / "hw/hw.ipynb").write_text(text)
    (course / "nbgrader_config.py").write_text("c.CourseDirectory.course_id = 'course'\n")
    timed([command, "generate_assignment", "hw"], course)
    marking, feedback = (timed([command, step, "hw"], course) for step in ("autograde", "generate_feedback"))
    timed([command, "export"], course)
    with open(course / "grades.csv", newline="") as file:
        assert [float(row["score"]) for row in csv.DictReader(file)] == [len(me.q)] * count
    return marking, tuple(map(sum, zip(marking, feedback, strict=True)))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--students", type=int, default=1000)
    parser.add_argument("--nbgrader", default=shutil.which("nbgrader"), help="the path of its command")
    parser.add_argument("--sample", type=int, default=20, help="how many submissions nbgrader grades")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        rows = [("transport-tutor, with feedback", args.students, ours(Path(name), args.students))]
        if args.nbgrader:
            marking, both = theirs(Path(name), os.path.abspath(args.nbgrader), args.sample)
            rows += [("nbgrader, with feedback", args.sample, both), ("nbgrader, marks alone", args.sample, marking)]
    print(
        "\n| Grader | Submissions | Seconds | Processor seconds | Seconds each | Times as long |\n" + "| --- " * 6 + "|"
    )
    ours_each = rows[0][2][0] / args.students
    for grader, count, (clock, processor) in rows:
        each = clock / count
        print(f"| {grader} | {count:,} | {clock:.1f} | {processor:.1f} | {each:.3f} | {each / ours_each:.0f} |")


if __name__ == "__main__":
    main()
