"""dask: a call adds one task for each chunk, and computes nothing."""

import contextvars
import copy
from collections.abc import Sequence
from typing import Any

import dask.array as da
import numpy as np

from .. import threads
from ..evaluate import Call
from ..ranges import policy
from . import dispatch, layer


class _Task:
    """A call on one chunk, under the errstate that was in force when the graph was built."""

    def __init__(self, call: Call) -> None:
        # The record stays behind, since a worker may be unable to import its class.
        function = copy.copy(call.function)
        function.record = None
        self.call = call._replace(function=function)
        self.policy = policy.get()

    def __dask_tokenize__(self) -> tuple[object, ...]:
        function = self.call.function
        return function.title, function.kernels.digest, repr(function.arguments), repr(self.call[1:]), self.policy

    def __call__(self, *chunks: Any) -> Any:
        """Take the operands, and then any indices of this chunk along each axis of the whole."""
        count = len(self.call.function.arguments) + 1
        origin = tuple(int(indices[0]) if len(indices) else 0 for indices in chunks[count:])
        context = contextvars.copy_context()
        context.run(policy.set, self.policy)
        context.run(threads.allowed.set, False)  # dask already has a thread on each core
        results = context.run(dispatch, self.call._replace(origin=origin), chunks[:count])
        return results if len(results) > 1 else results[0]


def apply(call: Call, operands: Sequence[Any]) -> tuple[Any, ...]:
    """Return a dask array for each result."""
    function = call.function
    if any(out is not None for out in call.out):
        raise TypeError(f"{function.title}: out cannot be used with dask arrays, whose results are lazy")
    if any(layer(value) == "dask" and not isinstance(value, da.Array) for value in operands):
        raise TypeError(f"{function.title}: of dask's collections only arrays are accepted: see to_dask_array()")
    task = _Task(call)
    values = [value if isinstance(value, da.Array) or np.ndim(value) == 0 else _lazy(value) for value in operands]
    # A call on no elements finds mistakes now rather than at compute time, and gives the type of the chunks.
    sample = dispatch(call, [_empty(value) for value in values])[0]

    arrays = [value for value in values if isinstance(value, da.Array)]
    axes = _axes(max(array.ndim for array in arrays))
    pairs = [part for value in values for part in (value, _axes(value.ndim) if isinstance(value, da.Array) else None)]
    if not np.isnan([length for array in arrays for length in array.shape]).any():
        call.broadcast_shape([np.shape(value) for value in values[:-1]], [], np.shape(values[-1]))
        if task.policy in ("warn", "raise"):
            chunks = da.unify_chunks(*pairs)[0]
            pairs += [part for axis in axes for part in (da.arange(sum(chunks[axis]), chunks=(chunks[axis],)), (axis,))]

    meta = sample.reshape((0,) * len(axes)) if axes else np.empty((), sample.dtype)
    whole = da.blockwise(task, axes, *pairs, meta=meta, dtype=meta.dtype, token=function.name)
    if len(function.results) == 1:
        return (whole,)
    return tuple(
        da.blockwise(_field, axes, whole, axes, position, None, meta=meta, dtype=meta.dtype, token=result.name)
        for position, result in enumerate(function.results)
    )


def _lazy(value: Any) -> Any:
    return da.from_array(np.asanyarray(value), chunks=-1, asarray=False)


def _empty(value: Any) -> Any:
    return np.empty_like(da.utils.meta_from_array(value), shape=0) if isinstance(value, da.Array) else value


def _axes(count: int) -> tuple[int, ...]:
    """Numbered from the last, as broadcasting pairs them."""
    return tuple(reversed(range(count)))


def _field(results: tuple[Any, ...], position: int) -> Any:
    return results[position]
