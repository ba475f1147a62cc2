"""The saline part of seawater (section 3.3)."""

from fractions import Fraction
from functools import partial

from sympy import Expr

from ...calculus.definition import Definition
from ...calculus.operations import equal, exp, log, log1p, select
from ...calculus.orders import any_order
from ...physics.interface import Argument, OrderLimits
from ...physics.phases.phase import S, T, p
from ..potentials import explicit_derivatives
from ..properties import DIVERGES_WITHOUT_SALT
from .section import SiaSection
from .states import described

_LAST_TERM = 7
_TERM = Argument("term", "1", "1 for the coefficient of S log S, and i = 2 to 7 for that of S**(i/2)", is_order=True)


def add(sia: SiaSection) -> None:
    """Declares the functions of the dissolved salt."""
    section, seawater = sia.for_seawater(), sia.systems.seawater
    terms = {1: seawater.term(Fraction(1), logs=1)}
    terms |= {i: seawater.term(Fraction(i, 2)) for i in range(2, _LAST_TERM + 1)}
    saline = explicit_derivatives(seawater.saline.potential)

    @section.with_arguments(term=_TERM).returns("sal_g_term", "J/kg", orders=OrderLimits(None))
    def sal_g_term_si(term: Expr, drv_t: Expr, drv_p: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """One coefficient of the saline Gibbs energy, or its partial derivative per SI unit of each variable."""
        return sum(select(equal(term, i), any_order(g, (drv_t, drv_p), (t_si, p_si), 0), 0) for i, g in terms.items())

    @section.returns("sal_g", "J/kg", orders=saline.orders, no_answer=DIVERGES_WITHOUT_SALT)
    def sal_g_si(drv_s: Expr, drv_t: Expr, drv_p: Expr, sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """The saline part of the specific Gibbs energy, or its partial derivative per SI unit of each variable."""
        return saline.formula(drv_s, drv_t, drv_p, sa_si, t_si, p_si)

    _add_solution(section, ideal=terms[1], linear=terms[2])
    _add_salt_and_mixing(section)


def _add_solution(section: SiaSection, ideal: Definition, linear: Definition) -> None:
    """The chemistry of the solution. `ideal` and `linear` are the coefficients of S log S and of S.

    As in SIA's code, `ideal` stands where the paper has R_S T.
    """
    seawater, saline, constants = section.systems.seawater, section.systems.seawater.saline, section.constants
    # Each is one series, so that it has its limit at S = 0.
    excess = seawater.exactly("excess", saline.g - S * log(S) * ideal(T, p) - S * linear(T, p))(S, T, p)
    activity = seawater.exactly("activity", excess + (1 - S) * excess.diff(S))
    excess_per_salt = seawater.exactly("excess_per_salt", excess / S)
    dilution = seawater.exactly("dilution", S * saline.g_xx)(S, T, p)

    def at(expression: Expr, *state: Expr) -> Expr:
        """An expression in S, T and p, kept as it is: multiplied out, it would be a second copy of its kernel."""
        return Definition("saline", (S, T, p), expression, expand=False)(*state)

    @section.returns("molality", "mol/kg")
    def sal_molality_si(sa_si: Expr) -> Expr:
        """Molality of sea salt."""
        return sa_si / ((1 - sa_si) * constants.molar_mass_seasalt_si)

    @section.returns("act_coeff", "1")
    def sal_act_coeff_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Logarithm of the mean activity coefficient.

        Eq. (3.11).
        """
        return log1p(-sa_si) - sa_si + activity(sa_si, t_si, p_si) / ideal(t_si, p_si)

    @section.returns("act_potential", "1")
    def sal_act_potential_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Activity potential.

        Eq. (3.12).
        """
        return log1p(-sa_si) + excess_per_salt(sa_si, t_si, p_si) / ideal(t_si, p_si)

    @section.returns("activity_w", "1")
    def sal_activity_w_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Activity of water.

        Eq. (3.17).
        """
        return exp(-sal_osm_coeff_si(sa_si, t_si, p_si) * sal_molality_si(sa_si) * constants.molar_mass_h2o_si)

    @section.returns("osm_coeff", "1")
    def sal_osm_coeff_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Osmotic coefficient.

        Eq. (3.16).
        """
        return seawater.osmotic_coefficient(sa_si, t_si, p_si)

    @section.returns("osm_coeff", "1")
    def sea_osm_coeff_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Osmotic coefficient."""
        return sal_osm_coeff_si(sa_si, t_si, p_si)

    @section.returns("dilution", "J/kg")
    def sal_dilution_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Dilution coefficient S g_SS."""
        return at(dilution, sa_si, t_si, p_si)

    @section.returns("chem_coeff", "J/kg")
    def sal_chem_coeff_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Chemical coefficient S**2 g_SS.

        Eq. (5.18).
        """
        return at(S * dilution, sa_si, t_si, p_si)

    @section.returns("chempot_h2o", "J/kg")
    def sal_chempot_h2o_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Saline part of the chemical potential of water."""
        return at(seawater.saline_potential(S, T, p), sa_si, t_si, p_si)

    @section.returns("chempot_rel", "J/kg", no_answer=DIVERGES_WITHOUT_SALT)
    def sal_chempot_rel_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Relative chemical potential.

        Eq. (3.10).
        """
        return at(saline.g_x, sa_si, t_si, p_si)

    @section.returns("chempot_rel", "J/kg", no_answer=DIVERGES_WITHOUT_SALT)
    def sea_chempot_rel_si(sa_si: Expr, t_si: Expr, p_si: Expr) -> Expr:
        """Relative chemical potential."""
        return sal_chempot_rel_si(sa_si, t_si, p_si)


def _add_salt_and_mixing(section: SiaSection) -> None:
    """Each quantity per kg of salt, and its change when two samples mix."""
    seawater = section.systems.seawater
    samples = section.for_seawater("sa1_si", "t_si", "p_si").for_seawater("sa2_si", "t_si", "p_si")

    def declare(of_salt: str, of_mixing: str, unit: str, quantity: str) -> None:
        word = quantity.removeprefix("specific_")
        part = seawater.exactly(word, getattr(seawater.saline, quantity))
        per_salt = seawater.exactly(f"salt_{word}", part(S, T, p) / S)
        result = described(quantity, unit, "sea salt, per kg of salt", word)
        no_answer = DIVERGES_WITHOUT_SALT if quantity == "entropy" else ""
        section.add(of_salt, "sa_si t_si p_si", result, per_salt, no_answer=no_answer)
        result = described(quantity, unit, "mixing two seawaters at one temperature and pressure", word)
        samples.add(of_mixing, "sa1_si sa2_si w1 t_si p_si", result, partial(_of_mixing, part))

    declare("sal_saltenthalpy_si", "sal_mixenthalpy_si", "J/kg", "enthalpy")
    declare("sal_saltentropy_si", "sal_mixentropy_si", "J/(kg K)", "entropy")
    declare("sal_saltvolume_si", "sal_mixvolume_si", "m3/kg", "specific_volume")


def _of_mixing(part: Definition, first: Expr, second: Expr, share: Expr, *state: Expr) -> Expr:
    """What a mixture of two salinities has beyond its ingredients. The pure water cancels."""
    mixed = part(share * first + (1 - share) * second, *state)
    return mixed - share * part(first, *state) - (1 - share) * part(second, *state)
