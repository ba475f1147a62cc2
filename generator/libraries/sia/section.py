"""SIA's arguments, the ranges that it gives them, and the section that its functions are declared in."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Self

from sympy import Expr, Rational

from ...calculus import exact
from ...physics.catalogue import Catalogue
from ...physics.formulation import Formulation
from ...physics.interface import Argument, Operand, Result
from ...physics.phases.systems import SeaIceAir
from ..properties import SEAWATER_ENTROPY, order
from ..published import Published
from ..section import Formula, Section, in_a_sentence, summary_of

_FRACTION = (Fraction(0), Fraction(1))
ARGUMENTS = {
    argument.name: argument
    for argument in (
        Argument("t_si", "K", "temperature"),
        Argument("tpot_si", "K", "potential temperature at 101325 Pa"),
        Argument("t_ref_si", "K", "temperature at the reference pressure"),
        Argument("ct_si", "K", "Conservative Temperature"),
        Argument("d_si", "kg/m3", "density", possible=(0, None)),
        Argument("p_si", "Pa", "absolute pressure"),
        Argument("p_liq_si", "Pa", "absolute pressure of the pure water"),
        Argument("pr_si", "Pa", "absolute reference pressure"),
        Argument("pref_si", "Pa", "absolute reference pressure"),
        Argument("eta_si", "J/(kg K)", "specific entropy"),
        Argument("h_si", "J/kg", "specific enthalpy"),
        Argument("sa_si", "kg/kg", "Absolute Salinity"),
        Argument("sa1_si", "kg/kg", "Absolute Salinity of the first sample"),
        Argument("sa2_si", "kg/kg", "Absolute Salinity of the second sample"),
        *(Argument(name, "kg/kg", "salt in the whole parcel") for name in ("s_si", "ssi_si", "ssv_si", "ws_si")),
        Argument("w1", "kg/kg", "mass fraction of the first sample", _FRACTION),
        Argument("a_si", "kg/kg", "dry air in humid air", _FRACTION),
        Argument("x_si", "mol/mol", "mole fraction of dry air", _FRACTION),
        Argument("rh_si", "1", "relative humidity", _FRACTION),
        Argument("wa_si", "kg/kg", "dry air in the whole parcel", _FRACTION),
        Argument("wl_si", "kg/kg", "liquid in the whole parcel", _FRACTION),
        Argument("wi_si", "kg/kg", "ice in the whole parcel", _FRACTION),
        Argument("wet_si", "kg/kg", "liquid in the condensate", _FRACTION),
        order("drv_t", "temperature"),
        order("drv_d", "density"),
        order("drv_p", "pressure"),
        order("drv_s", "salinity"),
        order("drv_eta", "entropy"),
        order("drv_a", "a_si"),
        order("drv_wa", "wa_si"),
    )
}
NO_TEMPERATURE = "NaN where that temperature would be far outside its range."
Limits = tuple[Any, Any] | None  # each an exact number, of Python or of sympy


@dataclass(frozen=True)
class SiaSection(Section):
    """A section that also knows what SIA's formulas are made of: the tables, SIA's constants and the phases."""

    catalogue: Catalogue
    constants: Formulation
    systems: SeaIceAir

    def within(self, t: Limits = None, p: Limits = None, d: Limits = None, s: Limits = None) -> Self:
        """The same, with a range for every temperature, pressure, density or salinity among the arguments."""
        by_unit, ranged = {"K": t, "Pa": p, "kg/m3": d, "kg/kg": s}, {}
        for name, argument in ARGUMENTS.items():
            if not argument.range and (limits := by_unit.get(argument.unit)):
                low, high = (exact.fraction(Rational(limit)) for limit in limits)
                ranged[name] = replace(argument, range=(low, high))
        return self.with_arguments(**ranged)

    def published(self, table: str) -> Published:
        """The limits of a table, which are the same here as in its own module."""
        return Published(self.module, self.catalogue[table], self.catalogue)

    def within_table(self, table: str) -> Self:
        """The same, within the ranges of a table's inputs."""
        by_unit = {given.unit: given.range for given in self.catalogue[table].table.inputs.values()}
        return self.within(t=by_unit["K"], p=by_unit.get("Pa"), d=by_unit.get("kg/m3"))

    def for_table(self, table: str, *state: str) -> Self:
        """The same, within all that a table of a pure substance is published for."""
        return self.within_table(table).limited(self.published(table).limits(*state))

    @property
    def solving(self) -> Self:
        """The same, where a result that is a variable of the state has the range of that variable."""
        section = self.finding("t_si", "temperature", "dewpoint", "frostpoint", "wetbulb").finding("p_si", "pressure")
        return section.finding("t_ref_si", "potential_temperature").finding("sa_si", "salinity")

    def within_seawater(self) -> Self:
        """The same, within the ranges of sea salt."""
        salt = self.catalogue["iapws08"].table
        section = self.within_table("iapws08").within(s=salt.inputs[salt.state[0]].range)
        return section.with_arguments(eta_si=SEAWATER_ENTROPY.called("eta_si")).solving

    def for_seawater(self, *state: Operand) -> Self:
        """The same, within all that IAPWS-08 is published for. The `state` is the usual one unless it is given."""
        salt, state = self.published("iapws08"), state or ("sa_si", "t_si", "p_si")
        return self.within_seawater().limited(salt.limits(*state, pressure_order="drv_p"), salt.limits(*state))

    def for_moved_seawater(self, *state: Operand) -> Self:
        """The same, for a state at a reference pressure, where the seawater may be below its freezing point."""
        salt = self.published("iapws08")
        return self.within_seawater().limited(salt.once_moved(*state) + salt.pressure_derivatives(*state))

    def for_humid_air(self) -> Self:
        """The same, within the ranges of humid air."""
        return self._for_air(self.constants.mix_air_tmin, self.constants.mix_air_tmax)

    def for_air_with_liquid(self) -> Self:
        """The same, within the ranges of humid air that is warm enough for supercooled water."""
        return self._for_air(self.coldest_liquid, self.constants.mix_air_tmax)

    def for_air_with_ice(self) -> Self:
        """The same, within the ranges of humid air that is cold enough for ice."""
        return self._for_air(self.constants.mix_air_tmin, self.constants.ice_tmax)

    def _for_air(self, coldest: Expr, warmest: Expr) -> Self:
        c, pressures = self.constants, (0, self.systems.humid_air.table.highest_pressure)
        return self.within(t=(coldest, warmest), d=(c.mix_air_dmin, c.mix_air_dmax), p=pressures).solving

    @property
    def coldest_liquid(self) -> Expr:
        """In K. In colder water at low pressure, the equation has no liquid."""
        return exact.rational(self.systems.water.guesses.coldest_liquid)

    def returns(self, result: str, unit: str, **options: Any) -> Callable[[Formula], Formula]:
        """As `function`, for one result with a name of its own, which labels it in xarray and pandas."""

        def declare(formula: Formula) -> Formula:
            described = Result(result, unit, in_a_sentence(summary_of(formula)))
            return self.function(described, **options)(formula)

        return declare
