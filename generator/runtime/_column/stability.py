"""Stratification between neighbouring levels. Each function is one kernel of two levels."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._runtime import Argument, Result
from .._runtime.signature import Array
from .dispatch import Dim, apply
from .operation import Layout, Operation, Water, along, as_casts, broadcasting, checked_axis, neighbours

P_MID = Result("p_mid", "dbar", "sea pressure midway between levels", "sea_water_pressure_due_to_sea_water")
_N2 = Result("N2", "1/s2", "buoyancy frequency squared", "square_of_brunt_vaisala_frequency_in_sea_water")
_TURNER = Result("Tu", "degree", "Turner angle"), Result("Rsubrho", "1", "density ratio, alpha dCT over beta dSA")
_IPV = Result("IPV_vs_fNsquared_ratio", "1", "isopycnal potential vorticity over f times buoyancy frequency squared")
_LEAST_N2 = (
    _N2._replace(long_name="the lesser buoyancy frequency squared of two levels"),
    P_MID._replace(name="N2_p", long_name="sea pressure of the level with the lesser N2"),
    Result("N2_specvol", "m3/kg", "specific volume on that level"),
    Result("N2_alpha", "1/K", "thermal expansion coefficient on that level"),
    Result("N2_beta", "1/(g/kg)", "saline contraction coefficient on that level"),
    Result("dSA", "g/kg", "Absolute Salinity of the lower level less that of the upper"),
    Result("dCT", "K", "Conservative Temperature of the lower level less that of the upper"),
    Result("dp", "dbar", "sea pressure of the lower level less that of the upper"),
)


def Nsquared(water: Water, SA: Any, CT: Any, p: Any, lat: Any, axis: int, dim: Dim) -> Any:
    """Return the squared buoyancy frequency between levels, and their mean pressure."""
    values = (SA, CT, p) if lat is None else (SA, CT, p, lat)
    return apply(_Nsquared_operation(water, len(values)), values, axis, dim)


@functools.lru_cache(256)
def _Nsquared_operation(water: Water, count: int) -> Operation:
    arguments, results = (*water.state, water.lat)[:count], (_N2, _p_mid(water))
    compute = functools.partial(_with_gravity, "N2_given_g")
    return Operation(water, "Nsquared", arguments, results, compute, broadcasting, "gaps", on_cast=_Nsquared_on_cast)


def Nsquared_min(water: Water, SA: Any, CT: Any, p: Any, lat: Any, axis: int, dim: Dim) -> Any:
    """Return the lesser of the squared buoyancy frequencies that two levels give, and what it is made of."""
    values = (SA, CT, p) if lat is None else (SA, CT, p, lat)
    arguments, compute = (*water.state, water.lat)[: len(values)], functools.partial(_with_gravity, "N2_min")
    return apply(Operation(water, "Nsquared_min", arguments, _LEAST_N2, compute, as_casts, "gaps"), values, axis, dim)


def _with_gravity(
    kernel: str, operation: Operation, axis: int, SA: Array, CT: Array, p: Array, lat: Array | None = None
) -> Any:
    """A level serves two gaps, so for many casts it pays to find its gravity beforehand."""
    water = operation.water
    if lat is None:
        return _between(kernel, operation, axis, SA, CT, p, *[water.constants["g_mean"]] * 2)
    check_latitude(operation, lat)
    return water(kernel, *neighbours(axis, SA, CT, p, water("grav", lat, p)))


def _Nsquared_on_cast(operation: Operation, SA: Array, CT: Array, p: Array, lat: Array | None = None) -> Any:
    if lat is None:
        return _along_cast("N2_given_g", operation, SA, CT, p, *[operation.water.constants["g_mean"]] * 2)
    if not (SA.shape == CT.shape == p.shape and lat.shape in ((), (1,), p.shape)):
        return None
    check_latitude(operation, lat)
    ends = (float(lat.item()),) * 2 if lat.size == 1 else (lat[:-1], lat[1:])
    return _along_cast("N2", operation, SA, CT, p, *ends)


def check_latitude(operation: Operation, lat: Array) -> None:
    """Raise ValueError beyond a pole."""
    if np.count_nonzero(wrong := abs(lat) > operation.water.lat.high):
        raise ValueError(f"{operation.title}: lat must be from -90 to 90, not {lat[wrong][0]:g}")


def Turner_Rsubrho(water: Water, SA: Any, CT: Any, p: Any, axis: int, dim: Dim) -> Any:
    """Return the Turner angle and the density ratio between levels, and their mean pressure."""
    return apply(_operation(water, "Turner_Rsubrho", "Turner", _TURNER), (SA, CT, p), axis, dim)


def referred_ratio(kernel: str, ratio: Result, water: Water, values: Sequence[Any], axis: int, dim: Dim) -> Any:
    """Return a kernel of neighbouring levels, and their mean pressure, for values of SA, CT, p and p_ref."""
    operation = _operation(water, ratio.name, kernel, (ratio,), water.pressure("p_ref"))
    if water.follows_matlab and ratio is not _IPV:  # which gsw has, and broadcasts
        operation = operation._replace(arrange=_with_reference)
    return apply(operation, values, axis, dim)


def _with_reference(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    """A 1-D profile lies along the axis, and p_ref broadcasts."""
    dimensions = max(array.ndim for array in arrays)
    profiles = [along(array, checked_axis(operation, axis, dimensions), dimensions) for array in arrays[:3]]
    return broadcasting(operation, [*profiles, *arrays[3:]], axis)


IPV_vs_fNsquared_ratio = functools.partial(referred_ratio, "IPV", _IPV)


@functools.lru_cache(256)
def _operation(water: Water, name: str, kernel: str, results: tuple[Result, ...], *in_gaps: Argument) -> Operation:
    arguments, results = (*water.state, *in_gaps), (*results, _p_mid(water))
    compute, on_cast = functools.partial(_between, kernel), functools.partial(_on_cast, kernel)
    return Operation(water, name, arguments, results, compute, broadcasting, "gaps", len(in_gaps), on_cast)


def _p_mid(water: Water) -> Result:
    return P_MID._replace(unit=water.p.unit)


def _between(kernel: str, operation: Operation, axis: int, *arrays: Array) -> Any:
    return operation.water(kernel, *neighbours(axis, *arrays[:3]), *arrays[3:])


def _on_cast(kernel: str, operation: Operation, *arrays: Array) -> Any:
    if any(array.ndim for array in arrays[3:]):
        return None
    return _along_cast(kernel, operation, *arrays[:3], *map(float, arrays[3:]))


def _along_cast(kernel: str, operation: Operation, SA: Array, CT: Array, p: Array, *rest: Any) -> Any:
    if not SA.shape == CT.shape == p.shape:
        return None
    return operation.water(kernel, SA[:-1], SA[1:], CT[:-1], CT[1:], p[:-1], p[1:], *rest)
