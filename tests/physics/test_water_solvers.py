"""The density and saturation solvers of IAPWS-95 over their whole ranges, against a scan of the isotherms."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from teoslib import iapws95, sia

TC, PC, RHOC, R = 647.096, 22.064e6, 322.0, 461.51805


@pytest.fixture
def count(backend):
    return 100_000 if backend == "c" else 3000


def temperatures(random, low, high, size):
    """Half of them crowd towards the critical point, down to 0.1 mK from it."""
    near = TC + np.sign(high - TC + 1e-9 if low >= TC else -1) * 10 ** random.uniform(-4, 1.5, size // 2)
    return np.r_[low, random.uniform(low, high, size - size // 2 - 1), near]


def stiffness(T, rho):
    return 1 / (rho * iapws95.isothermal_compressibility(T, rho))


def spinodal(T, start, end):
    """The last stable density on the way from `start` to `end`, by a scan and then bisection."""
    steps = start * (end / start) ** np.linspace(0, 1, 160)[:, None]
    unstable = ~(stiffness(T, steps) > 0)
    unstable[-1] = True
    first = unstable.argmax(axis=0)
    assert (first > 0).all()
    good, bad = (steps[index, np.arange(T.size)] for index in (first - 1, first))
    for _ in range(40):
        middle = (good + bad) / 2
        stable = stiffness(T, middle) > 0
        good, bad = np.where(stable, middle, good), np.where(stable, bad, middle)
    return good


def branch(name, count):
    """Temperatures, and the densities at the outer end of a branch and at its spinodal."""
    random = np.random.default_rng(95)
    T = temperatures(random, *((230, 647) if name == "liquid" else (130, 647)), count // 100)
    outer = np.full(T.size, 1240.0 if name == "liquid" else 1e-10)
    return random, *(np.tile(x, 100) for x in (T, outer, spinodal(T, outer, np.full(T.size, RHOC))))


def assert_same_density(got, T, rho):
    """To within what the rounding of the pressure allows."""
    allowed = 1e-13 * rho + 1e-10 * rho * R * T / stiffness(T, rho)
    assert np.count_nonzero(~(abs(got - rho) <= allowed)) == 0


@pytest.mark.parametrize("name", ["liquid", "vapour"])
def test_each_branch_is_found_up_to_its_spinodal_and_not_beyond(name, count):
    random, T, outer, limit = branch(name, count)
    solve = getattr(iapws95, f"{name}_density")
    share = np.where(random.random(T.size) < 0.5, random.random(T.size), 10 ** random.uniform(-4, 0, T.size))
    rho = limit * (outer / limit) ** np.maximum(share, 1e-4)
    assert_same_density(solve(T, iapws95.pressure(T, rho)), T, rho)

    turn = iapws95.pressure(T, limit)
    beyond = 10 ** random.uniform(-6, 2, T.size)
    p = turn - beyond * PC if name == "liquid" else turn * (1 + beyond) ** random.choice([1, 5], T.size)
    assert np.isnan(solve(T, p)).all()


def test_above_the_critical_temperature_all_three_densities_agree(count):
    random = np.random.default_rng(96)
    T = temperatures(random, TC, 1273, count)
    rho = np.where(random.random(count) < 0.7, random.uniform(1, 1240, count), 10 ** random.uniform(-9, 2, count))
    p = iapws95.pressure(T, rho)
    for solve in (iapws95.liquid_density, iapws95.vapour_density, iapws95.density):
        assert_same_density(solve(T, p), T, rho)
        assert solve(TC, PC) == RHOC


def test_the_stable_phase_changes_at_the_vapour_pressure(count):
    random = np.random.default_rng(97)
    T = temperatures(random, 236, 647, count)
    side = random.choice([-1, 1], count)
    p = iapws95.saturation(T).pressure * np.exp(side * 10 ** random.uniform(-10, 0.5, count))
    expected = np.where(side > 0, iapws95.liquid_density(T, p), iapws95.vapour_density(T, p))
    np.testing.assert_array_equal(iapws95.density(T, p), expected)
    assert np.isfinite(expected).all()


def test_saturation_has_two_stable_phases_with_equal_pressure_and_gibbs_energy(count):
    T = temperatures(np.random.default_rng(98), 234, 647, count)
    p, liquid, vapour = iapws95.saturation(T)
    assert (liquid > RHOC + 1.6).all() and (vapour < RHOC - 1.6).all()
    assert (stiffness(T, liquid) > 0).all() and (stiffness(T, vapour) > 0).all()
    np.testing.assert_allclose(iapws95.pressure(T, vapour), p, rtol=1e-12)
    np.testing.assert_allclose(iapws95.pressure(T, liquid), p, rtol=1e-12, atol=2e-3)
    np.testing.assert_allclose(iapws95.gibbs_energy(T, liquid), iapws95.gibbs_energy(T, vapour), rtol=0, atol=2e-6)
    np.testing.assert_allclose(sia.liq_vap_boilingtemperature_si(p), T, rtol=1e-12)


def test_saturation_runs_on_into_the_critical_point(backend):
    distance = np.geomspace(1e-3, 1e-10, 400)
    p, liquid, vapour = iapws95.saturation(TC - distance)
    assert (np.diff(p) > 0).all() and (np.diff(liquid) < 0).all() and (np.diff(vapour) > 0).all()
    np.testing.assert_allclose(sia.liq_vap_boilingtemperature_si(p), TC - distance, rtol=1e-12)
    assert iapws95.saturation(TC) == (PC, RHOC, RHOC)
    assert sia.liq_vap_boilingtemperature_si(PC) == TC
    assert np.isnan([*iapws95.saturation(TC + 1e-9), *sia.liq_vap_eq_at_p(PC + 1e-3), *iapws95.saturation(200.0)]).all()


def test_saturation_near_the_critical_point_matches_coolprop(backend):
    T = TC - np.geomspace(1e-4, 5, 30)
    p, liquid, vapour = iapws95.saturation(T)
    np.testing.assert_allclose(p, PropsSI("P", "T", T, "Q", 0, "Water"), rtol=1e-11)
    np.testing.assert_allclose(liquid, PropsSI("D", "T", T, "Q", 0, "Water"), rtol=2e-5)
    np.testing.assert_allclose(vapour, PropsSI("D", "T", T, "Q", 1, "Water"), rtol=2e-5)


@pytest.mark.parametrize("below_Tc", [5e-5, 1e-5, 1e-8])
def test_the_phase_is_right_in_the_last_microkelvins(below_Tc):
    T, excess = TC - below_Tc, np.array([-10, -1, -0.01, 0.01, 1, 10])
    p = iapws95.saturation(T).pressure + excess
    density = iapws95.density(T, p)
    np.testing.assert_array_equal(density > RHOC, excess > 0)
    np.testing.assert_allclose(iapws95.pressure(T, density), p, rtol=1e-12)
