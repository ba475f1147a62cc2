"""The pointwise functions that only GSW's Matlab toolbox has, against its check values and by identities."""

import inspect
from pathlib import Path

import gsw
import numpy as np
import pint
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal
from sweeps import Sweep, assert_close, slope

import teoslib
import teoslib.gsw as ours

CHECK = dict(np.load(Path(gsw.__file__).parent / "tests" / "gsw_cv_v3_0.npz"))
CONSTANTS = ("T0", "P0", "SSO", "uPS", "cp0", "C3515", "SonCl", "valence_factor", "atomic_weight")
FIRST, SECOND = "{0}_SA {0}_CT {0}_P", "{0}_SA_SA {0}_SA_CT {0}_CT_CT {0}_SA_P {0}_CT_P"
FIRST_WRT_H, SECOND_WRT_H = "{0}_SA_wrt_h {0}_h", "{0}_SA_SA_wrt_h {0}_SA_h {0}_h_h"


def own_keys(names):
    return {name: name for name in names.split()}


# Each function, with the keys of its check values.
FAMILY = own_keys("""
    specvol rho alpha beta alpha_on_beta sigma0 sigma1 sigma2 sigma3 sigma4 specvol_anom specvol_anom_standard
    specvol_diff enthalpy_diff dynamic_enthalpy internal_energy sound_speed kappa cabbeling thermobaric SA_from_rho
""") | {
    "specvol_alpha_beta": "v_vab alpha_vab beta_vab",
    "rho_alpha_beta": "rho_rab alpha_rab beta_rab",
    "specvol_first_derivatives": FIRST.format("v"),
    "specvol_second_derivatives": SECOND.format("v"),
    "rho_first_derivatives": FIRST.format("rho"),
    "rho_second_derivatives": SECOND.format("rho"),
    "internal_energy_first_derivatives": FIRST.format("u"),
    "internal_energy_second_derivatives": SECOND.format("u"),
    "specvol_first_derivatives_wrt_enthalpy": FIRST_WRT_H.format("v"),
    "specvol_second_derivatives_wrt_enthalpy": SECOND_WRT_H.format("v"),
    "rho_first_derivatives_wrt_enthalpy": FIRST_WRT_H.format("rho"),
    "rho_second_derivatives_wrt_enthalpy": SECOND_WRT_H.format("rho"),
}
OF_ICE = own_keys("""
    t_from_rho_ice pot_enthalpy_from_specvol_ice specvol_from_pot_enthalpy_ice specvol_from_pot_enthalpy_ice_poly
    pot_enthalpy_from_specvol_ice_poly
""")
KEYS = own_keys("""
    Arsol Arsol_SP_pt N2sol N2sol_SP_pt Nesol Nesol_SP_pt Hesol Hesol_SP_pt Krsol Krsol_SP_pt N2Osol N2Osol_SP_pt
    SP_from_R R_from_SP molality_from_SA ionic_strength_from_SA t90_from_t48 t_from_entropy pot_enthalpy_from_pt
    adiabatic_lapse_rate_from_t depth_from_z z_from_depth Abs_Pressure_from_p p_from_Abs_Pressure specvol_anom
    specvol_diff isopycnal_slope_ratio alpha_wrt_CT_t_exact alpha_wrt_pt_t_exact beta_const_CT_t_exact
    beta_const_pt_t_exact kappa_const_t_exact specvol_anom_standard_t_exact sigma0_pt0_exact Gibbs_energy_t_exact
    Helmholtz_energy_t_exact internal_energy_t_exact dynamic_enthalpy_t_exact isochoric_heat_cap_t_exact
    chem_potential_relative_t_exact chem_potential_salt_t_exact osmotic_coefficient_t_exact osmotic_pressure_t_exact
    SA_from_rho_t_exact deltaSA_from_rho_t_exact t_maxdensity_exact CT_maxdensity_exact t_from_rho_exact
    CT_from_rho_exact
""") | {
    "Nsquared_lowerlimit": "n2_lowerlimit",
    "SA_Sstar_from_SP": "SA_SA_Sstar_from_SP Sstar_SA_Sstar_from_SP",
    "t_from_pt0": "t_from_CT",
    "internal_energy_first_derivatives": FIRST.format("u"),
    "internal_energy_second_derivatives": SECOND.format("u"),
    "ntp_pt_vs_CT_ratio": "ntpptCT",
    "enthalpy_first_derivatives_wrt_t_exact": "h_SA_wrt_t h_T_wrt_t h_P_wrt_t",
    **{f"SA_CT_from_sigma{n}_spiciness{n}": f"SA_spicsig{n} CT_spicsig{n}" for n in range(3)},
    **{f"{name}_CT_exact": " ".join(f"{key}_CT_exact" for key in keys.split()) for name, keys in FAMILY.items()},
    **OF_ICE,
}
# The key of each argument that has none of its own name: for all functions, and for some.
INPUTS = {name: f"{name}_chck_cast" for name in ("SA", "CT", "t", "p", "SP", "lat")} | {
    "lon": "long_chck_cast",
    "p_shallow": "p_chck_cast_shallow",
    "p_deep": "p_chck_cast_deep",
    "p_ref": "pr",
    "pt": "pt0_from_t",
    "pt0": "pt0_from_t",
    "R": "R_from_SP",
    "entropy": "entropy_from_t",
    "z": "z_from_p",
    "depth": "depth_from_z",
    "P": "Abs_Pressure_from_p",
    "rho": "rho_t_exact",
    "h": "pot_enthalpy_from_specvol_ice",
}
OWN_INPUTS = {
    "pot_enthalpy_from_pt": {"pt": "pt_from_CT"},
    "SA_from_rho_CT_exact": {"rho": "rho_CT_exact"},
    "CT_from_rho_exact": {"rho": "rho_CT_exact"},
    "specvol_from_pot_enthalpy_ice_poly": {"h": "pot_enthalpy_from_specvol_ice_poly"},
}
# Matlab has NaN where there is an answer: below -12 degC, and for the conductivity of the Baltic.
WITH_GAPS = {"t_maxdensity_exact", "CT_maxdensity_exact", "t_from_rho_exact", "CT_from_rho_exact", "R_from_SP"}
SA, CT, T, P = (CHECK[INPUTS[name]].astype(float) for name in ("SA", "CT", "t", "p"))


def arguments(name):
    keys = INPUTS | OWN_INPUTS.get(name, {}) | ({"p": "p_Arctic"} if name in OF_ICE else {})
    *listed, _, _ = inspect.signature(getattr(ours, name)).parameters
    return {argument: CHECK[keys.get(argument, argument)] for argument in listed}


def results(name, **given):
    found = getattr(ours, name)(**given)
    return found if isinstance(found, tuple) else (found,)


def expected(key):
    """Matlab's value, less its fault where it has one. The tests below show that these are faults."""
    if key in ("u_P", "u_P_CT_exact"):
        return CHECK[key] - CHECK[key.replace("u_P", "specvol")]
    if key == "u_SA_SA":
        h_SA_SA = ours.enthalpy_second_derivatives(SA, CT, P)[0]
        return CHECK[key] - CHECK["h_SA_SA"] + h_SA_SA
    return CHECK[key]


def test_the_list_has_every_pointwise_function_that_gsw_lacks():
    pointwise = {name for name in ours.__all__ if hasattr(ours, f"_{name}_call")}
    assert pointwise - set(dir(gsw)) - {"valid", "rho_anomaly", "rho_second_derivative_wrt_pressure"} == set(KEYS)


@pytest.mark.parametrize("name", KEYS)
def test_check_values(name, backend):
    for key, found in zip(KEYS[name].split(), results(name, **arguments(name)), strict=False):
        wanted = expected(key)
        known = np.isfinite(wanted) if name in WITH_GAPS else np.full(wanted.shape, True)
        tolerance = CHECK["Krsol_ca" if key == "Krsol_SP_pt" else f"{key}_ca"]  # its own is 19
        assert np.isfinite(wanted).sum() > 70
        assert_allclose(found[known], wanted[known], rtol=0, atol=float(tolerance), err_msg=key)


@pytest.mark.parametrize("name", CONSTANTS)
def test_constants(name):
    assert getattr(ours, name)() == CHECK[name]
    assert name in ours.__all__


@pytest.fixture(scope="module")
def units():
    return pint.UnitRegistry()


@pytest.mark.parametrize("name", KEYS)
def test_containers_units_and_ranges(name, units):
    given = {key: float(np.ravel(values)[0]) for key, values in arguments(name).items()}
    if "maxdensity" in name:
        given["SA"] = 10.0  # the open ocean freezes before it is densest
    first, unit = next(iter(given)), getattr(ours, f"_{name}_call").arguments[0].unit.replace("m3", "m**3")
    with teoslib.errstate(out_of_range="raise"):
        plain = results(name, **given)
    labelled = results(name, **given | {first: xr.DataArray([given[first]], dims="level")})
    quantities = results(name, **given | {first: units.Quantity(given[first], unit)})
    masked = results(name, **given | {first: np.ma.array([given[first]] * 2, mask=[False, True])})
    for value, array, quantity, partly in zip(plain, labelled, quantities, masked, strict=True):
        assert_array_equal([array.item(), quantity.magnitude, partly.data[0]], value, name)
        assert array.attrs["units"] and partly.mask[1], name
    with teoslib.errstate(out_of_range="raise"), pytest.raises(ValueError, match=name):
        results(name, **given | {first: -1e20})


@pytest.mark.parametrize("suffix", ["", "_CT_exact"])
def test_derivatives_of_internal_energy_are_its_slopes(suffix):
    """Matlab's u_P is too large by the specific volume, and its 75-term u_SA_SA is wrong as gsw's h_SA_SA is."""
    first, second = (getattr(ours, f"internal_energy_{n}_derivatives{suffix}") for n in ("first", "second"))
    salinity, temperature, p = SA[44, 0], CT[44, 0], P[44, 0]

    def energy(salinity, p):
        if not suffix:
            return gsw.internal_energy(salinity, temperature, p)
        volume = gsw.specvol_t_exact(salinity, gsw.t_from_CT(salinity, temperature, p), p)
        return gsw.enthalpy_CT_exact(salinity, temperature, p) - (101325 + 1e4 * p) * volume

    u_P = slope(lambda p: energy(salinity, p), p, 50) / 1e4
    assert first(salinity, temperature, p)[2] == pytest.approx(u_P, rel=1e-8)
    assert CHECK[f"u_P{suffix}"][44, 0] > 40 * u_P
    u_SA_SA = slope(lambda x: slope(lambda y: energy(y, p), x, 0.5), salinity, 0.5)
    assert second(salinity, temperature, p)[0] == pytest.approx(u_SA_SA, rel=1e-5)
    assert (CHECK[f"u_SA_SA{suffix}"][44, 0] == pytest.approx(u_SA_SA, rel=0.1)) == bool(suffix)


def test_answers_where_matlab_has_none():
    assert np.isnan(CHECK["t_from_rho_exact"][np.isfinite(T)]).sum() == 22
    assert_allclose(ours.t_from_rho_exact(CHECK["rho_t_exact"], SA, P)[0], T, rtol=0, atol=1e-10)
    assert_allclose(ours.CT_from_rho_exact(CHECK["rho_CT_exact"], SA, P)[0], CT, rtol=0, atol=1e-10)
    practical = CHECK["SP_chck_cast"]
    assert np.isnan(CHECK["R_from_SP"][np.isfinite(practical)]).sum() == 6
    assert_allclose(ours.R_from_SP(practical, T, P), gsw.C_from_SP(practical, T, P) / CHECK["C3515"], rtol=1e-13)


def test_the_density_maximum_over_the_whole_range(backend):
    sweep = Sweep(backend)
    salinity, p = sweep.salinity(42), sweep.uniform(0, 12000)
    densest = ours.t_maxdensity_exact(salinity, p)
    assert_close(gsw.alpha_wrt_t_exact(salinity, densest, p), 0, atol=1e-16, SA=salinity, p=p)
    assert (gsw.alpha_wrt_t_exact(salinity, densest + 0.1, p) > 0).all()
    assert_close(ours.CT_maxdensity_exact(salinity, p), gsw.CT_from_t(salinity, densest, p), atol=1e-8, p=p)


def test_temperature_from_density_over_the_whole_range(backend):
    sweep = Sweep(backend)
    salinity, p = sweep.salinity(42), sweep.either(sweep.uniform(0, 12000), sweep.uniform(0, 500))
    freezing, densest = ours.t_freezing(salinity, p, 0), ours.t_maxdensity_exact(salinity, p)
    t = freezing + (40 - freezing) * sweep.uniform(0, 1) ** 3
    rho = gsw.rho_t_exact(salinity, t, p)
    warm, cold = ours.t_from_rho_exact(rho, salinity, p)
    # The rounding of a volume moves the root by more, the nearer that is to the maximum.
    found, error = np.where(t >= densest, warm, cold), 1e-9 / np.maximum(np.abs(t - densest), 1e-5) + 1e-10
    assert_close(found, t, atol=error, SA=salinity, p=p)
    assert_close(gsw.rho_t_exact(salinity, warm, p), rho, atol=5e-12, SA=salinity, t=t, p=p)
    surplus = rho - gsw.rho_t_exact(salinity, freezing, p)
    is_clear = np.abs(surplus) > 1e-11
    assert_array_equal(np.isfinite(cold)[is_clear], ((densest > freezing) & (surplus > 0))[is_clear])
    assert 0.02 < np.isfinite(cold).mean() < 0.5
    for in_situ, conservative in zip((warm, cold), ours.CT_from_rho_exact(rho, salinity, p), strict=True):
        assert_allclose(conservative, gsw.CT_from_t(salinity, in_situ, p), rtol=0, atol=1e-11)


@pytest.mark.parametrize("function", [ours.t_from_rho_exact, ours.CT_from_rho_exact])
def test_no_temperature_beyond_the_limits(function):
    for state in [(42.01, 10, 0), (35, 10, -1.6), (35, 10, 12001), (35, 40.001, 0), (35, -2.5, 0)]:
        assert np.isnan(function(gsw.rho_t_exact(*state), state[0], state[2])).all(), state
    assert np.isnan([function(1000, -0.1, 0), function(1000, 0, 0)]).all()  # no fresh water is that dense
    assert np.isfinite(function(gsw.rho_t_exact(42, 10, -1.5), 42, -1.5)[0])


def test_salinity_from_density_over_the_whole_range(backend):
    sweep = Sweep(backend)
    salinity, t, p = sweep.salinity(120), sweep.uniform(-10, 40), sweep.uniform(0, 10000)
    rho, conservative = gsw.rho_t_exact(salinity, t, p), ours.CT_from_t(salinity, t, p)
    assert_close(ours.SA_from_rho_t_exact(rho, t, p), salinity, atol=1e-10, t=t, p=p)
    assert_close(ours.SA_from_rho_CT_exact(rho, conservative, p), salinity, atol=1e-10, t=t, p=p)
    assert_close(ours.deltaSA_from_rho_t_exact(rho, 30, t, p), salinity - gsw.SR_from_SP(30), atol=1e-10, t=t, p=p)
    for beyond in (gsw.rho_t_exact(0, 10, p) - 0.5, gsw.rho_t_exact(121, 10, p) + 1):
        assert np.isnan([ours.SA_from_rho_t_exact(beyond, 10, p), ours.SA_from_rho_CT_exact(beyond, 9, p)]).all()


def test_temperature_from_entropy_over_the_whole_range(backend):
    sweep = Sweep(backend)
    salinity, t, p = sweep.salinity(42), sweep.uniform(-10, 40), sweep.uniform(0, 10000)
    assert_close(ours.t_from_entropy(salinity, gsw.entropy_from_t(salinity, t, p), p), t, atol=1e-12, SA=salinity, p=p)


@pytest.mark.parametrize("n", range(3))
def test_water_from_spiciness_over_the_whole_range(n, backend):
    inverse = getattr(ours, f"SA_CT_from_sigma{n}_spiciness{n}")

    def coordinates(salinity, temperature):
        return [getattr(gsw, f"{name}{n}")(salinity, temperature) for name in ("sigma", "spiciness")]

    sweep = Sweep(backend)
    salinity = sweep.salinity(42)
    densest = gsw.CT_maxdensity(salinity, 1000 * n)
    coldest = np.maximum(densest + 0.1, -5)
    temperature = coldest + (40 - coldest) * sweep.uniform(0, 1) ** 2
    found = inverse(*coordinates(salinity, temperature))
    assert_close(found[0], salinity, atol=1e-9, CT=temperature)
    assert_close(found[1], temperature, atol=1e-8, SA=salinity)

    twin = inverse(*coordinates(2, gsw.CT_maxdensity(2, 1000 * n) - 1))
    assert twin[1] == pytest.approx(gsw.CT_maxdensity(2, 1000 * n) + 1, abs=0.2)
    assert np.isnan([inverse(*coordinates(-0.01, 20)), inverse(*coordinates(42.01, 20)), inverse(20, -60)]).all()
    assert_allclose(inverse(*coordinates(41, 40.01)), [41, np.nan])
    assert_allclose(inverse(*coordinates(42, -5.01)), [42, np.nan])


def test_ice_from_its_volume_over_the_whole_range(backend):
    sweep = Sweep(backend)
    t, p = sweep.uniform(-273.15, 0.01), sweep.uniform(-10, 20000)
    rho = gsw.rho_ice(t, p)
    found = ours.t_from_rho_ice(rho, p)
    assert_close(gsw.rho_ice(found, p), rho, atol=3e-12, t=t, p=p)
    warm = t > -250  # below that, the volume hardly changes
    t, p, volume = t[warm], p[warm], 1 / rho[warm]
    assert_close(found[warm], t, atol=1e-7, p=p)
    h = gsw.pot_enthalpy_from_pt_ice(ours.pt0_from_t_ice(t, p))
    assert_close(ours.pot_enthalpy_from_specvol_ice(volume, p), h, atol=2e-5, t=t, p=p)
    assert_close(ours.specvol_from_pot_enthalpy_ice(h, p), volume, rtol=1e-14, t=t, p=p)
    assert np.isnan(ours.t_from_rho_ice(gsw.rho_ice(-273.15, 0) + 1e-6, 0))


def test_the_polynomial_for_ice_over_its_whole_range(backend):
    sweep = Sweep(backend)
    h, p = sweep.uniform(-5.07e5, -3.33e5), sweep.uniform(0, 10000)
    volume = ours.specvol_from_pot_enthalpy_ice_poly(h, p)
    assert_close(volume, ours.specvol_from_pot_enthalpy_ice(h, p), rtol=1e-6, h=h, p=p)
    assert_close(ours.pot_enthalpy_from_specvol_ice_poly(volume, p), h, atol=1e-7, p=p)
    assert np.isnan(ours.pot_enthalpy_from_specvol_ice_poly([1e-3, 1.2e-3], 0)).all()


@pytest.mark.parametrize("name", [name for name in KEYS if next(iter(arguments(name))) == "SA"])
def test_fresh_water_is_the_limit(name, backend):
    """A result is NaN at SA = 0 just where it keeps growing on the way there."""
    given = {key: values[5, 0] if np.ndim(values) == 2 else values.flat[0] for key, values in arguments(name).items()}
    for zero, tiny, tinier, usual in results(name, **given | {"SA": np.array([0, 1e-24, 1e-48, 10])}):
        if abs(tinier) > 1.5 * abs(tiny) + 1e-9 * abs(usual):
            assert np.isnan(zero)
        else:
            assert zero == pytest.approx(tinier, rel=1e-12, abs=1e-12 * abs(usual))


def test_limits_in_fresh_water():
    assert np.isnan([ours.chem_potential_relative_t_exact(0, 10, 0), ours.chem_potential_salt_t_exact(0, 10, 0)]).all()
    assert ours.osmotic_coefficient_t_exact(0, 10, 0) == pytest.approx(1, abs=1e-7)  # the digits of the release


@pytest.mark.parametrize(
    ("name", "volume"), [("specvol_anom", "specvol"), ("specvol_anom_CT_exact", "specvol_CT_exact")]
)
def test_both_references_or_neither(name, volume):
    anomaly, volume = getattr(ours, name), getattr(ours, volume)
    assert_allclose(anomaly(SA, CT, P, 30, 4), volume(SA, CT, P) - volume(30, 4, P), rtol=0, atol=1e-18)
    assert_array_equal(anomaly(SA, CT, P), anomaly(SA, CT, P, CT_ref=0, SA_ref=ours.SSO()))
    with pytest.raises(TypeError, match=f"gsw.{name}: give SA_ref and CT_ref together .* CT_ref is missing"):
        anomaly(35, 10, 0, 30)
    with pytest.raises(TypeError, match="SA_ref is missing"):
        anomaly(35, 10, 0, CT_ref=4)


def test_the_lower_limit_of_stability_ends_above_the_sea():
    assert_array_equal(np.isnan(ours.Nsquared_lowerlimit([-1.6, -1.5], 0, 0)), [True, False])


def test_no_slope_ratio_where_water_does_not_expand():
    salinity = np.linspace(0, 10, 2000)
    densest = ours.CT_maxdensity(salinity, 0)
    ratio = ours.isopycnal_slope_ratio(salinity, densest, 1000, 0)
    assert not np.isinf(ratio).any()


def test_no_ice_has_the_density_of_a_gas(backend):
    assert np.isnan([ours.t_from_rho_ice(1.2, 0), ours.pot_enthalpy_from_specvol_ice(11680, 0)]).all()
