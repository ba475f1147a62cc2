"""Ice Ih on its own."""

from dataclasses import replace

from sympy import Expr

from ...calculus import exact
from ...physics.interface import Argument, Result, arguments_of
from ...physics.teos10.ice import IceAdiabat
from ..potentials import property_of
from ..properties import PROPERTIES
from .ranges import for_ice
from .toolbox import Toolbox, renamed

_POT_ENTHALPY = Result("pot_enthalpy_ice", "J/kg", "potential enthalpy of ice")
_T = Result("t_ice", "degC", "in-situ temperature of ice")
_PT = Result("pt0_ice", "degC", "potential temperature of ice at 0 dbar")
_NO_SUCH_ICE = "NaN for a value that ice has at no temperature."


def add_to(gsw: Toolbox) -> None:
    """Declares these functions, with the ranges of the table of ice."""
    gsw = for_ice(_with_ranges_of_ice(gsw))
    _add_properties(gsw)
    _add_gibbs(gsw)
    _add_adiabatic(gsw)
    _add_by_volume(gsw)


def _add_properties(gsw: Toolbox) -> None:
    def add_property(name: str, unit: str, quantity: str) -> None:
        description = f"{PROPERTIES[quantity].description} of ice"
        gsw.add_value(name, "t p", unit, description, property_of(gsw.teos.ice, quantity))

    add_property("rho_ice", "kg/m3", "density")
    add_property("specvol_ice", "m3/kg", "specific_volume")
    add_property("entropy_ice", "J/(kg K)", "entropy")
    add_property("enthalpy_ice", "J/kg", "enthalpy")
    add_property("internal_energy_ice", "J/kg", "internal_energy")
    add_property("Helmholtz_energy_ice", "J/kg", "helmholtz_energy")
    add_property("chem_potential_water_ice", "J/kg", "gibbs_energy")
    add_property("cp_ice", "J/(kg K)", "cp")
    add_property("sound_speed_ice", "m/s", "sound_speed")
    add_property("alpha_wrt_t_ice", "1/K", "thermal_expansion")
    add_property("kappa_const_t_ice", "1/Pa", "isothermal_compressibility")
    add_property("kappa_ice", "1/Pa", "isentropic_compressibility")
    add_property("pressure_coefficient_ice", "Pa/K", "pressure_coefficient")
    add_property("adiabatic_lapse_rate_ice", "K/Pa", "lapse_rate")


def _add_gibbs(gsw: Toolbox) -> None:
    ice, s0 = gsw.teos.ice, gsw.catalogue["iapws06"].s0
    gsw.add_gibbs("gibbs_ice", "nt np", "t p", "ice", ice)

    @gsw.function(unit="J/(kg K)")
    def gibbs_ice_part_t(t: Expr, p: Expr) -> Expr:
        """Derivative of the Gibbs function of ice with respect to temperature, less its value at 0 K."""
        return ice(t, p).g_T + s0

    @gsw.function(unit="J/(kg K)")
    def gibbs_ice_pt0(pt0: Expr) -> Expr:
        """Derivative of the Gibbs function of ice with respect to temperature, less its value at 0 K, at 0 dbar."""
        return gibbs_ice_part_t(pt0, 0)

    @gsw.function(unit="J/kg/K/K")
    def gibbs_ice_pt0_pt0(pt0: Expr) -> Expr:
        """Second derivative of the Gibbs function of ice with respect to temperature, at 0 dbar."""
        return ice(pt0, 0).g_TT


def _add_adiabatic(gsw: Toolbox) -> None:
    adiabat = gsw.catalogue.once(IceAdiabat, gsw.catalogue)
    referred = Result("pt_ice", "degC", "potential temperature of ice at p_ref")
    gsw.add("pt_from_t_ice", "t p p_ref", referred, adiabat.pt_from_t)

    @gsw.function(_PT)
    def pt0_from_t_ice(t: Expr, p: Expr) -> Expr:
        """Potential temperature of ice at 0 dbar."""
        return adiabat.pt_from_t(t, p, 0)

    @gsw.function(_T)
    def t_from_pt0_ice(pt0_ice: Expr, p: Expr) -> Expr:
        """In-situ temperature of ice."""
        return adiabat.pt_from_t(pt0_ice, 0, p)

    gsw.add("pot_enthalpy_from_pt_ice", "pt0_ice", _POT_ENTHALPY, adiabat.pot_enthalpy)
    gsw.add("pt_from_pot_enthalpy_ice", "pot_enthalpy_ice", _PT, adiabat.pt_from_pot_enthalpy, no_answer=_NO_SUCH_ICE)
    fitted = arguments_of(gsw.catalogue["gsw_ice"].table)["t"]
    gsw = gsw.with_arguments(pt0_ice=replace(gsw.arguments["pt0_ice"], range=fitted.range))
    fit = "from a polynomial for -100 to 0 degC"
    summary = f"{_POT_ENTHALPY.description}, {fit}"
    gsw.add("pot_enthalpy_from_pt_ice_poly", "pt0_ice", _POT_ENTHALPY, adiabat.pot_enthalpy_poly, summary)
    summary = f"{_PT.description}, {fit}"
    gsw.add("pt_from_pot_enthalpy_ice_poly", "pot_enthalpy_ice", _PT, adiabat.pt_from_pot_enthalpy_poly, summary)


def _add_by_volume(gsw: Toolbox) -> None:
    adiabat, fitted = gsw.catalogue.once(IceAdiabat, gsw.catalogue), arguments_of(gsw.catalogue["gsw_ice_volume"].table)
    volume = Result("specvol_ice", "m3/kg", "specific volume of ice")
    gsw = gsw.with_arguments(
        h=arguments_of(gsw.catalogue["gsw_ice"].table)["h"],
        rho_ice=Argument("rho_ice", "kg/m3", "density of ice", possible=(0, None)),
        specvol_ice=Argument(volume.name, volume.unit, volume.description, possible=(0, None)),
    )

    gsw = gsw.unanswered(_NO_SUCH_ICE)

    @gsw.function(_T)
    def t_from_rho_ice(rho_ice: Expr, p: Expr) -> Expr:
        """In-situ temperature of ice from its density."""
        return adiabat.t_from_specvol(1 / rho_ice, p)

    by_enthalpy = gsw.finding("h", _POT_ENTHALPY.name)

    @by_enthalpy.function(_POT_ENTHALPY)
    def pot_enthalpy_from_specvol_ice(specvol_ice: Expr, p: Expr) -> Expr:
        """Potential enthalpy of ice from its specific volume."""
        return adiabat.pot_enthalpy(adiabat.pt_from_t(adiabat.t_from_specvol(specvol_ice, p), p, 0))

    @gsw.function(volume)
    def specvol_from_pot_enthalpy_ice(h: Expr, p: Expr) -> Expr:
        """Specific volume of ice from its potential enthalpy."""
        return gsw.teos.ice(adiabat.pt_from_t(adiabat.pt_from_pot_enthalpy(h), 0, p), p).specific_volume

    fit, inverse = by_enthalpy.with_arguments(**fitted), adiabat.pot_enthalpy_from_specvol_poly
    summary = "{} from its {}, by a polynomial for -100 to 0 degC".format
    to_volume, back = summary(volume.description, "potential enthalpy"), summary(_POT_ENTHALPY.description, "volume")
    fit.add("specvol_from_pot_enthalpy_ice_poly", "h p", volume, adiabat.specvol_poly, to_volume)
    fit.add("pot_enthalpy_from_specvol_ice_poly", "specvol_ice p", _POT_ENTHALPY, inverse, back)


def _with_ranges_of_ice(gsw: Toolbox) -> Toolbox:
    surface, pascals = exact.fraction(gsw.teos.constants.P0), exact.fraction(gsw.teos.constants.db2Pa)
    low, high = ((limit - surface) / pascals for limit in gsw.catalogue["iapws06"].table.inputs["p"].range)
    enthalpy = replace(arguments_of(gsw.catalogue["gsw_ice"].table)["h"], range=None)
    return gsw.with_arguments(
        **gsw.ice_temperature(t="in-situ temperature of ice", pt0=_PT.description, pt0_ice=_PT.description),
        **renamed(replace(gsw.arguments["p"], range=(low, high)), p="sea pressure", p_ref="reference sea pressure"),
        **renamed(replace(enthalpy, possible=(None, -300_000)), pot_enthalpy_ice=_POT_ENTHALPY.description),
    )
