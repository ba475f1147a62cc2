"""Dynamic height: the specific volume anomaly, integrated over pressure by the trapezoidal rule on a fine grid."""

import functools
import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .._runtime import Result
from .._runtime.signature import Array
from . import curves, walks
from .casts import Casts, in_blocks, packed, require_increasing, usable
from .containers import as_array
from .dispatch import Dim, apply
from .grid import Knots, Levels, extended_upwards, split_grid, uniform_grid
from .operation import Layout, Operation, Water, as_profiles

Convert = Callable[..., Array] | None  # from dynamic height to another streamfunction
_DYNAMIC_HEIGHT = Result("geo_strf_dyn_height", "m2/s2", "dynamic height anomaly")
_STERIC_HEIGHT = Result("geo_strf_steric_height", "m", "steric height anomaly")
_MOST_POINTS = 10**8  # of one cast's grid; more would take gigabytes, and come from a fill value
# How many points of the grid weigh as one value, when casts are gathered into blocks that fit the cache.
_STORED_POINTS_PER_VALUE = 4
_WALKED_METHODS = ("pchip", "linear")  # these have a compiled walk, which stores no grid


class Integration:
    """A way to integrate. Calling it on a block of casts writes the dynamic height at their usable levels."""

    def __init__(self, water: Water, name: str, max_dp: Any, method: str) -> None:
        """Check the options of the function `name`."""
        title = water.title(name)
        known = [word for word in _METHODS if word != "rr68" or "reiniger_ross" in water]
        if method not in known:
            raise ValueError(f"{title}: interp_method must be one of {', '.join(map(repr, known))}, not {method!r}")
        self.method, self.max_dp = method, float(as_array(title, water.pressure("max_dp"), max_dp))
        if not 0 < self.max_dp < math.inf:
            raise ValueError(f"{title}: max_dp must be a positive number, not {self.max_dp:g}")

    def cost(self, operation: Operation, p: Array, p_ref: Array) -> float:
        """Return how many values a cast makes at most, for the size of a block."""
        lowest, highest = _finite_span(p, p_ref)
        if (points := max(highest - lowest, 0) / self.max_dp) > _MOST_POINTS:
            span = f"pressures from {lowest:g} to {highest:g} {operation.water.p.unit}"
            raise ValueError(f"{operation.title}: {span} are too many steps of {self.max_dp:g}; is one a fill value?")
        return 0 if self._is_walked(operation) else points / _STORED_POINTS_PER_VALUE

    def _is_walked(self, operation: Operation) -> bool:
        return self.method in _WALKED_METHODS and walks.are_compiled(operation)

    def walk(self, operation: Operation, SA: Array, CT: Array, p: Array, p_ref: Array) -> tuple[Array, ...] | None:
        """Return dynamic height from the compiled walk, if there is one and it takes these casts."""
        if not self._is_walked(operation):
            return None
        return walks.height(self.max_dp, self.method == "linear", operation, SA, CT, p, p_ref)

    def __call__(self, operation: Operation, SA: Array, CT: Array, p: Array, p_ref: Array, result: Array) -> None:
        if walked := self.walk(operation, SA, CT, p, p_ref[:, 0]):
            result[...] = walked[0]
            return
        require_increasing(operation, "p", p)
        good = usable(SA, CT, p)
        counts = good.sum(axis=1)
        active = (counts > 1) & (good & (p >= p_ref)).any(axis=1) & np.isfinite(p_ref[:, 0])
        if not active.any():
            return
        good &= active[:, None]
        casts, (SA, CT, p) = Casts(counts[active]), packed(good, SA, CT, p)
        if not casts.increases(p):
            raise RuntimeError(f"{operation.title}: p must increase along the axis, across gaps too")
        levels = extended_upwards(casts, SA, CT, p, p_ref[active, 0], self.max_dp)
        knots, steps = _METHODS[self.method](operation, levels, self.max_dp)
        integral = knots.casts.accumulated(steps)
        heights = (knots.casts.spread(integral[knots.of_reference]) - integral)[knots.of_levels[levels.given]]
        result[good] = operation.water.constants["pascals"] * heights


def _finite_span(*arrays: Array) -> tuple[float, float]:
    """Return the least and the greatest of the finite values."""
    lowest, highest = math.inf, -math.inf
    for values in arrays:
        finite = np.isfinite(values)
        where = np.count_nonzero(finite) == values.size or finite  # NumPy is much quicker without a mask
        lowest = min(lowest, float(np.minimum.reduce(values, None, float, initial=math.inf, where=where)))
        highest = max(highest, float(np.maximum.reduce(values, None, float, initial=-math.inf, where=where)))
    return lowest, highest


def streamfunction(
    result: Result, convert: Convert, water: Water, values: Sequence[Any], axis: int, max_dp: Any, method: str, dim: Dim
) -> Any:
    """Return `convert(water, dynamic height, SA, CT, p)`, for values of SA, CT, p and p_ref."""
    integrate = Integration(water, result.name, max_dp, method)
    compute = functools.partial(_streamfunction, integrate, convert)
    on_cast = functools.partial(_on_cast, integrate, convert)
    arguments = (*water.state, water.pressure("p_ref"))
    operation = Operation(water, result.name, arguments, (result,), compute, _arrange, extra=1, on_cast=on_cast)
    return apply(operation, values, axis, dim)


def _arrange(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    if arrays[3].ndim:
        raise TypeError(f"{operation.title}: p_ref must be one number, not an array of shape {arrays[3].shape}")
    return as_profiles(operation, arrays, axis)


def _streamfunction(
    integrate: Integration, convert: Convert, operation: Operation, axis: int, *arrays: Array
) -> list[Array]:
    if arrays[3].shape[axis] != 1:
        raise ValueError(f"{operation.title}: p_ref must be the same all along a cast")
    work = functools.partial(integrate, operation)
    (heights,) = in_blocks(operation, axis, arrays, work, integrate.cost(operation, *arrays[2:]))
    return [heights if convert is None else convert(operation.water, heights, *arrays[:3])]


def _on_cast(integrate: Integration, convert: Convert, operation: Operation, *arrays: Array) -> Sequence[Array] | None:
    if arrays[3].ndim or not arrays[0].shape == arrays[1].shape == arrays[2].shape:
        return None
    integrate.cost(operation, *arrays[2:])  # which refuses a fill value
    walked = integrate.walk(operation, *arrays)
    if walked is None or convert is None:
        return walked
    with np.errstate(all="ignore"):
        return [convert(operation.water, *walked, *arrays[:3])]


def _steric(water: Water, heights: Array, *_: Array) -> Array:
    return np.asarray(heights / water.constants["g_mean"])


geo_strf_dyn_height = functools.partial(streamfunction, _DYNAMIC_HEIGHT, None)
geo_strf_steric_height = functools.partial(streamfunction, _STERIC_HEIGHT, _steric)


# Each method returns the knots, and the integral from each knot to the next.
def _on_cubics(
    make_curve: Callable[..., curves.Curve], operation: Operation, levels: Levels, spacing: float
) -> tuple[Knots, Array]:
    water = operation.water
    grid, _ = uniform_grid(levels, spacing, water.constants["grid_tolerance"] * spacing)
    p, knots, starts = grid.points()
    state = np.array([levels.SA, levels.CT])
    if len(p) > len(levels.p):
        curve = make_curve(water, levels.casts, levels.p, state)
        state = curves.value(water, levels.p, curve, grid.knots.above[knots], p)
    return grid.knots, trapezoids(p, water("specvol_anom_standard", *state, p), starts)


def trapezoids(p: Array, values: Array, starts: Array) -> Array:
    """Return the integral from each knot to the next, given where the knots are among the points."""
    strips = np.append(np.diff(p) * (values[1:] + values[:-1]) / 2, 0)
    return np.add.reduceat(strips, starts)[:-1]


def _rotated(operation: Operation, levels: Levels, spacing: float) -> tuple[Knots, Array]:
    water = operation.water
    grid, refined = uniform_grid(levels, spacing, water.constants["grid_tolerance"] * spacing)
    # The method needs only two levels, so what gsw does not have need not refuse the shallow columns of a model.
    as_in_gsw = not water.follows_matlab or operation.name in (_DYNAMIC_HEIGHT.name, _STERIC_HEIGHT.name)
    if as_in_gsw and (refined & (levels.casts.counts < curves.FEWEST_ROTATED)).any():
        raise RuntimeError(f"{operation.title}: a cast has fewer than the four levels that interp_method='mrst' needs")
    p, knots, starts = grid.points()
    above, owners = grid.knots.above[knots], grid.knots.casts.owners()[knots]
    state = seawater_at(water, levels.casts, [levels.SA, levels.CT, levels.p], owners, p)
    if not refined.all():
        state = list(np.where(refined[owners], state, (levels.SA[above], levels.CT[above])))
    return grid.knots, trapezoids(p, water("specvol_anom_standard", *state, p), starts)


def seawater_at(water: Water, casts: Casts, profiles: list[Array], owners: Array, p: Array) -> list[Array]:
    """Return SA and CT at the points of a grid, by rotated cubics. Levels that rounding would merge count once."""
    distinct = np.append(True, np.diff(curves.rounded(water, profiles[2])) > 0)
    distinct[casts.first] = True
    casts = Casts(casts.total(distinct.astype(np.intp)))
    return curves.rotated_seawater(water, casts, [values[distinct] for values in profiles], owners, p)


def _reiniger_ross(operation: Operation, levels: Levels, spacing: float) -> tuple[Knots, Array]:
    """The 48-term toolbox applies the rule to specific volume, and integrates the standard ocean's exactly."""
    water, casts = operation.water, levels.casts
    grid = split_grid(Knots(casts, levels.p, levels.p_ref), spacing)
    p, knots, starts = grid.points()
    first, last = casts.spread(casts.first), casts.spread(casts.last)
    # At the ends of a cast a neighbour is the level itself, and the kernel then draws a straight line.
    upper = np.minimum(np.arange(len(levels.p)), last - 1)
    near = np.clip(upper + np.arange(-1, 3)[:, None], first, last).take(grid.knots.above[knots], axis=1)
    state = [water("reiniger_ross", *levels.p[near], *y[near], p) for y in (levels.SA, levels.CT)]
    standard = np.diff(water("standard_enthalpy", grid.knots.p)) / water.constants["pascals"]
    return grid.knots, trapezoids(p, water("specvol", *state, p), starts) - standard


_METHODS: dict[str, Callable[[Operation, Levels, float], tuple[Knots, Array]]] = {
    "pchip": functools.partial(_on_cubics, curves.pchip),
    "linear": functools.partial(_on_cubics, curves.linear),
    "mrst": _rotated,
    "rr68": _reiniger_ross,
}
