"""Ice and sea ice that melt into seawater, and frazil: salt and enthalpy are conserved, and the air is left out.

McDougall, Barker, Feistel and Galton-Fenzi (2014), J. Phys. Oceanogr. 44, 1751-1775.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from sympy import Expr, S, Symbol, symbols

from ...calculus.definition import Definition, Implicit
from ...calculus.operations import at_most, between, clip, every, exactly, exists, less, provided, select
from ...calculus.root import Root, Unknown
from .. import tolerances
from ..catalogue import Catalogue
from .freezing import Freezing
from .gibbs import CT, SA, Teos10, guess, h, p, t

w, SA_ice, h_ice, p_moved, share, theta = symbols("w SA_ice h_ice p_moved share theta")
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
        self._CT_at_enthalpy = Implicit("CT", (SA, h, p), CT, unknown=CT, condition=self._enthalpy(SA, CT, p) - h)
        summary = "The fraction of ice that brings seawater to freezing"
        excess = _mean(w, h, h_ice) - self.enthalpy_at_freezing(_mean(w, SA, SA_ice), p)
        unknown = Unknown(w, guess, tolerances.RELATIVE, 0, 1)
        self._mixture_at_freezing = Root("ice_fraction", summary, (h, SA, p, SA_ice, h_ice, guess), [unknown], [excess])

    def pure_ice(self, t: Expr, p: Expr, margin: Any = -tolerances.KELVIN_ROUNDING) -> Ice:
        """Ice without brine. It counts as solid if it is at least `margin` below its melting point."""
        return Ice(0, self._teos.ice(t, p).enthalpy, at_most(t, self._t_freezing(0, p) - margin))

    def sea_ice(self, salinity: Expr, t: Expr, p: Expr) -> Ice:
        """Ice of a bulk salinity, whose salt is in as much brine as is at its freezing point at t."""
        brine, solid = self._brine_salinity(t, p, 0), self._teos.ice(t, p).enthalpy
        enthalpy = solid + salinity / brine * (self._enthalpy_from_t(brine, t, p) - solid)
        return Ice(salinity, enthalpy, at_most(t, self._t_freezing(salinity, p) - self._teos.limits.melting_margin))

    def _can_meet(self, SA: Expr, CT: Expr, p: Expr, ice: Ice) -> Expr:
        return every(at_most(self._CT_freezing(SA, p) - tolerances.KELVIN_ROUNDING, CT), ice.is_solid)

    def _ratio(self, SA: Expr, CT: Expr, p: Expr, salinity: Any, enthalpy: Expr) -> Expr:
        """Salt and enthalpy are conserved as a mass fraction w of ice melts. The slopes are those at w = 0."""
        mixed_SA = _mean(w, SA, salinity)
        mixed_h = _mean(w, self._enthalpy(SA, CT, p), enthalpy)
        mixed_CT = self._CT_at_enthalpy(mixed_SA, mixed_h, p, CT)
        return (mixed_SA.diff(w) / mixed_CT.diff(w)).xreplace({w: S.Zero})

    def ratio(self, SA: Expr, CT: Expr, p: Expr, ice: Ice) -> Expr:
        """dSA/dCT as a little of the ice melts."""
        return provided(self._can_meet(SA, CT, p, ice), self._ratio(SA, CT, p, ice.salinity, ice.enthalpy))

    def seaice_ratio(self, SA: Expr, CT: Expr, p: Expr, salinity: Expr, t: Expr) -> Expr:
        """dSA/dCT as a little sea ice of this bulk salinity and temperature melts."""
        is_sea_ice = between(0, salinity, self._teos.limits.highest_seaice_SA)
        return provided(is_sea_ice, self.ratio(SA, CT, p, self.sea_ice(salinity, t, p)))

    def equilibrium_ratio(self, SA: Expr, p: Expr) -> Expr:
        """dSA/dCT as ice melts or forms at the freezing point.

        Brine at the freezing point is the seawater itself, so sea ice has the same ratio as pure ice.
        """
        return self._ratio(SA, self._CT_freezing(SA, p), p, 0, self._teos.ice(self._t_freezing(SA, p), p).enthalpy)

    def adiabatic_ratios(self, SA: Symbol, p: Symbol, fraction: Symbol) -> list[Expr]:
        """dSA/dCT, dSA/dP and dCT/dP of seawater with frazil that stays at the freezing point as it rises or sinks.

        No heat is exchanged, so near the starting pressure the potential enthalpy referred to it is conserved. That
        fixes the share of the seawater that freezes, and the salt stays in the rest.
        """
        teos = self._teos
        same_entropy = teos.ice(theta, p).entropy - teos.ice(t, p_moved).entropy
        pt_ice = Implicit("pt_ice", (t, p_moved, p), theta, unknown=theta, condition=same_entropy)
        brine = SA / (1 - share)
        CT_brine, t_brine = self._CT_freezing(brine, p_moved), self._t_freezing(brine, p_moved)
        ice = teos.ice(pt_ice(t_brine, p_moved, p, t_brine), p)
        enthalpy = (1 - share) * self._enthalpy(brine, CT_brine, p) + (fraction / (1 - fraction) + share) * ice.enthalpy
        gain = enthalpy - enthalpy.xreplace({share: S.Zero, p_moved: p})
        frozen = Implicit("frozen_share", (p_moved, SA, p, fraction), share, unknown=share, condition=gain)
        moved = [quantity.xreplace({share: frozen(p_moved, SA, p, fraction, 0)}) for quantity in (brine, CT_brine)]
        SA_per_P, CT_per_P = (
            quantity.diff(p_moved).xreplace({p_moved: p}) / teos.constants.db2Pa for quantity in moved
        )
        return [SA_per_P / CT_per_P, SA_per_P, CT_per_P]

    def mixed(self, SA: Expr, CT: Expr, p: Expr, ice: Ice, fraction: Expr) -> tuple[Expr, Expr]:
        """The bulk salinity and enthalpy of seawater with a mass fraction of ice."""
        enthalpy = _mean(fraction, self._enthalpy(SA, CT, p), ice.enthalpy)
        return _mean(fraction, SA, ice.salinity), provided(self._can_meet(SA, CT, p, ice), enthalpy)

    def enthalpy_at_freezing(self, SA: Expr, p: Expr) -> Expr:
        """The enthalpy of seawater at its freezing point."""
        return self._enthalpy_from_t(SA, self._t_freezing(SA, p), p)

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
