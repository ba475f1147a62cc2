"""NumPy's `__array_ufunc__`, by which a library that has no adapter here says what becomes of its containers."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .layers import layer, library_of


class Ufunc:
    """Shows a library what it reads from a `numpy.ufunc` with one result. `work` takes the inputs."""

    nout, signature, identity = 1, None, None

    def __init__(self, title: str, count: int, work: Callable[[Sequence[Any]], Any]) -> None:
        self.__name__, self.nin, self.nargs, self._work = title, count, count + 1, work
        self.types = ["d" * count + "->d"]

    def __call__(self, *inputs: Any, out: Any = None, **_: Any) -> Any:
        result = self._work(inputs)
        if out is None:
            return result
        (array,) = out if isinstance(out, tuple) else (out,)
        array[...] = result
        return array

    def offered_to(self, containers: Sequence[Any], inputs: Sequence[Any]) -> Any:
        """Return the result from the first of `containers` that takes these inputs, or else NotImplemented."""
        answers = (container.__array_ufunc__(self, "__call__", *inputs) for container in containers)
        return next((answer for answer in answers if answer is not NotImplemented), NotImplemented)


def as_boolean(container: Any) -> Any:
    """Return the result of a test, from a library that may have taken it for a float."""
    return container != 0


def contained_like(result: Any, containers: Sequence[Any]) -> Any:
    """Return a plain array as a ufunc of these containers would: in their type, and missing wherever one of them is.

    A result that has another shape, or is in a container already, stays as it is.
    """
    fitting = [container for container in containers if np.shape(container) == np.shape(result)]
    if type(result) is not np.ndarray or not fitting:
        return result
    # A library may refuse the containers of another.
    fitting = [container for container in fitting if library_of(type(container)) == library_of(type(fitting[0]))]

    def last(inputs: Sequence[Any]) -> Any:
        # One container may hold another, as an index holds a nullable array.
        inner = [value for value in inputs if layer(value) == "foreign"]
        answer = ufunc.offered_to(inner, inputs)
        return np.asarray(inputs[-1]) if answer is NotImplemented else answer

    ufunc = Ufunc("teoslib.result", len(fitting) + 1, last)
    contained = ufunc(*fitting, result)
    return as_boolean(contained) if result.dtype == bool else contained
