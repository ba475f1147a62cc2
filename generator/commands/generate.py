"""Write the Python and C kernels."""

import argparse
from pathlib import Path

from ..products import output
from .common import coefficients_directory, in_parallel, read_tables, table_path

_PACKAGE = "teoslib"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    help_tables = "default: those in ./coefficients (else the shipped ones), and the libraries"
    parser.add_argument("tables", nargs="*", type=table_path, metavar="TABLE.yaml", help=help_tables)
    parser.add_argument("--out", type=Path, default=Path("generated"), metavar="DIR", help="default: ./generated")
    parser.add_argument("--check", action="store_true", help="only report whether the output is stale")


def run(options: argparse.Namespace) -> int:
    from .. import libraries, pipeline
    from ..products.package import runtime_files

    tables = read_tables(options.tables)
    tables = [libraries.require_module(table) for table in tables if options.tables or table.kind in libraries.KINDS]
    # The libraries take longest, so they start first.
    jobs: dict[str, tuple[str | Path, Path]]
    jobs = {} if options.tables else {name: (name, coefficients_directory()) for name in libraries.LIBRARIES}
    jobs |= {table.name: (table.path, table.path.parent) for table in tables}
    files = runtime_files()
    for _, module_files in in_parallel(pipeline.generate, jobs, "generated"):
        files |= module_files
    files = output.marked({f"{_PACKAGE}/{name}": text for name, text in files.items()})
    left_over = [] if options.tables else output.left_over(files, options.out, _PACKAGE)

    if options.check:
        stale = [*output.changed(files, options.out), *left_over]
        for name in stale:
            print(f"stale: {options.out / name}")
        print("Run `teosgen generate`." if stale else f"{options.out} is up to date.")
        return 1 if stale else 0
    written = output.write(files, options.out, left_over)
    print(
        f"{options.out}: {len(written)} files written, {len(files) - len(written)} unchanged, {len(left_over)} removed."
    )
    return 0
