"""sinh, cosh and tanh in a table, against mpmath."""

import mpmath
import numpy as np
import pytest

import teosgen
from toy_tables import GIBBS_INPUTS, write_table

SIZES = np.array([0, 1e-300, 1e-9, *np.geomspace(1e-3, 700, 150), 1 - 1e-16, 1, 710.4])
POINTS = np.concatenate([SIZES, -SIZES])
EXPECTED = {
    "sinh(T)": mpmath.sinh,
    "cosh(T)": mpmath.cosh,
    "tanh(T)": mpmath.tanh,
    "diff(sinh(T), T)": mpmath.cosh,
    "diff(cosh(T), T, T, T)": mpmath.sinh,
    "diff(tanh(T), T)": lambda x: mpmath.sech(x) ** 2,
    "diff(tanh(T), T, T)": lambda x: -2 * mpmath.sinh(x) / mpmath.cosh(x) ** 3,
    "T * tanh(0.5)": lambda x: x * mpmath.tanh(0.5),
}


@pytest.fixture(scope="module")
def module(tmp_path_factory):
    formulas = "".join(f"  f{n}: {{value: '{text}', public: true}}\n" for n, text in enumerate(EXPECTED))
    path = tmp_path_factory.mktemp("table") / "toy.yaml"
    return teosgen.load(write_table(path, "gibbs", GIBBS_INPUTS, f"formulas:\n{formulas}", "value: T * p"))


@pytest.mark.parametrize(("number", "formula"), list(enumerate(EXPECTED)))
def test_values_and_derivatives(module, backend, number, formula):
    with mpmath.workdps(40):
        expected = [float(EXPECTED[formula](mpmath.mpf(x))) for x in POINTS]
    np.testing.assert_allclose(getattr(module, f"f{number}")(POINTS), expected, rtol=1.5e-15, atol=1e-320)


def test_beyond_the_range_of_a_double(module, backend):
    x = np.array([-np.inf, -1e200, 711, np.nan])
    np.testing.assert_array_equal(module.f0(x), [-np.inf, -np.inf, np.inf, np.nan])
    np.testing.assert_array_equal(module.f1(x), [np.inf, np.inf, np.inf, np.nan])
    np.testing.assert_array_equal(module.f2(x), [-1, -1, 1, np.nan])


def test_a_table_may_have_its_own_things_of_these_names(tmp_path):
    sections = """
        constants: {cosh: 3}
        sums: {series: {term: tanh * T**i, columns: [tanh, i], rows: [[5, 1]]}}
        formulas: {sinh: 2 * p}
        value: p * (cosh + series + sinh(1000)) + sinh
    """
    module = teosgen.load(write_table(tmp_path / "toy.yaml", "gibbs", GIBBS_INPUTS, sections))
    assert module.specific_volume(300, 1e5) == 3 + 1500 + 2000 + 2
