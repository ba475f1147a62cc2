"""The measures of salinity, and the solubility of oxygen.

What depends on the atlas of salinity anomalies is a private kernel with the atlas's value as one more argument;
templates/gsw/atlas.py.jinja looks that value up and gives the kernel its public name.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from sympy import Expr

from ...calculus.definition import Definition
from ...calculus.operations import Operation, at_most, provided, select
from ...physics.interface import Argument, Result, arguments_of
from ...physics.teos10.conductivity import Conductivity
from ..ocean.inverses import SA_RESULT
from .toolbox import Toolbox, renamed

_FULL_CIRCLE = 360
_SP = Result("SP", "1", "Practical Salinity", "sea_water_practical_salinity")
_SR = Result("SR", "g/kg", "Reference Salinity", "sea_water_reference_salinity")
_SSTAR = Result("Sstar", "g/kg", "Preformed Salinity", "sea_water_preformed_salinity")
_ANOMALY = Result("deltaSA", "g/kg", "Absolute Salinity Anomaly, SA - SR")
_OXYGEN = Result("O2sol", "umol/kg", "concentration of oxygen in seawater at equilibrium with moist air at the surface")
_NEEDS_ATLAS = "it needs the atlas of salinity anomalies, which only the gsw package may distribute"


def add_to(gsw: Toolbox) -> None:
    scales, place = gsw.catalogue["salinity_scales"], arguments_of(gsw.catalogue["gsw_baltic"].table)
    gsw.module.tables += [scales.table, gsw.catalogue["gsw_baltic"].table]
    gsw = gsw.with_arguments(
        arguments_of(scales.table)
        | renamed(gsw.arguments["SA"], SR=_SR.description, Sstar=_SSTAR.description, SK="Knudsen salinity")
        | {"lon": replace(place["lon"], range=None, possible=(-720, 720)), "lat": place["lat"]}
        | {"atlas": Argument("atlas", "1", "the value in the atlas")}
    )

    def from_knudsen(SK: Expr) -> Expr:
        SP = _inverse(scales["knudsen_salinity"], SK)
        return provided(at_most(0, SP), SP)

    reference = scales["reference_salinity"]
    gsw.add("SR_from_SP", "SP", _SR, reference)
    gsw.add("SP_from_SR", "SR", _SP, partial(_inverse, reference))
    gsw.add("SP_from_SK", "SK", _SP, from_knudsen)
    gsw.add("O2sol_SP_pt", "SP pt", _OXYGEN, gsw.catalogue["gsw_oxygen"]["O2sol_SP_pt"])
    _add_conductivity(gsw)
    _add_by_place(gsw)


def _inverse(linear: Definition, value: Expr) -> Expr:
    return (value - linear(0)) / linear.derivative((1,), 0)


def _add_conductivity(gsw: Toolbox) -> None:
    scale = Conductivity(gsw.catalogue)
    C = Result("C", "mS/cm", "conductivity", "sea_water_electrical_conductivity")
    gsw = gsw.with_arguments(
        renamed(arguments_of(gsw.catalogue["pss78"].table)["t68"], t="temperature on ITS-90")
        | {
            "C": Argument(C.name, C.unit, C.description, possible=(0, None)),
            "Rt": Argument("Rt", "1", "conductivity ratio of a salinometer", possible=(0, None)),
        }
    )
    gsw.add("SP_from_C", "C t p", _SP, scale.SP_from_C, "Practical Salinity from conductivity")
    gsw.add("C_from_SP", "SP t p", C, scale.C_from_SP, "conductivity from Practical Salinity")
    gsw.add("SP_salinometer", "Rt t", _SP, scale.SP_from_Rt, "Practical Salinity from a salinometer with its bath at t")
    description = "the factor that joins Hill's formula for low salinities to PSS-78"
    gsw.add_value("Hill_ratio_at_SP2", "t", "1", description, scale.hill_ratio)


def _add_by_place(gsw: Toolbox) -> None:
    scales, baltic = gsw.catalogue["salinity_scales"], gsw.catalogue["gsw_baltic"]
    reference, brackish, r1 = scales["reference_salinity"], scales["baltic_absolute_salinity"], gsw.teos.constants.r1

    def in_baltic(lon: Expr, lat: Expr) -> Expr:
        assert baltic.table.region is not None
        reduced = lon - _FULL_CIRCLE * Operation("round", lon / _FULL_CIRCLE)
        return baltic.expression(baltic.table.region).xreplace(
            {baltic.inputs["lon"]: reduced, baltic.inputs["lat"]: lat}
        )

    # Outside the Baltic, SA and Sstar are Reference Salinity times 1 + weight * SAAR.
    def from_SP(weight: Expr | int, SP: Expr, _p: Expr, lon: Expr, lat: Expr, ratio: Expr) -> Expr:
        return select(in_baltic(lon, lat), brackish(SP), reference(SP) * (1 + weight * ratio))

    def to_SP(weight: Expr | int, salinity: Expr, _p: Expr, lon: Expr, lat: Expr, ratio: Expr) -> Expr:
        elsewhere = _inverse(reference, salinity / (1 + weight * ratio))
        return select(in_baltic(lon, lat), _inverse(brackish, salinity), elsewhere)

    def oxygen(SA: Expr, CT: Expr, *place: Expr) -> Expr:
        return gsw.catalogue["gsw_oxygen"]["O2sol_SP_pt"](to_SP(1, SA, *place), gsw.teos.pt_from_CT(SA, CT))

    for name, given, result, formula in (
        ("SA_from_SP_Baltic", "SP", SA_RESULT, brackish),
        ("SP_from_SA_Baltic", "SA", _SP, partial(_inverse, brackish)),
    ):
        gsw.add(
            name,
            f"{given} lon lat",
            result,
            lambda salinity, lon, lat, formula=formula: provided(in_baltic(lon, lat), formula(salinity)),
            f"{result.description} in the Baltic Sea; NaN elsewhere",
        )

    def add(name: str, given: str, result: Result, formula: Callable[..., Expr]) -> None:
        gsw.add(f"{name}_given_atlas", f"{given} p lon lat atlas", result, formula, public=False)
        gsw.module.python_only[name] = _NEEDS_ATLAS

    gsw.module.python_parts.append("python/parts/gsw/atlas.py.jinja")
    add("SAAR", "", Result("SAAR", "1", "Absolute Salinity Anomaly Ratio in the atlas"), lambda *s: s[-1])
    add(
        "deltaSA_atlas",
        "",
        _ANOMALY.called("deltaSA_atlas", "Absolute Salinity Anomaly in the atlas"),
        lambda *s: s[-1],
    )
    add(
        "Fdelta",
        "",
        Result("Fdelta", "1", "the ratio SA / Sstar, less 1"),
        lambda *s: (1 + r1) * s[-1] / (1 - r1 * s[-1]),
    )
    add("SA_from_SP", "SP", SA_RESULT, partial(from_SP, 1))
    add("Sstar_from_SP", "SP", _SSTAR, partial(from_SP, -r1))
    add("SP_from_SA", "SA", _SP, partial(to_SP, 1))
    add("SP_from_Sstar", "Sstar", _SP, partial(to_SP, -r1))
    add("SA_from_Sstar", "Sstar", SA_RESULT, lambda Sstar, *s: Sstar * (1 + s[-1]) / (1 - r1 * s[-1]))
    add("Sstar_from_SA", "SA", _SSTAR, lambda SA, *s: SA * (1 - r1 * s[-1]) / (1 + s[-1]))
    add("deltaSA_from_SP", "SP", _ANOMALY, lambda SP, *place: from_SP(1, SP, *place) - reference(SP))
    add("O2sol", "SA CT", _OXYGEN, oxygen)
