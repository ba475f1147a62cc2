"""The potential temperature and potential enthalpy of ice, and their ties to its volume, in degC and dbar."""

from typing import Any

from sympy import Expr

from ...calculus.operations import at_most, exactly, less, maximum, provided, select
from ...calculus.root import Root, Unknown
from .. import tolerances
from ..catalogue import Catalogue
from .gibbs import Teos10, guess, h, p, t, target


class IceAdiabat:
    """Ice that changes pressure at constant entropy: McDougall et al. (2014), J. Phys. Oceanogr. 44, 1751-1775."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._teos = teos = catalogue.once(Teos10, catalogue)
        self._fits = fits = catalogue["gsw_ice"]
        self._absolute_zero = -teos.constants.T0
        start = Unknown(t, maximum(self._absolute_zero, guess), tolerances.KELVIN, low=self._absolute_zero)

        summary = "The temperature of ice at an entropy"
        excess, noise = teos.ice(t, p).entropy - target, tolerances.ICE_ENTROPY_ROUNDING
        self._at_entropy = Root("ice_adiabat", summary, (p, target, guess), [start], [excess], noise=[noise])

        summary = "The potential temperature of ice at a potential enthalpy"
        excess, noise = self.pot_enthalpy(t) - target, tolerances.ICE_ENTHALPY_ROUNDING
        self._at_enthalpy = Root("ice_pt", summary, (target, guess), [start], [excess], noise=[noise])

        self.pt_from_pot_enthalpy_poly = fits["pt_from_pot_enthalpy_ice_poly"]
        summary = "The potential enthalpy at which the polynomial gives a potential temperature"
        start = Unknown(h, fits["pot_enthalpy_guess"](t), tolerances.ICE_ENTHALPY)
        excess = self.pt_from_pot_enthalpy_poly(h) - t
        rises = less(0, excess.diff(h))
        self._polynomial_root = Root("ice_pot_enthalpy_poly", summary, (t,), [start], [excess], accept=rises)

        summary = "The temperature of ice at a volume"
        # Volume curves upwards with temperature, so the steps from the melting point never overshoot.
        start = Unknown(t, 0, tolerances.KELVIN, low=self._absolute_zero)
        excess, noise = teos.ice(t, p).specific_volume - target, tolerances.VOLUME_ROUNDING
        steps = tolerances.MOST_FLAT_STEPS
        self._at_volume = Root("ice_isochore", summary, (p, target), [start], [excess], noise=[noise], max_steps=steps)

        volume = catalogue["gsw_ice_volume"]
        self.specvol_poly = volume["specvol"]
        summary = "The potential enthalpy at which the polynomial gives a volume"
        # Beyond the enthalpies that ice has, the polynomial falls, and further out it rises again.
        middle, lowest = sum(volume.table.inputs["h"].range) / 2, fits.table.inputs["h"].range[0]
        start = Unknown(h, middle, tolerances.ICE_ENTHALPY, low=lowest, high=0)
        excess = self.specvol_poly(h, p) - target
        rises = less(0, excess.diff(h))
        self._volume_root = Root("ice_volume_poly", summary, (target, p), [start], [excess], accept=rises, inline=True)

    def t_from_specvol(self, volume: Expr, p: Expr) -> Expr:
        """In-situ temperature at a specific volume. At twice the melting point, in kelvin, a root means nothing."""
        t = self._at_volume.value(p, volume)
        return provided(at_most(t, -self._absolute_zero), t)

    def pot_enthalpy_from_specvol_poly(self, volume: Expr, p: Expr) -> Expr:
        """The inverse of `specvol_poly`."""
        return self._volume_root.value(volume, p)

    def pt_from_t(self, t: Expr, p: Any, p_ref: Any) -> Expr:
        """Potential temperature: that at which the ice has the same entropy at p_ref.

        Ice that is colder than the range of the fitted guess hardly warms, and starts from its own temperature.
        """
        coldest = exactly(self._fits.table.inputs["t"].range[0])
        first = select(less(t, coldest), t, self._fits["pt_guess"](t, p, p_ref))
        entropy = provided(at_most(self._absolute_zero, t), self._teos.ice(t, p).entropy)
        return self._at_entropy.value(p_ref, entropy, first)

    def pot_enthalpy(self, pt: Expr) -> Expr:
        """Potential enthalpy: the enthalpy at the surface, at this potential temperature."""
        return self._teos.ice(pt, 0).enthalpy

    def pt_from_pot_enthalpy(self, h: Expr) -> Expr:
        """The inverse of `pot_enthalpy`."""
        fits = self._fits
        first = select(less(h, fits.cold_limit), fits["cold_pt_guess"](h), self.pt_from_pot_enthalpy_poly(h))
        return self._at_enthalpy.value(h, first)

    def pot_enthalpy_poly(self, pt: Expr) -> Expr:
        """Potential enthalpy, as the inverse of the polynomial for potential temperature."""
        return self._polynomial_root.value(pt)
