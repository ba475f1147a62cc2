"""The saline part of seawater."""

from __future__ import annotations

from fractions import Fraction
from functools import partial

from sympy import Expr

from ...calculus.definition import Definition
from ...calculus.operations import equal, exp, log, log1p, select
from ...calculus.orders import any_order
from ...physics.interface import Argument, OrderLimits, Result
from ...physics.phases.phase import S, T, p
from ..potentials import explicit_derivatives
from ..properties import derivative_of
from .records import quantity, spelled_out
from .section import Library

_STATE = "sa_si t_si p_si"
_LAST_TERM = 7


def add(library: Library) -> None:
    seawater, constants = library.systems.seawater, library.constants
    saline, section = seawater.saline, library.section("sal_s", "sal_t", "sal_p")
    terms = {1: seawater.term(Fraction(1), logs=1)} | {
        i: seawater.term(Fraction(i, 2)) for i in range(2, _LAST_TERM + 1)
    }

    def any_term(index: Expr, dT: Expr, dp: Expr, *state: Expr) -> Expr:
        return sum(select(equal(index, i), any_order(term, (dT, dp), state, 0), 0) for i, term in terms.items())

    index = Argument(
        "term", "1", "1 for the coefficient of S log S, and i = 2 to 7 for that of S**(i/2)", is_order=True
    )
    result = derivative_of("sal_g_term", "one coefficient of the saline Gibbs energy")
    section.add("sal_g_term_si", [index, "drv_t", "drv_p", "t_si", "p_si"], result, any_term, orders=OrderLimits(None))
    what = "the saline part of the specific Gibbs energy"
    section.potential("sal_g_si", f"drv_s drv_t drv_p {_STATE}", what, **explicit_derivatives(saline.potential))

    def series(name: str, expression: Expr) -> Expr:
        return seawater.exactly(name, expression)(S, T, p)

    def molality(salinity: Expr) -> Expr:
        return salinity / ((1 - salinity) * constants.molar_mass_seasalt_si)

    section.add("sal_molality_si", "sa_si", Result("molality", "mol/kg", "molality of sea salt"), molality)
    ideal, potential = terms[1](T, p), seawater.saline_potential(S, T, p)
    excess = series("excess", saline.g - S * log(S) * ideal - S * terms[2](T, p))
    activity = series("activity", excess + (1 - S) * excess.diff(S))
    osmotic = -(1 - S) * series("mu_per_salt", potential / S) / ideal
    dilution = series("dilution", S * saline.g_xx)
    for names, unit, description, expression in (
        ("sal_act_coeff", "1", "logarithm of the mean activity coefficient", log1p(-S) - S + activity / ideal),
        ("sal_act_potential", "1", "activity potential", log1p(-S) + series("excess_per_salt", excess / S) / ideal),
        ("sal_activity_w", "1", "activity of water", exp(-osmotic * molality(S) * constants.molar_mass_h2o_si)),
        ("sal_osm_coeff sea_osm_coeff", "1", "osmotic coefficient", osmotic),
        ("sal_dilution", "J/kg", "dilution coefficient S g_SS", dilution),
        ("sal_chem_coeff", "J/kg", "chemical coefficient S**2 g_SS", S * dilution),
        ("sal_chempot_h2o", "J/kg", "saline part of the chemical potential of water", potential),
        ("sal_chempot_rel sea_chempot_rel", "J/kg", "relative chemical potential", saline.g_x),
    ):
        for name in names.split():
            formula = Definition(name, (S, T, p), expression, expand=False)
            section.add(f"{name}_si", _STATE, Result(name.partition("_")[2], unit, description), formula)

    for word in ("enthalpy", "entropy", "volume"):
        part = seawater.exactly(word, getattr(saline, spelled_out(word)))
        per_salt = seawater.exactly(f"salt_{word}", part(S, T, p) / S)
        section.add(f"sal_salt{word}_si", _STATE, quantity(word, "sea salt, per kg of salt"), per_salt)
        result = quantity(word, "mixing two seawaters at one temperature and pressure")
        section.add(f"sal_mix{word}_si", "sa1_si sa2_si w1 t_si p_si", result, partial(_of_mixing, part))


def _of_mixing(part: Definition, first: Expr, second: Expr, share: Expr, *state: Expr) -> Expr:
    mixed = part(share * first + (1 - share) * second, *state)
    return mixed - share * part(first, *state) - (1 - share) * part(second, *state)
