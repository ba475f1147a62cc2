"""The arithmetic and the fits that serve while generating."""

from decimal import Decimal

import mpmath
import numpy as np
import pytest
from sympy import Rational, symbols

from teosgen.calculus import numeric
from teosgen.calculus.definition import Definition
from teosgen.calculus.fitting import Fit, Mesh
from teosgen.calculus.operations import exp, less, log

x, y = symbols("x y")


def test_exp_and_log_are_right_to_a_few_units_in_the_last_place():
    values = np.random.default_rng(0).uniform(-700, 700, 1000)
    np.testing.assert_allclose(numeric.exp(values), np.exp(values), rtol=1e-15)
    np.testing.assert_allclose(numeric.log(np.exp(values)), values, rtol=1e-15)
    with numeric.quietly():
        np.testing.assert_array_equal(numeric.log(np.array([0, -1, np.nan, 1])), [-np.inf, np.nan, np.nan, 0])


def test_decimals_carry_forty_digits_through_definitions():
    inner = Definition("inner", [x], x ** Rational(7, 3) * log(x) + exp(-x), where=less(1, x))
    (got,) = numeric.evaluate([inner(2 * x).diff(x)], {x: np.array([Decimal("0.25"), Decimal("1.5")])})
    with mpmath.workdps(60):
        expected = mpmath.diff(lambda t: mpmath.cbrt(2 * t) ** 7 * mpmath.log(2 * t) + mpmath.exp(-2 * t), 1.5)
        assert got[0] == 0 and abs(mpmath.mpf(str(got[1])) - expected) < 1e-40


def test_a_root_is_found_inside_its_interval_or_at_its_end():
    targets, ends = np.array([-0.5, 1.4, 2.0]), np.full(3, 100.0)
    found = numeric.solve_rising(lambda t: (np.arctan(t) - targets, 1 / (1 + t * t)), -ends, ends, ends / 2, 1e-12)
    np.testing.assert_allclose(found, [*np.tan(targets[:2]), 100], rtol=1e-10)


@pytest.mark.parametrize("pieces", [(1, 1), (3, 4)])
def test_a_fit_is_as_good_as_it_says(pieces):
    mesh = Mesh(pieces, 7)
    u, v = mesh.nodes
    fit = Fit("f", "", mesh, np.exp(u[:, None] - 2 * v), digits=15)
    points = np.r_[np.random.default_rng(1).random((500, 2)), [[0, 0], [1, 1], [1 / 3, 0.5]]].T
    (got,) = numeric.evaluate([fit(x, y)], {x: points[0], y: points[1]})
    assert abs(got - np.exp(points[0] - 2 * points[1])).max() < fit.errors.max() < 1e-3 / np.prod(pieces) ** 2


def test_no_input_reads_outside_the_coefficients():
    mesh = Mesh((4,), 1)
    fit = Fit("f", "", mesh, 3 * mesh.nodes[0], digits=12)
    (got,) = numeric.evaluate([fit(x)], {x: np.array([np.nan, -np.inf, np.inf, -10, 10])})
    np.testing.assert_allclose(got, [np.nan, -np.inf, np.inf, -30, 30], rtol=1e-9)
