"""Writes docs/reference/ from the generated modules, whose docstrings and units come from the definitions."""

from __future__ import annotations

import inspect
from collections.abc import Iterable
from pathlib import Path
from types import ModuleType
from typing import Any

from teosgen.commands.listing import summary_of
from teosgen.commands.lookup import Modules, functions_of, pointwise_of
from teosgen.products import output

FOLDER = Path(__file__).resolve().parent / "reference"
_INTRODUCTION = """# Function reference

`help(function)` adds the meaning and range of each argument, and the source. `teosgen list MODULE` prints the same
lists in a terminal, for your own tables too. [Arrays](../arrays.md) says what the functions accept.
"""


def _table(header: str, rows: Iterable[Iterable[str]]) -> str:
    lines = ["| " + " | ".join(cell.replace("|", r"\|").replace("*", r"\*") for cell in row) + " |" for row in rows]
    return "\n".join([header, "|---" * (header.count("|") - 1) + "|", *lines, ""])


def _with_units(quantities: Any) -> str:
    return ", ".join(f"`{q.name}`" + ("" if q.unit in ("", "1") else f" {q.unit}") for q in quantities)


def _row(module: ModuleType, name: str, function: Any) -> list[str]:
    pointwise = pointwise_of(module, name)
    if pointwise is None:
        names = [f"`{p}`" for p in inspect.signature(function).parameters if p not in ("out", "kwargs")]
        return [f"`{name}`", summary_of(function), ", ".join(names), "see `help`"]
    results = _with_units(pointwise.results) if len(pointwise.results) > 1 else pointwise.results[0].unit
    return [f"`{name}`", summary_of(function), _with_units(pointwise.arguments), results]


def _page(name: str, module: ModuleType) -> str:
    rows = [_row(module, label, function) for label, function in functions_of(module).items()]
    parts = [
        f"# teoslib.{name}\n",
        f"{summary_of(module)}\n",
        _table("| Function | Gives | Arguments | Result |", rows),
    ]
    members = {label: getattr(module, label) for label in module.__all__}
    if constants := [(f"`{label}`", repr(value)) for label, value in members.items() if isinstance(value, float)]:
        parts += ["## Constants\n", _table("| Name | Value |", constants)]
    return "\n".join(parts)


def pages() -> dict[str, str]:
    modules = Modules([])
    index = [
        (f"[{name}]({name}.md)", summary_of(modules[name]), str(len(functions_of(modules[name]))))
        for name in modules.names
    ]
    files = {f"{name}.md": _page(name, modules[name]) for name in modules.names}
    return output.marked(files | {"README.md": f"{_INTRODUCTION}\n{_table('| Module | What | Functions |', index)}"})


if __name__ == "__main__":
    files = pages()
    print(f"{FOLDER}: {len(output.write(files, FOLDER, output.left_over(files, FOLDER, '.')))} pages written.")
