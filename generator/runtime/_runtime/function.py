"""A function's description, and the step from it to a loop."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from . import blocks, threads
from .kernels import Kernels
from .signature import Argument, Array, Orders, Result


class Function:
    """A kernel with its arguments and results: all that checking and running a call needs to know.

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

    def results_for(self, values: Sequence[Any]) -> tuple[Result, ...]:
        """Describe the results of a call on these values: a derivative's unit depends on its orders."""
        if self.orders is None:
            return self.results
        return tuple(self.orders.describe(result, self.arguments, values) for result in self.results)

    def run(self, kernel: str, inputs: Sequence[Array], outputs: Sequence[Array], where: Any) -> None:
        """Fill `outputs` from a kernel of this function's module, on the back end in force."""
        ufunc = self.kernels.ufunc(kernel)
        if ufunc is None:
            blocks.run(getattr(self.kernels.numpy_module, kernel), self.cost, inputs, outputs, where)
        else:
            threads.run(ufunc, self.cost, inputs, outputs, where)
