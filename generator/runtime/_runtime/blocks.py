"""Runs a NumPy kernel in blocks, so that its temporaries stay small."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .signature import Array

_MEMORY = 8_000_000  # bytes for all the temporaries of a block: little beside a large result
_OPERATIONS_PER_TEMPORARY = 3  # a kernel names only some of its values
_MOST_TEMPORARIES = 800  # a larger kernel calls others, whose arrays are freed as they return
_LONGEST_BLOCK = 8192  # longer ones fall out of the cache


def run(kernel: Callable[..., Any], cost: int, inputs: Sequence[Array], outputs: Sequence[Array], where: Any) -> None:
    """Fill `outputs` with the kernel of `inputs`, at the elements `where` selects."""
    operands = [*inputs, *outputs]
    arrays_held = min(cost // _OPERATIONS_PER_TEMPORARY, _MOST_TEMPORARIES) + 2 * len(operands)
    masks = [] if where is True else [where]
    # Elementwise: an output that is exactly an input needs no copy.
    read: Any = ["readonly", "overlap_assume_elementwise"]
    write: Any = ["readwrite" if masks else "writeonly", "overlap_assume_elementwise"]
    iterator = np.nditer(
        operands + masks,
        flags=["external_loop", "buffered", "zerosize_ok", "copy_if_overlap"],
        op_flags=[read] * len(inputs) + [write] * len(outputs) + [read] * len(masks),
        op_dtypes=[np.float64] * len(operands) + [np.bool_] * len(masks),
        casting="unsafe",
        buffersize=min(_LONGEST_BLOCK, _MEMORY // (8 * arrays_held)),
    )
    with np.errstate(all="ignore"), iterator:
        for block in iterator:
            # Copies, because a kernel may return an input that the store of another result overwrites.
            results = kernel(*(np.array(values) for values in block[: len(inputs)]))
            targets = block[len(inputs) : len(operands)]
            for target, result in zip(targets, results if isinstance(results, tuple) else (results,), strict=True):
                np.copyto(target, result, where=block[-1] if masks else True)
