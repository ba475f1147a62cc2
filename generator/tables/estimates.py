"""The constant parts of formulas in floating point, to refuse what exact arithmetic would fail or choke on."""

import math
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction

from . import limits
from .faults import Fault
from .model import Expression, Name, Number

Estimate = tuple[float, float]  # the value, and a bound on the digits that it takes to hold it exactly

_IRRATIONAL_DIGITS = 80
_LARGEST = 10.0**limits.LARGEST
_RATIONAL: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "neg": operator.neg,
    "abs": abs,
    "min": min,
    "max": max,
}
_FUNCTIONS: dict[str, Callable[..., float]] = _RATIONAL | {
    "**": math.pow,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "log": math.log,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "atan2": math.atan2,
    "sin_degrees": lambda angle: math.sin(math.radians(angle)),
}


def of_number(value: Fraction) -> Estimate:
    """The estimate of a number that is known exactly."""
    above, below = value.as_integer_ratio()
    return above / below, 0.3 * (above.bit_length() + below.bit_length())


def estimate(expression: Expression, known: Mapping[str, Estimate | None]) -> Estimate | None:
    """The rough value and size of a real constant; None for any other expression. Raises Fault beyond a limit."""
    if isinstance(expression, Name):
        return known.get(expression.name)
    if isinstance(expression, Number):
        return of_number(expression.value)
    function = expression.function
    arguments = [estimate(argument, known) for argument in expression.arguments]
    if last := arguments[-1]:
        if function == "**" and abs(last[0]) > limits.EXPONENT:
            raise Fault(f"the exponent {last[0]:g} is beyond the limit of {limits.EXPONENT}")
        if function == "/" and last[0] == 0:
            raise Fault("it divides by zero")
    if None in arguments or function not in _FUNCTIONS or function in known:
        return None
    return _apply(function, [argument for argument in arguments if argument])


def _apply(function: str, arguments: list[Estimate]) -> Estimate:
    values, sizes = zip(*arguments, strict=True)
    try:
        value = _FUNCTIONS[function](*values)
    except OverflowError:
        value = math.inf
    except ValueError:
        shown = [f"{value:g}" for value in values]
        call = f"({shown[0]})**{shown[1]}" if function == "**" else f"{function}({', '.join(shown)})"
        raise Fault(f"{call} has no finite real value") from None
    if abs(value) >= _LARGEST:
        raise Fault(f"a constant part is too large: the limit is 1e{limits.LARGEST}")
    if function == "**" and values[1] == round(values[1]):
        digits = sizes[0] * abs(values[1])
    else:
        digits = sum(sizes) if function in _RATIONAL else _IRRATIONAL_DIGITS
    if digits > limits.EXACT_DIGITS:
        raise Fault(f"a constant part needs more than the limit of {limits.EXACT_DIGITS} digits to be exact")
    return value, digits
