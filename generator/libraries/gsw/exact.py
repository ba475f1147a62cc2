"""Properties of seawater from its Gibbs function, which gsw calls exact, and the latent heat of evaporation."""

from dataclasses import replace

from sympy import Expr, symbols

from ...calculus.operations import at_most, equal, every, select
from ...calculus.root import Root, Unknown
from ...physics import tolerances
from ...physics.interface import Result
from ...physics.teos10.gibbs import GRAMS_PER_KILOGRAM, SeaState, series
from ..ocean.density import ENTHALPY, RHO, SPECVOL
from ..ocean.inverses import CT_RESULT
from ..potentials import property_of
from ..properties import PROPERTIES
from .toolbox import Toolbox


def add_to(gsw: Toolbox) -> None:
    """Declares these functions."""
    _add_in_situ(gsw)
    _add_conservative(gsw)
    _add_chemical(gsw)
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

    @gsw.function(unit="kg/m3")
    def pot_rho_t_exact(SA: Expr, t: Expr, p: Expr, p_ref: Expr) -> Expr:
        """Potential density at p_ref."""
        return teos.rho_t_exact(SA, teos.pt_from_t(SA, t, p, p_ref), p_ref)


def _add_conservative(gsw: Toolbox) -> None:
    """The same Gibbs function, in terms of Conservative Temperature."""
    teos = gsw.teos
    alpha = Result("alpha", "1/K", "thermal expansion coefficient with respect to CT")
    beta = Result("beta", "1/(g/kg)", "saline contraction coefficient at constant CT")

    def state(SA: Expr, CT: Expr, p: Expr) -> SeaState:
        return teos.sea(SA, teos.t_from_CT(SA, CT, p), p)

    @gsw.function(RHO)
    def rho_CT_exact(SA: Expr, CT: Expr, p: Expr) -> Expr:
        """In-situ density."""
        return 1 / state(SA, CT, p).specific_volume

    @gsw.function(alpha)
    def alpha_CT_exact(SA: Expr, CT: Expr, p: Expr) -> Expr:
        """Thermal expansion coefficient with respect to CT."""
        volume = state(SA, CT, p).specific_volume
        return volume.diff(CT) / volume

    @gsw.function(beta)
    def beta_CT_exact(SA: Expr, CT: Expr, p: Expr) -> Expr:
        """Saline contraction coefficient at constant CT."""
        volume = state(SA, CT, p).specific_volume
        return -volume.diff(SA) / volume

    @gsw.function(RHO, alpha, beta)
    def rho_alpha_beta_CT_exact(SA: Expr, CT: Expr, p: Expr) -> list[Expr]:
        """In-situ density, and the coefficients of thermal expansion and saline contraction in terms of CT."""
        return [rho_CT_exact(SA, CT, p), alpha_CT_exact(SA, CT, p), beta_CT_exact(SA, CT, p)]

    @gsw.function(Result("lapse_rate", "K/Pa", "adiabatic lapse rate dT/dp"))
    def adiabatic_lapse_rate_from_CT(SA: Expr, CT: Expr, p: Expr) -> Expr:
        """Adiabatic lapse rate dT/dp."""
        return state(SA, CT, p).lapse_rate

    def enthalpy(SA: Expr, CT: Expr, p: Expr) -> Expr:
        """At the surface it is cp0 CT by definition, so h_SA_SA is zero there even where it diverges at depth."""
        at_surface = every(equal(p, 0), at_most(0, SA))
        return select(at_surface, teos.constants.cp0 * CT, teos.enthalpy_CT_exact(SA, CT, p))

    h = Result("h", "J/kg", "specific enthalpy")
    gsw.add("enthalpy_CT_exact", "SA CT p", ENTHALPY, teos.enthalpy_CT_exact)
    gsw.add_derivatives("enthalpy_first_derivatives_CT_exact", "SA CT p", h, "SA CT", enthalpy)
    gsw.add_derivatives("enthalpy_second_derivatives_CT_exact", "SA CT p", h, "SA,SA SA,CT CT,CT", enthalpy)
    warmest = teos.limits.highest_CT
    summary = f"Conservative Temperature at a given enthalpy, from about 1 K below freezing to {warmest} degC"
    gsw.add("CT_from_enthalpy_exact", "SA h p", CT_RESULT, teos.CT_from_enthalpy_exact, summary)


def _add_chemical(gsw: Toolbox) -> None:
    """What follows from mu = g - SA g_SA, the chemical potential of the water in seawater, in J/kg."""
    mu, salt = gsw.teos.water_potential, gsw.catalogue["iapws08"]

    @gsw.function(unit="J/g")
    def chem_potential_water_t_exact(SA: Expr, t: Expr, p: Expr) -> Expr:
        """Chemical potential of the water in seawater."""
        return mu(SA, t, p) / GRAMS_PER_KILOGRAM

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

    @gsw.function(unit="dbar")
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
