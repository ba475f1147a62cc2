"""The specific volume of seawater as a function of potential temperature, or of potential enthalpy."""

from __future__ import annotations

from sympy import Expr, Symbol

from ...calculus.definition import Definition, Implicit
from ..states import Gibbs, Volume
from .phase import Point, S, T, p

theta, h_pot, p_ref = Symbol("theta"), Symbol("h_pot"), Symbol("p_ref")


class HeatVariables:
    """Each method takes a parcel's point, and its point after an isentropic move to the reference pressure."""

    def __init__(self, gibbs: Definition) -> None:
        self._gibbs, self._hidden = gibbs, gibbs.carried
        hidden_ref = [Symbol(f"{symbol.name}_ref") for symbol in self._hidden]
        here, there = Gibbs(gibbs, S, T, p, *self._hidden), Gibbs(gibbs, S, theta, p_ref, *hidden_ref)
        carried = (p_ref, *self._hidden, *hidden_ref)
        self._of_temperature = Definition("v", (S, T, p), here.specific_volume, carried=self._hidden)
        self._of_theta = Implicit(
            "v_theta",
            (S, theta, p),
            here.specific_volume,
            unknown=T,
            condition=here.entropy - there.entropy,
            carried=carried,
        )
        self._of_enthalpy = Implicit(
            "v_h",
            (S, h_pot, p),
            self._of_theta(S, theta, p, T, *carried),
            unknown=theta,
            condition=there.enthalpy - h_pot,
            carried=(T, *carried),
        )

    def _carried(self, here: Point, there: Point) -> list[Expr]:
        return [here[T], there[p], *(point[x] for point in (here, there) for x in self._hidden)]

    def temperature(self, here: Point, _there: Point) -> Volume:
        return Volume(self._of_temperature, *(here[x] for x in (S, T, p, *self._hidden)))

    def potential_temperature(self, here: Point, there: Point) -> Volume:
        return Volume(self._of_theta, here[S], there[T], here[p], *self._carried(here, there))

    def potential_enthalpy(self, here: Point, there: Point) -> Volume:
        enthalpy = Gibbs(self._gibbs, *(there[x] for x in (S, T, p, *self._hidden))).enthalpy
        return Volume(self._of_enthalpy, here[S], enthalpy, here[p], there[T], *self._carried(here, there))
