"""Applies an operation along a numbered axis, or along a named dimension of xarray."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from .._runtime import ranges
from .._runtime.containers.layers import layer
from .containers import on_layout, unwrapped
from .operation import Operation

Dim = Hashable | None  # the name of an xarray dimension, where one takes the place of an axis


def apply(operation: Operation, values: Sequence[Any], axis: int, dim: Dim) -> Any:
    """Return the result, or a tuple of several. Without `dim`, labels count for nothing, as in gsw."""
    if dim is None:
        arrays, quantity = unwrapped(operation, values)
        results = None if quantity else _on_cast(operation, arrays, axis)
        results = results or on_layout(operation, operation.arrange(operation, arrays, axis), quantity)
    else:
        if not any(layer(value) == "xarray" for value in values):
            raise TypeError(f"{operation.title}: dim names a dimension of xarray DataArrays; for other arrays use axis")
        from . import for_xarray

        results = for_xarray.apply(operation, values, dim)
    return tuple(results) if len(results) > 1 else results[0]


def _on_cast(operation: Operation, arrays: Sequence[Any], axis: int) -> Any:
    """Return the results if the operation has a short cut for these arrays, and else None."""
    if operation.on_cast is None or arrays[0].ndim != 1 or axis not in (0, -1):
        return None
    if ranges.policy.get() != ranges.IGNORE:
        return None
    for array in arrays:
        if type(array) is not np.ndarray or array.ndim > 1:
            return None
    return operation.on_cast(operation, *arrays)
