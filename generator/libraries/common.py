"""What the modules of all kinds of table share."""

from functools import partial

from sympy import Expr

from ..calculus.operations import every, select
from ..errors import TableError
from ..physics.catalogue import Catalogue
from ..physics.formulation import Formulation
from ..physics.interface import Module, Result, arguments_of
from ..physics.regions import bounds_of
from ..tables.units import CELSIUS, known_unit

VALID = Result("valid", "1", "whether the state is inside the published range")


def start_module(formulation: Formulation, catalogue: Catalogue | None = None) -> Module:
    """The module of a table, with its first function: `valid`, which says where the table is published to hold."""
    table = formulation.table
    module = Module(table.name, table.description or f"The formulation {table.name}.", [table])
    arguments = [argument for name, argument in arguments_of(table).items() if name in table.state]

    def valid(*symbols: Expr) -> Expr:
        conditions = [argument.in_range(symbol) for argument, symbol in zip(arguments, symbols, strict=True)]
        if table.region is not None:
            conditions.append(formulation.expression(table.region))
        others = catalogue or Catalogue(table.path.parent)
        state = [formulation.inputs[name] for name in table.state]
        conditions += [bound(formulation, others, *state) for bound in bounds_of(formulation)]
        return select(every(*conditions), 1, 0)

    module.add("valid", arguments, VALID, valid, boolean=True)
    return module


def region_of(formulation: Formulation) -> str | None:
    """The `region` option of a table's functions: "valid" if they hold in less than the box of their inputs."""
    return "valid" if formulation.table.region is not None or bounds_of(formulation) else None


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
