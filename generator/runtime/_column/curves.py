"""Piecewise cubics through the levels of casts.

A curve is four arrays of coefficients, lowest power first, with the levels along their last axis. A level's cubic holds
down to the next level, and that of a cast's last level is a constant. Several profiles may share a curve as its rows.
"""

import functools
from collections.abc import Sequence

import numpy as np

from .._runtime.signature import Array
from .casts import Casts, places
from .operation import Water

Curve = Sequence[Array]
FEWEST_ROTATED = 4  # levels that the rotated method asks of a cast, as in gsw
_INWARDS = np.arange(3)[:, None]  # the slope at an end comes from the three levels nearest to it


def linear(water: Water, casts: Casts, x: Array, y: Array) -> Curve:
    """Return the straight lines between the levels, as a curve."""
    slopes, zeros = np.empty_like(y), np.zeros_like(y)
    slopes[..., :-1] = (y[..., 1:] - y[..., :-1]) / (x[1:] - x[:-1])
    slopes[..., casts.last] = 0
    return y, slopes, zeros, zeros


def pchip(water: Water, casts: Casts, x: Array, y: Array) -> Curve:
    """The monotone cubics of Fritsch and Butland. Each cast needs two levels."""
    return _hermite(water, casts, x, y, _slopes(water, casts, x, y))


def _slopes(water: Water, casts: Casts, x: Array, y: Array) -> Array:
    slopes = np.empty_like(y)
    water.fill("slope", (x[:-2], x[1:-1], x[2:], y[..., :-2], y[..., 1:-1], y[..., 2:]), slopes[..., 1:-1])
    ends = np.concatenate([casts.first + _INWARDS, casts.last - _INWARDS], axis=1)
    near_x, near_y = x.take(ends, mode="clip"), y.take(ends, axis=-1, mode="clip").swapaxes(0, -2)
    at_ends = water("end_slope", *near_x, *near_y)
    if casts.counts.min() <= 2:
        at_ends = np.where(np.tile(casts.counts == 2, 2), (near_y[1] - near_y[0]) / (near_x[1] - near_x[0]), at_ends)
    slopes[..., ends[0]] = at_ends
    return slopes


def _hermite(water: Water, casts: Casts, x: Array, y: Array, slopes: Array) -> Curve:
    curve = y, slopes, np.empty_like(y), np.empty_like(y)
    ends = x[:-1], x[1:], y[..., :-1], y[..., 1:], slopes[..., :-1], slopes[..., 1:]
    water.fill("hermite", ends, curve[2][..., :-1], curve[3][..., :-1])
    for coefficients in curve[1:]:
        coefficients[..., casts.last] = 0
    return curve


def value(water: Water, x: Array, curve: Curve, levels: Array, targets: Array) -> Array:
    """Return the curve at targets that lie below these levels."""
    return np.asarray(water("cubic", *(values.take(levels, axis=-1) for values in (x, *curve)), targets))


class Rotated:
    """MRST-PCHIP: Barker and McDougall (2020), J. Atmos. Oceanic Technol. 37, 605-619.

    It is the mean of monotone cubics in the level's number, each in rotated axes of the tracer-temperature diagram.
    They all pass through the data, so their mean is the one cubic that has their mean slopes.
    """

    def __init__(self, water: Water, casts: Casts, profiles: Sequence[Array], factor: float) -> None:
        self._water, self._casts, (tracer, CT, p) = water, casts, profiles
        self._p, self._numbers = p, places(casts.counts).astype(float)
        self._numbering = pchip(water, casts, self._p, self._numbers)
        sin, cos = (values[:, None] for values in rotations(water.constants["rotations"]))
        scaled = factor * tracer
        warm = _slopes(water, casts, self._numbers, scaled * sin + CT * cos)
        salty = _slopes(water, casts, self._numbers, scaled * cos - CT * sin)
        slopes = (salty * cos + warm * sin).mean(axis=0) / factor, (warm * cos - salty * sin).mean(axis=0)
        self._curve = _hermite(water, casts, self._numbers, np.array([tracer, CT]), np.array(slopes))

    def locate(self, owners: Array, p: Array) -> tuple[Array, Array]:
        """Return the level above each pressure, and its fractional number."""
        levels = self._casts.locate(self._p, owners, p)
        return levels, value(self._water, self._p, self._numbering, levels, p)

    def at(self, levels: Array, numbers: Array) -> list[Array]:
        """Return the tracer and CT at the places that `locate` gave."""
        return list(value(self._water, self._numbers, self._curve, levels, numbers))


@functools.cache
def rotations(count: float) -> tuple[Array, Array]:
    """Return the sines and cosines of this many angles, spread evenly over a right angle."""
    angles = np.arange(count) * (np.pi / 2 / count)
    return np.sin(angles), np.cos(angles)


def rounded(water: Water, p: Array) -> Array:
    """Return pressures at the resolution to which the rotated method tells them apart. Ties go away from 0."""
    scale = 10.0 ** water.constants["pressure_decimals"]
    nearest: Array = np.copysign(np.floor(abs(p) * scale + 0.5), p) / scale
    return nearest


def rotated_tracer(
    water: Water, casts: Casts, profiles: list[Array], owners: Array, targets: Array, factor: float
) -> list[Array]:
    """Return a tracer and CT at the targets, from the profiles of these and of pressure."""
    curves = Rotated(water, casts, [*profiles[:2], rounded(water, profiles[2])], factor)
    return curves.at(*curves.locate(owners, rounded(water, targets)))


def ramped(water: Water, casts: Casts, profiles: list[Array], owners: Array, targets: Array, factor: float) -> Array:
    """Return a tracer at the targets, from the profiles of it and of pressure (MR-PCHIP).

    It is rotated against a ramp, which rises on each level by `factor` times the tracer's largest step.
    """
    tracer, p = profiles
    steps = np.append(abs(np.diff(tracer)), 0)
    steps[casts.last] = 0
    ramp = (places(casts.counts) + 1) * casts.spread(factor * np.maximum.reduceat(steps, casts.first))
    curves = Rotated(water, casts, [ramp, tracer, p], 1)
    return curves.at(*curves.locate(owners, targets))[1]


def rotated_seawater(water: Water, casts: Casts, profiles: list[Array], owners: Array, targets: Array) -> list[Array]:
    """As `rotated_tracer` for SA, but a gap in which the cubics would freeze the water is bridged by straight lines."""
    (SA, CT, p), targets, margin = profiles, rounded(water, targets), water.constants["supercooling"]
    p = rounded(water, p)
    freezing = water("freezing", SA, p)
    CT = np.where(freezing - margin > CT, freezing, CT)
    curves = Rotated(water, casts, [SA, CT, p], water.constants["salinity_factor"])
    levels, numbers = curves.locate(owners, targets)
    results = curves.at(levels, numbers)
    freezing = water("freezing", results[0], targets)
    if (results[1] < freezing - margin).any():
        x = places(casts.counts).astype(float)
        straight = [value(water, x, linear(water, casts, x, y), levels, numbers) for y in (SA, CT)]
        floor = np.where(straight[1] < freezing - margin, straight[1], freezing)
        frozen = np.zeros(len(p), bool)
        frozen[levels[results[1] < floor - margin]] = True
        results = [np.where(frozen[levels], *pair) for pair in zip(straight, results, strict=True)]
    return results
