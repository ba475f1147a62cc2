"""States for every pointwise function of gsw, iapws95 and the ocean tables, and what teoslib gives at them."""

import importlib
from functools import cache
from pathlib import Path

import numpy as np

from teosgen.languages import language_named
from teosgen.products.vendored.request import Request
from teosgen.products.vendored.selection import select
from teosgen.tables import shipped_directory

OCEAN_TABLES = sorted(p.stem for p in shipped_directory().glob("*.yaml") if "kind: ocean_density" in p.read_text())
MODULES = ("gsw", "iapws95", *OCEAN_TABLES)
EPSILON = np.finfo(float).eps
_NUDGES, _CANDIDATES = 16, 40_000


class Sample:
    """One function. `states` has a row for each argument, and ends with a NaN and a zero for each real one."""

    def __init__(self, entry, states):
        self.name, self.title, self.is_boolean = entry.name, entry.title, entry.function.boolean
        self.is_real = np.array([not argument.is_integer for argument in entry.function.arguments], bool)
        self._function = getattr(importlib.import_module(f"teoslib.{entry.module.name}"), entry.function.name)
        special = [
            np.where(np.arange(len(states)) == row, value, states[:, 0])
            for row in np.flatnonzero(self.is_real)
            for value in (np.nan, 0)
        ]
        self.states = np.column_stack([states, *special])

    def in_teoslib(self, states):
        arguments = (row if is_real else row.astype(int) for row, is_real in zip(states, self.is_real, strict=True))
        return np.array(self._function(*arguments), np.float64).reshape(-1, states.shape[1])

    def noise(self, states):
        """The rounding in teoslib's results at each state.

        It shows when the inputs change in their last bits. An inner sum that is too large to notice that shows its
        rounding in second differences, over a step whose square is negligible.
        """
        nudges = np.random.default_rng(0).uniform(-1, 1, (_NUDGES, *states.shape)) * self.is_real[:, None]

        def changes(size):
            return np.array([self.in_teoslib(states * (1 + size * nudge)) for nudge in nudges]) - self.in_teoslib(
                states
            )

        with np.errstate(invalid="ignore"):
            second = [(changes(size) + changes(-size)) / 2 for size in (1e-12, 1e-10)]
            return np.fmax.reduce(np.abs(np.concatenate([changes(4 * EPSILON), *second])), initial=0)

    def faults(self, got):
        """A line for each result at `states` that differs from teoslib's by more than rounding."""
        expected = self.in_teoslib(self.states)
        typical = np.ma.median(np.ma.masked_invalid(np.abs(expected)), axis=1, keepdims=True).filled(0)
        noise = self.noise(self.states)
        # A zero cannot be nudged, so those states have at least the rounding of the first, which they were made from.
        noise = np.where((self.states[self.is_real] == 0).any(0), np.fmax(noise, noise[:, :1]), noise)
        tolerance = 10 * noise + 64 * EPSILON * np.fmax(np.abs(expected), typical)
        with np.errstate(invalid="ignore"):
            agrees = (np.abs(got - expected) <= tolerance) | (got == expected) | np.isnan(got) & np.isnan(expected)
        return [
            f"{self.title}{self.states[:, state].tolist()}: {got[result, state]}, not {expected[result, state]}"
            for result, state in np.argwhere(~agrees)
        ]


@cache
def samples(names=MODULES, count=40):
    """A `Sample` of each function that these names vendor. Half of its states crowd towards the ends of the ranges."""
    request = Request(names, "python", Path(), shipped_directory())
    selection = select(request, language_named(request.language)(request.prefix, request.single))
    selection.lower()  # which leaves out what needs the atlas
    return [_with_answers(entry, selection.double, count) for entry in selection.entries]


def _with_answers(entry, evaluator, count):
    """Some functions have answers only in a corner of their ranges, such as the Baltic, which has to be sought."""

    def drawn(count):
        return np.hstack([evaluator.samples(entry, count // 2, spread) for spread in (False, True)])

    sample = Sample(entry, drawn(count))
    if np.isfinite(sample.in_teoslib(sample.states)).any():
        return sample
    many = drawn(_CANDIDATES)
    answered = many[:, np.isfinite(sample.in_teoslib(many)).any(0)]
    assert answered.size, entry.title
    return Sample(entry, np.hstack([answered[:, :count], drawn(count)]))
