"""Seeded inputs for any compiled function, made from what the function says of its arguments."""

import importlib
import math
import pkgutil

import numpy as np

import teoslib
from teoslib._runtime import Pointwise

SPECIAL = [np.nan, np.inf, -np.inf, 0.0, -0.0, -1.0, 5e-324, 1e-300, 1e300]


def functions_by_module():
    """Return the objects behind all public functions, by the name of the C file that has their loops."""
    found = {}
    for item in pkgutil.walk_packages(teoslib.__path__, "teoslib."):
        if not item.name.startswith("teoslib._"):
            for value in vars(importlib.import_module(item.name)).values():
                if isinstance(value, Pointwise):
                    found.setdefault(value.kernels.name, {})[value.name] = value
    return {module: list(functions.values()) for module, functions in found.items()}


def sample_inputs(function, count):
    """Return one row for each argument: values across its range, and a few that are far outside it."""
    random = np.random.default_rng(2010)
    orders = function.orders
    rows = []
    if orders:
        drawn = [random.integers(min(orders.highest(k), 3) + 1, size=count) for k in range(orders.leading)]
        rows += list(np.where(sum(drawn) <= (orders.highest_total or math.inf), drawn, 0))
    for argument in function.arguments[len(rows) :]:
        if argument.choices:
            rows.append(random.integers(len(argument.choices), size=count))
            continue
        low = argument.low if math.isfinite(argument.low) else min(0, argument.high - 1)
        high = argument.high if math.isfinite(argument.high) else low + 1000
        # Every other value crowds towards the low end, where vapours and fresh water are.
        share = random.random(count) ** np.resize([1, 8], count)
        rows.append(np.where(random.random(count) < 0.05, random.choice(SPECIAL, count), low + (high - low) * share))
    return np.array(rows, float)


def raw_results(function, inputs):
    """Return one row for each result, straight from the loop."""
    outputs = np.empty((len(function.results), len(inputs[0])))
    function.run(function.name, list(inputs), list(outputs), True)
    return outputs
