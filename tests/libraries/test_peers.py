"""Seeded random states against other implementations. Each tolerance is the rounding that the two allow."""

import functools
import warnings

import gsw
import iapws
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from numpy.testing import assert_allclose

from teoslib import dry_air, eos80, gsw75, iapws06, iapws08, iapws09, iapws95, if97_1, if97_2

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # it announces its own retirement
    import seawater

pytestmark = pytest.mark.usefixtures("backend")


def states(count, *spans):
    random = np.random.default_rng(2010)
    return [random.uniform(low, high, count) for low, high in spans]


def assert_close(ours, theirs, tolerance):
    """Relative to the largest value, since many properties pass through zero."""
    assert np.isfinite(theirs).all()
    for mine, other in zip(np.atleast_2d(ours), np.atleast_2d(theirs), strict=True):
        assert_allclose(mine, other, rtol=0, atol=tolerance * np.abs(other).max())


SEA = states(2000, (0, 42), (-2, 40), (0, 8000))
SHARED_WITH_GSW = """
    rho specvol alpha beta rho_alpha_beta specvol_alpha_beta alpha_on_beta sound_speed kappa cabbeling thermobaric
    enthalpy dynamic_enthalpy internal_energy specvol_anom_standard rho_first_derivatives rho_second_derivatives
    specvol_first_derivatives specvol_second_derivatives enthalpy_first_derivatives sigma0 sigma1 sigma2 sigma3 sigma4
"""


@pytest.mark.parametrize("name", SHARED_WITH_GSW.split())
def test_gsw75_against_gsw(name):
    state = SEA[:2] if name.startswith("sigma") else SEA
    assert_close(getattr(gsw75, name)(*state), getattr(gsw, name)(*state), 1e-9)


def test_the_second_derivatives_of_enthalpy_against_gsw():
    """gsw's own h_SA_SA is not the slope of its h_SA, so that slope stands in for it."""
    SA, CT, p = SEA
    above, below = (gsw.enthalpy_first_derivatives(SA + step, CT, p)[0] for step in (1e-3, -1e-3))
    ours = gsw75.enthalpy_second_derivatives(*SEA)
    assert_close(ours[0], (above - below) / 2e-3, 1e-7)
    assert_close(ours[1:], gsw.enthalpy_second_derivatives(*SEA)[1:], 1e-9)


def test_eos80_against_seawater():
    SP, t90, p = SEA
    t68 = t90 * 1.00024
    for ours, theirs in [
        (eos80.rho, seawater.dens),
        (eos80.sound_speed, seawater.svel),
        (eos80.cp, lambda *state: seawater.cp(*state) - 5e-6 * SP),  # it rounds UNESCO's -7.643575 to -7.64357
        (eos80.adiabatic_lapse_rate, seawater.adtg),
    ]:
        assert_close(ours(SP, t68, p), theirs(SP, t90, p), 1e-14)


def test_ice_against_gsw():
    T, p = states(500, (100, 273), (1e5, 2e8))
    state = T - 273.15, (p - 101325) / 1e4
    for ours, theirs in [
        (iapws06.density, gsw.rho_ice),
        (iapws06.enthalpy, gsw.enthalpy_ice),
        (iapws06.entropy, gsw.entropy_ice),
        (iapws06.cp, gsw.cp_ice),
        (iapws06.sound_speed, gsw.sound_speed_ice),
    ]:
        assert_close(ours(T, p), theirs(*state), 1e-13)


@pytest.mark.parametrize("orders", [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 2, 0), (0, 1, 1), (0, 0, 2)])
def test_the_gibbs_function_of_seawater_against_gsw(orders):
    SA, t, p = SEA
    T, P = t + 273.15, p * 1e4 + 101325
    ours = iapws08.saline_gibbs(*orders, SA / 1000, T, P) / 1000 ** orders[0]
    assert_close(ours + (0 if orders[0] else iapws09.gibbs(*orders[1:], T, P)), gsw.gibbs(*orders, SA, t, p), 1e-12)


_COOLPROP = {"pressure": "P", "cp": "C", "cv": "O", "sound_speed": "A", "enthalpy": "H", "entropy": "S"}


@pytest.mark.parametrize("name", _COOLPROP)
def test_iapws95_against_coolprop(name):
    T, exponent = states(300, (275, 1270), (3, 8.7))
    rho = PropsSI("D", "T", T, "P", 10**exponent, "Water")
    assert_allclose(iapws95.density(T, 10**exponent), rho, rtol=1e-10)
    assert_close(getattr(iapws95, name)(T, rho), PropsSI(_COOLPROP[name], "T", T, "D", rho, "Water"), 1e-10)


def test_saturation_against_coolprop():
    (T,) = states(200, (273.16, 647))
    theirs = [PropsSI(output, "T", T, "Q", share, "Water") for output, share in (("P", 0), ("D", 0), ("D", 1))]
    assert_allclose(iapws95.saturation(T), theirs, rtol=1e-9)


@functools.cache
def from_iapws(name, spans):
    state = states(30, *spans)
    return state, [_IAPWS[name](*point) for point in zip(*state, strict=True)]


_IAPWS = {
    "if97": lambda T, p: iapws.IAPWS97(T=T, P=p / 1e6),
    "sea": lambda S, T, p: iapws.SeaWater(S=S, T=T, P=p / 1e6),
    "air": lambda T, rho: iapws.humidAir.Air(T=T, rho=rho),
}


@pytest.mark.parametrize(
    ("module", "peer", "spans"),
    [
        (if97_1, "if97", ((274, 620), (2e7, 1e8))),
        (if97_2, "if97", ((630, 1070), (1e3, 1.6e7))),
        (iapws08, "sea", ((0.001, 0.042), (274, 313), (1e5, 1e8))),
    ],
)
def test_gibbs_functions_against_iapws(module, peer, spans):
    state, found = from_iapws(peer, spans)
    for name, attribute, unit in [
        ("density", "rho", 1),
        ("enthalpy", "h", 1e3),
        ("entropy", "s", 1e3),
        ("cp", "cp", 1e3),
    ]:
        assert_close(getattr(module, name)(*state), [getattr(one, attribute) * unit for one in found], 1e-10)


def test_dry_air_against_iapws():
    state, found = from_iapws("air", ((150, 870), (0.1, 500)))
    for name, attribute, unit in [("pressure", "P", 1e6), ("cp", "cp", 1e3), ("sound_speed", "w", 1)]:
        assert_close(getattr(dry_air, name)(*state), [getattr(one, attribute) * unit for one in found], 1e-10)
