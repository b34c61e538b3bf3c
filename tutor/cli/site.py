"""Publish the course as a static web site."""

from argparse import ArgumentParser, Namespace


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--out", required=True, metavar="DIR", help="a new or empty folder, or an earlier site")


def run(args: Namespace) -> None:
    from ..course.site import publish

    print("Building the site. This takes about a minute.", flush=True)
    print(f"Open {publish(args.out)}, or copy the folder to any web host.")
