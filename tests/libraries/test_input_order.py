"""A table means the same whatever the order, names and units of its inputs, and its functions keep to them."""

import inspect
import re

import numpy as np
import pint
import pytest
from vendor_tools import c_library, in_c, vendor

import teoslib
from teosgen.errors import TableError
from teosgen.tables import shipped_directory
from teoslib import gsw75, iapws08, jmd95
from toy_tables import edited, on_numpy, write_table

SHIPPED = shipped_directory()
SWAPPED = """
    inputs:
      T: {unit: degC, range: [-2, 40]}
      S: {unit: psu, range: [0, 42]}
      p: {unit: Pa, range: [0, 1e8]}
    value: 1000 - 0.2*T + 0.8*S + 4e-7*p
"""
CAST = {
    "S": np.array([34.0, 34.5, 35.0, 35.1]),
    "T": np.array([20.0, 15.0, 8.0, 4.0]),
    "p": np.array([5.0, 50, 130, 400]),
}


def close(expected, rel=1e-11):
    return pytest.approx(expected, rel=rel, abs=0)


def parameters(function):
    return [name for name in inspect.signature(function).parameters if name not in ("out", "kwargs")]


def reversed_inputs(name, folder):
    text = (SHIPPED / f"{name}.yaml").read_text(encoding="utf-8").partition("\ncheck")[0]
    inputs = re.search(r"^inputs:.*\n((?:  .*\n)+)", text, re.MULTILINE)[1]
    path = folder / "reversed.yaml"
    path.write_text(text.replace(inputs, "".join(reversed(inputs.splitlines(keepends=True)))), encoding="utf-8")
    return path


def test_temperature_before_salinity(tmp_path):
    path = write_table(tmp_path / "toy.yaml", "ocean_density", SWAPPED)
    with on_numpy(path) as eos:
        assert parameters(eos.alpha) == ["T", "S", "p"]
        assert eos.rho_alpha_beta(10, 35, 0) == (1026, close(0.2 / 1026), close(0.8 / 1026))
        assert eos.rho_first_derivatives(10, 35, 0) == close((-0.2, 0.8, 4e-7))
        assert eos.specvol_second_derivatives(10, 35, 0)[0] == close(2 * 0.2**2 / 1026**3)
        assert eos.valid([-1, 35], [35, -1], 0).tolist() == [True, False]
    library = c_library(vendor(tmp_path / "c", "c", "toy.alpha", "--table", path))
    assert in_c(library, "toy.alpha", [10.0, 35.0, 0.0]) == close(0.2 / 1026)


@pytest.mark.parametrize(
    ("name", "state"),
    [
        ("dry_air", {"T": 290, "rho": 1.2}),
        ("iapws09", {"T": 290, "p": 2e6}),
        ("iapws08", {"S": 0.035, "T": 290, "p": 2e6}),
        ("gsw75", {"SA": 35, "CT": 10, "p": 1000}),
    ],
)
def test_every_function_of_a_reversed_table(name, state, tmp_path):
    shipped, orders = getattr(teoslib, name), {f"d{given}": int(k < 2) for k, given in enumerate(state)}
    with on_numpy(reversed_inputs(name, tmp_path)) as module:
        shared = [getattr(module, label) for label in module.__all__ if hasattr(module, f"_{label}_call")]
        shared = [function for function in shared if parameters(function)[-len(state) :] == list(state)[::-1]]
        assert len(shared) > 15
        for function in shared:
            given = {key: (orders | state)[key] for key in parameters(function)}
            assert list(given) in (list(state)[::-1], [*state, *orders][::-1])
            got, expected = np.sort(function(*given.values()), None), getattr(shipped, function.__name__)(**given)
            assert got == close(np.sort(expected, None)), function.__name__  # derivatives come in the table's order


def test_the_limits_of_derivative_orders_follow_their_variables(tmp_path):
    with on_numpy(reversed_inputs("iapws08", tmp_path)) as sea:
        assert sea.gibbs(0, 4, 1, 2e6, 290, 0.035) == close(iapws08.gibbs(1, 4, 0, 0.035, 290, 2e6))
        with pytest.raises(ValueError, match=r"where dS is 0, dp \+ dT must be at most 2"):
            sea.gibbs(1, 2, 0, 2e6, 290, 0.035)
        with pytest.raises(ValueError, match="dS must be a whole number from 0 to 3"):
            sea.saline_gibbs(0, 0, 4, 2e6, 290, 0.035)
        assert sea.valid(101325, [271.5, 271], 0.035).tolist() == [True, False]  # it freezes between these


def test_the_funnel_and_the_water_column_of_a_reversed_table(tmp_path):
    S, T, p = CAST.values()
    with on_numpy(reversed_inputs("gsw75", tmp_path)) as eos:
        assert parameters(eos.sigma2) == ["CT", "SA"] and parameters(eos.Nsquared)[:3] == ["p", "CT", "SA"]
        assert eos.Nsquared(p, T, S, lat=30)[0] == close(gsw75.Nsquared(S, T, p, lat=30)[0])
        assert eos.geo_strf_dyn_height(p, T, S) == close(gsw75.geo_strf_dyn_height(S, T, p))
        with teoslib.errstate(out_of_range="nan"):
            assert np.isnan(eos.rho(7000, [5, 20], 35)).tolist() == [False, True]
            assert np.isnan(eos.Nsquared([100, 200, 7000], 20, 35)[0]).tolist() == [False, True]


def test_a_water_column_in_pascals_and_kelvins(tmp_path):
    path = edited(SHIPPED / "jmd95.yaml", tmp_path / "si.yaml", "P: p / 10 ", "pt: T - 273.15\n  P: p / 1e5 ")
    edited(path, path, "pt: {unit: degC, range: [-2.5, 40]", "T: {unit: K, range: [270, 313]")
    edited(path, path, "dbar, range: [0, 10000]", "Pa, range: [0, 1e8]")
    S, T, p = CAST.values()
    state = S, T + 273.15, 1e4 * p
    with on_numpy(path) as eos:
        assert eos.sigma3(*state[:2]) == close(jmd95.sigma3(S, T))
        assert eos.specvol_anom_standard(*state) == close(jmd95.specvol_anom_standard(S, T, p))
        N2, p_mid = eos.Nsquared(*state[:2], pint.Quantity(p, "dbar"), lat=30)
        assert N2.magnitude == close(jmd95.Nsquared(S, T, p, lat=30)[0])
        assert p_mid.m_as("dbar") == close((p[1:] + p[:-1]) / 2)
        for method in ("pchip", "mrst"):
            expected = jmd95.geo_strf_dyn_height(S, T, p, interp_method=method)
            assert eos.geo_strf_dyn_height(*state, interp_method=method) == close(expected, 1e-9)
        assert eos.p_from_z(-3000, 30) == close(1e4 * jmd95.p_from_z(-3000, 30))


def test_a_table_keeps_the_names_of_its_own_formulas(tmp_path):
    inputs = SWAPPED.replace("[-2, 40]", "[-2, 40], conserved: true")
    own = ", ".join(f"{name}: {{value: T + 1, public: true}}" for name in ("sound_speed", "grav", "distance"))
    with on_numpy(write_table(tmp_path / "toy.yaml", "ocean_density", inputs, f"formulas: {{{own}}}")) as eos:
        assert (eos.sound_speed(1), eos.grav(2), eos.distance(3)) == (2, 3, 4)
        assert eos.Nsquared([11, 10], 35, [0, 1e4], lat=0)[0] == close(9.780327**2 * 0.2 / 1e4, 1e-6)


def test_a_third_input_that_is_neither_pressure_nor_depth(tmp_path):
    path = write_table(tmp_path / "toy.yaml", "ocean_density", SWAPPED.replace("Pa", "fathom"))
    with (
        pytest.raises(TableError, match=r"toy.yaml:8: .*'fathom' is unknown; use one of dbar, .* or m for a depth"),
        on_numpy(path),
    ):
        pass
