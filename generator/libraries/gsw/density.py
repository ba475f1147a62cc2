"""What gsw adds to the 75-term density: derivatives at constant enthalpy, the standard ocean, spiciness, the funnel."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import sympy
from sympy import Expr, Symbol

from ...calculus.definition import Implicit
from ...calculus.operations import at_most, every, minimum, partial_derivative, select
from ...physics.interface import Result, arguments_of
from ...physics.ocean.density import Ocean
from ...physics.teos10.gibbs import h
from ..ocean.density import RHO, SPECVOL
from .toolbox import Toolbox

_SPICINESS_LEVELS = 3


def add_to(gsw: Toolbox) -> None:
    ocean = gsw.ocean
    gsw = gsw.with_arguments(arguments_of(ocean.table))
    for of, quantity in ((RHO, ocean.rho), (SPECVOL, ocean.specvol)):
        result = of.called("v" if of is SPECVOL else of.name, f"{of.description}, as a function of SA and enthalpy h")
        for which, variables in (("first", "SA h"), ("second", "SA,SA SA,h h,h")):
            name = f"{of.name}_{which}_derivatives_wrt_enthalpy"
            gsw.add_derivatives(name, "SA CT p", result, variables, partial(_by_enthalpy, ocean, quantity), _slope)

    standard = "of the standard ocean, which has SA = SSO and CT = 0"
    gsw.add_value("specvol_SSO_0", "p", "m3/kg", f"specific volume {standard}", lambda _: ocean.specvol_SSO_0)
    gsw.add_value("enthalpy_SSO_0", "p", "J/kg", f"specific enthalpy {standard}", lambda _: ocean.enthalpy_SSO_0)

    for level in range(_SPICINESS_LEVELS):
        name = f"spiciness{level}"
        gsw.add_value(name, "SA CT", "kg/m3", f"spiciness at {1000 * level} dbar", gsw.catalogue["gsw_spiciness"][name])

    # Any state has an answer here, so none is out of range.
    unbounded = {name: replace(argument, range=None) for name, argument in gsw.arguments.items()}
    result = Result("infunnel", "1", "1 inside the oceanographic funnel, in which the density was fitted; otherwise 0")
    formula = partial(_infunnel, gsw)
    gsw.with_arguments(unbounded).add(result.name, "SA CT p", result, formula, boolean=True, truth_type="int32")


def _by_enthalpy(ocean: Ocean, quantity: Expr, SA: Expr, CT: Expr, p: Expr) -> Expr:
    return Implicit("at_enthalpy", (SA, h, p), quantity, unknown=CT, condition=ocean.enthalpy - h)(SA, h, p, CT)


def _slope(quantity: Expr, *variables: Symbol) -> Expr:
    """A derivative does not need the value of h, since the CT that belongs to it is known."""
    return partial_derivative(quantity, *variables).xreplace({h: sympy.S.Zero})


def _infunnel(gsw: Toolbox, SA: Expr, CT: Expr, p: Expr) -> Expr:
    funnel = gsw.catalogue["gsw_funnel"]
    assert funnel.table.region is not None
    is_liquid = at_most(gsw.teos.CT_freezing(SA, minimum(funnel.shallow, p), 0), CT)
    return select(every(funnel.expression(funnel.table.region), is_liquid), 1, 0)
