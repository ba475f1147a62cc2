"""Relative humidity where no air can be saturated: above the boiling point, or below the sublimation pressure."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from iapws._iapws import _Sublimation_Pressure
from numpy.testing import assert_allclose

from teoslib import sia


def vapour_share(A):
    """Of the molecules, with the molar masses of IAPWS G8-10."""
    return (1 - A) / 18.015268 / ((1 - A) / 18.015268 + A / 28.96546)


def test_above_the_boiling_point_it_is_the_ratio_of_pressures(backend):
    assert sia.liq_air_rh_cct_from_a_si(1 / 1.05, 393.15, 101325) == pytest.approx(0.03795, abs=5e-6)
    A, T, share = np.random.default_rng(3).uniform([0, 275, 0.01], [1, 473, 1], (200, 3)).T
    A, T, share = np.append(A, 0.126756), np.append(T, 377), np.append(share, 101325 / 116168.5)
    humidity, p = share * vapour_share(A), share * PropsSI("P", "T", T, "Q", 0, "Water")
    assert humidity[-1] == pytest.approx(0.8, abs=1e-6)
    assert_allclose(sia.liq_air_rh_cct_from_a_si(A, T, p), humidity, rtol=1e-8)
    assert_allclose(sia.liq_air_a_from_rh_cct_si(humidity, T, p), A, atol=1e-7)


def test_the_same_over_ice():
    expected = vapour_share(0.5) * 5 / (1e6 * _Sublimation_Pressure(230))
    assert sia.ice_air_rh_cct_from_a_si(0.5, 230, 5) == pytest.approx(expected, rel=1e-4)  # the peer has a fit


@pytest.mark.parametrize(
    ("humidity", "boiling", "temperatures"),
    [
        (sia.liq_air_rh_cct_from_a_si, sia.liq_vap_vapourpressure_si, (234, 473)),
        (sia.ice_air_rh_cct_from_a_si, sia.ice_vap_sublimationpressure_si, (193, 273.16)),
    ],
)
def test_it_joins_on_continuously(humidity, boiling, temperatures):
    T, steps = np.linspace(*temperatures, 50)[:, None], np.geomspace(1e-15, 1e-3, 40)
    excess = np.concatenate([-steps, [0], steps])
    departure = humidity(0.5, T, boiling(T) * (1 + excess)) / vapour_share(0.5) - 1 - excess
    assert (np.abs(departure) <= 0.2 * np.abs(excess) + 1e-9).all()
