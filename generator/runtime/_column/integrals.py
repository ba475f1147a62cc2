"""Integrals from the sea surface down, of water that rotated cubics give between the levels."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np

from .._runtime import Result
from .._runtime.signature import Array
from .casts import Casts, by_pressure, in_blocks, packed, require_increasing, usable
from .dispatch import Dim, apply
from .dynamic_height import Integration, seawater_at, trapezoids
from .grid import Knots, split_grid
from .operation import Operation, Water, as_casts
from .stability import check_latitude

_PISH = Result("geo_strf_PISH", "kg/s2", "pressure-integrated steric height")
_TRAVEL_TIME = Result("travel_time", "s", "time that sound takes from the sea surface to the level and back")


def geo_strf_PISH(water: Water, values: tuple[Any, ...], axis: int, max_dp: Any, dim: Dim) -> Any:
    """Return the streamfunction of the flow above p_ref, for values of SA, CT, p and p_ref."""
    compute = functools.partial(_PISH_of_casts, Integration(water, _PISH.name, max_dp, "mrst"))
    arguments = (*water.state, water.pressure("p_ref"))
    return apply(Operation(water, _PISH.name, arguments, (_PISH,), compute, as_casts, "casts", 1), values, axis, dim)


def _PISH_of_casts(integration: Integration, operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    water = operation.water

    def moment(SA: Array, CT: Array, p: Array) -> Array:
        return np.asarray(p * water("specvol_anom_standard", SA, CT, p))

    def work(SA: Array, CT: Array, p: Array, p_ref: Array, result: Array) -> None:
        good = usable(SA, CT, p)
        good &= (good & (p >= p_ref)).any(axis=1, keepdims=True) & np.isfinite(p_ref)
        knots = np.hstack([np.where(good & (p < p_ref), p, np.nan), p_ref])
        integrals = _from_surface(operation, moment, [SA, CT, p], good, knots, integration.max_dp)
        result[...] = water.constants["pascals"] ** 2 / water.constants["g_mean"] * integrals[:, -1:]

    return in_blocks(operation, axis, arrays, work, integration.cost(operation, arrays[2], np.append(arrays[3], 0)))


def travel_time(water: Water, values: tuple[Any, ...], axis: int, max_dp: Any, dim: Dim) -> Any:
    """Return the time of an echo between the surface and each level, for values of SA, CT, p and lat."""
    name = _TRAVEL_TIME.name
    compute = functools.partial(_travel_times, Integration(water, name, max_dp, "mrst"))
    operation = Operation(water, name, (*water.state, water.lat), (_TRAVEL_TIME,), compute, as_casts)
    return apply(operation, values, axis, dim)


def _travel_times(integration: Integration, operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    echo_time = functools.partial(operation.water, "echo_time")

    def work(SA: Array, CT: Array, p: Array, lat: Array, result: Array) -> None:
        good = usable(SA, CT, p, lat)
        knots = np.where(good, p, np.nan)
        result[...] = _from_surface(operation, echo_time, [SA, CT, p, lat], good, knots, integration.max_dp)

    check_latitude(operation, arrays[3])
    return in_blocks(operation, axis, arrays, work, integration.cost(operation, arrays[2], np.zeros(1)))


def _from_surface(
    operation: Operation, integrand: Callable[..., Array], profiles: list[Array], good: Array, to: Array, spacing: float
) -> Array:
    """Return the integrals from 0 to the pressures `to`, by the trapezoidal rule in equal steps from each to the next.

    The profiles, and the arguments of the integrand, are SA, CT, p, and any that hold from their level to the next.
    """
    require_increasing(operation, "p", profiles[2])
    results, counts = np.full(to.shape, np.nan), good.sum(axis=1)
    if not (active := counts > 1).any():
        return results
    casts, profiles = Casts(counts[active]), packed(good & active[:, None], *profiles)
    if not casts.increases(profiles[2]):
        raise RuntimeError(f"{operation.title}: p must increase along the axis, across gaps too")

    order, ends, _ = by_pressure(np.isfinite(to[active]), to[active])
    known = ~np.isnan(ends)
    ends_of = Casts(known.sum(axis=1) + 1)
    # The surface goes first, unless a level lies above it.
    with_surface = np.sort(np.hstack([np.zeros((len(ends), 1)), ends]), axis=1)
    knots = Knots(ends_of, with_surface[~np.isnan(with_surface)], np.zeros(len(ends)))
    p, above, starts = split_grid(knots, spacing).points()
    owners = ends_of.owners()
    state = seawater_at(operation.water, casts, profiles[:3], owners[above], p)
    steady = [values[casts.locate(profiles[2], owners, knots.p)][above] for values in profiles[3:]]
    sums = ends_of.accumulated(trapezoids(p, integrand(*state, p, *steady), starts))
    ends[known] = np.delete(sums - ends_of.spread(sums[knots.of_reference]), knots.of_reference)
    results[active] = np.take_along_axis(ends, order.argsort(axis=1), axis=1)
    return results
