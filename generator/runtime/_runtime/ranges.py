"""`errstate`: what happens to states outside the published range."""

import contextlib
import contextvars
import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Literal, get_args

import numpy as np

from . import settings
from .function import Function
from .signature import Argument, Array, Shape

Policy = Literal["ignore", "warn", "raise", "nan"]
policy: contextvars.ContextVar[Policy] = contextvars.ContextVar("teoslib_out_of_range", default="ignore")

_SLAB = 1 << 16  # elements checked at a time, so that the temporaries stay small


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
    function: Function, inputs: Sequence[Array], shape: Shape, used: Callable[[], Any], origin: Shape
) -> Array | None:
    """Warn or raise as the policy says, for the elements `used()`. Return any that must become NaN.

    `origin` is where the inputs start, if they are a chunk of larger arrays.
    """
    chosen = policy.get()
    # A test such as `valid` has an answer for every state.
    if chosen == "ignore" or function.is_test:
        return None
    slabs = np.nditer(
        [*inputs, np.broadcast_to(used(), shape)],
        flags=["external_loop", "buffered", "zerosize_ok"],
        op_dtypes=[np.float64] * len(inputs) + [np.bool_],  # as the kernel sees them, whatever the type of the array
        order="C",
        casting="unsafe",
        buffersize=_SLAB,
    )
    blank, first, count = None, None, 0
    for *values, is_used in slabs:
        outside = _outside(function, values) & is_used
        if found := int(np.count_nonzero(outside)):
            first = slabs.iterindex + int(outside.argmax()) if first is None else first
            count += found
            if chosen == "nan":
                blank = np.zeros(shape, bool) if blank is None else blank
                blank.ravel()[slabs.iterindex :][: outside.size] = outside
    if first is not None and chosen != "nan":
        message = _describe(function, inputs, shape, origin, first, count)
        if chosen == "raise":
            raise ValueError(message)
        settings.warn(message)
    return blank


def _outside(function: Function, inputs: Sequence[Array]) -> Array:
    inside = np.ones(inputs[0].shape, bool)
    if function.region:
        name, positions = function.region
        function.run(name, [inputs[position] for position in positions], [inside], True)
    outside = ~inside
    for argument, values in zip(function.arguments, inputs, strict=True):
        outside |= (values < argument.low) | (values > argument.high)
    if outside.any():
        for values in inputs:
            outside &= ~np.isnan(values)
    return outside


def _describe(function: Function, inputs: Sequence[Array], shape: Shape, origin: Shape, first: int, count: int) -> str:
    index = tuple(int(i) for i in np.unravel_index(first, shape))
    values = [float(np.broadcast_to(array, shape)[index]) for array in inputs]
    state = list(zip(function.arguments, values, strict=True))
    if origin:
        index = tuple(i + start for i, start in zip(index, origin, strict=True))
    place = f" at index {index[0] if len(index) == 1 else index}" if index else ""
    states = "states in this chunk" if origin else "states"
    tally = f" ({count} of {math.prod(shape)} {states} are out of range)" if index else ""
    for argument, value in state:
        if not argument.low <= value <= argument.high:
            span = f"{_number(argument.low)} to {_number(argument.high, argument.unit)}"
            return f"{function.title}: {_show(argument, value)}{place} is outside the range {span}{tally}"
    shown = ", ".join(_show(*state[position]) for position in (function.region[1] if function.region else ()))
    return f"{function.title}: the state {shown}{place} is outside the published region{tally}"


def _show(argument: Argument, value: float) -> str:
    return f"{argument.name} = {_number(value, argument.unit)}"


def _number(value: float, unit: str = "") -> str:
    return repr(float(value)).removesuffix(".0") + ("" if unit in ("", "1") else f" {unit}")
