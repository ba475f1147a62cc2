"""The freezing point of seawater turned round: the salinity or pressure at which a temperature is reached."""

from collections.abc import Callable
from typing import Any

from sympy import Expr, Symbol

from ...calculus import exact
from ...calculus.definition import Implicit
from ...calculus.operations import at_most, clip, every, provided
from ...calculus.root import Root, Unknown
from .. import tolerances
from ..catalogue import Catalogue
from .gibbs import SA, Teos10, guess, p, t, target

air = Symbol("saturation_fraction")


class Freezing:
    """Solves the freezing condition, IAPWS R13-08, Eq. (32), for salinity or pressure, and gives its slopes.

    `SA_from_t`, `SA_from_CT` and their `_poly` forms take a temperature, a pressure and the saturation with air.
    """

    def __init__(self, catalogue: Catalogue) -> None:
        self._teos = teos = catalogue.once(Teos10, catalogue)
        self._fits = teos.freezing_fits
        inputs = self._fits.table.inputs
        self.highest_SA, self._highest_p = (exact.rational(inputs[name].range[1]) for name in ("SA", "p"))
        # An in-situ temperature gives the salinity directly, without a freezing point being found at every step.
        affinity = teos.melting_affinity(SA, target + teos.air_lowering(SA, air), p)
        self.SA_from_t = self._salinity("t", affinity)
        self.SA_from_CT = self._salinity("CT", teos.CT_freezing(SA, p, air) - target)
        self.SA_from_t_poly = self._salinity("t_poly", teos.t_freezing_poly(SA, p, air) - target)
        self.SA_from_CT_poly = self._salinity("CT_poly", teos.CT_freezing_poly(SA, p, air) - target)

    def _in_range(self, salinity: Expr, pressure: Expr, answer: Expr) -> Expr:
        assert self._fits.table.region is not None
        region = self._fits.expression(self._fits.table.region).xreplace({SA: salinity, p: pressure})
        return provided(every(region, at_most(salinity, self.highest_SA), at_most(pressure, self._highest_p)), answer)

    def _salinity(self, label: str, residual: Expr) -> Callable[[Expr, Expr, Any], Expr]:
        first = clip(self._fits["SA_guess"](p, target), 0, self.highest_SA)
        unknown = Unknown(SA, first, tolerances.SALINITY, 0, self.highest_SA)
        root = Root(f"SA_freezing_{label}", "The salinity that freezes", (target, p, air), [unknown], [residual])

        def salinity(temperature: Expr, pressure: Expr, saturation_fraction: Any) -> Expr:
            (found,) = root(temperature, pressure, saturation_fraction)
            return self._in_range(found, pressure, found)

        return salinity

    def pressure_from_CT(self, salinity: Expr, CT: Expr, saturation_fraction: Expr) -> Expr:
        """The sea pressure at which seawater freezes at this Conservative Temperature."""

        def solve(name: str, freezing: Expr, first: Any, low: Any, high: Any) -> Expr:
            unknown = Unknown(p, guess, tolerances.FREEZING_DBAR, low, high)
            root = Root(name, "The pressure that freezes", (SA, target, air, guess), [unknown], [freezing - target])
            return root(salinity, CT, saturation_fraction, first)[0]

        rough = solve("p_freezing_poly", self._teos.CT_freezing_poly(SA, p, air), 0, None, None)
        first = clip(rough, 0, self._highest_p)
        found = solve("p_freezing", self._teos.CT_freezing(SA, p, air), first, 0, self._highest_p)
        return self._in_range(salinity, found, found)

    def slope(self, quantity: Expr, variable: Symbol) -> Expr:
        """The derivative, along the freezing point, of an expression in SA, t and p.

        As TEOS-10 defines it, the slope of the air-free equilibrium is taken at the temperature that air has lowered.
        """
        teos, SA_here = self._teos, Symbol("SA_here")
        equilibrium = Implicit("t_freezing", (SA, p), t, unknown=t, condition=teos.melting_affinity(SA, t, p))
        further_lowering = teos.air_lowering(SA, air) - teos.air_lowering(SA_here, air)
        nearby = equilibrium(SA, p, teos.t_freezing(SA, p, air)) - further_lowering
        return quantity.xreplace({t: nearby}).diff(variable).xreplace({SA_here: SA})
