"""A function's description, and the step from it to a loop."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from . import blocks, threads
from .domain import Domain
from .kernels import Kernels
from .signature import Argument, Array, Orders, Result

SINGLE_SUFFIX = " in float32"  # makes the name of a kernel's float32 twin


class Function:
    """A kernel with its arguments and results: all that checking and running a call needs to know.

    `cost` is the number of operations per point. `record` is the named tuple for several results, and `dtype` their
    type. `domain` says where it holds, within the ranges of its arguments.
    `orders` holds the fields of `Orders`. With `single`, the C kernel has a twin that computes in float32.
    """

    def __init__(
        self,
        kernels: Kernels,
        name: str,
        arguments: tuple[Argument, ...],
        results: tuple[Result, ...],
        *,
        cost: int = 100,
        single: bool = False,
        record: Any = None,
        dtype: Any = np.float64,
        domain: Domain | None = None,
        orders: tuple[Any, ...] | None = None,
    ) -> None:
        self.kernels = kernels
        self.name = name
        self.title = f"{kernels.name}.{name}"
        self.arguments = arguments
        self.results = results
        self.cost = max(cost, 1)
        self.single = single
        self.record = record
        self.dtype = dtype
        self.domain = domain or Domain()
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

    def kernel_for(self, inputs: Sequence[Array], outputs: Sequence[Array], dtype: Any) -> str:
        """Name the kernel for a call that asks for `dtype`: the float32 twin, if no operand loses digits to it."""
        if not self.single or dtype is None or np.dtype(dtype).char != "f":
            return self.name
        others = [array for array in inputs if array.dtype.char != "f"]
        is_single = len(others) < len(inputs) and all(array.dtype.char == "f" for array in outputs)
        if is_single and all(map(_is_scalar_in_float32, others)) and self.kernels.ufunc(self.name):
            return self.name + SINGLE_SUFFIX
        return self.name

    def run(self, kernel: str, inputs: Sequence[Array], outputs: Sequence[Array], where: Any) -> None:
        """Fill `outputs` from this function's kernel, or its float32 twin."""
        self.run_kernel(kernel, inputs, outputs, where)

    def run_kernel(self, kernel: str, inputs: Sequence[Array], outputs: Sequence[Array], where: Any = True) -> None:
        """Fill `outputs` from any kernel of this function's module, on the back end in force."""
        ufunc = self.kernels.ufunc(kernel)
        if ufunc is None:
            blocks.run(getattr(self.kernels.numpy_module, kernel), self.cost, inputs, outputs, where)
        else:
            threads.run(ufunc, self.cost, inputs, outputs, where)


def _is_scalar_in_float32(array: Array) -> bool:
    """Whether it is one number that float32 holds exactly, such as a pressure of 2000."""
    with np.errstate(all="ignore"):
        return array.ndim == 0 and float(array.astype(np.float32)) == array.item()
