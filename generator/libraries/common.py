"""What the modules of all kinds of table share."""

from functools import partial

from sympy import Expr

from ..errors import TableError
from ..physics.catalogue import Catalogue
from ..physics.formulation import Formulation
from ..physics.interface import Module, Result, arguments_of
from ..tables.units import CELSIUS, known_unit
from .published import Published


def start_module(formulation: Formulation, catalogue: Catalogue) -> Module:
    """The module of a table, with its first function: `valid`, which says where the table is published to hold."""
    table = formulation.table
    module = Module(table.name, table.description or f"The formulation {table.name}.", [table])
    Published(module, formulation, catalogue).add_valid()
    return module


def add_public_formulas(module: Module, formulation: Formulation) -> None:
    """Offers each formula that the table itself marks as public, under the name and unit that it has there."""
    table, arguments = formulation.table, arguments_of(formulation.table)
    for name, formula in table.formulas.items():
        if not formula.public:
            continue
        if name in module.functions or name in module.python_only:
            cause = f"every table of kind {table.kind} has a function '{name}' already; rename this formula"
            raise TableError(table.path, table.lines.get(name), cause)
        if not formula.arguments:
            raise TableError(table.path, table.lines.get(name), f"the public formula '{name}' depends on no input")
        result = Result(name, formula.unit or "1", formula.description or name)
        module.add(name, [arguments[given] for given in formula.arguments], result, partial(_call, formulation, name))
        module.not_offered.pop(name, None)


def _call(formulation: Formulation, name: str, *symbols: Expr) -> Expr:
    """Looks the formula up only when it is needed, since that derives it."""
    return formulation[name](*symbols)


def per(unit: str, *divisors: str) -> str:
    """The unit of a derivative, in a form that pint and UDUNITS read."""
    for divisor in divisors:
        divisor = "K" if known_unit(divisor) == CELSIUS else divisor
        if divisor != "1":
            unit += f"/{divisor}" if divisor.isalpha() else f"/({divisor})"
    return unit
