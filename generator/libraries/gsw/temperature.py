"""In-situ, potential and Conservative Temperature, entropy, and their derivatives with respect to each other."""

from dataclasses import replace

from sympy import Expr

from ...physics.interface import Argument, Result, arguments_of
from ..ocean.inverses import CT_RESULT
from ..potentials import property_of
from ..properties import DIVERGES_WITHOUT_SALT
from .ranges import for_seawater
from .toolbox import Toolbox

_PT = Result("pt", "degC", "potential temperature", "sea_water_potential_temperature")
T_RESULT = Result("t", "degC", "in-situ temperature", "sea_water_temperature")
_ENTROPY = Result("entropy", "J/(kg K)", "specific entropy")


def add_to(gsw: Toolbox) -> None:
    """Declares these functions."""
    gsw = for_seawater(gsw)
    _add_conversions(gsw)
    _add_entropy(gsw)
    _add_derivatives(gsw)


def _add_conversions(gsw: Toolbox) -> None:
    teos, scales = gsw.teos, gsw.catalogue["temperature_scales"]
    gsw.module.tables.append(scales.table)
    gsw.add("CT_from_t", "SA t p", CT_RESULT, teos.CT_from_t, "Conservative Temperature from in-situ temperature")
    gsw.add("CT_from_pt", "SA pt", CT_RESULT, teos.CT_from_pt, "Conservative Temperature from potential temperature")

    by_entropy = gsw.unanswered("NaN for an entropy far outside that of liquid seawater.")

    @by_entropy.function(CT_RESULT)
    def CT_from_entropy(SA: Expr, entropy: Expr) -> Expr:
        """Conservative Temperature from entropy."""
        return teos.CT_from_pt(SA, teos.pt_from_entropy(SA, entropy))

    referred = Result("pt", "degC", "potential temperature at p_ref")
    gsw.add("pt_from_t", "SA t p p_ref", referred, teos.pt_from_t, f"{referred.description} from in-situ temperature")

    @gsw.function(_PT)
    def pt0_from_t(SA: Expr, t: Expr, p: Expr) -> Expr:
        """Potential temperature from in-situ temperature."""
        return teos.pt_from_t(SA, t, p, 0)

    gsw.add("pt_from_CT", "SA CT", _PT, teos.pt_from_CT, "potential temperature from Conservative Temperature")
    by_entropy.add("pt_from_entropy", "SA entropy", _PT, teos.pt_from_entropy, "potential temperature from entropy")
    from_CT = replace(gsw, found=())  # it is judged by CT, even where it finds no t
    from_CT.add("t_from_CT", "SA CT p", T_RESULT, teos.t_from_CT, "in-situ temperature from Conservative Temperature")

    @gsw.function(T_RESULT)
    def t_from_pt0(SA: Expr, pt0: Expr, p: Expr) -> Expr:
        """In-situ temperature from potential temperature."""
        return teos.pt_from_t(SA, pt0, 0, p)

    @by_entropy.function(T_RESULT)
    def t_from_entropy(SA: Expr, entropy: Expr, p: Expr) -> Expr:
        """In-situ temperature from entropy."""
        return t_from_pt0(SA, teos.pt_from_entropy(SA, entropy), p)

    @gsw.function(Result("pot_enthalpy", "J/kg", "potential enthalpy"))
    def pot_enthalpy_from_pt(SA: Expr, pt: Expr) -> Expr:
        """Potential enthalpy from potential temperature."""
        return teos.constants.cp0 * teos.CT_from_pt(SA, pt)

    t48, t90 = gsw.catalogue["gsw_t48"], Result("t90", "degC", "temperature on ITS-90, from IPTS-48")
    gsw.with_arguments(**arguments_of(t48.table)).add("t90_from_t48", "t", t90, t48["t90_from_t48"])
    old_scale = gsw.with_arguments(t68=Argument("t68", "degC", "temperature on IPTS-68", possible=(-274, None)))

    @old_scale.function(Result("t90", "degC", "temperature on ITS-90, by the oceanographers' linear rule"))
    def t90_from_t68(t68: Expr) -> Expr:
        """Temperature on ITS-90, by the oceanographers' linear rule."""
        return t68 / scales.t68_per_t90


def _add_entropy(gsw: Toolbox) -> None:
    teos = gsw.teos
    gsw.add("entropy_from_t", "SA t p", _ENTROPY, property_of(teos.sea, "entropy"))
    gsw.add("entropy_from_pt", "SA pt", _ENTROPY, teos.surface_entropy)
    gsw.add("entropy_from_CT", "SA CT", _ENTROPY, teos.entropy_from_CT)
    part = _ENTROPY.called("entropy_part", "specific entropy less its value at the same salinity, 0 degC and 0 dbar")
    gsw.add("entropy_part", "SA t p", part, teos.entropy_part)
    gsw.add("entropy_part_zerop", "SA pt0", part, teos.surface_entropy_part)


def _add_derivatives(gsw: Toolbox) -> None:
    teos, eta = gsw.teos, _ENTROPY.called("eta")
    gsw.add_derivatives("CT_first_derivatives", "SA pt", CT_RESULT, "SA pt", teos.CT_from_pt)
    gsw.add_derivatives("CT_second_derivatives", "SA pt", CT_RESULT, "SA,SA SA,pt pt,pt", teos.CT_from_pt)
    gsw.add_derivatives("pt_first_derivatives", "SA CT", _PT, "SA CT", teos.pt_from_CT)
    gsw.add_derivatives("pt_second_derivatives", "SA CT", _PT, "SA,SA SA,CT CT,CT", teos.pt_from_CT)
    gsw.unanswered(DIVERGES_WITHOUT_SALT).add_derivatives(
        "entropy_first_derivatives", "SA CT", eta, "SA CT", teos.entropy_from_CT
    )
    gsw.add_derivatives("entropy_second_derivatives", "SA CT", eta, "SA,SA SA,CT CT,CT", teos.entropy_from_CT)
    gsw.add_derivatives("CT_first_derivatives_wrt_t_exact", "SA t p", CT_RESULT, "SA t p", teos.CT_from_t)
