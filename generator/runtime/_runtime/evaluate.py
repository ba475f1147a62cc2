"""A call on plain arrays: conversion, broadcasting and the keywords of a ufunc."""

import copy
import functools
import numbers
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import ranges
from .function import Function
from .signature import Array, Shape

_KEYWORDS = ("dtype", "casting", "order", "subok")


class Call(NamedTuple):
    """All of a call but its operands, which are the arguments and then `where`."""

    function: Function
    out: tuple[Array | None, ...]
    dtype: Any = None
    casting: Any = "same_kind"
    order: Any = "K"
    subok: bool = True  # accepted as by a ufunc; the known containers are always kept, and other subclasses never
    origin: Shape = ()  # where the arrays start, if they are a chunk of larger ones

    def portable(self) -> "Call":
        """Return the call without its record, since another process may be unable to import that class."""
        function = copy.copy(self.function)
        function.record = None
        return self._replace(function=function)

    def refuse_out(self) -> None:
        """Raise TypeError if there is an `out`, for a call whose results are lazy."""
        if any(out is not None for out in self.out):
            raise TypeError(f"{self.function.title}: out cannot be used with lazy arguments, such as dask's")

    def broadcast_shape(self, inputs: Sequence[Shape], outputs: Sequence[Shape], where: Shape) -> Shape:
        """Return the shape of the results, or raise an error that names the operands."""
        shapes = [*inputs, *outputs, *([where] if where else [])]
        distinct = set(shapes) - {()}
        try:
            return distinct.pop() if len(distinct) == 1 else np.broadcast_shapes(*distinct)
        except ValueError:
            names = [argument.name for argument in self.function.arguments] + ["out"] * len(outputs) + ["where"]
            listed = ", ".join(f"{name} {shape}" for name, shape in zip(names, shapes, strict=False))
            raise ValueError(f"{self.function.title}: shapes do not broadcast together: {listed}") from None


# Gives the results of a call on its operands. An adapter hands what it has unwrapped to one of these.
Dispatch = Callable[[Call, Sequence[Any]], tuple[Any, ...]]


def parse_call(function: Function, out: Any, keywords: dict[str, Any]) -> tuple[Call, Any]:
    """Check `out` and the other keywords, and return the call and its `where`."""
    options = dict(keywords)
    where = options.pop("where", True)
    if unknown := options.keys() - _KEYWORDS:
        raise TypeError(f"{function.title}() got an unexpected keyword argument {min(unknown)!r}")
    count = len(function.results)
    outs = (None,) * count if out is None else tuple(out) if isinstance(out, tuple) else (out,)
    if len(outs) != count:
        raise ValueError(f"{function.title}: out must be a tuple of {count}, one array or None for each result")
    for array in outs:
        if array is not None and not isinstance(array, np.ndarray):
            raise TypeError(f"{function.title}: out must be a NumPy array, not {type(array).__name__}")
    return Call(function, outs, **options), where


def evaluate(call: Call, operands: Sequence[Any], masks: Sequence[Array] = ()) -> tuple[Any, ...]:
    """Return the results. Elements that any of `masks` hides are never checked, and give NaN."""
    function = call.function
    inputs = [_real_array(call, item.name, value) for item, value in zip(function.arguments, operands, strict=False)]
    where = _selection(function, operands[-1])
    outputs = _outputs(call, inputs, where)

    def used() -> Any:
        return functools.reduce(np.logical_and, map(np.logical_not, masks), where)

    for position in function.capped:
        function.arguments[position].check_ceiling(function.title, inputs[position], used)
    if function.orders:
        function.orders.check(function.title, function.arguments, inputs, used)
    run = functools.partial(function.run, function.kernel_for(inputs, outputs, call.dtype), inputs, outputs, where)
    check = functools.partial(ranges.enforce, ranges.policy.get(), function, inputs, outputs[0].shape, used)
    if all(array is None for array in call.out) and outputs[0].dtype == np.float64:
        run()
        outside = check(call.origin, outputs)
    else:  # an error must leave `out` whole, and rounding must not move a result out of its range
        outside = check(call.origin)
        run()

    for blank in masks if outside is None else (outside, *masks):
        for output in outputs:
            np.copyto(output, _no_answer(output), where=blank if where is True else blank & where)
    return tuple(output[()] if given is None else given for output, given in zip(outputs, call.out, strict=True))


def _no_answer(output: Array) -> Array:
    return np.array(np.nan if output.dtype.kind in "fc" else 0, output.dtype)


def _real_array(call: Call, name: str, value: Any) -> Array:
    """Return `value` as an array of any real type. The loops convert it piece by piece."""
    array = np.asarray(value)
    if array.dtype.kind == "O" and all(map(_is_real, array.flat)):
        return array.astype(np.float64)
    if array.dtype.kind not in "biuf":
        kinds = {"c": "complex numbers", "U": "text", "S": "text", "T": "text"}
        found = "None" if value is None else kinds.get(array.dtype.kind, f"values of type {array.dtype}")
        raise TypeError(f"{call.function.title}: {name} must be real numbers, not {found}")
    if call.casting != "same_kind" and not np.can_cast(array.dtype, np.float64, call.casting):
        raise TypeError(f"{call.function.title}: cannot cast {name} from {array.dtype} with casting={call.casting!r}")
    return array


def _is_real(value: object) -> bool:
    # Decimal is a Number, but neither Real nor Complex.
    return isinstance(value, numbers.Real if isinstance(value, numbers.Complex) else numbers.Number)


def _selection(function: Function, where: Any) -> Any:
    if where is True:
        return True
    array = np.asarray(where)
    if array.dtype != bool and isinstance(where, np.ndarray):
        raise TypeError(f"{function.title}: where must be boolean, not {array.dtype}")
    return array.astype(bool, copy=False)


def _outputs(call: Call, inputs: list[Array], where: Any) -> list[Array]:
    """Return the arrays to fill: those given, and new ones laid out as a ufunc would."""
    function = call.function
    given = [np.asarray(array) for array in call.out if array is not None]
    operands = [*inputs, *given, *([] if where is True else [where])]
    shape = call.broadcast_shape([array.shape for array in inputs], [array.shape for array in given], np.shape(where))
    for array in given:
        if array.shape != shape:
            raise ValueError(f"{function.title}: out has shape {array.shape}, but the result has shape {shape}")
        if not array.flags.writeable:
            raise ValueError(f"{function.title}: out is read-only")
    dtype = np.dtype(function.dtype if call.dtype is None else call.dtype)
    for target in (dtype, *(array.dtype for array in given)):
        if target != function.dtype and not np.can_cast(function.dtype, target, call.casting):
            raise TypeError(f"{function.title}: cannot cast the result to {target} with casting={call.casting!r}")

    def allocate() -> Array:
        layout: Any = [*operands, None]
        dtypes: Any = [None] * len(operands) + [dtype]
        array = np.nditer(layout, ["zerosize_ok", "refs_ok"], op_dtypes=dtypes, order=call.order).operands[-1]
        if where is not True:
            array[...] = _no_answer(array)
        return array

    return [allocate() if array is None else np.asarray(array) for array in call.out]
