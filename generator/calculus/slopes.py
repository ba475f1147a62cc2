"""The derivative of an expression, by the rules for sums, products and powers.

It is what sympy's `diff` gives. That searches the whole tree again at each level, and forgets what it has found.
"""

from functools import lru_cache

from sympy import Add, Expr, Mul, S, Symbol

_REMEMBERED = 2**16


@lru_cache(_REMEMBERED)
def _symbols(expression: Expr) -> frozenset[Symbol]:
    if not expression.args:
        return frozenset(expression.free_symbols)
    return frozenset().union(*map(_symbols, expression.args))


@lru_cache(_REMEMBERED)
def slope_of(expression: Expr, symbol: Symbol) -> Expr:
    """The first derivative by a symbol."""
    if symbol not in _symbols(expression):
        return S.Zero
    parts = expression.args
    if expression.is_Add:
        return Add(*(slope_of(part, symbol) for part in parts))
    if expression.is_Mul:
        varying = (index for index, part in enumerate(parts) if symbol in _symbols(part))
        return Add(*(Mul(*parts[:i], slope_of(parts[i], symbol), *parts[i + 1 :]) for i in varying))
    if expression.is_Pow and expression.exp.is_Rational:
        return expression * (slope_of(expression.base, symbol) * expression.exp / expression.base)
    return expression._eval_derivative(symbol)
