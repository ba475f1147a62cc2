"""Print one function's value at one state."""

import argparse
import contextlib
import inspect
import re
import sys

from ..errors import InputError, as_spelt, unknown
from ..tables.faults import Fault
from ..tables.numbers import doubts, plain, read_number
from .lookup import Modules, add_table_option, functions_of, pointwise_of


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
    name = as_spelt(name, functions)
    if reason := getattr(module, "_not_offered", {}).get(name):
        raise InputError(f"{module_name} has no {name}: {reason}")
    if name not in functions:
        raise unknown(f"function of {module_name} called", name, functions)
    parameters = [p for p in inspect.signature(functions[name]).parameters.values() if p.name not in ("out", "kwargs")]
    if not sum(p.default is p.empty for p in parameters) <= len(options.values) <= len(parameters):
        names = ", ".join(parameter.name for parameter in parameters)
        raise InputError(f"{options.function} takes {names}, not {len(options.values)} values")
    arguments = [_read(text, parameter) for text, parameter in zip(options.values, parameters, strict=False)]
    pointwise = pointwise_of(module, name)
    try:
        value = functions[name](*arguments)
    except (ValueError, TypeError, ImportError) as error:
        on_columns = pointwise is None and any(parameter.name == "axis" for parameter in parameters)
        raise InputError(
            f"{options.function} needs arrays; call it from Python" if on_columns else str(error)
        ) from None
    results = pointwise.results_for(arguments) if pointwise else ()
    if len(results) <= 1:
        print(*value if isinstance(value, tuple) else [value], *_unit(results[0].unit if results else ""))
    else:
        for result, field in zip(results, value, strict=True):
            print(result.name, "=", field, *_unit(result.unit))
    return 0


def _unit(unit: str) -> list[str]:
    return [] if unit in ("", "1") else [unit]


def _read(text: str, parameter: inspect.Parameter) -> float | str:
    if parameter.annotation in ("str", str):
        return text
    if "_" not in text:  # Python has its own idea of digit groups
        with contextlib.suppress(ValueError):
            return float(plain(text))  # unlike a table, this takes nan, inf and 1e200
    try:
        number = read_number(text)
    except Fault as fault:
        raise InputError(f"{parameter.name} must be a number; {fault}") from None
    for doubt in doubts(text):
        print(f"teosgen: warning: in {parameter.name}: {doubt}", file=sys.stderr)
    return float(number)
