"""Profiles at other pressures."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._runtime import Argument, Result
from .._runtime.signature import Array
from . import curves, walks
from .casts import Casts, in_blocks, packed, require_increasing, usable
from .containers import unit_of
from .dispatch import Dim, apply
from .operation import Layout, Operation, Water, along, as_profiles, broadcasting

_CT = Result("CT", "degC", "Conservative Temperature", "sea_water_conservative_temperature")
_SA = Result("SA", "g/kg", "Absolute Salinity", "sea_water_absolute_salinity")
_LARGEST = 1e300  # in place of infinity, at which even a constant cubic is NaN


def pchip_interp(water: Water, x: Any, y: Any, xi: Any, axis: int, dim: Dim) -> Any:
    """Return y at xi, by monotone cubics."""
    return apply(_pchip_operation(water, unit_of(x), unit_of(y)), (x, y, xi), axis, dim)


@functools.lru_cache(256)
def _pchip_operation(water: Water, x_unit: str, y_unit: str) -> Operation:
    arguments = Argument("x", x_unit), Argument("y", ""), Argument("xi", x_unit)
    results = (Result("yi", y_unit, "interpolated values"),)
    return Operation(water, "pchip_interp", arguments, results, _pchip, _with_common_targets, "targets", 1, walks.pchip)


def _with_common_targets(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    if arrays[2].ndim > 1:
        raise ValueError(f"{operation.title}: xi must be a number or 1-D, not of shape {arrays[2].shape}")
    (x, y), axis, _ = broadcasting(operation, arrays[:2], axis)
    return Layout([x, y, along(arrays[2], axis, x.ndim)], axis)


def _pchip(operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    water = operation.water

    def work(x: Array, y: Array, xi: Array, yi: Array) -> None:
        good = usable(x, y)
        casts, (x, y) = Casts(good.sum(axis=1)), packed(good, x, y)
        if casts.counts.min() < 2 or not casts.increases(x):
            raise RuntimeError(f"{operation.title}: each profile needs two points without NaN, and x must increase")
        owners, targets = np.arange(len(xi)).repeat(xi.shape[1]), np.minimum(xi.ravel(), _LARGEST)
        levels = casts.locate(x, owners, np.nan_to_num(targets))
        yi[...] = curves.value(water, x, curves.pchip(water, casts, x, y), levels, targets).reshape(yi.shape)

    return in_blocks(operation, axis, arrays, work, walk=walks.pchip)


def sa_ct_interp(water: Water, SA: Any, CT: Any, p: Any, p_i: Any, axis: int, dim: Dim) -> Any:
    """Return SA and CT at the pressures p_i, by cubics that keep the shape of their diagram."""
    arguments = (*water.state, water.pressure("p_i"))
    return apply(_rotation(water, "sa_ct_interp", arguments, (_SA, _CT), None), (SA, CT, p, p_i), axis, dim)


def tracer_ct_interp(water: Water, tracer: Any, CT: Any, p: Any, p_i: Any, factor: float, axis: int, dim: Dim) -> Any:
    """Return a tracer and CT at the pressures p_i. One unit of the tracer weighs as much as `factor` kelvins."""
    arguments = Argument("tracer", ""), water.CT, water.p, water.pressure("p_i")
    results = Result("tracer", unit_of(tracer), "interpolated tracer"), _CT
    operation = _rotation(water, "tracer_ct_interp", arguments, results, float(factor))
    return apply(operation, (tracer, CT, p, p_i), axis, dim)


def _rotation(
    water: Water, name: str, arguments: tuple[Argument, ...], results: tuple[Result, ...], factor: float | None
) -> Operation:
    """Without a `factor` the tracer is SA."""
    compute, on_cast = functools.partial(_rotated, factor), functools.partial(walks.rotated, factor)
    return Operation(water, name, arguments, results, compute, _with_targets, "targets", 1, on_cast)


def _with_targets(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    if arrays[3].ndim not in (1, arrays[0].ndim):
        raise operation.misfit("p_i must be 1-D or have the dimensions of the profiles", arrays)
    return as_profiles(operation, arrays, axis)


def _rotated(factor: float | None, operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    water = operation.water
    interpolate = curves.rotated_seawater if factor is None else functools.partial(curves.rotated_tracer, factor=factor)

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

    return in_blocks(operation, axis, arrays, work, walk=functools.partial(walks.rotated, factor))
