"""Seawater and humid air over their whole ranges: round trips, limits, peers, and what is refused."""

import gsw
import iapws.humidAir
import numpy as np
import pytest
from CoolProp.CoolProp import HAPropsSI, PropsSI
from sweeps import Sweep, assert_close

import teoslib
from teoslib import iapws08, iapws08_hot, sia


@pytest.fixture
def sweep(backend):
    return Sweep(backend)


def seawater(sweep):
    """The regions of IAPWS-08: the ocean, and hot or concentrated brine at low pressure."""
    ocean = sweep.random.random(sweep.size) < 0.5
    S = np.where(ocean, sweep.salinity(0.042), sweep.salinity())
    T = sweep.uniform(262, np.where(ocean, 313, 353))
    return S, T, *(sweep.logarithmic(100, np.where(ocean, 1e8, 2e5)) for _ in range(2))


def humid_air(sweep):
    """From dry air to vapour, up to twice saturation or the most that the pressure allows."""
    T, p = sweep.uniform(193, 473), sweep.logarithmic(1, 5e6)
    pure = np.where(
        T > 273.16, sia.liq_vap_vapourpressure_si(T), sia.ice_vap_sublimationpressure_si(np.minimum(T, 273.16))
    )
    vapour = np.minimum(1, sweep.uniform(0, np.where(T < 400, 2, 1.2)) * pure / p)
    return sia.air_massfraction_air_si(1 - vapour), T, p


def test_seawater_round_trips(sweep):
    S, T, p, reference = seawater(sweep)
    entropy, enthalpy = sia.sea_entropy_si(S, T, p), sia.sea_enthalpy_si(S, T, p)
    assert_close(sia.sea_temperature_si(S, entropy, p), T, 1e-12, S=S, p=p)
    assert_close(sia.sea_eta_entropy_si(S, enthalpy, p), entropy, atol=1e-8, S=S, T=T, p=p)
    theta = sia.sea_pottemp_si(S, T, p, reference)
    assert_close(sia.sea_pottemp_si(S, theta, reference, p), T, 1e-12, S=S, p=p)
    assert_close(
        sia.sea_eta_temperature_si(S, sia.sea_potenthalpy_si(S, T, p, reference), p, reference, "HPOT"), T, 1e-12
    )
    assert_close(sia.sea_ptmp0_from_ctmp_si(S, sia.sea_ctmp_from_ptmp0_si(S, T)), T, 1e-12)
    usable = np.minimum(T, 362 - 450 * S)  # beyond this, the release warns, density is no longer monotonic
    assert_close(sia.sea_sa_si(usable, p, sia.sea_density_si(S, usable, p)), S, atol=1e-12, T=usable, p=p)


def test_maximum_of_density(sweep):
    S = sweep.salinity(0.042)
    p = sweep.uniform(100, 4e7 * (1 - S / 0.06))
    T = sia.sea_temp_maxdensity_si(S, p)
    assert_close(sia.sea_g_expansion_t_si(S, T, p), 0, atol=1e-14, S=S, p=p)
    assert (sia.sea_g_expansion_t_si(S, sweep.uniform(T + 0.01, 300), p) > 0).all()


def test_humid_air_round_trips(sweep):
    A, T, p = humid_air(sweep)
    rho = sia.air_density_si(A, T, p)
    assert_close(sia.air_f_pressure_si(A, T, rho), p, 1e-13, A=A, T=T)
    assert (sia.air_f_kappa_t_si(A, T, rho) > 0).all()
    assert_close(sia.air_g_compressibilityfactor_si(A, T, p), 1, atol=0.2)
    assert_close(sia.air_temperature_si(A, sia.air_g_entropy_si(A, T, p), p), T, 1e-12, A=A, p=p)


@pytest.mark.parametrize(
    "word", ["cp", "cv", "enthalpy", "entropy", "gibbs_energy", "kappa_s", "soundspeed", "density"]
)
def test_humid_air_without_air_is_vapour(word, sweep):
    T, p = sweep.uniform(375, 473), sweep.logarithmic(1, 1e5)
    assert_close(getattr(sia, f"air_g_{word}_si")(0, T, p), getattr(sia, f"vap_{word}_si")(T, p), 1e-13, 1e-8)


def test_humid_air_without_vapour_is_dry_air(sweep):
    T, rho = sweep.uniform(193, 473), sweep.logarithmic(1e-5, 100)
    for orders in ((0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)):
        assert_close(sia.air_f_si(0, *orders, 1, T, rho), sia.dry_f_si(*orders, T, rho), 1e-14)
    assert np.isnan([sia.air_f_si(1, 0, 0, 1, 300, 1), sia.air_g_si(2, 0, 0, 0, 400, 1e3)]).all()
    assert np.isnan([sia.air_g_chempot_vap_si(1, 300, 1e5), sia.air_density_si(1.01, 300, 1e5)]).all()


def test_limits_at_zero_salinity(backend):
    """A finite limit is approached as the square root of salinity; whatever else has no value there."""
    diverging = {"sal_chempot_rel_si", "sea_chempot_rel_si", "sal_saltentropy_si", "sea_cabb_ct_si", "sea_cabb_pt0_si"}
    calls = {name: getattr(sia, f"_{name}_call", None) for name in sia.__all__}
    names = [
        name for name, call in calls.items() if call and [a.name for a in call.arguments] == ["sa_si", "t_si", "p_si"]
    ]
    assert len(names) > 35
    for name in names:
        limit, near, far = (np.array(getattr(sia, name)(S, 290, 2e6)) for S in (0, 1e-14, 1e-8))
        if name in diverging:
            assert np.isnan(limit) and abs(near) > 1.2 * abs(far), name
        else:
            assert (
                abs(limit - near) <= 2e-3 * abs(limit - far) + 1e-12 * abs(limit) + 1e-5 * ("osmotic" in name)
            ).all(), name


def test_humid_air_matches_iapws(backend):
    for A, T, rho in ((0.9999, 260.0, 0.6), (0.99, 300.0, 1.1), (0.9, 340.0, 1.0)):
        peer = iapws.humidAir.HumidAir(A=A, T=T, rho=rho)
        assert sia.air_f_pressure_si(A, T, rho) == pytest.approx(peer.P * 1e6, rel=1e-9)
        assert sia.air_f_cp_si(A, T, rho) == pytest.approx(peer.cp * 1e3, rel=1e-9)
        assert sia.air_f_soundspeed_si(A, T, rho) == pytest.approx(peer.w, rel=1e-9)


def test_humid_air_is_close_to_the_model_of_coolprop(backend):
    """CoolProp has the ASHRAE virial model, a different formulation."""
    sweep = Sweep("numpy")
    T, p = sweep.uniform(290, 330), sweep.uniform(7e4, 1.1e5)
    A = sia.liq_air_a_from_rh_cct_si(sweep.uniform(0.5, 0.99), T, p)
    state = ("T", T, "P", p, "W", 1 / A - 1)
    assert_close(sia.air_g_density_si(A, T, p), 1 / HAPropsSI("Vha", *state), 1e-4)
    assert_close(sia.liq_air_dewpoint_si(A, p), HAPropsSI("D", *state), atol=0.01)
    assert_close(sia.liq_air_wetbulb_si(A, T, p), HAPropsSI("B", *state), atol=0.01)


def test_liquid_and_vapour_match_coolprop(backend):
    sweep = Sweep("numpy")
    T = sweep.uniform(275, 640)
    for prefix, factor in (("liq", sweep.logarithmic(1.01, 30)), ("vap", sweep.logarithmic(0.01, 0.99))):
        p = sia.liq_vap_vapourpressure_si(T) * factor
        for word, key in (("density", "D"), ("cp", "C"), ("cv", "O"), ("soundspeed", "A")):
            assert_close(getattr(sia, f"{prefix}_{word}_si")(T, p), PropsSI(key, "T", T, "P", p, "Water"), 1e-7)


def test_the_extension_to_hot_brines_is_a_module_of_its_own(backend):
    assert sia.sea_density_si(0.1, 353, 101325) == iapws08.density(0.1, 353, 101325)
    assert iapws08_hot.density(0.1, 353, 101325) - iapws08.density(0.1, 353, 101325) == pytest.approx(15.7, abs=0.05)


@pytest.mark.parametrize(
    "call",
    [
        lambda: sia.flu_f_si(2, 1, 300, 1000),
        lambda: sia.ice_g_si(2, 2, 270, 1e5),
        lambda: sia.sal_g_si(4, 0, 0, 0.035, 300, 1e5),
        lambda: sia.sea_g_si(0, 2, 1, 0.035, 300, 1e5),
        lambda: sia.air_g_si(0, -1, 0, 0.99, 300, 1e5),
        lambda: sia.liq_air_h_si(0, 0.5, 0, 0.9, 100, 1e5),
    ],
)
def test_an_unsupported_order_is_refused(call):
    with pytest.raises(ValueError, match="drv_"):
        call()


def test_unit_names(backend):
    assert sia.cnv_pressure("pa", 1, "Atm") == 101325
    assert sia.cnv_pressure("KPA", 1, "kgf") == pytest.approx(98.0665, rel=1e-15)
    assert sia.cnv_temperature("degF(t90)", 100, "degc(T90)") == pytest.approx(212, rel=1e-14)
    assert sia.cnv_salinity("pss", 42.914, "mS/cm", 288.15 - 0.0036) == pytest.approx(35, abs=1e-3)
    assert sia.cnv_salinity("g/kg(abs)", 0.035, "kg/kg(abs)") == pytest.approx(35, rel=1e-15)
    for convert, known in (
        (sia.cnv_pressure, "DBAR"),
        (sia.cnv_temperature, "DEGC"),
        (sia.cnv_salinity, r"G/KG\(ABS\)"),
    ):
        with pytest.raises(ValueError, match=f"{known}.*furlong"):
            convert("furlong", 1, "furlong")
    with pytest.raises(ValueError, match="lon0 and lat0"):
        sia.cnv_salinity("G/KG(ABS)", 35, "PSS")


def test_conversions_lead_back(sweep):
    SP, T, p = sweep.uniform(0.05, 42), sweep.uniform(271, 308), sweep.uniform(101325, 1e8)
    assert_close(sia.cnv_salinity("PSS", sia.cnv_salinity("S/M", SP, "PSS", T, p), "S/M", T, p), SP, 1e-12, T=T, p=p)
    latitude = sweep.uniform(-90, 90)
    assert_close(sia.cnv_pressure("PA", sia.cnv_pressure("M", p, "PA", latitude), "M", latitude), p, 1e-13)
    old = sweep.uniform(95, 900)
    # The two directions between ITS-90 and IPTS-68 are not exact inverses.
    assert_close(sia.cnv_temperature("K(T48)", sia.cnv_temperature("K(T90)", old, "K(T48)"), "K(T90)"), old, atol=2e-4)


def test_absolute_salinity_comes_from_the_atlas():
    SA = sia.asal_from_psal(34.5, 188, 4, 101325 + 2e7)
    assert pytest.approx(gsw.SA_from_SP(34.5, 2000, 188, 4) / 1000, rel=1e-14) == SA
    assert sia.psal_from_asal(SA, 188, 4, 101325 + 2e7) == pytest.approx(34.5, rel=1e-14)
    assert sia.cnv_salinity("G/KG(ABS)", 34.5, "PSU", 280, 101325 + 2e7, 188, 4) == pytest.approx(1000 * SA, rel=1e-14)
    assert sia.cnv_salinity("PSU", 1000 * SA, "G/KG(ABS)", 280, 101325 + 2e7, 188, 4) == pytest.approx(34.5, rel=1e-14)


def test_constants_and_ranges():
    assert (sia.cp_temperature_si, sia.molar_mass_air_si, sia.so_salinity_si) == (647.096, 0.02896546, 0.03516504)
    with teoslib.errstate(out_of_range="raise"):
        for mistake, name in (((35, 283, 1e5), "sa_si"), ((0.035, 10, 1e5), "t_si")):
            with pytest.raises(ValueError, match=name):
                sia.sea_density_si(*mistake)
