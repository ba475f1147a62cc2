"""Splits a large call between threads.

This happens above the ufunc, because NumPy hands cast or broadcast input to a loop in pieces too small to share.
"""

import contextlib
import contextvars
import functools
import os
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from . import settings
from .signature import Array

if TYPE_CHECKING:
    from concurrent.futures import ThreadPoolExecutor

OPERATIONS_PER_THREAD = 8_000_000  # a few tenths of a millisecond; less does not repay waking a thread
_PIECES_PER_THREAD = 32  # evens out slow cores and slow regions of the input
_NAME, _SECONDS_TO_END = "teoslib", 1  # of the helper threads

allowed = contextvars.ContextVar("teoslib_threads_allowed", default=True)
_callers: set[int] = set()  # the threads that are in a large call
_pools: "dict[int, ThreadPoolExecutor]" = {}  # by their number of helpers


def _pool(helpers: int) -> "ThreadPoolExecutor":
    return _pools.get(helpers) or _pools.setdefault(helpers, _pool_class()(helpers, thread_name_prefix=_NAME))


@functools.cache
def _pool_class() -> "type[ThreadPoolExecutor]":
    from concurrent.futures import ThreadPoolExecutor

    # Registered after that import, this runs before its hook takes a lock that a caller may be waiting for.
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(before=_end_pools, after_in_child=_pools.clear)
        os.register_at_fork(after_in_child=_callers.clear)
    return ThreadPoolExecutor


def _end_pools() -> None:
    """Python warns of a fork while any other thread lives, even an idle one. The next large call starts new ones."""
    ours = [thread.native_id for thread in threading.enumerate() if thread.name.startswith(_NAME)]
    for helpers in list(_pools):
        if pool := _pools.pop(helpers, None):
            pool.shutdown()
    # The system counts a thread for a moment after it has been joined.
    deadline = time.monotonic() + _SECONDS_TO_END
    while any(os.path.exists(f"/proc/self/task/{number}") for number in ours) and time.monotonic() < deadline:
        time.sleep(0)


def run(ufunc: np.ufunc, cost: int, inputs: Sequence[Array], outputs: Sequence[Array], where: Any) -> None:
    """Fill `outputs` with the ufunc of `inputs`, at the elements `where` selects."""
    call = functools.partial(ufunc, signature=ufunc.types[0], casting="unsafe")
    shape, wanted = outputs[0].shape, outputs[0].size * cost // OPERATIONS_PER_THREAD
    threads = min(wanted, outputs[0].size, settings.thread_count()) if wanted > 1 and allowed.get() else 1
    masks = [] if where is True else [where]
    if threads < 2 or _overlap([*inputs, *masks], outputs):
        call(*inputs, *outputs, where=where)
        return

    operands = [*(np.broadcast_to(array, shape) for array in inputs), *outputs]
    masks = [np.broadcast_to(mask, shape) for mask in masks]

    def run_piece(piece: tuple[slice, ...]) -> None:
        call(*(array[piece] for array in operands), where=masks[0][piece] if masks else True)

    _share(run_piece, deque(_pieces(outputs[0], min(wanted, threads * _PIECES_PER_THREAD))), threads)


def _overlap(inputs: Sequence[Array], outputs: Sequence[Array]) -> bool:
    """Whether one piece could write what another reads or writes. NumPy sorts that out within a single call."""
    return any(
        np.may_share_memory(output, other) and _layout(output) != _layout(other)
        for position, output in enumerate(outputs)
        for other in (*inputs, *outputs[:position])
    )


def _layout(array: Array) -> tuple[object, ...]:
    return array.__array_interface__["data"][0], array.shape, array.strides, array.itemsize


def _pieces(output: Array, count: int) -> list[tuple[slice, ...]]:
    """Cut along the outermost axis in memory that is long enough, so that each piece is as contiguous as can be."""
    axis = max(range(output.ndim), key=lambda axis: (min(output.shape[axis], count), abs(output.strides[axis])))
    length = output.shape[axis]
    count = min(count, length)
    before = (slice(None),) * axis
    return [(*before, slice(length * k // count, length * (k + 1) // count)) for k in range(count)]


def _share(run_piece: Callable[[tuple[slice, ...]], None], pieces: deque[tuple[slice, ...]], threads: int) -> None:
    def work(rank: int) -> None:
        # A helper stands down when the program's own threads, such as dask's, are calling on the other cores.
        while rank == 0 or rank + len(_callers) <= settings.thread_count():
            try:
                piece = pieces.popleft()
            except IndexError:
                return
            run_piece(piece)

    pool, helpers = _pool(settings.thread_count() - 1), []
    # No thread can start while the interpreter exits or forks; the caller then does all the work.
    with contextlib.suppress(RuntimeError):
        for rank in range(1, threads):
            helpers.append(pool.submit(contextvars.copy_context().run, work, rank))  # noqa: PERF401
    try:
        _callers.add(threading.get_ident())
        work(0)
    finally:
        _callers.discard(threading.get_ident())
        # After an interrupt too, nothing may still be writing once the call is over.
        pieces.clear()
        for helper in helpers:
            if not helper.cancel():
                helper.result()
