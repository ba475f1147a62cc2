"""Applies an operation along a numbered axis, or along a named dimension of xarray."""

from collections.abc import Hashable, Sequence
from typing import Any

from .._runtime.containers.layers import layer
from .containers import on_layout, unwrapped
from .operation import Operation

Dim = Hashable | None  # the name of an xarray dimension, where one takes the place of an axis


def apply(operation: Operation, values: Sequence[Any], axis: int, dim: Dim) -> Any:
    """Return the result, or a tuple of several. Without `dim`, labels count for nothing, as in gsw."""
    if dim is None:
        arrays, quantity = unwrapped(operation, values)
        results = on_layout(operation, operation.arrange(operation, arrays, axis), quantity)
    else:
        if not any(layer(value) == "xarray" for value in values):
            raise TypeError(f"{operation.title}: dim names a dimension of xarray DataArrays; for other arrays use axis")
        from . import for_xarray

        results = for_xarray.apply(operation, values, dim)
    return results if len(results) > 1 else results[0]
