"""Series: their algebra against sympy's, what cancels in them, and the limits that follow."""

from fractions import Fraction

import pytest
import sympy
from sympy import Rational

from teosgen.calculus.definition import as_series
from teosgen.calculus.operations import exp, log
from teosgen.calculus.series import Base, NotASeriesError
from teosgen.physics.catalogue import Catalogue
from teosgen.tables import load_table
from toy_tables import GIBBS_INPUTS, write_table

x, y = sympy.symbols("x y")
POINT = Fraction(7, 5), Fraction(2, 3)
POLYNOMIAL = 3 * x**2 * y - Rational(1, 7) * x * y**3 + 5
# Each takes the logarithm to use: ours, or sympy's own.
FORMULAS = [
    lambda log: POLYNOMIAL,
    lambda log: (x - 1) * (x**2 + y) / y,
    lambda log: x ** Rational(3, 2) * y + x * log(x) * y**2,
    lambda log: (2 * x + 1) ** Rational(-1, 3) * log(2 * x + 1),
    lambda log: x * log(x / 40) + x * log(x) + sympy.sqrt(3 * y) * log(sympy.sqrt(y)),
]


def series_of(expression):
    return as_series(expression, (x, y))


def assert_agrees(series, expected):
    value = expected.subs(dict(zip((x, y), POINT, strict=True))).evalf(50)
    assert abs(Rational(series.at(*POINT)) - value) <= 1e-35 * abs(value)


@pytest.mark.parametrize("formula", FORMULAS)
def test_values_and_derivatives_are_sympys_to_35_digits(formula):
    series, expected = series_of(formula(log)), formula(sympy.log)
    assert_agrees(series, expected)
    assert_agrees(series.derivative(1), expected.diff(y))
    assert_agrees(series.derivative(0).derivative(0), expected.diff(x).diff(x))


def test_another_base_keeps_the_function_and_is_where_an_integral_starts():
    moved = series_of(POLYNOMIAL).rebased(1, Base(Fraction(-1, 4), Fraction(9)))
    assert_agrees(moved, POLYNOMIAL)
    assert_agrees(moved.integral(1), sympy.integrate(POLYNOMIAL, (y, 9, y)))


def test_only_a_polynomial_has_a_degree_an_integral_and_a_movable_origin():
    series = series_of(sympy.sqrt(x) * y**3)
    assert (series.degree(0), series.degree(1)) == (None, 3)
    with pytest.raises(NotASeriesError):
        series.integral(0)
    with pytest.raises(NotASeriesError):
        series.rebased(0, Base(origin=Fraction(1)))


@pytest.mark.parametrize("expression", [exp(x), 1 / (x + y), log(x**2 + 1), x / (x + 1), sympy.sqrt(x**2)])
def test_other_forms_are_not_series(expression):
    assert series_of(expression) is None


def test_a_logarithm_that_cancels_leaves_the_limit_at_zero():
    gibbs = series_of(y * x * log(x) + x ** Rational(3, 2))
    potential = gibbs + series_of(-x) * gibbs.derivative(0)
    assert (potential * series_of(1 / x)).at(Fraction(0), Fraction(5)) == -5
    with pytest.raises(NotASeriesError):
        gibbs.derivative(0).at(Fraction(0), Fraction(5))


@pytest.mark.parametrize("zeros", [5, 14, 40])
def test_terms_of_a_table_that_nearly_cancel_are_kept(tmp_path, zeros):
    formulas = f"formulas:\n  gain: 1.{'0' * zeros}1 * T * p\n  loss: T * p\nvalue: gain - loss"
    table = load_table(write_table(tmp_path / "toy.yaml", "gibbs", GIBBS_INPUTS, formulas))
    series = Catalogue().formulation(table)["value"].series
    assert series.at(Fraction(300), Fraction(1000)) == Fraction(300_000, 10 ** (zeros + 1))
