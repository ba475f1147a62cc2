"""Functions that give one variable of an equilibrium, or a named tuple of its fields, each declared in one line."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from sympy import Expr, Symbol

from ...calculus.operations import every, exists, provided
from ...physics.interface import Result
from ...physics.phases.humid_air import rho_air
from ...physics.phases.phase import A, Point, S, T, p, q
from ...physics.phases.systems import Phases
from .section import SiaSection
from .states import described

NO_EQUILIBRIUM = "NaN where these phases cannot coexist."
_VARIABLES = {"sa_si": S, "a_si": A, "t_si": T, "p_si": p}
_RESULT_NAMES = {S: "salinity", A: "airfraction", T: "temperature", p: "pressure"}
# The phases that water can be in before and after a change. An equilibrium has at most one of each group.
_SOLID, _LIQUID, _GAS = ("ice",), ("liquid", "seawater"), ("vapour", "air")


class Field(NamedTuple):
    """One field of a record. `value` takes the phases that coexist and the point at which they do."""

    result: Result
    value: Callable[[Phases, Point], Expr]


def variable_field(name: str, unit: str, symbol: Symbol, description: str) -> Field:
    """The field that is one variable of the point."""
    return Field(Result(name, unit, description), lambda _, point: point[symbol])


def _of_phase(name: str, unit: str, quantity: str, phase: str) -> Field:
    result = described(quantity, unit, f"the {phase}", name)
    return Field(result, lambda phases, point: getattr(phases[phase].state(point), quantity))


def _of_change(name: str, unit: str, quantity: str, change: str) -> Field:
    """What a kilogram of water gains in a change of phase: the latency operator of Eq. (5.15)."""
    groups = {"evaporation": (_LIQUID, _GAS), "sublimation": (_SOLID, _GAS), "melting": (_SOLID, _LIQUID)}[change]

    def value(phases: Phases, point: Point) -> Expr:
        before, after = (phases[phase].water(point) for group in groups for phase in group if phase in phases)
        return getattr(after, quantity) - getattr(before, quantity)

    description = f"{quantity.removeprefix('specific_')} of {change}, per kg of water"
    return Field(described(quantity, unit).called(name, description), value)


def _chemical_potential(phases: Phases, point: Point) -> Expr:
    """That of the water in the first phase, which the others share."""
    return next(iter(phases.values())).water(point).g


_FIELDS = (
    variable_field("temperature", "K", T, "temperature"),
    variable_field("pressure", "Pa", p, "absolute pressure"),
    variable_field("pressure_liq", "Pa", p, "absolute pressure"),
    variable_field("pressure_vap", "Pa", p, "absolute pressure"),
    variable_field("salinity", "kg/kg", S, "Absolute Salinity of the brine"),
    variable_field("airfraction", "kg/kg", A, "mass fraction of dry air in the humid air"),
    Field(Result("chempot", "J/kg", "chemical potential of water"), _chemical_potential),
    _of_phase("density_air", "kg/m3", "density", "air"),
    _of_phase("density_ice", "kg/m3", "density", "ice"),
    _of_phase("density_liq", "kg/m3", "density", "liquid"),
    _of_phase("density_sea", "kg/m3", "density", "seawater"),
    _of_phase("density_vap", "kg/m3", "density", "vapour"),
    _of_phase("enthalpy_ice", "J/kg", "enthalpy", "ice"),
    _of_phase("enthalpy_liq", "J/kg", "enthalpy", "liquid"),
    _of_phase("enthalpy_sea", "J/kg", "enthalpy", "seawater"),
    _of_phase("enthalpy_vap", "J/kg", "enthalpy", "vapour"),
    _of_phase("entropy_air", "J/(kg K)", "entropy", "air"),
    _of_phase("entropy_ice", "J/(kg K)", "entropy", "ice"),
    _of_phase("entropy_liq", "J/(kg K)", "entropy", "liquid"),
    _of_phase("entropy_sea", "J/(kg K)", "entropy", "seawater"),
    _of_phase("entropy_vap", "J/(kg K)", "entropy", "vapour"),
    _of_change("enthalpy_evap", "J/kg", "enthalpy", "evaporation"),
    _of_change("enthalpy_melt", "J/kg", "enthalpy", "melting"),
    _of_change("enthalpy_subl", "J/kg", "enthalpy", "sublimation"),
    _of_change("entropy_evap", "J/(kg K)", "entropy", "evaporation"),
    _of_change("entropy_melt", "J/(kg K)", "entropy", "melting"),
    _of_change("entropy_subl", "J/(kg K)", "entropy", "sublimation"),
    _of_change("volume_evap", "m3/kg", "specific_volume", "evaporation"),
    _of_change("volume_melt", "m3/kg", "specific_volume", "melting"),
    _of_change("volume_subl", "m3/kg", "specific_volume", "sublimation"),
)
VAPOUR_IN_AIR = Field(
    Result("density_vap", "kg/m3", "partial density of the vapour"), lambda _, point: point[q] * point[rho_air]
)


class Record:
    """A named tuple. Its fields are those above, but for its `own`, which add to them or replace them."""

    def __init__(self, name: str, fields: str, own: Sequence[Field] = ()) -> None:
        known = {field.result.name: field for field in (*_FIELDS, *own)}
        self.name, self.fields = name, [known[field] for field in fields.split()]


@dataclass(frozen=True)
class Equilibrium:
    """The coexistence of `phases`, in all of which water has one chemical potential. The first is a condensed one."""

    section: SiaSection
    phases: tuple[str, ...]
    of: str

    @property
    def always(self) -> Self:
        """The same, for functions that have an answer all over their ranges."""
        return replace(self, section=self.section.unanswered(""))

    def at(self, given: Point) -> Point:
        """The point of equilibrium at which some of the variables have these values."""
        return self.section.systems.equilibrium(self.phases, given)

    def solver(self, arguments: str) -> Callable[..., Point]:
        """`at`, as a function of the arguments of these names."""
        return lambda *values: self.at({_VARIABLES[x]: v for x, v in zip(arguments.split(), values, strict=True)})

    def variable(self, name: str, arguments: str, unit: str, symbol: Symbol, what: str, called: str = "") -> None:
        """Declares the function that gives the variable `symbol`, which `what` describes."""
        result, solve = Result(called or _RESULT_NAMES[symbol], unit, what), self.solver(arguments)
        self.section.add(name, arguments, result, lambda *given: solve(*given)[symbol])

    def record(self, name: str, arguments: str, record: Record, solve: Callable[..., Point] | None = None) -> None:
        """Declares a function that gives the record. It needs `solve` unless its arguments are plain variables."""
        phases = {phase: self.section.systems.phases[phase] for phase in self.phases}

        def formula(*given: Expr) -> list[Expr]:
            point = (solve or self.solver(arguments))(*given)
            # Where there is no equilibrium every field is NaN, even one that was given.
            found = every(*(exists(point[x]) for x in (T, p, S, A) if x in point))
            return [provided(found, field.value(phases, point)) for field in record.fields]

        results = [field.result for field in record.fields]
        self.section.add(name, arguments, results, formula, summary=f"the equilibrium of {self.of}", record=record.name)
