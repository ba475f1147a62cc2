"""Water, ice, seawater and air, alone and together. Each equilibrium is first solved for rough phases, as a guess."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

from sympy import Expr, Symbol

from ...calculus.definition import Definition
from ...calculus.operations import (
    at_least_tiny,
    at_most,
    every,
    exactly,
    exists,
    less,
    maximum,
    minimum,
    negate,
    provided,
    select,
)
from .. import tolerances
from ..catalogue import Catalogue
from ..fluid.saturation import Saturation
from ..formulation import Formulation
from .equilibrium import Condition, Problem, Solver
from .humid_air import HumidAir
from .phase import A, Phase, Point, S, T, p, pure_phase, q, r
from .seawater import Seawater, fluid_of, potential_of

mu = Symbol("mu")  # the chemical potential of water
Phases = Mapping[str, Phase]
# Further conditions, written once for the rough phases and the real ones.
Extra = Callable[[Phases], Sequence[Condition]]
# Where the rough iteration starts: near the triple point, where the rough phases are exact.
_START = {T: exactly(273), p: exactly(1000), r: exactly(0.01), S: exactly(0)}
# A guess must stay clear of where the liquid ceases to exist, and of nearly pure vapour, where the chemical potential
# hardly depends on the mixing ratio. From these limits Newton's method finds its own way.
_COLDEST_LIQUID_GUESS, _WETTEST_GUESS = 238, 10


class Systems:
    """A seawater, its liquid and any `other` phases of water by name, and a solver for any equilibrium between them."""

    def __init__(self, catalogue: Catalogue, seawater: Seawater, **other: Phase) -> None:
        self._catalogue, self.seawater = catalogue, seawater
        self.phases: Phases = {"liquid": seawater.water, "seawater": seawater.phase, **other}
        self._solvers: dict[str, Solver] = {}

    @cached_property
    def _rough(self) -> Phases:
        return self._rough_phases(self._catalogue["rough_phases"])

    def _rough_phases(self, table: Formulation) -> Phases:
        rough = {name: pure_phase(name, table[name], is_gas=name == "vapour") for name in ("liquid", "ice", "vapour")}
        return rough | {"seawater": self.seawater.dissolved_in(rough["liquid"])}

    def solver(
        self, names: Sequence[str], given: Sequence[Symbol], extra: Extra = lambda _: (), start: Point | None = None
    ) -> Solver:
        """The solver for the named phases, when these variables are given.

        Phases and given variables identify a problem, so `extra` conditions need a given symbol of their own.
        """
        name = "_".join([*names, "at", *(symbol.name for symbol in given)])
        if name not in self._solvers:

            def problem(title: str, phases: Phases, guess: Callable[[Point], Point], **more: Any) -> Solver:
                return Solver(Problem(title, [phases[n] for n in names], given, guess, extra(phases), **more))

            rough = problem(f"rough_{name}", self._rough, lambda _: {**_START, **(start or {})}, is_guess=True)

            def guess(values: Point) -> Point:
                point = rough(*values.values())
                if {"liquid", "seawater"} & {*names}:
                    point[T] = maximum(_COLDEST_LIQUID_GUESS, point[T])
                if r in point and {*given} <= {S, T, p}:
                    point[r] = minimum(_WETTEST_GUESS, point[r])
                return point

            self._solvers[name] = problem(name, self.phases, guess)
        return self._solvers[name]

    def equilibrium(self, names: Sequence[str], given: Mapping[Symbol, Expr]) -> dict[Symbol, Expr]:
        """The point at which the named phases coexist. The first is a condensed one."""
        return self.solver(names, list(given))(*given.values())

    def osmosis(self, salinity: Expr, temperature: Expr, pressure: Expr) -> Point:
        """Seawater whose water has the chemical potential `mu` of pure water at this pressure: R13-08, Eq. (35)."""
        solver = self.solver(
            ["seawater"], (S, T, mu), lambda phases: [Condition(phases["seawater"].free_potential - mu)]
        )
        return solver(salinity, temperature, self.phases["liquid"].at(temperature, pressure).g)


class SeaIceAir(Systems):
    """All the phases of TEOS-10: those of fluid `water`, ice, seawater and `humid_air`."""

    def __init__(self, catalogue: Catalogue) -> None:
        saline = catalogue["iapws08"]
        self.water, self.humid_air = fluid_of(saline.uses["water"], catalogue), HumidAir(catalogue["humid_air"])
        ice = pure_phase("ice", potential_of(catalogue["iapws06"]))
        seawater = Seawater(saline, self.water.liquid)
        super().__init__(catalogue, seawater, vapour=self.water.vapour, ice=ice, air=self.humid_air.phase)

    def _rough_phases(self, table: Formulation) -> Phases:
        air, fractions = self.humid_air, {A: at_least_tiny(A), q: at_least_tiny(q)}
        vapour = table["vapour"](T, p * air.vapour_mole_fraction(fractions))
        gibbs = q * vapour + A * table["air"](T, p * air.air_mole_fraction(fractions))
        closed = Definition("rough_air.g", (A, T, p), gibbs, carried=(q,))
        return {**super()._rough_phases(table), "air": Phase("air", closed, closed, gibbs, vapour, is_gas=True)}

    @property
    def saturation(self) -> Saturation:
        """The boiling curve of pure water."""
        return self._catalogue.once(Saturation, self.water)

    def saturated_mole_fraction(self, condensate: str, temperature: Expr, pressure: Expr) -> Expr:
        """That of the vapour in air saturated over "liquid" or "ice", which rises to 1 at the boiling point.

        At lower pressures no air is saturated. There it goes on as the condensate's vapour pressure over the pressure.
        """
        return self._catalogue.once(self._saturated_mole_fraction, condensate)(temperature, pressure)

    def _saturated_mole_fraction(self, condensate: str) -> Definition:
        # The solver would take all its steps to fail in hot air, so it is not asked.
        may_saturate = less(self.saturation.pressure_beside(T, p), p) if condensate == "liquid" else exists(p)
        in_air = self.equilibrium((condensate, "air"), {T: T, p: provided(may_saturate, p)})
        saturated = self.humid_air.vapour_mole_fraction(in_air)
        boiling = self.equilibrium((condensate, "vapour"), {T: provided(negate(exists(saturated)), T)})[p]
        boils = every(less(0, p), at_most(p, boiling * (1 + tolerances.NEARLY_PURE_VAPOUR)))
        fraction = select(exists(saturated), saturated, provided(boils, boiling / p))
        return Definition(f"{condensate}.saturated_mole_fraction", (T, p), fraction, kernel=True)

    def equilibrium(self, names: Sequence[str], given: Mapping[Symbol, Expr]) -> dict[Symbol, Expr]:
        """The same. Liquid and vapour have a solver of their own, which reaches the critical point."""
        if tuple(names) == ("liquid", "vapour"):
            ((symbol, value),) = given.items()
            return self.saturation.at(symbol, value)
        return super().equilibrium(names, given)
