"""The UNESCO 1983 functions against the seawater package, which takes ITS-90."""

import warnings

import gsw
import numpy as np
import pytest

from teoslib import eos80

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # it announces its own retirement
    import seawater

T68_OVER_T90 = 1.00024
SP, T90, P, P_REF, LAT = np.random.default_rng(80).uniform([0, -2, 0, 0, -90], [42, 40, 1e4, 1e4, 90], (500, 5)).T
STATE = SP, T68_OVER_T90 * T90, P


@pytest.mark.parametrize(
    ("name", "arguments", "expected", "tolerance"),
    [
        ("rho", STATE, seawater.dens(SP, T90, P), 2e-12),
        ("svan", STATE, seawater.svan(SP, T90, P), 2e-18),
        # The package drops the last digit, 5e-6, of the coefficient of SP.
        ("cp", STATE, seawater.cp(SP, T90, P) - 5e-6 * SP, 2e-11),
        ("adiabatic_lapse_rate", STATE, seawater.adtg(SP, T90, P), 1e-18),
        ("potential_temperature", (*STATE, P_REF), T68_OVER_T90 * seawater.ptmp(SP, T90, P, P_REF), 1e-13),
        ("sound_speed", STATE, seawater.svel(SP, T90, P), 5e-12),
        ("freezing_temperature", (SP, P), T68_OVER_T90 * seawater.fp(SP, P), 1e-14),
        ("depth", (P, LAT), seawater.dpth(P, LAT), 1e-11),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_against_seawater(name, arguments, expected, tolerance, backend):
    np.testing.assert_allclose(getattr(eos80, name)(*arguments), expected, rtol=0, atol=tolerance)


def test_it_differs_from_teos10_by_what_the_manual_says():
    """Both densities come from peers: the claim is about the formulations."""
    SP, t, p = np.random.default_rng(80).uniform([33, -2, 0], [37, 30, 6000], (200_000, 3)).T
    SA = gsw.SR_from_SP(SP)
    inside = gsw.infunnel(SA, gsw.CT_from_t(SA, t, p), p) == 1
    difference = (seawater.dens(SP, t, p) - gsw.rho_t_exact(SA, t, p))[inside]
    assert round(np.sqrt(np.mean(difference**2)), 3) == 0.005
