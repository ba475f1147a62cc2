"""From the names that a user types to functions and their routines."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from .. import pipeline
from ..errors import InputError, unknown
from ..graph.program import Program
from ..graph.routine import Routine
from ..physics.interface import Argument, Function, Module
from ..tables import Table, load_table, shipped_directory
from ..targets.library import routines_of


@dataclass(frozen=True)
class Entry:
    """A function of a module."""

    module: Module
    function: Function

    @property
    def title(self) -> str:
        return f"{self.module.name}.{self.function.name}"

    @property
    def name(self) -> str:
        return f"{self.module.name}_{self.function.name}"

    def routine(self, program: Program) -> Routine:
        return routines_of(self.module, [self.function], program)[self.function]

    def constants(self, argument: Argument) -> list[str]:
        """A name for each of an argument's words, shared by the whole module where its functions agree on them."""
        everywhere = (other for function in self.module.functions.values() for other in function.arguments)
        lists = [other.choices for other in everywhere if other.name == argument.name]
        shared = all(max(lists, key=len)[: len(words)] == words for words in lists)
        owner = self.module.name if shared else self.name
        return [re.sub("[^A-Z0-9]+", "_", f"{owner}_{argument.name}_{word}".upper()) for word in argument.choices]


@dataclass
class Selection:
    """The entries, each with whether the user named it or only its module."""

    entries: dict[Entry, bool] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)

    def refuse(self, entry: Entry, reason: str) -> None:
        if self.entries.pop(entry):
            raise InputError(f"{entry.title} cannot be vendored: {reason}")
        self.left_out[entry.title] = reason

    def require_some(self) -> None:
        if not self.entries:
            title, reason = next(iter(self.left_out.items()))
            raise InputError(f"none of these functions can be vendored; {title}, for example: {reason}")


def select(names: Sequence[str], own_tables: Sequence[Table], directory: Path) -> Selection:
    """A module is that of one of the user's tables, else of a table in `directory`, else a shipped one."""
    sources: dict[str, str | Path] = {name: name for name in pipeline.LIBRARIES}
    for folder in (shipped_directory(), directory):
        sources |= {path.stem: path for path in sorted(folder.glob("*.yaml"))}
    sources |= {table.name: table.path for table in own_tables}
    own = {table.name for table in own_tables}
    modules: dict[str, Module] = {}
    selection = Selection()
    for name in names:
        module_name, dot, function_name = name.partition(".")
        if name.endswith((".yaml", ".yml")):
            raise InputError(f"'{name}' is a file; give it with --table, and name its module or its functions")
        if module_name not in sources:
            raise unknown("module", module_name, sources)
        if module_name not in modules:
            source = sources[module_name]
            if isinstance(source, Path):
                pipeline.with_modules([load_table(source)], required=True)
            modules[module_name] = pipeline.module_of(source, Path(source).parent if module_name in own else directory)
        module = modules[module_name]
        if dot:
            selection.entries[Entry(module, _function(module, function_name))] = True
            continue
        for function in _offered(module):
            selection.entries.setdefault(Entry(module, function), False)
        selection.left_out |= {f"{module.name}.{name}": reason for name, reason in module.python_only.items()}
    return selection


def _offered(module: Module) -> Iterator[Function]:
    return (f for f in module.functions.values() if f.public and f.name not in module.python_only)


def _function(module: Module, name: str) -> Function:
    if name in module.python_only:
        raise InputError(f"{module.name}.{name} cannot be vendored: {module.python_only[name]}")
    if name in module.constants:
        raise InputError(f"{module.name}.{name} is not a function but the constant {float(module.constants[name][0])}")
    offered = {f"{module.name}.{function.name}": function for function in _offered(module)}
    if f"{module.name}.{name}" not in offered:
        raise unknown("function", f"{module.name}.{name}", offered)
    return offered[f"{module.name}.{name}"]
