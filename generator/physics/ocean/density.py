"""Seawater described by its density as a function of salinity, temperature and sea pressure."""

import re
from functools import cached_property
from typing import Any

import sympy
from sympy import Expr, Symbol

from ...calculus.definition import Definition, folded
from ...calculus.operations import exactly
from ...errors import TableError
from ..catalogue import Catalogue
from ..formulation import Formulation
from ..states import Volume
from .anomaly import density_anomaly
from .pressure_integral import PressureIntegral

_PASCALS = {"dbar": 10**4, "bar": 10**5, "Pa": 1, "hPa": 100, "kPa": 10**3, "MPa": 10**6}


class Ocean:
    """The properties that follow from a table of kind ocean_density (TEOS-10 Manual, appendix A.30).

    Each is an expression in the table's own inputs `S`, `T` and `p`; `at` moves it to another state.
    """

    def __init__(self, formulation: Formulation, catalogue: Catalogue) -> None:
        self.formulation, self.table = formulation, formulation.table
        self.constants = catalogue["ocean_constants"]
        self.inputs = self.S, self.T, self.p = tuple(formulation.inputs.values())[:3]
        self._ranges = [self.table.inputs[symbol.name].range for symbol in self.inputs]
        unit = self.table.inputs[self.p.name].unit
        if unit not in _PASCALS:
            cause = f"the pressure unit '{unit}' is unknown; use one of {', '.join(_PASCALS)}"
            raise TableError(self.table.path, self.table.lines.get(self.p.name), cause)
        self.pascals = _PASCALS[unit]
        value = formulation["value"]
        is_plain = value.expression is not None and not value.series and value.where is None
        self.rho: Expr = exactly(value.expression) if is_plain else value(*value.parameters)
        self.specvol: Expr = 1 / self.rho
        volume = Definition(f"{self.table.name}.v", self.inputs, self.specvol, expand=False)
        self._volume = Volume(volume, *self.inputs)

    @property
    def is_conservative(self) -> bool:
        """Whether the inputs are SA and CT. Only then is a change of pressure adiabatic, and is there an enthalpy."""
        salinity, temperature = (re.sub(r"[\W_]", "", self.table.inputs[x.name].unit).lower() for x in self.inputs[:2])
        # cp0 and the standard ocean are in these units.
        in_gsw_units = salinity in ("gkg", "gkg1") and re.fullmatch("(deg(rees?)?)?c(elsius)?", temperature) is not None
        return (self.S.name, self.T.name) == ("SA", "CT") and in_gsw_units

    def at(self, quantity: Expr, S: Any, T: Any, p: Any) -> Expr:
        """A quantity at another state."""
        return quantity.xreplace(dict(zip(self.inputs, map(exactly, (S, T, p)), strict=True)))

    def on_isobar(self, quantity: Expr, p: Any) -> Expr:
        """A quantity at one pressure, which is folded into the coefficients."""
        return folded(self.at(quantity, self.S, self.T, p), self.S, self.T)

    def derivative(self, quantity: Expr, *variables: Symbol) -> Expr:
        """A partial derivative of a quantity; per pascal, whatever the table's unit of pressure."""
        for variable in variables:
            quantity = quantity.diff(variable) / (self.pascals if variable == self.p else 1)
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
        return folded(self.at(self.specvol, self.constants.SSO, 0, self.p), self.p)

    @cached_property
    def enthalpy_SSO_0(self) -> Expr:
        """The enthalpy of the standard ocean."""
        return folded(self.at(self.dynamic_enthalpy, self.constants.SSO, 0, self.p), self.p)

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
        return self.enthalpy - (self.constants.P0 + self.pascals * self.p) * self.specvol

    def enthalpy_diff(self, p_shallow: Expr, p_deep: Expr) -> Expr:
        """The enthalpy at one pressure less that at a shallower one, without the loss of digits of a subtraction."""
        return self.pascals * self._integral.between(p_shallow, p_deep)

    def sigma(self, name: str, p: int, offset: int) -> Expr:
        """Density on an isobar minus an offset, which is subtracted before rounding."""
        density, title = self.on_isobar(self.rho, p), f"{self.table.name}.{name}"
        anomaly = density_anomaly(title, density, self.inputs, self._ranges, exactly(offset), quick=True)
        return self.at(anomaly, self.S, self.T, p)

    def rho_anomaly(self, reference: Symbol) -> Expr:
        """Density minus a reference, which is subtracted before rounding."""
        return density_anomaly(self.table.name, self.rho, self.inputs, self._ranges, reference)
