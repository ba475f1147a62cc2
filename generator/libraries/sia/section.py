"""SIA's argument and property names, so that a function takes a line or two."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from sympy import Expr, Symbol

from ...calculus import exact
from ...physics.catalogue import Catalogue
from ...physics.interface import Argument, Module, Result
from ...physics.phases import phase
from ...physics.phases.phase import Point
from ...physics.phases.systems import Systems
from ..potentials import StateAt, derivatives, property_of
from ..properties import SEAWATER_ENTROPY, derivative_of, order
from .records import Record, quantity, spelled_out

_FRACTION = (Fraction(0), Fraction(1))
_ARGUMENTS = {
    argument.name: argument
    for argument in (
        Argument("t_si", "K", "temperature"),
        Argument("tpot_si", "K", "potential temperature at 101325 Pa"),
        Argument("ct_si", "K", "Conservative Temperature"),
        Argument("d_si", "kg/m3", "density", possible=(0, None)),
        Argument("p_si", "Pa", "absolute pressure"),
        Argument("p_liq_si", "Pa", "absolute pressure of the pure water"),
        Argument("pr_si", "Pa", "absolute reference pressure"),
        Argument("pref_si", "Pa", "absolute reference pressure"),
        Argument("eta_si", "J/(kg K)", "specific entropy"),
        Argument("h_si", "J/kg", "specific enthalpy"),
        Argument("sa_si", "kg/kg", "Absolute Salinity"),
        Argument("sa1_si", "kg/kg", "Absolute Salinity of the first sample"),
        Argument("sa2_si", "kg/kg", "Absolute Salinity of the second sample"),
        *(Argument(name, "kg/kg", "salt in the whole parcel") for name in ("s_si", "ssi_si", "ssv_si", "ws_si")),
        Argument("w1", "kg/kg", "mass fraction of the first sample", _FRACTION),
        Argument("a_si", "kg/kg", "dry air in humid air", _FRACTION),
        Argument("x_si", "mol/mol", "mole fraction of dry air", _FRACTION),
        Argument("rh_si", "1", "relative humidity", _FRACTION),
        Argument("wa_si", "kg/kg", "dry air in the whole parcel", _FRACTION),
        Argument("wl_si", "kg/kg", "liquid in the whole parcel", _FRACTION),
        Argument("wi_si", "kg/kg", "ice in the whole parcel", _FRACTION),
        Argument("wet_si", "kg/kg", "liquid in the condensate", _FRACTION),
        order("drv_t", "temperature"),
        order("drv_d", "density"),
        order("drv_p", "pressure"),
        order("drv_s", "salinity"),
        order("drv_eta", "entropy"),
        order("drv_a", "a_si"),
        order("drv_wa", "wa_si"),
    )
}
# SIA's letters for the variables of an equilibrium.
_VARIABLES = {"s": ("sa_si", phase.S), "a": ("a_si", phase.A), "t": ("t_si", phase.T), "p": ("p_si", phase.p)}

Span = tuple[Fraction, Fraction]


class Library:
    def __init__(self, module: Module, catalogue: Catalogue) -> None:
        self.module, self.catalogue = module, catalogue
        self.systems = Systems(catalogue)
        self.constants = catalogue["sia_constants"]
        self.air_pressures = (Fraction(0), exact.fraction(self.systems.humid_air.table.highest_pressure))

    def span(self, low: Any, high: Any) -> Span:
        """Each limit is a number, or the name of one of SIA's constants."""
        first, last = (getattr(self.constants, x) if isinstance(x, str) else exact.rational(x) for x in (low, high))
        return exact.fraction(first), exact.fraction(last)

    def section(self, *limits: str, **spans: Span) -> Section:
        """`limits` such as "sal_t" are SIA's own; keywords give a range for the letter t, p, d or s directly."""
        named = {limit[-1]: self.span(f"{limit}min", f"{limit}max") for limit in limits} | spans
        units = {"t": "K", "p": "Pa", "d": "kg/m3", "s": "kg/kg"}
        return Section(self, {units[letter]: span for letter, span in named.items()})


@dataclass(frozen=True)
class Section:
    """Functions that share their ranges, which go by unit."""

    library: Library
    ranges: Mapping[str, Span]

    def arguments(self, names: str | Sequence[str | Argument]) -> list[Argument]:
        listed = [
            _ARGUMENTS[x] if isinstance(x, str) else x for x in (names.split() if isinstance(names, str) else names)
        ]
        if "sa_si" in names:
            listed = [SEAWATER_ENTROPY.called(x.name) if x.name == "eta_si" else x for x in listed]
        return [replace(argument, range=argument.range or self.ranges.get(argument.unit)) for argument in listed]

    def add(
        self, name: str, arguments: Any, result: Result | Sequence[Result], formula: Callable[..., Any], **options: Any
    ) -> None:
        self.library.module.add(name, self.arguments(arguments), result, formula, **options)

    def properties(self, pattern: str, words: str, arguments: Any, state_at: StateAt, of: str) -> None:
        for word in words.split():
            self.add(pattern.format(word), arguments, quantity(word, of), property_of(state_at, spelled_out(word)))

    def potential(self, name: str, arguments: str, what: str, state_at: StateAt | None = None, **options: Any) -> None:
        """A potential with its derivatives: to second order, unless `options` has another formula."""
        count = arguments.count("drv_")
        options = options if state_at is None else derivatives(state_at, count, 2)
        self.add(name, arguments, derivative_of(name.removesuffix("_si"), what), **options)

    def solved(self, phases: Sequence[str], letters: str) -> tuple[list[str], Callable[..., Point]]:
        """The arguments for letters such as "sp", and the equilibrium at them."""
        names, symbols = zip(*(_VARIABLES[letter] for letter in letters), strict=True)
        return list(names), lambda *values: self.library.systems.equilibrium(
            phases, dict(zip(symbols, values, strict=True))
        )

    def of_equilibrium(
        self, name: str, phases: Sequence[str], letters: str, result: Result, value: Symbol | Callable[[Point], Expr]
    ) -> None:
        arguments, solve = self.solved(phases, letters)
        pick = (lambda point: point[value]) if isinstance(value, Symbol) else value
        self.add(name, arguments, result, lambda *given: pick(solve(*given)))

    def record(self, name: str, arguments: Any, solve: Callable[..., Point], fields: Record, of: str) -> None:
        def formula(*given: Expr) -> list[Expr]:
            return fields.at(solve(*given))

        self.add(name, arguments, fields.results, formula, summary=f"the equilibrium of {of}", record=fields.name)

    def records(self, prefix: str, phases: Sequence[str], choices: str, fields: Record, of: str) -> None:
        for letters in choices.split():
            self.record(f"{prefix}_eq_at_{'_'.join(letters)}", *self.solved(phases, letters), fields, of)
