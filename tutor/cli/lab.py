"""Lay out the notebooks and exercises in a folder, and open them in JupyterLab."""

import os
import sys
from argparse import ArgumentParser, Namespace

FOLDER = "transport-course"


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", default=FOLDER, metavar="FOLDER", help=f"default: {FOLDER}")
    parser.add_argument("--no-open", action="store_true", help="lay out the files, and do not start JupyterLab")


def run(args: Namespace) -> None:
    from ..course import FIRST, lay_out
    from ..show.words import count

    layout = lay_out(args.folder)
    print(f"The course is in {layout.folder.resolve()}: {count(len(layout.added), 'file')} added.")
    if layout.kept:
        print(
            f"Kept as they are: {count(len(layout.kept), 'file')} changed by you or from another version. "
            "For a fresh copy of one, rename it and run this again."
        )
    if args.no_open:
        return
    from jupyterlab.labapp import main

    sys.stdout.flush()
    os.chdir(layout.folder)
    # The kernel must be this Python, even where its environment is not active.
    os.environ["PATH"] = os.pathsep.join([os.path.dirname(sys.executable), os.environ.get("PATH", "")])
    main(argv=[f"--LabApp.default_url=/lab/tree/{FIRST}", "--ServerApp.root_dir=."])
