"""Seawater described by its density as a function of salinity, temperature and sea pressure."""

from functools import cached_property
from typing import Any

import sympy
from sympy import Expr, Symbol

from ...calculus import exact
from ...calculus.definition import Definition, folded, opaque
from ...calculus.operations import exactly
from ...errors import TableError
from ...tables import Table, units
from ..catalogue import Catalogue
from ..formulation import Formulation
from ..states import Volume
from .anomaly import density_anomaly
from .pressure_integral import PressureIntegral


def is_conservative(table: Table) -> bool:
    """Whether a density is in SA and CT, and in the units of cp0. Only then does it have an enthalpy."""
    in_units = [units.known_unit(table.inputs[name].unit) for name in table.state[:2]]
    return table.state[:2] == ("SA", "CT") and in_units == [units.GRAMS_PER_KILOGRAM, units.CELSIUS]


class Ocean:
    """The properties that follow from a table of kind ocean_density (TEOS-10 Manual, appendix A.30).

    Each is an expression in the table's own inputs `S`, `T` and `p`, whatever their names and order there; `at` moves
    it to another state. In some tables `p` is a depth.
    """

    def __init__(self, formulation: Formulation, catalogue: Catalogue) -> None:
        self.formulation, self.table = formulation, formulation.table
        self.constants = catalogue["ocean_constants"]
        self.inputs = self.S, self.T, self.p = tuple(formulation.inputs[name] for name in self.table.state)
        self._ranges = [self.table.inputs[symbol.name].range for symbol in self.inputs]
        self._units = {x: units.known_unit(self.table.inputs[x.name].unit) for x in self.inputs}
        if (level := self._units[self.p]) is None or level.quantity not in (units.PRESSURE, units.DEPTH):
            cause = f"the pressure unit '{self.table.inputs[self.p.name].unit}' is unknown"
            advice = f"use one of {units.names_of(units.PRESSURE)}, or {units.names_of(units.DEPTH)} for a depth"
            raise TableError(self.table.path, self.table.lines.get(self.p.name), f"{cause}; {advice}")
        self.has_depth, self.in_si = level.quantity == units.DEPTH, int(level.size)  # Pa or m in the unit of p
        self.is_conservative = is_conservative(self.table)
        # Whether a change of p alone is adiabatic.
        self.is_adiabatic = self.is_conservative or self.table.inputs[self.T.name].conserved
        value = formulation["value"]
        is_plain = value.expression is not None and not value.series and value.where is None
        self.rho: Expr = exactly(value.expression) if is_plain else value(*value.parameters)
        self.specvol: Expr = 1 / self.rho

    @cached_property
    def _volume(self) -> Volume:
        return Volume(Definition(f"{self.table.name}.v", self.inputs, self.specvol, expand=False), *self.inputs)

    @property
    def pascals(self) -> int:
        """The size of the table's unit of pressure."""
        assert not self.has_depth
        return self.in_si

    @property
    def absolute_pressure(self) -> Expr:
        """In Pa."""
        return self.constants.P0 + self.pascals * self.p

    def to_gsw(self, variable: Symbol, value: Any) -> Expr:
        """A value of one of the inputs, in g/kg, degC or dbar. Practical Salinity becomes Reference Salinity."""
        size, zero = self._against_gsw(variable)
        return size * value + zero

    def from_gsw(self, variable: Symbol, value: Any) -> Expr:
        """The reverse of `to_gsw`."""
        size, zero = self._against_gsw(variable)
        return (value - zero) / size

    def _against_gsw(self, variable: Symbol) -> tuple[Expr, Expr]:
        unit = self._units[variable]
        assert unit is not None and unit.quantity != units.DEPTH
        if unit.quantity == units.PRACTICAL:
            return self.constants.uPS, sympy.S.Zero
        size = unit.size / (units.DECIBAR.size if variable == self.p else 1)
        return exact.rational(size), exact.rational(unit.zero)

    def at(self, quantity: Expr, S: Any, T: Any, p: Any) -> Expr:
        """A quantity at another state."""
        return quantity.xreplace(dict(zip(self.inputs, map(exactly, (S, T, p)), strict=True)))

    def on_isobar(self, quantity: Expr, p: Any) -> Expr:
        """A quantity at one pressure, which is folded into the coefficients."""
        return folded(self.at(quantity, self.S, self.T, p), self.S, self.T)

    def derivative(self, quantity: Expr, *variables: Symbol) -> Expr:
        """A partial derivative of a quantity; per pascal or per metre, whatever the table's unit for p."""
        for variable in variables:
            quantity = quantity.diff(variable) / (self.in_si if variable == self.p else 1)
        return quantity

    def _relative_slope(self, variable: Symbol) -> Expr:
        """The derivative of log(rho), factor by factor, which leaves nothing to cancel."""
        factors = self.rho.as_powers_dict().items()
        return sympy.Add(*(power * self.derivative(base, variable) / base for base, power in factors))

    @cached_property
    def alpha(self) -> Expr:
        """The thermal expansion coefficient."""
        return -self._relative_slope(self.T)

    @cached_property
    def beta(self) -> Expr:
        """The saline contraction coefficient."""
        return self._relative_slope(self.S)

    @cached_property
    def kappa(self) -> Expr:
        """The compressibility, per pascal."""
        return self._relative_slope(self.p)

    @cached_property
    def alpha_on_beta(self) -> Expr:
        """The rise of salinity that makes up for a unit of warming."""
        return self.alpha / self.beta

    @cached_property
    def sound_speed(self) -> Expr:
        """The speed of sound, if the table's temperature stays constant under adiabatic compression."""
        return sympy.sqrt(self.specvol / self.kappa)

    @cached_property
    def cabbeling(self) -> Expr:
        """The cabbeling coefficient."""
        return self._volume.cabbeling

    @cached_property
    def thermobaric(self) -> Expr:
        """The thermobaric coefficient, per pascal."""
        return self._volume.thermobaric / self.pascals

    @cached_property
    def specvol_SSO_0(self) -> Expr:
        """The specific volume of the standard ocean, which has standard salinity and 0 degC."""
        return self._in_standard_ocean(self.specvol)

    @cached_property
    def enthalpy_SSO_0(self) -> Expr:
        """The enthalpy of the standard ocean."""
        return self._in_standard_ocean(self.dynamic_enthalpy)

    def _in_standard_ocean(self, quantity: Expr) -> Expr:
        water = self.from_gsw(self.S, self.constants.SSO), self.from_gsw(self.T, 0)
        return folded(self.at(quantity, *water, self.p), self.p)

    @cached_property
    def _integral(self) -> PressureIntegral:
        return PressureIntegral(self.table.name, self.specvol, self.inputs, self._ranges)

    @cached_property
    def dynamic_enthalpy(self) -> Expr:
        """The integral of specific volume over pressure, from the surface."""
        return self.pascals * self._integral.from_surface()

    @cached_property
    def enthalpy(self) -> Expr:
        """Specific enthalpy: potential enthalpy plus dynamic enthalpy."""
        return self.constants.cp0 * self.T + self.dynamic_enthalpy

    @cached_property
    def internal_energy(self) -> Expr:
        """Specific internal energy."""
        return self.enthalpy - self.absolute_pressure * self.specvol

    def enthalpy_diff(self, p_shallow: Expr, p_deep: Expr) -> Expr:
        """The enthalpy at one pressure less that at a shallower one, without the loss of digits of a subtraction."""
        return self.pascals * self._integral.between(p_shallow, p_deep)

    def sigma(self, name: str, p: Any, offset: int) -> Expr:
        """Density on an isobar minus an offset, which is subtracted before rounding."""
        density, title = self.on_isobar(self.rho, p), f"{self.table.name}.{name}"
        anomaly = density_anomaly(title, density, self.inputs, self._ranges, exactly(offset), quick=True)
        return self.at(anomaly, self.S, self.T, p)

    def single_form(self, quantity: Expr) -> Expr:
        """A quantity as float32 should compute it. Density is an anomaly plus a constant, which rounds less."""
        return self._rho_from_anomaly if quantity == self.rho else quantity

    @cached_property
    def _rho_from_anomaly(self) -> Expr:
        name, zero = f"{self.table.name}.rho", sympy.S.Zero
        # Opaque, or the constant would join the other terms of a polynomial again.
        return opaque("density", density_anomaly(name, self.rho, self.inputs, self._ranges, zero, quick=True))

    def rho_anomaly(self, reference: Symbol) -> Expr:
        """Density minus a reference, which is subtracted before rounding."""
        return density_anomaly(self.table.name, self.rho, self.inputs, self._ranges, reference)
