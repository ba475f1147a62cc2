"""The 48-term toolbox against its published check casts and its paper."""

from types import SimpleNamespace

import gsw as peer
import numpy as np
import pytest

from benchmarks import funnel
from column_samples import as_tuple, casts
from teoslib import gsw48
from tools import ROOT

CASTS = ROOT.parent / "shared" / "reference" / "gsw48" / "casts.npz"
INPUTS = {"pr", "Neutral_Density", "p_Neutral_Density"}


@pytest.fixture(scope="module")
def stored():
    if not CASTS.is_file():
        pytest.skip(f"the toolbox's check casts are not at {CASTS}")
    with np.load(CASTS) as file:
        return dict(file)


@pytest.fixture(scope="module")
def c(stored):
    short = {name.replace("_chck_cast", ""): values for name, values in stored.items()}
    return SimpleNamespace(**short, state=[short[name] for name in ("SA", "CT", "p")])


def on_state(name):
    return lambda c: getattr(gsw48, name)(*c.state)


def referred(name, **options):
    return lambda c: getattr(gsw48, name)(*c.state, c.pr, **options)


def on_surface(name):
    return lambda c: getattr(gsw48, name)(c.SA, c.CT)


# The stored outputs, and the call that gives them.
CALLS = {
    **{
        name: on_state(name)
        for name in """rho specvol alpha beta alpha_on_beta sound_speed kappa specvol_anom cabbeling thermobaric
        enthalpy dynamic_enthalpy internal_energy t_from_CT rho_CT_exact enthalpy_CT_exact""".split()  # noqa: SIM905
    },
    **{f"sigma{level}": on_surface(f"sigma{level}") for level in range(5)},
    "rho_rab alpha_rab beta_rab": on_state("rho_alpha_beta"),
    "drho_dSA drho_dCT drho_dp": on_state("rho_first_derivatives"),
    "enthalpy_diff": lambda c: gsw48.enthalpy_diff(c.SA, c.CT, c.p_shallow, c.p_deep),
    "h_SA h_CT": on_state("enthalpy_first_derivatives"),
    "h_SA_SA h_SA_CT h_CT_CT": on_state("enthalpy_second_derivatives"),
    "SA_from_rho": lambda c: gsw48.SA_from_rho(c.rho, c.CT, c.p),
    "CT_maxdensity": lambda c: gsw48.CT_maxdensity(c.SA, c.p),
    "z_from_p": lambda c: gsw48.z_from_p(c.p, c.lat),
    "p_from_z": lambda c: gsw48.p_from_z(c.z_from_p, c.lat),
    "grav": lambda c: gsw48.grav(c.lat, c.p),
    "n2 p_mid_n2": lambda c: gsw48.Nsquared(*c.state, c.lat),
    "Tu Rsubrho p_mid_TuRsr": on_state("Turner_Rsubrho"),
    "IPVfN2 p_mid_IPVfN2": referred("IPV_vs_fNsquared_ratio"),
    "G_CT p_mid_G_CT": referred("isopycnal_vs_ntp_CT_ratio"),
    "isopycnal_slope_ratio": referred("isopycnal_slope_ratio"),
    "ntpptCT": on_state("ntp_pt_vs_CT_ratio"),
    "geo_strf_dyn_height": referred("geo_strf_dyn_height", interp_method="rr68"),
    "steric_height": referred("geo_strf_steric_height", interp_method="rr68"),
    "geo_strf_Montgomery": referred("geo_strf_Montgomery"),
    "geo_strf_Cunningham": referred("geo_strf_Cunningham"),
    "geo_strf_dyn_height_pc geo_strf_dyn_height_pc_p_mid": lambda c: gsw48.geo_strf_dyn_height_pc(
        c.SA, c.CT, c.delta_p
    ),
    "geo_strf_isopycnal": lambda c: gsw48.geo_strf_isopycnal(*c.state, c.pr, c.Neutral_Density, c.p_Neutral_Density),
    "geo_strf_isopycnal_pc geo_strf_isopycnal_pc_p_mid": lambda c: gsw48.geo_strf_isopycnal_pc(
        c.SA, c.CT, c.delta_p, 26.8, 2
    ),
    "distance": lambda c: gsw48.distance(c.long, c.lat, c.p, toolbox=True),
    "geo_strf_velocity geo_strf_velocity_mid_long geo_strf_velocity_mid_lat": lambda c: gsw48.geostrophic_velocity(
        c.geo_strf_dyn_height, c.long, c.lat, c.p, toolbox=True
    ),
    "rho_t_exact": lambda c: gsw48.rho_t_exact(c.SA, c.t, c.p),
    "enthalpy_t_exact": lambda c: gsw48.enthalpy_t_exact(c.SA, c.t, c.p),
}
# Here the stored values are further from the truth than their own tolerance: CT_maxdensity is not converged, and the
# others are finite differences. The tests below hold ours to the definitions.
STORED_ERRORS = {"CT_maxdensity": 2e-10, "h_SA": 2e-8, "h_CT": 8e-8}


def test_every_stored_output_is_called_for(stored):
    outputs = {name for name in stored if not name.endswith("_ca") and "chck_cast" not in name} - INPUTS
    assert outputs == {name for names in CALLS for name in names.split()}
    assert len(outputs) == 64


@pytest.mark.parametrize("names", CALLS)
def test_check_casts(names, stored, c, backend):
    for name, result in zip(names.split(), as_tuple(CALLS[names](c)), strict=True):
        expected, tolerance = stored[name], STORED_ERRORS.get(name, float(stored[f"{name}_ca"]))
        known = np.isfinite(expected)
        assert result.shape == expected.shape
        assert known.any()
        np.testing.assert_allclose(result[known], expected[known], rtol=0, atol=tolerance, err_msg=name)


def test_the_density_maximum_is_a_root_where_the_stored_one_is_not(c):
    known = np.isfinite(c.CT_maxdensity)
    assert np.abs(gsw48.alpha(c.SA, gsw48.CT_maxdensity(c.SA, c.p), c.p)[known]).max() < 1e-17
    assert np.abs(gsw48.alpha(c.SA, c.CT_maxdensity, c.p)[known]).max() > 1e-15


def test_enthalpy_derivatives_are_the_integrals_of_those_of_volume(c):
    nodes, weights = np.polynomial.legendre.leggauss(20)
    slopes = gsw48.specvol_first_derivatives(c.SA[..., None], c.CT[..., None], c.p[..., None] * (nodes + 1) / 2)
    by_SA, by_CT = (1e4 * c.p / 2 * (slope @ weights) for slope in slopes[:2])
    h_SA, h_CT = gsw48.enthalpy_first_derivatives(*c.state)
    np.testing.assert_allclose(h_SA, by_SA, rtol=0, atol=1e-10)
    np.testing.assert_allclose(h_CT, by_CT + peer.enthalpy(35, 1, 0), rtol=0, atol=1e-10)


def test_the_toolbox_interpolation_with_any_reference_pressure():
    """On straight profiles every interpolation is exact, so only the grids differ."""
    p = np.array([12.5, 40, 75.3, 130, 210, 300])
    state = 34 + p / 300, 20 - p / 20, p
    for p_ref in (0, 12.5, 100.2, 300):
        expected = gsw48.geo_strf_dyn_height(*state, p_ref, max_dp=0.05, interp_method="linear")
        result = gsw48.geo_strf_dyn_height(*state, p_ref, max_dp=0.05, interp_method="rr68")
        np.testing.assert_allclose(result, expected, atol=1e-7)
    assert np.isnan(gsw48.geo_strf_dyn_height(*state, 301, interp_method="rr68")).all()


def test_layers_agree_with_a_cast_of_uniform_water():
    thickness = np.array([10, 30, 100, 500.0])
    water = np.full(4, 34.0), np.full(4, 12.0)
    heights, p_mid = gsw48.geo_strf_dyn_height_pc(*water, thickness)
    assert p_mid.tolist() == [5, 25, 90, 390]
    np.testing.assert_allclose(heights, gsw48.geo_strf_dyn_height(*water, p_mid), atol=1e-8)


def test_several_surfaces_are_each_as_if_alone():
    SA, CT, p = casts(1, count=4, gaps=0.1)
    density, pressure = np.array([[24.0], [26.5]]), np.array([[20, 30, np.nan, 25], [100, 90, 110, 5000]])
    both = gsw48.geo_strf_isopycnal(SA, CT, p, 10, density, pressure)
    assert np.array_equal(np.isnan(both), np.isnan(pressure))
    SA, CT, _ = casts(1, count=4)
    layered, _ = gsw48.geo_strf_isopycnal_pc(SA.T, CT.T, np.full(14, 20), density.T, [[1, 5]], axis=1)
    for row, layer in enumerate([1, 5]):
        alone = gsw48.geo_strf_isopycnal(*casts(1, count=4, gaps=0.1), 10, density[row, 0], pressure[row])
        np.testing.assert_array_equal(both[row], alone)
        alone, _ = gsw48.geo_strf_isopycnal_pc(SA, CT, np.full(14, 20), density[row, 0], layer)
        np.testing.assert_array_equal(layered[:, row], alone)


def test_sigma2_surfaces_use_the_same_reference_cast():
    """These two densities are on one row of it."""
    state = (*casts(2, count=3), 0)
    by_sigma2 = gsw48.geo_strf_isopycnal(*state, 35.59718243385146, 50, "s2")
    np.testing.assert_allclose(by_sigma2, gsw48.geo_strf_isopycnal(*state, 26.843784, 50), rtol=1e-14, equal_nan=False)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([10, 10], 26, 2), "layer_indx must be a whole number from 0 to 1, not 2"),
        (([10, 10], 26, 0.5), "not 0.5"),
        (([10, -10], 26, 0), "delta_p must not be negative"),
        (([10, 10], 26, 0, "sigma"), "A must be 'gn'"),
    ],
)
def test_mistakes(arguments, message):
    with pytest.raises(ValueError, match=message):
        gsw48.geo_strf_isopycnal_pc([35, 35], [10, 5], *arguments)


def test_the_papers_accuracy_over_the_funnel():
    """The paper's points are not published, so its figures hold only roughly for ours."""
    errors = funnel.rms_errors(*funnel.funnel_points(50_000))
    assert errors == pytest.approx({"rho": 0.00046, "alpha": 0.069e-6, "sound_speed": 0.067}, rel=0.1, abs=0)
