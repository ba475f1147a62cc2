"""Sums of monomials with exact coefficients: the form of nearly every published table.

A monomial is a product of rational powers of bases and whole powers of their logarithms, where each base is linear
in one variable. Such sums are closed under differentiation, so factors fold into the coefficients, and terms that
cancel (S log S in a chemical potential) are gone before anything is rounded. That is how limits at S = 0 come out.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import comb
from typing import NamedTuple

from . import exact

# Moving the origin of a polynomial of higher degree would spoil its conditioning.
_MOVABLE_DEGREE = 2


class NotASeriesError(Exception):
    """The expression has another form; it is then kept as it was written."""


class Base(NamedTuple):
    """scale * (variable - origin)"""

    scale: Fraction = Fraction(1)
    origin: Fraction = Fraction(0)


class Factor(NamedTuple):
    """base**power * log(base)**logs"""

    power: Fraction = Fraction(0)
    logs: int = 0


Monomial = tuple[Factor, ...]
_ABSENT = Factor()


def _with(monomial: Monomial, axis: int, factor: Factor) -> Monomial:
    return (*monomial[:axis], factor, *monomial[axis + 1 :])


@dataclass(frozen=True)
class Series:
    """A sum of monomials in several variables: one base for each variable, and each monomial with its coefficient."""

    bases: tuple[Base, ...]
    terms: tuple[tuple[Monomial, Fraction], ...]

    @staticmethod
    def collect(bases: Sequence[Base], terms: Iterable[tuple[Monomial, Fraction]]) -> Series:
        """The sum of these terms. Like ones are added exactly, and only what cancels exactly is dropped."""
        totals: dict[Monomial, Fraction] = {}
        for monomial, coefficient in terms:
            totals[monomial] = totals[monomial] + coefficient if monomial in totals else coefficient
        return Series(tuple(bases), tuple(sorted(term for term in totals.items() if term[1])))

    @staticmethod
    def constant(value: Fraction, size: int) -> Series:
        """A number, as a series in `size` variables."""
        return Series.collect([Base()] * size, [((_ABSENT,) * size, value)])

    @staticmethod
    def variable(axis: int, size: int) -> Series:
        """One of `size` variables, as a series."""
        return Series((Base(),) * size, ((_with((_ABSENT,) * size, axis, Factor(Fraction(1))), Fraction(1)),))

    @property
    def axes(self) -> list[int]:
        """The variables that occur."""
        return [axis for axis in range(len(self.bases)) if any(m[axis] != _ABSENT for m, _ in self.terms)]

    @property
    def number(self) -> Fraction:
        """The value of a series in which no variable occurs."""
        return sum((value for _, value in self.terms), Fraction(0))

    def degree(self, axis: int) -> int | None:
        """The highest power of a variable; None unless the series is a plain polynomial in it."""
        factors = {monomial[axis] for monomial, _ in self.terms}
        if any(logs or power < 0 or power.denominator != 1 for power, logs in factors):
            return None
        return int(max((factor.power for factor in factors), default=0))

    def scaled(self, factor: Fraction) -> Series:
        """The series times a number."""
        return Series(self.bases, tuple((monomial, value * factor) for monomial, value in self.terms if factor))

    def derivative(self, axis: int) -> Series:
        """The partial derivative by one variable."""
        scale = self.bases[axis].scale
        terms = []
        for monomial, value in self.terms:
            power, logs = monomial[axis]
            if power:
                terms.append((_with(monomial, axis, Factor(power - 1, logs)), value * power * scale))
            if logs:
                terms.append((_with(monomial, axis, Factor(power - 1, logs - 1)), value * logs * scale))
        return Series.collect(self.bases, terms)

    def integral(self, axis: int) -> Series:
        """The integral over a variable in which the series is a polynomial, from the origin of its base."""
        if self.degree(axis) is None:
            raise NotASeriesError
        scale = self.bases[axis].scale
        raised = ((m, m[axis].power + 1, value) for m, value in self.terms)
        return Series.collect(self.bases, ((_with(m, axis, Factor(n)), value / (n * scale)) for m, n, value in raised))

    def coefficient(self, axis: int, power: Fraction | int, logs: int = 0) -> Series:
        """What multiplies one power of a variable's base."""
        wanted = Factor(Fraction(power), logs)
        terms = ((_with(monomial, axis, _ABSENT), value) for monomial, value in self.terms if monomial[axis] == wanted)
        return Series(self.bases, tuple(terms))

    def rebased(self, axis: int, new: Base) -> Series:
        """The same function, written in another base of one variable."""
        old = self.bases[axis]
        if old == new:
            return self
        ratio, shift = old.scale / new.scale, old.scale * (new.origin - old.origin)
        if (shift or ratio < 0) and self.degree(axis) is None:
            raise NotASeriesError
        bases = (*self.bases[:axis], new, *self.bases[axis + 1 :])
        if not shift and not any(monomial[axis].logs for monomial, _ in self.terms):  # no terms merge or move
            return Series(bases, tuple((m, value * exact.power(ratio, m[axis].power)) for m, value in self.terms))
        terms = []
        for monomial, value in self.terms:
            power, logs = monomial[axis]
            if shift:
                expansion = [(Factor(Fraction(k)), c) for k, c in _binomial(ratio, shift, int(power))]
            else:
                offset = exact.apply("log", ratio) if logs else Fraction(0)
                scale = exact.power(ratio, power)
                expansion = [(Factor(power, k), scale * c) for k, c in _binomial(Fraction(1), offset, logs)]
            terms += [(_with(monomial, axis, factor), value * c) for factor, c in expansion]
        return Series.collect(bases, terms)

    def __add__(self, other: Series) -> Series:
        first, second = _aligned(self, other)
        return Series.collect(first.bases, first.terms + second.terms)

    def __mul__(self, other: Series) -> Series:
        for axis in {*self.axes} & {*other.axes}:
            has_pole = any(monomial[axis].power < 0 for monomial, _ in self.terms + other.terms)
            if has_pole and self.bases[axis].origin != other.bases[axis].origin:
                raise NotASeriesError  # x / (x + 1) would become 1 - 1 / (x + 1), which cancels at small x
        first, second = _aligned(self, other)
        products = (
            (tuple(Factor(a.power + b.power, a.logs + b.logs) for a, b in zip(left, right, strict=True)), u * v)
            for left, u in first.terms
            for right, v in second.terms
        )
        return Series.collect(first.bases, products)

    def as_power(self) -> tuple[int, Base, Fraction]:
        """Writes this as base**exponent in one variable: its axis, that base and the exponent."""
        axes = self.axes
        if len(axes) != 1:
            raise NotASeriesError
        (axis,) = axes
        scale, origin = self.bases[axis]
        terms = {monomial[axis]: value for monomial, value in self.terms}
        if self.degree(axis) == 1:
            slope = terms[Factor(Fraction(1))] * scale
            return axis, Base(slope, origin - terms.get(_ABSENT, 0) / slope), Fraction(1)
        (factor, value), *others = terms.items()
        if others or factor.logs or value < 0 or (factor.power.numerator % 2 == 0):
            raise NotASeriesError
        return axis, Base(scale * exact.power(value, 1 / factor.power), origin), factor.power

    def substituted(self, arguments: Sequence[Series]) -> Series:
        """Each variable replaced by a constant, or by a positive power of a base in a variable of its own."""
        size = len(arguments[0].bases)
        bases, constants = [Base()] * size, {}
        moves: dict[int, tuple[int, Fraction]] = {}
        for axis in self.axes:
            scale, origin = self.bases[axis]
            base = (arguments[axis] + Series.constant(-origin, size)).scaled(scale)
            if not base.axes:
                constants[axis] = base.number
                continue
            target, bases_entry, exponent = base.as_power()
            if exponent < 0 or any(target == taken for taken, _ in moves.values()):
                raise NotASeriesError
            bases[target], moves[axis] = bases_entry, (target, exponent)
        terms = []
        for monomial, value in self.terms:
            factors = [_ABSENT] * size
            for axis, (target, exponent) in moves.items():
                power, logs = monomial[axis]
                factors[target] = Factor(power * exponent, logs)
                value *= exponent**logs
            for axis, constant in constants.items():
                value *= _factor_at(constant, monomial[axis])
            terms.append((tuple(factors), value))
        return Series.collect(bases, terms)

    def at(self, *values: Fraction) -> Fraction:
        """The value at a point, exact but for irrational powers and logarithms."""
        return self.substituted([Series.constant(value, 0) for value in values]).number


def _factor_at(base: Fraction, factor: Factor) -> Fraction:
    if base == 0 and factor.power > 0:
        return base
    try:
        return exact.power(base, factor.power) * (exact.apply("log", base) ** factor.logs if factor.logs else 1)
    except ArithmeticError:
        raise NotASeriesError from None


def _binomial(slope: Fraction, offset: Fraction, exponent: int) -> Iterable[tuple[int, Fraction]]:
    """The coefficients of (slope * x + offset)**exponent."""
    return ((k, comb(exponent, k) * slope**k * offset ** (exponent - k)) for k in range(exponent + 1))


def _aligned(first: Series, second: Series) -> tuple[Series, Series]:
    """Both in the same bases. In each variable, the one that is easier to move gives way."""
    for axis, (left, right) in enumerate(zip(first.bases, second.bases, strict=True)):
        if left == right:
            continue
        degrees = [float("inf") if degree is None else degree for degree in (first.degree(axis), second.degree(axis))]
        if left.origin != right.origin and min(degrees) > _MOVABLE_DEGREE:
            raise NotASeriesError
        first_is_simpler = (degrees[0], len(first.terms)) < (degrees[1], len(second.terms))
        if degrees[0] == 0 or first_is_simpler:
            first = first.rebased(axis, right)
        else:
            second = second.rebased(axis, left)
    return first, second
