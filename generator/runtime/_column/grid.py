"""The pressure grid on which dynamic height is integrated."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._runtime.signature import Array
from .casts import Casts, places


class Levels(NamedTuple):
    """Casts that reach from their reference pressure or above to it or below. `given` lists the caller's levels."""

    casts: Casts
    SA: Array
    CT: Array
    p: Array
    p_ref: Array
    given: Array | slice


def _steps_to(top: Array, spacing: float, limit: Array) -> Array:
    """Return the fewest whole steps from `top` that reach `limit`. The quotient alone can be one off, by rounding."""
    steps = np.ceil((limit - top) / spacing)
    steps -= top + (steps - 1) * spacing >= limit
    return np.asarray(steps + (top + steps * spacing < limit))


def extended_upwards(casts: Casts, SA: Array, CT: Array, p: Array, p_ref: Array, spacing: float) -> Levels:
    """Above a cast that starts below p_ref, add levels from p_ref on that hold its top water."""
    top = p[casts.first]
    if not (top > p_ref).any():
        return Levels(casts, SA, CT, p, p_ref, slice(None))
    added = np.maximum(_steps_to(p_ref, spacing, top), 0).astype(np.intp)
    copies = np.ones(len(p), np.intp)
    copies[casts.first] += added
    given, casts = copies.cumsum() - 1, Casts(casts.counts + added)
    above, p = places(added), p.repeat(copies)
    p[casts.first.repeat(added) + above] = p_ref.repeat(added) + above * spacing
    return Levels(casts, SA.repeat(copies), CT.repeat(copies), p, p_ref, given)


class Knots:
    """The levels, and the reference pressures that fall between them.

    `above` is the level at or above each knot, and `of_levels` and `of_reference` are the numbers of their knots.
    `added` lists the knots that are no levels. A reference pressure within `tolerance` of the top counts as the top.
    """

    def __init__(self, casts: Casts, p: Array, p_ref: Array, tolerance: Array | float = 0) -> None:
        top = p[casts.first]
        p_ref = np.where(p_ref <= top + tolerance, top, p_ref)
        at_reference = casts.first + casts.total((p <= casts.spread(p_ref)).astype(np.intp)) - 1
        between = p[at_reference] < p_ref
        self.of_reference = at_reference + between.cumsum()
        self.added = self.of_reference[between]
        self.casts, self.p = casts, p
        self.above = self.of_levels = np.arange(len(p))
        if len(self.added):
            copies = np.ones(len(p), np.intp)
            copies[at_reference] += between
            self.above, self.of_levels = self.above.repeat(copies), copies.cumsum() - copies
            self.casts, self.p = Casts(casts.counts + between), p[self.above]
            self.p[self.of_reference] = p_ref


@dataclass(frozen=True)
class Grid:
    """Below each knot lie `count` more points, from `first` on and `spacing` apart."""

    knots: Knots
    first: Array
    count: Array
    spacing: Array | float

    def points(self) -> tuple[Array, Array, Array]:
        """Return all the pressures, the knot at or above each, and where the knots are among them."""
        sizes = self.count + 1
        knots, starts = np.arange(len(sizes)).repeat(sizes), sizes.cumsum() - sizes
        spacing = self.spacing[knots] if isinstance(self.spacing, np.ndarray) else self.spacing
        p = self.first[knots] + (places(sizes) - 1) * spacing
        p[starts] = self.knots.p
        return p, knots, starts


def uniform_grid(levels: Levels, spacing: float, tolerance: float) -> tuple[Grid, Array]:
    """Return gsw's grid, whole steps from the top of each cast, and which casts need more than their own levels."""
    gaps = np.append(np.diff(levels.p), 0)
    gaps[levels.casts.last] = 0
    has_reference = levels.casts.any(levels.p == levels.casts.spread(levels.p_ref))
    refined = (np.maximum.reduceat(gaps, levels.casts.first) > spacing) | ~has_reference
    knots = Knots(levels.casts, levels.p, levels.p_ref, tolerance * ~has_reference)
    casts, p = knots.casts, knots.p
    if not refined.any():
        return Grid(knots, p, np.zeros(len(p), np.intp), spacing), refined
    bottom = np.concatenate([p[1:], p[-1:]])
    bottom[casts.last] = p[casts.last]
    # A point keeps its distance from the levels, but from a reference pressure only if it lies below it.
    stop = bottom - tolerance
    stop[knots.added - 1] = np.minimum(p[knots.added], stop[knots.added])
    top = casts.spread(p[casts.first])
    lowest = _steps_to(top, spacing, p + tolerance)
    count = np.maximum(_steps_to(top, spacing, stop) - lowest, 0).astype(np.intp) * casts.spread(refined)
    return Grid(knots, top + lowest * spacing, count, spacing), refined


def split_grid(knots: Knots, spacing: float) -> Grid:
    """Return the grid of the Matlab toolboxes, which splits each gap into equal steps."""
    widths = np.append(np.diff(knots.p), 0)
    widths[knots.casts.last] = 0
    steps = np.ceil(widths / spacing).clip(1)
    return Grid(knots, knots.p + widths / steps, steps.astype(np.intp) - 1, widths / steps)
