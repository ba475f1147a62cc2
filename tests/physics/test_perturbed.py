"""What holds for any coefficients, in Gibbs functions and densities whose numbers are changed at random."""

import re
from decimal import Decimal

import numpy as np
import pytest
from scipy.integrate import fixed_quad

from teosgen import pipeline
from teosgen.commands.loading.building import temporary
from teosgen.libraries.ocean.inverses import add_inverses
from teosgen.libraries.ocean.section import OceanSection
from teosgen.physics.ocean.density import Ocean
from teosgen.tables import load_table, shipped_directory
from teoslib import gsw75, iapws06, iapws08, iapws09, jmd95
from teoslib._runtime import forced
from toy_tables import on_numpy

_LONG_NUMBER = re.compile(r"\d\.\d{5,}(?:e[-+]?\d+)?")


def perturbed(name, folder, seed, size=1e-3):
    """A shipped table in which each number of six digits or more has moved by up to `size` of itself."""
    random = np.random.default_rng(seed)
    text = (shipped_directory() / f"{name}.yaml").read_text(encoding="utf-8")
    text = _LONG_NUMBER.sub(lambda n: f"{Decimal(n[0]) * Decimal(1 + random.uniform(-size, size)):.14e}", text)
    (folder / f"{name}.yaml").write_text(text, encoding="utf-8")
    return folder / f"{name}.yaml"


def states(seed, low, high):
    return list(np.random.default_rng(seed).uniform(low, high, (40, len(low))).T)


def slope(function, state, position, step):
    """By differences of fourth order."""
    near = [function(*state[:position], state[position] + k * step, *state[position + 1 :]) for k in (-2, -1, 1, 2)]
    return (near[0] - 8 * near[1] + 8 * near[2] - near[3]) / (12 * step)


def assert_close(got, expected, rtol=1e-7):
    np.testing.assert_allclose(got, expected, rtol=0, atol=rtol * np.abs(expected).max(), equal_nan=False)


def assert_identities(module, state):
    """Of any Gibbs function, whose last two variables are T and p."""
    *_, T, p = state

    def by_T(function):
        return slope(function, state, len(state) - 2, 0.1)

    def by_p(function):
        return slope(function, state, len(state) - 1, 1e5)

    v, s = module.specific_volume(*state), module.entropy(*state)
    assert_close(by_p(module.gibbs_energy), v)
    assert_close(-by_T(module.gibbs_energy), s)
    assert_close(by_T(module.enthalpy), module.cp(*state))
    assert_close(-by_p(module.entropy), v * module.thermal_expansion(*state))  # Maxwell's relation
    assert_close(module.internal_energy(*state), module.gibbs_energy(*state) + T * s - p * v)
    lapse = -by_p(module.entropy) / by_T(module.entropy)
    assert_close(module.lapse_rate(*state), lapse)
    assert_close(module.sound_speed(*state) ** -2, by_p(module.density) + lapse * by_T(module.density))


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize(("shipped", "coldest", "warmest"), [(iapws09, 274, 310), (iapws06, 150, 260)])
def test_a_gibbs_function(shipped, coldest, warmest, seed, tmp_path):
    state = states(seed, [coldest, 1e6], [warmest, 9e7])
    with on_numpy(perturbed(shipped.__name__.rpartition(".")[2], tmp_path, seed)) as module:
        assert np.abs(module.density(*state) - shipped.density(*state)).max() > 1e-3
        assert_identities(module, state)


def test_a_saline_function(tmp_path):
    state = S, T, p = states(3, [0.005, 275, 1e6], [0.04, 310, 9e7])
    with on_numpy(perturbed("iapws08", tmp_path, 3)) as sea:
        assert np.abs(sea.density(*state) - iapws08.density(*state)).max() > 1e-3
        assert_identities(sea, state)
        assert_close(sea.chemical_potential_relative(*state), slope(sea.gibbs_energy, state, 0, 2e-5))
        # Gibbs and Duhem's relation.
        water, salt = (
            slope(f, state, 0, 2e-5) for f in (sea.chemical_potential_water, sea.chemical_potential_relative)
        )
        assert_close(water, -S * salt)
        with forced("numpy"):
            assert_close(sea.density(0, T, p), iapws08.density(0, T, p), 1e-14)


@pytest.mark.parametrize(("name", "seed"), [("gsw75", 4), ("gsw48", 5)])
def test_round_trips_through_the_inverses_of_a_density(name, seed, tmp_path):
    table, catalogue = load_table(perturbed(name, tmp_path, seed, 1e-4)), pipeline.catalogue_of(tmp_path)
    module = pipeline.module_of(table, tmp_path)
    for twice in ("SA_from_rho", "CT_maxdensity"):
        module.functions.pop(twice, None)
    add_inverses(OceanSection.of(module, Ocean(catalogue.formulation(table), catalogue), catalogue))
    SA, CT, p = states(seed, [25, 2, 0], [41, 30, 6000])
    with temporary(module) as eos:
        rho = eos.rho(SA, CT, p)
        assert np.abs(rho - gsw75.rho(SA, CT, p)).max() > 1e-2
        assert_close(eos.SA_from_rho(rho, CT, p), SA, 1e-11)
        assert_close(eos.CT_from_rho(rho, SA, p)[0], CT, 1e-11)
        assert_close(eos.CT_from_enthalpy(SA, eos.enthalpy(SA, CT, p), p), CT, 1e-11)
        assert_close(eos.p_from_z(eos.z_from_p(p, 40), 40), p, 1e-11)
        assert np.abs(eos.alpha(SA / 4, eos.CT_maxdensity(SA / 4, p / 10), p / 10)).max() < 1e-13
        assert_close(slope(eos.enthalpy, [SA, CT, p], 2, 10) / 1e4, 1 / rho)


def test_a_density_in_potential_temperature(tmp_path):
    state = SP, pt, p = states(6, [25, 2, 0], [41, 30, 6000])
    with on_numpy(perturbed("jmd95", tmp_path, 6)) as eos:
        rho = eos.rho(*state)
        assert np.abs(rho - jmd95.rho(*state)).max() > 1e-2
        assert_close(eos.beta(*state) * rho, slope(eos.rho, state, 0, 0.1))
        assert_close(-eos.alpha(*state) * rho, slope(eos.rho, state, 1, 0.1))
        assert_close(eos.sound_speed(*state) ** -2, slope(eos.rho, state, 2, 10) / 1e4)
        assert_close(eos.sigma4(SP, pt) + 1000, eos.rho(SP, pt, 4000), 1e-14)
        mean_volume, _ = fixed_quad(lambda x: eos.specvol(SP[:, None], pt[:, None], p[:, None] * x), 0, 1, n=20)
        assert_close(eos.dynamic_enthalpy(*state), 1e4 * p * mean_volume, 1e-14)
        assert_close(eos.p_from_z(eos.z_from_p(p, 40), 40), p, 1e-11)
