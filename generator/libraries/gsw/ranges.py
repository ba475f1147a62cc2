"""Where the Gibbs functions hold, in the toolbox's variables: the ranges of IAPWS-08, IAPWS-09 and IAPWS-06."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from sympy import Expr

from ...calculus import exact
from ...calculus.operations import at_most, either, every, minimum
from ...physics import regions, tolerances
from ...physics.interface import Argument, Limit, Operand
from ...physics.teos10.gibbs import GRAMS_PER_KILOGRAM
from ..properties import order
from ..published import Published, add_test
from .toolbox import Toolbox

_REGIONS = "SA may go up to 120 g/kg at zero sea pressure, and only there, as in iapws08."
_LIQUID = f"The seawater must be above its air-free freezing point, and inside the range of iapws09. {_REGIONS}"
_RAISED = f"At the surface, the seawater must be inside the range of iapws09, though it may be supercooled. {_REGIONS}"
_ICE = "The ice must neither melt nor sublime, as in iapws06."
_MILD = 10.0  # degC: a temperature that is in range wherever salinity and pressure are


def _in_si(gsw: Toolbox, SA: Expr, t: Expr, p: Expr) -> tuple[Expr, Expr, Expr]:
    state = gsw.teos.sea(SA, t, p)
    return SA / GRAMS_PER_KILOGRAM, state.temperature, state.pressure


def _in_outline(gsw: Toolbox, SA: Expr, t: Expr, p: Expr) -> Expr:
    """The toolbox rounds the ocean's 313 K and 100 MPa up, to 40 degC and 10000 dbar."""
    (S, T, P), water = _in_si(gsw, SA, t, p), gsw.catalogue["iapws09"]
    usual = every(*(gsw.arguments[name].in_range(value) for name, value in (("SA", SA), ("p", p))))
    deepest = exact.rational(water.table.inputs["p"].range[1])
    return every(
        either(usual, regions.in_outline(gsw.catalogue["iapws08"], S, T, P)),
        regions.in_outline(water, T - tolerances.KELVIN_ROUNDING, minimum(deepest, P)),
    )


def _is_valid(gsw: Toolbox, SA: Expr, t: Expr, p: Expr) -> Expr:
    is_liquid = at_most(-tolerances.POTENTIAL_ROUNDING, gsw.teos.melting_affinity(SA, t, p))
    return every(_in_outline(gsw, SA, t, p), is_liquid)


def limits(gsw: Toolbox, SA: Operand, heat: Operand, p: Operand, pressure_order: Operand = "") -> list[Limit]:
    """Those of seawater in one state. Its `heat` is CT, or else an in-situ temperature."""
    plain, salt = Toolbox.of(gsw.module, gsw.ocean, gsw.catalogue), gsw.catalogue["iapws08"]
    measure = "CT" if heat == "CT" else "t"
    arguments = [plain.arguments[name] for name in ("SA", measure, "p")]

    def in_situ(holds: Callable[..., Expr]) -> Callable[..., Expr]:
        return (
            holds if measure == "t" else lambda *given: holds(*given[:-2], gsw.teos.t_from_CT(*given[-3:]), given[-1])
        )

    def has_derivative(needed: Expr, *state: Expr) -> Expr:
        return regions.has_pressure_derivative(salt, gsw.catalogue, needed, *_in_si(gsw, *state))

    # Water from under an ice shelf has a potential temperature below the freezing point at the surface.
    is_potential = p == 0 and heat in ("pt", "pt0", "CT")
    name, holds, words = ("outline", _in_outline, _RAISED) if is_potential else ("valid", _is_valid, _LIQUID)
    test = add_test(gsw.module, f"{name}_at_{measure}", arguments, in_situ(lambda *state: holds(plain, *state)))
    found, published = [Limit(test, (SA, heat, p), words)], Published(gsw.module, salt, gsw.catalogue)
    if rule := published.rule_of_pressure_derivatives:
        arguments = [order("needed", "pressure"), *arguments]
        test = add_test(gsw.module, f"has_derivative_at_{measure}", arguments, in_situ(has_derivative))
        found.append(Limit(test, (pressure_order or published.pressure_order, SA, heat, p), rule))
    return found


def within_regions(gsw: Toolbox, p: str = "p") -> Toolbox:
    """The same, for functions of water that may be frozen: only its salinity and pressure are judged."""
    return gsw.limited([replace(limits(gsw, "SA", _MILD, p)[0], rule=_REGIONS)])


def widened(gsw: Toolbox) -> Toolbox:
    """The same, with salinities and Conservative Temperatures that only the `limits` bound."""
    S, T = (gsw.catalogue["iapws08"].table.inputs[name].range for name in gsw.catalogue["iapws08"].table.state[:2])
    zero = exact.fraction(gsw.teos.constants.T0)

    def to(name: str, low: Fraction, high: Fraction) -> Argument:
        return replace(gsw.arguments[name], utmost=(low, high))

    return gsw.with_arguments(
        SA=to("SA", S[0] * GRAMS_PER_KILOGRAM, S[1] * GRAMS_PER_KILOGRAM),
        **{name: to(name, T[0] - zero, T[1] - zero) for name in ("CT", "pt")},
    )


def for_seawater(gsw: Toolbox) -> Toolbox:
    """The same, for functions of the Gibbs function of seawater. One without a pressure is of water at the surface."""
    gsw = (
        widened(gsw).finding("SA").finding("t", "t", "t_maxdensity").finding("CT", "CT", "CT_maxdensity").finding("pt")
    )
    at_depth = (limits(gsw, "SA", heat, "p") for heat in ("t", "CT"))
    at_surface = (limits(gsw, "SA", heat, 0) for heat in ("t", "pt", "pt0", "CT"))
    return within_regions(gsw.limited(limits(gsw, "SA", "t", "p", "np"), *at_depth, *at_surface), "p_ref")


def for_ice(gsw: Toolbox) -> Toolbox:
    """The same, for functions of ice, whose arguments have its ranges already."""
    ice = gsw.catalogue["iapws06"]

    def holds(t: Expr, p: Expr) -> Expr:
        return regions.is_valid(ice, gsw.catalogue, *_in_si(gsw, 0, t, p)[1:])

    test = add_test(gsw.module, "valid_ice", [gsw.arguments["t"], gsw.arguments["p"]], holds)
    states: list[tuple[Operand, Operand]] = [("t", "p"), ("pt0", 0), ("pt0_ice", 0)]
    return gsw.finding("t", "t_ice").finding("pt0_ice").limited(*([Limit(test, state, _ICE)] for state in states))
