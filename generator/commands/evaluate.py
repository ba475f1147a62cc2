"""Print one function's value at one state."""

from __future__ import annotations

import argparse
import inspect
import re

from ..errors import InputError
from .lookup import Modules, add_table_option, functions_of, pointwise_of, unknown


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("function", metavar="MODULE.FUNCTION")
    parser.add_argument("values", nargs="*", metavar="VALUE")
    add_table_option(parser)
    # argparse would take -1e5 for an option.
    parser._negative_number_matcher = re.compile(r"-(\d|\.\d|inf)")


def run(options: argparse.Namespace) -> int:
    module_name, dot, name = options.function.partition(".")
    if not dot:
        raise InputError(f"name the function with its module, as in gsw48.rho, not '{options.function}'")
    module = Modules(options.table)[module_name]
    functions = functions_of(module)
    if name not in functions:
        raise unknown(f"function of {module_name} called", name, functions)
    parameters = [p for p in inspect.signature(functions[name]).parameters.values() if p.name not in ("out", "kwargs")]
    if not sum(p.default is p.empty for p in parameters) <= len(options.values) <= len(parameters):
        names = ", ".join(parameter.name for parameter in parameters)
        raise InputError(f"{options.function} takes {names}, not {len(options.values)} values")
    arguments = [_read(text, parameter) for text, parameter in zip(options.values, parameters, strict=False)]
    try:
        value = functions[name](*arguments)
    except (ValueError, ImportError) as error:
        raise InputError(str(error)) from None
    pointwise = pointwise_of(module, name)
    if pointwise is None or len(pointwise.results) == 1:
        print(*value if isinstance(value, tuple) else [value], *_unit(pointwise.results[0].unit if pointwise else ""))
    else:
        for result, field in zip(pointwise.results, value, strict=True):
            print(result.name, "=", field, *_unit(result.unit))
    return 0


def _unit(unit: str) -> list[str]:
    return [] if unit in ("", "1") else [unit]


def _read(text: str, parameter: inspect.Parameter) -> float | str:
    if parameter.annotation in ("str", str):
        return text
    try:
        return float(text.replace("\N{MINUS SIGN}", "-"))
    except ValueError:
        raise InputError(f"{parameter.name} must be a number, not '{text}'") from None
