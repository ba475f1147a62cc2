"""Ice and sea ice that melt into seawater, and frazil.

McDougall, Barker, Feistel and Galton-Fenzi (2014), J. Phys. Oceanogr. 44, 1751-1775.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from sympy import Expr

from ...calculus import exact
from ...calculus.definition import Definition
from ...calculus.operations import at_most, exists, provided
from ...physics.interface import Argument, Result
from ...physics.teos10.freezing import Freezing
from ...physics.teos10.melting import Frazil, Melting
from ..ocean.inverses import CT_RESULT, SA_RESULT
from .freezing import POLY, pot_enthalpy_ice_freezing
from .ranges import within_regions
from .toolbox import Toolbox, renamed

_NO_MIXTURE = (
    "NaN where seawater that is given is frozen, ice has melted, the brine of sea ice would be fresher than the ice or "
    "beyond 120 g/kg, or the mixture has no equilibrium in range."
)
_ALL_ICE = "NaN where w_Ih is 1."
_FINAL_SEAWATER = [
    SA_RESULT.called("SA_final", "Absolute Salinity of the seawater at equilibrium"),
    CT_RESULT.called("CT_final", "Conservative Temperature of the seawater at equilibrium"),
]
_FINAL = [*_FINAL_SEAWATER, Result("w_Ih_final", "1", "mass fraction of ice at equilibrium")]
_FROZEN = [
    SA_RESULT.called("SA_freeze", "Absolute Salinity once the ice has melted"),
    CT_RESULT.called("CT_freeze", "Conservative Temperature once the ice has melted"),
]
_RATIO = Result("SA_CT_ratio", "g/kg/K", "ratio of the changes in SA and in CT")
_ADIABATIC = [
    Result("dSA_dCT_frazil", "g/kg/K", _RATIO.description),
    Result("dSA_dP_frazil", "g/kg/Pa", "change of SA with pressure"),
    Result("dCT_dP_frazil", "K/Pa", "change of CT with pressure"),
]


def add_to(gsw: Toolbox) -> None:
    """Declares these functions, on the exact freezing point and enthalpy, and as `_poly` on the fitted ones."""
    gsw = within_regions(_with_arguments_of_melting(gsw).finding("SA", "SA_final")).unanswered(_NO_MIXTURE)
    catalogue, teos, ocean = gsw.catalogue, gsw.teos, gsw.ocean
    freezing, enthalpy = catalogue.once(Freezing, catalogue), partial(ocean.at, ocean.enthalpy)
    melting = Melting(
        catalogue, teos.CT_freezing, teos.t_freezing, freezing.SA_from_t, teos.enthalpy_CT_exact, teos.enthalpy
    )
    fitted = Melting(
        catalogue,
        teos.CT_freezing_poly,
        teos.t_freezing_poly,
        freezing.SA_from_t_poly,
        enthalpy,
        lambda SA, t, p: enthalpy(SA, teos.CT_from_t(SA, t, p), p),
    )
    _add_ratios(gsw, melting, fitted)
    _add_ratios_at_freezing(gsw.unanswered(""), melting, fitted)
    _add_mixtures(gsw, melting)
    _add_potential_frazil(gsw)


def _with_arguments_of_melting(gsw: Toolbox) -> Toolbox:
    fraction = Argument("w", "1", "", (Fraction(0), Fraction(1)))
    saltiest = exact.fraction(gsw.teos.limits.highest_seaice_SA)
    return gsw.with_arguments(
        **gsw.ice_temperature(t_Ih="in-situ temperature of the ice", t_seaice="in-situ temperature of the sea ice"),
        **renamed(fraction, w_Ih="mass fraction of ice", w_seaice="mass fraction of sea ice"),
        **renamed(gsw.arguments["SA"], SA_bulk="Absolute Salinity of the seawater and ice together"),
        **renamed(gsw.arguments["h"], h_bulk="their specific enthalpy", h_pot_bulk="their potential enthalpy"),
        SA_seaice=Argument("SA_seaice", "g/kg", "bulk salinity of the sea ice", (Fraction(0), saltiest)),
    )


def _add_ratios(gsw: Toolbox, melting: Melting, fitted: Melting) -> None:
    @gsw.function(_RATIO)
    def melting_ice_SA_CT_ratio(SA: Expr, CT: Expr, p: Expr, t_Ih: Expr) -> Expr:
        """Ratio of the changes in SA and in CT as a little ice melts into seawater."""
        return melting.ratio(SA, CT, p, melting.pure_ice(t_Ih, p))

    @gsw.function(_RATIO)
    def melting_ice_SA_CT_ratio_poly(SA: Expr, CT: Expr, p: Expr, t_Ih: Expr) -> Expr:
        """Ratio of the changes in SA and in CT as a little ice melts into seawater, by the polynomial fits.

        Of the two forms, only this one refuses ice that is just at its melting point.
        """
        return fitted.ratio(SA, CT, p, fitted.pure_ice(t_Ih, p, gsw.teos.limits.melting_margin))

    state, summary = "SA CT p SA_seaice t_seaice", f"{_RATIO.description} as a little sea ice melts into seawater"
    gsw.add("melting_seaice_SA_CT_ratio", state, _RATIO, melting.seaice_ratio, summary)
    gsw.add("melting_seaice_SA_CT_ratio_poly", state, _RATIO, fitted.seaice_ratio, summary + POLY)


def _add_ratios_at_freezing(gsw: Toolbox, melting: Melting, fitted: Melting) -> None:
    SA, p = gsw.arguments["SA"].symbol, gsw.arguments["p"].symbol
    ratio = Definition("equilibrium_ratio", (SA, p), melting.equilibrium_ratio(SA, p), kernel=True)
    ratio_poly = Definition("equilibrium_ratio", (SA, p), fitted.equilibrium_ratio(SA, p), kernel=True)
    summary = f"{_RATIO.description} as ice melts or forms at the freezing point"
    gsw.add("melting_ice_equilibrium_SA_CT_ratio", "SA p", _RATIO, ratio, summary)
    gsw.add("melting_ice_equilibrium_SA_CT_ratio_poly", "SA p", _RATIO, ratio_poly, summary + POLY)
    summary = f"{_RATIO.description} as sea ice melts or forms at the freezing point"
    gsw.add("melting_seaice_equilibrium_SA_CT_ratio", "SA p", _RATIO, ratio, summary)
    gsw.add("melting_seaice_equilibrium_SA_CT_ratio_poly", "SA p", _RATIO, ratio_poly, summary + POLY)
    summary = "how seawater with frazil changes as it rises or sinks without exchanging heat"
    gsw.add("frazil_ratios_adiabatic", "SA p w_Ih", _ADIABATIC, melting.adiabatic_ratios, summary, no_answer=_ALL_ICE)
    gsw.add(
        "frazil_ratios_adiabatic_poly",
        "SA p w_Ih",
        _ADIABATIC,
        fitted.adiabatic_ratios,
        summary + POLY,
        no_answer=_ALL_ICE,
    )


def _add_mixtures(gsw: Toolbox, melting: Melting) -> None:
    teos = gsw.teos
    frazil = Frazil(
        "frazil",
        gsw.catalogue,
        melting.enthalpy_at_freezing,
        lambda SA, p: teos.ice(teos.t_freezing(SA, p, 0), p).enthalpy,
        lambda SA, p: teos.CT_freezing(SA, p, 0),
    )

    @gsw.function(*_FINAL)
    def frazil_properties(SA_bulk: Expr, h_bulk: Expr, p: Expr) -> list[Expr]:
        """The seawater and the frazil that have a bulk salinity and enthalpy."""
        SA, CT, w_Ih = frazil(SA_bulk, h_bulk, p, teos.CT_from_enthalpy_exact(SA_bulk, h_bulk, p))
        in_range = at_most(SA, gsw.catalogue.once(Freezing, gsw.catalogue).highest_SA)
        return [provided(in_range, value) for value in (SA, CT, w_Ih)]

    @gsw.function(*_FINAL)
    def melting_ice_into_seawater(SA: Expr, CT: Expr, p: Expr, w_Ih: Expr, t_Ih: Expr) -> list[Expr]:
        """The seawater, and any ice that is left, after ice has been added to seawater."""
        ice = melting.pure_ice(t_Ih, p, teos.limits.melting_margin)
        return frazil_properties(*melting.mixed(SA, CT, p, ice, w_Ih), p)

    @gsw.function(*_FINAL_SEAWATER)
    def melting_seaice_into_seawater(
        SA: Expr, CT: Expr, p: Expr, w_seaice: Expr, SA_seaice: Expr, t_seaice: Expr
    ) -> list[Expr]:
        """The seawater after sea ice has melted into it completely."""
        salinity, enthalpy = melting.mixed(SA, CT, p, melting.sea_ice(SA_seaice, t_seaice, p), w_seaice)
        temperature = teos.CT_from_enthalpy_exact(salinity, enthalpy, p)
        return [provided(exists(temperature), salinity), temperature]

    @gsw.function(*_FROZEN, Result("w_Ih", "1", "mass fraction of ice"))
    def ice_fraction_to_freeze_seawater(SA: Expr, CT: Expr, p: Expr, t_Ih: Expr) -> list[Expr]:
        """How much ice must melt into seawater to bring it to its freezing point."""
        return melting.to_freezing(SA, CT, p, melting.pure_ice(t_Ih, p))

    @gsw.function(*_FROZEN, Result("w_seaice", "1", "mass fraction of sea ice"))
    def seaice_fraction_to_freeze_seawater(SA: Expr, CT: Expr, p: Expr, SA_seaice: Expr, t_seaice: Expr) -> list[Expr]:
        """How much sea ice must melt into seawater to bring it to its freezing point."""
        return melting.to_freezing(SA, CT, p, melting.sea_ice(SA_seaice, t_seaice, p))


def _add_potential_frazil(gsw: Toolbox) -> None:
    teos, cp0 = gsw.teos, gsw.teos.constants.cp0

    def frazil_of(name: str, CT_freezing: Callable[..., Expr], ice: Callable[[Expr, Expr], Expr]) -> Frazil:
        def CT(SA: Expr, p: Expr) -> Expr:
            return CT_freezing(SA, p, 0)

        return Frazil(name, gsw.catalogue, lambda SA, p: cp0 * CT(SA, p), ice, CT)

    @gsw.function(*_FINAL)
    def frazil_properties_potential(SA_bulk: Expr, h_pot_bulk: Expr, p: Expr) -> list[Expr]:
        """The seawater and the frazil that have a bulk salinity and potential enthalpy."""
        frazil = frazil_of("frazil_potential", teos.CT_freezing, partial(pot_enthalpy_ice_freezing, gsw))
        return frazil(SA_bulk, h_pot_bulk, p, h_pot_bulk / cp0)

    @gsw.function(*_FINAL)
    def frazil_properties_potential_poly(SA_bulk: Expr, h_pot_bulk: Expr, p: Expr) -> list[Expr]:
        """The seawater and the frazil that have a bulk salinity and potential enthalpy, by the polynomial fits."""
        ice = teos.freezing_fits["pot_enthalpy_ice_freezing_poly"]
        frazil = frazil_of("frazil_potential_poly", teos.CT_freezing_poly, ice)
        return frazil(SA_bulk, h_pot_bulk, p, h_pot_bulk / cp0)
