"""Named functions that sympy treats as one symbol, and whose derivatives are derived when first asked for.

An expression never holds more than one level of the physics: it refers to `g_Tp(S, T, p)`, not to its 64 terms.
"""

import itertools
from collections.abc import Iterable, Sequence, Set
from fractions import Fraction
from functools import reduce
from operator import add
from typing import Any

import sympy
from sympy import Expr, Symbol

from ..tables import Table
from . import exact
from .operations import INFINITY, NAN, Inert, Operation, exactly
from .series import Base, Factor, NotASeriesError, Series
from .slopes import slope_of

Orders = tuple[int, ...]
_serial_numbers = itertools.count()
# Multiplying out two sums pays only when one of them is this short.
_SHORT_FACTOR = 4
_HIGHEST_POWER = 400  # moving the origin of a series gives a term for each power below its highest


class Definition:
    """A function of `parameters`.

    `carried` symbols stand for values that follow from the parameters and that the caller already has, such as the
    density that belongs to T and p. They are passed along after the arguments and are never differentiated here.
    A `kernel` is emitted once and called; anything else is written out where it is used. Outside `where` the
    function is zero and is not computed. A body that is a series becomes one, unless `expand` is off.
    """

    def __init__(
        self,
        name: str,
        parameters: Sequence[Symbol],
        body: Expr | Series,
        *,
        carried: Sequence[Symbol] = (),
        where: Expr | None = None,
        kernel: bool = False,
        expand: bool = True,
        tables: Iterable[Table] = (),
    ) -> None:
        self.name = name
        self.parameters = tuple(parameters)
        self.carried = tuple(carried)
        self.where = where
        self.kernel = kernel or where is not None
        # Where there are bundles, a caller gets the first that has all the derivatives it needs. That keeps a large
        # kernel from being emitted once for every combination.
        self.bundles: Sequence[Set[Orders]] = ()
        self.is_shared = False  # a kernel that several modules call gets a file of its own
        self.serial_number = next(_serial_numbers)
        self.expression: Expr | None = None if isinstance(body, Series) else exactly(body)
        self.tables = frozenset(tables) | (frozenset() if self.expression is None else tables_in(self.expression))
        if expand and self.expression is not None and where is None and not carried:
            body = as_series(self.expression, self.parameters) or self.expression
        self._bodies: dict[Orders, Expr | Series] = {self.underived: body}

    @property
    def underived(self) -> Orders:
        """The orders of the function itself: zero for each parameter."""
        return (0,) * len(self.parameters)

    @property
    def series(self) -> Series | None:
        """The function as a series, if it is one."""
        body = self._bodies[self.underived]
        return body if isinstance(body, Series) else None

    def body(self, orders: Orders) -> Expr | Series:
        """The formula of one partial derivative, derived from the order below it."""
        if orders not in self._bodies:
            axis = max(index for index, order in enumerate(orders) if order)
            lower = (*orders[:axis], orders[axis] - 1, *orders[axis + 1 :])
            below = self.body(lower)
            self._bodies[orders] = (
                below.derivative(axis) if isinstance(below, Series) else self._differentiate(below, axis, lower)
            )
        return self._bodies[orders]

    def _differentiate(self, expression: Expr, axis: int, orders: Orders) -> Expr:
        return slope_of(expression, self.parameters[axis])

    def unfolded(self, orders: Orders) -> Expr:
        """As `body`, but a series is still in terms of the definitions that it was made from, if there were any."""
        if not isinstance(body := self.body(orders), Series):
            return body
        wrt = (symbol for symbol, order in zip(self.parameters, orders, strict=True) for _ in range(order))
        return sympy.S.Zero if self.expression is None else reduce(slope_of, wrt, self.expression)

    def __call__(self, *arguments: Any) -> Expr:
        return self.derivative(self.underived, *arguments)

    def derivative(self, orders: Orders, *arguments: Any) -> Expr:
        """A reference to one partial derivative at some arguments, or zero where it vanishes everywhere."""
        if len(arguments) != len(self.parameters) + len(self.carried):
            raise TypeError(f"{self.name} takes {self.parameters + self.carried}, not {arguments}")
        body = self.body(orders)
        vanishes = not body.terms if isinstance(body, Series) else body == 0
        return sympy.S.Zero if vanishes else Applied(self, orders, *arguments)


class Implicit(Definition):
    """A function that also involves one unknown, which `condition = 0` ties to the parameters.

    Its derivatives come from the implicit function theorem. The unknown's value is the first carried argument, so it
    may come from any solver, including one that found it together with others. If the condition makes the body
    `stationary` in the unknown, as an equilibrium does to a potential, first derivatives do not need its slope.
    """

    def __init__(
        self,
        name: str,
        parameters: Sequence[Symbol],
        body: Expr,
        *,
        unknown: Symbol,
        condition: Expr,
        carried: Sequence[Symbol] = (),
        stationary: bool = False,
        kernel: bool = False,
    ) -> None:
        super().__init__(name, parameters, body, carried=(unknown, *carried), kernel=kernel)
        self.tables |= tables_in(condition)
        self._unknown, self._condition, self._stationary = unknown, condition, stationary

    def _differentiate(self, expression: Expr, axis: int, orders: Orders) -> Expr:
        parameter = self.parameters[axis]
        if self._stationary and not any(orders):
            return slope_of(expression, parameter)
        slope = -slope_of(self._condition, parameter) / slope_of(self._condition, self._unknown)
        return slope_of(expression, parameter) + slope_of(expression, self._unknown) * slope


class Applied(Inert):
    """One partial derivative of a definition, at some arguments."""

    fields = ("definition", "orders")
    definition: Definition
    orders: Orders

    def _hashable_content(self) -> tuple[Any, ...]:
        # sympy sorts sums by this, so the serial number, which varies from run to run, comes last.
        return (self.definition.name, self.orders, *self.args, self.definition.serial_number)

    def _eval_derivative(self, symbol: Symbol) -> Expr:
        terms = []
        for axis, order in enumerate(self.orders):
            slope = slope_of(self.args[axis], symbol)
            if slope != 0:
                higher = (*self.orders[:axis], order + 1, *self.orders[axis + 1 :])
                terms.append(slope * self.definition.derivative(higher, *self.args))
        return sympy.Add(*terms)


def orders_up_to(highest: int, *varied: bool) -> frozenset[Orders]:
    """All derivatives up to a total order, in those variables that are `varied`."""
    candidates = itertools.product(*(range(highest + 1 if is_varied else 1) for is_varied in varied))
    return frozenset(orders for orders in candidates if sum(orders) <= highest)


def derivative_name(definition: Definition, orders: Orders) -> str:
    """A name such as `g_T_p`, for comments and kernels."""
    wrt = [symbol.name for symbol, order in zip(definition.parameters, orders, strict=True) for _ in range(order)]
    return "_".join([definition.name, *wrt])


def tables_in(expression: Expr) -> frozenset[Table]:
    """The tables that an expression rests on, for citing them."""
    # sympy's `atoms` would visit a part again each time that it is used.
    parts, waiting = {expression}, [expression]
    while waiting:
        new = set(waiting.pop().args) - parts
        parts |= new
        waiting += new
    return frozenset().union(*(part.definition.tables for part in parts if isinstance(part, Applied)))


def opaque(name: str, value: Expr) -> Expr:
    """The value under a name: it is computed as written, and its derivatives are shared and not multiplied out."""
    symbols = sorted(value.free_symbols - {NAN, INFINITY}, key=str)
    return Definition(name, symbols, value, expand=False)(*symbols) if symbols and not value.is_Atom else value


def terms_in(symbol: Symbol, expression: Expr) -> Expr:
    """The expression less the terms that do not depend on a symbol, as far down as sums and definitions show them."""
    if symbol not in expression.free_symbols:
        return sympy.S.Zero
    if expression.is_Add:
        return sympy.Add(*(terms_in(symbol, term) for term in expression.args))
    if expression.is_Mul:
        varying = [factor for factor in expression.args if symbol in factor.free_symbols]
        if len(varying) == 1:
            return sympy.Mul(*(terms_in(symbol, factor) if factor in varying else factor for factor in expression.args))
    if isinstance(expression, Applied) and expression.definition.where is None and not expression.definition.carried:
        definition, body = expression.definition, expression.definition.body(expression.orders)
        varying = [x for x, at in zip(definition.parameters, expression.args, strict=True) if symbol in at.free_symbols]
        if len(varying) == 1 and not isinstance(body, Series) and (kept := terms_in(varying[0], body)) != body:
            name = f"{definition.name}_varying"
            return Definition(name, definition.parameters, kept, tables=definition.tables)(*expression.args)
    return expression


def folded(expression: Expr, *parameters: Symbol) -> Expr:
    """Each series in the expression with its constant arguments put in exactly, so that fewer terms remain."""
    replacements = {}
    for applied in expression.atoms(Applied):
        if applied.definition.series is not None:
            name = derivative_name(applied.definition, applied.orders)
            replacements[applied] = Definition(f"{name}_reduced", parameters, applied, kernel=True)(*parameters)
    return expression.xreplace(replacements)


def as_series(expression: Expr, parameters: Sequence[Symbol], short: int = _SHORT_FACTOR) -> Series | None:
    """The expression as a series, or None. A product is multiplied out only if one factor is `short`, in terms."""
    try:
        series = _series(expression, tuple(parameters), short)
    except (NotASeriesError, ArithmeticError):
        return None
    highest = max((abs(factor.power) for monomial, _ in series.terms for factor in monomial), default=0)
    return series if highest <= _HIGHEST_POWER else None


def _series(expression: Expr, parameters: tuple[Symbol, ...], short: int) -> Series:
    size = len(parameters)
    if expression.is_Rational:
        return Series.constant(exact.fraction(expression), size)
    if expression in parameters:
        return Series.variable(parameters.index(expression), size)
    if isinstance(expression, Applied):
        body = expression.definition.body(expression.orders)
        if not isinstance(body, Series):
            raise NotASeriesError
        if expression.args == parameters:
            return body
        if not expression.args:
            return Series.constant(body.number, size)
        return body.substituted([_series(argument, parameters, short) for argument in expression.args])
    if expression.is_Add or expression.is_Mul:
        parts = [_series(argument, parameters, short) for argument in expression.args]
        parts.sort(key=lambda part: -len(part.terms))
        if expression.is_Add:
            return reduce(add, parts)
        if len(parts[1].terms) > short:
            raise NotASeriesError
        return reduce(Series.__mul__, parts)
    if expression.is_Pow and expression.exp.is_Rational:
        factor = Factor(exact.fraction(expression.exp))
    elif isinstance(expression, Operation) and expression.name == "log":
        factor = Factor(logs=1)
    else:
        raise NotASeriesError
    alone = Series((Base(),), (((factor,), Fraction(1)),))
    return alone.substituted([_series(expression.args[0], parameters, short)])
