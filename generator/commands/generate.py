"""Write the Python and C kernels."""

import argparse
import keyword
import sys
from pathlib import Path

from ..errors import InputError
from ..products import output
from ..runtime import _build
from ..tables import Table, shipped_directory
from ..tables.faults import warn
from .common import OWN_TABLES, coefficients_directory, in_parallel, read_tables, table_path

_NEEDED_PACKAGES = ("teosgen", "numpy", "cffi")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    help_tables = "default: the whole library; tables in ./coefficients add to the shipped ones, or replace them"
    parser.add_argument("tables", nargs="*", type=table_path, metavar="TABLE.yaml", help=help_tables)
    parser.add_argument("--out", type=Path, default=Path("generated"), metavar="DIR", help="default: ./generated")
    help_package = "default: teoslib. Under another name it can be imported beside the installed one"
    parser.add_argument("--package", default="teoslib", metavar="NAME", help=help_package)
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--build", action="store_true", help="also compile the C kernels")
    action.add_argument("--check", action="store_true", help="only report whether the output is stale")


def run(options: argparse.Namespace) -> int:
    package = _importable(options.package)
    files = output.marked({f"{package}/{name}": text for name, text in _generated(options.tables).items()})
    left_over = [] if options.tables else output.left_over(files, options.out, package)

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
    if options.build:
        _compile(options.out / package)
    return 0


def _importable(package: str) -> str:
    if not (package.isascii() and package.isidentifier()) or keyword.iskeyword(package) or package.startswith("__"):
        raise InputError(f"--package must be a name that Python can import, such as my_teos, not '{package}'")
    if package in sys.stdlib_module_names or package in _NEEDED_PACKAGES:
        raise InputError(f"--package {package} would hide the module of that name; choose another")
    return package


def _generated(named: list[Path]) -> dict[str, str]:
    """The files of a package with the modules of these tables, or with none named, of the whole library."""
    from .. import libraries, pipeline
    from ..products.package import runtime_files

    if named:
        tables = [libraries.require_module(table) for table in read_tables(named)]
    else:
        tables = [table for table in _all_tables() if table.kind in libraries.KINDS]
    # The libraries take longest, so they start first.
    jobs: dict[str, tuple[str | Path, Path]]
    jobs = {} if named else {name: (name, coefficients_directory()) for name in libraries.LIBRARIES}
    for table in tables:
        is_shipped = table.path.parent == shipped_directory()
        jobs[table.name] = table.path, coefficients_directory() if is_shipped else table.path.parent
    files = runtime_files()
    for _, module_files in in_parallel(pipeline.generate, jobs, "generated"):
        files |= module_files
    return files


def _all_tables() -> list[Table]:
    """Those in ./coefficients, and the shipped ones that they do not replace."""
    own, shipped = read_tables([]), {path.stem: path for path in sorted(shipped_directory().glob("*.yaml"))}
    for path in sorted(OWN_TABLES.glob("*.yml")):
        warn(path, None, "this file is left out; rename it to end in .yaml")
    for table in own:
        if table.name != table.path.stem and {table.name, table.path.stem} & shipped.keys():
            cause = f"the table '{table.name}' is in the file {table.path.name}, but other tables and the libraries"
            warn(table.path, table.lines["name"], f"{cause} find a table by its file; give both the same name")
    replaced = {table.name.lower() for table in own}
    others = [path for name, path in shipped.items() if name.lower() not in replaced]
    return own + (read_tables(others) if others else [])


def _compile(package: Path) -> None:
    try:
        print(f"{_build.build_extension(package)} is compiled.")
    except _build.BuildError as error:
        raise InputError(f"{package} is written, and runs on NumPy, but cannot be compiled: {error}") from None
