"""Stratification between neighbouring levels. Each function is one kernel of two levels."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._runtime import Result
from .._runtime.signature import Array
from .dispatch import Dim, apply
from .operation import Operation, Water, broadcasting, neighbours

P_MID = Result("p_mid", "dbar", "sea pressure midway between levels", "sea_water_pressure_due_to_sea_water")
_N2 = Result("N2", "1/s2", "buoyancy frequency squared", "square_of_brunt_vaisala_frequency_in_sea_water")
_TURNER = Result("Tu", "degree", "Turner angle"), Result("Rsubrho", "1", "density ratio, alpha dCT over beta dSA")
_IPV = Result("IPV_vs_fNsquared_ratio", "1", "isopycnal potential vorticity over f times buoyancy frequency squared")


def Nsquared(water: Water, SA: Any, CT: Any, p: Any, lat: Any, axis: int, dim: Dim) -> Any:
    """Return the squared buoyancy frequency between levels, and their mean pressure."""
    if lat is None:
        return apply(_operation(water, "Nsquared", "N2_at_mean_gravity", (_N2,)), (SA, CT, p), axis, dim)
    return apply(_operation(water, "Nsquared", "N2", (_N2,), "lat"), (SA, CT, p, lat), axis, dim)


def Turner_Rsubrho(water: Water, SA: Any, CT: Any, p: Any, axis: int, dim: Dim) -> Any:
    """Return the Turner angle and the density ratio between levels, and their mean pressure."""
    return apply(_operation(water, "Turner_Rsubrho", "Turner", _TURNER), (SA, CT, p), axis, dim)


def referred_ratio(kernel: str, ratio: Result, water: Water, values: Sequence[Any], axis: int, dim: Dim) -> Any:
    """Return a kernel of neighbouring levels, and their mean pressure, for values of SA, CT, p and p_ref."""
    return apply(_operation(water, ratio.name, kernel, (ratio,), "p_ref"), values, axis, dim)


IPV_vs_fNsquared_ratio = functools.partial(referred_ratio, "IPV", _IPV)


@functools.lru_cache(256)
def _operation(water: Water, name: str, kernel: str, results: tuple[Result, ...], fourth: str = "") -> Operation:
    """The argument after the state, if there is one, is "lat" on the levels or "p_ref" in the gaps."""
    arguments = water.state + {"": (), "lat": (water.lat,), "p_ref": (water.pressure("p_ref"),)}[fourth]
    results = (*results, P_MID._replace(unit=water.p.unit))
    compute, on_cast = functools.partial(_between, kernel), functools.partial(_on_cast, kernel)
    return Operation(water, name, arguments, results, compute, broadcasting, "gaps", int(fourth == "p_ref"), on_cast)


def _between(kernel: str, operation: Operation, axis: int, *arrays: Array) -> Any:
    count = operation.on_levels
    _check_latitude(operation, *arrays[3:count])
    return operation.water(kernel, *neighbours(axis, *arrays[:count]), *arrays[count:])


def _on_cast(kernel: str, operation: Operation, SA: Array, CT: Array, p: Array, fourth: Array | None = None) -> Any:
    if not SA.shape == CT.shape == p.shape:
        return None
    if fourth is None:
        rest: tuple[Any, ...] = ()
    elif operation.extra and not fourth.ndim:
        rest = (float(fourth),)
    elif not operation.extra and fourth.shape in ((), (1,), p.shape):
        _check_latitude(operation, fourth)
        rest = (fourth[:-1], fourth[1:]) if fourth.size != 1 else (float(fourth.item()),) * 2
    else:
        return None
    return operation.water(kernel, SA[:-1], SA[1:], CT[:-1], CT[1:], p[:-1], p[1:], *rest)


def _check_latitude(operation: Operation, lat: Array | None = None) -> None:
    if lat is not None and np.count_nonzero(wrong := abs(lat) > operation.water.lat.high):
        raise ValueError(f"{operation.title}: lat must be from -90 to 90, not {lat[wrong][0]:g}")
