"""The whole way from a table to text: tables -> physics -> libraries -> graph -> targets."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from .errors import TableError
from .libraries import KINDS, LIBRARIES, library_module, table_module
from .physics.catalogue import Catalogue
from .physics.interface import Module
from .tables import Table, load_table
from .targets.library import module_files, runtime_files

__all__ = ["LIBRARIES", "catalogue_of", "generate", "module_of", "runtime_files", "with_modules"]


@cache
def catalogue_of(directory: Path) -> Catalogue:
    """One for a whole command, so that its modules share their derivatives."""
    return Catalogue(directory)


def module_of(source: str | Path, directory: Path) -> Module:
    """The library of that name, or the module of the table at that path. Other tables are sought in `directory`."""
    catalogue = catalogue_of(directory.resolve())
    return library_module(source, catalogue) if isinstance(source, str) else table_module(load_table(source), catalogue)


def generate(source: str | Path, directory: Path) -> dict[str, str]:
    return module_files(module_of(source, directory))


def with_modules(tables: Sequence[Table], *, required: bool) -> list[Table]:
    """The tables that give a module. With `required`, any other is an error."""
    for table in tables:
        if required and table.kind not in KINDS:
            cause = f"a table of kind {table.kind} gives no module; name the table that uses it"
            raise TableError(table.path, table.lines.get("kind"), cause)
    return [table for table in tables if table.kind in KINDS]
