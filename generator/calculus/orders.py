"""A derivative whose orders the caller gives at run time."""

import itertools
from collections import defaultdict
from collections.abc import Callable, Sequence
from fractions import Fraction

import sympy
from sympy import Expr

from . import exact
from .definition import Definition, Orders
from .operations import NAN, equal, every, exactly, less, select
from .series import Factor, Monomial, Series


def by_order(orders: Sequence[Expr], derivative: Callable[[Orders], Expr], highest: int) -> Expr:
    """Picks one of all the derivatives up to a total order, which share most of their work. NaN for any other."""
    chosen = NAN
    for candidate in itertools.product(range(highest + 1), repeat=len(orders)):
        if sum(candidate) <= highest:
            matches = every(*(equal(order, n) for order, n in zip(orders, candidate, strict=True)))
            chosen = select(matches, derivative(candidate), chosen)
    return chosen


def highest_orders(series: Series, otherwise: int) -> tuple[int | None, ...]:
    """The highest order that `any_order` supports in each variable; None where the series is a polynomial."""
    return tuple(otherwise if series.degree(axis) is None else None for axis in range(len(series.bases)))


def any_order(definition: Definition, orders: Sequence[Expr], arguments: Sequence[Expr], otherwise: int) -> Expr:
    """A series differentiated factor by factor: each power is picked by its order, and the coefficients stay put."""
    series = definition.series
    assert series is not None

    def weight(axis: int, factor: Factor) -> Expr:
        alone = Series((series.bases[axis],), (((factor,), Fraction(1)),))
        power = Definition("power", [definition.parameters[axis]], alone, tables=definition.tables)
        degree = series.degree(axis)
        highest = otherwise if degree is None else int(factor.power)
        chosen = NAN if degree is None else select(less(orders[axis], 0), NAN, 0)
        for n in reversed(range(highest + 1)):
            chosen = select(equal(orders[axis], n), power.derivative((n,), arguments[axis]), chosen)
        return chosen

    def total(terms: Sequence[tuple[Monomial, Fraction]], axis: int) -> Expr:
        if axis == len(orders):
            return exact.rational(terms[0][1])
        groups = defaultdict(list)
        for term in terms:
            groups[term[0][axis]].append(term)
        parts = []
        for factor, group in groups.items():
            rest = total(group, axis + 1)
            product = weight(axis, factor) * rest
            # A factor that diverges drops out where the derivative of the rest is zero.
            diverges = series.degree(axis) is None and not rest.is_Rational
            parts.append(select(equal(rest, 0), 0, product) if diverges else product)
        return sympy.Add(*parts)

    return exactly(total(series.terms, 0))
