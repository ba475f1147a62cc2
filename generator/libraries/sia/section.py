"""SIA's arguments, the ranges that it gives them, and the section that its functions are declared in."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Self

from sympy import Rational

from ...calculus import exact
from ...physics.catalogue import Catalogue
from ...physics.formulation import Formulation
from ...physics.interface import Argument
from ...physics.phases.systems import Systems
from ..properties import SEAWATER_ENTROPY, order
from ..section import Formula, Section

_FRACTION = (Fraction(0), Fraction(1))
ARGUMENTS = {
    argument.name: argument
    for argument in (
        Argument("t_si", "K", "temperature"),
        Argument("tpot_si", "K", "potential temperature at 101325 Pa"),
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
Limits = tuple[Any, Any] | None  # each an exact number, of Python or of sympy


@dataclass(frozen=True)
class SiaSection(Section):
    """A section that also knows what SIA's formulas are made of: the tables, SIA's constants and the phases."""

    catalogue: Catalogue
    constants: Formulation
    systems: Systems

    def within(self, t: Limits = None, p: Limits = None, d: Limits = None, s: Limits = None) -> Self:
        """The same, with a range for every temperature, pressure, density or salinity among the arguments."""
        by_unit, ranged = {"K": t, "Pa": p, "kg/m3": d, "kg/kg": s}, {}
        for name, argument in ARGUMENTS.items():
            if not argument.range and (limits := by_unit.get(argument.unit)):
                low, high = (exact.fraction(Rational(limit)) for limit in limits)
                ranged[name] = replace(argument, range=(low, high))
        return self.with_arguments(**ranged)

    def for_seawater(self) -> Self:
        """The same, within the ranges of sea salt."""
        c = self.constants
        section = self.within(s=(c.sal_smin, c.sal_smax), t=(c.sal_tmin, c.sal_tmax), p=(c.sal_pmin, c.sal_pmax))
        return section.with_arguments(eta_si=SEAWATER_ENTROPY.called("eta_si"))

    def for_humid_air(self) -> Self:
        """The same, within the ranges of humid air."""
        c, pressures = self.constants, (0, self.systems.humid_air.table.highest_pressure)
        return self.within(t=(c.mix_air_tmin, c.mix_air_tmax), d=(c.mix_air_dmin, c.mix_air_dmax), p=pressures)

    def for_air_with_ice(self) -> Self:
        """The same, within the ranges of humid air that is cold enough for ice."""
        return self.for_humid_air().within(t=(self.constants.mix_air_tmin, self.constants.ice_tmax))

    def returns(self, result: str, unit: str, **options: Any) -> Callable[[Formula], Formula]:
        """As `function`, for one result with a name of its own, which labels it in xarray and pandas."""

        def declare(formula: Formula) -> Formula:
            self.function(unit=unit, **options)(formula)
            function = self.module.functions[formula.__name__]
            self.module.functions[function.name] = replace(function, results=(function.results[0].called(result),))
            return formula

        return declare
