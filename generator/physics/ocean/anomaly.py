"""Density minus a reference, arranged so that the large part cancels in the coefficients and not at run time."""

from collections.abc import Sequence
from fractions import Fraction

import sympy
from sympy import Expr, Symbol

from ...calculus import exact
from ...calculus.definition import Applied, Definition, as_series, opaque, tables_in
from ...calculus.series import Base, Factor, NotASeriesError, Series
from .pressure_integral import Ranges

# The open ocean, in numbers that single precision holds exactly. They move only the rounding error.
_CENTRE = (Fraction(35), Fraction(10), Fraction(0))
_LONGEST_FACTOR = 40


def density_anomaly(
    name: str, density: Expr, inputs: Sequence[Symbol], ranges: Ranges, reference: Expr, *, quick: bool = False
) -> Expr:
    """Density minus `reference`, with nearly all the digits of the difference.

    With rho = N / D, this is (N - rho_0 D) / D + (rho_0 - reference), in powers of the distance from the centre. The
    `quick` form saves a division and the centring of D, for two or three times the rounding error.
    """
    top, bottom = (as_series(part, inputs, _LONGEST_FACTOR) for part in _written_out(density).as_numer_denom())
    if top is None or bottom is None:
        return density - reference
    # A table in other units has its centre elsewhere.
    centre = [x if low <= x <= high else (low + high) / 2 for x, (low, high) in zip(_CENTRE, ranges, strict=True)]
    try:
        central_top, central_bottom = top.at(*centre), bottom.at(*centre)
        central = round(central_top / central_bottom)
        excess = top + bottom.scaled(Fraction(-central))
        above = _centred(f"{name}.excess", excess.scaled(1 / central_bottom), inputs, centre[0], density, quick)
        divisor = bottom.scaled(1 / central_bottom)
        if not quick:
            below = _centred(f"{name}.divisor", divisor, inputs, centre[0], density, quick)
        elif top.axes:
            below = Definition(f"{name}.divisor", inputs, divisor, kernel=True, tables=tables_in(density))(*inputs)
        else:  # N is a constant, so D follows from the excess
            below = (exact.rational(central_top / central_bottom) - above) * exact.rational(1 / Fraction(central))
    except (NotASeriesError, ZeroDivisionError):
        return density - reference
    return above / below + opaque("offset", central - reference)


def _written_out(density: Expr) -> Expr:
    """The quotient itself, where a table's value only names the formula that holds it."""
    while isinstance(density, Applied) and not any(density.orders):
        named = density.definition
        if named.series or named.where is not None or named.expression is None:
            break
        density = named.expression.xreplace(dict(zip(named.parameters + named.carried, density.args, strict=True)))
    return density


def _centred(name: str, series: Series, inputs: Sequence[Symbol], centre: Fraction, source: Expr, quick: bool) -> Expr:
    """The series as a polynomial in x - x_0, where x is the square root of its salinity base."""
    if series.degree(0) is not None:  # it has no root, and so holds for a negative salinity too
        series = series.rebased(0, Base(Fraction(1), centre))
        return Definition(name, inputs, series, tables=tables_in(source))(*inputs)
    salts = {monomial[0] for monomial, _ in series.terms}
    if all(not logs and (power == 0 or power >= 1) and power.denominator <= 2 for power, logs in salts):
        return _centred_smoothly(name, series, inputs, centre, source)
    scale, origin = series.bases[0]
    root = exact.power(scale * (centre - origin), Fraction(1, 2))
    root = Fraction(float(root)) if quick else root  # so that x - x_0 is exact
    terms = [((Factor(2 * m[0].power, m[0].logs), *m[1:]), value) for m, value in series.terms]
    moved = Series.collect((Base(), *series.bases[1:]), terms).rebased(0, Base(Fraction(1), root))
    salinity, *others = inputs
    base = Definition("base", [salinity], exact.rational(scale) * (salinity - exact.rational(origin)))
    x = sympy.sqrt(base(salinity))
    away = opaque("away", salinity - exact.rational(centre))
    polynomial = Series((Base(), *moved.bases[1:]), moved.terms)
    definition = Definition(name, [Symbol("_distance"), *others], polynomial, kernel=True, tables=tables_in(source))
    distance = x - exact.rational(root) if quick else exact.rational(scale) * away / (x + exact.rational(root))
    return definition(distance, *others)


def _centred_smoothly(name: str, series: Series, inputs: Sequence[Symbol], centre: Fraction, source: Expr) -> Expr:
    """A series with no term in x itself, as a polynomial in the salinity and in x**3, each less its central value.

    Its slope is finite at x = 0. In powers of x - x_0, that would rest on terms that cancel only to rounding.
    """
    scale, origin = series.bases[0]
    central_cube = Fraction(float(exact.power(scale * (centre - origin), Fraction(3, 2))))
    terms = []
    for (salt, *others), value in series.terms:
        cubes = salt.power.denominator - 1
        terms.append(((Factor(salt.power - Fraction(3, 2) * cubes), Factor(Fraction(cubes)), *others), value))
    split = Series.collect((series.bases[0], Base(), *series.bases[1:]), terms)
    moved = split.rebased(0, Base(Fraction(1), centre)).rebased(1, Base(Fraction(1), central_cube))
    salinity, *rest = inputs
    base = Definition("base", [salinity], exact.rational(scale) * (salinity - exact.rational(origin)))
    definition = Definition(name, [salinity, Symbol("_cube"), *rest], moved, kernel=True, tables=tables_in(source))
    return definition(salinity, base(salinity) ** sympy.Rational(3, 2), *rest)
