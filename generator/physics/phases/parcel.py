"""A parcel of fixed composition: one phase, or a solution in equilibrium with pure water that holds the rest."""

from __future__ import annotations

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


class Parcel:
    """One phase with a composition."""

    def __init__(self, systems: Systems, name: str) -> None:
        self.systems, self.name, self.phase = systems, name, systems.phases[name]
        self.names: tuple[str, ...] = (name,)

    @cached_property
    def gibbs(self) -> Definition:
        return self.phase.gibbs

    def point(self, composition: Expr, temperature: Expr, pressure: Expr) -> Point:
        return self.phase.point(composition, temperature, pressure)

    def state(self, point: Point) -> Gibbs:
        return state_at(self.gibbs, point)

    def at(self, composition: Expr, temperature: Expr, pressure: Expr) -> Gibbs:
        return self.state(self.point(composition, temperature, pressure))

    def _total(self, phases: Phases, quantity: str) -> Expr:
        return getattr(phases[self.name], quantity)

    def _solver(self, symbol: Symbol, quantity: str) -> Solver:
        def extra(phases: Phases) -> list[Condition]:
            return [Condition(self._total(phases, quantity) - symbol)]

        return self.systems.solver(self.names, (self.gibbs.parameters[0], symbol, p), extra, self.start)

    @property
    def start(self) -> Point:
        return {}

    def with_entropy(self, composition: Expr, entropy: Expr, pressure: Expr) -> Point:
        return self._solver(eta, "free_entropy")(composition, entropy, pressure)

    def with_enthalpy(self, composition: Expr, enthalpy: Expr, pressure: Expr, where: Expr | None = None) -> Point:
        return self._solver(h, "free_enthalpy")(composition, enthalpy, pressure, where=where)

    def moved(self, composition: Expr, temperature: Expr, pressure: Expr, reference: Expr) -> Point:
        """The parcel after an isentropic move to the reference pressure."""
        return self.with_entropy(composition, self.at(composition, temperature, pressure).entropy, reference)

    @cached_property
    def enthalpy(self) -> Definition:
        """h(x, eta, p), the Legendre transform of the Gibbs function."""
        x, carried = self.gibbs.parameters[0], self.gibbs.carried
        state = Gibbs(self.gibbs, x, T, p, *carried)
        return Implicit(
            f"{'_'.join(self.names)}.h",
            (x, eta, p),
            state.g + T * eta,
            unknown=T,
            condition=state.entropy - eta,
            carried=carried,
            stationary=True,
        )


class Composite(Parcel):
    """Brine with ice or vapour, or saturated air with condensate. Heat and pressure move water between the two."""

    def __init__(self, systems: Systems, solution: str, pure: str) -> None:
        super().__init__(systems, solution)
        self._pure = pure
        self.names = (pure, solution) if self.phase.is_gas else (solution, pure)
        self._x = self.phase.gibbs.parameters[0]

    def _mixed(self, of_solution: Expr, of_pure: Expr) -> Expr:
        return of_pure + w / self._x * (of_solution - of_pure)

    @cached_property
    def gibbs(self) -> Definition:
        pure = self.systems.phases[self._pure]
        symbols = {x: x for d in (self.phase.gibbs, pure.gibbs) for x in d.parameters + d.carried}
        return Implicit(
            f"{'_'.join(self.names)}.g",
            (w, T, p),
            self._mixed(self.phase.state(symbols).g, pure.state(symbols).g),
            unknown=self._x,
            condition=self.phase.water(symbols).g - pure.state(symbols).g,
            carried=(*self.phase.gibbs.carried, *pure.gibbs.carried),
            stationary=True,
        )

    def point(self, composition: Expr, temperature: Expr, pressure: Expr) -> Point:
        return self._if_saturated(
            {**self.systems.equilibrium(self.names, {T: temperature, p: pressure}), w: composition}
        )

    def with_entropy(self, composition: Expr, entropy: Expr, pressure: Expr) -> Point:
        return self._if_saturated(super().with_entropy(composition, entropy, pressure))

    def _if_saturated(self, point: Point) -> Point:
        """No answer where there is too little water for both phases. Every result depends on what is made NaN."""
        holds = self.has_enough_water(point[w], point[self._x])
        return {**point, **{x: provided(holds, point[x]) for x in (w, self._x)}, T: provided(holds, point[T])}

    @staticmethod
    def has_enough_water(in_parcel: Expr, in_solution: Expr) -> Expr:
        is_saturated = at_most(in_parcel, in_solution + tolerances.SATURATION_ROUNDING)
        return every(between(0, in_parcel, 1), is_saturated, less(0, in_solution))

    def solution_fraction(self, point: Point) -> Expr:
        return minimum(1, point[w] / point[self._x])

    def _total(self, phases: Phases, quantity: str) -> Expr:
        return self._mixed(getattr(phases[self.name], quantity), getattr(phases[self._pure], quantity))

    @property
    def start(self) -> Point:
        """All the water in the air: the entropy is convex in the mixing ratio, so Newton's method descends safely."""
        return {r: minimum(1000, (1 + tolerances.SATURATION_ROUNDING - w) / w)} if self._x == A else {}
