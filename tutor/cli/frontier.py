"""Find every efficient trade-off between two criteria, and print the search."""

from argparse import ArgumentParser, Namespace

from ..simplex.convention import PRESETS
from ..simplex.starts import METHODS
from . import reading


def arguments(parser: ArgumentParser) -> None:
    reading.arguments(parser)
    parser.add_argument("--method", help="aneja-nair or sweep (default: sweep for several modes, else aneja-nair)")
    parser.add_argument("--start", default="vogel", metavar="METHOD", help=f"{', '.join(METHODS)} (default: vogel)")
    parser.add_argument("--convention", metavar="BOOK", help=f"signs and tie-breaks: {', '.join(PRESETS)}")
    parser.add_argument("--answer", action="store_true", help="give the answer without the working")
    parser.add_argument("--json", action="store_true", help="print the points and their ranges of λ as JSON")
    parser.add_argument("--plans", action="store_true", help="print JSON that has each point's plan too")
    parser.add_argument("-o", "--out", help="write a file instead: .html, .tex, .svg, .png, .pdf, .csv or .json")


def run(args: Namespace) -> None:
    from .. import exports
    from ..files import plain, to_json
    from ..show import Heading, text, working
    from ..tradeoffs.frontier import frontier, two_criteria

    if args.out:
        exports.check(args.out)
    problem, as_json = two_criteria(reading.problem(args)), args.json or args.plans
    if not as_json:
        print(text(Heading("The problem", 1), problem), end="\n\n", flush=True)
    steps = False if args.answer or (as_json and not args.out) else None
    found = frontier(problem, method=args.method, start=args.start, convention=args.convention, steps=steps)
    if args.out:
        exports.export(found, args.out)
    if as_json:
        ranges = [found.weights(k) for k in range(len(found.points))]
        answer = {"criteria": list(problem.criteria), "points": found.points, "lambda": ranges}
        print(to_json(plain(answer | ({"plans": list(found.plans)} if args.plans else {}))))
        return
    if found.steps and not args.out:
        print(text(Heading("The search", 1), working(found)), end="\n\n")
    print(text(Heading("The frontier", 1), found))
