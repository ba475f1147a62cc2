"""The same water in the variables of two tables: other units, and other kinds of salinity and temperature."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from types import ModuleType

import numpy as np
from sympy import Expr

from ...calculus import exact
from ...errors import InputError
from ...physics.catalogue import Catalogue
from ...physics.interface import Argument, Module, Result
from ...physics.teos10.gibbs import Teos10
from ...tables import Table, units
from ..loading.building import temporary
from ..sampling import Array

_CONSERVATIVE, _POTENTIAL = "Conservative Temperature", "potential temperature"
_NAMES_OF_POTENTIAL = ("pt", "pt0", "theta")
# Derivatives by temperature, or by salinity at a constant one, for which `Conversion.expansions` has no chain rule.
_OF_ONE_TEMPERATURE = ("cabbeling", "thermobaric")
_ROUNDING = 1e-12  # of a range: a converted state this near to its end is on it


class NotComparableError(InputError):
    """The properties of two tables cannot be set side by side."""


class Variables:
    """How the inputs of a new table follow from those of an old one, or NotComparableError if they do not."""

    def __init__(self, old: Table, new: Table) -> None:
        if old.kind != new.kind:
            raise NotComparableError(f"{old.path} is of kind {old.kind}, and {new.path} of kind {new.kind}")
        self.old, self.new, self.catalogue = old, new, Catalogue(old.path.parent)
        self.is_ocean = old.kind == "ocean_density"
        self.temperatures = [_temperature_of(table) for table in (old, new)] if self.is_ocean else ["", ""]
        if old.kind == "fit" and old.state != new.state:
            raise self._refusal("their inputs have other names")
        for first, second in zip(old.state, new.state, strict=True):
            if self.line(old.inputs[first].unit, new.inputs[second].unit) is None:
                raise self._refusal(f"{first} does not convert to {second}")
        self.changes_temperature = len(set(self.temperatures)) > 1
        if self.changes_temperature and set(self.temperatures) != {_CONSERVATIVE, _POTENTIAL}:
            raise self._refusal("only a potential temperature converts to CT; mark one with `conserved: true`")
        if self.changes_temperature and not all(_unit(old, role) for role in (0, 1)):
            raise self._refusal("converting the temperature needs known units of salinity and temperature")

    @property
    def changes_expansions(self) -> bool:
        """Whether alpha or beta are other quantities in the two tables."""
        salinities = (table.inputs[table.state[0]].unit for table in (self.old, self.new))
        return self.is_ocean and (self.changes_temperature or len(set(salinities)) > 1)

    def _refusal(self, cause: str) -> NotComparableError:
        takes = [
            f"{table.path} takes " + ", ".join(f"{name} [{table.inputs[name].unit}]" for name in table.state)
            for table in (self.old, self.new)
        ]
        return NotComparableError(f"{' but '.join(takes)}: {cause}")

    def line(self, source: str, target: str) -> tuple[Fraction, Fraction] | None:
        """The factor and the offset from one unit to another, if there are any.

        In an ocean, Practical Salinity becomes Absolute Salinity as it does at the reference composition.
        """
        if source == target:
            return Fraction(1), Fraction(0)
        first, second = (self._comparable(units.known_unit(text)) for text in (source, target))
        if first is None or second is None or first.quantity != second.quantity:
            return None
        return first.size / second.size, first.converted(Fraction(0), second)

    def _comparable(self, unit: units.Unit | None) -> units.Unit | None:
        if self.is_ocean and unit and unit.quantity == units.PRACTICAL:
            return unit._replace(quantity=units.ABSOLUTE, size=exact.fraction(self.catalogue["ocean_constants"].uPS))
        return unit

    def scaled(self, values: Array, source: str, target: str) -> Array:
        """Values in another unit, to which there must be a `line`."""
        line = self.line(source, target)
        assert line is not None
        return float(line[0]) * values + float(line[1])

    def can_compare(self, name: str, old: Sequence[Argument], new: Sequence[Argument]) -> bool:
        """Whether a function of these arguments is the same quantity in both tables, and one state gives the other."""
        if len(old) != len(new) or not all(self.line(a.unit, b.unit) for a, b in zip(old, new, strict=True)):
            return False
        names = {argument.name for argument in old}
        if not self.changes_temperature or self.old.state[1] not in names:
            return True
        return name not in _OF_ONE_TEMPERATURE and self.old.state[0] in names

    def notes(self) -> list[str]:
        """What the comparison assumes, beyond changes of unit."""
        if not self.is_ocean:
            return []
        notes = []
        if len({unit and unit.quantity for unit in (_unit(self.old, 0), _unit(self.new, 0))}) > 1:
            notes.append("Absolute Salinity is taken to be the Reference Salinity, as from gsw.SR_from_SP.")
        if self.changes_temperature:
            potential = (self.old, self.new)[self.temperatures.index(_POTENTIAL)].state[1]
            notes.append(f"{potential} is taken to be potential temperature on ITS-90, as in gsw.CT_from_pt.")
            left_out = " and ".join(_OF_ONE_TEMPERATURE)
            notes.append(f"alpha and beta are derivatives by the old table's variables; {left_out} are left out.")
        return notes

    @contextlib.contextmanager
    def conversion(self) -> Iterator["Conversion"]:
        """What converts arrays, for a while."""
        with temporary(self._temperature_module()) if self.changes_temperature else contextlib.nullcontext() as module:
            yield Conversion(self, module)

    def _temperature_module(self) -> Module:
        """The definitions behind teoslib.gsw, so that they follow an edited table as the rest does."""
        teos = Teos10(self.catalogue)
        convert = teos.CT_from_pt if self.temperatures[0] == _POTENTIAL else teos.pt_from_CT

        def with_slopes(SA: Expr, t: Expr) -> list[Expr]:
            other = convert(SA, t)
            return [other, other.diff(SA), other.diff(t)]

        module = Module("temperatures", "One temperature from the other", [teos.constants.table])
        results = [Result(name, "", name) for name in ("other", "by_salinity", "by_temperature")]
        module.add("converted", [Argument("SA", "g/kg", ""), Argument("t", "degC", "")], results, with_slopes)
        return module


@dataclass(frozen=True)
class Conversion:
    """Takes states from the old table's variables to the new one's, and results back."""

    variables: Variables
    temperatures: ModuleType | None

    def as_new(self, state: Sequence[Array], old: Sequence[Argument], new: Sequence[Argument]) -> list[Array]:
        """The values of the arguments `old` as those of `new`, which are NaN outside their ranges."""
        scaled, names = self.variables.scaled, [argument.name for argument in old]
        values = [scaled(x, a.unit, b.unit) for x, a, b in zip(state, old, new, strict=True)]
        if self.temperatures and self.variables.old.state[1] in names:
            S, T = map(names.index, self.variables.old.state[:2])
            values[T] = scaled(self._temperature(state[S], state[T])[0], "degC", new[T].unit)
        return list(map(_within, values, new))

    def _temperature(self, S: Array, T: Array) -> Sequence[Array]:
        """The other temperature in degC, and its derivatives by the old salinity and temperature."""
        assert self.temperatures is not None
        table, scaled = self.variables.old, self.variables.scaled
        salinity, temperature = (table.inputs[name].unit for name in table.state[:2])
        other, by_SA, by_T = self.temperatures.converted(scaled(S, salinity, "g/kg"), scaled(T, temperature, "degC"))
        return other, scaled(by_SA, salinity, "g/kg"), by_T

    def expansions(self, state: Sequence[Array], alpha: Array, beta: Array) -> dict[str, Array]:
        """The new table's alpha and beta at a state, as derivatives by the old table's variables."""
        old, new = (table.inputs[table.state[0]].unit for table in (self.variables.old, self.variables.new))
        beta = self.variables.scaled(beta, old, new)
        if self.temperatures:
            _, by_S, by_T = self._temperature(*state[:2])
            alpha, beta = alpha * by_T, beta - alpha * by_S
        with np.errstate(all="ignore"):
            return {"alpha": alpha, "beta": beta, "alpha_on_beta": alpha / beta}


def _within(values: Array, argument: Argument) -> Array:
    assert argument.range is not None
    low, high = map(float, argument.range)
    nearest = np.clip(values, low, high)
    return np.where(np.abs(nearest - values) <= _ROUNDING * (high - low), nearest, np.nan)


def _unit(table: Table, role: int) -> units.Unit | None:
    return units.known_unit(table.inputs[table.state[role]].unit)


def _temperature_of(table: Table) -> str:
    """Which temperature a density takes. One that the table does not explain is known only by its name."""
    name = table.state[1]
    if name == "CT":
        return _CONSERVATIVE
    return _POTENTIAL if table.inputs[name].conserved or name.lower() in _NAMES_OF_POTENTIAL else name.lower()
