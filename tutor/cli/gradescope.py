"""Build a Gradescope autograder for an assignment."""

from argparse import ArgumentParser, Namespace


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("assignment", metavar="DIR", help="the folder that assign wrote")
    parser.add_argument("-o", "--out", required=True, metavar="ZIP", help="the file to write and upload")


def run(args: Namespace) -> None:
    from ..classroom.gradescope import build

    print(f"Wrote {build(args.assignment, args.out)}. It holds every key, so give it to Gradescope alone.")
