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
    from .pointwise import Pointwise

Policy = Literal["ignore", "warn", "raise", "nan"]
policy: contextvars.ContextVar[Policy] = contextvars.ContextVar("teoslib_out_of_range", default="ignore")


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


def enforce(function: "Pointwise", inputs: Sequence[Array], shape: tuple[int, ...], used: Any) -> Array | None:
    """Warn or raise as the policy says, for the elements `used`. Return the elements that must become NaN, if any."""
    chosen = policy.get()
    if chosen == "ignore":
        return None
    outside = _outside(function, inputs, shape)
    outside &= used
    if not outside.any():
        return None
    if chosen == "nan":
        return outside
    message = _describe(function, inputs, outside)
    if chosen == "raise":
        raise ValueError(message)
    settings.warn(message)
    return None


def _outside(function: "Pointwise", inputs: Sequence[Array], shape: tuple[int, ...]) -> Array:
    outside = np.ones(shape, bool)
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
    for values in inputs:
        outside &= ~np.isnan(values)
    return outside


def _describe(function: "Pointwise", inputs: Sequence[Array], outside: Array) -> str:
    index = tuple(int(i) for i in np.unravel_index(outside.argmax(), outside.shape))
    values = [float(np.broadcast_to(array, outside.shape)[index]) for array in inputs]
    state = list(zip(function.arguments, values, strict=True))
    place = f" at index {index[0] if len(index) == 1 else index}" if index else ""
    count = f" ({np.count_nonzero(outside)} of {outside.size} states are out of range)" if index else ""
    for argument, value in state:
        if not argument.low <= value <= argument.high:
            span = f"{_number(argument.low)} to {_number(argument.high)}{_unit(argument)}"
            return f"{function.title}: {_show(argument, value)}{place} is outside the range {span}{count}"
    shown = ", ".join(_show(*state[position]) for position in (function.region[1] if function.region else ()))
    return f"{function.title}: the state {shown}{place} is outside the published region{count}"


def _show(argument: Argument, value: float) -> str:
    return f"{argument.name} = {_number(value)}{_unit(argument)}"


def _number(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def _unit(argument: Argument) -> str:
    return "" if argument.unit in ("", "1") else f" {argument.unit}"
