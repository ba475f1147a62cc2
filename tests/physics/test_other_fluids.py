"""Fluids that are not water, and water with edited coefficients: the two phases follow from the equation alone."""

import contextlib
import re

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import teosgen
from coolprop_tables import equation_of, table_text
from teosgen import pipeline
from teosgen.commands.loading.building import temporary
from teosgen.physics.fluid.guesses import Guesses
from teosgen.tables import shipped_directory
from teoslib import dry_air, iapws95
from tools import ROOT
from toy_tables import command, write_table

WATER = (shipped_directory() / "iapws95.yaml").read_text(encoding="utf-8")
TWO_PHASES = ("density", "liquid_density", "vapour_density", "saturation")
STATES = ("state_from_p_h", "state_from_p_s", "state_from_T_rho", "state_from_T_x", "state_from_p_x")
VAN_DER_WAALS = """
    inputs: {T: {unit: K, range: [150, 600]}, rho: {unit: kg/m3, range: [0, 999]}}
    constants: {gas: 200, a: 200, b: 0.001}
    value: gas * T * (log(rho / (1 - b * rho)) - 1.5 * log(T)) - a * rho
"""


@contextlib.contextmanager
def on_numpy(folder, text, *more):
    """The two-phase functions of a table and any `more`, not compiled, and the ends of its saturation curve."""
    (folder / "fluid.yaml").write_text(text, encoding="utf-8")
    module = pipeline.module_of(folder / "fluid.yaml")
    names = (*TWO_PHASES, "pressure", "gibbs_energy", "valid", *more)
    module.functions = {name: module.functions[name] for name in names}
    with temporary(module) as fluid:
        yield fluid, *map(float, module.functions["saturation"].arguments[0].range)


def assert_agrees_with_coolprop(fluid, name):
    equation, Tc, pc = equation_of(name), PropsSI("Tcrit", name), PropsSI("pcrit", name)
    distance = np.r_[np.geomspace(1e-6, 1e-2, 600), np.linspace(1e-2, 1 - equation["Ttriple"] / Tc - 1e-12, 200)]
    T = Tc * (1 - distance)
    p, liquid, vapour = fluid.saturation(T)
    for got, quality in ((liquid, 0), (vapour, 1)):
        error = abs(got / PropsSI("D", "T", T, "Q", quality, name) - 1)
        assert (error <= np.where(distance < 1e-4, 1e-6, 1e-8)).all()
    # For cold propane, CoolProp's vapour pressure is 6e-4 from that of its own saturated vapour, which is an ideal gas.
    np.testing.assert_allclose(p, PropsSI("P", "T|gas", T, "D", PropsSI("D", "T", T, "Q", 1, name), name), rtol=1e-8)

    random = np.random.default_rng(11)
    T = np.r_[np.geomspace(equation["Ttriple"], equation["T_max"], 1000), Tc * random.uniform(0.997, 1.003, 300)]
    p = np.r_[1e3 * (equation["p_max"] / 1e3) ** random.random(1000), pc * random.uniform(0.95, 1.05, 300)]
    ours, theirs = fluid.density(T, p), PropsSI("D", "T", T, "P", p, name)
    melted = np.isfinite(theirs)
    assert melted.mean() > 0.85
    np.testing.assert_allclose(ours[melted], theirs[melted], rtol=1e-8)


def assert_states_return(fluid, lowest, Tc, highest, count=400):
    """Wet states, single phases and the critical point's neighbourhood are found again from each pair."""
    random = np.random.default_rng(15)
    boiling = np.r_[random.uniform(lowest, Tc, count), Tc * (1 - 10 ** random.uniform(-9, -2, count))]
    wet = fluid.state_from_T_x(boiling, random.random(2 * count))
    np.testing.assert_allclose(fluid.state_from_p_x(wet.pressure, wet.quality).temperature, boiling, rtol=1e-10)
    T = np.r_[lowest * (highest / lowest) ** random.random(count), Tc * random.uniform(0.997, 1.003, count)]
    p = wet.pressure.max() * np.r_[10 ** random.uniform(-9, 1, count), random.uniform(0.95, 1.05, count)]
    T, p, rho = np.hstack([[T, p, fluid.density(T, p)], wet[:3]])
    state = fluid.state_from_T_rho(T, rho)
    np.testing.assert_allclose(state.pressure, p, rtol=1e-10, atol=1e-2)
    for found in (fluid.state_from_p_h(p, state.enthalpy), fluid.state_from_p_s(p, state.entropy)):
        assert np.isfinite(found).all()
        np.testing.assert_allclose((found.temperature, found.density), (T, rho), rtol=1e-7)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["HeavyWater", "Nitrogen", "n-Propane", "Helium", "Methanol"])
def test_the_states_of_other_fluids(tmp_path, name):
    with on_numpy(tmp_path, table_text(name), *STATES) as (fluid, lowest, Tc):
        assert_states_return(fluid, lowest, Tc, equation_of(name)["T_max"], count=2000)


@pytest.mark.slow
def test_the_states_of_edited_water(tmp_path):
    with on_numpy(tmp_path, WATER.replace("7.8957634722828", "7.8917634722828"), *STATES) as (fluid, lowest, Tc):
        assert_states_return(fluid, lowest, Tc, 1273, count=2000)


def test_states_under_a_tables_own_names(tmp_path):
    """Van der Waals's fluid has the internal energy 1.5 R T - a rho."""
    renamed = re.sub(r"\bT\b", "h", VAN_DER_WAALS).replace("rho", "x")
    with on_numpy(tmp_path, write_table(tmp_path / "toy.yaml", "helmholtz", renamed).read_text(), *STATES) as made:
        fluid, lowest, Tc = made
        assert_states_return(fluid, lowest, Tc, 600)
        p = 200 * 400 * 500 / (1 - 0.5) - 200 * 500**2
        assert fluid.state_from_p_h(p=p, enthalpy=300 * 400 - 200 * 500 + p / 500)[:3] == pytest.approx((400, p, 500))
        assert fluid.state_from_T_rho(h=400, x=500).pressure == pytest.approx(p)
        assert fluid.state_from_T_x(h=200, quality=1).density == fluid.saturation(200).density_vap


@pytest.mark.parametrize(
    "name",
    [
        "HeavyWater",
        "Nitrogen",
        *(pytest.param(name, marks=pytest.mark.slow) for name in ("n-Propane", "Helium", "R134a", "Methanol")),
    ],
)
def test_a_fluid_needs_only_its_equation(tmp_path, name):
    with on_numpy(tmp_path, table_text(name)) as (fluid, lowest, Tc):
        assert (lowest, Tc) == pytest.approx((equation_of(name)["Ttriple"], PropsSI("Tcrit", name)), rel=1e-12)
        assert_agrees_with_coolprop(fluid, name)


def test_the_example_of_carbon_dioxide_compiled():
    fluid = teosgen.load(ROOT / "examples" / "carbon_dioxide.yaml")
    assert_agrees_with_coolprop(fluid, "CarbonDioxide")
    assert_states_return(fluid, 216.6, PropsSI("Tcrit", "CarbonDioxide"), 1100, count=20_000)


def test_the_critical_point_of_van_der_waals(tmp_path):
    text = write_table(tmp_path / "toy.yaml", "helmholtz", VAN_DER_WAALS).read_text()
    with on_numpy(tmp_path, text) as (fluid, _, Tc):
        assert Tc == pytest.approx(8 * 200 / (27 * 0.001 * 200), rel=1e-12)
        assert fluid.saturation(Tc) == pytest.approx((200 / (27 * 0.001**2), 1000 / 3, 1000 / 3), rel=1e-8)


def test_dry_air_has_a_density_at_a_pressure():
    T, p = np.array([70, 120, 300, 800]), np.array([1e5, 5e6, 1e5, 5e7])
    np.testing.assert_allclose(dry_air.pressure(T, dry_air.density(T, p)), p, rtol=1e-10)
    assert list(dry_air.density(T, p) > 400) == [True, True, False, False]


def assert_two_phases_hold(fluid, lowest, Tc):
    T = Tc * (1 - np.r_[0, np.geomspace(1e-10, 1e-2, 600), np.linspace(2e-2, 1 - lowest / Tc, 200)])
    p, liquid, vapour = fluid.saturation(T)
    assert (np.diff(p) < 0).all() and (liquid[1:] > vapour[1:]).all()
    np.testing.assert_allclose(fluid.gibbs_energy(T, liquid), fluid.gibbs_energy(T, vapour), rtol=0, atol=1e-5)
    np.testing.assert_allclose(fluid.pressure(T, vapour), p, rtol=1e-10)
    for factor in (1.01, 1 + 1e-6):
        assert (fluid.density(T, p * factor) > liquid).all() and (fluid.density(T, p / factor) < vapour).all()
    random = np.random.default_rng(5)
    T, p = random.uniform(lowest, 1273, 2000), 10 ** random.uniform(3, 8.9, 2000)
    np.testing.assert_allclose(fluid.pressure(T, fluid.density(T, p)), p, rtol=1e-11, atol=1e-2)


def test_an_edit_moves_the_vapour_pressure_and_the_phases_follow(tmp_path):
    with on_numpy(tmp_path, WATER.replace("7.8957634722828", "7.8917634722828")) as (fluid, lowest, Tc):
        assert fluid.density(300, 1.01 * fluid.saturation(300).pressure) == pytest.approx(998.0, abs=0.05)
        assert_two_phases_hold(fluid, lowest, Tc)


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 5))])
def test_water_with_every_residual_coefficient_perturbed(tmp_path, seed):
    random = np.random.default_rng(seed)
    start, end = WATER.index("  polynomial:"), WATER.index("  # The auxiliary equations")
    rows, count = re.subn(
        r"(?<=- \[) *-?[\d.]+(e[-+]?\d+)?",
        lambda number: repr(float(number[0]) * (1 + 1e-4 * random.normal())),
        WATER[start:end],
    )
    assert count == 56
    with on_numpy(tmp_path, WATER[:start] + rows + WATER[end:]) as (fluid, lowest, Tc):
        assert Tc != 647.096
        assert_two_phases_hold(fluid, lowest, Tc)


@pytest.mark.slow
def test_after_a_large_edit_no_false_loop_is_taken_for_the_liquid(tmp_path):
    edited = WATER.replace("7.8957634722828", "7.9957634722828")
    with pytest.warns(teosgen.TableWarning, match="does not always meet"), on_numpy(tmp_path, edited) as (fluid, _, Tc):
        T, p = np.array([300.0, 500, 600]), np.array([1e5, 1e7, 1e8])
        # Bisection on the outer part of each isotherm, which is stable throughout.
        low, high = np.array([900.0, 740, 650]), np.full(3, 1200.0)
        for _ in range(50):
            middle = (low + high) / 2
            low, high = np.where(fluid.pressure(T, middle) < p, (middle, high), (low, middle))
        np.testing.assert_allclose(fluid.density(T, p), low, rtol=1e-10)
        T = np.linspace(274, 0.95 * Tc, 300)
        pressure, liquid, _ = fluid.saturation(T)
        found = np.isfinite(pressure)
        assert found[T < 450].all() and not found.all()
        denser = liquid[found, None] * np.linspace(1, 1.2, 50)
        assert (np.diff(fluid.pressure(T[found, None], denser)) > 0).all()


def test_a_tables_own_function_keeps_its_name_and_pressures_are_in_pascals(tmp_path):
    more = "extra_inputs: {p: {unit: MPa, range: [0, 50]}}\nformulas: {density: {value: 2 * rho, public: true}}"
    functions = pipeline.module_of(write_table(tmp_path / "toy.yaml", "helmholtz", VAN_DER_WAALS, more)).functions
    assert [argument.name for argument in functions["density"].arguments] == ["rho"]
    pressure = functions["liquid_density"].arguments[1]
    assert (pressure.unit, pressure.range) == ("Pa", (0, 5e7))


def test_results_rest_neither_on_a_tables_hints_nor_on_the_fitted_densities(tmp_path, monkeypatch):
    def spoilt(fitted):
        return property(lambda guesses: lambda *arguments: fitted.__get__(guesses)(*arguments) * 1002 / 1000)

    for name in ("saturated_liquid", "saturated_vapour", "density", "cold_liquid"):
        monkeypatch.setattr(Guesses, name, spoilt(getattr(Guesses, name)))
    with on_numpy(tmp_path, WATER.replace("{value: pc * exp(", "{value: 3 * pc * exp(")) as (fluid, _, _):
        T, p = np.linspace(274, 1200, 500), np.geomspace(1e9, 1e2, 500)
        np.testing.assert_allclose(fluid.density(T, p), iapws95.density(T, p), rtol=1e-12)
        np.testing.assert_allclose(fluid.saturation(T[T < 646]), iapws95.saturation(T[T < 646]), rtol=1e-10)


def test_check_list_and_eval_say_why_a_gas_has_no_liquid(tmp_path, capsys):
    gas = write_table(tmp_path / "toy.yaml", "helmholtz", VAN_DER_WAALS.replace("a: 200", "a: 0"))
    reason = f"toy has no {', '.join(TWO_PHASES + STATES)}: its equation has no critical point from 150 to 600 K"
    assert reason in command(capsys, "check", gas)
    assert reason in command(capsys, "list", "toy", "--table", gas)
