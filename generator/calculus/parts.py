"""Keeps each expression that sympy differentiates small, so that the time for a table grows in step with its size.

A part that has a name is differentiated once. Written out, it would be copied into every term of every derivative.
"""

from collections.abc import Sequence

from sympy import Expr, Mul

from .definition import Definition

_DEEPEST = 10  # levels of a sympy expression
_MOST_TERMS = 16
_MOST_FACTORS = 6  # the third derivative of n factors has some n**3 terms


def compact(value: Expr) -> Expr:
    """The value, under a name if it is deep or wide. Apply it at each step of building an expression."""
    if value.is_Mul and len(factors := [f for f in value.args if not f.is_Rational]) > _MOST_FACTORS:
        return value.as_coeff_Mul(rational=True)[0] * _in_pairs(factors)
    level = {value}
    for _ in range(_DEEPEST):
        level = {argument for part in level for argument in part.args}
    return _named(value) if level or (value.is_Add and len(value.args) > _MOST_TERMS) else value


def _in_pairs(factors: Sequence[Expr]) -> Expr:
    half = len(factors) // 2
    return _named(Mul(_in_pairs(factors[:half]), _in_pairs(factors[half:]))) if half else factors[0]


def _named(value: Expr) -> Expr:
    symbols = sorted(value.free_symbols, key=str)
    return Definition("part", symbols, value)(*symbols) if symbols else value
