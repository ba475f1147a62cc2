"""The functions of a table of kind saline_gibbs: all that IAPWS R13-08 derives in its sections 4 and 5."""

from sympy import Expr

from ..physics import regions
from ..physics.catalogue import Catalogue
from ..physics.formulation import Formulation
from ..physics.interface import Module
from ..physics.phases import phase
from ..physics.phases.seawater import Seawater, liquid_of, vapour_of
from ..physics.phases.systems import Systems
from .potentials import add_properties, explicit_derivatives, seawater_derivatives, start_section
from .properties import DENSITY, DIVERGES_WITHOUT_SALT, OF_ANY_POTENTIAL, OSMOTIC_PRESSURE, SPECIFIC_VOLUME
from .published import Published
from .section import Section

OSMOTIC_ORDER = 1.0  # osmosis compares two pressures, so it rests on the volume although its formula has none
NO_BOILING = "NaN at pressures far from those at which seawater boils in that range."


def saline_gibbs_module(formulation: Formulation, catalogue: Catalogue) -> Module:
    """The functions of seawater: a table's saline part of g(S, T, p), added to the pure water that the table names."""
    anywhere = start_section(formulation, "S T p", catalogue)
    module, published = anywhere.module, Published(anywhere.module, formulation, catalogue)
    state, by_pressure = formulation.table.state, anywhere.arguments["dp"].name
    section = anywhere.limited(published.limits(*state, pressure_order=by_pressure), published.limits(*state))
    seawater = Seawater(formulation, liquid_of(formulation.uses["water"], catalogue))
    _add_potentials(section.unanswered(DIVERGES_WITHOUT_SALT), seawater)
    add_properties(section, seawater.phase.at, (DENSITY, SPECIFIC_VOLUME, *OF_ANY_POTENTIAL))
    _add_salinity_derivatives(section, seawater)

    released = set(module.functions)
    _add_chemistry(section, seawater)
    _add_osmosis(anywhere.limited(published.limits(*state, pressure_order=OSMOTIC_ORDER)), seawater, catalogue)
    _add_freezing(section.finding("T", "freezing_temperature"), seawater, catalogue)
    # Boiling seawater is mostly outside the regions A to D, but the release gives its uncertainty all the same.
    boiling = anywhere.finding("T", "boiling_temperature").finding("p", "vapour_pressure")
    _add_boiling(boiling.limited(published.unfrozen(*state)), seawater, catalogue)
    for name, formula in formulation.table.formulas.items():
        if formula.public and name not in released:  # a table's own formula keeps its name
            module.functions.pop(name, None)
    return module


def _add_potentials(section: Section, seawater: Seawater) -> None:
    saline, whole = explicit_derivatives(seawater.saline.potential), seawater_derivatives(seawater)

    @section.function(unit="J/kg", orders=saline.orders)
    def saline_gibbs(dS: Expr, dT: Expr, dp: Expr, S: Expr, T: Expr, p: Expr) -> Expr:
        """The saline part of the specific Gibbs energy, or its partial derivative per SI unit of each variable."""
        return saline.formula(dS, dT, dp, S, T, p)

    @section.function(unit="J/kg", orders=whole.orders)
    def gibbs(dS: Expr, dT: Expr, dp: Expr, S: Expr, T: Expr, p: Expr) -> Expr:
        """The specific Gibbs energy of seawater, or its partial derivative per SI unit of each variable."""
        return whole.formula(dS, dT, dp, S, T, p)


def _add_salinity_derivatives(section: Section, seawater: Seawater) -> None:
    sea = seawater.phase

    @section.function(unit="1")
    def haline_contraction(S: Expr, T: Expr, p: Expr) -> Expr:
        """Haline contraction coefficient, per kg/kg."""
        return sea.at(S, T, p).contraction

    @section.function(unit="J/kg")
    def chemical_potential_water(S: Expr, T: Expr, p: Expr) -> Expr:
        """Chemical potential of water."""
        return sea.water(sea.point(S, T, p)).g

    @section.function(unit="J/kg", no_answer=DIVERGES_WITHOUT_SALT)
    def chemical_potential_relative(S: Expr, T: Expr, p: Expr) -> Expr:
        """Relative chemical potential."""
        return sea.at(S, T, p).g_x


def _add_chemistry(section: Section, seawater: Seawater) -> None:
    sea = seawater.phase

    @section.function(unit="J/kg", no_answer=DIVERGES_WITHOUT_SALT)
    def chemical_potential_salt(S: Expr, T: Expr, p: Expr) -> Expr:
        """Chemical potential of sea salt.

        Eq. (27).
        """
        return sea.water(sea.point(S, T, p)).g + sea.at(S, T, p).g_x

    @section.unless("" if seawater.ideal else "it needs a sum of powers with a term in S log S").function(unit="1")
    def osmotic_coefficient(S: Expr, T: Expr, p: Expr) -> Expr:
        """Osmotic coefficient."""
        return seawater.osmotic_coefficient(S, T, p)


def _add_osmosis(section: Section, seawater: Seawater, catalogue: Catalogue) -> None:
    @section.function(OSMOTIC_PRESSURE)
    def osmotic_pressure(S: Expr, T: Expr, p: Expr) -> Expr:
        """Osmotic pressure: how far the seawater's pressure must exceed p, that of the pure water, to balance it.

        The release states no range for the raised pressure, so the seawater is judged at p.
        """
        return Systems(catalogue, seawater).osmosis(S, T, p)[phase.p] - p


def _add_freezing(section: Section, seawater: Seawater, catalogue: Catalogue) -> None:
    table = seawater.formulation

    @section.unless("" if "ice" in table.uses else "it needs the role ice in `uses`").function(unit="K")
    def freezing_temperature(S: Expr, p: Expr) -> Expr:
        """Temperature at which air-free seawater freezes.

        Eq. (32).
        """
        systems = Systems(catalogue, seawater, ice=regions.ice_of(table))
        return systems.equilibrium(("seawater", "ice"), {phase.S: S, phase.p: p})[phase.T]


def _add_boiling(section: Section, seawater: Seawater, catalogue: Catalogue) -> None:
    """Eq. (30)."""
    vapour = seawater.formulation.uses.get("vapour")
    has_vapour = vapour is not None and vapour.table.kind in ("helmholtz", "gibbs")
    section = section.unless("" if has_vapour else "it needs the role vapour, with a table of kind helmholtz or gibbs")

    def boiling(given: phase.Point) -> phase.Point:
        assert vapour is not None
        systems = Systems(catalogue, seawater, vapour=vapour_of(vapour, catalogue))
        return systems.equilibrium(("seawater", "vapour"), given)

    @section.function(unit="K", no_answer=NO_BOILING)
    def boiling_temperature(S: Expr, p: Expr) -> Expr:
        """Temperature at which seawater boils."""
        return boiling({phase.S: S, phase.p: p})[phase.T]

    @section.function(unit="Pa")
    def vapour_pressure(S: Expr, T: Expr) -> Expr:
        """Absolute pressure at which seawater boils."""
        return boiling({phase.S: S, phase.T: T})[phase.p]
