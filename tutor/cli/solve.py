"""Solve a problem, and print every tableau on the way."""

from argparse import ArgumentParser, Namespace

from ..simplex.convention import PRESETS
from ..simplex.pivots import PRICINGS
from ..simplex.starts import METHODS
from . import reading


def arguments(parser: ArgumentParser) -> None:
    reading.arguments(parser)
    parser.add_argument("--start", default="vogel", metavar="METHOD", help=f"{', '.join(METHODS)} (default: vogel)")
    parser.add_argument("--method", default="modi", help=f"{' or '.join(PRICINGS)} (default: modi)")
    parser.add_argument("--criterion", metavar="NAME", help="the one to optimise (default: the first)")
    parser.add_argument("--convention", metavar="BOOK", help=f"signs and tie-breaks: {', '.join(PRESETS)}")
    parser.add_argument("--answer", action="store_true", help="give the answer without the working")
    parser.add_argument("--json", action="store_true", help="print the value, the plan and the prices as JSON")
    parser.add_argument("-o", "--out", help="write a file instead: .html, .tex, .svg, .png, .pdf, .csv, .lp or .json")


def run(args: Namespace) -> None:
    from .. import exports
    from ..files import plain, to_json
    from ..models.solve import solve
    from ..show import Heading, text, working

    if args.out:
        exports.check(args.out)
    problem = reading.problem(args)
    if not args.json:
        print(text(Heading("The problem", 1), problem), end="\n\n", flush=True)
    options = {name: getattr(args, name) for name in ("start", "method", "criterion", "convention")}
    solution = solve(problem, steps=False if args.answer else None, **options)
    if args.out:
        exports.export(solution, args.out)
    if args.json:
        names = ("value", "plan", "u", "v", "left_over", "unmet") + ("prices",) * hasattr(solution, "prices")
        print(to_json(plain({name: getattr(solution, name) for name in names})))
        return
    if solution.steps and not args.out:
        print(text(Heading("The start", 1), working(solution)), end="\n\n")
    print(text(Heading("The answer", 1), solution))
