"""Recompute the four papers, and set printed beside computed."""

import json
from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from itertools import groupby
from textwrap import fill

WIDTH = 100


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="murad, omar, alkhulaifi or ritha; all four by default")
    parser.add_argument("--json", action="store_true", help="print a list of paper, where, printed, computed, verdict")


def run(args: Namespace) -> None:
    from ..papers import citation, report, tally, unbroken

    findings = report(args.name)
    if args.json:
        print(json.dumps([asdict(finding) for finding in findings], indent=1))
        return
    # Four columns of prose do not fit a terminal, so each finding takes a few lines.
    for paper, group in groupby(findings, lambda finding: finding.paper):
        print(fill(citation(paper), WIDTH), "=" * WIDTH, sep="\n")
        for finding in group:
            print(fill(f"{finding.verdict:10}{finding.where}", WIDTH, subsequent_indent=" " * 10))
            for label, words in (("printed", finding.printed), ("computed", finding.computed)):
                lines = fill(unbroken(words), WIDTH, initial_indent=f"{'':10}{label:10}", subsequent_indent=" " * 20)
                print(lines.replace("\N{NO-BREAK SPACE}", " "))
        print()
    print(tally(findings))
