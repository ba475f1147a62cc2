"""Containers with no values yet, such as a dask Series or a polars expression: their library calls back later."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np

from .. import ranges
from ..evaluate import Call, Dispatch
from .layers import layer
from .protocol import Ufunc, as_boolean
from .task import Task


def apply(call: Call, operands: Sequence[Any], dispatch: Dispatch) -> tuple[Any, ...]:
    """Return a deferred container for each result. The protocol has one at a time, so each is a call of its own."""
    function = call.function
    call.refuse_out()
    numbers = {place: value for place, value in enumerate(operands) if not layer(value) and np.ndim(value) == 0}
    inputs = [value for place, value in enumerate(operands) if place not in numbers]
    # A call on no elements finds mistakes now rather than at compute time.
    empty = [np.empty(0)] * len(function.arguments) + [True]
    dispatch(call, [numbers.get(place, value) for place, value in enumerate(empty)])
    deferred, results = [value for value in inputs if layer(value) == "deferred"], []
    for position in range(len(function.results)):
        task = Task(functools.partial(_one_result, call.portable(), dispatch, numbers, position))
        result = Ufunc(function.title, len(inputs), task.run).offered_to(deferred, inputs)
        if result is NotImplemented:
            kinds = " with ".join(dict.fromkeys(f"{type(v).__module__}.{type(v).__name__}" for v in inputs))
            raise TypeError(f"{function.title}: no ufunc can be applied to {kinds}")
        results.append(as_boolean(result) if function.is_test else result)
    return tuple(results)


def _one_result(
    call: Call, dispatch: Dispatch, numbers: dict[int, Any], position: int, parts: Sequence[Any], _: object
) -> Any:
    waiting, places = iter(parts), range(len(call.function.arguments) + 1)
    operands = [numbers[place] if place in numbers else next(waiting) for place in places]
    if ranges.policy.get() != ranges.IGNORE and all(_is_trial(part) for part in parts if layer(part)):
        ranges.policy.set(ranges.IGNORE)  # in the task's own context
    return dispatch(call, operands)[position]


def _is_trial(part: Any) -> bool:
    """To learn the type of a result, dask and polars try two rows of ones, which errstate must not judge."""
    return len(part) == 2 and bool(np.all(np.nan_to_num(np.asarray(part, float), nan=1) == 1))
