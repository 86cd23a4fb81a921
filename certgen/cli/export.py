"""`certgen export`: the JSON, a self-contained Lean file and a LaTeX appendix."""

import argparse


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="a catalogue name, or a certificate's path")
    parser.add_argument("--out", required=True, metavar="DIR", help="where to write")
    parser.add_argument(
        "--force", action="store_true", help="replace files that have other content"
    )


def run(arguments: argparse.Namespace) -> int:
    from certgen.api import export

    for path in export(arguments.name, arguments.out, force=arguments.force):
        print(path)
    return 0
