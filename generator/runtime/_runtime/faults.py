"""Which states of a call are out of range or have no answer, and why."""

import functools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .domain import Found, Operands
from .function import Function
from .signature import Argument, Array

_ROUNDING = 1e-9  # of its range: how far a variable that is found to lie on a limit may pass it


class Fault(NamedTuple):
    """What is wrong with a state. A message has its place after the `subject`, and a count before the `advice`."""

    subject: str
    verdict: str
    advice: str = ""


class States:
    """Some states of one function, with a 1-D float64 array for each argument, and for each result if known."""

    def __init__(self, function: Function, inputs: Sequence[Array], results: Sequence[Array] = ()) -> None:
        self._function, self._inputs, self._known = function, inputs, results

    def outside(self) -> Array:
        """Return which are out of range. One with a NaN among its arguments never is."""
        outside = functools.reduce(np.logical_or, (where for where, _ in self._violations()))
        if outside.any():
            for values in self._inputs:
                outside &= ~np.isnan(values)
        return outside

    def unanswered(self) -> Array:
        """Return which have a NaN result from finite arguments."""
        required = (values for values, r in zip(self._results, self._function.results, strict=True) if not r.optional)
        unanswered = functools.reduce(np.logical_or, map(np.isnan, required))
        if unanswered.any():
            for values in self._inputs:
                unanswered &= np.isfinite(values)
        return unanswered

    def why_outside(self) -> Fault:
        """Describe the first state, which is out of range."""
        return next(fault for where, fault in self._violations() if where[0])

    def why_unanswered(self) -> Fault:
        """Describe the first state, which has no answer."""
        return Fault(f"the state {self._shown(self._inputs)}", "has no answer", self._function.domain.no_answer)

    def _violations(self) -> Iterator[tuple[Array, Fault]]:
        """Yield where each range and limit is violated, and what to say if the first state is among those."""
        domain, known = self._function.domain, list(self._inputs)
        for argument, values in zip(self._function.arguments, known, strict=True):
            yield (values < argument.low) | (values > argument.high), _beyond(argument, _show(argument, values[0]))
        for found in domain.found:
            variable, values = found.variable, self._find(found, known)
            state = f"the state {self._shown(self._inputs)}"
            if found.is_required:
                yield np.isnan(values), Fault(state, f"has no {variable.name} in {_span(variable)}", domain.no_answer)
            known.append(np.clip(values, variable.low, variable.high))
            span = variable.high - variable.low
            with np.errstate(invalid="ignore"):
                beyond = np.abs(values - known[-1]) > (_ROUNDING * span if span < math.inf else 0)
            yield beyond, _beyond(variable, f"{_show(variable, values[0])}, which belongs to {state},")
        for limit in domain.limits:
            operands, inside = _chosen(limit.operands, known), np.empty(len(known[0]), bool)
            self._function.run_kernel(limit.test, operands, [inside])
            if domain.found:  # a variable that does not exist is outside no region
                inside |= functools.reduce(np.logical_or, map(np.isnan, operands))
            state = self._shown(known, [position for position in limit.operands if isinstance(position, int)])
            yield ~inside, Fault(f"the state {state}", "is outside the published region", limit.rule)

    def _find(self, found: Found, known: Sequence[Array]) -> Array:
        if not found.kernel:
            return self._results[found.result]
        return self._computed(found.kernel, _chosen(found.operands, known), found.results)[found.result]

    @functools.cached_property
    def _results(self) -> Sequence[Array]:
        return self._known or self._computed(self._function.name, self._inputs, len(self._function.results))

    def _computed(self, kernel: str, operands: Sequence[Array], count: int) -> list[Array]:
        results = [np.empty(len(self._inputs[0])) for _ in range(count)]
        self._function.run_kernel(kernel, operands, results)
        return results

    def _shown(self, known: Sequence[Array], positions: Sequence[int] | None = None) -> str:
        variables = [*self._function.arguments, *(found.variable for found in self._function.domain.found)]
        return ", ".join(_show(variables[i], known[i][0]) for i in positions or range(len(known)))


def _chosen(operands: Operands, known: Sequence[Array]) -> list[Array]:
    return [known[operand] if isinstance(operand, int) else np.array(operand) for operand in operands]


def _beyond(argument: Argument, subject: str) -> Fault:
    return Fault(subject, f"is outside {_span(argument)}")


def _span(argument: Argument) -> str:
    return f"the range {_number(argument.low)} to {_number(argument.high, argument.unit)}"


def _show(argument: Argument, value: float) -> str:
    shown = repr(argument.choices[int(value)]) if argument.choices else _number(value, argument.unit)
    return f"{argument.name} = {shown}"


def _number(value: float, unit: str = "") -> str:
    return repr(float(value)).removesuffix(".0") + ("" if unit in ("", "1") else f" {unit}")
