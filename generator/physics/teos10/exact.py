"""The Gibbs function of seawater as an equation of state, to which all that holds for a fitted density applies."""

from collections.abc import Sequence, Set
from functools import cached_property
from typing import Any

from sympy import Expr

from ...calculus.definition import Definition, Orders, orders_up_to
from ...calculus.operations import at_most, equal, every, select
from ...calculus.root import Solution
from ..catalogue import Catalogue
from ..ocean.density import Ocean
from .gibbs import CT, SA, Teos10, p, pt, t

_VALUE, _BY_SA, _BY_CT, _BY_P = (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)
_BUNDLES: Sequence[Set[Orders]] = (
    {_VALUE},
    {_VALUE, _BY_CT},
    {_VALUE, _BY_P},
    {_VALUE, _BY_SA, _BY_CT},
    orders_up_to(1, True, True, True),
    orders_up_to(2, True, True, False),
    orders_up_to(2, True, True, True) - {(0, 0, 2)},
)


class ExactOcean(Ocean):
    """Seawater in SA, CT and p like the `fitted` ocean, but with the volume and enthalpy of the Gibbs function."""

    def __init__(self, fitted: Ocean, catalogue: Catalogue) -> None:
        super().__init__(fitted.formulation, catalogue)
        teos = catalogue.once(Teos10, catalogue)
        self.specvol = _kernel("v_of_CT", teos.sea(SA, teos.t_from_CT(SA, CT, p), p).specific_volume)
        self.rho = 1 / self.specvol
        self._enthalpy = _kernel("h_of_CT", teos.enthalpy_CT_exact(SA, CT, p))

    @cached_property
    def enthalpy(self) -> Expr:
        """At the surface it is cp0 CT by definition, so h_SA_SA is zero there even where it diverges at depth.

        That branch has no slope in pressure.
        """
        at_surface = every(equal(p, 0), at_most(0, SA))
        return select(at_surface, self.constants.cp0 * CT, self._enthalpy)

    @cached_property
    def dynamic_enthalpy(self) -> Expr:
        """Enthalpy less potential enthalpy."""
        return self.enthalpy - self.constants.cp0 * CT

    @cached_property
    def internal_energy(self) -> Expr:
        """Specific internal energy, which may be differentiated by pressure too."""
        return self._enthalpy - self.absolute_pressure * self.specvol

    def enthalpy_diff(self, p_shallow: Expr, p_deep: Expr) -> Expr:
        """The enthalpy at one pressure less that at a shallower one."""
        return self.at(self.enthalpy, SA, CT, p_deep) - self.at(self.enthalpy, SA, CT, p_shallow)

    def sigma(self, name: str, p: Any, offset: int) -> Expr:
        """Density on an isobar minus an offset."""
        return self.at(self.rho, SA, CT, p) - offset

    def _in_standard_ocean(self, quantity: Expr) -> Expr:
        return Definition("standard_ocean", [p], self.at(quantity, self.constants.SSO, 0, p), kernel=True)(p)


def _kernel(name: str, quantity: Expr) -> Expr:
    """A function of SA, CT and p whose derivatives are printed once. Its caller solves for the two temperatures."""
    potential, in_situ = sorted(quantity.atoms(Solution), key=lambda solution: p in solution.free_symbols)
    body = quantity.xreplace({in_situ: t, potential: pt})
    definition = Definition(f"teos10.{name}", (SA, CT, p), body, carried=(pt, t), kernel=True)
    definition.bundles = _BUNDLES
    return definition(SA, CT, p, potential, in_situ)
