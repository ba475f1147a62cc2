"""Ice and sea ice that melt into seawater, and frazil: salt and enthalpy are conserved, and the air is left out.

McDougall, Barker, Feistel and Galton-Fenzi (2014), J. Phys. Oceanogr. 44, 1751-1775.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from sympy import Expr, Symbol

from ...calculus.definition import Definition
from ...calculus.operations import at_most, between, clip, every, exactly, exists, less, provided, select
from ...calculus.root import Root, Unknown
from .. import tolerances
from ..catalogue import Catalogue
from .freezing import Freezing
from .gibbs import CT, SA, Teos10, guess, h, p

w, SA_ice, h_ice = Symbol("w"), Symbol("SA_ice"), Symbol("h_ice")
OfState = Callable[[Expr, Expr], Expr]


@dataclass(frozen=True)
class Ice:
    """Ice with the brine that it holds, if any. `is_solid` says whether it is below its melting point."""

    salinity: Any
    enthalpy: Expr
    is_solid: Expr


class Melting:
    """The balances, on the exact functions or on their polynomial stand-ins. The ice itself is always exact."""

    def __init__(
        self,
        catalogue: Catalogue,
        CT_freezing: Callable[[Expr, Expr, int], Expr],
        t_freezing: Callable[[Expr, Expr, int], Expr],
        brine_salinity: Callable[[Expr, Expr, int], Expr],
        enthalpy: Callable[[Expr, Expr, Expr], Expr],
        enthalpy_from_t: Callable[[Expr, Expr, Expr], Expr],
    ) -> None:
        self._teos = catalogue.once(Teos10, catalogue)
        self._CT_freezing = Definition("CT_freezing", (SA, p), CT_freezing(SA, p, 0), expand=False)
        self._t_freezing = Definition("t_freezing", (SA, p), t_freezing(SA, p, 0), expand=False)
        self._enthalpy = Definition("h", (SA, CT, p), enthalpy(SA, CT, p), kernel=True, expand=False)
        self._brine_salinity, self._enthalpy_from_t = brine_salinity, enthalpy_from_t
        self._mixture_at_freezing = self._fraction_to_freeze()

    def pure_ice(self, t: Expr, p: Expr, margin: Any = -tolerances.KELVIN_ROUNDING) -> Ice:
        return Ice(0, self._teos.ice(t, p).enthalpy, at_most(t, self._t_freezing(0, p) - margin))

    def sea_ice(self, salinity: Expr, t: Expr, p: Expr) -> Ice:
        brine, solid = self._brine_salinity(t, p, 0), self._teos.ice(t, p).enthalpy
        enthalpy = solid + salinity / brine * (self._enthalpy_from_t(brine, t, p) - solid)
        return Ice(salinity, enthalpy, at_most(t, self._t_freezing(salinity, p) - self._teos.limits.melting_margin))

    def _can_meet(self, SA: Expr, CT: Expr, p: Expr, ice: Ice) -> Expr:
        return every(at_most(self._CT_freezing(SA, p) - tolerances.KELVIN_ROUNDING, CT), ice.is_solid)

    def _ratio(self, SA: Expr, CT: Expr, p: Expr, salinity: Any, enthalpy: Expr) -> Expr:
        water = self._enthalpy(SA, CT, p)
        by_SA, by_CT = (self._enthalpy.derivative(orders, SA, CT, p) for orders in ((1, 0, 0), (0, 1, 0)))
        return (SA - salinity) * by_CT / (water - enthalpy - (SA - salinity) * by_SA)

    def ratio(self, SA: Expr, CT: Expr, p: Expr, ice: Ice) -> Expr:
        """dSA/dCT as a little of the ice melts."""
        return provided(self._can_meet(SA, CT, p, ice), self._ratio(SA, CT, p, ice.salinity, ice.enthalpy))

    def seaice_ratio(self, SA: Expr, CT: Expr, p: Expr, salinity: Expr, t: Expr) -> Expr:
        is_sea_ice = between(0, salinity, self._teos.limits.highest_seaice_SA)
        return provided(is_sea_ice, self.ratio(SA, CT, p, self.sea_ice(salinity, t, p)))

    def equilibrium_ratio(self, SA: Expr, p: Expr) -> Expr:
        """Brine at the freezing point is the seawater itself, so sea ice has the same ratio as pure ice."""
        return self._ratio(SA, self._CT_freezing(SA, p), p, 0, self._teos.ice(self._t_freezing(SA, p), p).enthalpy)

    def adiabatic_ratios(self, SA: Expr, p: Expr, fraction: Expr) -> list[Expr]:
        """dSA/dCT, dSA/dP and dCT/dP of seawater with frazil that stays at the freezing point as it rises or sinks."""
        pascals = self._teos.constants.db2Pa
        freezing, t = self._CT_freezing(SA, p), self._t_freezing(SA, p)
        ice, state = self._teos.ice(t, p), (SA, freezing, p)
        by_SA, by_CT = (self._enthalpy.derivative(orders, *state) for orders in ((1, 0, 0), (0, 1, 0)))
        ice_capacity = ice.cp * fraction / (1 - fraction)
        # The heat that staying at the freezing point takes, per kilogram of seawater, comes from the ice that forms.
        heat_per_SA = by_SA + by_CT * freezing.diff(SA) + ice_capacity * t.diff(SA)
        heat_per_P = by_CT * freezing.diff(p) / pascals + ice_capacity * (t.diff(p) / pascals - ice.lapse_rate)
        SA_per_P = SA * heat_per_P / (self._enthalpy(*state) - ice.enthalpy - SA * heat_per_SA)
        CT_per_P = freezing.diff(p) / pascals + freezing.diff(SA) * SA_per_P
        return [SA_per_P / CT_per_P, SA_per_P, CT_per_P]

    def mixed(self, SA: Expr, CT: Expr, p: Expr, ice: Ice, fraction: Expr) -> tuple[Expr, Expr]:
        """The bulk salinity and enthalpy of seawater with a mass fraction of ice."""
        enthalpy = _mean(fraction, self._enthalpy(SA, CT, p), ice.enthalpy)
        return _mean(fraction, SA, ice.salinity), provided(self._can_meet(SA, CT, p, ice), enthalpy)

    def enthalpy_at_freezing(self, SA: Expr, p: Expr) -> Expr:
        return self._enthalpy_from_t(SA, self._t_freezing(SA, p), p)

    def _fraction_to_freeze(self) -> Root:
        excess = _mean(w, h, h_ice) - self.enthalpy_at_freezing(_mean(w, SA, SA_ice), p)
        unknown = Unknown(w, guess, tolerances.RELATIVE, 0, 1)
        summary = "The fraction of ice that brings seawater to freezing"
        return Root("ice_fraction", summary, (h, SA, p, SA_ice, h_ice, guess), [unknown], [excess])

    def to_freezing(self, SA: Expr, CT: Expr, p: Expr, ice: Ice) -> list[Expr]:
        """SA and CT once just enough ice has melted to bring the seawater to freezing, and that ice's mass fraction."""
        water = provided(self._can_meet(SA, CT, p, ice), self._enthalpy(SA, CT, p))
        first = clip((water - self.enthalpy_at_freezing(SA, p)) / (water - ice.enthalpy), 0, 1)
        (fraction,) = self._mixture_at_freezing(water, SA, p, ice.salinity, ice.enthalpy, first)
        salinity = _mean(fraction, SA, ice.salinity)
        return [salinity, self._CT_freezing(salinity, p), fraction]


def _mean(fraction: Expr, water: Any, ice: Any) -> Expr:
    return (1 - fraction) * water + fraction * ice


class Frazil:
    """Splits a bulk salinity and enthalpy into seawater and ice, given the enthalpy of each at the freezing point."""

    def __init__(self, name: str, catalogue: Catalogue, water: OfState, ice: OfState, CT_freezing: OfState) -> None:
        self._water, self._ice, self._CT_freezing = water, ice, CT_freezing
        self._highest_SA = catalogue.once(Freezing, catalogue).highest_SA
        self._most_ice = catalogue["gsw_limits"].highest_ice_fraction
        brine = SA / (1 - w)
        excess = _mean(w, water(brine, p), ice(brine, p)) - h
        unknown = Unknown(w, guess, tolerances.RELATIVE, 0, self._most_ice)
        summary = "The mass fraction of frazil"
        self._root = Root(name, summary, (SA, h, p, guess), [unknown], [excess], require=less(excess.diff(w), 0))

    def __call__(self, SA: Expr, h: Expr, p: Expr, CT_without_ice: Expr) -> list[Expr]:
        """SA and CT of the seawater, and the mass fraction of ice."""
        water = self._water(SA, p)
        has_ice = less(h, water)
        # Latent heat alone gives too much ice, which must not take the brine beyond the range of its functions.
        most = clip(1 - SA / self._highest_SA, 0, self._most_ice)
        first = clip((water - h) / (water - self._ice(SA, p)), 0, most)
        (frozen,) = self._root(SA, h, p, first, where=has_ice)
        fraction = select(has_ice, frozen, provided(at_most(water, h), exactly(0)))
        salinity = SA / (1 - fraction)
        without_ice = provided(exists(fraction), CT_without_ice)
        return [salinity, select(has_ice, self._CT_freezing(salinity, p), without_ice), fraction]
