"""Where teoslib.gsw differs from gsw, and what it adds. Expected values come from gsw's sound functions."""

import gsw
import numpy as np
import pytest
from numpy.testing import assert_allclose

import teoslib.gsw as ours
from benchmarks.gsw_samples import POINTWISE, arguments, parameters

pytestmark = pytest.mark.filterwarnings("ignore:::gsw")

random = np.random.default_rng(6)
SA, CT, P, AIR = (random.uniform(*span, 200) for span in ((3, 42), (0, 35), (0, 6000), (0, 1)))


def slope(function, x, step):
    """A centred difference of fourth order."""
    return (8 * (function(x + step) - function(x - step)) - function(x + 2 * step) + function(x - 2 * step)) / (
        12 * step
    )


def close(found, expected, tolerance):
    assert np.isfinite(expected).all()
    assert_allclose(found, expected, rtol=0, atol=tolerance * np.abs(expected).max())


@pytest.mark.parametrize(
    ("name", "given", "printed"),
    [
        ("enthalpy_second_derivatives", (35, 2, 5000), "0.047197"),
        ("pt_second_derivatives", (0.001, 10), "-0.02370"),
        ("CT_freezing_first_derivatives_poly", (35, 0, 1), "-0.0582607"),
        ("pt_first_derivatives", (0, 10), "0.01420"),
        ("internal_energy_t_exact", (35, 10, 1000), "39331.47"),
        ("isochoric_heat_cap_t_exact", (35, 10, 1000), "3942.87"),
    ],
)
def test_documented_values(name, given, printed):
    found = np.atleast_1d(getattr(ours, name)(*given))[0]
    assert f"{found:.{len(printed.partition('.')[2])}f}" == printed


def test_second_derivative_of_enthalpy():
    expected = slope(lambda s: gsw.enthalpy_first_derivatives(s, CT, P)[0], SA, 0.05)
    close(ours.enthalpy_second_derivatives(SA, CT, P)[0], expected, 1e-9)


@pytest.mark.parametrize("of", ["rho", "specvol"])
def test_second_derivative_at_constant_enthalpy(of):
    h, first = gsw.enthalpy(SA, CT, P), getattr(gsw, f"{of}_first_derivatives_wrt_enthalpy")
    expected = slope(lambda s: first(s, gsw.CT_from_enthalpy(s, h, P), P)[0], SA, 0.05)
    close(getattr(ours, f"{of}_second_derivatives_wrt_enthalpy")(SA, CT, P)[0], expected, 1e-9)


@pytest.mark.parametrize("of", ["CT", "pt"])
def test_second_derivatives_of_temperature(of):
    first, salinity = getattr(gsw, f"{of}_first_derivatives"), np.geomspace(1e-3, 42, 200)
    by_SA_SA, by_SA_T, by_T_T = getattr(ours, f"{of}_second_derivatives")(salinity, CT)
    close(by_SA_SA, slope(lambda s: first(s, CT)[0], salinity, salinity / 300), 1e-7)
    close(by_SA_T, slope(lambda t: first(salinity, t)[0], CT, 0.02), 1e-9)
    close(by_T_T, slope(lambda t: first(salinity, t)[1], CT, 0.02), 1e-9)


@pytest.mark.parametrize("of", ["CT", "t"])
def test_derivatives_of_the_freezing_polynomials(of):
    freezing = getattr(gsw, f"{of}_freezing_poly")
    by_SA, by_P = getattr(ours, f"{of}_freezing_first_derivatives_poly")(SA, P, AIR)
    close(by_SA, slope(lambda s: freezing(s, P, AIR), SA, 0.02), 1e-9)
    close(by_P, slope(lambda p: freezing(SA, p, AIR), P, 10) / 1e4, 1e-9)


def test_polynomial_frazil_ratios_conserve_enthalpy():
    """Along the path that they give, enthalpy changes by the work of compression alone."""
    w = AIR / 2
    SA_per_CT, SA_per_P, CT_per_P = ours.frazil_ratios_adiabatic_poly(SA, P, w)
    freezing, t = gsw.CT_freezing_poly(SA, P, 0), gsw.t_freezing_poly(SA, P, 0)

    def state(dbar):
        return SA + 1e4 * dbar * SA_per_P, P + dbar

    def bulk_enthalpy(dbar):
        salinity, p = state(dbar)
        liquid = (1 - w) * SA / salinity
        water = gsw.enthalpy(salinity, gsw.CT_freezing_poly(salinity, p, 0), p)
        return liquid * water + (1 - liquid) * gsw.enthalpy_ice(gsw.t_freezing_poly(salinity, p, 0), p)

    close(slope(bulk_enthalpy, 0, 10) / 1e4, (1 - w) * gsw.specvol(SA, freezing, P) + w * gsw.specvol_ice(t, P), 1e-9)
    close(CT_per_P, slope(lambda dbar: gsw.CT_freezing_poly(*state(dbar), 0), 0, 10) / 1e4, 1e-9)
    close(SA_per_CT * CT_per_P, SA_per_P, 1e-14)


def test_both_temperatures_of_a_density(backend):
    salinity, p = np.linspace(0, 15, 7)[:, None], 100
    densest, freezing = gsw.CT_maxdensity(salinity, p), gsw.CT_freezing_poly(salinity, p, 0)
    cold = freezing + (densest - freezing) * np.linspace(0, 0.99, 30)
    rho = gsw.rho(salinity, cold, p)
    found_warm, found_cold = ours.CT_from_rho(rho, salinity, p)
    assert_allclose(found_cold, cold, rtol=0, atol=1e-7)
    assert (found_warm > densest).all()
    assert_allclose(gsw.rho(salinity, found_warm, p), rho, rtol=0, atol=5e-12)

    warm = densest + np.linspace(0.05, 12, 100)
    rho = gsw.rho(salinity, warm, p)
    found_warm, found_cold = ours.CT_from_rho(rho, salinity, p)
    assert_allclose(found_warm, warm, rtol=0, atol=1e-8)
    assert (np.isfinite(found_cold) == (rho >= gsw.rho(salinity, freezing, p))).all()


def test_temperature_at_the_ends_of_the_densities():
    densest = gsw.CT_maxdensity(0, 0)
    most = gsw.rho(0, densest, 0)
    assert_allclose(ours.CT_from_rho(most, 0, 0), densest, atol=1e-4)
    assert np.isnan(ours.CT_from_rho(most + 1e-9, 0, 0)).all()
    assert_allclose(ours.CT_from_rho(ours.rho(SA, 40, P), SA, P)[0], 40, rtol=1e-12)
    assert_allclose(ours.SA_from_rho(ours.rho(0, CT, P), CT, P), 0, atol=1e-11)


def test_iterations_end_at_the_root():
    assert np.abs(gsw.alpha(SA, ours.CT_maxdensity(SA, P + 2000), P + 2000)).max() < 1e-17
    freezing = gsw.CT_freezing_poly(SA, P, AIR)
    close(ours.SA_freezing_from_CT_poly(freezing, P, AIR), SA, 1e-14)


@pytest.mark.parametrize("name", [name for name in POINTWISE if parameters(name)[0] in ("SA", "SA_bulk")])
def test_fresh_water_is_the_limit(name, backend):
    """A result is NaN at SA = 0 just where it keeps growing on the way there."""

    def at(salinity):
        given = arguments(name, 20, **{parameters(name)[0]: np.full(20, salinity)})
        return np.array(getattr(ours, name)(**given), float, ndmin=2)

    for zero, tiny, tinier, usual in zip(at(0.0), at(1e-24), at(1e-48), at(10.0), strict=True):
        scale = np.nanmax(np.abs([*usual, 0]))
        diverges = np.abs(tinier - tiny) > 1e-3 * scale + 1e-3 * np.abs(tiny)
        assert_allclose(zero, np.where(diverges, np.nan, tinier), rtol=1e-9, atol=1e-11 * scale)


def test_limits_in_fresh_water():
    assert_allclose(ours.pt_first_derivatives(0, CT), gsw.pt_first_derivatives(1e-40, CT), rtol=1e-10)
    assert_allclose(ours.entropy_second_derivatives(0, CT)[1], gsw.entropy_second_derivatives(1e-40, CT)[1], rtol=1e-10)
    for orders in ((1, 0, 0), (2, 0, 0), (1, 1, 0)):
        assert np.isnan(ours.gibbs(*orders, 0, 10, 0))
    assert ours.gibbs(1, 0, 1, 0, 10, 0) == pytest.approx(gsw.gibbs(1, 0, 1, 1e-30, 10, 0), rel=1e-13)
    assert ours.enthalpy_second_derivatives_CT_exact(0, 10, 0) == (0, 0, 0)


def test_no_stand_in_for_a_missing_answer():
    assert np.isnan(ours.O2sol(35, 0, 0, 0, -87))
    assert np.isnan(ours.pt_from_pot_enthalpy_ice(gsw.pot_enthalpy_from_pt_ice(-273.15) - 1))
    assert np.isnan(ours.pt0_from_t_ice(-274, 100))
    assert np.isnan(ours.melting_ice_SA_CT_ratio_poly(-1, 5, 0, -5))
    assert np.isnan(ours.melting_seaice_into_seawater(35, 5, 0, 0.01, -1, -5)).all()


def test_zero_conductivity_is_zero_salinity(backend):
    assert_allclose(ours.SP_from_C(0, np.linspace(-2, 35, 100), 0), 0, atol=1e-17)


def test_frazil_is_limited_by_its_answer_rather_than_by_a_first_estimate():
    salinity, w = np.array([[30], [100], [119.9], [120.1]]), np.array([0.1, 0.5, 0.899, 0.901])
    freezing, ice = gsw.CT_freezing(salinity, 500, 0), gsw.t_freezing(salinity, 500, 0)
    h = (1 - w) * gsw.enthalpy_CT_exact(salinity, freezing, 500) + w * gsw.enthalpy_ice(ice, 500)
    expected = np.where((salinity <= 120) & (w <= 0.9), np.broadcast_arrays(salinity, freezing, w), np.nan)
    assert_allclose(ours.frazil_properties((1 - w) * salinity, h, 500), expected, rtol=1e-11)

    h = (1 - w) * gsw.enthalpy(0, freezing, 0) + w * gsw.pot_enthalpy_ice_freezing(salinity, 500)
    expected = np.where(w <= 0.9, np.broadcast_arrays(salinity, freezing, w), np.nan)
    assert_allclose(ours.frazil_properties_potential((1 - w) * salinity, h, 500), expected, rtol=1e-11)


def test_in_situ_temperature_from_potential_temperature():
    close(ours.t_from_pt0(SA, gsw.pt0_from_t(SA, CT, P), P), CT, 1e-14)


def test_internal_energy_and_isochoric_heat_capacity():
    expected = gsw.enthalpy_t_exact(SA, CT, P) - (101325 + 1e4 * P) * gsw.specvol_t_exact(SA, CT, P)
    close(ours.internal_energy_t_exact(SA, CT, P), expected, 1e-14)
    isothermal = -gsw.gibbs(0, 0, 2, SA, CT, P) / gsw.specvol_t_exact(SA, CT, P)
    expected = gsw.cp_t_exact(SA, CT, P) * gsw.kappa_t_exact(SA, CT, P) / isothermal
    close(ours.isochoric_heat_cap_t_exact(SA, CT, P), expected, 1e-13)


def test_osmosis():
    pure = gsw.gibbs(0, 0, 0, 0, CT, P)
    close(1000 * gsw.chem_potential_water_t_exact(SA, CT, P + ours.osmotic_pressure_t_exact(SA, CT, P)), pure, 1e-14)
    molality = SA / (1000 - SA) / 0.0314038218
    expected = (pure - 1000 * gsw.chem_potential_water_t_exact(SA, CT, P)) / (molality * 8.314472 * (273.15 + CT))
    close(ours.osmotic_coefficient_t_exact(SA, CT, P), expected, 1e-11)
    # Not quite the 1 of an ideal solution: the coefficients of IAPWS-08 and its constants agree only to 8e-8.
    limit = 1000 * gsw.dilution_coefficient_t_exact(1e-40, CT, P) * 0.0314038218 / (8.314472 * (273.15 + CT))
    close(ours.osmotic_coefficient_t_exact(0, CT, P), limit, 1e-14)


def test_exact_density_in_conservative_temperature():
    def rho(SA, CT):
        return gsw.rho_t_exact(SA, gsw.t_from_CT(SA, CT, P), P)

    expected = rho(SA, CT), -slope(lambda t: rho(SA, t), CT, 0.05), slope(lambda s: rho(s, CT), SA, 0.02)
    together = ours.rho_alpha_beta_CT_exact(SA, CT, P)
    close(together[0], expected[0], 1e-14)
    close(together[1], expected[1] / expected[0], 1e-9)
    close(together[2], expected[2] / expected[0], 1e-9)
    for name, values in zip(("rho", "alpha", "beta"), together, strict=True):
        close(getattr(ours, f"{name}_CT_exact")(SA, CT, P), values, 1e-14)
