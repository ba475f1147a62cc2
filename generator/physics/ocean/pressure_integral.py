"""The integral of specific volume over pressure, which is the dynamic enthalpy."""

import itertools
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, partial, reduce

import sympy
from sympy import Expr, Symbol

from ...calculus import exact
from ...calculus.definition import Definition, Orders, as_series, opaque, tables_in
from ...calculus.operations import log1p
from ...calculus.series import Base, Series

Ranges = Sequence[tuple[Fraction, Fraction]]
_PRESSURE = 2
# Specific volume changes by a few per cent over the ocean's depth, so this many nodes reach double precision.
_GAUSS_NODES = 8
_GRID_STEPS = 6


class _ClosedForm(Definition):
    """Partial fractions cancel more with each derivative, so those by salinity and temperature go by quadrature."""

    def __init__(self, name: str, inputs: Sequence[Symbol], body: Expr, by_quadrature: Callable[[], Expr]) -> None:
        super().__init__(name, inputs, body)
        self._by_quadrature = cache(by_quadrature)

    def _differentiate(self, expression: Expr, axis: int, orders: Orders) -> Expr:
        if not any(orders) and axis != _PRESSURE:
            expression = self._by_quadrature()
        return super()._differentiate(expression, axis, orders)


class PressureIntegral:
    """Integrates a specific volume over pressure: `from_surface()`, or `between(low, high)`.

    A polynomial goes term by term, a ratio over a quadratic by partial fractions (for the 48 terms, this gives Eq.
    (A.30.6) of the TEOS-10 Manual), and anything else by Gauss-Legendre quadrature.
    """

    def __init__(self, name: str, volume: Expr, inputs: Sequence[Symbol], ranges: Ranges) -> None:
        self._name, self._volume, self._inputs = name, volume, tuple(inputs)
        top, bottom = (_polynomial_in_pressure(part, inputs) for part in volume.as_numer_denom())
        whole = _polynomial_in_pressure(volume, inputs)
        self._primitive = None if whole is None else self._define("volume_integral", whole.integral(_PRESSURE))
        self.between: Callable[[Expr, Expr], Expr] = self._quadrature
        if whole is not None:
            self.between = lambda low, high: _integrated(self._coefficients("v", whole), low, high)
        elif top is not None and bottom is not None and (sign := _real_roots_sign(bottom, ranges)):
            above, below, p = self._coefficients("a", top), self._coefficients("b", bottom), inputs[_PRESSURE]
            self.between = _partial_fractions(above, below, sign)
            # Written out at each node, so that all the nodes share the coefficients.
            ratio = Definition("volume", inputs, _horner("above", above, p) / _horner("below", below, p))
            numerical = partial(_gauss_legendre, partial(ratio, *inputs[:2]), sympy.S.Zero, p)
            self._primitive = _ClosedForm(f"{name}.volume_integral", inputs, self.between(sympy.S.Zero, p), numerical)

    def from_surface(self) -> Expr:
        """The integral from zero to the pressure among the inputs."""
        if self._primitive is not None:
            return self._primitive(*self._inputs)
        return self.between(sympy.S.Zero, self._inputs[_PRESSURE])

    def _define(self, label: str, body: Series) -> Definition:
        return Definition(f"{self._name}.{label}", self._inputs, body, kernel=True, tables=tables_in(self._volume))

    def _coefficients(self, letter: str, series: Series) -> list[Expr]:
        powers = range((series.degree(_PRESSURE) or 0) + 1)
        return [self._define(f"{letter}{k}", series.coefficient(_PRESSURE, k))(*self._inputs[:2], 0) for k in powers]

    def _quadrature(self, low: Expr, high: Expr) -> Expr:
        volume = Definition(f"{self._name}.volume", self._inputs, self._volume, kernel=True)
        return _gauss_legendre(partial(volume, *self._inputs[:2]), low, high)


def _partial_fractions(top: Sequence[Expr], bottom: Sequence[Expr], sign: int) -> Callable[[Expr, Expr], Expr]:
    remainder = [*top, sympy.S.Zero]
    b0, b1, b2 = bottom
    inverse_b2 = opaque("inverse_b2", 1 / b2)
    quotient: list[Expr] = []
    for k in reversed(range(len(remainder) - 3)):
        quotient.insert(0, opaque(f"quotient{k}", remainder[k + 2] * inverse_b2))
        remainder[k + 1] = opaque(f"remainder{k + 1}", remainder[k + 1] - quotient[0] * b1)
        remainder[k] = opaque(f"remainder{k}", remainder[k] - quotient[0] * b0)
    # The slope of the quadratic at its far root. With the sign of b1, neither root is a small difference.
    slope = opaque("slope", -sign * sympy.sqrt(b1**2 - 4 * b0 * b2))
    half_sum = opaque("half_sum", (slope - b1) / 2)
    roots = [opaque("far_root", half_sum * inverse_b2), opaque("near_root", b0 / half_sum)]
    inverse_slope = opaque("inverse_slope", 1 / slope)
    residues = [
        opaque("residue", side * (remainder[0] + remainder[1] * root) * inverse_slope)
        for side, root in zip((1, -1), roots, strict=True)
    ]

    def between(low: Expr, high: Expr) -> Expr:
        poles = (residue * log1p((high - low) / (low - root)) for residue, root in zip(residues, roots, strict=True))
        return _integrated(quotient, low, high) + sum(poles)

    return between


def _gauss_legendre(integrand: Callable[[Expr], Expr], low: Expr, high: Expr) -> Expr:
    rule = exact.precise.gauss_quadrature(_GAUSS_NODES, "legendre01")
    nodes, weights = ([exact.rational(exact.from_precise(value)) for value in values] for values in rule)
    return (high - low) * sum(w * integrand(low + x * (high - low)) for x, w in zip(nodes, weights, strict=True))


def _horner(name: str, coefficients: Sequence[Expr], p: Expr) -> Expr:
    return opaque(name, reduce(lambda total, coefficient: total * p + coefficient, reversed(coefficients)))


def _polynomial_in_pressure(expression: Expr, inputs: Sequence[Symbol]) -> Series | None:
    series = as_series(expression, inputs)
    return None if series is None or series.degree(_PRESSURE) is None else series.rebased(_PRESSURE, Base())


def _integrated(coefficients: Sequence[Expr], low: Expr, high: Expr) -> Expr:
    """A polynomial's integral, with the factor high - low taken out so that thin layers keep their digits."""
    total, divided_power = sympy.S.Zero, sympy.S.Zero
    for k, coefficient in enumerate(coefficients):
        divided_power = high * divided_power + low**k
        total += sympy.Mul(sympy.Rational(1, k + 1), coefficient, divided_power)
    return opaque("thickness", high - low) * total


def _real_roots_sign(series: Series, ranges: Ranges) -> int:
    """The sign of b1, if b0 + b1 p + b2 p**2 has two real roots and no coefficient changes sign in range; else 0."""
    if series.degree(_PRESSURE) != 2:
        return 0
    axes = [[low + (high - low) * k / _GRID_STEPS for k in range(_GRID_STEPS + 1)] for low, high in ranges[:2]]
    coefficients = [series.coefficient(_PRESSURE, k) for k in range(3)]
    signs = set()
    for salinity, temperature in itertools.product(*axes):
        b0, b1, b2 = (coefficient.at(salinity, temperature, Fraction(0)) for coefficient in coefficients)
        if b1**2 <= 4 * b0 * b2 or not b2:
            return 0
        signs.add((1 if b1 > 0 else -1, b2 > 0))
    return signs.pop()[0] if len(signs) == 1 else 0
