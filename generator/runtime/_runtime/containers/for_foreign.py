"""Containers such as a pandas Index or a polars Series: the result gets the type that a ufunc would give it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..evaluate import Call, Dispatch
from .layers import layer
from .protocol import contained_like


def apply(call: Call, operands: Sequence[Any], dispatch: Dispatch) -> tuple[Any, ...]:
    """Return the results in the container of the first such argument, unless another container or `out` has them."""
    # The library's own call would show whatever numbers lie under its missing values, and errstate would judge those.
    results = dispatch(call, [np.asarray(value) if layer(value) == "foreign" else value for value in operands])
    containers = [value for value in operands[:-1] if layer(value) == "foreign"]
    pairs = zip(results, call.out, strict=True)
    return tuple(contained_like(result, containers) if out is None else result for result, out in pairs)
