"""Write just these functions, and what they need, as source for a model to keep."""

import argparse
import sys
from pathlib import Path

from ..languages import LANGUAGES
from ..products import output
from ..products.vendored.request import DEFAULT_PREFIX, INTERFACES, PRECISIONS, Request
from .common import coefficients_directory, read_tables
from .lookup import add_table_option


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("names", nargs="+", metavar="NAME", help="a function such as gsw75.rho, or a whole module")
    parser.add_argument("--lang", required=True, choices=LANGUAGES)
    parser.add_argument("--out", required=True, type=Path, metavar="DIR")
    parser.add_argument("--prefix", default=DEFAULT_PREFIX, help="stands for teos in the names of files and functions")
    parser.add_argument("--precision", default=PRECISIONS[0], choices=PRECISIONS, help="default: %(default)s")
    parser.add_argument("--clamp", action="store_true", help="limit each input to its published range")
    parser.add_argument(
        "--interface", default=INTERFACES[0], choices=INTERFACES, help="gsw: the names of GSW-C or GSW-Fortran"
    )
    parser.add_argument("--atlas", action="store_true", help="write the salinity atlas too, from the installed gsw")
    parser.add_argument("--force", action="store_true", help="replace vendored files even if they have been edited")
    add_table_option(parser)


def run(options: argparse.Namespace) -> int:
    from .. import pipeline

    request = Request(
        names=tuple(dict.fromkeys(options.names)),
        language=options.lang,
        out=options.out,
        directory=coefficients_directory(),
        prefix=options.prefix.removesuffix("_"),
        single=options.precision == "float32",
        clamp=options.clamp,
        tables=tuple(read_tables(options.table) if options.table else ()),
        interface=options.interface,
        atlas=options.atlas,
    )
    made = pipeline.vendor(request)
    output.write(output.marked(made.files, editable=True), request.out, force=options.force)
    for notice in made.notices:
        print(f"teosgen: {notice}", file=sys.stderr)
    if stray := output.written_before(made.unwanted, request.out):
        print(f"teosgen: not part of this copy, but left from an earlier one: {', '.join(stray)}", file=sys.stderr)
    print(f"{request.out}: {made.functions} function{'s' * (made.functions != 1)} in {', '.join(made.files)}.")
    return 0
