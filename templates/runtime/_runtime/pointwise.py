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
_DOUBLE = np.dtype(np.float64)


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
        orders: tuple[int, int | None, tuple[int | None, ...] | int | None] | None = None,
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
        self._has_choices = any(argument.choices for argument in arguments)
        self._most_unthreaded = 2 * threads.OPERATIONS_PER_THREAD // self.cost

    def __call__(self, values: Sequence[Any], out: Any, keywords: dict[str, Any]) -> Any:
        if self._has_choices:
            values = [
                argument.choice_index(self.title, value) if argument.choices else value
                for argument, value in zip(self.arguments, values, strict=True)
            ]
        # The bare ufunc serves the commonest calls, whose time would otherwise go to the general path's checks.
        ufunc = self.kernels.ufuncs.get(self.name)
        if ufunc and out is None and not keywords and policy.get() == "ignore" and self._is_simple(values):
            if self.orders:
                self.orders.check(self.title, self.arguments, values)
            results = ufunc(*values)
            return self.record(*results) if self.record else results

        call, where = parse_call(self, out, keywords)
        results = containers.dispatch(call, [*values, where])
        if self.record:
            return self.record(*results)
        return results if len(results) > 1 else results[0]

    def _is_simple(self, values: Sequence[Any]) -> bool:
        """Whether these are scalars and small float64 arrays of one shape, and the results are float64 too."""
        shape = None
        for value in values:
            if type(value) not in _SCALARS:
                if type(value) is not np.ndarray or value.dtype is not _DOUBLE or value.size > self._most_unthreaded:
                    return False
                if shape is not None and value.shape != shape:
                    return False
                shape = value.shape
        return self.dtype is np.float64

    def run(self, kernel: str, inputs: Sequence[Array], outputs: Sequence[Array], where: Any) -> None:
        """Fill `outputs` from a kernel of this function's module, on the back end in force."""
        ufunc = self.kernels.ufunc(kernel)
        if ufunc is None:
            blocks.run(self.kernels.numpy_kernel(kernel), self.cost, inputs, outputs, where)
        else:
            threads.run(ufunc, self.cost, inputs, outputs, where)
