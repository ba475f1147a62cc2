"""The specific volume of seawater as a function of potential temperature, or of potential enthalpy."""

from sympy import Expr, Symbol

from ...calculus.definition import Definition, Implicit
from ..states import Gibbs, Volume
from .phase import Point, S, T, p, state_at

theta, h_pot, p_ref = Symbol("theta"), Symbol("h_pot"), Symbol("p_ref")


class HeatVariables:
    """Gives the expansion and contraction coefficients of Feistel et al. (2010), Eqs. (4.12) to (4.31).

    Each method takes a parcel's point, and its point after an isentropic move to the reference pressure.
    """

    def __init__(self, gibbs: Definition) -> None:
        self._gibbs, self._hidden = gibbs, gibbs.carried
        hidden_ref = [Symbol(f"{symbol.name}_ref") for symbol in self._hidden]
        here, there = Gibbs(gibbs, S, T, p, *self._hidden), Gibbs(gibbs, S, theta, p_ref, *hidden_ref)
        carried = (p_ref, *self._hidden, *hidden_ref)
        volume, same_entropy = here.specific_volume, here.entropy - there.entropy
        self._of_temperature = Definition("v", (S, T, p), volume, carried=self._hidden)
        self._of_theta = Implicit("v_theta", (S, theta, p), volume, unknown=T, condition=same_entropy, carried=carried)
        volume, excess = self._of_theta(S, theta, p, T, *carried), there.enthalpy - h_pot
        self._of_h = Implicit("v_h", (S, h_pot, p), volume, unknown=theta, condition=excess, carried=(T, *carried))

    def _carried(self, here: Point, there: Point) -> list[Expr]:
        return [here[T], there[p], *(point[x] for point in (here, there) for x in self._hidden)]

    def temperature(self, here: Point, _there: Point) -> Volume:
        """The volume as a function of in-situ temperature."""
        return Volume(self._of_temperature, *(here[x] for x in (S, T, p, *self._hidden)))

    def potential_temperature(self, here: Point, there: Point) -> Volume:
        """The volume as a function of potential temperature."""
        return Volume(self._of_theta, here[S], there[T], here[p], *self._carried(here, there))

    def potential_enthalpy(self, here: Point, there: Point) -> Volume:
        """The volume as a function of potential enthalpy."""
        enthalpy = state_at(self._gibbs, there).enthalpy
        return Volume(self._of_h, here[S], enthalpy, here[p], there[T], *self._carried(here, there))
