"""The functions along a cast or a section, for any density in a pressure and an adiabatic temperature.

Their arithmetic is in private pointwise kernels, declared here. The runtime package `_column` walks the arrays.
"""

import math
from dataclasses import replace

from sympy import Expr, symbols

from ...calculus import exact
from ...calculus.definition import Definition, opaque
from ...calculus.operations import at_most, provided
from ...errors import TableError
from ...physics.catalogue import Catalogue
from ...physics.formulation import Formulation
from ...physics.interface import Module, Result, arguments_of
from ...physics.ocean import column
from ...physics.ocean.density import Ocean
from ...physics.ocean.gravity import Earth
from ..section import rearranged
from .column_kernels import NOT_POINTWISE, column_kernel, gap_kernel
from .section import OceanSection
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
)
_IN_SA_AND_CT = ("sa_ct_interp", "tracer_ct_interp")
_POINTWISE = ("z_from_p", "p_from_z", "grav", "f")
# The other parameters of the functions along casts, and the names that their bodies use.
_TAKEN = {"p", "p_ref", "lat", "axis", "dim", "max_dp", "interp_method", "column", "water"}
_POINTS_PER_TILE = 4  # of the integration grid: they share the loads, and overlap in the processor


def add_water_column(section: OceanSection, toolbox: bool = False) -> None:
    """Declares height, gravity and the functions along casts; with `toolbox`, those of the 48-term toolbox too.

    The module must also get `specvol_anom_standard`, which lends its ranges and region to these functions.
    """
    module, ocean, catalogue = section.module, section.ocean, section.catalogue
    in_gsw_order = ocean.is_conservative and section.in_order("S T p") == ["S", "T", "p"]
    if toolbox and not (in_gsw_order and section.arguments["p"].unit == "dbar"):
        cause = "the role 'toolbox' needs this table's inputs to be SA, CT and a pressure in dbar, in that order"
        raise TableError(ocean.table.path, ocean.table.lines.get("uses"), cause)
    if obstacle := _obstacle(section):
        module.not_offered |= dict.fromkeys((*_PYTHON_ONLY, *_IN_SA_AND_CT, *_POINTWISE), obstacle)
        return
    earth, settings = catalogue.once(Earth, ocean, catalogue), catalogue["gsw_column"]
    known = arguments_of(earth.gravity.table) | arguments_of(settings.table) | {"p": section.arguments["p"].called("p")}
    module.tables += [earth.gravity.table, settings.table]
    module.python_parts.append("python/parts/column/functions.py.jinja")
    module.python_only |= dict.fromkeys(_PYTHON_ONLY, NOT_POINTWISE)
    if in_gsw_order:
        module.python_only |= dict.fromkeys(_IN_SA_AND_CT, NOT_POINTWISE)
    else:
        module.not_offered |= dict.fromkeys(
            _IN_SA_AND_CT, "it needs the inputs SA in g/kg and CT in degC, in that order"
        )
    by_role = {"S": section.arguments["S"], "T": section.arguments["T"], "p": known["p"]}
    module.part_values |= {
        "toolbox": toolbox,
        "column_arguments": [known[name] for name in ("lon", "lat", "geo_strf")],
        "column_kernels": {name: name for name in ("specvol_anom_standard", "grav", "f")},
        "column_constants": _runtime_constants(ocean, settings),
        "column_state": [by_role[role] for role in section.in_order("S T p")],
        "column_passed": ", ".join(argument.name for argument in by_role.values()),
        "decibar": float(ocean.from_gsw(ocean.p, 1)),
    }
    _lend_anomaly(section)
    _add_heights(replace(section, orderings=()).with_arguments(**known), earth, settings)
    _add_stability(module, catalogue.once(column.Stability, ocean, catalogue), earth)
    _add_interpolation(module, ocean, catalogue)
    _add_geostrophy(module, ocean, earth)
    if toolbox:
        add_toolbox(section)


def _obstacle(section: OceanSection) -> str:
    """Why a table has no water column, if it has none."""
    taken = [name for name in section.ocean.table.state[:2] if name in _TAKEN]
    clash = f"it has another use for the name '{taken[0]}'; rename that input" if taken else ""
    return section.with_pressure.adiabatic.unless(clash).obstacle


def _runtime_constants(ocean: Ocean, settings: Formulation) -> dict[str, float]:
    """In the table's units. Each unit of pressure is a power of ten of a decibar."""
    constants = {
        "grid_tolerance": settings.grid_tolerance,
        "salinity_factor": settings.salinity_factor * ocean.to_gsw(ocean.S, 1),
        "rotations": settings.rotations,
        "pressure_decimals": settings.pressure_decimals + round(math.log10(ocean.to_gsw(ocean.p, 1))),
        "supercooling": settings.supercooling,
        "g_mean": ocean.constants.g_mean,
        "pascals": ocean.pascals,
        "points_per_tile": _POINTS_PER_TILE,
    }
    return {name: float(value) for name, value in constants.items()}


def _lend_anomaly(section: OceanSection) -> None:
    """The runtime passes salinity, temperature and pressure in that order, so a table with another needs a copy."""
    module, name = section.module, "specvol_anom_standard"
    function = rearranged(module.functions[name], [section.arguments[role] for role in ("S", "T", "p")])
    if function is not module.functions[name]:
        private = module.part_values["column_kernels"][name] = f"column_{name}"
        module.functions[private] = replace(function, name=private, public=False)


def _add_heights(section: OceanSection, earth: Earth, settings: Formulation) -> None:
    """TEOS-10 Manual, section 3.32 and appendix D."""
    geopotential = replace(section.arguments["geo_strf"], default=0)
    section = section.with_arguments(
        z=replace(section.arguments["z"], ceiling=exact.fraction(settings.highest_z)),
        anomaly=geopotential.called("geo_strf_dyn_height", "dynamic height anomaly relative to the sea surface"),
        at_surface=geopotential.called("sea_surface_geopotential", "geopotential at zero sea pressure"),
    )

    @section.function(Result("z", "m", "height, negative in the ocean"))
    def z_from_p(p: Expr, lat: Expr, anomaly: Expr, at_surface: Expr) -> Expr:
        """Height, negative in the ocean."""
        return earth.z_from_p(p, lat, anomaly + at_surface)

    def p_from_z(z: Expr, lat: Expr, anomaly: Expr, at_surface: Expr) -> Expr:
        return provided(at_most(z, settings.highest_z), earth.p_from_z(z, lat, anomaly + at_surface))

    pressure = Result("p", section.arguments["p"].unit, "sea pressure", "sea_water_pressure_due_to_sea_water")
    summary = (
        f"sea pressure at a height, which is negative in the ocean. A height above {settings.highest_z} m is an error"
    )
    section.finding("p", "p").add("p_from_z", "z lat anomaly at_surface", pressure, p_from_z, summary)
    section.add("grav", "lat p", Result("grav", "m/s2", "gravitational acceleration"), earth.grav)
    section.add("f", "lat", Result("f", "1/s", "Coriolis parameter", "coriolis_parameter"), earth.coriolis)


def _add_stability(module: Module, stability: column.Stability, earth: Earth) -> None:
    # These are kernels of their own, so that both forms of N2 round alike, and gravity as `grav` does.
    place, gap = symbols("lat p"), symbols("SA_1 SA_2 CT_1 CT_2 p_1 p_2 g_1 g_2")
    stratification, _ = stability.Nsquared(gap[:2], gap[2:4], gap[4:6], gap[6:])
    buoyancy = Definition("N2_in_gap", gap, stratification, kernel=True, expand=False)
    gravity = Definition("gravity_at_level", place, earth.grav(*place), kernel=True, expand=False)

    @gap_kernel(module)
    def N2(
        SA_1: Expr, SA_2: Expr, CT_1: Expr, CT_2: Expr, p_1: Expr, p_2: Expr, lat_1: Expr, lat_2: Expr
    ) -> list[Expr]:
        """The buoyancy frequency squared between two levels, and their mean pressure."""
        return N2_given_g(SA_1, SA_2, CT_1, CT_2, p_1, p_2, gravity(lat_1, p_1), gravity(lat_2, p_2))

    @gap_kernel(module)
    def N2_given_g(
        SA_1: Expr, SA_2: Expr, CT_1: Expr, CT_2: Expr, p_1: Expr, p_2: Expr, g_1: Expr, g_2: Expr
    ) -> list[Expr]:
        """The buoyancy frequency squared between two levels whose gravity is known, and their mean pressure."""
        return [buoyancy(SA_1, SA_2, CT_1, CT_2, p_1, p_2, g_1, g_2), column.mean((p_1, p_2))]

    @gap_kernel(module, results=2)
    def Turner(SA_1: Expr, SA_2: Expr, CT_1: Expr, CT_2: Expr, p_1: Expr, p_2: Expr) -> list[Expr]:
        """The Turner angle and density ratio between two levels, and their mean pressure."""
        return stability.Turner_Rsubrho((SA_1, SA_2), (CT_1, CT_2), (p_1, p_2))

    @gap_kernel(module)
    def IPV(SA_1: Expr, SA_2: Expr, CT_1: Expr, CT_2: Expr, p_1: Expr, p_2: Expr, p_ref: Expr) -> list[Expr]:
        """The ratio of potential vorticities between two levels, and their mean pressure."""
        return stability.IPV_ratio((SA_1, SA_2), (CT_1, CT_2), (p_1, p_2), p_ref)


def _add_interpolation(module: Module, ocean: Ocean, catalogue: Catalogue) -> None:
    @column_kernel(module)
    def slope(x_1: Expr, x_2: Expr, x_3: Expr, y_1: Expr, y_2: Expr, y_3: Expr) -> Expr:
        """The slope of a monotone cubic at the second of three points."""
        return column.inner_slope((x_1, x_2, x_3), (y_1, y_2, y_3))

    @column_kernel(module)
    def end_slope(x_1: Expr, x_2: Expr, x_3: Expr, y_1: Expr, y_2: Expr, y_3: Expr) -> Expr:
        """The slope of a monotone cubic at the first of three points."""
        return column.end_slope((x_1, x_2, x_3), (y_1, y_2, y_3))

    @column_kernel(module, results=2)
    def hermite(x_1: Expr, x_2: Expr, y_1: Expr, y_2: Expr, slope_1: Expr, slope_2: Expr) -> list[Expr]:
        """The two highest coefficients of the cubic with given values and slopes."""
        return column.hermite((x_1, x_2), (y_1, y_2), (slope_1, slope_2))

    @column_kernel(module)
    def cubic(origin: Expr, y_0: Expr, y_1: Expr, y_2: Expr, y_3: Expr, x: Expr) -> Expr:
        """A cubic."""
        return column.cubic(origin, (y_0, y_1, y_2, y_3), x)

    @column_kernel(module)
    def freezing(SA: Expr, p: Expr) -> Expr:
        """The air-free freezing point.

        It serves for potential temperature too, which differs by less than the supercooling that is allowed.
        """
        CT = catalogue["gsw_freezing"]["CT_air_free"](ocean.to_gsw(ocean.S, SA), ocean.to_gsw(ocean.p, p))
        return ocean.from_gsw(ocean.T, CT)


def _add_geostrophy(module: Module, ocean: Ocean, earth: Earth) -> None:
    # A kernel, or each point of a tile would have its own copy.
    of_water = Definition(
        "volume_anomaly", ocean.inputs, ocean.specvol - ocean.specvol_SSO_0, kernel=True, expand=False
    )

    @column_kernel(module)
    def trapezoid(
        origin: Expr,
        SA_0: Expr, SA_1: Expr, SA_2: Expr, SA_3: Expr,
        CT_0: Expr, CT_1: Expr, CT_2: Expr, CT_3: Expr,
        top: Expr, bottom: Expr, first: Expr, count: Expr, start: Expr, spacing: Expr,
    ) -> Expr:  # fmt: skip
        """A few terms of the trapezoidal rule for the volume anomaly, where SA and CT are cubics."""

        def anomaly(p: Expr) -> Expr:
            SA = column.cubic(origin, (SA_0, SA_1, SA_2, SA_3), p)
            CT = column.cubic(origin, (CT_0, CT_1, CT_2, CT_3), p)
            return of_water(SA, CT, p)

        indices = [opaque("index", start + offset) for offset in range(_POINTS_PER_TILE)]
        return column.trapezoid_terms(anomaly, (top, bottom), first, spacing, count, indices)

    @column_kernel(module)
    def arc(lon_1: Expr, lon_2: Expr, lat_1: Expr, lat_2: Expr) -> Expr:
        """The angle between two places."""
        return earth.arc(lon_1, lon_2, lat_1, lat_2)

    @column_kernel(module)
    def radius(p_1: Expr, p_2: Expr, lat_1: Expr, lat_2: Expr) -> Expr:
        """The distance from the Earth's centre, midway between two places."""
        return earth.radius(column.mean((p_1, p_2)), column.mean((lat_1, lat_2)))
