"""Water, ice, seawater and air, alone and together. Each equilibrium is first solved for rough phases, as a guess."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any

from sympy import Expr, Symbol

from ...calculus.definition import Definition
from ...calculus.operations import at_least_tiny, exactly, maximum, minimum
from ..catalogue import Catalogue
from ..fluid.saturation import Saturation
from .equilibrium import Condition, Problem, Solver
from .humid_air import HumidAir
from .phase import A, Phase, Point, S, T, p, pure_phase, q, r
from .seawater import Seawater, fluid_of, potential_of

Phases = Mapping[str, Phase]
# Further conditions, written once for the rough phases and the real ones.
Extra = Callable[[Phases], Sequence[Condition]]
# Where the rough iteration starts: near the triple point, where the rough phases are exact.
_START = {T: exactly(273), p: exactly(1000), r: exactly(0.01), S: exactly(0)}
# A guess must stay clear of where the liquid ceases to exist, and of nearly pure vapour, where the chemical potential
# hardly depends on the mixing ratio. From these limits Newton's method finds its own way.
_COLDEST_LIQUID_GUESS, _WETTEST_GUESS = 238, 10


class Systems:
    """All the phases by name, and a solver for any equilibrium between them."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        saline = catalogue["iapws08"]
        self.water = fluid_of(saline.uses["water"], catalogue)
        self.seawater = Seawater(saline, self.water.liquid)
        self.humid_air = HumidAir(catalogue["humid_air"])
        self.phases: Phases = {
            "liquid": self.water.liquid,
            "vapour": self.water.vapour,
            "ice": pure_phase("ice", potential_of(catalogue["iapws06"])),
            "seawater": self.seawater.phase,
            "air": self.humid_air.phase,
        }
        self._solvers: dict[str, Solver] = {}

    @cached_property
    def _rough(self) -> Phases:
        table, air = self._catalogue["rough_phases"], self.humid_air
        rough = {name: pure_phase(name, table[name], is_gas=name == "vapour") for name in ("liquid", "ice", "vapour")}
        fractions = {A: at_least_tiny(A), q: at_least_tiny(q)}
        vapour = table["vapour"](T, p * air.vapour_mole_fraction(fractions))
        gibbs = q * vapour + A * table["air"](T, p * air.air_mole_fraction(fractions))
        closed = Definition("rough_air.g", (A, T, p), gibbs, carried=(q,))
        return rough | {
            "seawater": self.seawater.dissolved_in(rough["liquid"]),
            "air": Phase("air", closed, closed, gibbs, vapour, is_gas=True),
        }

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
        if tuple(names) == ("liquid", "vapour"):
            ((symbol, value),) = given.items()
            return self._catalogue.once(Saturation, self.water).at(symbol, value)
        return self.solver(names, list(given))(*given.values())
