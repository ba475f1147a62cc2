"""Arithmetic on constants, which stay rational until they are printed.

An irrational one is carried to far more digits than a double has.
"""

import decimal
from fractions import Fraction
from functools import cache
from typing import Any

import mpmath
import sympy

precise = mpmath.mp.clone()
precise.dps = 40
_LONGEST_BITS = 10_000


def to_precise(value: Fraction) -> Any:
    """The ratio as a number of 40 digits."""
    return precise.mpf(value.numerator) / value.denominator


def from_precise(value: Any) -> Fraction:
    """A number of 40 digits as a ratio. Raises ArithmeticError unless it is finite and real."""
    if not isinstance(value, precise.mpf) or not precise.isfinite(value):
        raise ArithmeticError("a constant has no finite real value")
    sign, mantissa, exponent, _ = value._mpf_
    if abs(exponent) > 20_000:
        raise ArithmeticError("a constant is far beyond the range of a double")
    return Fraction(-int(mantissa) if sign else int(mantissa)) * Fraction(2) ** int(exponent)


def bounded(value: Fraction) -> Fraction:
    """Keeps a ratio short enough to work with: repeated squaring doubles its digits, so a very long one is rounded."""
    return from_precise(to_precise(value)) if _bits(value) > _LONGEST_BITS else value


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


@cache
def power(base: Fraction, exponent: Fraction) -> Fraction:
    """A power of a constant: exact for a modest whole exponent, else to 40 digits."""
    if base == 1 or (exponent.denominator == 1 and abs(exponent) <= 64 and _bits(base) <= _LONGEST_BITS):
        return base ** int(exponent)
    return from_precise(precise.power(to_precise(base), to_precise(exponent)))


def apply(function: str, *arguments: Fraction) -> Fraction:
    """An elementary function, by its name in the expression graph."""
    values = [to_precise(argument) for argument in arguments]
    if function == "sin_degrees":
        return from_precise(precise.sinpi(values[0] / 180))
    return from_precise(getattr(precise, function)(*values))


def fraction(number: sympy.Rational) -> Fraction:
    """A sympy number as Python's."""
    return Fraction(number.p, number.q)


def rational(value: Fraction | str | int) -> sympy.Rational:
    """A Python number, or a decimal in text, as sympy's."""
    return sympy.Rational(*Fraction(value).as_integer_ratio())


def rounded_down(value: float, digits: int) -> Fraction:
    """The greatest number of so many significant digits that is not above the value."""
    return Fraction(decimal.Context(digits, decimal.ROUND_FLOOR).create_decimal(value))
