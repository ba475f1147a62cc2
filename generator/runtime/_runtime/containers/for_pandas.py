"""pandas: inputs align on their labels, as in arithmetic, and the result keeps them."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..evaluate import Call, Dispatch


def apply(call: Call, operands: Sequence[Any], dispatch: Dispatch) -> tuple[Any, ...]:
    """Return a Series or a DataFrame for each result."""
    labelled = [value for value in operands if isinstance(value, pd.Series | pd.DataFrame)]
    if len({value.ndim for value in labelled}) > 1:
        raise TypeError(f"{call.function.title}: cannot align a Series with a DataFrame: pass one of them as an array")
    axes = [functools.reduce(_union, labels) for labels in zip(*(value.axes for value in labelled), strict=True)]
    *values, where = operands
    results = dispatch(call, [*(_aligned(value, axes, np.nan) for value in values), _aligned(where, axes, False)])

    shape = tuple(map(len, axes))
    if results[0].shape != shape:
        raise ValueError(f"{call.function.title}: a result of shape {results[0].shape} does not fit the labels {shape}")
    if len(axes) == 2:
        return tuple(pd.DataFrame(result, *axes, copy=False) for result in results)
    named = zip(results, call.function.results, strict=True)
    return tuple(pd.Series(result, *axes, name=described.name, copy=False) for result, described in named)


def _union(first: Any, second: Any) -> Any:
    return first if first.equals(second) else first.join(second, how="outer")


def _aligned(value: Any, axes: Sequence[Any], absent: float) -> Any:
    if not isinstance(value, pd.Series | pd.DataFrame):
        return value
    for name, own, wanted in zip(("index", "columns"), value.axes, axes, strict=False):
        if not own.equals(wanted):
            value = value.reindex(**{name: wanted}, fill_value=absent)
    return as_array(value, absent)


def as_array(value: Any, absent: float = np.nan) -> Any:
    """Return the values of a Series or DataFrame, with `absent` for the NA of the nullable types."""
    types = list(value.dtypes) if value.ndim == 2 else [value.dtype]
    if all(isinstance(kind, np.dtype) for kind in types) or not all(map(pd.api.types.is_numeric_dtype, types)):
        return value.to_numpy()
    return value.to_numpy(type(absent), na_value=absent)
