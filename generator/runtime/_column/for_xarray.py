"""xarray with `dim`: inputs align by dimension name, and a result has its own name and CF attributes."""

from collections.abc import Hashable, Sequence
from typing import Any

import xarray as xr

from .._runtime.containers.for_xarray import describe
from .containers import on_layout, unwrapped
from .operation import Layout, Operation, along


def apply(operation: Operation, values: Sequence[Any], dim: Hashable) -> tuple[Any, ...]:
    """Return a DataArray for each result. Its dimensions are in the order of the inputs'."""
    values = _aligned(operation, values, dim)
    levels, extra = values[: operation.on_levels], values[operation.on_levels :]
    if dim not in (known := _dimensions(levels)):
        raise ValueError(f"{operation.title}: there is no dimension {dim!r} among {tuple(known)}")
    target = _target_dimension(operation, extra, known, dim) if operation.on == "targets" else dim
    dims = [name for name in _dimensions(values) if name == dim or name != target]
    axis = dims.index(dim)
    result_dims = [target if name == dim else name for name in dims]

    own = [dims] * len(levels) + [result_dims] * len(extra)
    arrays, quantity = unwrapped(operation, list(map(_transposed, values, own)))
    for argument, value, array in zip(operation.arguments, values, arrays, strict=True):
        if not isinstance(value, xr.DataArray) and array.ndim > 1:
            raise ValueError(f"{operation.title}: with dim, {argument.name} must be a DataArray, a number or 1-D")
    plain_targets = [a for v, a in zip(extra, arrays[len(levels) :], strict=True) if not isinstance(v, xr.DataArray)]
    kept = operation.on != "targets" or target in _dimensions(extra) or any(array.ndim for array in plain_targets)
    results = on_layout(operation, Layout([along(array, axis, len(dims)) for array in arrays], axis, kept), quantity)

    coordinates = _coordinates(operation, levels, extra, dim)
    if operation.on == "targets" and plain_targets and not isinstance(extra[0], xr.DataArray):
        coordinates[operation.arguments[len(levels)].name] = ((dim,) * plain_targets[0].ndim, plain_targets[0])
    result_dims = [name for name in result_dims if name != target or (kept and operation.on != "casts")]
    return tuple(
        describe(xr.DataArray(result, coordinates, result_dims), described)
        for result, described in zip(results, operation.results, strict=True)
    )


def _labelled(values: Sequence[Any]) -> list[Any]:
    return [value for value in values if isinstance(value, xr.DataArray)]


def _dimensions(values: Sequence[Any]) -> list[Hashable]:
    return list(dict.fromkeys(name for value in _labelled(values) for name in value.dims))


def _aligned(operation: Operation, values: Sequence[Any], dim: Hashable) -> list[Any]:
    """The extra arguments are not on the levels, so they align only across casts."""

    def align(group: Sequence[Any], exclude: list[Hashable]) -> list[Any]:
        join = xr.get_options()["arithmetic_join"]
        aligned = iter(xr.align(*_labelled(group), join=join, copy=False, exclude=exclude))
        return [next(aligned) if isinstance(value, xr.DataArray) else value for value in group]

    return align([*align(values[: operation.on_levels], []), *values[operation.on_levels :]], [dim])


def _target_dimension(operation: Operation, extra: Sequence[Any], known: Sequence[Hashable], dim: Hashable) -> Hashable:
    candidates = [name for name in _dimensions(extra) if name == dim or name not in known]
    if len(candidates) > 1:
        name = operation.arguments[operation.on_levels].name
        raise ValueError(f"{operation.title}: {name} may have one dimension of its own, not {tuple(candidates)}")
    return candidates[0] if candidates else dim


def _transposed(value: Any, dims: Sequence[Hashable]) -> Any:
    return value.variable.set_dims(dims) if isinstance(value, xr.DataArray) else value


def _coordinates(
    operation: Operation, levels: Sequence[Any], extra: Sequence[Any], dim: Hashable
) -> dict[Hashable, Any]:
    """In the gaps, a numeric coordinate or a time takes its midpoints. On targets, the levels' coordinates are gone."""
    found: dict[Hashable, Any] = {}
    for value in _labelled(levels):
        for name, coordinate in value.coords.variables.items():
            if dim not in coordinate.dims or operation.on == "levels":
                found.setdefault(name, coordinate)
            elif operation.on == "gaps" and name == dim and coordinate.dtype.kind in "iufmM":
                before, after = coordinate.values[:-1], coordinate.values[1:]
                middle = before + (after - before) / 2 if coordinate.dtype.kind in "mM" else before / 2 + after / 2
                attributes = {key: text for key, text in coordinate.attrs.items() if key != "bounds"}
                found.setdefault(name, (dim, middle, attributes))
    for value in _labelled(extra):
        own = value.coords.variables
        found = {name: own[name] for name in own if not (operation.extra_in_gaps and dim in own[name].dims)} | found
    return found
