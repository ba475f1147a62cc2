"""Conversions between units and scales. Each goes through one common measure, and units are chosen by name."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from sympy import Expr, Symbol

from ...calculus import exact
from ...calculus.definition import Definition, opaque
from ...calculus.operations import NAN, at_most, between, either, equal, every, exactly, less, maximum, select
from ...calculus.root import Root, Unknown
from ...physics import tolerances
from ...physics.interface import Argument, Limit, Result, arguments_of
from ...physics.teos10.gibbs import GRAMS_PER_KILOGRAM
from ..by_place import ByPlace
from ..published import add_test
from .section import SiaSection

_x, _y = Symbol("x"), Symbol("y")
_CHOOSES_IN_PYTHON = "it is put together in Python; asal_from_psal and psal_from_asal give Absolute Salinity"


@dataclass(frozen=True)
class _Unit:
    """A unit, as the conversions to and from the common measure of its quantity."""

    to_common: Callable[[Expr], Expr]
    from_common: Callable[[Expr], Expr]


def _linear(factor: Any, offset: Any = 0) -> _Unit:
    return _Unit(lambda x: factor * x + offset, lambda x: (x - offset) / factor)


def _chosen(index: Expr, values: list[Expr]) -> Expr:
    """`values[index]`, with each distinct value written once."""
    chosen = NAN
    for value in dict.fromkeys(reversed(values)):
        chosen = select(either(*(equal(index, i) for i, other in enumerate(values) if other == value)), value, chosen)
    return chosen


def _convert(units: Sequence[_Unit], target: Expr, value: Expr, source: Expr) -> Expr:
    common = opaque("common", _chosen(source, [unit.to_common(value) for unit in units]))
    return select(equal(target, source), value, _chosen(target, [unit.from_common(common) for unit in units]))


def _choosing(library: SiaSection, units: Iterable[str], *arguments: Argument) -> SiaSection:
    """The section of a conversion between these units, which has further arguments of its own."""
    names = tuple(units)
    return library.with_arguments(
        unit_out=Argument("unit_out", "", "the unit wanted, in any letter case", choices=names),
        unit_in=Argument("unit_in", "", "the unit given", choices=names),
        **{argument.name: argument for argument in arguments},
    )


def add(library: SiaSection) -> None:
    """Declares the functions whose names begin with `cnv_`, and those that need the salinity atlas."""
    library.module.tables += [library.catalogue[name].table for name in ("pressure_units", "salinity_scales")]
    _add_pressure(library)
    _add_temperature(library)
    _add_salinity(library)


def _add_pressure(library: SiaSection) -> None:
    sizes, saunders = library.catalogue["pressure_units"], library.catalogue["saunders_depth"]
    latitude, sea = Symbol("lat0"), _linear(sizes.dbar, library.constants.sealevel_pressure_si)
    unknown = Unknown(_x, _y, tolerances.RELATIVE * (1 + _y))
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
    names = (*units, "M")
    p_in = Argument("p_in", "", "absolute pressure; but sea pressure for DBAR, and depth for M")
    degrees = Argument("lat0", "degree", "latitude, for depth", (Fraction(-90), Fraction(90)), default=45.0)

    @_choosing(library, names, p_in, degrees).returns("pressure", "")
    def cnv_pressure(unit_out: Expr, p_in: Expr, unit_in: Expr, lat0: Expr) -> Expr:
        """Pressure or depth in another unit."""
        metres = _Unit(
            lambda depth: sea.to_common(inverse(depth, lat0, where=equal(unit_in, names.index("M")))[0]),
            lambda pressure: saunders["depth"](sea.from_common(pressure), lat0),
        )
        return _convert([*units.values(), metres], unit_out, p_in, unit_in)


def _add_temperature(library: SiaSection) -> None:
    scales, zero = library.catalogue["temperature_scales"], library.constants.celsius_temperature_si
    degrees = {"K": _linear(1), "DEGC": _linear(1, zero), "DEGF": _linear(exactly(5) / 9, zero - exactly(160) / 9)}
    names = tuple(f"{degree}({scale})" for scale in ("T90", "T68", "T48") for degree in degrees)
    # The same equation ties IPTS-48 (x) to IPTS-68 (y) in both directions.
    tie = select(less(zero, _x), scales["T68_from_warm_T48"](_x, _y), scales["T68_from_cold_T48"](_x)) - _y
    to_68 = Root("T68", "IPTS-68 from IPTS-48", (_x,), [Unknown(_y, _x, tolerances.RELATIVE)], [tie])
    to_48 = Root("T48", "IPTS-48 from IPTS-68", (_y,), [Unknown(_x, _y, tolerances.RELATIVE)], [tie])

    @_choosing(library, names, Argument("t_in", "", "temperature")).returns("temperature", "")
    def cnv_temperature(unit_out: Expr, t_in: Expr, unit_in: Expr) -> Expr:
        """Temperature in another unit or on another scale."""

        def scale_of(unit: Expr) -> tuple[Expr, Expr]:
            """Whether a unit is on ITS-90, and whether on IPTS-48."""
            return less(unit, len(degrees)), at_most(2 * len(degrees), unit)

        def tied(root: Root, kelvin: Expr, needed: Expr) -> Expr:
            needed = every(needed, at_most(scales.T48_min, kelvin))
            return select(needed, root(kelvin, where=needed)[0], kelvin)

        (from_90, from_48), (to_90, wants_48) = scale_of(unit_in), scale_of(unit_out)
        given = opaque("kelvin", _chosen(unit_in, [unit.to_common(t_in) for unit in degrees.values()] * 3))
        T90 = select(from_90, given, scales["T90_from_T68"](tied(to_68, given, from_48)))
        other = tied(to_48, scales["T68_from_T90"](T90), wants_48)
        wanted = select(every(from_48, wants_48), given, select(to_90, T90, other))
        converted = _chosen(unit_out, [unit.from_common(wanted) for unit in degrees.values()] * 3)
        return select(equal(unit_out, unit_in), t_in, converted)


def _add_salinity(library: SiaSection) -> None:
    catalogue, constants = library.catalogue, library.constants
    scales, pss = catalogue["salinity_scales"], catalogue["pss78"]
    state = Symbol("t68"), Symbol("p")
    # Conductivity is nearly proportional to salinity, and the iteration follows the branch on which it rises.
    residual = pss["practical_salinity"](_x, *state) - _y
    guess = maximum(_y / 35, 10 * pss.no_salt) * pss["rt"](state[0])
    unknown = Unknown(_x, guess, tolerances.RELATIVE, max_step=tolerances.CONDUCTIVITY_LOG_STEP, logarithmic=True)
    ratio = Root(
        "conductivity",
        "The conductivity ratio",
        (_y, *state),
        [unknown],
        [residual],
        require=less(0, residual.diff(_x)),
    )

    measured = Definition("practical_salinity", (_x, *state), pss["practical_salinity"](_x, *state), kernel=True)

    def conductivity(per_ratio: Any, is_wanted: Expr, *at_state: Expr) -> _Unit:
        return _Unit(
            lambda value: select(between(0, value / per_ratio, pss.no_salt), 0, measured(value / per_ratio, *at_state)),
            lambda salinity: per_ratio * select(equal(salinity, 0), 0, ratio(salinity, *at_state, where=is_wanted)[0]),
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
    }
    per_ratio = {"CND": 1, "S/M": pss.C3515 / 10, "MS/CM": pss.C3515, "MMHO/CM": pss.C3515}
    arguments = (
        Argument("s_in", "", "salinity or conductivity"),
        Argument("t0_si", "K", "temperature"),
        Argument("p0_si", "Pa", "absolute pressure"),
    )

    converting = _choosing(library, [*units, *per_ratio], *arguments)

    def on_scale(unit_out: Expr, unit_in: Expr, sp: Expr, t0_si: Expr, p0_si: Expr) -> Expr:
        ranges = arguments_of(scales.table)["SP"], *(arguments_of(pss.table)[name] for name in ("t68", "p"))
        values = sp * (1 - tolerances.FOUND_ROUNDING), t0_si - constants.celsius_temperature_si, sea_pressure(p0_si)
        inside = every(*(argument.in_range(value) for argument, value in zip(ranges, values, strict=True)))
        return either(less(maximum(unit_out, unit_in), len(units)), inside)

    def sea_pressure(p0_si: Expr) -> Expr:
        return (p0_si - constants.sealevel_pressure_si) / catalogue["pressure_units"].dbar

    converting = converting.with_arguments(sp=Argument("sp", "1", "Practical Salinity"))
    tested = ("unit_out", "unit_in", "sp", "t0_si", "p0_si")
    test = add_test(library.module, "on_conductivity_scale", [converting.arguments[name] for name in tested], on_scale)
    converting = converting.finding_by("sp", "salinity_without_atlas", 0, "s_in", "unit_in", "t0_si", "p0_si")
    rule = "A conductivity must be within the ranges of gsw.SP_from_C."

    @converting.limited([Limit(test, tested, rule)]).returns("salinity", "", public=False)
    def salinity_without_atlas(unit_out: Expr, s_in: Expr, unit_in: Expr, t0_si: Expr, p0_si: Expr) -> Expr:
        """Salinity in another measure.

        The pointwise part of `cnv_salinity`, which the template below defines.
        """
        t68 = catalogue["temperature_scales"]["T68_from_T90"](t0_si) - constants.celsius_temperature_si
        at_state = opaque("t68", t68), opaque("sea_pressure", sea_pressure(p0_si))
        conductivities = [conductivity(size, at_most(len(units), unit_out), *at_state) for size in per_ratio.values()]
        return _convert([*units.values(), *conductivities], unit_out, s_in, unit_in)

    _add_absolute_salinity(library)
    library.module.python_parts.append("python/parts/sia/salinity.py.jinja")
    library.module.python_only["cnv_salinity"] = _CHOOSES_IN_PYTHON


def _add_absolute_salinity(library: SiaSection) -> None:
    """Outside the Baltic, SA = SR (1 + SAAR): McDougall et al. (2012), Ocean Sci. 8, 1123-1134."""
    catalogue = library.catalogue
    sea = _linear(catalogue["pressure_units"].dbar, library.constants.sealevel_pressure_si)
    # The ranges are those of gsw.SA_from_SP and gsw.SP_from_SA.
    place, ocean, deep = (arguments_of(catalogue[name].table) for name in ("gsw_baltic", "gsw75", "gsw_freezing"))

    def in_si(name: str, argument: Argument, convert: Callable[[Expr], Expr]) -> Argument:
        assert argument.range is not None
        low, high = (exact.fraction(convert(exact.rational(limit))) for limit in argument.range)
        return replace(library.arguments[name], range=(low, high))

    library = library.with_arguments(
        sp=arguments_of(catalogue["salinity_scales"].table)["SP"].called("sp"),
        sa_si=in_si("sa_si", ocean["SA"], lambda SA: SA / GRAMS_PER_KILOGRAM),
        p_si=in_si("p_si", deep["p"], sea.to_common),
        lon0=replace(place["lon"].called("lon0"), range=None, possible=(-720, 720)),
        lat0=place["lat"].called("lat0"),
    )
    by_place = ByPlace(library, catalogue, "p_si lon0 lat0", sea.from_common)
    ratio = by_place.atlas.field("SAAR")

    @by_place.function(Result("sa_si", "kg/kg", "Absolute Salinity"))
    def asal_from_psal(sp: Expr, lon0: Expr, lat0: Expr, p_si: Expr) -> Expr:
        """Absolute Salinity from Practical Salinity."""
        return by_place.from_SP(sp, lon0, lat0, 1 + ratio(sea.from_common(p_si), lon0, lat0)) / GRAMS_PER_KILOGRAM

    @by_place.function(Result("sp", "1", "Practical Salinity"))
    def psal_from_asal(sa_si: Expr, lon0: Expr, lat0: Expr, p_si: Expr) -> Expr:
        """Practical Salinity from Absolute Salinity."""
        return by_place.to_SP(GRAMS_PER_KILOGRAM * sa_si, lon0, lat0, 1 + ratio(sea.from_common(p_si), lon0, lat0))
