"""The functions that work along a cast or a section, for any density in SA, CT and dbar.

Their arithmetic is in private pointwise kernels, declared here. The runtime package `_column` walks the arrays.
"""

from __future__ import annotations

from dataclasses import replace

from sympy import Expr

from ...calculus import exact
from ...calculus.definition import opaque
from ...calculus.operations import at_most, provided
from ...errors import TableError
from ...physics.catalogue import Catalogue
from ...physics.interface import Argument, Module, Result, arguments_of
from ...physics.ocean import column
from ...physics.ocean.density import Ocean
from ...physics.ocean.gravity import Earth
from .column_kernels import NOT_POINTWISE, TWO_LEVELS, add_kernel, in_pairs
from .toolbox48 import add_toolbox

_PYTHON_ONLY = (
    "Nsquared",
    "Turner_Rsubrho",
    "IPV_vs_fNsquared_ratio",
    "geo_strf_dyn_height",
    "geo_strf_steric_height",
    "distance",
    "geostrophic_velocity",
    "unwrap",
    "pchip_interp",
    "sa_ct_interp",
    "tracer_ct_interp",
)
_RUNTIME_CONSTANTS = ("grid_tolerance", "salinity_factor", "rotations", "pressure_decimals", "supercooling")
_POINTS_PER_CALL = 4  # of the integration grid: they share the loads, and overlap in the processor
_THREE_POINTS = "x_1 x_2 x_3 y_1 y_2 y_3"


def has_water_column(ocean: Ocean) -> bool:
    return ocean.is_conservative and ocean.table.inputs[ocean.p.name].unit == "dbar"


def add_water_column(module: Module, ocean: Ocean, catalogue: Catalogue, toolbox: bool = False) -> None:
    """The module must also get `specvol_anom_standard`, which lends its ranges and region to these functions."""
    if not has_water_column(ocean):
        cause = "the role 'toolbox' needs this table's inputs to be SA, CT and a pressure in dbar"
        raise TableError(ocean.table.path, ocean.table.lines.get("uses"), cause)
    earth, settings = catalogue.once(Earth, ocean, catalogue), catalogue["gsw_column"]
    SA, CT, p = list(arguments_of(ocean.table).values())[:3]
    known = arguments_of(earth.gravity.table) | arguments_of(settings.table) | {"SA": SA, "CT": CT, "p": p.called("p")}
    module.tables += [earth.gravity.table, settings.table]
    module.python_parts.append("python/parts/column/functions.py.jinja")
    module.python_only |= dict.fromkeys(_PYTHON_ONLY, NOT_POINTWISE)
    constants = {name: getattr(settings, name) for name in _RUNTIME_CONSTANTS}
    constants |= {"g_mean": ocean.constants.g_mean, "pascals": ocean.pascals, "points_per_call": _POINTS_PER_CALL}
    module.part_values |= {
        "toolbox": toolbox,
        "column_arguments": [known[name] for name in ("lon", "lat", "geo_strf")],
        "column_kernels": {name: name for name in ("specvol_anom_standard", "grav", "f")},
        "column_constants": {name: float(value) for name, value in constants.items()},
    }
    _add_heights(module, earth, known, settings.highest_z)
    _add_stability(module, catalogue.once(column.Stability, ocean, catalogue))
    _add_interpolation(module, catalogue)
    _add_geostrophy(module, ocean, earth)
    if toolbox:
        add_toolbox(module, ocean, catalogue)


def _add_heights(module: Module, earth: Earth, known: dict[str, Argument], highest: Expr) -> None:
    lat, p, z = known["lat"], known["p"], replace(known["z"], ceiling=exact.fraction(highest))
    surface = [
        replace(known["geo_strf"].called(name, description), default=0)
        for name, description in (
            ("geo_strf_dyn_height", "dynamic height anomaly relative to the sea surface"),
            ("sea_surface_geopotential", "geopotential at zero sea pressure"),
        )
    ]
    module.add(
        "z_from_p",
        [p, lat, *surface],
        Result("z", "m", "height, negative in the ocean"),
        lambda p, lat, anomaly, at_surface: earth.z_from_p(p, lat, anomaly + at_surface),
    )
    module.add(
        "p_from_z",
        [z, lat, *surface],
        Result("p", "dbar", "sea pressure", "sea_water_pressure_due_to_sea_water"),
        lambda z, lat, anomaly, at_surface: provided(at_most(z, highest), earth.p_from_z(z, lat, anomaly + at_surface)),
        f"sea pressure at a height, which is negative in the ocean. A height above {highest} m is an error",
    )
    module.add("grav", [lat, p], Result("grav", "m/s2", "gravitational acceleration"), earth.grav)
    module.add("f", [lat], Result("f", "1/s", "Coriolis parameter", "coriolis_parameter"), earth.coriolis)


def _add_stability(module: Module, stability: column.Stability) -> None:
    for name, summary, more, formula, results in (
        ("N2", "buoyancy frequency squared", "g_1 g_2", lambda SA, CT, p, *g: stability.Nsquared(SA, CT, p, g), 1),
        ("Turner", "Turner angle and density ratio", "", stability.Turner_Rsubrho, 2),
        ("IPV", "ratio of potential vorticities", "p_ref", stability.IPV_ratio, 1),
    ):
        add_kernel(
            module, name, f"the {summary} between two levels", f"{TWO_LEVELS} {more}", in_pairs(formula), results
        )


def _add_interpolation(module: Module, catalogue: Catalogue) -> None:
    summary = "the slope of a monotone cubic at the {} of three points"
    add_kernel(module, "slope", summary.format("second"), _THREE_POINTS, lambda *s: column.inner_slope(s[:3], s[3:]))
    add_kernel(module, "end_slope", summary.format("first"), _THREE_POINTS, lambda *s: column.end_slope(s[:3], s[3:]))
    add_kernel(
        module,
        "hermite",
        "the two highest coefficients of the cubic with given values and slopes",
        "x_1 x_2 y_1 y_2 slope_1 slope_2",
        lambda *s: column.hermite(s[:2], s[2:4], s[4:]),
        results=2,
    )
    add_kernel(module, "cubic", "a cubic", "origin y_0 y_1 y_2 y_3 x", lambda *s: column.cubic(s[0], s[1:5], s[5]))
    freezing = catalogue["gsw_freezing"]
    add_kernel(module, "freezing", "the air-free freezing point", "SA p", lambda SA, p: freezing["CT_air_free"](SA, p))


def _add_geostrophy(module: Module, ocean: Ocean, earth: Earth) -> None:
    def terms(origin: Expr, *symbols: Expr) -> Expr:
        SA, CT, (top, bottom, first, count, tile, place, spacing) = symbols[:4], symbols[4:8], symbols[8:]

        def anomaly(p: Expr) -> Expr:
            state = column.cubic(origin, SA, p), column.cubic(origin, CT, p), p
            return ocean.at(ocean.specvol - ocean.specvol_SSO_0, *state)

        indices = [opaque("index", tile + place + offset) for offset in range(_POINTS_PER_CALL)]
        return column.trapezoid_terms(anomaly, (top, bottom), first, spacing, count, indices)

    add_kernel(
        module,
        "trapezoid",
        f"{_POINTS_PER_CALL} terms of the trapezoidal rule for the volume anomaly, where SA and CT are cubics",
        "origin SA_0 SA_1 SA_2 SA_3 CT_0 CT_1 CT_2 CT_3 top bottom first count tile place spacing",
        terms,
    )
    add_kernel(module, "arc", "the angle between two places", "lon_1 lon_2 lat_1 lat_2", earth.arc)
    add_kernel(
        module,
        "radius",
        "the distance from the Earth's centre, midway between two places",
        "p_1 p_2 lat_1 lat_2",
        lambda *s: earth.radius(column.mean(s[:2]), column.mean(s[2:])),
    )
