"""Seawater and ice in the variables of the GSW toolbox: g/kg, degrees Celsius and sea pressure in dbar.

The Gibbs function of seawater is IAPWS-09 plus IAPWS-08, as one series. Every method returns an expression that can be
differentiated.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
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
from ..phases.seawater import potential_of
from ..states import Gibbs

SA, CT, t, p, h, target, guess = symbols("SA CT t p h target guess")
GRAMS_PER_KILOGRAM = 1000
# Ice costs four complex logarithms. Its pressure derivatives need only two of them, and its heat capacity none.
_ICE_BUNDLES = tuple(
    map(
        frozenset,
        (
            {(2, 0)},
            {(0, 1)},
            {(0, 0), (1, 0)},
            {(0, 1), (2, 0), (1, 1), (0, 2)},
            {(0, 0), (1, 0), (0, 1), (2, 0)},
            {(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)},
        ),
    )
)


class SeaState(Gibbs):
    """A Gibbs function of Celsius temperature and sea pressure. Its derivatives are per g/kg, kelvin and pascal."""

    def __init__(self, constants: Formulation, potential: Definition, *arguments: Any) -> None:
        super().__init__(potential, *arguments)
        self._constants = constants

    def derivative(self, orders: Orders) -> Expr:
        return super().derivative(orders) / self._constants.db2Pa ** orders[-1]

    @property
    def temperature(self) -> Expr:
        return self._constants.T0 + self._argument("T")

    @property
    def pressure(self) -> Expr:
        return self._constants.P0 + self._constants.db2Pa * self._argument("p")


def series(name: str, parameters: Sequence[Symbol], quantity: Expr) -> Definition:
    """A quantity as one series, with its constants folded in and without the terms that cancel."""
    definition = Definition(f"teos10.{name}", parameters, quantity, kernel=True)
    assert definition.series is not None, name
    return definition


def temperature_root(name: str, summary: str, given: Sequence[Symbol], quantity: Expr, first: Expr = guess) -> Root:
    """The t at which a quantity that rises with it equals `target`. The target, and any `guess`, follow `given`."""
    return Root(
        name,
        summary,
        [*given, target, *([guess] if first == guess else [])],
        [Unknown(t, first, tolerances.KELVIN)],
        [quantity - target],
        accept=less(0, quantity.diff(t)),
        inline=True,
    )


class Teos10:
    def __init__(self, catalogue: Catalogue) -> None:
        self.constants = constants = catalogue["ocean_constants"]
        self.limits = catalogue["gsw_limits"]
        self.freezing_fits = catalogue["gsw_freezing"]
        self._guesses = catalogue["gsw_temperature_guesses"]
        in_si = constants.T0 + t, constants.P0 + constants.db2Pa * p
        water = potential_of(catalogue["iapws09"])(*in_si)
        salt = potential_of(catalogue["iapws08"])(SA / GRAMS_PER_KILOGRAM, *in_si)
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

    def sea(self, SA: Any, t: Any, p: Any) -> SeaState:
        return SeaState(self.constants, self.gibbs, SA, t, p)

    def ice(self, t: Any, p: Any) -> SeaState:
        return SeaState(self.constants, self.ice_gibbs, t, p)

    def rho_t_exact(self, SA: Any, t: Any, p: Any) -> Expr:
        return self.sea(SA, t, p).density

    @cached_property
    def _adiabat(self) -> Root:
        return temperature_root("adiabat", "The temperature at an entropy", (SA, p), self.entropy_part(SA, t, p))

    @cached_property
    def _surface_adiabat(self) -> Root:
        summary = "The temperature at an entropy and zero sea pressure"
        return temperature_root("surface_adiabat", summary, (SA,), self.surface_entropy_part(SA, t))

    @cached_property
    def _pt_at_CT(self) -> Root:
        first = self._guesses["pt_from_CT"](SA, target)
        return temperature_root("pt_from_CT", "Potential temperature from CT", (SA,), self.CT_from_pt(SA, t), first)

    @cached_property
    def _t_at_enthalpy(self) -> Root:
        summary = "The temperature at an enthalpy"
        return replace(temperature_root("isenthalp", summary, (SA, p), self.enthalpy(SA, t, p)), inline=False)

    def pt_from_t(self, SA: Any, t: Any, p: Any, p_ref: Any) -> Expr:
        entropy = self.surface_entropy_part(SA, t) if p == 0 else self.entropy_part(SA, t, p)
        first = self._guesses["pt_from_t"](SA, t, p, p_ref)
        if p_ref == 0:
            return self._surface_adiabat.value(SA, entropy, first)
        return self._adiabat.value(SA, p_ref, entropy, first)

    def pt_from_CT(self, SA: Any, CT: Any) -> Expr:
        return self._pt_at_CT.value(SA, CT)

    def pt_from_entropy(self, SA: Any, entropy: Any) -> Expr:
        part = entropy - self._entropy_at_zero(SA)
        return self._surface_adiabat.value(SA, part, self._guesses["pt_from_entropy"](SA, entropy))

    @cached_property
    def _entropy_at_zero(self) -> Definition:
        return series("entropy_at_zero", (SA,), self.surface_entropy(SA, 0))

    def entropy_from_CT(self, SA: Any, CT: Any) -> Expr:
        return self.surface_entropy(SA, self.pt_from_CT(SA, CT))

    def CT_from_t(self, SA: Any, t: Any, p: Any) -> Expr:
        return self.CT_from_pt(SA, self.pt_from_t(SA, t, p, 0))

    def t_from_CT(self, SA: Any, CT: Any, p: Any) -> Expr:
        return self.pt_from_t(SA, self.pt_from_CT(SA, CT), 0, p)

    def enthalpy_CT_exact(self, SA: Any, CT: Any, p: Any) -> Expr:
        return self.enthalpy(SA, self.t_from_CT(SA, CT, p), p)

    def CT_from_enthalpy_exact(self, SA: Any, h: Any, p: Any) -> Expr:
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

    @cached_property
    def _freezing(self) -> Root:
        unknown = Unknown(t, self.freezing_fits["t_air_free"](SA, p), tolerances.KELVIN)
        affinity = self.melting_affinity(SA, t, p)
        summary = "The freezing temperature of air-free seawater"
        return Root("t_freezing", summary, (SA, p), [unknown], [affinity], accept=less(0, affinity.diff(t)))

    def air_lowering(self, SA: Any, saturation_fraction: Any) -> Expr:
        """How far dissolved air lowers the in-situ freezing temperature."""
        return exactly(0) if saturation_fraction == 0 else self.freezing_fits["t_lowering"](SA, saturation_fraction)

    def t_freezing(self, SA: Any, p: Any, saturation_fraction: Any) -> Expr:
        return self._freezing.value(SA, p) - self.air_lowering(SA, saturation_fraction)

    def CT_freezing(self, SA: Any, p: Any, saturation_fraction: Any) -> Expr:
        return self.CT_from_t(SA, self.t_freezing(SA, p, saturation_fraction), p)

    def CT_freezing_poly(self, SA: Any, p: Any, saturation_fraction: Any) -> Expr:
        air_free = self.freezing_fits["CT_air_free"](SA, p)
        if saturation_fraction == 0:
            return air_free
        return air_free - self.freezing_fits["CT_lowering"](SA, saturation_fraction)

    def t_freezing_poly(self, SA: Any, p: Any, saturation_fraction: Any) -> Expr:
        return self.t_from_CT(SA, self.CT_freezing_poly(SA, p, saturation_fraction), p)
