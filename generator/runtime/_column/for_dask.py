"""dask: each cast is gathered into one chunk, each chunk gets one task, and nothing is computed."""

import contextvars
import math
import operator
from collections.abc import Sequence
from typing import Any

import dask.array as da
import numpy as np

from .._runtime import threads
from .._runtime.ranges import policy
from .operation import Operation

_SMALL_CHUNK = 16_000_000  # bytes


class _Task:
    """An operation on one chunk, under the errstate that was in force when the graph was built."""

    def __init__(self, operation: Operation, axis: int) -> None:
        self.operation, self.axis, self.policy = operation, axis, policy.get()

    def __call__(self, *chunks: Any) -> tuple[Any, ...]:
        """Take the arrays, and then any indices of this chunk along each other axis of the whole."""
        count = len(self.operation.arguments)
        origin = [int(indices[0]) if len(indices) else 0 for indices in chunks[count:]]
        origin.insert(self.axis, 0)
        # The axis is contracted, so each array comes as a list of its one chunk.
        arrays = [chunk for (chunk,) in chunks[:count]]
        context = contextvars.copy_context()
        context.run(policy.set, self.policy)
        context.run(threads.allowed.set, False)
        return context.run(self.operation.evaluate, arrays, self.axis, tuple(origin) if chunks[count:] else ())


def apply(operation: Operation, arrays: Sequence[Any], axis: int) -> tuple[Any, ...]:
    """Return a dask array for each result."""
    if any(math.isnan(length) for array in arrays for length in array.shape):
        raise ValueError(f"{operation.title}: the sizes of the chunks must be known: see compute_chunk_sizes()")
    shape, task = operation.result_shape(arrays, axis), _Task(operation, axis)
    lazy = [_whole_casts(array, axis) for array in arrays]
    axes = tuple(range(len(shape)))
    pairs: list[Any] = []
    for position, array in enumerate(lazy):
        pairs += [array, (*axes[:axis], len(shape) + position, *axes[axis + 1 :])]
    if task.policy in ("warn", "raise"):
        chunks = da.unify_chunks(*pairs)[0]
        for other in (*axes[:axis], *axes[axis + 1 :]):
            pairs += [da.arange(shape[other], chunks=(chunks[other],)), (other,)]
    masked = any(np.ma.isMaskedArray(da.utils.meta_from_array(array)) for array in lazy)
    meta = (np.ma.empty if masked else np.empty)((0,) * len(shape))
    whole = da.blockwise(task, axes, *pairs, new_axes={axis: shape[axis]}, meta=meta, token=operation.name)
    return tuple(
        da.blockwise(operator.getitem, axes, whole, axes, position, None, meta=meta, token=result.name)
        for position, result in enumerate(operation.results)
    )


def _whole_casts(array: Any, axis: int) -> Any:
    """Where joining the levels would make large chunks, the other axes are cut so that chunks keep their size."""
    if not isinstance(array, da.Array):
        return da.from_array(array, chunks=-1, asarray=False)
    joined = array.rechunk({axis: -1})
    limit = max(math.prod(array.chunksize) * array.dtype.itemsize, _SMALL_CHUNK)
    if math.prod(joined.chunksize) * array.dtype.itemsize <= limit:
        return joined
    return array.rechunk(
        {other: -1 if other == axis else "auto" for other in range(array.ndim)}, block_size_limit=limit
    )
