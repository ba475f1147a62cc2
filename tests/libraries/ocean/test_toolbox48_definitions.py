"""Every function of the 48-term toolbox against its definition, with no outside file.

The expected values come from the table's two polynomials, evaluated here, by complex steps and Gaussian quadrature.
"""

import gsw as peer
import numpy as np
import pytest
import yaml
from numpy.testing import assert_allclose

from column_samples import as_tuple
from teoslib import gsw48
from tools import ROOT

pytestmark = pytest.mark.usefixtures("backend")


def table(name):
    return yaml.safe_load((ROOT / "coefficients" / f"{name}.yaml").read_text())


SUMS, TOOLBOX = table("gsw48")["sums"], table("gsw48_toolbox")
OCEAN = table("ocean_constants")["constants"]
CP0, P0, PASCALS, SSO = (float(OCEAN[name]["value"]) for name in ("cp0", "P0", "db2Pa", "SSO"))
THERMOBARIC = float(TOOLBOX["constants"]["thermobaric_over_density"]["value"])
REFERENCE_CAST = np.array(TOOLBOX["sums"]["reference_cast"]["rows"], float)
NODES, WEIGHTS = np.polynomial.legendre.leggauss(24)


def rho(SA, CT, p):
    numerator, denominator = (
        sum(float(v) * SA**i * CT**j * p**k for v, i, j, k in SUMS[name]["rows"])
        for name in ("numerator", "denominator")
    )
    return numerator / denominator


def volume(SA, CT, p):
    return 1 / rho(SA, CT, p)


def anomaly(SA, CT, p):
    return volume(SA, CT, p) - volume(SSO, 0, p)


def integral(function, top, bottom):
    """Over pressure in Pa, between limits in dbar."""
    middle, half = (top + bottom) / 2, (bottom - top) / 2
    return PASCALS * half * sum(w * function(middle + half * x) for x, w in zip(NODES, WEIGHTS, strict=True))


def dynamic_enthalpy(SA, CT, p):
    return integral(lambda x: volume(SA, CT, x), 0, p)


def enthalpy(SA, CT, p):
    return CP0 * CT + dynamic_enthalpy(SA, CT, p)


def moved(function, state, position, step):
    return function(*(value + step * (k == position) for k, value in enumerate(state)))


def slope(function, position):
    """The derivative by a complex step, which is exact to rounding."""
    return lambda *state: moved(function, state, position, 1e-30j).imag / 1e-30


def difference(function, position):
    """The derivative of a function that already holds a complex step, by a difference of fourth order."""
    step = (0.01, 0.01, 5)[position]
    weights = {-2: 1, -1: -8, 1: 8, 2: -1}
    return lambda *state: sum(w * moved(function, state, position, k * step) for k, w in weights.items()) / (12 * step)


def alpha(*state):
    return -slope(rho, 1)(*state) / rho(*state)


def beta(*state):
    return slope(rho, 0)(*state) / rho(*state)


def ratio(*state):
    return alpha(*state) / beta(*state)


def first_derivatives(function):
    return lambda *state: tuple(slope(function, k)(*state) / unit for k, unit in enumerate((1, 1, PASCALS)))


def second_derivatives(function, pairs=((0, 0), (0, 1), (1, 1), (0, 2), (1, 2))):
    return lambda *state: tuple(
        difference(slope(function, i), j)(*state) / PASCALS ** (i, j).count(2) for i, j in pairs
    )


def cabbeling(*state):
    alpha_SA, alpha_CT, beta_SA = (difference(f, k)(*state) for f, k in ((alpha, 0), (alpha, 1), (beta, 0)))
    return alpha_CT + 2 * ratio(*state) * alpha_SA - ratio(*state) ** 2 * beta_SA


def pt_ratio(SA, CT, p):
    pt_SA, pt_CT = peer.pt_first_derivatives(SA, CT)
    return pt_CT + ratio(SA, CT, p) * pt_SA


STATE = np.array([34.2, 36.5, 34.9, 20.0]), np.array([4.0, 25.0, 1.5, 12.0]), np.array([800.0, 30.0, 5000.0, 150.0])
OF_THE_STATE = {
    "rho": rho,
    "specvol": volume,
    "alpha": alpha,
    "beta": beta,
    "alpha_on_beta": ratio,
    "rho_alpha_beta": lambda *s: (rho(*s), alpha(*s), beta(*s)),
    "specvol_alpha_beta": lambda *s: (volume(*s), alpha(*s), beta(*s)),
    "specvol_anom": anomaly,
    "specvol_anom_standard": anomaly,
    "sound_speed": lambda *s: np.sqrt(PASCALS / slope(rho, 2)(*s)),
    "kappa": lambda *s: slope(rho, 2)(*s) / rho(*s) / PASCALS,
    "dynamic_enthalpy": dynamic_enthalpy,
    "enthalpy": enthalpy,
    "internal_energy": lambda *s: enthalpy(*s) - (P0 + PASCALS * s[2]) * volume(*s),
    "rho_first_derivatives": first_derivatives(rho),
    "specvol_first_derivatives": first_derivatives(volume),
    "enthalpy_first_derivatives": lambda *s: first_derivatives(enthalpy)(*s)[:2],
    "ntp_pt_vs_CT_ratio": pt_ratio,
}
BY_DIFFERENCES = {
    "rho_second_derivatives": second_derivatives(rho),
    "rho_second_derivative_wrt_pressure": second_derivatives(rho, [(2, 2)]),
    "specvol_second_derivatives": second_derivatives(volume),
    "enthalpy_second_derivatives": second_derivatives(dynamic_enthalpy, [(0, 0), (0, 1), (1, 1)]),
    "cabbeling": cabbeling,
    "thermobaric": lambda *s: beta(*s) * difference(ratio, 2)(*s) / PASCALS,
}


def assert_all_close(results, expected, rtol, atol=0):
    for result, value in zip(as_tuple(results), as_tuple(expected), strict=True):
        assert_allclose(result, value, rtol=rtol, atol=atol, equal_nan=False)


@pytest.mark.parametrize("name", [*OF_THE_STATE, *BY_DIFFERENCES])
def test_functions_of_the_state(name):
    expected = (OF_THE_STATE | BY_DIFFERENCES)[name](*STATE)
    assert_all_close(getattr(gsw48, name)(*STATE), expected, rtol=1e-11 if name in OF_THE_STATE else 1e-8)


@pytest.mark.parametrize("name", ["t_from_CT", "rho_CT_exact", "enthalpy_CT_exact", "rho_t_exact", "enthalpy_t_exact"])
def test_functions_of_the_gibbs_function_are_not_from_the_fit(name):
    SA, CT, p = STATE
    of_peer = {"rho_CT_exact": lambda *s: peer.rho_t_exact(SA, peer.t_from_CT(*s), p)}.get(name) or getattr(peer, name)
    assert_allclose(getattr(gsw48, name)(SA, CT, p), of_peer(SA, CT, p), rtol=1e-12)


def test_functions_of_another_pressure():
    SA, CT, p = STATE
    for level in range(5):
        assert_allclose(getattr(gsw48, f"sigma{level}")(SA, CT), rho(SA, CT, 1000 * level) - 1000, rtol=1e-12)
    assert_allclose(gsw48.rho_anomaly(SA, CT, p, 1010), rho(SA, CT, p) - 1010, rtol=1e-12)
    assert_allclose(gsw48.enthalpy_diff(SA, CT, p, 2000), integral(lambda x: volume(SA, CT, x), p, 2000), rtol=1e-12)
    assert_allclose(gsw48.isopycnal_slope_ratio(SA, CT, p, 2000), ratio(SA, CT, p) / ratio(SA, CT, 2000), rtol=1e-12)


def test_inverses():
    SA, CT, p = STATE
    assert_allclose(gsw48.SA_from_rho(rho(SA, CT, p), CT, p), SA, rtol=1e-12)
    fresh, shallow = np.array([0.5, 5, 20]), np.array([0, 300, 50])
    assert_allclose(alpha(fresh, gsw48.CT_maxdensity(fresh, shallow), shallow), 0, atol=1e-16)


def test_heights_are_hydrostatic_in_the_standard_ocean():
    """Gravity grows linearly with depth, so its value halfway down gives the geopotential."""
    p, lat, gamma = STATE[2], np.array([0, 30, -60, 85]), float(OCEAN["gamma"]["value"])
    z, at_surface = gsw48.z_from_p(p, lat), peer.grav(lat, 0)
    assert_allclose(-z * at_surface * (1 - gamma * z / 2), dynamic_enthalpy(SSO, 0, p), rtol=1e-12)
    assert_allclose(gsw48.p_from_z(z, lat), p, rtol=1e-12)
    assert_allclose(gsw48.grav(lat, p), at_surface * (1 - gamma * z), rtol=1e-14)
    assert_allclose(gsw48.f(lat), peer.f(lat), rtol=1e-14)


# A cast with straight profiles, on which every interpolation is exact.
P = np.array([0, 40, 110, 200, 420, 700, 1000.0])


def water(p):
    return 34 + p / 900, 22 - p / 55


CAST = (*water(P), P)
# The trapezoidal rule in steps of 0.05 dbar is good to this, in m2/s2.
FINE, QUADRATURE_ERROR = {"max_dp": 0.05}, 1e-7


def dynamic_height(p, p_ref):
    return integral(lambda x: anomaly(*water(x), x), p, p_ref)


def test_stability_between_levels():
    SA, CT, p = ((values[1:] + values[:-1]) / 2 for values in CAST)
    dSA, dCT, dp = map(np.diff, CAST)
    thermal, haline = alpha(SA, CT, p) * dCT, beta(SA, CT, p) * dSA
    g = (gsw48.grav(30, P[1:]) + gsw48.grav(30, P[:-1])) / 2
    N2 = g**2 * rho(SA, CT, p) * (haline - thermal) / (PASCALS * dp)
    assert_all_close(gsw48.Nsquared(*CAST, 30), (N2, p), rtol=1e-11)
    angle = np.degrees(np.arctan2(-thermal - haline, haline - thermal))
    assert_all_close(gsw48.Turner_Rsubrho(*CAST), (angle, thermal / haline, p), rtol=1e-11)
    referred = alpha(SA, CT, 2000) * dCT - beta(SA, CT, 2000) * dSA
    assert_all_close(gsw48.IPV_vs_fNsquared_ratio(*CAST, 2000), (referred / (thermal - haline), p), rtol=1e-11)
    G_CT = (ratio(SA, CT, p) * dCT - dSA) / (ratio(SA, CT, 2000) * dCT - dSA)
    assert_all_close(gsw48.isopycnal_vs_ntp_CT_ratio(*CAST, 2000), (G_CT, p), rtol=1e-11)


@pytest.mark.parametrize("method", ["rr68", "pchip"])
@pytest.mark.parametrize("p_ref", [0, 555.5])
def test_streamfunctions_by_quadrature(method, p_ref):
    height = dynamic_height(P, p_ref)
    expected = {
        "dyn_height": height,
        "steric_height": height / float(OCEAN["g_mean"]["value"]),
        "Montgomery": height + PASCALS * P * anomaly(*CAST),
        "Cunningham": height + integral(lambda x: anomaly(*water(P), x), 0, P),
    }
    for name, values in expected.items():
        result = getattr(gsw48, f"geo_strf_{name}")(*CAST, p_ref, interp_method=method, **FINE)
        assert_allclose(result, values, rtol=0, atol=QUADRATURE_ERROR, err_msg=name)


def test_uniform_water_has_no_shear_in_the_Cunningham_streamfunction():
    result = gsw48.geo_strf_Cunningham(np.full(7, 34.0), np.full(7, 12.0), P, **FINE)
    assert_allclose(result, 0, atol=QUADRATURE_ERROR)


def on_isopycnal(height, SA, CT, p, SA_r, CT_r, p_r):
    """McDougall and Klocker (2010), equation 62, about the reference water SA_r, CT_r at p_r."""
    below = PASCALS * (p - p_r)
    steric = below * (volume(SA, CT, p) - volume(SA_r, CT_r, p)) / 2
    return height + steric - THERMOBARIC * (CT - CT_r) * below**2 + integral(lambda x: anomaly(SA_r, CT_r, x), 0, p)


@pytest.mark.parametrize(("kind", "column"), [("gn", 0), ("s2", 1)])
@pytest.mark.parametrize("p", [110, 850.5])
def test_the_isopycnal_streamfunction(kind, column, p):
    reference = REFERENCE_CAST[8:10].mean(axis=0)
    expected = on_isopycnal(dynamic_height(p, 300), *water(p), p, *reference[2:])
    result = gsw48.geo_strf_isopycnal(*CAST, 300, reference[column], p, kind, **FINE)
    assert_allclose(result, expected, rtol=0, atol=QUADRATURE_ERROR)


def test_streamfunctions_in_layers():
    top, bottom = P[:-1], P[1:]
    middle = (top + bottom) / 2
    SA, CT = water(middle)
    whole, upper_half = (integral(lambda x: anomaly(SA, CT, x), top, end) for end in (bottom, middle))
    heights = whole - whole.cumsum() - upper_half
    assert_all_close(gsw48.geo_strf_dyn_height_pc(SA, CT, bottom - top), (heights, middle), rtol=1e-10)
    gamma_n, _, *reference = REFERENCE_CAST[8]
    expected = on_isopycnal(heights, SA, CT, middle, *reference)
    for layer in (0, 5):
        result = gsw48.geo_strf_isopycnal_pc(SA, CT, bottom - top, gamma_n, layer)
        assert_all_close(result, (expected[layer], middle[layer]), rtol=1e-10)


def test_reiniger_ross_on_a_parabola():
    """A share u of the way down an even gap, each of the rule's three lines misses a parabola by a known amount."""
    p, curvature, exponent = np.arange(400, 701, 100.0), 5e-6, float(TOOLBOX["constants"]["weight_exponent"])

    def parabola(p):
        return 20 - p / 50 + curvature * p**2

    def interpolated(p):
        u = (p - 500) / 100
        straight, from_above, from_below = u * (1 - u), -u * (1 + u), -(1 - u) * (2 - u)
        outer = np.average([from_above, from_below], weights=[(1 - u) ** exponent, u**exponent])
        return parabola(p) + curvature * 100**2 * (straight + outer) / 2

    result = gsw48.geo_strf_dyn_height(np.full(4, 35), parabola(p), p, 600, interp_method="rr68", **FINE)[1]
    expected = integral(lambda x: anomaly(35, interpolated(x), x), 500, 600)
    assert_allclose(result, expected, rtol=0, atol=QUADRATURE_ERROR)


@pytest.mark.parametrize("toolbox", [False, True])
def test_a_section_along_a_meridian(toolbox):
    """There the arc is the step in latitude. The toolbox puts it at the first station's pressure."""
    lon, lat, p = np.full(3, 200.0), np.array([20, 22, 25.0]), np.array([100, 500, 2000.0])
    mid_lat, arc = np.array([21, 23.5]), np.radians(np.diff(lat))
    at_surface = peer.distance(lon, lat)
    assert_allclose(at_surface / arc, 6371e3, rtol=1e-12)
    length = at_surface + arc * gsw48.z_from_p(p[:-1] if toolbox else (p[:-1] + p[1:]) / 2, mid_lat)
    assert_allclose(gsw48.distance(lon, lat, p, toolbox=toolbox), length, rtol=1e-12)
    expected = np.array([1.5, -0.5]) / (length * peer.f(mid_lat)), lon[1:], mid_lat
    velocity, mid_lon, latitudes = gsw48.geostrophic_velocity([1, 2.5, 2], lon, lat, p, toolbox=toolbox)
    assert_all_close((velocity, mid_lon % 360, latitudes), expected, rtol=1e-12)


def test_interpolation_and_unwrapping_keep_straight_lines():
    levels, wanted = np.arange(0, 1001, 125.0), np.array([15, 333, 905.5])
    assert_allclose(gsw48.pchip_interp(P, water(P)[1], wanted), water(wanted)[1], rtol=1e-13)
    assert_all_close(gsw48.sa_ct_interp(*water(levels), levels, wanted), water(wanted), rtol=1e-13)
    assert_all_close(gsw48.tracer_ct_interp(*water(levels), levels, wanted), water(wanted), rtol=1e-13)
    assert gsw48.unwrap([170, 178, -174, -166], centered=False).tolist() == [170, 178, 186, 194]


def test_the_funnel_narrows_with_depth():
    assert gsw48.valid([35, 35, 20], [25, 25, 2], [100, 5000, 7000]).tolist() == [True, False, False]
