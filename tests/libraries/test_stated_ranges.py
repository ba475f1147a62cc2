"""In the range that its help states every function has an answer, unless that help says where it has none."""

import importlib

import numpy as np
import pytest

from kernel_samples import functions_by_module
from teoslib import iapws95
from teoslib._runtime.faults import States

MODULES = functions_by_module()
COUNT = 3000
# Where to look for an argument that has no range of its own, by its unit.
SPANS = {
    "J/kg": [(-7e5, -3e5), (-5e4, 3e5), (0, 5e6)],
    "J/(kg K)": [(-300, 1200), (-2000, 12000)],
    "kg/m3": [(990, 1100), (900, 945), (0, 50)],
    "m3/kg": [(1 / 945, 1 / 900)],
    "Pa": [(0, 1e5), (0, 1e8)],
    "K": [(250, 360)],
    "degC": [(-2, 40)],
    "degree": [(-180, 360)],
    "m": [(-8000, 0), (0, 8000)],
    "mS/cm": [(0, 80)],
}
OTHER_SPANS = [(0, 2), (-10, 40), (250, 360)]


def column(argument, random):
    """Values from all over the range, its ends and their neighbourhoods; a pressure is often the atmosphere's."""
    if np.isfinite([argument.low, argument.high]).all():
        low, high = argument.low, argument.high
    else:
        spans = np.array(SPANS.get(argument.unit, OTHER_SPANS))
        low, high = np.clip(spans[random.integers(len(spans), size=COUNT)].T, argument.low, argument.high)
    near = 10 ** random.uniform(-7, 0, COUNT)
    shares = [random.random(COUNT), near, 1 - near, np.zeros(COUNT), np.ones(COUNT)]
    share = np.choose(random.choice(5, COUNT, p=[0.56, 0.25, 0.15, 0.02, 0.02]), shares)
    values = np.clip(low + (high - low) * share, low, high)
    is_usual = (argument.unit == "Pa") & (low < 101325) & (high > 101325) & (random.random(COUNT) < 0.2)
    return np.where(is_usual, 101325, values)


def states_of(function):
    random = np.random.default_rng(15)
    leading = function.orders.leading if function.orders else 0
    asked = random.integers(-1, leading, COUNT) if leading else 0  # one first derivative at a time, or none
    orders = [np.where(asked == k, 1, 0) + (function.arguments[k].name == "term") for k in range(leading)]
    named = {a.name: a.choices[0] if a.choices else column(a, random) for a in function.arguments[leading:]}
    if {"t_si", "p_si"} <= named.keys():  # brine boils only just below the vapour pressure of water
        boiling = iapws95.saturation(named["t_si"]).pressure * random.uniform(0.9, 1, COUNT)
        named["p_si"] = np.where((random.random(COUNT) < 0.1) & (boiling > 0), boiling, named["p_si"])
    return [*orders, *named.values()]


def sweep(function):
    """The states, which of them are in range, and which of those have no answer."""
    states = states_of(function)
    required = [not result.optional for result in function.results]
    results = np.array(function(states, None, {}), float).reshape(-1, COUNT)[required]
    inside = ~States(function, [np.zeros(COUNT) if isinstance(s, str) else s * 1.0 for s in states]).outside()
    return states, inside, inside & np.isnan(results).any(axis=0)


def public_functions(name):
    module = importlib.import_module(f"teoslib.{name}")
    return [(f, getattr(module, f.name).__doc__) for f in MODULES[name] if f.name in module.__all__ and not f.is_test]


@pytest.mark.parametrize("name", MODULES)
def test_a_function_has_an_answer_where_its_help_says(name):
    faults = []
    for function, manual in public_functions(name):
        states, inside, unanswered = sweep(function)
        if not (inside & ~unanswered).any():
            faults.append(f"{function.name} has no answer in its range")
        if unanswered.any() and "NaN" not in manual:
            faults.append(f"{function.name}{[np.broadcast_to(s, COUNT)[unanswered][0].item() for s in states]} is NaN")
    assert faults == []
