"""Arrays of numbers that a kernel reads from, at an index that it computes."""

import hashlib
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import sympy
from sympy import Expr, Symbol

from .operations import Inert, maximum, minimum


@dataclass(frozen=True, eq=False)
class _Row:
    """Numbers in a row. `name` and `summary` are for the reader of the generated code."""

    name: str
    summary: str

    def at(self, index: Expr, offset: int = 0) -> Expr:
        """The value at index + offset, counted from 0.

        Nothing checks the index: it must be a whole number inside the array, whatever the inputs are, NaN included.
        """
        return Lookup(self, offset, index)

    @cached_property
    def digest(self) -> str:
        """Tells arrays of one name apart, in the same way on every run."""
        return hashlib.sha256(repr(self).encode()).hexdigest()


@dataclass(frozen=True, eq=False)
class Array(_Row):
    """Constants, which are printed with the routine that reads them."""

    values: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class SuppliedArray(_Row):
    """Numbers that the generated code lacks. All routines know them by `name`; `source` says how to get them.

    They may be loaded in pairs, so their count and every index must be even. An offset need not be.
    """

    source: Hashable


def index_within(whole: Expr, count: int) -> Expr:
    """A whole number, moved into the range from 0 to count - 1. NaN becomes 0."""
    return minimum(maximum(whole, 0), count - 1)


class Lookup(Inert):
    """One value of an array. It changes only in jumps, so its derivatives are zero."""

    fields = ("array", "offset")
    array: Array | SuppliedArray
    offset: int

    def _hashable_content(self) -> tuple[Any, ...]:
        return (self.array.name, self.offset, *self.args, self.array.digest)

    def _eval_derivative(self, symbol: Symbol) -> Expr:
        return sympy.S.Zero
