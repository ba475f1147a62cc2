"""The equations of ocean models: what follows from their densities, against mpmath and against TEOS-10."""

import functools
import importlib
import inspect

import gsw
import numpy as np
import pytest
from table_formulas import mp, value

from teosgen import pipeline
from teosgen.tables import load_table, shipped_directory
from teoslib import bsq55, jmd95, roquet15, seos

pytestmark = pytest.mark.usefixtures("backend")

IN_PRESSURE = ["wright97", "wright97_reduced", "jmd95", "mdjwf03", "jackett06"]
STATE = (34.7, 8.3, 1500.1)


@functools.cache
def model(name):
    """The module, and its table's density in mpmath."""
    table = load_table(shipped_directory() / f"{name}.yaml")
    return importlib.import_module(f"teoslib.{name}"), functools.partial(value, table)


def close(expected, rel=1e-11):
    return pytest.approx(float(expected), rel=rel, abs=0)


def expansions(rho):
    """alpha and beta, as functions."""
    return (
        lambda *state: -mp.diff(rho, state, (0, 1, 0)) / rho(*state),
        lambda *state: mp.diff(rho, state, (1, 0, 0)) / rho(*state),
    )


def along_neutral_plane(rho, state):
    """The cabbeling coefficient and the thermobaric one: TEOS-10 Manual, equations 3.9.2 and 3.8.2."""
    alpha, beta = expansions(rho)
    ratio = alpha(*state) / beta(*state)
    a_S, a_T, a_p, b_S, b_p = (
        mp.diff(f, state, orders)
        for f, orders in (
            (alpha, (1, 0, 0)),
            (alpha, (0, 1, 0)),
            (alpha, (0, 0, 1)),
            (beta, (1, 0, 0)),
            (beta, (0, 0, 1)),
        )
    )
    return a_T + 2 * ratio * a_S - ratio**2 * b_S, (a_p - ratio * b_p) / 1e4


@pytest.mark.parametrize("name", IN_PRESSURE)
def test_what_follows_from_a_conserved_temperature(name):
    module, rho = model(name)
    assert list(inspect.signature(module.rho).parameters)[:3] == ["SP", "pt", "p"]
    per_pascal = mp.diff(rho, STATE, (0, 0, 1)) / 1e4
    assert module.sound_speed(*STATE) == close(per_pascal**-0.5)
    assert module.kappa(*STATE) == close(per_pascal / rho(*STATE))
    for k in range(5):
        assert getattr(module, f"sigma{k}")(*STATE[:2]) == close(rho(*STATE[:2], 1000 * k) - 1000, 1e-14)
    assert [module.cabbeling(*STATE), module.thermobaric(*STATE)] == list(map(close, along_neutral_plane(rho, STATE)))
    assert module.specvol_anom_standard(*STATE) == close(1 / rho(*STATE) - 1 / rho(35, 0, STATE[2]))
    integral = 1e4 * mp.quad(lambda p: 1 / rho(*STATE[:2], p), [0, 5000], method="gauss-legendre")
    assert module.dynamic_enthalpy(*STATE[:2], 5000) == close(integral, 1e-14)
    assert not hasattr(module, "enthalpy")  # cp0 times a potential temperature is no enthalpy


@pytest.mark.parametrize("name", IN_PRESSURE)
def test_a_cast_by_the_definitions(name):
    module, rho = model(name)
    SP, pt, p = [34, 35], [20, 4], [0, 1000]
    (N2,), _ = module.Nsquared(SP=SP, pt=pt, p=p)
    slopes = [mp.diff(rho, (34.5, 12, 500), orders) for orders in ((1, 0, 0), (0, 1, 0))]
    assert close(9.7963**2 * (slopes[0] - 16 * slopes[1]) / 1e7) == N2

    def anomaly(p):
        return 1 / rho(34 + p / 1000, 20 - 16 * p / 1000, p) - 1 / rho(35, 0, p)

    height = module.geo_strf_dyn_height(SP, pt, p, p_ref=1000, interp_method="linear")
    # The trapezoidal rule takes a thousand steps.
    assert height[0] == close(1e4 * mp.quad(anomaly, [0, 1000], method="gauss-legendre"), 1e-6)
    assert module.p_from_z(module.z_from_p(4000, 30), 30) == close(4000)


@pytest.mark.parametrize("name", IN_PRESSURE)
def test_ordinary_seawater_is_close_to_teos10(name):
    """A wrong unit of pressure or a misplaced row would miss by far more than the fits; wright97 misses by 0.036."""
    module, _ = model(name)
    SP, pt, p = np.random.default_rng(1).uniform([33, 0, 0], [37, 10, 4000], (200, 3)).T
    SA = gsw.SR_from_SP(SP)
    CT = gsw.CT_from_pt(SA, pt)
    np.testing.assert_allclose(module.rho(SP, pt, p), gsw.rho(SA, CT, p), atol=0.05, rtol=0)
    np.testing.assert_allclose(module.sound_speed(SP, pt, p), gsw.sound_speed(SA, CT, p), rtol=3e-3)
    np.testing.assert_allclose(module.z_from_p(p, 45), gsw.z_from_p(p, 45), rtol=0.05 / 1000)  # as density


def test_fresh_water_has_limits_where_they_are_finite():
    _, rho = model("jmd95")
    assert jmd95.beta(0, 10, 100) == close(jmd95.beta(1e-30, 10, 100))
    assert jmd95.sigma0(0, 10) == close(rho(0, 10, 0) - 1000)
    assert np.isnan(jmd95.rho_second_derivatives(0, 10, 100)).tolist() == [True, False, False, False, False]


@pytest.mark.parametrize("module", [seos, roquet15])
def test_an_equation_in_depth_has_only_what_has_a_meaning(module):
    name = module.__name__.rpartition(".")[2]
    _, rho = model(name)
    assert module.rho_first_derivatives(*STATE)[2] == close(mp.diff(rho, STATE, (0, 0, 1)))
    assert "rho_depth: derivative of density with respect to depth, kg/m3/m" in module.rho_first_derivatives.__doc__
    assert module.cabbeling(*STATE) == close(along_neutral_plane(rho, STATE)[0])
    assert module.sigma0(*STATE[:2]) == close(rho(*STATE[:2], 0) - 1000)
    reasons = pipeline.module_of(shipped_directory() / f"{name}.yaml").not_offered
    for absent in (
        "sound_speed",
        "kappa",
        "thermobaric",
        "sigma1",
        "enthalpy",
        "dynamic_enthalpy",
        "Nsquared",
        "z_from_p",
    ):
        assert not hasattr(module, absent)
        assert reasons[absent] == "it needs a pressure, and depth is a depth"


def test_an_in_situ_temperature_is_told_what_it_lacks():
    reasons = pipeline.module_of(shipped_directory() / "eos80.yaml").not_offered
    assert "conserved: true" in reasons["sigma0"] and "conserved: true" in reasons["Nsquared"]
    assert "sound_speed" not in reasons  # the table has a fit of its own


def test_the_help_of_bsq55_says_that_models_pass_depth():
    for documented in (bsq55, bsq55.rho, bsq55.alpha):
        assert "depth in metres" in " ".join(documented.__doc__.split())
