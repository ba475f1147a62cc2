"""Every equilibrium solver over its range: it converges, the conditions hold, and its inverses lead back.

The conditions are evaluated by the single-phase functions, which find their own densities on their own branches.
"""

import numpy as np
import pytest
from sweeps import PC, PT, TT, Sweep, assert_close

from teoslib import sia

R_W = 461.5
POTENTIALS = {
    "liq": lambda S, A, T, p: sia.liq_g_si(0, 0, T, p),
    "vap": lambda S, A, T, p: sia.vap_g_si(0, 0, T, p),
    "ice": lambda S, A, T, p: sia.ice_chempot_si(T, p),
    "sea": lambda S, A, T, p: sia.sea_chempot_h2o_si(S, T, p),
    "air": lambda S, A, T, p: sia.air_g_chempot_vap_si(A, T, p),
}


@pytest.fixture
def sweep(backend):
    return Sweep(backend)


def assert_equilibrium(phases, T, p, S=0.0, A=0.0):
    first, *others = (POTENTIALS[phase](S, A, T, p) for phase in phases.split())
    for other in others:
        # A, as a double, holds a small vapour fraction to few digits.
        assert_close(other, first, atol=1e-6 + R_W * T * 1e-15 / (1 - A), S=S, A=A, T=T, p=p)


def humidity_noise(A):
    return 1e-11 + 1e-15 / (1 - A)


def test_boiling(sweep):
    p = sweep.either(sweep.logarithmic(25, 22e6), sweep.uniform(20e6, PC - 30))
    state = sia.liq_vap_eq_at_p(p)
    assert_equilibrium("liq vap", state.temperature, p)
    assert (state.density_liq > 323).all() and (state.density_vap < 321).all()
    assert_close(sia.liq_vap_vapourpressure_si(state.temperature), p, 2e-11)


def test_sublimation(sweep):
    T = sweep.uniform(50, TT)
    p = sia.ice_vap_sublimationpressure_si(T)
    assert_equilibrium("ice vap", T, p)
    assert_close(sia.ice_vap_sublimationtemp_si(p), T, 1e-13)


def test_melting(sweep):
    p = sweep.either(sweep.uniform(0, 2.1e8), sweep.logarithmic(1, 2e8))
    T = sia.ice_liq_meltingtemperature_si(p)
    assert_equilibrium("ice liq", T, p)
    assert_close(sia.ice_liq_meltingpressure_si(T), p, atol=1e-2)


def sea_pressures(sweep):
    return sweep.either(sweep.uniform(100, 1e8), sweep.logarithmic(100, 1e8))


def test_freezing(sweep):
    S = sweep.salinity()
    p = sea_pressures(sweep)
    T = sia.sea_ice_freezingtemperature_si(S, p)
    assert_equilibrium("sea ice", T, p, S)
    assert_close(sia.sea_ice_meltingpressure_si(S, T), p, atol=1e-2, S=S)
    assert_close(sia.sea_ice_brinesalinity_si(T, p), S, atol=1e-11, p=p)
    assert np.isnan(
        sia.sea_ice_brinesalinity_si(sia.ice_liq_meltingtemperature_si(p) + sweep.logarithmic(1e-6, 50), p)
    ).all()


def test_evaporation_of_seawater(sweep):
    S, T = sweep.salinity(), sweep.uniform(262, 353)
    p = sia.sea_vap_vapourpressure_si(S, T)
    assert_equilibrium("sea vap", T, p, S)
    assert_close(sia.sea_vap_boilingtemperature_si(S, p), T, 1e-13, S=S)
    assert_close(sia.sea_vap_brinesalinity_si(T, p), S, atol=1e-11, T=T)
    assert np.isnan(
        sia.sea_vap_brinesalinity_si(T, sia.liq_vap_vapourpressure_si(T) * (1 + sweep.logarithmic(1e-8, 10)))
    ).all()


def test_osmosis(sweep):
    S, T = sweep.salinity(), sweep.uniform(262, 353)
    p = sea_pressures(sweep)
    state = sia.sea_liq_eq_at_s_t_p(S, T, p)
    assert_close(sia.sea_chempot_h2o_si(S, T, state.pressure_sea), sia.liq_g_si(0, 0, T, p), atol=1e-6, S=S, T=T, p=p)
    assert_close(state.osmotic_pressure, sia.sea_liq_osmoticpressure_si(S, T, p))
    assert_close(state.density_sea, sia.sea_density_si(S, T, state.pressure_sea), 1e-12)
    assert_close(state.density_liq, sia.liq_density_si(T, p))


def test_triple_line_of_seawater(sweep):
    S = sweep.salinity()
    _, _, T, p = sia.sea_ice_vap_eq_at_s(S)
    assert_equilibrium("sea ice vap", T, p, S)
    for state in (sia.sea_ice_vap_eq_at_t(T), sia.sea_ice_vap_eq_at_p(p)):
        assert_close(state.salinity, S, atol=1e-11)
        assert_close(state.temperature, T, 1e-13)
        assert_close(state.pressure, p, 1e-11)
    assert_close(np.array(sia.sea_ice_vap_eq_at_s(0)[2:]), np.array([TT, PT]), 1e-10)


def saturated_air(sweep, word):
    """From nearly pure vapour to 5 MPa. Liquid water has no state below 234 K."""
    T = sweep.uniform(234, 473) if word == "liq" else sweep.uniform(193, TT)
    pure = sia.liq_vap_vapourpressure_si(T) if word == "liq" else sia.ice_vap_sublimationpressure_si(T)
    p = pure * (1 + sweep.either(sweep.logarithmic(1e-6, 5e6 / pure - 1), sweep.uniform(1e-6, 5e6 / pure - 1)))
    return getattr(sia, f"{word}_air_massfraction_air_si")(T, p), T, p, pure


@pytest.mark.parametrize(("word", "point"), [("liq", "dewpoint"), ("ice", "frostpoint")])
def test_saturated_air(sweep, word, point):
    A, T, p, pure = saturated_air(sweep, word)
    assert_equilibrium(f"{word} air", T, p, A=A)
    noise = humidity_noise(A)
    assert_close(getattr(sia, f"{word}_air_{point}_si")(A, p), T, noise, A=A, p=p)
    assert_close(getattr(sia, f"{word}_air_condensationpressure_si")(A, T), p, 10 * noise, A=A, T=T)
    state = getattr(sia, f"{word}_air_eq_at_a_eta")(A, sia.air_g_entropy_si(A, T, p))
    assert_close(state.temperature, T, noise, A=A, p=p)
    assert_close(state.pressure, p, 10 * noise, A=A, T=T)
    assert np.isnan(getattr(sia, f"{word}_air_massfraction_air_si")(T, pure * sweep.uniform(1e-3, 1 - 1e-8))).all()


@pytest.mark.parametrize("word", ["liq", "ice"])
def test_clouds(sweep, word):
    A, T, p, _ = saturated_air(sweep, word)
    w = A * sweep.either(1 - sweep.logarithmic(1e-9, 0.5), sweep.uniform(0.01, 1 - 1e-9))
    eta = getattr(sia, f"{word}_air_g_entropy_si")(w, T, p)
    assert_close(getattr(sia, f"{word}_air_h_temperature_si")(w, eta, p), T, 1e-11, w=w, A=A, p=p)
    too_dry = A + (1 - A) * sweep.uniform(0.01, 1)
    assert np.isnan(getattr(sia, f"{word}_air_g_entropy_si")(too_dry, T, p)).all()


@pytest.mark.parametrize("word", ["liq", "ice"])
def test_wet_bulb(sweep, word):
    """From a saturated state, take vapour away at constant enthalpy; the wet bulb leads back to it."""
    A, T, p, _ = saturated_air(sweep, word)
    enthalpy = sia.liq_enthalpy_si if word == "liq" else sia.ice_enthalpy_si
    drier = 1 / (1 / A - sweep.uniform(0, 1) * np.minimum(1 / A - 1, 0.03 / A))
    target = enthalpy(T, p) + (sia.air_g_enthalpy_si(A, T, p) - enthalpy(T, p)) * drier / A
    warmer = T.copy()
    for _ in range(6):
        warmer += (target - sia.air_g_enthalpy_si(drier, warmer, p)) / sia.air_g_cp_si(drier, warmer, p)
    assert_close(getattr(sia, f"{word}_air_wetbulb_si")(drier, warmer, p), T, 1e-11, A=drier, T=warmer, p=p)


def test_ice_bulb_of_very_dry_air(backend):
    A = sia.liq_air_a_from_rh_cct_si(0.01, 284.905, 9e4)
    assert sia.ice_air_wetbulb_si(A, 284.905, 9e4) == pytest.approx(273.15, abs=0.015)


def test_wet_bulb_of_steam_is_the_boiling_point(sweep):
    p = sweep.logarithmic(1e3, 1e6)
    boiling = sia.liq_vap_boilingtemperature_si(p)
    assert_close(sia.liq_air_wetbulb_si(0, boiling + sweep.uniform(0, 100), p), boiling, atol=1e-8, p=p)


def test_air_liquid_and_ice(sweep):
    p = PT * (1 + sweep.logarithmic(1e-5, 8000))
    A, _, T = sia.liq_ice_air_eq_at_p(p)
    assert_equilibrium("liq ice air", T, p, A=A)
    assert_close(sia.liq_ice_air_eq_at_a(A).pressure, p, 1e-9, A=A)
    assert_close(sia.liq_ice_air_eq_at_t(T).pressure, p, atol=1e-3, T=T)
    condensate, wet = sweep.either(sweep.logarithmic(1e-8, 0.1), sweep.uniform(1e-8, 0.99)), sweep.uniform(0, 1)
    parcel = sia.liq_ice_air_eq_at_wa_wl_wi(A * (1 - condensate), condensate * wet, condensate * (1 - wet))
    assert_close(parcel.pressure, p, 1e-9)
    back = sia.liq_ice_air_eq_at_wa_eta_wt(parcel.dryairfraction, parcel.entropy, wet)
    assert_close(back.pressure, p, 1e-9, w=parcel.dryairfraction, A=A, wet=wet)
    assert_close(back.vapourfraction + back.liquidfraction + back.solidfraction, 1 - back.dryairfraction, atol=1e-11)


def test_sea_air(sweep):
    S, T = sweep.salinity(), sweep.uniform(262, 353)
    pure = sia.sea_vap_vapourpressure_si(S, T)
    p = pure * (1 + sweep.logarithmic(1e-6, 5e6 / pure - 1))
    A = sia.sea_air_massfraction_air_si(S, T, p)
    assert_equilibrium("sea air", T, p, S, A)
    assert_close(sia.sea_air_condense_temp_si(S, A, p), T, humidity_noise(A), S=S, A=A, p=p)
    assert_close(sia.sea_air_chempot_evap_si(A, S, T, p), 0, atol=10 * humidity_noise(A))


def test_sea_ice_and_air(sweep):
    S = sweep.salinity()
    p = sia.sea_ice_vap_eq_at_s(S).pressure * (1 + sweep.logarithmic(1e-5, 8000))
    state = sia.sea_ice_air_eq_at_s_p(S, p)
    assert_equilibrium("sea ice air", state.temperature, p, S, state.airfraction)
    assert_close(sia.sea_ice_air_eq_at_t_p(state.temperature, p).salinity, S, atol=1e-11, p=p)
    assert_close(sia.sea_ice_air_eq_at_a_p(state.airfraction, p).salinity, S, atol=1e-10, p=p)
