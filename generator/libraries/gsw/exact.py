"""Properties of seawater from its Gibbs function, which gsw calls exact, and the latent heat of evaporation."""

from __future__ import annotations

from functools import partial

from sympy import Expr, Symbol

from ...calculus.operations import at_most, equal, every, select
from ...calculus.root import Root, Unknown
from ...physics.interface import Result
from ...physics.teos10.gibbs import GRAMS_PER_KILOGRAM, SA, SeaState, Teos10, p, series, t, target
from ..ocean.density import ENTHALPY, RHO, SPECVOL
from ..ocean.inverses import CT_RESULT
from ..potentials import property_of
from ..properties import PROPERTIES
from .toolbox import Toolbox

_PRESSURE_TOLERANCE = 1e-4  # dbar
_BETA = Result("beta", "1/(g/kg)", "saline contraction coefficient at constant in-situ temperature")
_IN_SITU = {
    "rho_t_exact": ("density", RHO),
    "specvol_t_exact": ("specific_volume", SPECVOL),
    "beta_const_t_exact": ("contraction", _BETA),
} | {
    name: (quantity, PROPERTIES[quantity])
    for name, quantity in (
        ("alpha_wrt_t_exact", "thermal_expansion"),
        ("kappa_t_exact", "isentropic_compressibility"),
        ("sound_speed_t_exact", "sound_speed"),
        ("cp_t_exact", "cp"),
        ("isochoric_heat_cap_t_exact", "cv"),
        ("enthalpy_t_exact", "enthalpy"),
        ("internal_energy_t_exact", "internal_energy"),
    )
}


def add_to(gsw: Toolbox) -> None:
    teos = gsw.teos
    gsw.add_gibbs("gibbs", "ns nt np", "SA t p", "seawater", teos.sea)
    curvature = "second derivative of the Gibbs function with respect to temperature, at 0 dbar"
    gsw.add_value("gibbs_pt0_pt0", "SA pt0", "J/kg/K/K", curvature, lambda SA, pt0: teos.sea(SA, pt0, 0).g_TT)
    for name, (quantity, result) in _IN_SITU.items():
        gsw.add(name, "SA t p", result, property_of(teos.sea, quantity))
    gsw.add_value(
        "pot_rho_t_exact",
        "SA t p p_ref",
        RHO.unit,
        "potential density at p_ref",
        lambda SA, t, p, p_ref: teos.rho_t_exact(SA, teos.pt_from_t(SA, t, p, p_ref), p_ref),
    )
    _add_conservative(gsw)
    _add_chemical(gsw)

    fit, latent = gsw.catalogue["gsw_evaporation"]["latentheat_evap_CT"], "latent heat of evaporation at the surface"
    gsw.add_value("latentheat_evap_CT", "SA CT", "J/kg", latent, fit)
    gsw.add_value("latentheat_evap_t", "SA t", "J/kg", latent, lambda SA, t: fit(SA, teos.CT_from_pt(SA, t)))


def _add_conservative(gsw: Toolbox) -> None:
    """The same Gibbs function, in terms of Conservative Temperature."""
    teos = gsw.teos

    def state(SA: Expr, CT: Expr, p: Expr) -> SeaState:
        return teos.sea(SA, teos.t_from_CT(SA, CT, p), p)

    def rho_alpha_beta(wanted: slice, SA: Symbol, CT: Symbol, p: Symbol) -> list[Expr]:
        volume = state(SA, CT, p).specific_volume
        return [1 / volume, volume.diff(CT) / volume, -volume.diff(SA) / volume][wanted]

    alpha = Result("alpha", "1/K", "thermal expansion coefficient with respect to CT")
    results = [RHO, alpha, _BETA.called("beta", "saline contraction coefficient at constant CT")]
    for wanted in (slice(0, 1), slice(1, 2), slice(2, 3), slice(0, 3)):
        name = "_".join(result.name for result in results[wanted])
        gsw.add(f"{name}_CT_exact", "SA CT p", results[wanted], partial(rho_alpha_beta, wanted))

    gsw.add("adiabatic_lapse_rate_from_CT", "SA CT p", PROPERTIES["lapse_rate"], property_of(state, "lapse_rate"))
    gsw.add("enthalpy_CT_exact", "SA CT p", ENTHALPY, teos.enthalpy_CT_exact)

    def enthalpy(SA: Expr, CT: Expr, p: Expr) -> Expr:
        """At the surface it is cp0 CT by definition, so h_SA_SA is zero there even where it diverges at depth."""
        at_surface = every(equal(p, 0), at_most(0, SA))
        return select(at_surface, teos.constants.cp0 * CT, teos.enthalpy_CT_exact(SA, CT, p))

    for which, variables in (("first", "SA CT"), ("second", "SA,SA SA,CT CT,CT")):
        name = f"enthalpy_{which}_derivatives_CT_exact"
        gsw.add_derivatives(name, "SA CT p", ENTHALPY.called("h"), variables, enthalpy)
    summary = (
        f"Conservative Temperature at a given enthalpy, from about 1 K below freezing to {teos.limits.highest_CT} degC"
    )
    gsw.add("CT_from_enthalpy_exact", "SA h p", CT_RESULT, teos.CT_from_enthalpy_exact, summary)


def _add_chemical(gsw: Toolbox) -> None:
    teos, salt = gsw.teos, gsw.catalogue["iapws08"]
    mu, water = teos.water_potential(SA, t, p), "chemical potential of the water in seawater"
    # As one series, the saline part per unit of salt keeps its limit in fresh water.
    per_salt = series("mu_per_salt", (SA, t, p), (mu - teos.water_potential(0, t, p)) / SA)(SA, t, p)
    osmotic = -per_salt * (GRAMS_PER_KILOGRAM - SA) * salt.MS / (salt.Rm * teos.sea(SA, t, p).temperature)
    pressure = "osmotic pressure: how far the seawater's pressure must exceed p, that of the pure water, to balance it"
    for name, unit, description, quantity in (
        ("chem_potential_water_t_exact", "J/g", water, mu / GRAMS_PER_KILOGRAM),
        ("t_deriv_chem_potential_water_t_exact", "J/g/K", f"dmu/dt of the {water}", mu.diff(t) / GRAMS_PER_KILOGRAM),
        ("dilution_coefficient_t_exact", "J/kg/(g/kg)", "dilution coefficient", -mu.diff(SA)),
        ("osmotic_coefficient_t_exact", "1", "osmotic coefficient", osmotic),
        ("osmotic_pressure_t_exact", "dbar", pressure, _osmotic_pressure(teos)),
    ):
        gsw.add_value(name, "SA t p", unit, description, lambda *_, quantity=quantity: quantity)


def _osmotic_pressure(teos: Teos10) -> Expr:
    p_sea = Symbol("p_sea")
    root = Root(
        "osmosis",
        "The pressure at which seawater has a chemical potential",
        (SA, t, p, target),
        [Unknown(p_sea, p, _PRESSURE_TOLERANCE)],
        [teos.water_potential(SA, t, p_sea) - target],
    )
    return root(SA, t, p, teos.water_potential(0, t, p))[0] - p
