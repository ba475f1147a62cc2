"""SP_from_R and R_from_SP, which GSW's Matlab toolbox has and the gsw package lacks."""

from importlib.resources import files

import gsw
import numpy as np
import pytest
from numpy.testing import assert_allclose

import teoslib.gsw as ours

pytestmark = pytest.mark.usefixtures("backend")

C3515 = 42.914  # mS/cm


@pytest.mark.parametrize(
    ("R", "t68", "p", "SP", "last_digit"),
    [
        (1.0, 15, 0, 35.000000, 1e-6),
        (1.2, 20, 2000, 37.245628, 1e-6),
        (0.65, 5, 1500, 27.995347, 1e-6),
        (1.888091, 40, 10000, 40.00000, 1e-5),
    ],
)
def test_check_values_of_unesco_1983(R, t68, p, SP, last_digit):
    t = t68 / 1.00024
    assert ours.SP_from_R(R, t, p) == pytest.approx(SP, rel=0, abs=last_digit / 2)
    assert ours.R_from_SP(SP, t, p) == pytest.approx(R, rel=0, abs=5e-7)


def test_check_casts_of_the_matlab_toolbox():
    with np.load(files("gsw") / "tests" / "gsw_cv_v3_0.npz") as casts:
        SP, t, p = (casts[f"{name}_chck_cast"] for name in ("SP", "t", "p"))
        R = casts["R_from_SP"]
        known = np.isfinite(R)  # the toolbox itself loses six brackish points
        assert known.sum() == np.isfinite(SP).sum() - 6
        assert_allclose(ours.R_from_SP(SP, t, p)[known], R[known], rtol=0, atol=casts["R_from_SP_ca"])
        assert_allclose(ours.SP_from_R(R, t, p), casts["SP_from_R"], rtol=0, atol=casts["SP_from_R_ca"])


def test_ratio_is_conductivity_over_that_of_the_standard():
    random = np.random.default_rng(10)
    SP, t, p = np.geomspace(1e-3, 42, 300), random.uniform(-2, 35, 300), random.uniform(0, 10000, 300)
    R = gsw.C_from_SP(SP, t, p) / C3515
    assert_allclose(ours.R_from_SP(SP, t, p), R, rtol=0, atol=1e-13)
    assert_allclose(ours.SP_from_R(R, t, p), gsw.SP_from_C(C3515 * R, t, p), rtol=0, atol=1e-12)


def test_a_negative_salinity_becomes_zero():
    R = 5e-4 / C3515  # Hill's formula is negative below 1.3e-3 mS/cm
    assert np.isnan(gsw.SP_from_C(C3515 * R, 15, 0))
    assert ours.SP_from_R(R, 15, 0) == 0


@pytest.mark.parametrize("state", [(-0.1, 15, 0), (np.nan, 15, 0), (1, np.nan, 0), (1, 15, np.nan)])
def test_no_answer_is_nan(state):
    assert np.isnan(ours.SP_from_R(*state))
    assert np.isnan(ours.R_from_SP(*state))
