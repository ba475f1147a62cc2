"""No state crashes a function, hangs it, or spoils a neighbour. The functions are those that teoslib has."""

import warnings

import numpy as np
import pytest

from kernel_samples import SPECIAL, functions_by_module, sample_inputs
from teoslib import dry_air, gsw48, iapws08, iapws95

MODULES = functions_by_module()
# Their last result is the mean of their fifth and sixth arguments, two pressures, whatever the water.
WITH_MEAN_PRESSURE = {f"column_{name}" for name in ("N2", "N2_given_g", "Turner", "IPV", "G_CT")}
pytestmark = pytest.mark.usefixtures("backend")


def call(function, columns):
    """As the public wrapper does, with a word for each choice."""
    values = [a.choices[0] if a.choices else column for a, column in zip(function.arguments, columns, strict=True)]
    return np.atleast_2d(np.array(function(values, None, {}), float))


def real_arguments(function):
    first = function.orders.leading if function.orders else 0
    return [k for k, argument in enumerate(function.arguments) if k >= first and not argument.choices]


def ordinary_states(function, count):
    """Within the ranges, with derivative orders of zero."""
    states = np.zeros((len(function.arguments), count))
    drawn = sample_inputs(function, 8 * count)
    for k in real_arguments(function):
        states[k] = drawn[k][~np.isin(drawn[k], SPECIAL) & np.isfinite(drawn[k])][::2][:count]
    return states


def faults_of(function):
    positions = real_arguments(function)
    spoilers = [(k, bad) for k in positions for bad in SPECIAL if not bad > function.arguments[k].ceiling]
    clean = np.minimum(ordinary_states(function, 2 * len(spoilers)).T, [a.ceiling for a in function.arguments]).T
    mixed = clean.copy()
    for index, (k, bad) in enumerate(spoilers):
        mixed[k, 2 * index] = bad
    alone, among = call(function, clean[:, 1::2].copy()), call(function, mixed)
    if not np.array_equal(among[:, 1::2], alone, equal_nan=True):
        yield "a neighbour changed"
    if function.name in WITH_MEAN_PRESSURE:
        among, p_mid = among[:-1], among[-1]
        if not np.array_equal(p_mid, (mixed[4] + mixed[5]) / 2, equal_nan=True):
            yield "the mean pressure changed"
    if function.name == "column_N2_min":
        among = among[:1]  # as in Matlab, the others are the upper level's values and the steps
    after_nan = among[:, np.isnan(mixed).any(axis=0)]
    if np.issubdtype(function.dtype, np.floating) and not np.isnan(after_nan).all():
        yield "NaN in gave a number"
    if call(function, clean[:, :0]).shape != (len(function.results), 0):
        yield "an empty array gave something"


@pytest.mark.parametrize("module", MODULES)
def test_bad_states_stay_in_their_own_element(module):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert [(function.name, fault) for function in MODULES[module] for fault in faults_of(function)] == []


@pytest.mark.parametrize("module", [iapws95, dry_air])
def test_a_negative_density_or_temperature_has_no_properties(module):
    for name in ("pressure", "entropy", "enthalpy", "cp", "cv", "sound_speed", "gibbs_energy"):
        assert np.isnan(getattr(module, name)([300, -300, 300], [-1, 0.01, 0.01])).tolist() == [True, True, False]


def test_a_state_with_no_root_gives_nan():
    for results in (
        iapws95.liquid_density([300, 640, 300], [-1e9, 1e5, 1e5]),
        iapws95.vapour_density([300, 300, 300], [1e7, -1, 1e3]),
        iapws95.saturation([700, -1, 300]).pressure,
        iapws08.density(0.035, [300, 640, 300], [-1e9, 1e5, 1e5]),
        gsw48.rho([-1, -1e-9, 0], 10, 0),
    ):
        assert np.isnan(results).tolist() == [True, True, False]
