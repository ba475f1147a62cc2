"""Humid air: vapour and dry air, each at its partial density, and their interaction."""

from __future__ import annotations

from functools import cached_property

from sympy import Expr, Symbol

from ...calculus.definition import Definition, Implicit, orders_up_to
from ...calculus.operations import at_least_tiny, between, every, less, provided
from ...calculus.root import Root, Unknown
from .. import tolerances
from ..formulation import Formulation
from ..states import Helmholtz
from .phase import A, Density, Phase, Point, T, p, q

rho_air = Symbol("rho_air")
# The false loops in the isotherms of water are far steeper than this many times p / rho; a gas is not.
_STEEPEST = 10


class HumidAir:
    def __init__(self, formulation: Formulation) -> None:
        self.table = formulation
        self._vapour, self._dry = formulation.uses["water"], formulation.uses["air"]

    @cached_property
    def helmholtz(self) -> Definition:
        """f(A, T, rho). It carries q = 1 - A, which a solver knows to more digits than that difference has."""
        dry, wet = at_least_tiny(A), at_least_tiny(q)
        parts = wet * self._vapour["value"](T, wet * rho_air) + dry * self._dry["value"](T, dry * rho_air)
        total = parts + self.table["mixing"](A, T, rho_air)
        definition = Implicit("humid_air.f", (A, T, rho_air), total, unknown=q, condition=A + q - 1, kernel=True)
        definition.bundles = [
            orders_up_to(1, True, True, True),
            orders_up_to(2, False, False, True),
            orders_up_to(2, True, True, True),
        ]
        return definition

    def at(self, air_fraction: Expr, temperature: Expr, density: Expr) -> Helmholtz:
        return Helmholtz(self.helmholtz, air_fraction, temperature, density, 1 - air_fraction)

    def molar_mass(self, air_fraction: Expr) -> Expr:
        return self.table["molar_mass"](air_fraction)

    def vapour_mole_fraction(self, point: Point) -> Expr:
        return point[q] * self.molar_mass(point[A]) / self.table.MW

    def air_mole_fraction(self, point: Point) -> Expr:
        return point[A] * self.molar_mass(point[A]) / self.table.MA

    def from_mole_fractions(self, air: Expr, vapour: Expr) -> Point:
        mass = air * self.table.MA + vapour * self.table.MW
        return {A: air * self.table.MA / mass, q: vapour * self.table.MW / mass}

    def ideal_density(self, point: Point) -> Expr:
        density = point[p] * self.molar_mass(point[A]) / (self.table.R * point[T])
        return provided(every(between(0, point[A], 1), less(0, point[p]), less(0, point[T])), density)

    @cached_property
    def phase(self) -> Phase:
        state = Helmholtz(self.helmholtz, A, T, rho_air, q)
        balance = state.pressure - p
        on_branch = every(less(0, state.stiffness), less(state.stiffness, _STEEPEST * p / rho_air))
        guess = self.ideal_density({x: x for x in (A, T, p)})
        unknown = Unknown(
            rho_air, guess, tolerances.RELATIVE * rho_air, max_step=tolerances.FREE_DENSITY_STEP * rho_air
        )
        root = Root(
            "air_density",
            "The density of humid air",
            (A, q, T, p),
            [unknown],
            [balance],
            require=less(0, state.stiffness),
            accept=on_branch,
        )
        density = Density(
            rho_air, balance, lambda point: root(*(point[x] for x in root.parameters))[0], self.ideal_density, on_branch
        )
        free = state.f + p / rho_air
        gibbs = Implicit("air.g", (A, T, p), free, unknown=rho_air, condition=balance, carried=(q,), stationary=True)
        closed = gibbs(A, T, p, rho_air, q)
        potential = Definition("air.mu", (A, T, p), closed - A * closed.diff(A), carried=gibbs.carried)
        return Phase("air", gibbs, potential, free, free - A * free.diff(A), density, is_gas=True)
