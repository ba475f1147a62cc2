"""A phase: its Gibbs function, and the density behind it if it comes from a Helmholtz function.

A phase has two forms. The closed form is a function of composition, T and p alone, whose derivatives follow from the
implicit function theorem. In the free form the density is one more variable, tied to the others by `balance`, so that
a solver can find it together with them. The two agree in value and first derivatives wherever the balance holds.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from sympy import Expr, Symbol

from ...calculus.definition import Definition, Implicit
from ...calculus.operations import exactly
from ..states import Gibbs, Helmholtz

# Salinity; in humid air, the mass fractions of dry air and of vapour, and their ratio q / A; temperature and pressure.
S, A, q, r, T, p = map(Symbol, "SAqrTp")
Point = Mapping[Symbol, Expr]


@dataclass(frozen=True)
class Density:
    """The hidden variable of a fluid, which `balance = 0` ties to the pressure.

    `solve` and `guess` take a point, and `on_branch` is a condition on one.
    """

    symbol: Symbol
    balance: Expr
    solve: Callable[[Point], Expr]
    guess: Callable[[Point], Expr]
    on_branch: Expr
    low: Any = None
    high: Any = None


@dataclass(frozen=True, eq=False)
class Phase:
    """One phase in both forms: its Gibbs function, and `potential`, the chemical potential of the water in it."""

    name: str
    gibbs: Definition
    potential: Definition
    free_gibbs: Expr
    free_potential: Expr
    hidden: Density | None = None
    is_gas: bool = False

    @property
    def composition(self) -> Symbol | None:
        """The symbol of its salinity or air fraction; None for a pure phase."""
        return self.gibbs.parameters[0] if len(self.gibbs.parameters) > 2 else None

    def point(self, *arguments: Any) -> dict[Symbol, Expr]:
        """These values of the Gibbs function's variables, with the density that belongs to them."""
        point = dict(zip(self.gibbs.parameters, map(exactly, arguments), strict=True))
        if A in point:
            point[q] = 1 - point[A]
        return point | ({self.hidden.symbol: self.hidden.solve(point)} if self.hidden else {})

    @property
    def free_entropy(self) -> Expr:
        """Specific entropy, in the free form."""
        return -self.free_gibbs.diff(T)

    @property
    def free_enthalpy(self) -> Expr:
        """Specific enthalpy, in the free form."""
        return self.free_gibbs + T * self.free_entropy

    def at(self, *arguments: Any) -> Gibbs:
        """The properties at these values of the Gibbs function's variables."""
        return self.state(self.point(*arguments))

    def state(self, point: Point) -> Gibbs:
        """The properties at a point whose density is already known."""
        return state_at(self.gibbs, point)

    def water(self, point: Point) -> Gibbs:
        """The partial properties of the water: `water(point).enthalpy` is what a kilogram of it takes along."""
        return state_at(self.potential, point)


def state_at(gibbs: Definition, point: Point) -> Gibbs:
    """The properties that a Gibbs function gives at a point, from which it takes the variables that it needs."""
    return Gibbs(gibbs, *(point[symbol] for symbol in gibbs.parameters + gibbs.carried))


def pure_phase(name: str, gibbs: Callable[[Expr, Expr], Expr], *, is_gas: bool = False) -> Phase:
    """A phase of one substance with an explicit Gibbs function."""
    definition = Definition(f"{name}.g", (T, p), gibbs(T, p), expand=False)
    return Phase(name, definition, definition, gibbs(T, p), gibbs(T, p), is_gas=is_gas)


def pure_fluid(name: str, helmholtz: Definition, density: Density, *, is_gas: bool) -> Phase:
    """A phase of one substance with a Helmholtz function: Feistel et al. (2010), Eqs. (4.2) and (4.3)."""
    free = Helmholtz(helmholtz, T, density.symbol).f + p / density.symbol
    gibbs = Implicit(f"{name}.g", (T, p), free, unknown=density.symbol, condition=density.balance, stationary=True)
    return Phase(name, gibbs, gibbs, free, free, density, is_gas)
