"""Making casts stable: Barker and McDougall (2017), J. Atmos. Oceanic Technol. 34, 1935-1945."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._runtime import Argument, Result
from .._runtime.signature import Array
from .casts import LARGE_BLOCK, Casts, in_blocks, packed, usable
from .dispatch import Dim, apply
from .operation import Layout, Operation, Water, along, as_casts, neighbours

_NAME = "stabilise_SA_const_t"
_SA = Result("SA", "g/kg", "Absolute Salinity of the stable cast", "sea_water_absolute_salinity")
_WIGGLINESS = Result("wiggliness", "g/kg", "roughness of the curve of salinity against temperature")
_ROUNDING = 1e-10  # g/kg. A limit of 0 leaves no room above it, so a cast may stay short of it by this much.


def wiggliness(water: Water, SA: Any, CT: Any, p: Any, axis: int, dim: Dim) -> Any:
    """Return the mean turn of each cast's curve in the SA-CT diagram, weighted by the lengths of its sides."""
    operation = Operation(water, _WIGGLINESS.name, water.state, (_WIGGLINESS,), _wiggliness, as_casts, "casts")
    return apply(operation, (SA, CT, p), axis, dim)


def _wiggliness(operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    def work(SA: Array, CT: Array, p: Array, result: Array) -> None:
        _mean_turn(operation.water, SA, CT, usable(SA, CT, p), result)

    return in_blocks(operation, axis, arrays, work, size=LARGE_BLOCK)


def _wiggliness_if_changed(operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    def work(SA: Array, t: Array, before: Array, result: Array) -> None:
        good = usable(SA)
        _mean_turn(operation.water, SA, t, good & (good & (before != SA)).any(axis=1, keepdims=True), result)

    return in_blocks(operation, axis, arrays, work, size=LARGE_BLOCK)


def _mean_turn(water: Water, SA: Array, CT: Array, good: Array, result: Array) -> None:
    counts = good.sum(axis=1)
    if not (active := counts > 2).any():
        return
    casts, (SA, CT) = Casts(counts[active]), packed(good & active[:, None], SA, CT)
    turns = np.empty(len(SA))
    water.fill("turn", (SA[:-2], SA[1:-1], SA[2:], CT[:-2], CT[1:-1], CT[2:]), turns[1:-1])
    turns[casts.first] = turns[casts.last] = 0
    result[active, 0] = casts.total(turns) / (casts.counts - 2)


def stabilise_SA_const_t(
    water: Water, state: Sequence[Any], unnamed: Sequence[Any], L: Any, lon: Any, lat: Any, axis: int, dim: Dim
) -> Any:
    """Return the nearest stable SA and its wiggliness, for a state of SA, t and p. `unnamed` is L, or lon and lat."""
    named = {name: value for name, value in (("L", L), ("lon", lon), ("lat", lat)) if value is not None}
    names = [*("L",) * (len(unnamed) == 1), *("lon", "lat") * (len(unnamed) == 2), *named]
    if len(unnamed) > 2 or names not in ([], ["L"], ["lon", "lat"]):
        raise TypeError(f"{water.title(_NAME)}: after p, give either the limit L, or both lon and lat, or nothing")
    limit = [*unnamed, *named.values()] or [water.constants["least_N2"]]
    arguments = water.arguments_of("CT_from_t")
    if len(limit) == 2:
        operation = Operation(water, _NAME, (*arguments, water.lon, water.lat), (_SA,), _by_place, as_casts)
    else:
        arguments = (*arguments, Argument("L", "1/s2"))
        operation = Operation(water, _NAME, arguments, (_SA,), _stabilise, _with_limit, extra=1, extra_in_gaps=True)
    stable = apply(operation, (*state, *limit), axis, dim)

    # These have no ranges, since errstate has seen the levels already.
    SA, t = (Argument(argument.name, argument.unit) for argument in arguments[:2])
    wiggles = _WIGGLINESS._replace(optional=True)  # a cast that was stable already has none
    rough = Operation(water, _NAME, (SA, t, SA), (wiggles,), _wiggliness_if_changed, as_casts, "casts")
    return stable, apply(rough, (stable, state[1], state[0]), axis, dim)


def _with_limit(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    profiles, axis, _ = as_casts(operation, arrays[:3], axis)
    if arrays[3].ndim > profiles[0].ndim:
        raise operation.misfit("L has too many dimensions", arrays)
    return Layout([*profiles, along(arrays[3], axis, profiles[0].ndim)], axis)


def _by_place(operation: Operation, axis: int, SA: Array, t: Array, p: Array, lon: Array, lat: Array) -> list[Array]:
    limit = operation.water("Nsquared_lowerlimit", p, lon, lat)
    return _stabilise(operation._replace(arguments=operation.arguments[:4]), axis, SA, t, p, limit)


def _stabilise(operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    if (negative := arrays[3] < 0).any():
        raise ValueError(f"{operation.title}: L must not be negative, but one is {arrays[3][negative][0]:g}")
    return in_blocks(operation, axis, arrays, functools.partial(_on_block, operation.water), size=LARGE_BLOCK)


def _on_block(water: Water, SA: Array, t: Array, p: Array, L: Array, result: Array) -> None:
    good = water("can_stabilise", SA, t, p) == 1
    if not good.any():
        return
    # Each level gets the limit of the gap above it.
    limit = np.zeros(p.shape)
    limit[:, 1:] = L[:, 1:] if L.shape == p.shape else L
    counts = good.sum(axis=1)
    result[good] = _stable_salinity(water, Casts(counts[counts > 0]), *packed(good, SA, t, p, limit))


def _stable_salinity(water: Water, casts: Casts, SA: Array, t: Array, p: Array, limit: Array) -> Array:
    """Repeat a linearised step on the casts that are still unstable. Those that stay so, or turn to brine, are NaN."""
    gravity, steps = water.constants["g_mean"], int(water.constants["stabilising_steps"])

    def in_any_gap(conditions: Array) -> Array:
        conditions = np.append(conditions, False)
        conditions[casts.last] = False
        return casts.any(conditions)

    SA = np.where(casts.spread(in_any_gap((p[1:] <= p[:-1]) | ~np.isfinite(limit[1:]))), np.nan, SA)
    result, levels = SA.copy(), np.arange(len(SA))
    for step in range(steps + 1):
        CT = water("CT_from_t", SA, t, p)
        N2, chosen_p, volume, *_, dp = water("N2_min", *neighbours(0, SA, CT, p), gravity, gravity)
        if not (unstable := in_any_gap(limit[1:] > N2)).any():
            break
        kept, casts = np.flatnonzero(casts.spread(unstable)), Casts(casts.counts[unstable])
        gaps = kept[:-1]
        chosen = gaps + (chosen_p[gaps] != p[gaps])
        beta = water("beta_const_t_exact", SA[chosen], t[chosen], p[chosen])
        margins = water("salinity_margin", N2[gaps], limit[gaps + 1], volume[gaps], dp[gaps], beta)
        levels, SA, t, p, limit = (values[kept] for values in (levels, SA, t, p, limit))
        change = _least_change(casts, margins, -SA)
        if step < steps:
            SA = np.maximum(SA + change, 0)
            fails = water("can_stabilise", SA, t, p) != 1
        else:
            fails = ~(abs(change) < _ROUNDING)
        SA[casts.spread(casts.any(fails))] = np.nan
        result[levels] = SA
    return result


def _least_change(casts: Casts, margins: Array, lowest: Array) -> Array:
    """Return the x >= lowest of least squares that falls from each level to the next by no more than the margin.

    With B the running sum of the margins, x + B is the fit to B that never falls. Neighbouring pools of levels that
    break that order are merged until none do, in all casts at once.
    """
    running = casts.accumulated(margins)
    owners, sizes, totals, floors = casts.owners(), np.ones(len(running), np.intp), running, running + lowest
    while True:
        fits = np.maximum(totals / sizes, floors)
        falls = (fits[1:] < fits[:-1]) & (owners[1:] == owners[:-1])
        if not falls.any():
            return np.asarray(fits.repeat(sizes) - running)
        starts = np.flatnonzero(np.append(True, ~falls))
        sizes, totals = np.add.reduceat(sizes, starts), np.add.reduceat(totals, starts)
        owners, floors = owners[starts], np.maximum.reduceat(floors, starts)
