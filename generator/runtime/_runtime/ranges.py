"""`errstate`: what happens to states outside the published range."""

import contextlib
import contextvars
import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal, get_args

import numpy as np

from . import settings
from .signature import Argument, Array

if TYPE_CHECKING:
    from .evaluate import Call
    from .pointwise import Pointwise

Policy = Literal["ignore", "warn", "raise", "nan"]
policy: contextvars.ContextVar[Policy] = contextvars.ContextVar("teoslib_out_of_range", default="ignore")

_SLAB = 1 << 17  # elements checked at a time, so that the temporaries stay small


def errstate(*, out_of_range: Policy = "ignore") -> "contextlib._GeneratorContextManager[None]":
    """Choose, for a `with` block or a decorated function, what a state outside the published range does.

    "ignore" computes it; "warn" computes it and issues a RuntimeWarning; "raise" raises ValueError; "nan" gives NaN.
    The choice holds in the current thread or asyncio task only. NaN and masked elements are never out of range.
    """
    if out_of_range not in get_args(Policy):
        raise ValueError(f"out_of_range must be one of {', '.join(map(repr, get_args(Policy)))}, not {out_of_range!r}")
    return _applying(out_of_range)


@contextlib.contextmanager
def _applying(chosen: Policy) -> Iterator[None]:
    token = policy.set(chosen)
    try:
        yield
    finally:
        policy.reset(token)


def enforce(
    call: "Call", inputs: Sequence[Array], shape: tuple[int, ...], where: Any, masks: Sequence[Array]
) -> Array | None:
    """Warn or raise as the policy says, for the unmasked elements `where` selects. Return any that must become NaN."""
    chosen = policy.get()
    # A test such as `valid` has an answer for every state.
    if chosen == "ignore" or call.function.is_test:
        return None
    blank, first, count, done = None, None, 0, 0
    for slab in _slabs(shape):
        outside = _outside(call.function, [np.broadcast_to(array, shape)[slab] for array in inputs])
        if outside.any():
            outside &= np.broadcast_to(where, shape)[slab]
            for mask in masks:
                outside &= ~np.broadcast_to(mask, shape)[slab]
        if found := int(np.count_nonzero(outside)):
            first = done + int(outside.argmax()) if first is None else first
            count += found
            if chosen == "nan":
                blank = np.zeros(shape, bool) if blank is None else blank
                blank[slab] = outside
        done += outside.size
    if first is not None and chosen != "nan":
        message = _describe(call, inputs, shape, first, count)
        if chosen == "raise":
            raise ValueError(message)
        settings.warn(message)
    return blank


def _slabs(shape: tuple[int, ...]) -> Iterator[tuple[Any, ...]]:
    """Yield indices that cover an array in C order, at most _SLAB elements at a time."""
    if math.prod(shape) <= _SLAB:
        yield (...,)
    elif rows := _SLAB // math.prod(shape[1:]):
        yield from ((slice(start, start + rows),) for start in range(0, shape[0], rows))
    else:
        yield from ((row, *rest) for row in range(shape[0]) for rest in _slabs(shape[1:]))


def _outside(function: "Pointwise", inputs: Sequence[Array]) -> Array:
    outside = np.ones(inputs[0].shape, bool)
    if function.region:
        name, positions = function.region
        function.run(name, [inputs[position] for position in positions], [outside], True)
    np.logical_not(outside, out=outside)
    for argument, values in zip(function.arguments, inputs, strict=True):
        # In double precision, as the kernel sees them, whatever the type of the array.
        if argument.low > -math.inf:
            outside |= np.less(values, argument.low, signature="dd->?")
        if argument.high < math.inf:
            outside |= np.greater(values, argument.high, signature="dd->?")
    if outside.any():
        for values in inputs:
            outside &= ~np.isnan(values)
    return outside


def _describe(call: "Call", inputs: Sequence[Array], shape: tuple[int, ...], first: int, count: int) -> str:
    function = call.function
    index = tuple(int(i) for i in np.unravel_index(first, shape))
    values = [float(np.broadcast_to(array, shape)[index]) for array in inputs]
    state = list(zip(function.arguments, values, strict=True))
    if call.origin:
        index = tuple(i + start for i, start in zip(index, call.origin, strict=True))
    place = f" at index {index[0] if len(index) == 1 else index}" if index else ""
    states = "states in this chunk" if call.origin else "states"
    tally = f" ({count} of {math.prod(shape)} {states} are out of range)" if index else ""
    for argument, value in state:
        if not argument.low <= value <= argument.high:
            span = f"{_number(argument.low)} to {_number(argument.high)}{_unit(argument)}"
            return f"{function.title}: {_show(argument, value)}{place} is outside the range {span}{tally}"
    shown = ", ".join(_show(*state[position]) for position in (function.region[1] if function.region else ()))
    return f"{function.title}: the state {shown}{place} is outside the published region{tally}"


def _show(argument: Argument, value: float) -> str:
    return f"{argument.name} = {_number(value)}{_unit(argument)}"


def _number(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def _unit(argument: Argument) -> str:
    return "" if argument.unit in ("", "1") else f" {argument.unit}"
