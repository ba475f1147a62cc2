"""The object behind every public function."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from . import containers
from .evaluate import parse_call
from .function import Function
from .ranges import IGNORE, policy

_SCALARS = frozenset({float, int, np.float64})
_SAFE_TYPES = frozenset("?bBhHiIlLqQefd")  # those that a ufunc casts to float64 unasked


class Pointwise(Function):
    """A kernel that acts like a NumPy ufunc on scalars, arrays and their containers."""

    def __call__(self, values: Sequence[Any], out: Any, keywords: dict[str, Any]) -> Any:
        """Return the result, or a record or tuple of several. `keywords` are those of a ufunc."""
        if self._has_choices:
            values = tuple(
                argument.choice_index(self.title, value) if argument.choices else value
                for argument, value in zip(self.arguments, values, strict=True)
            )
        # The commonest calls go straight to C, since their time would otherwise go to the general path's checks.
        compiled = self.kernels.compiled.get(self.name) if out is None and not keywords else None
        if compiled and policy.get() == IGNORE and (not self.orders or self.orders.are_allowed_ints(values)):
            results = compiled.directly(values)
            if results is None:
                results = self._through_ufunc(compiled.ufunc, values)
            if self.capped and results is not None and self._exceeds_ceiling(values):
                results = None  # the general path words the error
            if results is not None and not self._gives_doubles:
                return results.astype(self.dtype)  # only a function with one result has another type
            if results is not None:
                return self.record(*results) if self.record else results
        return self._call_generally(values, out, keywords)

    def _exceeds_ceiling(self, values: Sequence[Any]) -> bool:
        return any(np.count_nonzero(values[place] > self.arguments[place].ceiling) for place in self.capped)

    def _call_generally(self, values: Sequence[Any], out: Any, keywords: dict[str, Any]) -> Any:
        call, where = parse_call(self, out, keywords)
        results = containers.dispatch(call, [*values, where])
        if self.record:
            return self.record(*results)
        return results if len(results) > 1 else results[0]

    def _through_ufunc(self, ufunc: np.ufunc, values: Sequence[Any]) -> Any:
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
