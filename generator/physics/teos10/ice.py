"""The potential temperature and potential enthalpy of ice, in degrees Celsius and dbar."""

from __future__ import annotations

from typing import Any

from sympy import Expr

from ...calculus.operations import at_most, exactly, less, maximum, provided, select
from ...calculus.root import Root, Unknown
from .. import tolerances
from ..catalogue import Catalogue
from .gibbs import Teos10, guess, h, p, t, target


class IceAdiabat:
    def __init__(self, catalogue: Catalogue) -> None:
        self._teos = teos = catalogue.once(Teos10, catalogue)
        self._fits = fits = catalogue["gsw_ice"]
        self._absolute_zero = -teos.constants.T0
        unknown = Unknown(t, maximum(self._absolute_zero, guess), tolerances.KELVIN, low=self._absolute_zero)
        self._at_entropy = Root(
            "ice_adiabat",
            "The temperature of ice at an entropy",
            (p, target, guess),
            [unknown],
            [teos.ice(t, p).entropy - target],
            noise=[tolerances.ICE_ENTROPY_ROUNDING],
        )
        self._at_enthalpy = Root(
            "ice_pt",
            "The potential temperature of ice at a potential enthalpy",
            (target, guess),
            [unknown],
            [self.pot_enthalpy(t) - target],
            noise=[tolerances.ICE_ENTHALPY_ROUNDING],
        )
        self.pt_from_pot_enthalpy_poly = fits["pt_from_pot_enthalpy_ice_poly"]
        self._polynomial_root = Root(
            "ice_pot_enthalpy_poly",
            "The potential enthalpy at which the polynomial gives a potential temperature",
            (t,),
            [Unknown(h, fits["pot_enthalpy_guess"](t), tolerances.ICE_ENTHALPY)],
            [self.pt_from_pot_enthalpy_poly(h) - t],
            accept=less(0, self.pt_from_pot_enthalpy_poly(h).diff(h)),
        )

    def pt_from_t(self, t: Expr, p: Any, p_ref: Any) -> Expr:
        """Ice that is colder than the fit's range hardly warms under pressure, and starts from its own temperature."""
        coldest = exactly(self._fits.table.inputs["t"].range[0])
        first = select(less(t, coldest), t, self._fits["pt_guess"](t, p, p_ref))
        entropy = provided(at_most(self._absolute_zero, t), self._teos.ice(t, p).entropy)
        return self._at_entropy.value(p_ref, entropy, first)

    def pot_enthalpy(self, pt: Expr) -> Expr:
        return self._teos.ice(pt, 0).enthalpy

    def pt_from_pot_enthalpy(self, h: Expr) -> Expr:
        fits = self._fits
        first = select(less(h, fits.cold_limit), fits["cold_pt_guess"](h), self.pt_from_pot_enthalpy_poly(h))
        return self._at_enthalpy.value(h, first)

    def pot_enthalpy_poly(self, pt: Expr) -> Expr:
        return self._polynomial_root.value(pt)
