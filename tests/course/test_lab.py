"""`transport-tutor lab`, from the clone and from a wheel."""

import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

from tests.notebooks.fresh import ROOT, all_notebooks
from tutor.cli import main
from tutor.course import FIRST, lay_out


def test_a_students_work_is_never_overwritten(tmp_path, capsys):
    assert main(["lab", str(tmp_path), "--no-open"]) == 0
    edited, lost = tmp_path / FIRST, tmp_path / "exercises/01-the-problem.ipynb"
    edited.write_text("my work")
    lost.rename(tmp_path / "mine.ipynb")
    layout = lay_out(tmp_path)
    assert (layout.added, layout.kept) == ([lost.relative_to(tmp_path)], [Path(FIRST)])
    assert edited.read_text() == "my work" and lost.read_bytes() == (tmp_path / "mine.ipynb").read_bytes()

    assert main(["lab", str(edited), "--no-open"]) == 2
    assert "is a file" in capsys.readouterr().err


def test_a_wheel_carries_the_whole_course(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        assert {name.split("/")[0].split("-")[0] for name in archive.namelist()} == {"tutor", "transport_tutor"}
        archive.extractall(tmp_path / "installed")
    # -S hides the clone, which is installed in this environment.
    command = [sys.executable, "-S", "-m", "tutor", "lab", str(tmp_path / "course"), "--no-open"]
    subprocess.run(command, cwd=tmp_path / "installed", check=True)
    for path in all_notebooks():
        assert (tmp_path / "course" / path.relative_to(ROOT)).read_bytes() == path.read_bytes()
