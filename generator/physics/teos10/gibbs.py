"""Seawater and ice in the variables of the GSW toolbox: g/kg, degrees Celsius and sea pressure in dbar.

The Gibbs function of seawater is IAPWS-09 plus IAPWS-08, as one series. Every method returns an expression that can be
differentiated.
"""

from collections.abc import Callable, Sequence, Set
from dataclasses import replace
from functools import cached_property
from typing import Any

from sympy import Expr, Symbol, symbols

from ...calculus.definition import Definition, Orders
from ...calculus.operations import NAN, at_most, every, exactly, less, provided, select
from ...calculus.root import Root, Unknown
from .. import tolerances
from ..catalogue import Catalogue
from ..formulation import Formulation
from ..phases.seawater import potential_of, with_ideal_mixing
from ..states import Gibbs

SA, CT, t, pt, p, h, target, guess = symbols("SA CT t pt p h target guess")
GRAMS_PER_KILOGRAM = 1000
# Ice costs four complex logarithms. Its pressure derivatives need only two of them, and its heat capacity none.
_ICE_BUNDLES: Sequence[Set[Orders]] = (
    {(2, 0)},
    {(0, 1)},
    {(0, 0), (1, 0)},
    {(0, 1), (2, 0), (1, 1), (0, 2)},
    {(0, 0), (1, 0), (0, 1), (2, 0)},
    {(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)},
)


class SeaState(Gibbs):
    """A Gibbs function of Celsius temperature and sea pressure. Its derivatives are per g/kg, kelvin and pascal."""

    def __init__(self, constants: Formulation, potential: Definition, *arguments: Any) -> None:
        super().__init__(potential, *arguments)
        self._constants = constants

    def derivative(self, orders: Orders) -> Expr:
        """A partial derivative of the Gibbs function, per pascal and not per dbar."""
        return super().derivative(orders) / self._constants.db2Pa ** orders[-1]

    @property
    def temperature(self) -> Expr:
        """Absolute temperature, in K."""
        return self._constants.T0 + self._argument("T")

    @property
    def pressure(self) -> Expr:
        """Absolute pressure, in Pa."""
        return self._constants.P0 + self._constants.db2Pa * self._argument("p")


def series(name: str, parameters: Sequence[Symbol], quantity: Expr) -> Definition:
    """A quantity as one series, with its constants folded in and without the terms that cancel."""
    definition = Definition(f"teos10.{name}", parameters, quantity, kernel=True)
    assert definition.series is not None, name
    return definition


def _temperature_root(name: str, summary: str, given: Sequence[Symbol], quantity: Expr, first: Expr = guess) -> Root:
    """The t at which a quantity that rises with it equals `target`. The target, and any `guess`, follow `given`."""
    parameters = [*given, target, guess] if first == guess else [*given, target]
    unknown, rises = Unknown(t, first, tolerances.KELVIN), less(0, quantity.diff(t))
    return Root(name, summary, parameters, [unknown], [quantity - target], accept=rises, inline=True)


class Teos10:
    """The Gibbs functions of seawater and ice, and the temperatures that they define. Names are GSW's."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.constants = constants = catalogue["ocean_constants"]
        self.limits = catalogue["gsw_limits"]
        self.freezing_fits = catalogue["gsw_freezing"]
        self._guesses = catalogue["gsw_temperature_guesses"]
        in_si = constants.T0 + t, constants.P0 + constants.db2Pa * p
        water = potential_of(catalogue["iapws09"])(*in_si)
        salt = with_ideal_mixing(potential_of(catalogue["iapws08"]))(SA / GRAMS_PER_KILOGRAM, *in_si)
        self.gibbs = series("g", (SA, t, p), water + salt)
        self.gibbs.tables |= {constants.table}
        ice = potential_of(catalogue["iapws06"])
        assert ice.expression is not None
        written_out = ice.expression.xreplace(dict(zip(ice.parameters, in_si, strict=True)))
        self.ice_gibbs = Definition(
            "teos10.g_ice", (t, p), written_out, kernel=True, tables=[*ice.tables, constants.table]
        )
        self.ice_gibbs.bundles = _ICE_BUNDLES

        state = self.sea(SA, t, p)
        self.enthalpy = series("h", (SA, t, p), state.enthalpy)
        self.water_potential = series("mu", (SA, t, p), state.g - SA * state.g_x)
        # What depends on salinity alone, the logarithm included, is the same all along an adiabat.
        self.entropy_part = series("entropy_part", (SA, t, p), state.entropy - self.sea(SA, 0, 0).entropy)
        self.surface_entropy_part = series("surface_entropy_part", (SA, t), self.entropy_part(SA, t, 0))
        self.surface_entropy = series("surface_entropy", (SA, t), self.sea(SA, t, 0).entropy)
        self.CT_from_pt = series("CT", (SA, t), self.enthalpy(SA, t, 0) / constants.cp0)
        self._entropy_at_zero = series("entropy_at_zero", (SA,), self.surface_entropy(SA, 0))

        summary = "The temperature at an entropy"
        self._adiabat = _temperature_root("adiabat", summary, (SA, p), self.entropy_part(SA, t, p))
        summary = "The temperature at an entropy and zero sea pressure"
        self._surface_adiabat = _temperature_root("surface_adiabat", summary, (SA,), self.surface_entropy_part(SA, t))
        summary, first = "Potential temperature from CT", self._guesses["pt_from_CT"](SA, target)
        self._pt_at_CT = _temperature_root("pt_from_CT", summary, (SA,), self.CT_from_pt(SA, t), first)
        isenthalp = _temperature_root("isenthalp", "The temperature at an enthalpy", (SA, p), self.enthalpy(SA, t, p))
        self._t_at_enthalpy = replace(isenthalp, inline=False)
        summary, affinity = "The freezing temperature of air-free seawater", self.melting_affinity(SA, t, p)
        unknown = Unknown(t, self.freezing_fits["t_air_free"](SA, p), tolerances.KELVIN)
        self._freezing = Root("t_freezing", summary, (SA, p), [unknown], [affinity], accept=less(0, affinity.diff(t)))

    def sea(self, SA: Any, t: Any, p: Any) -> SeaState:
        """The properties of seawater at an in-situ temperature."""
        return SeaState(self.constants, self.gibbs, SA, t, p)

    def ice(self, t: Any, p: Any) -> SeaState:
        """The properties of ice at an in-situ temperature."""
        return SeaState(self.constants, self.ice_gibbs, t, p)

    def rho_t_exact(self, SA: Any, t: Any, p: Any) -> Expr:
        """Density at an in-situ temperature."""
        return self.sea(SA, t, p).density

    def pt_from_t(self, SA: Any, t: Any, p: Any, p_ref: Any) -> Expr:
        """Potential temperature: that at which the water has the same entropy at p_ref."""
        entropy = self.surface_entropy_part(SA, t) if p == 0 else self.entropy_part(SA, t, p)
        first = self._guesses["pt_from_t"](SA, t, p, p_ref)
        if p_ref == 0:
            return self._surface_adiabat.value(SA, entropy, first)
        return self._adiabat.value(SA, p_ref, entropy, first)

    def pt_from_CT(self, SA: Any, CT: Any) -> Expr:
        """Potential temperature at the surface: that at which the enthalpy there is cp0 CT."""
        return self._pt_at_CT.value(SA, CT)

    def pt_from_entropy(self, SA: Any, entropy: Any) -> Expr:
        """Potential temperature at the surface, from specific entropy."""
        part = entropy - self._entropy_at_zero(SA)
        return self._surface_adiabat.value(SA, part, self._guesses["pt_from_entropy"](SA, entropy))

    def entropy_from_CT(self, SA: Any, CT: Any) -> Expr:
        """Specific entropy, from Conservative Temperature."""
        return self.surface_entropy(SA, self.pt_from_CT(SA, CT))

    def CT_from_t(self, SA: Any, t: Any, p: Any) -> Expr:
        """Conservative Temperature: the enthalpy after an adiabatic move to the surface, over cp0."""
        return self.CT_from_pt(SA, self.pt_from_t(SA, t, p, 0))

    def t_from_CT(self, SA: Any, CT: Any, p: Any) -> Expr:
        """In-situ temperature, from Conservative Temperature."""
        return self.pt_from_t(SA, self.pt_from_CT(SA, CT), 0, p)

    def enthalpy_CT_exact(self, SA: Any, CT: Any, p: Any) -> Expr:
        """Specific enthalpy, from Conservative Temperature."""
        return self.enthalpy(SA, self.t_from_CT(SA, CT, p), p)

    def CT_from_enthalpy_exact(self, SA: Any, h: Any, p: Any) -> Expr:
        """Conservative Temperature at an enthalpy; NaN where the water is too warm, or frozen."""
        first = (h - self.enthalpy(SA, 0, p)) / self.constants.cp0
        return self._liquid_exact(SA, self.CT_from_t(SA, self._t_at_enthalpy.value(SA, p, h, first), p), h, p)

    @cached_property
    def _liquid_exact(self) -> Callable[..., Expr]:
        return self.liquid_only(self.enthalpy_CT_exact)

    def liquid_only(self, enthalpy: Callable[[Expr, Expr, Expr], Expr]) -> Callable[..., Expr]:
        """A function of SA, CT, h and p: the CT that was found for an enthalpy, unless that is too warm or too cold."""
        lowest = enthalpy(SA, self.CT_freezing(SA, p, 0), p) - self.constants.cp0 * self.limits.supercooling
        # The exact freezing point costs more than all the rest, so only supercooled water pays for it.
        supercooled = less(CT, self.CT_freezing_poly(SA, p, 0))
        frozen = Definition("frozen", (SA, CT, h, p), select(less(h, lowest), NAN, 0), where=supercooled)
        in_range = every(at_most(0, SA), at_most(CT, self.limits.highest_CT + tolerances.KELVIN_ROUNDING))
        return Definition("liquid_CT", (SA, CT, h, p), provided(in_range, CT + frozen(SA, CT, h, p)))

    def melting_affinity(self, SA: Any, t: Any, p: Any) -> Expr:
        """The chemical potential of water in ice, less that in seawater: zero at the air-free freezing point."""
        return self.ice_gibbs(t, p) - self.water_potential(SA, t, p)

    def air_lowering(self, SA: Any, saturation_fraction: Any) -> Expr:
        """How far dissolved air lowers the in-situ freezing temperature."""
        return exactly(0) if saturation_fraction == 0 else self.freezing_fits["t_lowering"](SA, saturation_fraction)

    def t_freezing(self, SA: Any, p: Any, saturation_fraction: Any) -> Expr:
        """The in-situ temperature at which seawater freezes: IAPWS R13-08, Eq. (32), lowered by dissolved air."""
        return self._freezing.value(SA, p) - self.air_lowering(SA, saturation_fraction)

    def CT_freezing(self, SA: Any, p: Any, saturation_fraction: Any) -> Expr:
        """The Conservative Temperature at which seawater freezes."""
        return self.CT_from_t(SA, self.t_freezing(SA, p, saturation_fraction), p)

    def CT_freezing_poly(self, SA: Any, p: Any, saturation_fraction: Any) -> Expr:
        """`CT_freezing` by the fit of McDougall et al. (2014), J. Phys. Oceanogr. 44, 1751-1775."""
        air_free = self.freezing_fits["CT_air_free"](SA, p)
        if saturation_fraction == 0:
            return air_free
        return air_free - self.freezing_fits["CT_lowering"](SA, saturation_fraction)

    def t_freezing_poly(self, SA: Any, p: Any, saturation_fraction: Any) -> Expr:
        """The in-situ temperature that belongs to `CT_freezing_poly`."""
        return self.t_from_CT(SA, self.CT_freezing_poly(SA, p, saturation_fraction), p)
