"""Evaluates expressions while generating, on arrays, and solves equations in them.

What is fitted from these values ends up in generated/, so they must have the same bits on every machine. Arrays of
doubles therefore meet only the operations that IEEE 754 fixes, and our own exp and log. Arrays of `Decimal` objects,
for where a double is not enough, follow a standard of their own.
"""

import contextlib
import decimal
import math
import operator
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sympy import Expr, Symbol

from . import exact
from .arrays import Array, Lookup
from .definition import Applied
from .operations import INFINITY, NAN, Operation
from .series import Series

Values = NDArray[Any]
_DIGITS = decimal.Context(prec=45, traps=[])
_LN2 = exact.apply("log", Fraction(2))
_LN2_HEAD = Fraction(round(_LN2 * 2**32), 2**32)  # so short that its multiples are exact
_MOST_STEPS = 100  # enough for bisection alone to reach the last bit


def exp(x: Values) -> Values:
    """The exponential of doubles, to a few units in the last place."""
    x = np.clip(x, -750.0, 720.0)
    k = np.rint(np.nan_to_num(x) / float(_LN2))
    r = x - k * float(_LN2_HEAD) - k * float(_LN2 - _LN2_HEAD)
    result: Values = np.ldexp(_horner(r, [1 / math.factorial(n) for n in range(14)]), k.astype(np.int32))
    return result


def log(x: Values) -> Values:
    """The natural logarithm of doubles, likewise."""
    mantissa, k = np.frexp(x)
    is_small = mantissa < math.sqrt(0.5)
    mantissa = np.where(is_small, 2 * mantissa, mantissa)
    s = (mantissa - 1) / (mantissa + 1)
    regular = (k - is_small) * float(_LN2) + s * _horner(s * s, [2 / n for n in range(1, 23, 2)])
    return np.where(x > 0, regular, np.where(x == 0, -np.inf, np.nan))


def _horner(x: Values, coefficients: Sequence[Any]) -> Any:
    return reduce(lambda total, coefficient: total * x + coefficient, reversed(coefficients))


_OPERATIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(operator, name) for name in ("lt", "le", "eq")},
    "and": np.logical_and,
    "or": np.logical_or,
    "not": np.logical_not,
    "abs": abs,
    "round": np.rint,
    "min": lambda a, b: np.where(a < b, a, b),
    "max": lambda a, b: np.where(a > b, a, b),
    "select": np.where,
    "tiny": lambda x: x,
}
_IN_DOUBLES: dict[str, Callable[..., Any]] = {"exp": exp, "log": log, "sqrt": np.sqrt}
_IN_DECIMALS: dict[str, Callable[..., Any]] = {
    name: np.frompyfunc(function, 1, 1)
    for name, function in (("exp", _DIGITS.exp), ("log", _DIGITS.ln), ("sqrt", _DIGITS.sqrt))
}
to_decimals = np.frompyfunc(decimal.Decimal, 1, 1)


@contextlib.contextmanager
def quietly() -> Iterator[None]:
    """Where arithmetic on either kind of array gives NaN without a word."""
    with np.errstate(all="ignore"), decimal.localcontext(_DIGITS):
        yield


def evaluate(expressions: Sequence[Expr], given: Mapping[Symbol, Values]) -> list[Values]:
    """The expressions at the given arrays, which broadcast, and are all of doubles or all of decimals."""
    shape = np.broadcast_shapes(*(np.shape(value) for value in given.values()))
    evaluation = _Evaluation(in_decimals=any(np.asarray(value).dtype == object for value in given.values()))
    with quietly():
        scope = evaluation.scope(list(given), list(given.values()))
        return [np.broadcast_to(evaluation.value(expression, scope), shape) for expression in expressions]


class _Evaluation:
    """Computes each thing once. An array is known by its identity, so all of them are kept until the end."""

    def __init__(self, in_decimals: bool) -> None:
        self._in_decimals = in_decimals
        self._functions = _OPERATIONS | (_IN_DECIMALS if in_decimals else _IN_DOUBLES)
        self._known: dict[Hashable, Any] = {}

    def _once(self, key: Hashable, compute: Callable[[], Any]) -> Any:
        if key not in self._known:
            self._known[key] = compute()
        return self._known[key]

    def scope(self, symbols: Sequence[Symbol], values: Sequence[Any]) -> dict[Expr, Any]:
        special = {NAN: self._number(math.nan), INFINITY: self._number(math.inf)}
        key = (*symbols, *map(id, values))
        scope: dict[Expr, Any] = self._once(key, lambda: special | dict(zip(symbols, values, strict=True)))
        return scope

    def _number(self, value: Fraction | float) -> Any:
        if not self._in_decimals:
            return np.float64(value)
        return decimal.Decimal(value) if isinstance(value, float) else _DIGITS.divide(*value.as_integer_ratio())

    def value(self, expression: Expr, scope: dict[Expr, Any]) -> Any:
        if expression not in scope:
            scope[expression] = self._computed(expression, scope)
        return scope[expression]

    def _computed(self, expression: Expr, scope: dict[Expr, Any]) -> Any:
        if expression.is_Rational:
            return self._number(exact.fraction(expression))
        if expression.is_Pow and expression.exp.is_Rational:
            return self._power(self.value(expression.base, scope), exact.fraction(expression.exp))
        arguments = [self.value(argument, scope) for argument in expression.args]
        if expression.is_Add or expression.is_Mul:
            return reduce(operator.add if expression.is_Add else operator.mul, arguments)
        if isinstance(expression, Applied):
            return self._applied(expression, arguments)
        if isinstance(expression, Lookup) and isinstance(expression.array, Array):
            return np.array(expression.array.values)[arguments[0].astype(int) + expression.offset]
        if isinstance(expression, Operation) and expression.name in self._functions:
            return self._function(expression.name, *arguments)
        name = getattr(expression, "name", expression)
        raise ArithmeticError(f"its equation uses '{name}', which cannot be evaluated while generating")

    def _function(self, name: str, *arguments: Any) -> Any:
        return self._once((name, *map(id, arguments)), lambda: self._functions[name](*arguments))

    def _applied(self, applied: Applied, arguments: Sequence[Any]) -> Any:
        definition, body = applied.definition, applied.definition.body(applied.orders)
        if isinstance(body, Series):
            return self._series(body, arguments)
        scope = self.scope(definition.parameters + definition.carried, arguments)
        if definition.where is None:
            return self.value(body, scope)
        needed, zero = self.value(definition.where, scope), self._number(0.0)
        return np.where(needed, self.value(body, scope), zero) if np.any(needed) else zero

    def _series(self, series: Series, arguments: Sequence[Any]) -> Any:
        bases = []
        for argument, (scale, origin) in zip(arguments, series.bases, strict=True):
            key = (id(argument), scale, origin)
            if key not in self._known:
                self._known[key] = (argument - self._number(origin)) * self._number(scale)
            bases.append(self._known[key])
        total = self._number(0.0)
        for monomial, coefficient in series.terms:
            term = self._number(coefficient)
            for base, (power, logs) in zip(bases, monomial, strict=True):
                term = term * self._power(base, power) if power else term
                term = term * self._power(self._function("log", base), Fraction(logs)) if logs else term
            total = total + term
        return total

    def _power(self, base: Any, exponent: Fraction) -> Any:
        def compute() -> Any:
            if exponent.denominator in (2, 4, 8):
                return self._power(self._function("sqrt", base), 2 * exponent)
            if exponent.denominator > 1:
                return self._functions["exp"](self._function("log", base) * self._number(exponent))
            if exponent < 0:
                return 1 / self._power(base, -exponent)
            return self._power(base, Fraction(exponent // 2)) * self._power(base, exponent - exponent // 2)

        return base if exponent == 1 else self._once((id(base), exponent), compute)


def solve_rising(
    function: Callable[[Values], Sequence[Values]], low: Values, high: Values, start: Values, tolerance: float
) -> Values:
    """Where a rising function, which gives its value and its slope, is zero; or else the nearer end of the interval.

    It takes Newton's steps while they stay inside what is left of the interval, and halves that otherwise.
    `tolerance` is for the last step, relative to the unknown.
    """
    x = np.clip(start, low, high)
    running = np.ones(x.shape, bool)
    with quietly():
        for _ in range(_MOST_STEPS):
            value, slope = function(x)
            low, high = np.where(value < 0, x, low), np.where(value < 0, high, x)
            proposed = x - value / slope
            moved = np.where((low <= proposed) & (proposed <= high) & (slope > 0), proposed, (low + high) / 2)
            x, running = np.where(running, moved, x), running & (abs(moved - x) > tolerance * abs(x))
            if not running.any():
                break
    return x
