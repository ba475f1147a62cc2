"""What gsw adds to the 75-term density: further derivatives and anomalies, spiciness, the funnel."""

from dataclasses import replace

import sympy
from sympy import Expr, Symbol

from ...calculus.definition import Implicit, opaque
from ...calculus.operations import at_most, every, minimum, partial_derivative, select
from ...physics.interface import Result, arguments_of
from ...physics.teos10.gibbs import h
from ..ocean.density import INTERNAL_ENERGY
from ..ocean.neutral import add_neutral_ratios
from .toolbox import Toolbox


def add_to(gsw: Toolbox) -> None:
    """Declares these functions, with the ranges of the 75-term table."""
    ocean, spiciness = gsw.ocean, gsw.catalogue["gsw_spiciness"]
    gsw = gsw.with_arguments(**arguments_of(ocean.table))
    add_further_functions(gsw.with_roles())
    add_neutral_ratios(gsw.in_region)

    @gsw.function(unit="m3/kg")
    def specvol_SSO_0(p: Expr) -> Expr:
        """Specific volume of the standard ocean, which has SA = SSO and CT = 0."""
        return ocean.specvol_SSO_0

    @gsw.function(unit="J/kg")
    def enthalpy_SSO_0(p: Expr) -> Expr:
        """Specific enthalpy of the standard ocean, which has SA = SSO and CT = 0."""
        return ocean.enthalpy_SSO_0

    fitted = gsw.with_arguments(**arguments_of(spiciness.table))
    fitted.add_value("spiciness0", "SA CT", "kg/m3", "spiciness at 0 dbar", spiciness["spiciness0"])
    fitted.add_value("spiciness1", "SA CT", "kg/m3", "spiciness at 1000 dbar", spiciness["spiciness1"])
    fitted.add_value("spiciness2", "SA CT", "kg/m3", "spiciness at 2000 dbar", spiciness["spiciness2"])

    # Any state has an answer here, so none is out of range.
    anywhere = gsw.with_arguments(**{name: replace(argument, range=None) for name, argument in gsw.arguments.items()})

    @anywhere.function(unit="1", boolean=True, truth_type="int32")
    def infunnel(SA: Expr, CT: Expr, p: Expr) -> Expr:
        """1 inside the oceanographic funnel, in which the density was fitted; otherwise 0."""
        funnel = gsw.catalogue["gsw_funnel"]
        assert funnel.table.region is not None
        is_liquid = at_most(gsw.teos.CT_freezing(SA, minimum(funnel.shallow, p), 0), CT)
        return select(every(funnel.expression(funnel.table.region), is_liquid), 1, 0)


def add_further_functions(gsw: Toolbox) -> None:
    """Declares what the toolbox has for both of its equations of state, and a table's own module lacks."""
    ocean, gsw = gsw.ocean, gsw.in_region
    rho = Result("rho", "kg/m3", "in-situ density, as a function of SA and enthalpy h")
    v = Result("v", "m3/kg", "specific volume, as a function of SA and enthalpy h")
    _add_wrt_enthalpy(gsw, "rho_first_derivatives_wrt_enthalpy", rho, "SA h", ocean.rho)
    _add_wrt_enthalpy(gsw, "rho_second_derivatives_wrt_enthalpy", rho, "SA,SA SA,h h,h", ocean.rho)
    _add_wrt_enthalpy(gsw, "specvol_first_derivatives_wrt_enthalpy", v, "SA h", ocean.specvol)
    _add_wrt_enthalpy(gsw, "specvol_second_derivatives_wrt_enthalpy", v, "SA,SA SA,h h,h", ocean.specvol)
    gsw.add_slopes("internal_energy_first_derivatives", INTERNAL_ENERGY, "u", "S T p")
    gsw.add_slopes("internal_energy_second_derivatives", INTERNAL_ENERGY, "u", "S,S S,T T,T S,p T,p")

    standard = float(ocean.constants.SSO)
    referred = gsw.with_arguments(
        SA_ref=replace(
            gsw.arguments["SA"].called("SA_ref", "reference Absolute Salinity"), default=standard, utmost=None
        ),
        CT_ref=replace(
            gsw.arguments["CT"].called("CT_ref", "reference Conservative Temperature"), default=0, utmost=None
        ),
    )

    @referred.function(unit="m3/kg", together=("SA_ref", "CT_ref"))
    def specvol_anom(SA: Expr, CT: Expr, p: Expr, SA_ref: Expr, CT_ref: Expr) -> Expr:
        """Specific volume minus that of a reference water at the same pressure."""
        return ocean.specvol - opaque("reference", ocean.at(ocean.specvol, SA_ref, CT_ref, p))

    @gsw.in_layer.function(unit="m3/kg")
    def specvol_diff(SA: Expr, CT: Expr, p_shallow: Expr, p_deep: Expr) -> Expr:
        """Specific volume at p_deep minus that at p_shallow."""
        return ocean.at(ocean.specvol, SA, CT, p_deep) - ocean.at(ocean.specvol, SA, CT, p_shallow)


def _add_wrt_enthalpy(gsw: Toolbox, name: str, of: Result, variables: str, quantity: Expr) -> None:
    """Declares derivatives of `quantity` as a function of SA, h and p, in which CT is the root of enthalpy = h."""

    def at_enthalpy(SA: Expr, CT: Expr, p: Expr) -> Expr:
        return Implicit("at_enthalpy", (SA, h, p), quantity, unknown=CT, condition=gsw.ocean.enthalpy - h)(SA, h, p, CT)

    gsw.add_derivatives(name, "SA CT p", of, variables, at_enthalpy, _slope)


def _slope(quantity: Expr, *variables: Symbol) -> Expr:
    """A derivative in which h no longer stands: its value is not needed, since the CT that belongs to it is known."""
    return partial_derivative(quantity, *variables).xreplace({h: sympy.S.Zero})
