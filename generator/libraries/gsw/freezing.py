"""The freezing point of seawater, from the Gibbs functions and from the polynomials that are fitted to them."""

from functools import partial

from sympy import Expr

from ...physics.interface import Result, arguments_of
from ...physics.teos10.freezing import Freezing
from ...physics.teos10.gibbs import SeaState, t
from ...physics.teos10.ice import IceAdiabat
from ..ocean.inverses import SA_RESULT
from .ranges import within_regions
from .toolbox import Toolbox, renamed

POLY = ", by the polynomial fits"
_STATE = "SA p saturation_fraction"
_T = Result("t_freezing", "degC", "in-situ temperature at which seawater freezes")
_CT = Result("CT_freezing", "degC", "Conservative Temperature at which seawater freezes")
_ICE = Result("pot_enthalpy_ice_freezing", "J/kg", "potential enthalpy of ice at the air-free freezing point")


def pot_enthalpy_ice_freezing(gsw: Toolbox, SA: Expr, p: Expr) -> Expr:
    """Potential enthalpy of ice at the air-free freezing point, in J/kg."""
    adiabat = gsw.catalogue.once(IceAdiabat, gsw.catalogue)
    return adiabat.pot_enthalpy(adiabat.pt_from_t(gsw.teos.t_freezing(SA, p, 0), p, 0))


def add_to(gsw: Toolbox) -> None:
    """Declares these functions, with the ranges of the fits."""
    fitted = arguments_of(gsw.teos.freezing_fits.table)
    gsw = gsw.with_arguments(**fitted | renamed(fitted["CT"], t="in-situ temperature"))
    gsw = within_regions(gsw.finding("SA").finding("p", "pressure_freezing_CT"))
    teos, freezing = gsw.teos, gsw.catalogue.once(Freezing, gsw.catalogue)
    _add_exact(gsw, freezing)
    _add_fitted(gsw)
    _add_inverses(gsw.unanswered("NaN where no seawater in range freezes at that temperature."), freezing)

    @gsw.function(unit="J/kg")
    def latentheat_melting(SA: Expr, p: Expr) -> Expr:
        """Latent heat of ice that melts into seawater.

        mu - T dmu/dt less the enthalpy of ice, at the air-free freezing point: TEOS-10 Manual, section 3.34.
        """
        t = teos.t_freezing(SA, p, 0)
        return SeaState(teos.constants, teos.water_potential, SA, t, p).enthalpy - teos.ice(t, p).enthalpy


def _add_exact(gsw: Toolbox, freezing: Freezing) -> None:
    teos, ice = gsw.teos, partial(pot_enthalpy_ice_freezing, gsw)
    gsw.add("t_freezing", _STATE, _T, teos.t_freezing)
    gsw.add("CT_freezing", _STATE, _CT, teos.CT_freezing)
    gsw.add_derivatives("t_freezing_first_derivatives", _STATE, _T, "SA p", lambda *_: t, freezing.slope)
    gsw.add_derivatives(
        "CT_freezing_first_derivatives", _STATE, _CT, "SA p", lambda SA, p, _: teos.CT_from_t(SA, t, p), freezing.slope
    )
    gsw.add("pot_enthalpy_ice_freezing", "SA p", _ICE, ice)
    gsw.add_derivatives("pot_enthalpy_ice_freezing_first_derivatives", "SA p", _ICE, "SA p", ice)


def _add_fitted(gsw: Toolbox) -> None:
    teos, ice_poly = gsw.teos, gsw.teos.freezing_fits["pot_enthalpy_ice_freezing_poly"]
    t_fit, CT_fit, ice_fit = (result.called(result.name, result.description + POLY) for result in (_T, _CT, _ICE))
    gsw.add("t_freezing_poly", _STATE, t_fit, teos.t_freezing_poly)
    gsw.add_derivatives("t_freezing_first_derivatives_poly", _STATE, t_fit, "SA p", teos.t_freezing_poly)
    gsw.add("CT_freezing_poly", _STATE, CT_fit, teos.CT_freezing_poly)
    gsw.add_derivatives("CT_freezing_first_derivatives_poly", _STATE, CT_fit, "SA p", teos.CT_freezing_poly)
    gsw.add("pot_enthalpy_ice_freezing_poly", "SA p", ice_fit, ice_poly)
    gsw.add_derivatives("pot_enthalpy_ice_freezing_first_derivatives_poly", "SA p", ice_fit, "SA p", ice_poly)


def _add_inverses(gsw: Toolbox, freezing: Freezing) -> None:
    at_t, at_CT = (
        "Absolute Salinity at which seawater freezes at t",
        "Absolute Salinity at which seawater freezes at CT",
    )
    gsw.add("SA_freezing_from_t", "t p saturation_fraction", SA_RESULT, freezing.SA_from_t, at_t)
    gsw.add("SA_freezing_from_t_poly", "t p saturation_fraction", SA_RESULT, freezing.SA_from_t_poly, at_t + POLY)
    gsw.add("SA_freezing_from_CT", "CT p saturation_fraction", SA_RESULT, freezing.SA_from_CT, at_CT)
    gsw.add("SA_freezing_from_CT_poly", "CT p saturation_fraction", SA_RESULT, freezing.SA_from_CT_poly, at_CT + POLY)
    description = "sea pressure at which seawater freezes at CT"
    gsw.add_value("pressure_freezing_CT", "SA CT saturation_fraction", "dbar", description, freezing.pressure_from_CT)
