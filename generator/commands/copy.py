"""Copy shipped tables, to edit them."""

import argparse
import os
from pathlib import Path

from ..errors import InputError
from ..products.replacing import write_together
from ..tables import load_table, shipped_directory
from ..tables.faults import unknown
from .common import OWN_TABLES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("names", nargs="+", metavar="NAME", help="a shipped table, such as iapws95")
    parser.add_argument("--out", type=Path, default=OWN_TABLES, metavar="DIR", help="default: ./coefficients")


def run(options: argparse.Namespace) -> int:
    sources = [source for name in options.names for source in load_table(_shipped(name)).files]
    copies = {options.out / source.name: source.read_bytes() for source in sources}
    new = {path: content for path, content in copies.items() if not os.path.lexists(path)}
    for path, content in copies.items():
        if path not in new and not (path.is_file() and path.read_bytes() == content):
            raise InputError(f"{path} differs from the shipped file, so it stays; move it, or choose another --out")
    write_together(new)
    for path in copies:
        print(f"{path} is {'copied' if path in new else 'already there'}.")
    return 0


def _shipped(name: str) -> Path:
    paths = {path.stem: path for path in sorted(shipped_directory().glob("*.yaml"))}
    if (stem := name.removesuffix(".yaml")) not in paths:
        raise InputError(f"{unknown('table', stem, paths)} (the shipped tables are {', '.join(paths)})")
    return paths[stem]
