"""The Newton builder: it gives the root or NaN, and each option of a Root does what it says."""

import math

import numpy as np
import pytest
import sympy

from graph_interpreter import function_of, routine_of, run
from teosgen.calculus.operations import exactly, exp, less, log, select
from teosgen.calculus.root import Root, Unknown

a, x, y, z = sympy.symbols("a x y z")
TOLERANCE = 1e-8
SQUARE = x**2 - a
# It is never zero: x goes back and forth by 100 tolerances about a, as it would if rounding hid the root.
NOISY = x - a + select(less(x, a), -1, 1) * exactly(50 * TOLERANCE)


def solver(residual, guess=1, limits=None, where=None, **options):
    root = Root("tested", "A root", (a,), [Unknown(x, guess, TOLERANCE, **(limits or {}))], [residual], **options)
    return function_of((a,), root(a, where=where)[0])


@pytest.mark.parametrize("inline", [False, True])
def test_a_root_has_all_its_digits(inline):
    values = np.array([1e-2, 0.5, 2, 1e6])
    np.testing.assert_allclose(solver(SQUARE, inline=inline)(values), np.sqrt(values), rtol=1e-15)


def test_a_step_corrected_for_curvature_is_the_last_from_six_digits():
    near = 2 * (1 + exactly(3e-6))
    assert np.isnan(solver(SQUARE, near, max_steps=1)(4))
    assert solver(SQUARE, near, max_steps=1, cubic_tolerance=1e-5)(4) == pytest.approx(2, rel=3e-16, abs=0)
    # Where the equation bends sharply, a step of that size is not enough.
    steep = solver(exp(1000 * (x - 2)) - a, near, max_steps=1, cubic_tolerance=1e-5)
    assert np.isnan(steep(1))


def test_an_element_does_not_depend_on_its_neighbours():
    # A triple root converges slowly, so any further step would show.
    solve, values = solver((x - a) ** 3, max_steps=99), [1.001, 1e4, math.nan]
    np.testing.assert_array_equal(solve(values), [solve(value) for value in values])


@pytest.mark.parametrize("value", [-2, math.nan, math.inf])
def test_no_root_gives_nan(value):
    assert np.isnan(solver(SQUARE)(value))


def test_an_unconverged_value_is_only_given_as_a_guess():
    assert np.isnan(solver(SQUARE, max_steps=2)(2))
    assert solver(SQUARE, max_steps=2, is_guess=True)(2) == pytest.approx(17 / 12)


@pytest.mark.parametrize(
    ("limits", "expected"),
    [({}, 5), ({"max_step": 0.5}, 1.5), ({"high": 2}, 2), ({"logarithmic": True}, math.exp(4))],
    ids=str,
)
def test_the_first_step(limits, expected):
    assert solver(SQUARE, limits=limits, max_steps=1, is_guess=True)(9) == pytest.approx(expected)


def test_a_root_beyond_a_bound_gives_nan_and_not_the_bound():
    solve = solver(SQUARE, limits={"low": 0.5, "high": 2})
    np.testing.assert_allclose(solve([0.01, 2.25, 9]), [math.nan, 1.5, math.nan])


def test_a_logarithmic_unknown_stays_positive():
    assert np.isnan(solver(log(x) - a)(-20))
    assert solver(log(x) - a, limits={"logarithmic": True})(-20) == pytest.approx(math.exp(-20), rel=1e-14, abs=0)


def test_require_judges_every_iterate_and_accept_only_the_solution():
    below_four = less(x, 4)  # from 1, the way to 3 leads over 5
    assert np.isnan(solver(SQUARE, require=below_four)(9))
    np.testing.assert_allclose(solver(SQUARE, accept=below_four)([9, 25]), [3, math.nan])


def test_outside_where_there_is_no_answer():
    np.testing.assert_allclose(solver(SQUARE, where=less(a, 5))([4, 9]), [2, math.nan])


@pytest.mark.parametrize("option", [{"noise": [200 * TOLERANCE]}, {"may_stall": True}], ids=str)
def test_rounding_ends_an_iteration_only_where_that_is_allowed(option):
    assert np.isnan(solver(NOISY)(3))
    assert solver(NOISY, **option)(3) == pytest.approx(3, abs=100 * TOLERANCE)


def test_large_steps_that_do_not_shrink_are_no_stall():
    assert np.isnan(solver(exp(x) + a, may_stall=True)(0))


def solution_of(residuals, value, max_step=None, **options):
    unknowns = [Unknown(symbol, 1, TOLERANCE, max_step=max_step) for symbol in (x, y, z)]
    return run(routine_of((a,), *Root("system", "A root", (a,), unknowns, residuals, **options)(a)), value)


def test_a_system_of_three():
    residuals = [x**2 + y - a, x * y**2 - z - 14, z**3 + x * y - 70]
    np.testing.assert_allclose(solution_of(residuals, 7, max_step=1), [2, 3, 4], rtol=1e-15)


def test_a_step_solves_the_linear_system_and_keeps_its_direction_when_shortened():
    matrix = np.array([[4, 1, 2], [1, 5, -1], [2, -3, 6]])
    residuals = list(sympy.Matrix(matrix) * sympy.Matrix([x, y, z]) - sympy.Matrix([a, 0, 0]))
    step = np.linalg.solve(matrix, [100, 0, 0]) - 1
    one_step = {"max_steps": 1, "is_guess": True}
    np.testing.assert_allclose(solution_of(residuals, 100, **one_step), 1 + step)
    np.testing.assert_allclose(solution_of(residuals, 100, 2, **one_step), 1 + 2 * step / abs(step).max())
