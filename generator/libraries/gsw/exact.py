"""Properties of seawater from its Gibbs function, which gsw calls exact, and the latent heat of evaporation."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from sympy import Expr, Symbol, symbols

from ...calculus.definition import Implicit, opaque
from ...calculus.root import Root, Unknown
from ...physics import tolerances
from ...physics.interface import Result
from ...physics.states import Volume
from ...physics.teos10.gibbs import GRAMS_PER_KILOGRAM, series
from ..ocean.density import RHO, SIGMA_OFFSET, SPECVOL
from ..potentials import property_of
from ..properties import PROPERTIES
from ..saline import OSMOTIC_ORDER
from .ranges import for_seawater, limits, widened
from .toolbox import Toolbox


def add_to(gsw: Toolbox) -> None:
    """Declares these functions."""
    seawater = for_seawater(gsw)
    _add_in_situ(seawater)
    _add_on_adiabats(seawater)
    _add_chemical(seawater, osmosis=widened(gsw).limited(limits(gsw, "SA", "t", "p", OSMOTIC_ORDER)))
    _add_evaporation(gsw)


def _add_in_situ(gsw: Toolbox) -> None:
    teos = gsw.teos
    gsw.add_gibbs("gibbs", "ns nt np", "SA t p", "seawater", teos.sea)

    @gsw.function(unit="J/kg/K/K")
    def gibbs_pt0_pt0(SA: Expr, pt0: Expr) -> Expr:
        """Second derivative of the Gibbs function with respect to temperature, at 0 dbar."""
        return teos.sea(SA, pt0, 0).g_TT

    def add_property(name: str, unit: str, quantity: str) -> None:
        gsw.add(name, "SA t p", replace(PROPERTIES[quantity], unit=unit), property_of(teos.sea, quantity))

    beta = Result("beta", "1/(g/kg)", "saline contraction coefficient at constant in-situ temperature")
    gsw.add("rho_t_exact", "SA t p", RHO, teos.rho_t_exact)
    gsw.add("specvol_t_exact", "SA t p", SPECVOL, property_of(teos.sea, "specific_volume"))
    gsw.add("beta_const_t_exact", "SA t p", beta, property_of(teos.sea, "contraction"))
    add_property("alpha_wrt_t_exact", "1/K", "thermal_expansion")
    add_property("kappa_t_exact", "1/Pa", "isentropic_compressibility")
    add_property("sound_speed_t_exact", "m/s", "sound_speed")
    add_property("cp_t_exact", "J/(kg K)", "cp")
    add_property("isochoric_heat_cap_t_exact", "J/(kg K)", "cv")
    add_property("enthalpy_t_exact", "J/kg", "enthalpy")
    add_property("internal_energy_t_exact", "J/kg", "internal_energy")
    add_property("Gibbs_energy_t_exact", "J/kg", "gibbs_energy")
    add_property("Helmholtz_energy_t_exact", "J/kg", "helmholtz_energy")
    add_property("kappa_const_t_exact", "1/Pa", "isothermal_compressibility")
    add_property("adiabatic_lapse_rate_from_t", "K/Pa", "lapse_rate")
    enthalpy = Result("h", "J/kg", "specific enthalpy")
    gsw.add_derivatives("enthalpy_first_derivatives_wrt_t_exact", "SA t p", enthalpy, "SA t p", teos.enthalpy)

    @gsw.function(Result("specvol_anom", "m3/kg", "specific volume minus that of the standard ocean at CT = 0"))
    def specvol_anom_standard_t_exact(SA: Expr, t: Expr, p: Expr) -> Expr:
        """Specific volume minus that of the standard ocean at CT = 0."""
        return teos.sea(SA, t, p).specific_volume - gsw.exact.specvol_SSO_0


def _add_on_adiabats(gsw: Toolbox) -> None:
    """Functions of in-situ temperature that refer to the same water at another pressure."""
    teos = gsw.teos

    @gsw.function(unit="kg/m3")
    def pot_rho_t_exact(SA: Expr, t: Expr, p: Expr, p_ref: Expr) -> Expr:
        """Potential density at p_ref."""
        return teos.rho_t_exact(SA, teos.pt_from_t(SA, t, p, p_ref), p_ref)

    @gsw.function(Result("sigma0", "kg/m3", "potential density at 0 dbar, minus 1000 kg/m3", "sea_water_sigma_theta"))
    def sigma0_pt0_exact(SA: Expr, pt0: Expr) -> Expr:
        """Potential density at 0 dbar, minus 1000 kg/m3."""
        return teos.rho_t_exact(SA, pt0, 0) - SIGMA_OFFSET

    @gsw.function(unit="J/kg")
    def dynamic_enthalpy_t_exact(SA: Expr, t: Expr, p: Expr) -> Expr:
        """Enthalpy minus potential enthalpy."""
        return teos.enthalpy(SA, t, p) - teos.constants.cp0 * teos.CT_from_t(SA, t, p)

    def add_coefficients(expansion: str, contraction: str, heat: str, measure: Callable[..., Expr]) -> None:
        def volume(SA: Expr, t: Expr, p: Expr) -> Volume:
            """As a function of that measure of heat, whose value is not needed since t is known."""
            held, v = Symbol("held"), teos.sea(SA, t, p).specific_volume
            return Volume(Implicit("v", (SA, held, p), v, unknown=t, condition=measure(SA, t, p) - held), SA, 0, p, t)

        alpha = Result("alpha", "1/K", f"thermal expansion coefficient with respect to {heat}")
        beta = Result("beta", "1/(g/kg)", f"saline contraction coefficient at constant {heat}")
        gsw.add(expansion, "SA t p", alpha, property_of(volume, "expansion"))
        gsw.add(contraction, "SA t p", beta, property_of(volume, "contraction"))

    pt0_from_t = partial(teos.pt_from_t, p_ref=0)
    add_coefficients("alpha_wrt_CT_t_exact", "beta_const_CT_t_exact", "Conservative Temperature", teos.CT_from_t)
    add_coefficients("alpha_wrt_pt_t_exact", "beta_const_pt_t_exact", "potential temperature", pt0_from_t)


def _add_chemical(gsw: Toolbox, osmosis: Toolbox) -> None:
    """What follows from mu = g - SA g_SA, the chemical potential of the water in seawater, in J/kg."""
    mu, salt = gsw.teos.water_potential, gsw.catalogue["iapws08"]

    @gsw.function(unit="J/g")
    def chem_potential_water_t_exact(SA: Expr, t: Expr, p: Expr) -> Expr:
        """Chemical potential of the water in seawater."""
        return mu(SA, t, p) / GRAMS_PER_KILOGRAM

    @gsw.function(unit="J/g")
    def chem_potential_relative_t_exact(SA: Expr, t: Expr, p: Expr) -> Expr:
        """Chemical potential of the salt in seawater less that of the water; NaN at SA = 0, where it diverges."""
        return gsw.teos.sea(SA, t, p).g_x

    @gsw.function(unit="J/g")
    def chem_potential_salt_t_exact(SA: Expr, t: Expr, p: Expr) -> Expr:
        """Chemical potential of the salt in seawater; NaN at SA = 0, where it diverges."""
        return opaque("relative", chem_potential_relative_t_exact(SA, t, p)) + chem_potential_water_t_exact(SA, t, p)

    @gsw.function(unit="J/g/K")
    def t_deriv_chem_potential_water_t_exact(SA: Expr, t: Expr, p: Expr) -> Expr:
        """dmu/dt of the chemical potential of the water in seawater."""
        return chem_potential_water_t_exact(SA, t, p).diff(t)

    @gsw.function(unit="J/kg/(g/kg)")
    def dilution_coefficient_t_exact(SA: Expr, t: Expr, p: Expr) -> Expr:
        """Dilution coefficient.

        -dmu/dSA, which is SA g_SA_SA.
        """
        return -mu(SA, t, p).diff(SA)

    @gsw.function(unit="1")
    def osmotic_coefficient_t_exact(SA: Expr, t: Expr, p: Expr) -> Expr:
        """Osmotic coefficient.

        (g(0, t, p) - mu) / (m R T), with the molality m = SA / (MS (1000 - SA)).
        """
        # As one series, the saline part per unit of salt keeps its limit in fresh water.
        per_salt = series("mu_per_salt", (SA, t, p), (mu(SA, t, p) - mu(0, t, p)) / SA)(SA, t, p)
        return -per_salt * (GRAMS_PER_KILOGRAM - SA) * salt.MS / (salt.Rm * gsw.teos.sea(SA, t, p).temperature)

    @osmosis.function(unit="dbar")
    def osmotic_pressure_t_exact(SA: Expr, t: Expr, p: Expr) -> Expr:
        """Osmotic pressure: how far the seawater's pressure must exceed p, that of the pure water, to balance it.

        The root x of mu(SA, t, p + x) = g(0, t, p).
        """
        p_sea, target = symbols("p_sea target")
        summary = "The pressure at which seawater has a chemical potential"
        unknown = Unknown(p_sea, p, tolerances.DBAR)
        root = Root("osmosis", summary, (SA, t, p, target), [unknown], [mu(SA, t, p_sea) - target])
        return root(SA, t, p, mu(0, t, p))[0] - p


def _add_evaporation(gsw: Toolbox) -> None:
    """TEOS-10 Manual, section 3.39."""
    fit = gsw.catalogue["gsw_evaporation"]["latentheat_evap_CT"]
    gsw.add_value("latentheat_evap_CT", "SA CT", "J/kg", "latent heat of evaporation at the surface", fit)

    @gsw.function(unit="J/kg")
    def latentheat_evap_t(SA: Expr, t: Expr) -> Expr:
        """Latent heat of evaporation at the surface."""
        return fit(SA, gsw.teos.CT_from_pt(SA, t))
