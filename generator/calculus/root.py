"""Quantities that an equation defines: unknowns, residuals, a first guess and bounds. The Jacobian is derived."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sympy import Expr, Symbol

from .definition import Implicit
from .operations import Inert


@dataclass(frozen=True)
class Unknown:
    """What Newton's method needs to know of one unknown: where to start, when to stop, and how far it may go.

    The iteration ends with a step below `tolerance`. A `logarithmic` unknown is iterated in its logarithm, to which
    `tolerance` and `max_step` then refer.
    """

    symbol: Symbol
    guess: Any
    tolerance: Any
    low: Any = None
    high: Any = None
    max_step: Any = None
    logarithmic: bool = False


@dataclass(frozen=True, eq=False)
class Root:
    """The values of the `unknowns` at which all `residuals` vanish, as a function of the `parameters`.

    Elimination does not pivot, so each residual must depend firmly on the unknown in the same position.

    An element has no answer once `require` fails at an iterate, or if `accept` fails at the solution. Where the problem
    is so ill-conditioned that rounding keeps the steps large, residuals within `noise` end the iteration; where that
    level is not known, a root that `may_stall` ends once its small steps stop shrinking. With a `cubic_tolerance`, a
    lone unknown's step is corrected for curvature, so that one of that size may be the last.

    `inline` writes the potentials into the loop, so that what does not depend on the unknowns is computed before it. A
    root that `is_guess` for another gives its last iterate, converged or not. One that `is_shared` between modules gets
    a file of its own.
    """

    name: str
    summary: str
    parameters: Sequence[Symbol]
    unknowns: Sequence[Unknown]
    residuals: Sequence[Expr]
    require: Expr | None = None
    accept: Expr | None = None
    noise: Sequence[Any] = ()
    max_steps: int | None = None  # if not the usual limit
    cubic_tolerance: Any = None
    inline: bool = False
    may_stall: bool = False
    is_guess: bool = False
    is_shared: bool = False

    @cached_property
    def jacobian(self) -> list[list[Expr]]:
        """The derivative of each residual (a row) by each unknown (a column)."""
        return [[residual.diff(unknown.symbol) for unknown in self.unknowns] for residual in self.residuals]

    def __call__(self, *arguments: Any, where: Expr | None = None) -> tuple[Expr, ...]:
        """The unknowns. Outside `where` they are NaN, at no cost."""
        if len(arguments) != len(self.parameters):
            raise TypeError(f"{self.name} takes {self.parameters}, not {arguments}")
        guard = () if where is None else (where,)
        return tuple(Solution(self, index, *arguments, *guard) for index in range(len(self.unknowns)))

    @cached_property
    def _implicit(self) -> Implicit:
        ((unknown,), (residual,)) = self.unknowns, self.residuals
        return Implicit(self.name, self.parameters, unknown.symbol, unknown=unknown.symbol, condition=residual)

    def value(self, *arguments: Any) -> Expr:
        """The only unknown, as a function of the arguments that can be differentiated."""
        return self._implicit(*arguments, *self(*arguments))


class Solution(Inert):
    """One unknown of a root, at some arguments. It is a bare number: an `Implicit` gives it derivatives."""

    fields = ("root", "index")
    root: Root
    index: int

    def _hashable_content(self) -> tuple[Any, ...]:
        return (self.root.name, self.index, *self.args, id(self.root))
