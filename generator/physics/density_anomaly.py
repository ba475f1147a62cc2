"""Density minus a reference, arranged so that the large part cancels in the coefficients and not at run time."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import sympy
from sympy import Expr, Symbol

from ..calculus import exact
from ..calculus.definition import Definition, as_series, opaque, tables_in
from ..calculus.series import Base, Factor, NotASeriesError, Series

# The open ocean, in numbers that single precision holds exactly. They move only the rounding error.
_CENTRE = (Fraction(35), Fraction(10), Fraction(0))
_LONGEST_FACTOR = 40


def density_anomaly(name: str, density: Expr, inputs: Sequence[Symbol], reference: Expr) -> Expr:
    """With rho = N / D, this is (N - rho_0 D) / D + (rho_0 - reference), in powers of the distance from the centre."""
    top, bottom = (as_series(part, inputs, _LONGEST_FACTOR) for part in density.as_numer_denom())
    if top is None or bottom is None:
        return density - reference
    try:
        central_top, central_bottom = top.at(*_CENTRE), bottom.at(*_CENTRE)
        central = round(central_top / central_bottom)
        excess = top + bottom.scaled(Fraction(-central))
        parts = [
            _centred(f"{name}.{label}", series.scaled(1 / central_bottom), inputs, density)
            for label, series in (("excess", excess), ("divisor", bottom))
        ]
    except (NotASeriesError, ZeroDivisionError):
        return density - reference
    return parts[0] / parts[1] + opaque("offset", central - reference)


def _centred(name: str, series: Series, inputs: Sequence[Symbol], source: Expr) -> Expr:
    """The series as a polynomial in x - x_0, where x is the square root of its salinity base."""
    if 0 not in series.axes:
        return Definition(name, inputs, series, tables=tables_in(source))(*inputs)
    scale, origin = series.bases[0]
    root = exact.power(scale * (_CENTRE[0] - origin), Fraction(1, 2))
    terms = [((Factor(2 * m[0].power, m[0].logs), *m[1:]), value) for m, value in series.terms]
    moved = Series.collect((Base(), *series.bases[1:]), terms).rebased(0, Base(Fraction(1), root))
    salinity, *others = inputs
    x = sympy.sqrt(Definition("base", [salinity], exact.rational(scale) * (salinity - exact.rational(origin)))(salinity))
    away = opaque("away", salinity - exact.rational(_CENTRE[0]))
    polynomial = Series((Base(), *moved.bases[1:]), moved.terms)
    definition = Definition(name, [Symbol("_distance"), *others], polynomial, kernel=True, tables=tables_in(source))
    return definition(exact.rational(scale) * away / (x + exact.rational(root)), *others)
