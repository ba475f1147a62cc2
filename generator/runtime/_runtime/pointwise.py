"""The object behind every public function."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from . import blocks, containers, threads
from .evaluate import parse_call
from .kernels import Kernels
from .ranges import policy
from .signature import Argument, Array, Orders, Result

_SCALARS = frozenset({float, int, np.float64})
_SAFE_TYPES = frozenset("?bBhHiIlLqQefd")  # those that a ufunc casts to float64 unasked


class Pointwise:
    """A kernel that acts like a NumPy ufunc on scalars, arrays and their containers.

    `cost` is the number of operations per point. `record` is the named tuple for several results, and `dtype` their
    type. `region` names a kernel that gives 1 inside the published region, and the positions of its arguments.
    `orders` holds the fields of `Orders`.
    """

    def __init__(
        self,
        kernels: Kernels,
        name: str,
        arguments: tuple[Argument, ...],
        results: tuple[Result, ...],
        *,
        cost: int = 100,
        record: Any = None,
        dtype: Any = np.float64,
        region: tuple[str, Sequence[int]] | None = None,
        orders: tuple[Any, ...] | None = None,
    ) -> None:
        self.kernels = kernels
        self.name = name
        self.title = f"{kernels.name}.{name}"
        self.arguments = arguments
        self.results = results
        self.cost = max(cost, 1)
        self.record = record
        self.dtype = dtype
        self.region = region
        self.orders = Orders(*orders) if orders else None
        self.capped = [position for position, argument in enumerate(arguments) if argument.ceiling < np.inf]
        self._has_choices = any(argument.choices for argument in arguments)
        self.is_test = np.dtype(dtype).kind == "b"
        self._gives_doubles = np.dtype(dtype) == np.float64
        self._most_unthreaded = 2 * threads.OPERATIONS_PER_THREAD // self.cost

    def __call__(self, values: Sequence[Any], out: Any, keywords: dict[str, Any]) -> Any:
        if self._has_choices:
            values = tuple(
                argument.choice_index(self.title, value) if argument.choices else value
                for argument, value in zip(self.arguments, values, strict=True)
            )
        # The commonest calls go straight to C, since their time would otherwise go to the general path's checks.
        compiled = self.kernels.compiled.get(self.name)
        if compiled and out is None and not keywords and policy.get() == "ignore":
            if self.capped or (self.orders and not self.orders.are_allowed_ints(values)):
                return self._call_generally(values, out, keywords)
            results = compiled.on_scalars(values)
            if results is None:
                results = self._on_small_arrays(compiled.ufunc, values)
            if results is not None and not self._gives_doubles:
                return results.astype(self.dtype)  # only a function with one result has another type
            if results is not None:
                return self.record(*results) if self.record else results
        return self._call_generally(values, out, keywords)

    def _call_generally(self, values: Sequence[Any], out: Any, keywords: dict[str, Any]) -> Any:
        call, where = parse_call(self, out, keywords)
        results = containers.dispatch(call, [*values, where])
        if self.record:
            return self.record(*results)
        return results if len(results) > 1 else results[0]

    def _on_small_arrays(self, ufunc: np.ufunc, values: Sequence[Any]) -> Any:
        """Return the results if these are plain arrays and scalars, too few for threads and well formed; else None."""
        shape, most = None, 1
        for value in values:
            if type(value) is np.ndarray and value.dtype.char in _SAFE_TYPES:
                if value.shape != shape:
                    shape, most = value.shape, most * value.size
            elif type(value) not in _SCALARS:
                return None
        try:
            if most <= self._most_unthreaded or np.broadcast(*values).size <= self._most_unthreaded:
                return ufunc(*values)
        except (TypeError, ValueError):
            pass  # the general path names the argument at fault
        return None

    def results_for(self, values: Sequence[Any]) -> tuple[Result, ...]:
        """Describe the results of a call on these values: a derivative's unit depends on its orders."""
        if self.orders is None:
            return self.results
        return tuple(self.orders.describe(result, self.arguments, values) for result in self.results)

    def run(self, kernel: str, inputs: Sequence[Array], outputs: Sequence[Array], where: Any) -> None:
        """Fill `outputs` from a kernel of this function's module, on the back end in force."""
        ufunc = self.kernels.ufunc(kernel)
        if ufunc is None:
            blocks.run(self.kernels.numpy_kernel(kernel), self.cost, inputs, outputs, where)
        else:
            threads.run(ufunc, self.cost, inputs, outputs, where)
