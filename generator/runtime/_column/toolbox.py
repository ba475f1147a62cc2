"""The streamfunctions and ratios that the Matlab toolbox has, as the 48-term one did, and gsw lacks."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._runtime import Argument, Result
from .._runtime.signature import Array
from .casts import Casts, by_pressure, in_blocks, require_increasing, usable
from .curves import linear, value
from .dispatch import Dim, apply
from .dynamic_height import Integration, streamfunction
from .operation import Layout, Operation, Water, across, as_profiles
from .stability import P_MID, referred_ratio

_G_CT = Result(
    "isopycnal_vs_ntp_CT_ratio", "1", "gradient of CT on an isopycnal over that in the neutral tangent plane"
)
_MONTGOMERY = Result("geo_strf_Montgomery", "m2/s2", "Montgomery streamfunction")
_CUNNINGHAM = Result("geo_strf_Cunningham", "m2/s2", "Cunningham streamfunction")
_LAYERED = Result("geo_strf_dyn_height_pc", "m2/s2", "dynamic height anomaly in the middle of a layer")
_ISOPYCNAL = Result("geo_strf_isopycnal", "m2/s2", "McDougall-Klocker streamfunction on an isopycnal")
_LAYERED_ISOPYCNAL = _ISOPYCNAL._replace(name="geo_strf_isopycnal_pc")
_LAYER_MIDDLE = P_MID._replace(long_name="sea pressure in the middle of a layer")
_DENSITIES = {"gn": "gamma_n", "s2": "sigma2"}


def _Montgomery(water: Water, height: Array, SA: Array, CT: Array, p: Array) -> Array:
    """Dynamic height plus pressure times the specific volume anomaly."""
    return np.asarray(height + water.constants["pascals"] * water("specvol_anom_standard", SA, CT, p) * p)


def _Cunningham(water: Water, height: Array, SA: Array, CT: Array, p: Array) -> Array:
    """Dynamic height plus the water's dynamic enthalpy, less the standard ocean's."""
    return np.asarray(height + (water("dynamic_enthalpy", SA, CT, p) - water("standard_enthalpy", p)))


isopycnal_vs_ntp_CT_ratio = functools.partial(referred_ratio, "G_CT", _G_CT)
geo_strf_Montgomery = functools.partial(streamfunction, _MONTGOMERY, _Montgomery)
geo_strf_Cunningham = functools.partial(streamfunction, _CUNNINGHAM, _Cunningham)


def geo_strf_dyn_height_pc(water: Water, values: Sequence[Any], axis: int, dim: Dim) -> Any:
    """Return dynamic height and pressure in the middle of uniform layers, for values of SA, CT and delta_p."""
    arguments, results = (water.SA, water.CT, water.pressure("delta_p")), (_LAYERED, _LAYER_MIDDLE)
    operation = Operation(water, _LAYERED.name, arguments, results, _layered, as_profiles, in_layers=True)
    return apply(operation, values, axis, dim)


def _layered(operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    water, (SA, CT, thickness) = operation.water, np.broadcast_arrays(*arrays)
    if (negative := thickness < 0).any():
        raise ValueError(f"{operation.title}: delta_p must not be negative, but one is {thickness[negative][0]:g}")
    bottom = thickness.cumsum(axis, dtype=float)
    middle = bottom - thickness / 2
    above = water("enthalpy_diff", SA, CT, bottom - thickness, bottom).cumsum(axis)
    return [water("standard_enthalpy", middle) - above + water("enthalpy_diff", SA, CT, middle, bottom), middle]


def _surface_argument(water: Water, function: str, name: str, kind: str) -> Argument:
    if kind not in _DENSITIES:
        raise ValueError(f"{water.title(function)}: A must be 'gn' (neutral density) or 's2' (sigma2), not {kind!r}")
    return Argument(name, "kg/m3", *water.constants["density_range"])


def _on_isopycnal(water: Water, kind: str, density: Array, *state: Array) -> Array:
    """Return the streamfunction of water with this dynamic height, SA, CT and p.

    McDougall and Klocker (2010), Ocean Modelling 32, 105-117, equation 62.
    """
    (height, SA, CT, p), cast = state, water.constants["reference_cast"]
    SA_c, CT_c, p_c = [np.interp(density, cast[_DENSITIES[kind]], cast[name]) for name in ("SA", "CT", "p")]
    below = water.constants["pascals"] * (p - p_c)
    anomaly = water("specvol", SA, CT, p) - water("specvol", SA_c, CT_c, p)
    thermobaric = water.constants["thermobaric_over_density"] * (CT - CT_c) * below**2
    result = _Cunningham(water, height, SA_c, CT_c, p) + below * anomaly / 2 - thermobaric
    # To Matlab, a surface at zero pressure has left the ocean.
    return np.where(water.follows_matlab & (p == 0), np.nan, result)


def _with_surfaces(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    """A surface has a value for each cast, or one for all. Several lie along the axis, in arrays like the profiles."""
    profiles, axis, _ = as_profiles(operation, arrays[:3], axis)
    dimensions = profiles[0].ndim
    if any(array.ndim > dimensions for array in arrays):
        raise operation.misfit("the surfaces have too many dimensions", arrays)
    surfaces = [across(array, axis, dimensions) for array in arrays[3:]]
    return Layout([*profiles, *surfaces], axis, any(array.ndim == dimensions for array in arrays[3:]))


def geo_strf_isopycnal_pc(water: Water, values: Sequence[Any], kind: str, axis: int, dim: Dim) -> Any:
    """Return the streamfunction in chosen layers, and their middle, for SA, CT, delta_p, densities and layers."""
    name, results = _LAYERED_ISOPYCNAL.name, (_LAYERED_ISOPYCNAL, _LAYER_MIDDLE)
    layer = Argument("layer_index" if water.follows_matlab else "layer_indx", "")
    surfaces = _surface_argument(water, name, "gamma_n", kind), layer
    arguments = (water.SA, water.CT, water.pressure("delta_p"), *surfaces)
    compute = functools.partial(_layered_isopycnal, kind)
    operation = Operation(water, name, arguments, results, compute, _with_surfaces, "targets", 2, in_layers=True)
    return apply(operation, values, axis, dim)


def _layered_isopycnal(kind: str, operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    first = 1 if operation.water.follows_matlab else 0

    def work(SA: Array, CT: Array, thickness: Array, density: Array, layer: Array, result: Array, p_mid: Array) -> None:
        known, last = ~np.isnan(layer), first + SA.shape[1] - 1
        if (wrong := known & ((layer < first) | (layer > last) | (layer != np.floor(layer)))).any():
            rule = f"{operation.arguments[-1].name} must be a whole number from {first} to {last}"
            raise ValueError(f"{operation.title}: {rule}, not {layer[wrong][0]:g}")
        heights, middle = _layered(operation, 1, SA, CT, thickness)
        chosen = np.nonzero(known)[0], layer[known].astype(np.intp) - first
        state = [values[chosen] for values in (heights, SA, CT, middle)]
        result[known], p_mid[known] = _on_isopycnal(operation.water, kind, density[known], *state), state[3]

    return in_blocks(operation, axis, arrays, work)


def geo_strf_isopycnal(
    water: Water, values: Sequence[Any], kind: str, axis: int, max_dp: Any, method: str, dim: Dim
) -> Any:
    """Return the streamfunction on surfaces, for SA, CT, p, the surfaces' densities and pressures, and p_ref."""
    name = _ISOPYCNAL.name
    density = _surface_argument(water, name, "Neutral_Density", kind)
    arguments = (*water.state, density, water.pressure("p_Neutral_Density"), water.pressure("p_ref"))
    compute = functools.partial(_isopycnal, kind, Integration(water, name, max_dp, method))
    operation = Operation(water, name, arguments, (_ISOPYCNAL,), compute, _with_surfaces, "targets", 3)
    return apply(operation, values, axis, dim)


def _isopycnal(kind: str, integrate: Integration, operation: Operation, axis: int, *arrays: Array) -> list[Array]:
    water = operation.water
    if water.follows_matlab and arrays[5].shape[axis] != 1:
        raise ValueError(f"{operation.title}: p_ref must be the same for all the surfaces of a cast")

    def work(SA: Array, CT: Array, p: Array, density: Array, surfaces: Array, p_ref: Array, result: Array) -> None:
        require_increasing(operation, "p", p)
        has_water = usable(SA, CT, p).any(axis=1)
        # Matlab adds all the surfaces to a cast at once. Added alone, each does not depend on the others.
        alone = [slice(column, column + 1) for column in range(surfaces.shape[1])]
        for group in [slice(None)] if water.follows_matlab else alone:
            known = np.isfinite(surfaces[:, group])
            if not (rows := np.flatnonzero(has_water & known.any(axis=1))).size:
                continue
            enlarged, places = _with_bottles(water, SA[rows], CT[rows], p[rows], surfaces[rows, group])
            heights = np.full(enlarged[0].shape, np.nan)
            integrate(operation, enlarged[0], enlarged[1], enlarged[2], p_ref[rows, group][:, :1], heights)
            state = [np.take_along_axis(values, places, axis=1) for values in (heights, *enlarged)]
            result[rows, group] = np.where(
                known[rows], _on_isopycnal(water, kind, density[rows, group], *state), np.nan
            )

    cost = integrate.cost(operation, arrays[2], np.append(arrays[4], arrays[5]))
    return in_blocks(operation, axis, arrays, work, cost)


def _with_bottles(water: Water, SA: Array, CT: Array, p: Array, surfaces: Array) -> tuple[list[Array], Array]:
    """Return the profiles with levels interpolated linearly at the surfaces' pressures, and those levels' places."""
    good, count = usable(SA, CT, p), surfaces.shape[1]
    casts, x, targets = Casts(good.sum(axis=1)), p[good], surfaces.ravel()
    above = casts.locate(x, np.arange(len(p)).repeat(count), np.nan_to_num(targets))
    order, p, is_first = by_pressure(np.hstack([np.isfinite(surfaces), good]), np.hstack([surfaces, p]))

    def enlarged(y: Array) -> Array:
        bottles = value(water, x, linear(water, casts, x, y[good]), above, targets).reshape(surfaces.shape)
        return np.take_along_axis(np.hstack([bottles, y]), order, axis=1)

    # Of equal pressures the first stands for all, and the others become gaps.
    standing = np.maximum.accumulate(is_first * np.arange(p.shape[1]), axis=1)
    places = np.take_along_axis(standing, order.argsort(axis=1)[:, :count], axis=1)
    return [enlarged(SA), enlarged(CT), np.where(is_first, p, np.nan)], places
