"""Thermodynamic identities: derived quantities against finite differences of the library's own potentials."""

import itertools

import numpy as np
import pytest
from sweeps import Sweep, assert_close, slope

from teoslib import sia


@pytest.fixture
def sweep(backend):
    sweep = Sweep(backend)
    sweep.size //= 20
    return sweep


def sea(sweep):
    return sweep.uniform(0.002, 0.042), sweep.uniform(271, 313), sweep.uniform(1e6, 1e8)


def air(sweep):
    T, p = sweep.uniform(240, 470), sweep.logarithmic(5, 5e6)
    vapour = np.minimum(0.95, sweep.uniform(0.3, 1) * sia.liq_vap_vapourpressure_si(T) / p)
    return sia.air_massfraction_air_si(1 - np.maximum(vapour, 1e-4)), T, p


def cloud(word, low, high):
    def states(sweep):
        T, p = sweep.uniform(low, high), sweep.uniform(5e4, 2e5)
        return getattr(sia, f"{word}_air_massfraction_air_si")(T, p) * sweep.uniform(0.5, 0.98), T, p

    return states


def sea_ice(sweep):
    S, p = sweep.uniform(0.01, 0.1), sweep.uniform(1e5, 1e7)
    return S * sweep.uniform(0.05, 0.9), sia.sea_ice_freezingtemperature_si(S, p), p


def sea_vapour(sweep):
    S, T = sweep.uniform(0.03, 0.1), sweep.uniform(275, 350)
    return S * sweep.uniform(0.05, 0.9), T, sia.sea_vap_vapourpressure_si(S, T)


def by_entropy(gibbs, states):
    def with_entropy(sweep):
        x, T, p = states(sweep)
        return x, -gibbs(0, 1, 0, x, T, p), p

    return with_entropy


def pure(low, high, pressures):
    return lambda sweep: (sweep.uniform(low, high), sweep.logarithmic(*pressures))


# Each potential with its states, and the steps for its variables: absolute, but relative for pressure.
POTENTIALS = {
    "liq_g_si": (pure(245, 500, (3e6, 3e8)), (1e-2, 1e-2)),
    "vap_g_si": (pure(380, 1270, (2, 1e5)), (1e-2, 1e-3)),
    "ice_g_si": (pure(20, 273, (1e6, 2e8)), (1e-2, 1e-2)),
    "sea_g_si": (sea, (1e-5, 1e-2, 1e-2)),
    "air_g_si": (air, (1e-7, 1e-2, 1e-3)),
    "sea_ice_g_si": (sea_ice, (1e-5, 1e-3, 1e-2)),
    "sea_vap_g_si": (sea_vapour, (1e-5, 1e-3, 1e-4)),
    "liq_air_g_si": (cloud("liq", 250, 345), (1e-3, 1e-3, 1e-4)),
    "ice_air_g_si": (cloud("ice", 200, 273), (1e-3, 1e-3, 1e-4)),
    "sea_h_si": (by_entropy(sia.sea_g_si, sea), (1e-5, 1e-1, 1e-2)),
    "air_h_si": (by_entropy(sia.air_g_si, air), (1e-7, 1e-1, 1e-3)),
    "liq_air_h_si": (by_entropy(sia.liq_air_g_si, cloud("liq", 250, 345)), (1e-5, 1e-1, 1e-4)),
    "ice_air_h_si": (by_entropy(sia.ice_air_g_si, cloud("ice", 200, 273)), (1e-5, 1e-1, 1e-4)),
}


@pytest.mark.parametrize("name", POTENTIALS)
def test_every_derivative_is_the_slope_of_those_below_it(name, sweep):
    """A mixed derivative is reached by both ways, which is its Maxwell relation."""
    potential, (states, steps) = getattr(sia, name), POTENTIALS[name]
    state = states(sweep)
    for lower, axis in itertools.product(itertools.product((0, 1), repeat=len(state)), range(len(state))):
        if sum(lower) > 1:
            continue
        step = steps[axis] * (state[axis] if axis == len(state) - 1 else 1)

        def along(x, lower=lower, axis=axis):
            return potential(*lower, *state[:axis], x, *state[axis + 1 :])

        higher = [order + (index == axis) for index, order in enumerate(lower)]
        expected = slope(along, state[axis], step)
        rounding = 1e-11 * np.abs(along(state[axis])).max() / step
        assert_close(potential(*higher, *state), expected, 2e-6, rounding, orders=str(higher), T=state[-2], p=state[-1])


@pytest.mark.parametrize(
    ("pattern", "states"),
    [
        ("sea_ice_{}_seaice_si", sea_ice),
        ("sea_vap_{}_seavap_si", sea_vapour),
        ("liq_air_g_{}_si", cloud("liq", 250, 345)),
        ("ice_air_g_{}_si", cloud("ice", 200, 273)),
    ],
)
def test_composites_include_phase_change(pattern, states, sweep):
    cp, enthalpy, density, expansion, kappa = (
        getattr(sia, pattern.format(word)) for word in ("cp", "enthalpy", "density", "expansion", "kappa_t")
    )
    w, T, p = states(sweep)
    assert_close(cp(w, T, p), slope(lambda t: enthalpy(w, t, p), T, 1e-3), 1e-6)
    assert_close(expansion(w, T, p), slope(lambda t: -np.log(density(w, t, p)), T, 3e-4), 1e-6, 1e-10)
    step = p * (1e-2 if "ice_{" in pattern else 2e-5)
    assert_close(kappa(w, T, p), slope(lambda x: np.log(density(w, T, x)), p, step), 1e-5)


@pytest.mark.parametrize(("word", "low", "high"), [("liq", 250, 345), ("ice", 200, 273)])
def test_lapse_rate_of_a_cloud_is_the_slope_of_its_potential_temperature(word, low, high, sweep):
    w, T, p = cloud(word, low, high)(sweep)
    theta = slope(lambda x: getattr(sia, f"{word}_air_pottemp_si")(w, T, p, x), p, 10.0)
    assert_close(getattr(sia, f"{word}_air_g_lapserate_si")(w, T, p), theta, 1e-6)


@pytest.mark.parametrize(
    ("record", "pressure", "change", "low", "high"),
    [
        ("liq_vap_eq_at_t", "liq_vap_vapourpressure_si", "evap", 240, 646),
        ("ice_vap_eq_at_t", "ice_vap_sublimationpressure_si", "subl", 60, 273),
        ("ice_liq_eq_at_t", "ice_liq_meltingpressure_si", "melt", 252, 273),
        ("sea_vap_eq_at_s_t", "sea_vap_vapourpressure_si", "evap", 262, 353),
        ("sea_ice_eq_at_s_t", "sea_ice_meltingpressure_si", "melt", 263, 270),
    ],
)
def test_clausius_clapeyron(record, pressure, change, low, high, sweep):
    salinity, T = [sweep.uniform(0, 0.042)] * record.startswith("sea"), sweep.uniform(low, high)
    state = getattr(sia, record)(*salinity, T)
    expected = getattr(state, f"enthalpy_{change}") / (T * getattr(state, f"volume_{change}"))
    assert_close(slope(lambda t: getattr(sia, pressure)(*salinity, t), T, 2e-3), expected, 1e-7)


@pytest.mark.parametrize(
    ("word", "change", "low", "high"), [("liq", "evap", 245, 345), ("ice", "subl", 220, 273), ("sea", "evap", 265, 345)]
)
def test_clausius_clapeyron_in_air(word, change, low, high, sweep):
    """At constant pressure the latent heat sets how fast the saturated composition moves: dA/dT = -L / (T A g_AA)."""
    salinity, T, p = [sweep.uniform(0, 0.12)] * (word == "sea"), sweep.uniform(low, high), sweep.uniform(5e4, 2e5)
    solve = getattr(sia, f"{word}_air_eq_at_{'s_' * len(salinity)}t_p")
    state = solve(*salinity, T, p)
    A = state.airfraction
    expected = -getattr(state, f"enthalpy_{change}") / (T * A * sia.air_g_si(2, 0, 0, A, T, p))
    assert_close(slope(lambda t: solve(*salinity, t, p).airfraction, T, 2e-2), expected, 1e-7)


def test_freezing_point_slopes(sweep):
    S, p = sweep.uniform(0.002, 0.042), sweep.uniform(1e5, 9e7)
    assert_close(sia.sea_ice_dtfds_si(S, p), slope(lambda s: sia.sea_ice_freezingtemperature_si(s, p), S, 2e-5), 1e-7)
    assert_close(-sia.sea_ice_dtfdp_si(S, p), slope(lambda x: sia.sea_ice_freezingtemperature_si(S, x), p, 2e4), 1e-7)


def test_latent_heat_of_sea_ice_air_is_the_heat_of_phase_change_per_kilogram_of_ice(sweep):
    S, p = sweep.uniform(0.02, 0.1), sweep.uniform(5e3, 2e5)
    T = sia.sea_ice_freezingtemperature_si(S, p)
    air_share, salt_share = sweep.uniform(0, 0.4), S * sweep.uniform(0.01, 0.4)

    def parts(t):
        state = sia.sea_ice_air_eq_at_t_p(t, p)
        gas, brine = air_share / state.airfraction, salt_share / state.salinity
        return state, gas, brine, 1 - gas - brine

    def enthalpy_at_fixed_temperature(t):
        state, gas, brine, ice = parts(t)
        fluids = gas * sia.air_g_enthalpy_si(state.airfraction, T, p) + brine * sia.sea_enthalpy_si(
            state.salinity, T, p
        )
        return fluids + ice * sia.ice_enthalpy_si(T, p)

    expected = -slope(enthalpy_at_fixed_temperature, T, 1e-3) / slope(lambda t: parts(t)[3], T, 1e-3)
    assert_close(sia.sea_ice_air_enthalpy_melt_si(air_share, salt_share, T, p), expected, 1e-7)
