"""Derivatives and integrals against numerical ones of the tables' formulas in mpmath."""

import functools
import importlib
import itertools

import pytest
from table_formulas import mp, value

from teosgen.tables import load_table, shipped_directory
from teoslib import iapws08

pytestmark = pytest.mark.usefixtures("backend")

OCEAN = [(35.1, 10.3, 1000.7), (3.7, -9.5, 7900.1), (41.3, 38.9, 20.3)]
SEA = [(0.0351, 283.4, 1.1e7), (0.0007, 311.1, 9.3e7)]
POTENTIALS = {
    # Liquid, vapour, near the critical point, and the extension to cold vapour.
    "iapws95.helmholtz": [(300.3, 1005.1), (500.7, 0.435), (647.3, 358.1), (70.1, 1e-9)],
    "dry_air.helmholtz": [(290.1, 1.2), (150.3, 600.7)],
    "iapws09.gibbs": [(275.1, 2e5), (311.3, 9.1e7)],
    "iapws06.gibbs": [(270.1, 2e5), (101.3, 1.9e8)],
    "if97_1.gibbs": [(300.1, 3e6), (600.3, 8.1e7)],
    "if97_2.gibbs": [(300.1, 3e3), (700.3, 2.9e7)],
    "iapws08.saline_gibbs": SEA,
    "iapws08_hot.saline_gibbs": SEA,
}


@functools.cache
def formula(name):
    return functools.partial(value, load_table(shipped_directory() / f"{name}.yaml"))


def slope(function, state, orders):
    """mpmath raises its precision with the order, so the step leaves no error that a double could show."""
    return mp.diff(function, state, orders)


@functools.cache
def derivative(name, state, orders, inverse=False):
    return float(slope((lambda *x: 1 / formula(name)(*x)) if inverse else formula(name), state, orders))


def close(expected, rel=1e-10):
    return pytest.approx(expected, rel=rel, abs=0)


def orders_to(highest, count):
    return [orders for orders in itertools.product(range(highest + 1), repeat=count) if sum(orders) <= highest]


@pytest.mark.parametrize("title", POTENTIALS)
def test_potentials(title):
    name, _, function = title.partition(".")
    ours = getattr(importlib.import_module(f"teoslib.{name}"), function)
    for state in POTENTIALS[title]:
        for orders in orders_to(2 if function == "helmholtz" or len(state) == 3 else 3, len(state)):
            assert ours(*orders, *state) == close(derivative(name, state, orders)), (state, orders)


@pytest.mark.parametrize("name", ["gsw48", "gsw75", "bsq55", "eos80", "wright97", "jmd95", "jackett06"])
@pytest.mark.parametrize("quantity", ["rho", "specvol"])
def test_ocean_densities(name, quantity):
    module = importlib.import_module(f"teoslib.{name}")
    first, second = [(1, 0, 0), (0, 1, 0), (0, 0, 1)], [(2, 0, 0), (1, 1, 0), (0, 2, 0), (1, 0, 1), (0, 1, 1)]
    for state, (which, listed) in itertools.product(OCEAN, [("first", first), ("second", second)]):
        expected = [derivative(name, state, orders, quantity == "specvol") / 1e4 ** orders[2] for orders in listed]
        assert getattr(module, f"{quantity}_{which}_derivatives")(*state) == close(expected)


@functools.cache
def pressure_integral(name, state, orders):
    """Ten Gauss-Legendre nodes leave an error far below 1e-20: the nearest pole is at three times the depth."""
    SA, CT, p = state
    nodes, weights = mp.gauss_quadrature(10, "legendre01")

    def integral(S, T):
        return 10**4 * p * mp.fsum(w / formula(name)(S, T, x * p) for x, w in zip(nodes, weights, strict=True))

    return float(slope(integral, (SA, CT), orders))


@pytest.mark.parametrize("name", ["gsw48", "gsw75", "bsq55"])
def test_enthalpy_is_the_integral_of_specific_volume(name):
    module, state = importlib.import_module(f"teoslib.{name}"), OCEAN[1]
    assert module.dynamic_enthalpy(*state) == close(pressure_integral(name, state, (0, 0)), 1e-14)
    assert module.enthalpy_first_derivatives(*state)[0] == close(pressure_integral(name, state, (1, 0)), 1e-13)
    expected = [pressure_integral(name, state, orders) for orders in ((2, 0), (1, 1), (0, 2))]
    assert module.enthalpy_second_derivatives(*state) == close(expected, 1e-12)


@functools.cache
def liquid_gibbs(T, p):
    """The Legendre transform of IAPWS-95, as the least of f + p / rho over a parabola through three densities."""
    rho = mp.mpf(float(iapws08.density(0, float(T), float(p))))  # only a start: an error in it enters to fourth order
    step = mp.mpf("1e-9")
    low, middle, high = (formula("iapws95")(T, x) + p / x for x in (rho - step, rho, rho + step))
    return middle - (high - low) ** 2 / (8 * (high - 2 * middle + low))


def test_derivatives_through_the_density_solver():
    _, T, p = SEA[0]
    with mp.workdps(60):
        for orders in orders_to(2, 2):
            expected = mp.diff(liquid_gibbs, (T, p), orders, h=mp.mpf("1e-5"))
            assert iapws08.gibbs(0, *orders, 0, T, p) == close(float(expected)), orders
