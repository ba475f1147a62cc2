"""Takes arrays out of their containers and puts results back in: xarray around pint around dask around masks."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._runtime import Argument, units
from .._runtime.containers.layers import layer, with_masks
from .operation import Layout, Operation

_PLAIN = frozenset({np.ndarray, list, float, int, np.float64})
_REAL = frozenset("biuf")  # kinds of dtype


def unwrapped(operation: Operation, values: Sequence[Any]) -> tuple[list[Any], Any]:
    """Return NumPy, masked or dask arrays in the arguments' units, and the class of any pint quantity among them."""
    values = list(map(with_masks, values))
    if _PLAIN.issuperset(map(type, values)):
        arrays = list(map(np.asarray, values))
        if _REAL.issuperset([array.dtype.kind for array in arrays]):
            return arrays, None
    values = [_unlabelled(operation.title, value) for value in values]
    quantity = next((type(value) for value in values if layer(value) == "pint"), None)
    return [as_array(operation.title, *pair) for pair in zip(operation.arguments, values, strict=True)], quantity


def _unlabelled(title: str, value: Any) -> Any:
    if layer(value) == "xarray":
        if not hasattr(value, "dtype"):
            raise TypeError(f"{title}: give the variables of a {type(value).__name__} one by one")
        return value.data
    if layer(value) == "pandas":
        from .._runtime.containers import for_pandas

        return for_pandas.as_array(value)
    return value


def as_array(title: str, argument: Argument, value: Any) -> Any:
    """Return real numbers as an array, converted to the argument's unit if both have one."""
    if layer(value) == "pint":
        from .._runtime.containers.for_pint import magnitude

        value = magnitude(title, argument, value) if argument.unit else value.magnitude
    array = value if layer(value) in ("dask", "masked") else np.asarray(value)
    if value is not None and array.dtype.kind == "O":
        array = array.astype(float)
    if array.dtype.kind not in _REAL:
        raise TypeError(f"{title}: {argument.name} must be real numbers, not {None if value is None else array.dtype}")
    return array


def unit_of(value: Any) -> str:
    """Return the unit of a pint quantity, bare or in a DataArray, and "" for anything else."""
    if type(value) in _PLAIN:
        return ""
    data = getattr(value, "data", None) if layer(value) == "xarray" else value
    return str(data.units) if data is not None and layer(data) == "pint" else ""


def on_layout(operation: Operation, layout: Layout, quantity: Any) -> tuple[Any, ...]:
    """Return the results for arrays that are lined up, as quantities if there is a class for them."""
    arrays, axis = layout.arrays, layout.axis
    if any(layer(array) == "dask" for array in arrays):
        from . import for_dask

        results = for_dask.apply(operation, arrays, axis)
    else:
        operation.result_shape(arrays, axis)
        results = operation.evaluate(arrays, axis)
    if not layout.kept or operation.on == "casts":
        results = tuple(result[(*(slice(None),) * axis, 0)] for result in results)
    if quantity is None:
        return results
    return tuple(
        quantity(result, units.as_pint(described.unit)) if described.unit else result
        for result, described in zip(results, operation.results, strict=True)
    )
