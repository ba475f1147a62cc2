"""Arrays of numbers that a kernel reads from, at an index that it computes."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import sympy
from sympy import Expr, Symbol

from .operations import Inert


@dataclass(frozen=True, eq=False)
class Array:
    """Constants in a row. `name` and `summary` are for the reader of the generated code."""

    name: str
    summary: str
    values: tuple[float, ...]

    def at(self, index: Expr, offset: int = 0) -> Expr:
        """The value at index + offset, counted from 0.

        Nothing checks the index: it must be a whole number inside the array, whatever the inputs are, NaN included.
        """
        return Lookup(self, offset, index)

    @cached_property
    def digest(self) -> str:
        """Tells arrays of one name apart, in the same way on every run."""
        return hashlib.sha256(repr(self.values).encode()).hexdigest()


class Lookup(Inert):
    """One value of an array. It changes only in jumps, so its derivatives are zero."""

    fields = ("array", "offset")
    array: Array
    offset: int

    def _hashable_content(self) -> tuple[Any, ...]:
        return (self.array.name, self.offset, *self.args, self.array.digest)

    def _eval_derivative(self, symbol: Symbol) -> Expr:
        return sympy.S.Zero
