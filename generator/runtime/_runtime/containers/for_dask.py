"""dask: a call adds one task for each chunk, and computes nothing."""

import functools
import operator
from collections.abc import Sequence
from typing import Any

import dask.array as da
import numpy as np
from dask.base import tokenize

from ..evaluate import Call, Dispatch
from ..signature import Result, Shape
from .task import Task, Work


class ChunkTask(Task):
    """Works on a chunk of each of `count` operands. `identity` tells this work from any other."""

    def __init__(self, work: Work, count: int, identity: object) -> None:
        super().__init__(work)
        self.count = count
        self._token: str = tokenize(identity, *self.policy)

    def __dask_tokenize__(self) -> str:
        return self._token

    def __call__(self, *chunks: Any) -> Any:
        """Take the operands, and then whatever `indices` added."""
        origin = tuple(int(indices[0]) if len(indices) else 0 for indices in chunks[self.count :])
        return self.run(chunks[: self.count], origin)

    def indices(self, pairs: Sequence[Any], axes: Shape) -> list[Any]:
        """Return more `pairs` for `blockwise`, which tell a chunk where it lies, if a message may have to say so."""
        if {"warn", "raise"}.isdisjoint(self.policy):
            return []
        chunks = da.unify_chunks(*pairs)[0]
        return [part for axis in axes for part in (da.arange(sum(chunks[axis]), chunks=(chunks[axis],)), (axis,))]


def _task(call: Call, dispatch: Dispatch) -> ChunkTask:
    function, work = call.function, functools.partial(_on_chunks, call.portable(), dispatch)
    identity = function.title, function.kernels.digest, repr(function.arguments), repr(call[1:])
    return ChunkTask(work, len(function.arguments) + 1, identity)


def _on_chunks(call: Call, dispatch: Dispatch, chunks: Sequence[Any], origin: Shape) -> Any:
    results = dispatch(call._replace(origin=origin), chunks)
    return results if len(results) > 1 else results[0]


def apply(call: Call, operands: Sequence[Any], dispatch: Dispatch) -> tuple[Any, ...]:
    """Return a dask array for each result."""
    function = call.function
    call.refuse_out()
    task = _task(call, dispatch)
    values = [value if isinstance(value, da.Array) or _is_number(value) else one_chunk(value) for value in operands]
    # A call on no elements finds mistakes now rather than at compute time, and gives the type of the chunks.
    empty = [np.empty_like(da.utils.meta_from_array(v), shape=0) if isinstance(v, da.Array) else v for v in values]
    sample = dispatch(call, empty)[0]

    arrays = [value for value in values if isinstance(value, da.Array)]
    axes = _axes(max(array.ndim for array in arrays))
    pairs = [part for value in values for part in (value, _axes(value.ndim) if isinstance(value, da.Array) else None)]
    if not np.isnan([length for array in arrays for length in array.shape]).any():
        call.broadcast_shape([np.shape(value) for value in values[:-1]], [], np.shape(values[-1]))
        pairs += task.indices(pairs, axes)

    meta = sample.reshape((0,) * len(axes)) if axes else np.empty((), sample.dtype)
    whole = da.blockwise(task, axes, *pairs, meta=meta, dtype=meta.dtype, token=function.name)
    return (whole,) if len(function.results) == 1 else fields(whole, function.results, meta)


def fields(whole: Any, results: Sequence[Result], meta: Any) -> tuple[Any, ...]:
    """Return an array for each result, from one whose every chunk is a tuple of them."""
    axes = _axes(whole.ndim)
    pick = functools.partial(da.blockwise, operator.getitem, axes, whole, axes, meta=meta, dtype=meta.dtype)
    return tuple(pick(position, None, token=result.name) for position, result in enumerate(results))


def one_chunk(value: Any) -> Any:
    """Return an array that is in memory as a dask array, with any mask that it has."""
    # dask writes to the attributes of a masked array, which that one constant forbids.
    array = np.ma.MaskedArray(np.nan, True) if value is np.ma.masked else np.asanyarray(value)
    return da.from_array(array, chunks=-1, asarray=False)


def _is_number(value: Any) -> bool:
    return np.ndim(value) == 0 and value is not np.ma.masked


def _axes(count: int) -> tuple[int, ...]:
    """Numbered from the last, as broadcasting pairs them."""
    return tuple(reversed(range(count)))
