"""Finds tables by name, and keeps one formulation for each, so that nothing is derived twice."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from ..tables import Table, load_table, shipped_directory
from .formulation import Formulation

Derived = TypeVar("Derived")


class Catalogue:
    """`catalogue["iapws95"]` is the table of that name in `directory`, else the shipped one."""

    def __init__(self, directory: Path | None = None) -> None:
        self._directory = directory or shipped_directory()
        self._by_name: dict[str, Formulation] = {}
        self._by_content: dict[str, Formulation] = {}
        self._derived: dict[tuple[Any, ...], Any] = {}
        self.tables_read: set[Table] = set()  # those whose constants have been asked for

    def __getitem__(self, name: str) -> Formulation:
        if name not in self._by_name:
            own = self._directory / f"{name}.yaml"
            path = own if own.is_file() else shipped_directory() / own.name
            self._by_name[name] = self.formulation(load_table(path, edited=self._directory))
        return self._by_name[name]

    def formulation(self, table: Table) -> Formulation:
        """The formulation of a table, shared by all tables of the same content."""
        if table.digest not in self._by_content:
            self._by_content[table.digest] = Formulation(table, self.formulation, self.tables_read)
        return self._by_content[table.digest]

    def once(self, derive: Callable[..., Derived], *arguments: Any) -> Derived:
        """`derive(*arguments)`, shared by all who ask for it."""
        key = (derive, *arguments)
        if key not in self._derived:
            self._derived[key] = derive(*arguments)
        derived: Derived = self._derived[key]
        return derived
