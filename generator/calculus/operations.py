"""The elementary functions and conditions.

They are inert: sympy differentiates them but never rewrites them or asks about their signs, which keeps its work
small and the emitted arithmetic close to what was written.
"""

from collections.abc import Callable
from functools import partial, reduce
from typing import Any, ClassVar, Self

import sympy
from sympy import Expr

from .exact import from_precise, precise, rational
from .slopes import slope_of

NAN = sympy.Symbol("NAN")  # sympy's own nan would swallow the expression around it
INFINITY = sympy.Symbol("INFINITY")


class Inert(Expr):  # type: ignore[misc]
    """An expression that sympy must take as it is. It is made from a value for each of `fields`, then its arguments."""

    fields: ClassVar[tuple[str, ...]]
    is_commutative = True
    is_number = False

    def __new__(cls, *values: Any) -> Self:
        self: Self = Expr.__new__(cls, *map(exactly, values[len(cls.fields) :]))
        self.__dict__.update(zip(cls.fields, values, strict=False))
        return self

    @property
    def func(self) -> Callable[..., Expr]:
        """What sympy calls to rebuild the expression with other arguments."""
        return partial(type(self), *(getattr(self, field) for field in self.fields))

    def _sympystr(self, printer: Any) -> str:
        return "_".join(map(str, self._hashable_content()[: len(self.fields)])) + str(self.args)

    def _eval_derivative(self, symbol: sympy.Symbol) -> Expr:
        raise NotImplementedError


class Operation(Inert):
    """An elementary function or a condition, under the name that it has in the expression graph."""

    fields = ("name",)
    name: str

    def _hashable_content(self) -> tuple[Any, ...]:
        return (self.name, *self.args)

    def _eval_derivative(self, symbol: sympy.Symbol) -> Expr:
        if self.name == "select":
            condition, first, second = self.args
            return select(condition, slope_of(first, symbol), slope_of(second, symbol))
        slopes = [slope_of(argument, symbol) for argument in self.args]
        return _CHAIN_RULES[self.name](*self.args, *slopes)


def exactly(value: Any) -> Expr:
    """Any operand as an expression. A Python float means the decimal that was written."""
    return rational(repr(value)) if isinstance(value, float) else sympy.sympify(value, strict=True)


exp = partial(Operation, "exp")
log = partial(Operation, "log")
log1p = partial(Operation, "log1p")
sin_degrees = partial(Operation, "sin_degrees")
atan2 = partial(Operation, "atan2")
magnitude = partial(Operation, "abs")
minimum = partial(Operation, "min")
maximum = partial(Operation, "max")
less = partial(Operation, "lt")
at_most = partial(Operation, "le")
equal = partial(Operation, "eq")
negate = partial(Operation, "not")


def partial_derivative(expression: Expr, *symbols: sympy.Symbol) -> Expr:
    """The derivative by each of the symbols in turn.

    Given several at once, sympy's `diff` also simplifies, in a way that differs from run to run.
    """
    return reduce(slope_of, symbols, expression)


def select(condition: Expr, first: Any, second: Any) -> Expr:
    """`first` where the condition holds, else `second`."""
    first, second = exactly(first), exactly(second)
    return first if first == second else Operation("select", condition, first, second)


def every(*conditions: Expr) -> Expr:
    """The condition that all of these hold."""
    return reduce(partial(Operation, "and"), conditions)


def either(*conditions: Expr) -> Expr:
    """The condition that at least one of these holds."""
    return reduce(partial(Operation, "or"), conditions)


def between(low: Any, value: Expr, high: Any) -> Expr:
    """The condition that the value is in a closed interval."""
    return every(at_most(low, value), at_most(value, high))


def exists(value: Expr) -> Expr:
    """The condition that the value is not NaN."""
    return equal(value, value)


def provided(condition: Expr, value: Expr) -> Expr:
    """The value where the condition holds; elsewhere there is no answer."""
    return select(condition, value, NAN)


def clip(value: Expr, low: Any, high: Any) -> Expr:
    """The value, kept between two bounds. NaN stays NaN, because min and max return their second argument then."""
    return minimum(high, maximum(low, value))


def complex_number(real: Any, imaginary: Any) -> Expr:
    """A complex value from its parts, as the Gibbs function of ice needs."""
    return sympy.S.Zero if real == 0 == imaginary else Operation("complex", real, imaginary)


def real_part(value: Expr) -> Expr:
    """The real part of a value that may be complex."""
    return value if value.is_Rational else Operation("real", value)


def at_least_tiny(value: Expr) -> Expr:
    """A vanishing amount in place of zero, so that limits such as x log x come out. Derivatives pass through."""
    return Operation("tiny", value)


_DEGREE = rational(from_precise(precise.pi / 180))
_CHAIN_RULES: dict[str, Callable[..., Expr]] = {
    "exp": lambda x, dx: exp(x) * dx,
    "log": lambda x, dx: dx / x,
    "log1p": lambda x, dx: dx / (1 + x),
    "sin_degrees": lambda x, dx: _DEGREE * sin_degrees(x + 90) * dx,
    "atan2": lambda y, x, dy, dx: (x * dy - y * dx) / (x**2 + y**2),
    # The sign has no slope, so powers of |x| keep only positive exponents and stay finite at x = 0.
    "abs": lambda x, dx: select(less(x, 0), -1, 1) * dx,
    "min": lambda a, b, da, db: select(less(a, b), da, db),
    "max": lambda a, b, da, db: select(less(b, a), da, db),
    "complex": lambda _re, _im, d_re, d_im: complex_number(d_re, d_im),
    "real": lambda _z, dz: real_part(dz),
    "round": lambda _x, _dx: sympy.S.Zero,
    "tiny": lambda _x, dx: dx,
}
