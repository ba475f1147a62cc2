"""Finds generated modules and functions by the names that a user types."""

import argparse
import importlib
from collections.abc import Iterable
from pathlib import Path
from types import ModuleType
from typing import Any

from ..errors import as_spelt, unknown
from .loading import load


def add_table_option(parser: argparse.ArgumentParser) -> None:
    """Lets a command take the user's own tables."""
    parser.add_argument("--table", type=Path, action="append", default=[], metavar="FILE", help="a table of your own")


class Modules:
    """Those of teoslib, and those of a user's tables, which take precedence."""

    def __init__(self, tables: Iterable[Path]) -> None:
        import teoslib

        self._loaded = {module.__name__.rpartition(".")[2]: module for module in map(load, tables)}
        self.names = sorted({*self._loaded, *teoslib._module_names()})

    def __getitem__(self, name: str) -> ModuleType:
        name = as_spelt(name, self.names)
        if name not in self.names:
            raise unknown("module", name, self.names)
        return self._loaded.get(name) or importlib.import_module(f"teoslib.{name}")


def functions_of(module: ModuleType) -> dict[str, Any]:
    """A generated module's public functions, by name."""
    members = {name: getattr(module, name) for name in module.__all__}
    return {name: member for name, member in members.items() if callable(member) and not isinstance(member, type)}


def pointwise_of(module: ModuleType, name: str) -> Any:
    """What knows the function's units; None if it is not pointwise."""
    return getattr(module, f"_{name}_call", None)
