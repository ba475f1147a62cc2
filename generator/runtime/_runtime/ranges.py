"""`errstate`: what happens to states that are outside the published range, or have no answer."""

import contextlib
import contextvars
import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from . import settings
from .faults import Fault, States
from .function import Function
from .signature import Array, Shape

OutOfRange = Literal["ignore", "warn", "raise", "nan"]
NoAnswer = Literal["ignore", "warn", "raise"]
_SLAB = 1 << 16  # elements checked at a time, so that the temporaries stay small


class Policy(NamedTuple):
    """The choices of `errstate`."""

    out_of_range: OutOfRange = "ignore"
    no_answer: NoAnswer = "ignore"


IGNORE = Policy()
policy: contextvars.ContextVar[Policy] = contextvars.ContextVar("teoslib_errstate", default=IGNORE)


def errstate(
    *, out_of_range: OutOfRange | None = None, no_answer: NoAnswer | None = None
) -> "contextlib._GeneratorContextManager[None]":
    """Choose, for a `with` block or a decorated function, what a doubtful state does.

    `out_of_range` is for a state outside the published range, and `no_answer` for a NaN that comes from finite input.
    "ignore" computes it; "warn" computes it and issues a RuntimeWarning; "raise" raises ValueError; and for
    `out_of_range`, "nan" gives NaN. A choice that is left out stays as it is, but `errstate()` ignores both.
    It holds in the current thread or asyncio task only. NaN and masked elements are never doubtful.
    """
    given = {"out_of_range": (out_of_range, OutOfRange), "no_answer": (no_answer, NoAnswer)}
    for name, (word, words) in given.items():
        if word is not None and word not in get_args(words):
            raise ValueError(f"{name} must be one of {', '.join(map(repr, get_args(words)))}, not {word!r}")
    return _applying({name: word for name, (word, _) in given.items() if word} or IGNORE._asdict())


@contextlib.contextmanager
def _applying(choices: dict[str, Any]) -> Iterator[None]:
    token = policy.set(policy.get()._replace(**choices))
    try:
        yield
    finally:
        policy.reset(token)


class Tally:
    """The elements of a call that have one kind of fault. `origin` is where they start in larger arrays, if they do."""

    def __init__(self, shape: Shape, origin: Shape) -> None:
        self._shape, self._origin = shape, origin
        self._first = self.count = 0

    def add(self, faulty: Array, start: int = 0) -> None:
        """Count more elements, the first of which has the flat index `start`."""
        if not self.count and faulty.any():
            self._first = start + int(faulty.argmax())
        self.count += int(np.count_nonzero(faulty))

    def first(self, arrays: Sequence[Array]) -> list[Array]:
        """Return the first faulty element of each array."""
        return [np.array([np.broadcast_to(array, self._shape)[self._index]], np.float64) for array in arrays]

    @property
    def _index(self) -> Shape:
        return tuple(int(i) for i in np.unravel_index(self._first, self._shape))

    def report(self, action: str, title: str, fault: Fault, all_of_them: str) -> None:
        """Warn or raise. `fault` is that of the first element, and `all_of_them` what they have in common."""
        index = tuple(map(sum, zip(self._index, self._origin, strict=True))) if self._origin else self._index
        place = f" at index {index[0] if len(index) == 1 else index}" if index else ""
        states = "states in this chunk" if self._origin else "states"
        tally = f" ({self.count} of {math.prod(self._shape)} {states} {all_of_them})" if index else ""
        message = f"{title}: {fault.subject}{place} {fault.verdict}{tally}" + (fault.advice and f". {fault.advice}")
        if action == "raise":
            raise ValueError(message)
        settings.warn(message)


def enforce(
    chosen: Policy,
    function: Function,
    inputs: Sequence[Array],
    shape: Shape,
    used: Callable[[], Any],
    origin: Shape,
    results: Sequence[Array] = (),
) -> Array | None:
    """Warn or raise as `chosen`, for the elements `used()`. Return any that must become NaN.

    `origin` is where the inputs start, if they are a chunk of larger arrays. Unless the `results` are given, they are
    computed where needed.
    """
    # A test such as `valid` has an answer for every state.
    if chosen == IGNORE or function.is_test:
        return None
    slabs = np.nditer(
        [*inputs, *results, np.broadcast_to(used(), shape)],
        flags=["external_loop", "buffered", "zerosize_ok"],
        op_dtypes=[np.float64] * (len(inputs) + len(results)) + [np.bool_],  # as the kernel sees them
        order="C",
        casting="unsafe",
        buffersize=_SLAB,
    )
    blank, outside, unanswered = None, Tally(shape, origin), Tally(shape, origin)
    for *values, is_used in slabs:
        states = States(function, values[: len(inputs)], values[len(inputs) :])
        if chosen.out_of_range != "ignore" and (is_outside := states.outside() & is_used).any():
            if chosen.out_of_range == "nan":
                blank = np.zeros(shape, bool) if blank is None else blank
                blank.ravel()[slabs.iterindex :][: is_outside.size] = is_outside
                is_used = is_used & ~is_outside  # these NaN were asked for
            else:
                outside.add(is_outside, slabs.iterindex)
        if chosen.no_answer != "ignore":
            unanswered.add(states.unanswered() & is_used, slabs.iterindex)
    if outside.count:
        fault = States(function, outside.first(inputs)).why_outside()
        outside.report(chosen.out_of_range, function.title, fault, "are out of range")
    if unanswered.count:
        fault = States(function, unanswered.first(inputs)).why_unanswered()
        unanswered.report(chosen.no_answer, function.title, fault, "have none")
    return blank
