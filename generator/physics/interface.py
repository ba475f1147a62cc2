"""What a module offers: its functions with their arguments, units and formulas. Nothing is derived until asked for."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from sympy import Expr, Symbol

from ..calculus import exact
from ..calculus.operations import between, exactly
from ..tables import Table


@dataclass(frozen=True)
class Argument:
    """An input. One with `choices` is a word in Python, and the word's position in the kernel."""

    name: str
    unit: str
    description: str
    range: tuple[Fraction, Fraction] | None = None
    choices: tuple[str, ...] = ()
    is_order: bool = False
    default: float | str | None = None
    utmost: tuple[Fraction, Fraction] | None = None  # how far it may go beyond that range where a `Limit` allows
    # Without a published range: limits that no real value passes, by which `errstate` still tells a fill value.
    possible: tuple[int | None, int | None] = (None, None)
    ceiling: Fraction | None = None  # in Python, a value above it raises ValueError whatever `errstate` says

    @property
    def symbol(self) -> Symbol:
        """What stands for it in formulas."""
        return Symbol(self.name)

    @property
    def is_integer(self) -> bool:
        """Whether it is an order or a choice."""
        return self.is_order or bool(self.choices)

    def called(self, name: str, description: str | None = None) -> Argument:
        """The same under another name."""
        return replace(self, name=name, description=description or self.description)

    def in_range(self, value: Expr) -> Expr:
        """The condition that a value lies in the published range."""
        assert self.range is not None
        return between(exact.rational(self.range[0]), value, exact.rational(self.range[1]))


@dataclass(frozen=True)
class Result:
    """An output."""

    name: str
    unit: str
    description: str
    standard_name: str = ""  # of the CF conventions
    optional: bool = False  # a good answer may have NaN here, as for a second root

    def called(self, name: str, description: str | None = None) -> Result:
        """The same under another name. With another description it loses its standard name."""
        if description:
            return replace(self, name=name, description=description, standard_name="")
        return replace(self, name=name)


@dataclass(frozen=True)
class OrderLimits:
    """The highest derivative orders: in all, for each variable, and in all while the first is 0. None is no limit."""

    total: int | None
    each: tuple[int | None, ...] | None = None
    without_first: int | None = None
    first: int = 0  # the position of that order, where a table has its salinity further back


# The name of an argument or of a variable that is found, or a number, or what derives a number from the function.
# Where that gives 0, the function has no need of the limit.
Operand = str | float | Callable[["Function"], float]


@dataclass(frozen=True)
class Found:
    """A `variable` of the state that a call finds rather than takes, and whose range counts all the same.

    It is the `result` of that name: the function's own, or that of another `function` of the module at the `operands`.
    Where one that `is_required` does not exist, the state is out of range.
    """

    variable: Argument
    result: str
    function: str = ""
    operands: tuple[Operand, ...] = ()
    is_required: bool = False


@dataclass(frozen=True)
class Limit:
    """A bound of the published region: the module's boolean function `test` holds at the `operands`.

    The `rule` is a sentence for the help and for the error.
    """

    test: str
    operands: tuple[Operand, ...]
    rule: str


@dataclass(frozen=True)
class Domain:
    """Where a function holds, within the ranges of its arguments. `no_answer` is a sentence on where it gives NaN."""

    found: tuple[Found, ...] = ()
    limits: tuple[Limit, ...] = ()
    no_answer: str = ""


@dataclass(frozen=True, eq=False)
class Function:
    """A pointwise function. `formula` takes one symbol per argument and gives one expression per result."""

    name: str
    summary: str
    arguments: tuple[Argument, ...]
    results: tuple[Result, ...]
    formula: Callable[..., Any]
    record: str | None = None  # the class name, if the results are a named tuple
    orders: OrderLimits | None = None
    boolean: bool = False  # the kernel gives 1 or 0, even for NaN
    spreads_nan: bool = True  # a NaN in any argument makes all results NaN, not only those that depend on it
    truth_type: str = "bool"  # the NumPy type that Python gives those in
    domain: Domain = field(default_factory=Domain)
    public: bool = True
    together: tuple[str, ...] = ()  # optional arguments of which Python takes all or none
    needs_double: str = ""  # why it is meaningless in single precision
    # If teoslib may compute it in float32: what turns a result's expression into the form that rounds least there.
    single_form: Callable[[Expr], Expr] | None = None

    @cached_property
    def in_single(self) -> Function:
        """The function with its results in their `single_form`: itself, if that changes none."""
        expressions = list(map(self.single_form, self.expressions)) if self.single_form else self.expressions
        return self if expressions == self.expressions else replace(self, formula=lambda *_: expressions)

    @cached_property
    def expressions(self) -> list[Expr]:
        """One for each result."""
        values = self.formula(*(argument.symbol for argument in self.arguments))
        values = values if isinstance(values, list | tuple) else [values]
        assert len(values) == len(self.results), self.name
        return [exactly(value) for value in values]


@dataclass(eq=False)
class Module:
    """The functions and constants of one module of teoslib.

    `tables` are those that it is built on beyond what its formulas show: its own, and tables of constants.
    `python_parts` are templates that add to the Python module what is not pointwise; `python_only` holds each public
    name that they define, with the reason why it cannot be vendored. With `submodules`, each of which offers some of
    the public names again, the Python module is a package.
    """

    name: str
    summary: str
    tables: list[Table]
    functions: dict[str, Function] = field(default_factory=dict)
    constants: dict[str, tuple[Fraction, str]] = field(default_factory=dict)
    python_parts: list[str] = field(default_factory=list)
    python_only: dict[str, str] = field(default_factory=dict)
    not_offered: dict[str, str] = field(default_factory=dict)  # functions that others of its kind have, and why not
    submodules: dict[str, Sequence[str]] = field(default_factory=dict)
    common: Sequence[str] = ()  # functions that another module on the same first table has too, and prints alike
    part_values: dict[str, Any] = field(default_factory=dict)  # what those templates need to know

    def add(
        self,
        name: str,
        arguments: Sequence[Argument],
        results: Result | Sequence[Result],
        formula: Callable[..., Any],
        summary: str = "",
        **options: Any,
    ) -> Function:
        """Declares a function. Without a summary, the results describe the function."""
        listed = (results,) if isinstance(results, Result) else tuple(results)
        summary = summary or _enumerated([result.description for result in listed])
        assert name not in self.functions, name
        function = Function(name, summary[0].upper() + summary[1:], tuple(arguments), listed, formula, **options)
        self.functions[name] = function
        return function


@dataclass(frozen=True)
class Entry:
    """A function together with its module, which gives it its full name."""

    module: Module
    function: Function

    @property
    def title(self) -> str:
        """Its name in messages: gsw75.rho."""
        return f"{self.module.name}.{self.function.name}"

    @property
    def name(self) -> str:
        """Its name in vendored code, less the prefix: gsw75_rho."""
        return f"{self.module.name}_{self.function.name}"

    def constants(self, argument: Argument) -> list[str]:
        """A name for each of an argument's words, shared by the whole module where its functions agree on them."""
        everywhere = (other for function in self.module.functions.values() for other in function.arguments)
        lists = [other.choices for other in everywhere if other.name == argument.name]
        shared = all(max(lists, key=len)[: len(words)] == words for words in lists)
        owner = self.module.name if shared else self.name
        return [re.sub("[^A-Z0-9]+", "_", f"{owner}_{argument.name}_{word}".upper()) for word in argument.choices]


def arguments_of(table: Table) -> dict[str, Argument]:
    """A table's inputs, as arguments of its functions."""
    return {name: Argument(name, given.unit, given.description, given.range) for name, given in table.inputs.items()}


def _enumerated(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
