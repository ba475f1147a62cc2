"""Between neighbouring stations: distance and geostrophic velocity."""

import functools
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from .._runtime import Result
from .._runtime.containers.layers import layer
from .._runtime.signature import Array
from .dispatch import Dim, apply
from .operation import Layout, Operation, Water, along, broadcasting, checked_axis, neighbours, padded

_DISTANCE = Result("distance", "m", "great-circle distance between stations")
_VELOCITY = Result("geostrophic_velocity", "m/s", "geostrophic velocity, positive to the left of the section")
_MIDPOINTS = (
    Result("mid_lon", "degree", "longitude midway between stations"),
    Result("mid_lat", "degree", "latitude midway between stations"),
)
_TURN = 360  # degrees


def unwrap(water: Water, lon: Any, centered: bool) -> Any:
    """Return the longitudes of a track without jumps of over half a turn."""
    result, compute = Result("lon", water.lon.unit, "longitude"), functools.partial(_unwrap, centered)
    return apply(Operation(water, "unwrap", (water.lon,), (result,), compute, _one_track), (lon,), 0, None)


def _one_track(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    if arrays[0].ndim != 1:
        raise ValueError(f"{operation.title}: lon must be 1-D, not of shape {arrays[0].shape}")
    return Layout(arrays, axis)


def _unwrap(centered: bool, operation: Operation, axis: int, lon: Array) -> list[Array]:
    """Each row along the axis is one track."""
    tracks = lon.swapaxes(axis, -1).astype(float)
    for index in np.ndindex(tracks.shape[:-1]):
        good = np.isfinite(tracks[index])
        if len(track := tracks[index][good]) > 1:
            steps = track[1:] - track[:-1]
            track[1:] -= _TURN * np.subtract(steps > _TURN / 2, steps < -_TURN / 2, dtype=int).cumsum()
            tracks[index][good] = track - _TURN * round(track.mean() / _TURN) if centered else track
    return [tracks.swapaxes(axis, -1)]


def distance(water: Water, lon: Any, lat: Any, p: Any, axis: int, dim: Dim, toolbox: bool = False) -> Any:
    """Return the arcs between stations: at their mean pressure, or with `toolbox` at that of the first."""
    arguments, compute = (water.lon, water.lat, water.p), functools.partial(_distance, toolbox)
    operation = Operation(water, "distance", arguments, (_DISTANCE,), compute, _arrange_track, "gaps")
    return apply(operation, (lon, lat, p), axis, dim)


def _arrange_track(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    """A 1-D track lies along the last axis of p."""
    lon, lat, _ = arrays
    if lon.shape != lat.shape or lon.ndim not in (1, 2) or lon.shape[checked_axis(operation, axis, lon.ndim)] < 2:
        rule = "lon and lat must have one shape, 1-D or 2-D, with two or more points along the axis"
        raise operation.misfit(rule, arrays)
    return broadcasting(operation, arrays, axis % lon.ndim - lon.ndim)


def _distance(toolbox: bool, operation: Operation, axis: int, lon: Array, lat: Array, p: Array) -> list[Array]:
    water, (lon_1, lon_2, lat_1, lat_2, p_1, p_2) = operation.water, neighbours(axis, lon, lat, p)
    return [water("arc", lon_1, lon_2, lat_1, lat_2) * water("radius", p_1, p_1 if toolbox else p_2, lat_1, lat_2)]


def geostrophic_velocity(
    water: Water, geo_strf: Any, lon: Any, lat: Any, p: Any, axis: int, dim: Dim, toolbox: bool = False
) -> Any:
    """Return the velocity between stations, and the longitudes and latitudes midway between them."""
    name, values = _VELOCITY.name, (geo_strf, lon, lat, p)
    arguments = (water.geo_strf, water.lon, water.lat, water.p)
    results = (_VELOCITY, *_MIDPOINTS) if toolbox else (_VELOCITY,)
    compute = functools.partial(_velocity, toolbox)
    operation = Operation(water, name, arguments, results, compute, _arrange_section, "gaps")
    stations = None if dim is None else _station_dimension(operation, geo_strf, lon, dim)
    velocity = apply(operation, values, axis, stations)
    if toolbox:
        return velocity
    if layer(velocity) == "masked":
        lon = np.ma.asarray(lon)
    if stations is not None and layer(lon) != "xarray":
        lon = geo_strf[stations].copy(data=lon)
    track = Operation(water, name, arguments[1:3], _MIDPOINTS, _midpoints, broadcasting, "gaps")
    return velocity, *apply(track, (lon, lat), 0, stations)


def _station_dimension(operation: Operation, geo_strf: Any, lon: Any, dim: Hashable) -> Hashable:
    """It is that of the longitudes, or else the one dimension of the section beside its levels."""
    if layer(geo_strf) != "xarray":
        raise TypeError(f"{operation.title}: with dim, geo_strf must be an xarray DataArray; otherwise use axis")
    if dim not in geo_strf.dims:
        raise ValueError(f"{operation.title}: there is no dimension {dim!r} among {geo_strf.dims}")
    found: Sequence[Hashable] = lon.dims if layer(lon) == "xarray" else [name for name in geo_strf.dims if name != dim]
    if len(found) != 1:
        raise ValueError(f"{operation.title}: lon must be a DataArray whose one dimension is that of the stations")
    return found[0]


def _arrange_section(operation: Operation, arrays: Sequence[Any], axis: int) -> Layout:
    geo_strf, lon, lat, p = arrays
    dimensions = max(geo_strf.ndim, p.ndim)
    if lon.ndim != 1 or lon.shape != lat.shape or lon.size < 2 or not geo_strf.ndim or dimensions > 2:
        rule = "geo_strf must be 1-D or 2-D, and lon and lat 1-D with the same two or more stations"
        raise operation.misfit(rule, arrays)
    stations = 1 - checked_axis(operation, axis, 2) if geo_strf.ndim == 2 else dimensions - 1
    track = [along(array, stations, dimensions) for array in (lon, lat)]
    return Layout([padded(geo_strf, dimensions), *track, padded(p, dimensions)], stations)


def _velocity(toolbox: bool, operation: Operation, axis: int, geo_strf: Array, *track: Array) -> list[Array]:
    before, after, lon_1, lon_2, lat_1, lat_2 = neighbours(axis, geo_strf, *track[:2])
    middle = [np.add(*pair, dtype=float) / 2 for pair in ((lon_1, lon_2), (lat_1, lat_2))]
    (length,) = _distance(toolbox, operation, axis, *track)
    change, divisor = np.subtract(after, before, dtype=float), length * operation.water("f", middle[1])
    velocity = np.divide(change, divisor, out=change if np.broadcast(change, divisor).shape == change.shape else None)
    return [velocity, *(np.broadcast_to(values, velocity.shape).copy() for values in middle if toolbox)]


def _midpoints(operation: Operation, axis: int, lon: Array, lat: Array) -> list[Array]:
    lon_1, lon_2, lat_1, lat_2 = neighbours(axis, *_unwrap(True, operation, axis, lon), lat.astype(float))
    return [np.array(values) for values in np.broadcast_arrays((lon_1 + lon_2) / 2, (lat_1 + lat_2) / 2)]
