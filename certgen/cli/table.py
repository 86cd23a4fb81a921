"""`certgen table`: certificates as rows, with the columns of the paper's Table 1."""

import argparse


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "names",
        nargs="*",
        metavar="NAME",
        help="a catalogue name, the path of a certificate, or `paper` for the optima of the "
        "paper's setups (default: the whole catalogue)",
    )
    parser.add_argument(
        "--format",
        type=str.lower,
        choices=("text", "markdown", "csv", "latex"),
        default="text",
        help="default: text",
    )


def run(arguments: argparse.Namespace) -> int:
    from certgen.api import table

    print(table(arguments.names, arguments.format), end="")
    return 0
