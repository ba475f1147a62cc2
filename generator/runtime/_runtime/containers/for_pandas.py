"""pandas: inputs align on their labels, as in arithmetic, and the result keeps them."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..evaluate import Call, Dispatch
from .layers import layer
from .protocol import contained_like


def apply(call: Call, operands: Sequence[Any], dispatch: Dispatch) -> tuple[Any, ...]:
    """Return a Series or a DataFrame for each result, or an array where that has more axes than the labels."""
    labelled = [value for value in operands if isinstance(value, pd.Series | pd.DataFrame)]
    if len({value.ndim for value in labelled}) > 1:
        raise TypeError(f"{call.function.title}: cannot align a Series with a DataFrame: pass one of them as an array")
    axes = [functools.reduce(_union, labels) for labels in zip(*(value.axes for value in labelled), strict=True)]
    *values, where = operands
    values, where = [_aligned(value, axes, np.nan) for value in values], _aligned(where, axes, False)
    results = dispatch(call, [*map(as_array, values), as_array(where, False)])

    shape = tuple(map(len, axes))
    if results[0].ndim > len(shape):
        return results
    if results[0].shape != shape:
        raise ValueError(f"{call.function.title}: a result of shape {results[0].shape} does not fit the labels {shape}")
    make = labelled[0]._constructor  # which a subclass sets, to stay itself
    if len(axes) == 2:
        return tuple(make(result, *axes, copy=False) for result in results)
    columns = (value for value in values if isinstance(value, pd.Series | pd.Index | pd.api.extensions.ExtensionArray))
    extended = [pd.array(column, copy=False) for column in columns if _is_extended([column.dtype])]
    named = zip((contained_like(result, extended) for result in results), call.function.results, strict=True)
    return tuple(make(result, *axes, name=described.name, copy=False) for result, described in named)


def _union(first: Any, second: Any) -> Any:
    return first if first.equals(second) else first.join(second, how="outer")


def _aligned(value: Any, axes: Sequence[Any], absent: float) -> Any:
    if not isinstance(value, pd.Series | pd.DataFrame):
        return value
    for name, own, wanted in zip(("index", "columns"), value.axes, axes, strict=False):
        if not own.equals(wanted):
            value = value.reindex(**{name: wanted}, fill_value=absent)
    return value


def as_array(value: Any, absent: float = np.nan) -> Any:
    """Return the values of a column or a frame, with `absent` for the NA of the nullable types. Else the value."""
    if not isinstance(value, pd.Series | pd.DataFrame):
        return np.asarray(value) if layer(value) == "foreign" else value
    if _is_extended(list(value.dtypes) if value.ndim == 2 else [value.dtype]):
        return value.to_numpy(type(absent), na_value=absent)
    return value.to_numpy()


def _is_extended(types: Sequence[Any]) -> bool:
    """Whether these are types of numbers, and some are not NumPy's: nullable, Arrow's or sparse."""
    return not all(isinstance(kind, np.dtype) for kind in types) and all(map(pd.api.types.is_numeric_dtype, types))
