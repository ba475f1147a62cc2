"""Stratification between neighbouring levels."""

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


def _p_mid(water: Water) -> Result:
    return P_MID._replace(unit=water.p.unit)


def Nsquared(water: Water, SA: Any, CT: Any, p: Any, lat: Any, axis: int, dim: Dim) -> Any:
    """Return the squared buoyancy frequency between levels, and their mean pressure."""
    values = (SA, CT, p) if lat is None else (SA, CT, p, lat)
    arguments = (*water.state, water.lat)[: len(values)]
    operation = Operation(water, "Nsquared", arguments, (_N2, _p_mid(water)), _Nsquared, broadcasting, "gaps")
    return apply(operation, values, axis, dim)


def _Nsquared(operation: Operation, axis: int, SA: Array, CT: Array, p: Array, lat: Array | None = None) -> Any:
    water = operation.water
    if lat is None:
        return _between("N2", operation, axis, SA, CT, p, *[water.constants["g_mean"]] * 2)
    if (wrong := np.abs(lat) > water.lat.high).any():
        raise ValueError(f"{operation.title}: lat must be from -90 to 90, not {lat[wrong][0]:g}")
    *levels, g_1, g_2 = neighbours(axis, SA, CT, p, water("grav", lat, p))
    return _with_p_mid(water("N2", *levels, g_1, g_2), *levels[4:])


def Turner_Rsubrho(water: Water, SA: Any, CT: Any, p: Any, axis: int, dim: Dim) -> Any:
    """Return the Turner angle and the density ratio between levels, and their mean pressure."""
    compute, results = functools.partial(_between, "Turner"), (*_TURNER, _p_mid(water))
    operation = Operation(water, "Turner_Rsubrho", water.state, results, compute, broadcasting, "gaps")
    return apply(operation, (SA, CT, p), axis, dim)


def referred_ratio(kernel: str, ratio: Result, water: Water, values: Sequence[Any], axis: int, dim: Dim) -> Any:
    """Return a kernel of neighbouring levels, and their mean pressure, for values of SA, CT, p and p_ref."""
    arguments, compute = (*water.state, water.pressure("p_ref")), functools.partial(_between, kernel)
    operation = Operation(water, ratio.name, arguments, (ratio, _p_mid(water)), compute, broadcasting, "gaps", 1)
    return apply(operation, values, axis, dim)


IPV_vs_fNsquared_ratio = functools.partial(referred_ratio, "IPV", _IPV)


def _between(kernel: str, operation: Operation, axis: int, *arrays: Array) -> Any:
    levels = neighbours(axis, *arrays[:3])
    return _with_p_mid(operation.water(kernel, *levels, *arrays[3:]), *levels[4:])


def _with_p_mid(values: Any, upper: Array, lower: Array) -> list[Array]:
    """The mean pressure is no result of the kernel, because a NaN in the water must leave it alone."""
    results = list(values) if isinstance(values, tuple) else [values]
    p_mid = np.add(upper, lower, dtype=float)
    p_mid /= 2
    return [*results, p_mid if p_mid.shape == results[0].shape else np.broadcast_to(p_mid, results[0].shape).copy()]
