"""Give each student of a roster their own variant of an assignment."""

from argparse import ArgumentParser, Namespace


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("spec", metavar="SPEC", help="a TOML file, such as exercises/homework-1.toml")
    parser.add_argument("--roster", required=True, metavar="CSV", help="student,name; or a Canvas or Moodle export")
    parser.add_argument("--out", required=True, metavar="DIR", help="a new folder; or the same again, to add students")
    parser.add_argument("--no-exam", action="store_true", help="leave out the printed papers and their keys")
    parser.add_argument("--replace", action="store_true", help="set aside the assignment that DIR holds")
    parser.add_argument("--encoding", metavar="NAME", help="the roster's code page, such as cp1250")


def run(args: Namespace) -> None:
    from ..classroom.assign import assign
    from .reading import explained

    with explained():
        print(
            assign(
                args.spec, args.roster, args.out, exam=not args.no_exam, replace=args.replace, encoding=args.encoding
            )
        )
