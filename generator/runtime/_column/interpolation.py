"""Profiles at other pressures."""

import functools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._runtime import Argument, Result
from .._runtime.signature import Array
from . import curves, walks
from .casts import Casts, by_pressure, in_blocks, packed, require_increasing, usable
from .containers import unit_of
from .dispatch import Dim, apply
from .operation import Layout, Operation, Water, along, as_profiles, broadcasting, checked_axis

_CT = Result("CT", "degC", "Conservative Temperature", "sea_water_conservative_temperature")
_SA = Result("SA", "g/kg", "Absolute Salinity", "sea_water_absolute_salinity")
_T = Result("t", "degC", "in-situ temperature", "sea_water_temperature")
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


def tracer_interp(water: Water, tracer: Any, p: Any, p_i: Any, scale_factor: float, axis: int, dim: Dim) -> Any:
    """Return a tracer at the pressures p_i, by rotated cubics that need no second variable."""
    name, arguments = "tracer_interp", (Argument("tracer", ""), water.p, water.pressure("p_i"))
    if not 0 <= (factor := float(scale_factor)) < math.inf:
        raise ValueError(f"{water.title(name)}: scale_factor must be a finite number, 0 or more, not {factor:g}")
    results = (Result("tracer", unit_of(tracer), "interpolated tracer"),)
    compute, on_cast = functools.partial(_ramped, factor), functools.partial(walks.ramped, factor)
    operation = Operation(water, name, arguments, results, compute, _one_with_targets, "targets", 1, on_cast)
    return apply(operation, (tracer, p, p_i), axis, dim)


def t_interp(water: Water, t: Any, p: Any, p_i: Any, axis: int, dim: Dim) -> Any:
    """Return in-situ temperature at the pressures p_i."""
    _, temperature, pressure = water.arguments_of("CT_from_t")
    arguments = temperature, pressure, pressure._replace(name="p_i")
    operation = Operation(water, "t_interp", arguments, (_T,), _in_situ, _one_with_targets, "targets", 1)
    return apply(operation, (t, p, p_i), axis, dim)


def _one_with_targets(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    dimensions = max(arrays[0].ndim, arrays[1].ndim)
    if arrays[2].ndim not in (0, 1, dimensions):
        raise operation.misfit("p_i must be a number, 1-D, or have the dimensions of the profiles", arrays)
    axis = checked_axis(operation, axis, dimensions)
    return Layout([along(array, axis, dimensions) for array in arrays], axis, arrays[2].ndim > 0)


def _in_situ(operation: Operation, axis: int, t: Array, p: Array, p_i: Array) -> list[Array]:
    """What is interpolated is the CT of standard seawater, which lacks the warming by compression."""
    water, SSO = operation.water, operation.water.constants["SSO"]
    (CT,) = _ramped(water.constants["ramp_factor"], operation, axis, water("CT_from_t", SSO, t, p), p, p_i)
    return [water("t_from_CT", SSO, CT, p_i)]


def _ramped(factor: float, operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    def work(tracer: Array, p: Array, p_i: Array, result: Array) -> None:
        order, p, is_first = by_pressure(usable(tracer, p), p)
        counts = is_first.sum(axis=1)
        if not (active := counts > 1).any():
            return
        good = ~np.isnan(p) & active[:, None]
        tracer, p, is_first = packed(good, np.take_along_axis(tracer, order, axis=1), p, is_first)
        equals = Casts(np.diff(np.flatnonzero(is_first), append=len(p)))
        casts, profiles = Casts(counts[active]), [equals.total(tracer) / equals.counts, p[is_first]]
        wanted = np.zeros(p_i.shape, bool)
        wanted[active] = p_i[active] <= profiles[1][casts.last, None]
        owners = np.arange(len(casts.counts)).repeat(wanted.sum(axis=1)[active])
        result[wanted] = curves.ramped(operation.water, casts, profiles, owners, p_i[wanted], factor)

    return in_blocks(operation, axis, arrays, work, walk=functools.partial(walks.ramped, factor))
