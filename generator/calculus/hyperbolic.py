"""sinh, cosh and tanh, from operations that every language has: accurate near zero, and finite wherever they can be."""

import math
from collections.abc import Callable
from fractions import Fraction

from sympy import Expr, Symbol

from .definition import Definition, Orders, opaque
from .operations import exp, less, magnitude, select
from .series import Base, Factor, Series

_TERMS = 10  # of the Taylor series; the next is 2e-20 at x = 1
_x = Symbol("x")


class _Elementary(Definition):
    """Its body is arranged for rounding, so its slope is the textbook's, as that of exp is."""

    def __init__(self, name: str, body: Expr, slope: Callable[[], Expr]) -> None:
        super().__init__(name, [_x], body, expand=False)
        self._slope = slope

    def _differentiate(self, expression: Expr, axis: int, orders: Orders) -> Expr:
        return super()._differentiate(expression, axis, orders) if any(orders) else self._slope()


def _taylor(name: str, lowest: int) -> Expr:
    powers = range(lowest, lowest + 2 * _TERMS, 2)
    terms = [((Factor(Fraction(power)),), Fraction(1, math.factorial(power))) for power in powers]
    return Definition(name, [_x], Series.collect([Base()], terms))(_x)


def _odd(near_zero: Expr, size_elsewhere: Expr) -> Expr:
    size = opaque("size", size_elsewhere)
    return select(less(magnitude(_x), 1), near_zero, select(less(_x, 0), -size, size))


# exp(|x|) itself overflows a little sooner than half of it does.
_root = exp(magnitude(_x) / 2)
_rising = opaque("rising", opaque("half_root", _root / 2) * _root)
_falling = exp(-magnitude(_x))
_small_sinh = _taylor("small_sinh", 1)

sinh: Definition = _Elementary("sinh", _odd(_small_sinh, _rising - 1 / (4 * _rising)), lambda: cosh(_x))
cosh: Definition = _Elementary("cosh", _rising + 1 / (4 * _rising), lambda: sinh(_x))
tanh: Definition = _Elementary(
    "tanh",
    _odd(_small_sinh / _taylor("small_cosh", 0), (1 - _falling**2) / (1 + _falling**2)),
    lambda: _sech(_x) ** 2,  # 1 - tanh**2 would cancel
)
_sech: Definition = _Elementary("sech", 2 * _falling / (1 + _falling**2), lambda: -_sech(_x) * tanh(_x))

FUNCTIONS = {"sinh": sinh, "cosh": cosh, "tanh": tanh}
