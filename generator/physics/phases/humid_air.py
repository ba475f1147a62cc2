"""Humid air: vapour and dry air, each at its partial density, and their interaction."""

from functools import cached_property

from sympy import Expr, Symbol

from ...calculus.definition import Definition, Implicit, orders_up_to
from ...calculus.operations import at_least_tiny, between, every, less, provided
from ...calculus.root import Root, Unknown
from .. import tolerances
from ..formulation import Formulation
from ..states import Helmholtz
from .phase import A, Density, Phase, Point, T, p, q
from .seawater import potential_of

rho_air = Symbol("rho_air")
# The false loops in the isotherms of water are far steeper than this many times p / rho; a gas is not.
_STEEPEST = 10
# First derivatives; those that the solver for density needs; and all second ones.
_BUNDLES = (orders_up_to(1, True, True, True), orders_up_to(2, False, False, True), orders_up_to(2, True, True, True))


class HumidAir:
    """The Helmholtz function f(A, T, rho) of Feistel et al. (2010), Eq. (2.7), and the phase that it makes.

    A is the mass fraction of dry air. The function also carries q = 1 - A, which a solver knows to more digits than
    that difference has.
    """

    def __init__(self, formulation: Formulation) -> None:
        self.table = formulation
        dry, wet = at_least_tiny(A), at_least_tiny(q)
        vapour, air = potential_of(formulation.uses["water"]), potential_of(formulation.uses["air"])
        total = wet * vapour(T, wet * rho_air) + dry * air(T, dry * rho_air) + formulation["mixing"](A, T, rho_air)
        self.helmholtz = Implicit("humid_air.f", (A, T, rho_air), total, unknown=q, condition=A + q - 1, kernel=True)
        self.helmholtz.bundles = _BUNDLES

    def at(self, air_fraction: Expr, temperature: Expr, density: Expr) -> Helmholtz:
        """The state at a mass fraction of dry air, a temperature and a density."""
        return Helmholtz(self.helmholtz, air_fraction, temperature, density, 1 - air_fraction)

    def molar_mass(self, air_fraction: Expr) -> Expr:
        """The mean molar mass: Feistel et al. (2010), Eq. (2.8)."""
        return self.table["molar_mass"](air_fraction)

    def vapour_mole_fraction(self, point: Point) -> Expr:
        """The share of the molecules that are water."""
        return point[q] * self.molar_mass(point[A]) / self.table.MW

    def air_mole_fraction(self, point: Point) -> Expr:
        """The share of the molecules that are dry air."""
        return point[A] * self.molar_mass(point[A]) / self.table.MA

    def from_mole_fractions(self, air: Expr, vapour: Expr) -> Point:
        """The mass fractions A and q of a mixture with these mole fractions."""
        mass = air * self.table.MA + vapour * self.table.MW
        return {A: air * self.table.MA / mass, q: vapour * self.table.MW / mass}

    def _ideal_density(self, point: Point) -> Expr:
        """The first guess of the density: Feistel et al. (2010), Eq. (4.39)."""
        density = point[p] * self.molar_mass(point[A]) / (self.table.R * point[T])
        return provided(every(between(0, point[A], 1), less(0, point[p]), less(0, point[T])), density)

    @cached_property
    def phase(self) -> Phase:
        """Humid air at a given pressure: Feistel et al. (2010), Eqs. (4.37) and (4.38)."""
        state = Helmholtz(self.helmholtz, A, T, rho_air, q)
        balance = state.pressure - p
        stable = less(0, state.stiffness)
        on_branch = every(stable, less(state.stiffness, _STEEPEST * p / rho_air))
        guess, max_step = self._ideal_density({x: x for x in (A, T, p)}), tolerances.FREE_DENSITY_STEP * rho_air
        unknown = Unknown(rho_air, guess, tolerances.RELATIVE * rho_air, max_step=max_step)
        summary, given = "The density of humid air", (A, q, T, p)
        root = Root("air_density", summary, given, [unknown], [balance], require=stable, accept=on_branch)
        density = Density(rho_air, balance, lambda at: root(*(at[x] for x in given))[0], self._ideal_density, on_branch)
        free = state.f + p / rho_air
        gibbs = Implicit("air.g", (A, T, p), free, unknown=rho_air, condition=balance, carried=(q,), stationary=True)
        closed = gibbs(A, T, p, rho_air, q)
        potential = Definition("air.mu", (A, T, p), closed - A * closed.diff(A), carried=gibbs.carried)
        return Phase("air", gibbs, potential, free, free - A * free.diff(A), density, is_gas=True)
