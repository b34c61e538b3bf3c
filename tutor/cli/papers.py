"""Recompute the four papers, and set printed beside computed."""

import json
from argparse import ArgumentParser, Namespace
from dataclasses import asdict


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="murad, omar, alkhulaifi or ritha; all four by default")
    parser.add_argument("--json", action="store_true", help="print a list of paper, where, printed, computed, verdict")


def run(args: Namespace) -> None:
    from ..papers import report

    findings = report(args.name)
    print(json.dumps([asdict(finding) for finding in findings], indent=1) if args.json else findings)
