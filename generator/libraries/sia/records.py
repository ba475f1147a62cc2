"""The fields of the named tuples that describe an equilibrium."""

from __future__ import annotations

from collections.abc import Callable

from sympy import Expr, Symbol

from ...calculus.operations import every, exists, provided
from ...physics.interface import Result
from ...physics.phases.phase import A, Point, S, T, p
from ...physics.phases.systems import Systems
from ..properties import PROPERTIES

_SPELLED_OUT = {
    "chempot": "gibbs_energy",
    "expansion": "thermal_expansion",
    "kappa_s": "isentropic_compressibility",
    "kappa_t": "isothermal_compressibility",
    "lapserate": "lapse_rate",
    "p_coefficient": "pressure_coefficient",
    "soundspeed": "sound_speed",
    "volume": "specific_volume",
}
_PHASES = {"liq": "liquid", "vap": "vapour", "ice": "ice", "sea": "seawater", "air": "air"}
_CHANGES = {"evap": "evaporation", "subl": "sublimation", "melt": "melting"}
SALINITY = Result("salinity", "kg/kg", "Absolute Salinity of the brine")
AIR_FRACTION = Result("airfraction", "kg/kg", "mass fraction of dry air in the humid air")


def spelled_out(word: str) -> str:
    """The name in `physics.states` for SIA's word."""
    return _SPELLED_OUT.get(word, word)


def quantity(word: str, of: str = "", name: str | None = None) -> Result:
    known = PROPERTIES[spelled_out(word)]
    return known.called(name or word, f"{known.description} of {of}" if of else known.description)


class Record:
    """Most fields follow from their names: `density_ice`, or `enthalpy_melt` for the `change` between two phases."""

    def __init__(
        self,
        systems: Systems,
        name: str,
        fields: str,
        change: tuple[str, str] = ("", ""),
        special: dict[Result, Callable[[Point], Expr]] | None = None,
    ) -> None:
        self.name, self._phases, self._change = name, systems.phases, change
        own = {result.name: (result, value) for result, value in (special or {}).items()}
        self._fields = dict(own.get(field) or self._field(field) for field in fields.split())
        self.results = list(self._fields)

    def _field(self, field: str) -> tuple[Result, Callable[[Point], Expr]]:
        word, _, suffix = field.partition("_")
        variables: dict[str, tuple[Result, Symbol]] = {
            "pressure": (quantity("pressure", name=field), p),
            "temperature": (quantity("temperature"), T),
            "salinity": (SALINITY, S),
            "airfraction": (AIR_FRACTION, A),
        }
        if word in variables:
            return variables[word][0], lambda point: point[variables[word][1]]
        if suffix in _PHASES:
            phase = self._phases[_PHASES[suffix]]
            return quantity(word, f"the {phase.name}", field), lambda point: getattr(phase.state(point), word)
        source, target = (self._phases[name] for name in self._change)
        if field == "chempot":
            return Result(field, "J/kg", "chemical potential of water"), lambda point: source.water(point).g
        name = spelled_out(word)
        result = Result(field, PROPERTIES[name].unit, f"{word} of {_CHANGES[suffix]}, per kg of water")
        return result, lambda point: getattr(target.water(point), name) - getattr(source.water(point), name)

    def at(self, point: Point) -> list[Expr]:
        """Where there is no equilibrium every field is NaN, even one that was given."""
        found = every(*(exists(point[x]) for x in (T, p, S, A) if x in point))
        return [provided(found, value(point)) for value in self._fields.values()]
