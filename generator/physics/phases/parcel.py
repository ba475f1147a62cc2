"""A parcel of fixed composition: one phase, or a solution in equilibrium with pure water that holds the rest."""

from functools import cached_property

from sympy import Expr, Symbol

from ...calculus.definition import Definition, Implicit
from ...calculus.operations import at_most, between, every, less, minimum, provided
from .. import tolerances
from ..states import Gibbs
from .equilibrium import Condition, Solver
from .phase import A, Point, T, p, r, state_at
from .systems import Phases, Systems

# The mass fraction of salt or of dry air in the whole parcel, its entropy and its enthalpy.
w, eta, h = Symbol("w"), Symbol("eta"), Symbol("h")
_WETTEST_START = 1000  # a mixing ratio


class Parcel:
    """Seawater or humid air, whose state may be given by its temperature, its entropy or its enthalpy."""

    def __init__(self, systems: Systems, name: str) -> None:
        self.systems, self.name, self.phase = systems, name, systems.phases[name]
        self.names: tuple[str, ...] = (name,)
        self.gibbs = self.phase.gibbs
        self._x = self.gibbs.parameters[0]  # the composition of the phase
        self.start: Point = {}  # of the iteration for a first guess, where the usual one will not do

    def point(self, composition: Expr, temperature: Expr, pressure: Expr) -> Point:
        """All the variables at a temperature, hidden ones included."""
        return self.phase.point(composition, temperature, pressure)

    def state(self, point: Point) -> Gibbs:
        """The properties at a point."""
        return state_at(self.gibbs, point)

    def at(self, composition: Expr, temperature: Expr, pressure: Expr) -> Gibbs:
        """The properties at a temperature."""
        return self.state(self.point(composition, temperature, pressure))

    def _total(self, phases: Phases, quantity: str) -> Expr:
        return getattr(phases[self.name], quantity)

    def _solver(self, symbol: Symbol, quantity: str) -> Solver:
        def extra(phases: Phases) -> list[Condition]:
            return [Condition(self._total(phases, quantity) - symbol)]

        return self.systems.solver(self.names, (self.gibbs.parameters[0], symbol, p), extra, self.start)

    def with_entropy(self, composition: Expr, entropy: Expr, pressure: Expr) -> Point:
        """The point at which the parcel has this entropy."""
        return self._solver(eta, "free_entropy")(composition, entropy, pressure)

    def with_enthalpy(self, composition: Expr, enthalpy: Expr, pressure: Expr, where: Expr | None = None) -> Point:
        """The point at which the parcel has this enthalpy. Outside `where` it is NaN, at no cost."""
        return self._solver(h, "free_enthalpy")(composition, enthalpy, pressure, where=where)

    def moved(self, composition: Expr, temperature: Expr, pressure: Expr, reference: Expr) -> Point:
        """The parcel after an isentropic move to the reference pressure."""
        return self.with_entropy(composition, self.at(composition, temperature, pressure).entropy, reference)

    @cached_property
    def enthalpy(self) -> Definition:
        """h(x, eta, p), the Legendre transform of the Gibbs function: Feistel et al. (2010), Eq. (4.5)."""
        x, carried = self.gibbs.parameters[0], self.gibbs.carried
        state = Gibbs(self.gibbs, x, T, p, *carried)
        name, h, excess = f"{'_'.join(self.names)}.h", state.g + T * eta, state.entropy - eta
        return Implicit(name, (x, eta, p), h, unknown=T, condition=excess, carried=carried, stationary=True)


class Composite(Parcel):
    """Brine with ice or vapour, or saturated air with condensate. Heat and pressure move water between the two.

    Its Gibbs function is their mean by mass, as for sea ice in IAPWS R13-08, Eq. (34).
    """

    def __init__(self, systems: Systems, solution: str, pure: str) -> None:
        super().__init__(systems, solution)
        self._pure = pure
        self.names = (pure, solution) if self.phase.is_gas else (solution, pure)
        if self._x == A:
            # All the water in the air: the entropy is convex in the mixing ratio, so Newton's method descends safely.
            self.start = {r: minimum(_WETTEST_START, (1 + tolerances.SATURATION_ROUNDING - w) / w)}
        water = systems.phases[pure]
        point = {x: x for phase in (self.phase, water) for x in phase.gibbs.parameters + phase.gibbs.carried}
        self.gibbs = Implicit(
            f"{'_'.join(self.names)}.g",
            (w, T, p),
            self._mixed(self.phase.state(point).g, water.state(point).g),
            unknown=self._x,
            condition=self.phase.water(point).g - water.state(point).g,
            carried=(*self.phase.gibbs.carried, *water.gibbs.carried),
            stationary=True,
        )

    def _mixed(self, of_solution: Expr, of_pure: Expr) -> Expr:
        return of_pure + w / self._x * (of_solution - of_pure)

    def point(self, composition: Expr, temperature: Expr, pressure: Expr) -> Point:
        """All the variables at a temperature. `composition` is that of the whole parcel."""
        saturated = self.systems.equilibrium(self.names, {T: temperature, p: pressure})
        return self._if_saturated(saturated | {w: composition})

    def with_entropy(self, composition: Expr, entropy: Expr, pressure: Expr) -> Point:
        """The point at which the parcel has this entropy, if both phases are there."""
        return self._if_saturated(super().with_entropy(composition, entropy, pressure))

    def _if_saturated(self, point: Point) -> Point:
        """No answer where there is too little water for both phases. Every result depends on what is made NaN."""
        holds = self.has_enough_water(point[w], point[self._x])
        return {**point, **{x: provided(holds, point[x]) for x in (w, self._x, T)}}

    @staticmethod
    def has_enough_water(in_parcel: Expr, in_solution: Expr) -> Expr:
        """The condition that water is left over for the pure phase, given the two shares of salt or dry air."""
        is_saturated = at_most(in_parcel, in_solution + tolerances.SATURATION_ROUNDING)
        return every(between(0, in_parcel, 1), is_saturated, less(0, in_solution))

    def solution_fraction(self, point: Point) -> Expr:
        """The share of the parcel's mass that is brine or humid air."""
        return minimum(1, point[w] / point[self._x])

    def _total(self, phases: Phases, quantity: str) -> Expr:
        return self._mixed(getattr(phases[self.name], quantity), getattr(phases[self._pure], quantity))
