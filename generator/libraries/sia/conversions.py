"""Conversions between units and scales. Each goes through one common measure, and units are chosen by name."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from sympy import Expr, Symbol

from ...calculus import exact
from ...calculus.definition import Definition, opaque
from ...calculus.operations import NAN, at_most, between, either, equal, every, exactly, less, maximum, select
from ...calculus.root import Root, Unknown
from ...physics.interface import Argument, Result
from ...physics.phases.equilibrium import TOLERANCE
from .section import Library

_x, _y = Symbol("x"), Symbol("y")
_NEEDS_ATLAS = "it needs the salinity atlas, which may not be redistributed"


@dataclass(frozen=True)
class _Unit:
    to_common: Callable[[Expr], Expr]
    from_common: Callable[[Expr], Expr]


def _linear(factor: Any, offset: Any = 0) -> _Unit:
    return _Unit(lambda x: factor * x + offset, lambda x: (x - offset) / factor)


def _chosen(index: Expr, values: list[Expr]) -> Expr:
    chosen = NAN
    for value in dict.fromkeys(reversed(values)):
        chosen = select(either(*(equal(index, i) for i, other in enumerate(values) if other == value)), value, chosen)
    return chosen


def _convert(units: Mapping[str, _Unit], target: Expr, value: Expr, source: Expr) -> Expr:
    common = opaque("common", _chosen(source, [unit.to_common(value) for unit in units.values()]))
    return select(equal(target, source), value, _chosen(target, [unit.from_common(common) for unit in units.values()]))


def _arguments(name: str, what: str, names: tuple[str, ...]) -> list[Argument]:
    return [
        Argument("unit_out", "", "the unit wanted, in any letter case", choices=names),
        Argument(name, "", what),
        Argument("unit_in", "", "the unit given", choices=names),
    ]


def add(library: Library) -> None:
    library.module.tables += [library.catalogue[name].table for name in ("pressure_units", "salinity_scales")]
    _add_pressure(library)
    _add_temperature(library)
    _add_salinity(library)


def _add_pressure(library: Library) -> None:
    sizes, saunders = library.catalogue["pressure_units"], library.catalogue["saunders_depth"]
    latitude, sea = Symbol("lat0"), _linear(sizes.dbar, library.constants.sealevel_pressure_si)
    unknown = Unknown(_x, _y, TOLERANCE * (1 + _y))
    residual = saunders["depth"](_x, latitude) - _y
    inverse = Root(
        "sea_pressure",
        "The sea pressure at a depth",
        (_y, latitude),
        [unknown],
        [residual],
        require=less(0, residual.diff(_x)),
    )
    units = {name.upper(): _linear(getattr(sizes, name)) for name in sizes.table.constants}
    units |= {"LBF/IN2": units["PSI"], "DBAR": sea}
    units["M"] = _Unit(
        lambda depth: sea.to_common(inverse(depth, latitude, where=equal(Symbol("unit_in"), len(units) - 1))[0]),
        lambda pressure: saunders["depth"](sea.from_common(pressure), latitude),
    )
    arguments = _arguments("p_in", "absolute pressure; but sea pressure for DBAR, and depth for M", tuple(units))
    arguments.append(Argument("lat0", "degree", "latitude, for depth", (Fraction(-90), Fraction(90)), default=45.0))
    result = Result("pressure", "", "pressure or depth in another unit")
    library.module.add("cnv_pressure", arguments, result, lambda *given: _convert(units, *given[:3]))


def _add_temperature(library: Library) -> None:
    scales, zero = library.catalogue["temperature_scales"], library.constants.celsius_temperature_si
    degrees = {"K": _linear(1), "DEGC": _linear(1, zero), "DEGF": _linear(exactly(5) / 9, zero - exactly(160) / 9)}
    names = tuple(f"{degree}({scale})" for scale in ("T90", "T68", "T48") for degree in degrees)
    # The same equation ties IPTS-48 (x) to IPTS-68 (y) in both directions.
    tie = select(less(zero, _x), scales["T68_from_warm_T48"](_x, _y), scales["T68_from_cold_T48"](_x)) - _y
    to_68 = Root("T68", "IPTS-68 from IPTS-48", (_x,), [Unknown(_y, _x, TOLERANCE)], [tie])
    to_48 = Root("T48", "IPTS-48 from IPTS-68", (_y,), [Unknown(_x, _y, TOLERANCE)], [tie])

    def convert(target: Expr, value: Expr, source: Expr) -> Expr:
        def scale_of(unit: Expr) -> tuple[Expr, Expr]:
            return less(unit, len(degrees)), at_most(2 * len(degrees), unit)

        def tied(root: Root, kelvin: Expr, needed: Expr) -> Expr:
            needed = every(needed, at_most(scales.T48_min, kelvin))
            return select(needed, root(kelvin, where=needed)[0], kelvin)

        (from_90, from_48), (to_90, wants_48) = scale_of(source), scale_of(target)
        given = opaque("kelvin", _chosen(source, [unit.to_common(value) for unit in degrees.values()] * 3))
        T90 = select(from_90, given, scales["T90_from_T68"](tied(to_68, given, from_48)))
        other = tied(to_48, scales["T68_from_T90"](T90), wants_48)
        wanted = select(every(from_48, wants_48), given, select(to_90, T90, other))
        return select(
            equal(target, source), value, _chosen(target, [u.from_common(wanted) for u in degrees.values()] * 3)
        )

    result = Result("temperature", "", "temperature in another unit or on another scale")
    library.module.add("cnv_temperature", _arguments("t_in", "temperature", names), result, convert)


def _add_salinity(library: Library) -> None:
    catalogue, constants = library.catalogue, library.constants
    scales, pss = catalogue["salinity_scales"], catalogue["pss78"]
    state = Symbol("t68"), Symbol("p")
    t68 = catalogue["temperature_scales"]["T68_from_T90"](Symbol("t0_si")) - constants.celsius_temperature_si
    sea_pressure = (Symbol("p0_si") - constants.sealevel_pressure_si) / catalogue["pressure_units"].dbar
    at_state = opaque("t68", t68), opaque("sea_pressure", sea_pressure)
    # Conductivity is nearly proportional to salinity, and the iteration follows the branch on which it rises.
    residual = pss["practical_salinity"](_x, *state) - _y
    guess = maximum(_y / 35, 10 * pss.no_salt) * pss["rt"](state[0])
    unknown = Unknown(_x, guess, TOLERANCE, max_step=1, logarithmic=True)
    ratio = Root(
        "conductivity",
        "The conductivity ratio",
        (_y, *state),
        [unknown],
        [residual],
        require=less(0, residual.diff(_x)),
    )

    measured = Definition("practical_salinity", (_x, *state), pss["practical_salinity"](_x, *state), kernel=True)
    to_common = select(between(0, _x, pss.no_salt), 0, measured(_x, *at_state))

    def conductivity(per_ratio: Any) -> _Unit:
        return _Unit(
            lambda value: to_common.xreplace({_x: value / per_ratio}),
            lambda salinity: per_ratio * select(equal(salinity, 0), 0, ratio(salinity, *at_state)[0]),
        )

    def scale(name: str, factor: Any = 1) -> _Unit:
        line = scales[name].series
        assert line is not None
        offset, unit = (factor * exact.rational(line.at(Fraction(salinity))) for salinity in (0, 1))
        return _linear(1 / (unit - offset), -offset / (unit - offset))

    units = dict.fromkeys(("PSU", "PSS", "ONE"), _linear(1)) | {
        "KG/KG(REF)": scale("reference_salinity", exactly(0.001)),
        "G/KG(REF)": scale("reference_salinity"),
        "CL": scale("chlorinity"),
        "KN": scale("knudsen_salinity"),
        "CND": conductivity(1),
        "S/M": conductivity(pss.C3515 / 10),
        **dict.fromkeys(("MS/CM", "MMHO/CM"), conductivity(pss.C3515)),
    }
    arguments = [
        *_arguments("s_in", "salinity or conductivity", tuple(units)),
        Argument("t0_si", "K", "temperature"),
        Argument("p0_si", "Pa", "absolute pressure"),
    ]
    result = Result("salinity", "", "salinity in another measure")
    library.module.add("salinity_without_atlas", arguments, result, lambda *x: _convert(units, *x[:3]), public=False)
    library.module.python_parts.append("python/parts/sia/salinity.py.jinja")
    library.module.python_only |= dict.fromkeys(("cnv_salinity", "asal_from_psal", "psal_from_asal"), _NEEDS_ATLAS)
