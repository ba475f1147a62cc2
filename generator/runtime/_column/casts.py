"""Many casts as one flat array of their usable levels, so that one NumPy call serves them all."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from .._runtime.signature import Array
from .operation import Operation

_BLOCK = 8000  # values in each array of a block, so that the temporaries stay in the cache
LARGE_BLOCK = 64_000  # for work that has so few temporaries, or so many steps, that the cost of a call counts more


class Casts:
    """Where each cast starts and ends in the flat arrays. Every cast has at least one level."""

    def __init__(self, counts: Array) -> None:
        self.counts = counts
        ends = counts.cumsum()
        self.first, self.last = ends - counts, ends - 1

    def spread(self, values: Array) -> Array:
        """Return a value for each level, from one for each cast."""
        return values.repeat(self.counts)

    def owners(self) -> Array:
        """Return the number of each level's cast."""
        return self.spread(np.arange(len(self.counts)))

    def total(self, values: Array) -> Array:
        """Return the sum over each cast."""
        return np.add.reduceat(values, self.first)

    def any(self, conditions: Array) -> Array:
        """Return whether a condition holds on some level of each cast."""
        return np.logical_or.reduceat(conditions, self.first)

    def increases(self, values: Array) -> bool:
        """Whether the values rise strictly down every cast."""
        rising = values[1:] > values[:-1]
        rising[self.last[:-1]] = True
        return bool(rising.all())

    def locate(self, x: Array, owners: Array, targets: Array) -> Array:
        """Return the last level at or before each target in the cast that owns it, or else the cast's first."""
        # Complex numbers sort by their real part first.
        found = _pairs(self.owners(), x).searchsorted(_pairs(owners, targets), "right") - 1
        return np.asarray(np.maximum(found, self.first[owners]))

    def accumulated(self, steps: Array) -> Array:
        """Return at each level the sum of the steps above it. No cast feels the rounding or the NaN of another."""
        flat, longest = np.concatenate([[0], steps]), self.counts.max()
        flat[self.first] = 0
        if len(flat) == longest * len(self.counts):
            return flat.reshape(-1, longest).cumsum(axis=1).ravel()
        used = np.arange(longest) < self.counts[:, None]
        table = np.zeros(used.shape)
        table[used] = flat
        return np.asarray(table.cumsum(axis=1)[used])


def _pairs(real: Array, imaginary: Array) -> Array:
    pairs = np.empty(len(real), complex)
    pairs.real, pairs.imag = real, imaginary
    return pairs


def places(counts: Array) -> Array:
    """Return 0, 1, ... up to each count in turn."""
    starts = (counts.cumsum() - counts).repeat(counts)
    return np.asarray(np.arange(len(starts)) - starts)


def usable(*profiles: Array) -> Array:
    """Return where none of the profiles has a gap."""
    return np.asarray(np.isfinite(sum(profiles[1:], profiles[0])))


def packed(good: Array, *blocks: Array) -> list[Array]:
    """Return the values of each block where `good` holds, cast after cast."""
    return [block.ravel() for block in blocks] if good.all() else [block[good] for block in blocks]


def by_pressure(good: Array, p: Array) -> tuple[Array, Array, Array]:
    """Return the order that sorts each row, the sorted pressures, and which are the first of their value.

    Levels that are not `good` come last, as NaN.
    """
    p = np.where(good, p, np.nan)
    order = p.argsort(axis=1, kind="stable")
    p = np.take_along_axis(p, order, axis=1)
    is_first = ~np.isnan(p)
    is_first[:, 1:] &= p[:, 1:] != p[:, :-1]
    return order, p, is_first


def require_increasing(operation: Operation, name: str, block: Array) -> None:
    """Raise ValueError unless the values rise down each row. A NaN on either side excuses a step."""
    if (wrong := block[:, 1:] <= block[:, :-1]).any():
        cast, level = np.argwhere(wrong)[0]
        found = f"{block[cast, level + 1]:g} follows {block[cast, level]:g} at level {level + 1}"
        raise ValueError(f"{operation.title}: {name} must increase along the axis, but {found}")


def in_blocks(
    operation: Operation,
    axis: int,
    arrays: Sequence[Array],
    work: Callable[..., None],
    cost: float = 0,
    walk: Callable[..., Sequence[Array] | None] | None = None,
    size: int = _BLOCK,
) -> list[Array]:
    """Return the results that `work(*inputs, *outputs)` writes, a few casts at a time.

    Each block holds about `size` doubles, with a row for each cast. The outputs start as NaN. `cost` is the number of
    values that the work makes for a cast, if that exceeds its inputs and outputs. A compiled `walk(operation, *inputs)`
    is tried first on each block.
    """
    shape = operation.result_shape(arrays, axis)
    across = (*shape[:axis], *shape[axis + 1 :])
    count, lengths = math.prod(across), {array.shape[axis] for array in arrays[: operation.on_levels]}
    levels = max(lengths - {1} or {1})
    order = (*range(axis), *range(axis + 1, len(shape)), axis)

    def as_rows(array: Array, length: int) -> Array:
        array = array.transpose(order)
        whole = array if array.size == count * length else np.broadcast_to(array, (*across, length))
        return whole.reshape(count, length)

    extras = shape[axis] if operation.on == "targets" else arrays[-1].shape[axis]
    inputs = [as_rows(array, levels if k < operation.on_levels else extras) for k, array in enumerate(arrays)]
    outputs = np.empty((len(operation.results), count, shape[axis]))
    rows = max(1, int(size / max(levels, shape[axis] / 2, cost, 1)))
    for start in range(0, count, rows):
        block = slice(start, start + rows)
        given = [array[block].astype(float, copy=False) for array in inputs]
        if walked := walk and walk(operation, *given):
            for output, values in zip(outputs, walked, strict=True):
                output[block] = values
        else:
            outputs[:, block] = np.nan
            work(*map(np.ascontiguousarray, given), *outputs[:, block])
    back = (*range(axis), len(across), *range(axis, len(across)))
    return [output.reshape(*across, shape[axis]).transpose(back) for output in outputs]
