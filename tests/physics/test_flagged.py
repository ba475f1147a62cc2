"""States that look harmless and are outside a published range are flagged, in every module that offers the table."""

import gsw as peer
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from iapws._iapws import _Melting_Pressure, _Sublimation_Pressure

from kernel_samples import functions_by_module
from teoslib import dry_air, errstate, gsw, gsw48, iapws06, iapws08, iapws08_hot, iapws95, sia

ATMOSPHERE = 101325
HOT_BRINE = 0.12, 353, ATMOSPHERE
ICE_SHELF_WATER = 34.7, -2.2  # liquid at 500 dbar, and below its freezing point at the surface


def is_flagged(function, *state):
    with errstate(out_of_range="nan"):
        return np.isnan(function(*state))


@pytest.mark.parametrize(
    ("function", "state", "message"),
    [
        (iapws95.pressure, (400, 100), "wet steam.*iapws95.state_from_T_rho"),
        (iapws95.helmholtz, (1, 1, 640, 322), "state_from_T_rho"),
        (sia.flu_cp_si, (400, 100), "iapws95.state_from_T_rho"),
        (dry_air.pressure, (100, 300), "dry_air.state_from_T_rho"),
        (sia.dry_f_si, (0, 0, 100, 300), "dry_air.state_from_T_rho"),
        (iapws95.liquid_density, (400, 1e5), "one stable phase"),
        (sia.vap_cp_si, (300, 4000), "one stable phase"),
        (iapws95.entropy, (1273, 1240), r"at most 1e\+09 Pa"),
        (sia.flu_pressure_si, (1273, 1240), r"at most 1e\+09 Pa"),
        (iapws95.density, (260, 1e5), "not frozen"),
        (iapws06.density, (272, 1e8), "neither melts"),
        (sia.ice_density_si, (272, 1e8), "neither melts"),
        (gsw.rho_ice, (-1, 9000), "neither melt"),
        (iapws08.density, HOT_BRINE, "iapws08_hot"),
        (iapws08.gibbs, (0, 1, 1, *HOT_BRINE), "iapws08_hot"),
        (iapws08.osmotic_pressure, HOT_BRINE, "iapws08_hot"),
        (sia.sea_density_si, HOT_BRINE, "iapws08_hot"),
        (sia.sea_alpha_ct_si, HOT_BRINE, "iapws08_hot"),
        (gsw.sound_speed_t_exact, (120, 39, 0), "iapws08_hot"),
        (gsw.rho_CT_exact, (120, 34, 0), "iapws08_hot"),
        (iapws08_hot.sound_speed, HOT_BRINE, "second derivative by pressure"),
        (sia.sea_density_si, (0.12, 350, 5e7), "iapws08.valid"),
        (sia.sea_pottemp_si, (0.1, 300, ATMOSPHERE, 5e7), "iapws08.valid"),
        (sia.sea_ice_freezingtemperature_si, (0.1, 5e6), "iapws08.valid"),
        (gsw.t_freezing, (100, 500, 0), "as in iapws08"),
        (gsw.CT_from_t, (35, -5, 0), "freezing point"),
        (sia.fit_liq_density_if97_si, (400, 1e5), "if97_1.valid"),
        (sia.air_density_si, (0.9, 280, 1e5), "supersaturated"),
        (sia.air_f_cp_si, (0.999, 300, 90), "p_si = .* is outside the range 0 to 5000000 Pa"),
        (gsw.sigma4, (35, 25), "gsw75.valid"),
        (gsw.sigma0, (35, -3), "gsw75.valid"),
        (gsw.pt_from_CT, (35, -3), "iapws09"),
        (gsw.geo_strf_dyn_height_pc, ([35] * 3, [2] * 3, [5000] * 3), "p = 12500 dbar at index 2"),
        (gsw.geo_strf_isopycnal_pc, ([35] * 3, [-5] * 3, [10] * 3, 27, 1), "funnel"),
        (gsw.stabilise_SA_const_t, ([35] * 3, [-1.9, -5, 10], [0, 50, 100]), "index 1.*freezing point"),
        (gsw48.enthalpy_diff, (35, 25, 0, 7000), "p_deep = 7000 dbar is outside"),
        (gsw.SP_from_C, (123.06, -0.8781, 250), r"SP = 205\.79.* is outside the range 0 to 42"),
        (gsw.SP_from_R, (2, 10, 0), "SP = "),
        (gsw.SP_salinometer, (1.5, 20), "SP = "),
        (sia.cnv_salinity, ("PSS", 123.06, "MS/CM", 272.3, 2.6e6), "ranges of gsw.SP_from_C"),
        (gsw.SA_from_rho, (1035, 10, 0), r"SA = 45\."),
        (gsw.pt_from_entropy, (35, 700), "pt = 5"),
        (gsw.p_from_z, (-9000, 30), "p = 9"),
        (sia.sea_temperature_si, (0.035, 1200, 1e5), "temperature = 368"),
        (sia.sea_h_expansion_t_si, (0.035, 1200, 1e5), "t_si = 368"),
        (iapws08.boiling_temperature, (0.035, ATMOSPHERE), "boiling_temperature = 373"),
        (sia.liq_air_icl_si, (0.9998116, 273.15, ATMOSPHERE), r"below 233\.6 K.*ice_air_icl_si"),
        (sia.liq_air_dewpoint_si, (0.99999, ATMOSPHERE), "ice_air_frostpoint_si"),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_the_error_names_the_cause(function, state, message):
    with errstate(out_of_range="raise"), pytest.raises(ValueError, match=message):
        function(*state)


@pytest.mark.parametrize(
    ("function", "state"),
    [
        (iapws95.density, (273.15, ATMOSPHERE)),
        (iapws06.density, (273.15, ATMOSPHERE)),
        (iapws06.density, (273.16, 611.657)),
        (iapws95.pressure, (647.096, 322)),
        (iapws95.density, (1273, 1e9)),
        (iapws95.density, (200, 0.1)),
        (iapws08.entropy, HOT_BRINE),
        (iapws08.cp, HOT_BRINE),
        (iapws08.gibbs, (1, 1, 0, *HOT_BRINE)),
        (sia.sea_cp_si, HOT_BRINE),
        (iapws08_hot.density, HOT_BRINE),
        (iapws08.vapour_pressure, (0.1, 340)),
        (gsw.cp_t_exact, (120, 39, 0)),
        (gsw.rho_t_exact, (100, 25, 0)),
        (gsw.rho_t_exact, (42, 40, 10000)),
        (gsw.CT_from_t, (0, 40, 0)),
        (gsw.t_from_CT, (0, 41.9, 0)),
        *((function, ICE_SHELF_WATER) for function in (gsw.sigma0, gsw48.sigma0, gsw.sigma0_CT_exact, gsw.CT_from_pt)),
        (gsw.entropy_from_CT, ICE_SHELF_WATER),
        (sia.sea_potdensity_si, (0.0347, 270.95, 6e6, ATMOSPHERE)),
        (sia.air_density_si, (0.5, 400, 1e5)),
        (sia.air_density_si, (1, 193, 5e6)),
        (sia.liq_air_rh_wmo_from_a_si, (0.9, 280, 1e5)),
        (sia.cnv_salinity, ("KG/KG(REF)", 100, "G/KG(REF)")),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_a_state_at_the_edge_passes(function, state):
    with errstate(out_of_range="raise", no_answer="raise"):
        assert np.isfinite(function(*state))


def test_wet_steam_lies_between_the_saturated_densities(backend):
    T = np.linspace(273.17, 647, 30)
    liquid, vapour = (PropsSI("D", "T", T, "Q", quality, "Water") for quality in (0, 1))
    assert iapws95.valid(T, [liquid * (1 + 1e-5), vapour * (1 - 1e-5)]).all()
    assert not iapws95.valid(T, np.linspace(vapour * (1 + 1e-5), liquid * (1 - 1e-5), 20)).any()


@pytest.mark.parametrize(("module", "coldest", "critical"), [(iapws95, 273.16, 647.096), (dry_air, 60, 131.8)])
def test_the_saturated_phases_are_valid(module, coldest, critical):
    T = critical - np.geomspace(1e-7, critical - coldest, 5000)
    pressure, liquid, vapour = module.saturation(T)
    assert module.valid(T, [liquid, vapour, module.density(T, pressure), module.vapour_density(T, pressure)]).all()


@pytest.mark.parametrize(("T", "ice"), [(252, "Ih"), (270, "Ih"), (254, "III"), (265, "V"), (290, "VI")])
def test_water_and_ice_end_at_the_melting_curves(T, ice):
    p = 1e6 * _Melting_Pressure(T, ice)
    assert is_flagged(iapws95.density, [T + 0.02, T - 0.02], p).tolist() == [False, True]
    assert iapws06.valid([T + 0.02, T - 0.02], p).tolist() == [False, ice == "Ih"]


def test_vapour_and_ice_end_at_the_sublimation_curve():
    T, p = [230.02, 229.98], 1e6 * _Sublimation_Pressure(230)
    assert is_flagged(iapws95.vapour_density, T, p).tolist() == [False, True]
    assert iapws06.valid(T, p).tolist() == [False, True]


def test_just_what_the_extension_to_hot_brines_changes_is_flagged_there():
    """At one atmosphere that extension changes the derivatives by pressure, and nothing else."""
    names = [f.name for f in functions_by_module()["iapws08"] if f.name in iapws08.__all__ and len(f.arguments) == 3]
    state, names = (0.08, 340, ATMOSPHERE), set(names) - {"valid"}
    changed = {n for n in names if getattr(iapws08, n)(*state) != pytest.approx(getattr(iapws08_hot, n)(*state), 1e-11)}
    assert len(changed) > 10
    assert {name for name in names if is_flagged(getattr(iapws08, name), *state)} == changed


def test_seawater_has_one_range_in_every_module():
    random = np.random.default_rng(8)
    S, T, p = random.uniform([0, 261, ATMOSPHERE], [0.125, 355, 1e8], (20_000, 3)).T
    S[::3], p[::2] = S[::3] / 3, ATMOSPHERE
    for ours, in_sia, in_gsw in (
        (iapws08.density, sia.sea_density_si, gsw.rho_t_exact),
        (iapws08.cp, sia.sea_cp_si, gsw.cp_t_exact),
    ):
        expected = is_flagged(ours, S, T, p)
        assert 0.2 < expected.mean() < 0.8
        np.testing.assert_array_equal(is_flagged(in_sia, S, T, p), expected)
        has_water = (T >= 270.5) & (T <= 313)  # of IAPWS-09
        toolbox = 1000 * S, T - 273.15, (p - ATMOSPHERE) / 1e4
        np.testing.assert_array_equal(is_flagged(in_gsw, *toolbox)[has_water], expected[has_water])


def test_no_function_of_gsw_takes_a_deep_brine():
    state = {"SA": 100, "p": 1000, "p_shallow": 0, "p_deep": 1000, "p_ref": 0, "lon": 0, "lat": 0, "t_Ih": -20}
    state |= {"t": 10, "CT": 10, "pt0": 10, "saturation_fraction": 0, "w_Ih": 0.1, "entropy": 0, "h": 5e4, "rho": 1080}
    tried, tests = 0, {"valid", "infunnel"}
    for function in functions_by_module()["gsw"]:
        names = [argument.name for argument in function.arguments]
        if function.name in {*gsw.__all__} - tests and {"SA", "p"} <= {*names} <= state.keys():
            tried += 1
            with errstate(out_of_range="raise", no_answer="raise"), pytest.raises(ValueError):
                function([state[name] for name in names], None, {})
    assert tried > 100


def test_an_inverse_may_end_on_the_limit_of_its_range():
    t, p = np.linspace(-2, 35, 200), np.linspace(0, 10000, 200)
    with errstate(out_of_range="raise"):
        np.testing.assert_allclose(gsw.SP_from_C(peer.C_from_SP(42, t, p), t, p), 42, rtol=1e-12)
