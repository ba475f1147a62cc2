"""Seawater, as a function of temperature, entropy or enthalpy."""

from sympy import Expr, Symbol

from ...calculus.operations import less
from ...calculus.root import Root, Unknown
from ...physics import tolerances
from ...physics.phases.equilibrium import Condition, Problem, Solver
from ...physics.phases.parcel import Parcel
from ...physics.phases.phase import S, T, p
from ..potentials import derivatives, seawater_derivatives
from ..properties import DIVERGES_WITHOUT_SALT
from .section import NO_TEMPERATURE, SiaSection
from .states import Moved, States, enthalpy_potential, with_entropy

# The maximum of density is the first one met on the way down from here, in steps that cannot skip it.
_WARMEST = 300


def by_entropy(section: SiaSection) -> SiaSection:
    """The same, for functions that find the temperature of seawater from its entropy."""
    return section.finding_by("t_si", "sea_temperature_si", "sa_si", "eta_si", "p_si").unanswered(NO_TEMPERATURE)


def add(sia: SiaSection) -> None:
    """Declares the properties that follow from the Gibbs function of seawater, Eq. (2.1), and from its enthalpy."""
    section, seawater, parcel = sia.for_seawater(), sia.systems.seawater, Parcel(sia.systems, "seawater")
    sea, gibbs = States(section, "sa_si t_si p_si", parcel.at, "seawater"), seawater_derivatives(seawater)
    sea.potential("sea_g_si", "J/kg", "gibbs_energy", "drv_s drv_t drv_p", gibbs, DIVERGES_WITHOUT_SALT)
    sea.property("sea_cp_si", "J/(kg K)", "cp")
    sea.property("sea_density_si", "kg/m3", "density")
    sea.property("sea_enthalpy_si", "J/kg", "enthalpy")
    sea.property("sea_entropy_si", "J/(kg K)", "entropy")
    sea.property("sea_gibbs_energy_si", "J/kg", "gibbs_energy")
    sea.property("sea_internal_energy_si", "J/kg", "internal_energy")
    sea.property("sea_kappa_s_si", "1/Pa", "isentropic_compressibility")
    sea.property("sea_kappa_t_si", "1/Pa", "isothermal_compressibility")
    sea.property("sea_lapserate_si", "K/Pa", "lapse_rate")
    sea.property("sea_soundspeed_si", "m/s", "sound_speed")
    sea.property("sea_g_expansion_t_si", "1/K", "thermal_expansion")
    sea.property("sea_g_contraction_t_si", "1", "contraction")

    @section.returns("chempot_h2o", "J/kg")
    def sea_chempot_h2o_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Chemical potential of water in seawater."""
        return seawater.phase.water(parcel.point(sa_si, t_si, p_si)).g

    @section.returns("temperature", "K")
    def sea_temp_maxdensity_si(sa_si: Expr, p_si: Expr) -> Expr:
        """Temperature of maximum density."""
        expansion = seawater.water.gibbs.body((1, 1)) + seawater.saline.g_Tp
        start = sia.constants.tp_temperature_si + 2 * tolerances.GIBBS_DENSITY_MAXIMUM_STEP
        problem = Problem(
            "maximum_density",
            [seawater.phase],
            (S, p),
            lambda _: {T: start},
            [Condition(expansion)],
            bounds={T: (None, _WARMEST)},
            strides={T: tolerances.GIBBS_DENSITY_MAXIMUM_STEP},
            require=less(0, seawater.phase.gibbs.derivative((0, 2, 1), S, T, p, *seawater.phase.gibbs.carried)),
        )
        return Solver(problem)(sa_si, p_si)[T]

    @section.returns("salinity", "kg/kg", no_answer="NaN for a density that no salinity gives.")
    def sea_sa_si(t_si: Expr, p_si: Expr, d_si: Expr) -> Expr:
        """Absolute Salinity of seawater with this density."""
        saline_volume = Symbol("saline_volume")
        root = Root(
            "salinity",
            "The salinity that adds this specific volume to that of pure water",
            (T, p, saline_volume),
            [Unknown(S, 0, tolerances.SALINITY_SI, low=0, max_step=tolerances.SALINITY_SI_STEP)],
            [seawater.saline.specific_volume - saline_volume],
            require=less(seawater.saline.g_xp, 0),
        )
        return root(t_si, p_si, 1 / d_si - seawater.water.at(t_si, p_si).specific_volume)[0]

    by_heat = by_entropy(section)
    sea = States(by_heat, "sa_si eta_si p_si", with_entropy(parcel), "seawater")
    enthalpy = derivatives(enthalpy_potential(parcel))
    sea.potential("sea_h_si", "J/kg", "enthalpy", "drv_s drv_eta drv_p", enthalpy, DIVERGES_WITHOUT_SALT)
    sea.property("sea_temperature_si", "K", "temperature")

    section = section.finding_by("t_ref_si", "sea_pottemp_si", "sa_si", "t_si", "p_si", "pr_si")
    at_reference = section.for_moved_seawater("sa_si", "t_ref_si", "pr_si")
    moved = Moved(at_reference.unanswered(NO_TEMPERATURE), "sa_si", parcel, "seawater")
    moved.property("sea_pottemp_si", "K", "temperature")
    moved.property("sea_potdensity_si", "kg/m3", "density")
    moved.property("sea_potenthalpy_si", "J/kg", "enthalpy")

    by_heat = by_entropy(sia.for_seawater().finding("eta_si", "entropy"))
    sea = States(by_heat, "sa_si h_si p_si", lambda *given: parcel.state(parcel.with_enthalpy(*given)), "seawater")
    sea.property("sea_eta_entropy_si", "J/(kg K)", "entropy")
