"""dask: each cast is gathered into one chunk, each chunk gets one task, and nothing is computed."""

import functools
import math
from collections.abc import Sequence
from typing import Any

import dask.array as da
import numpy as np

from .._runtime.containers.for_dask import ChunkTask, fields, one_chunk
from .._runtime.signature import Shape
from .operation import Operation

_SMALL_CHUNK = 16_000_000  # bytes; cutting a chunk below this costs more in tasks than it saves in memory


def _on_chunks(operation: Operation, axis: int, chunks: Sequence[Any], origin: Shape) -> Any:
    """The axis is contracted, so each array comes as a list of its one chunk, and the origin lacks that axis."""
    origin = (*origin[:axis], 0, *origin[axis:]) if origin else ()
    return operation.evaluate([chunk for (chunk,) in chunks], axis, origin)


def apply(operation: Operation, arrays: Sequence[Any], axis: int) -> tuple[Any, ...]:
    """Return a dask array for each result."""
    if any(math.isnan(length) for array in arrays for length in array.shape):
        raise ValueError(f"{operation.title}: the sizes of the chunks must be known: see compute_chunk_sizes()")
    shape, work = operation.result_shape(arrays, axis), functools.partial(_on_chunks, operation, axis)
    task = ChunkTask(work, len(arrays), identity=work)
    lazy = [_whole_casts(array, axis) for array in arrays]
    axes = tuple(range(len(shape)))
    pairs: list[Any] = []
    for position, array in enumerate(lazy):
        pairs += [array, (*axes[:axis], len(shape) + position, *axes[axis + 1 :])]
    pairs += task.indices(pairs, (*axes[:axis], *axes[axis + 1 :]))
    masked = any(np.ma.isMaskedArray(da.utils.meta_from_array(array)) for array in lazy)
    meta = (np.ma.empty if masked else np.empty)((0,) * len(shape))
    whole = da.blockwise(task, axes, *pairs, new_axes={axis: shape[axis]}, meta=meta, token=operation.name)
    return fields(whole, operation.results, meta)


def _whole_casts(array: Any, axis: int) -> Any:
    """Where joining the levels would make large chunks, the other axes are cut so that chunks keep their size."""
    if not isinstance(array, da.Array):
        return one_chunk(array)
    joined = array.rechunk({axis: -1})
    limit = max(math.prod(array.chunksize) * array.dtype.itemsize, _SMALL_CHUNK)
    if math.prod(joined.chunksize) * array.dtype.itemsize <= limit:
        return joined
    return array.rechunk(dict.fromkeys(range(array.ndim), "auto") | {axis: -1}, block_size_limit=limit)
