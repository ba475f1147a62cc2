"""Profiles at other pressures."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._runtime import Argument, Result
from .._runtime.signature import Array
from . import curves
from .casts import Casts, in_blocks, packed, require_increasing, usable
from .containers import unit_of
from .dispatch import Dim, apply
from .operation import Layout, Operation, Water, along, as_profiles, broadcasting

_CT = Result("CT", "degC", "Conservative Temperature", "sea_water_conservative_temperature")
_SA = Result("SA", "g/kg", "Absolute Salinity", "sea_water_absolute_salinity")
_LARGEST = 1e300  # in place of infinity, at which even a constant cubic is NaN


def pchip_interp(water: Water, x: Any, y: Any, xi: Any, axis: int, dim: Dim) -> Any:
    """Return y at xi, by monotone cubics."""
    arguments = Argument("x", unit_of(x)), Argument("y", ""), Argument("xi", unit_of(x))
    result = Result("yi", unit_of(y), "interpolated values")
    operation = Operation(water, "pchip_interp", arguments, (result,), _pchip, _with_common_targets, "targets", 1)
    return apply(operation, (x, y, xi), axis, dim)


def _with_common_targets(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    if arrays[2].ndim > 1:
        raise ValueError(f"{operation.title}: xi must be a number or 1-D, not of shape {arrays[2].shape}")
    (x, y), axis, _ = broadcasting(operation, arrays[:2], axis)
    return Layout([x, y, along(arrays[2], axis, x.ndim)], axis)


def _pchip(operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    water = operation.water
    x, y, xi = arrays[0], arrays[1], np.minimum(arrays[2], _LARGEST, dtype=float)
    common = xi.size == xi.shape[axis] and bool((xi.ravel()[1:] >= xi.ravel()[:-1]).all())

    def work(x: Array, y: Array, targets: Array, yi: Array) -> None:
        good = usable(x, y)
        casts, (x, y) = Casts(good.sum(axis=1)), packed(good, x, y)
        if casts.counts.min() < 2 or not casts.increases(x):
            raise RuntimeError(f"{operation.title}: each profile needs two points without NaN, and x must increase")
        curve = curves.pchip(water, casts, x, y)
        if common:
            # Sorted targets that all casts share need no search of their own: each level takes a run of them.
            starts = targets[0].searchsorted(x)
            starts[casts.first] = 0
            runs = np.concatenate([starts[1:], starts[:1]]) - starts
            runs[casts.last] += targets.shape[1]
            levels = np.arange(len(x)).repeat(runs)
        else:
            levels = casts.locate(x, np.arange(len(targets)).repeat(targets.shape[1]), np.nan_to_num(targets.ravel()))
        water.fill("cubic", [*(values[levels] for values in (x, *curve)), targets.ravel()], yi.ravel())

    return in_blocks(operation, axis, (x, y, xi), work)


def sa_ct_interp(water: Water, SA: Any, CT: Any, p: Any, p_i: Any, axis: int, dim: Dim) -> Any:
    """Return SA and CT at the pressures p_i, by cubics that keep the shape of their diagram."""
    arguments = (*water.state, water.pressure("p_i"))
    compute = functools.partial(_rotated, curves.rotated_seawater)
    operation = Operation(water, "sa_ct_interp", arguments, (_SA, _CT), compute, _with_targets, "targets", 1)
    return apply(operation, (SA, CT, p, p_i), axis, dim)


def tracer_ct_interp(water: Water, tracer: Any, CT: Any, p: Any, p_i: Any, factor: float, axis: int, dim: Dim) -> Any:
    """Return a tracer and CT at the pressures p_i. One unit of the tracer weighs as much as `factor` kelvins."""
    arguments = Argument("tracer", ""), water.CT, water.p, water.pressure("p_i")
    results = Result("tracer", unit_of(tracer), "interpolated tracer"), _CT
    compute = functools.partial(_rotated, functools.partial(curves.rotated_tracer, factor=float(factor)))
    operation = Operation(water, "tracer_ct_interp", arguments, results, compute, _with_targets, "targets", 1)
    return apply(operation, (tracer, CT, p, p_i), axis, dim)


def _with_targets(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    if arrays[3].ndim not in (1, arrays[0].ndim):
        raise operation.misfit("p_i must be 1-D or have the dimensions of the profiles", arrays)
    return as_profiles(operation, arrays, axis)


def _rotated(interpolate: Any, operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    water = operation.water

    def work(tracer: Array, CT: Array, p: Array, p_i: Array, *results: Array) -> None:
        require_increasing(operation, "p", p)
        require_increasing(operation, "p_i", p_i)
        good = usable(tracer, CT, p)
        counts = good.sum(axis=1)
        if (counts == curves.FEWEST_ROTATED - 1).any():
            raise RuntimeError(f"{operation.title}: a cast has three usable levels, and the method needs four")
        if not (active := counts >= curves.FEWEST_ROTATED).any():
            return
        good &= active[:, None]
        casts, profiles = Casts(counts[active]), packed(good, tracer, CT, p)
        levels, p_i = curves.rounded(water, profiles[2]), curves.rounded(water, p_i)
        if not casts.increases(levels):
            raise ValueError(f"{operation.title}: p must increase across gaps too, and after rounding to 0.001 dbar")
        deepest = np.full(len(p), np.nan)
        deepest[active] = levels[casts.last]
        wanted = p_i <= deepest[:, None]
        wanted[:, 1:] &= p_i[:, 1:] != p_i[:, :-1]
        owners = np.arange(len(casts.counts)).repeat(wanted.sum(axis=1)[active])
        for result, values in zip(results, interpolate(water, casts, profiles, owners, p_i[wanted]), strict=True):
            result[wanted] = values

    return in_blocks(operation, axis, arrays, work)
