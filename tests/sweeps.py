"""Seeded states over whole ranges, edges included, and the assertions that count failures among them."""

import numpy as np

TT, PT, TC, PC = 273.16, 611.654771007894, 647.096, 22.064e6


class Sweep:
    def __init__(self, backend, seed=2010):
        self.size = 100_000 if backend == "c" else 400
        self.random = np.random.default_rng(seed)

    def uniform(self, low, high):
        """One state in fifty lies on each edge."""
        share = self.random.uniform(-1 / 48, 1 + 1 / 48, self.size).clip(0, 1)
        return np.where(share == 1, high, low + share * (high - low))

    def logarithmic(self, low, high):
        return np.exp(self.uniform(np.log(low), np.log(high))).clip(low, high)

    def either(self, first, second):
        return np.where(self.random.random(self.size) < 0.5, first, second)

    def salinity(self, high=0.12):
        return self.either(self.uniform(0, high), self.uniform(0, 1) * self.logarithmic(1e-9, high))


def assert_close(got, expected, rtol=0.0, atol=0.0, **state):
    """No state may fail, by a miss or by NaN. `state` names the inputs, for the report."""
    bad = ~(np.abs(got - expected) <= atol + rtol * np.abs(expected))
    shown = {"got": got, "expected": expected, **state}
    first = {name: np.broadcast_to(values, bad.shape)[bad][:4].tolist() for name, values in shown.items()}
    assert not bad.any(), f"{bad.sum()} of {bad.size} states fail, {np.isnan(got).sum()} as NaN: {first}"


def slope(function, x, step):
    """The derivative by central differences of fourth order."""
    near, far = (function(x + k * step) - function(x - k * step) for k in (1, 2))
    return (8 * near - far) / (12 * step)
