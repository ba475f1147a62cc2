"""The exponent that powers of powers come to. Each may be within the limit, and their product far beyond it."""

from collections.abc import Callable, Mapping

from . import limits
from .estimates import Estimate, estimate
from .faults import Fault
from .model import Expression, Name, Number


class Degrees:
    """Follows exponents through products, powers and names. Any other operation is a new base, of degree one."""

    def __init__(
        self, known: Mapping[str, float], estimates: Mapping[str, Estimate | None], doubt: Callable[[str], None]
    ) -> None:
        """`known` has the degrees of the names so far, and `estimates` the values of the constant ones."""
        self._known, self._estimates, self._doubt = known, estimates, doubt

    def of(self, expression: Expression) -> float:
        """The sum of the exponents in a product of powers; zero for a constant. Raises Fault beyond the limit."""
        if isinstance(expression, Number):
            return 0
        if isinstance(expression, Name):
            return 0 if self._estimates.get(expression.name) else self._known.get(expression.name, 1)
        parts = [self.of(argument) for argument in expression.arguments]
        if expression.function == "**" and (exponent := estimate(expression.arguments[1], self._estimates)):
            degree = parts[0] * abs(exponent[0])
            if parts[0] <= limits.EXPONENT < degree <= limits.COMBINED_EXPONENT:
                self._doubt(f"a power of a power has the exponent {degree:g}; the limit for one is {limits.EXPONENT}")
        elif expression.function in ("*", "/", "neg"):
            degree = sum(parts)
        elif expression.function in self._known:
            degree = self._known[expression.function] * max(parts)
        else:
            degree = 1 if any(parts) else 0
        if degree > limits.COMBINED_EXPONENT:
            raise Fault(f"the powers come to the exponent {degree:g}, beyond the limit of {limits.COMBINED_EXPONENT}")
        return degree
