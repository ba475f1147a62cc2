"""List functions with their units."""

import argparse
import inspect
from typing import Any

from .common import print_columns, print_reasons
from .lookup import Modules, add_table_option, functions_of, pointwise_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("module", nargs="?", metavar="MODULE", help="default: all of them")
    add_table_option(parser)


def run(options: argparse.Namespace) -> int:
    modules = Modules(options.table)
    for name in [options.module] if options.module else modules.names:
        module = modules[name]
        print(f"{name}: {summary_of(module)}")
        rows = []
        for label, function in functions_of(module).items():
            pointwise = pointwise_of(module, label)
            if pointwise is None:
                rows.append([f"  {name}.{label}({', '.join(inspect.signature(function).parameters)})"])
            else:
                results = _with_units(pointwise.results) if len(pointwise.results) > 1 else pointwise.results[0].unit
                rows.append([f"  {name}.{label}({_with_units(pointwise.arguments)})" + (results and f" -> {results}")])
            rows.append([f"      {summary_of(function)}"])
        print_columns(rows)
        print_reasons(name, getattr(module, "_not_offered", {}))
    return 0


def summary_of(documented: Any) -> str:
    """The first paragraph of a docstring, on one line."""
    text = (documented.__doc__ or "").replace("\N{SET MINUS}", "\\")  # which stands for a backslash in generated code
    return " ".join(text.partition("\n\n")[0].split())


def _with_units(quantities: Any) -> str:
    return ", ".join(q.name if q.unit in ("", "1") else f"{q.name} [{q.unit}]" for q in quantities)
