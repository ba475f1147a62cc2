"""What the toolbox of the 48-term density has beyond gsw's water-column functions.

A table asks for it with `uses: {toolbox: gsw48_toolbox}`.
"""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr

from ...calculus.operations import at_most, clip, every, exp, less, log, magnitude, maximum, minimum, select
from ...errors import TableError
from ...physics.catalogue import Catalogue
from ...physics.formulation import Formulation
from ...physics.interface import Module, Result, arguments_of
from ...physics.ocean.column import Stability, step
from ...physics.ocean.density import Ocean
from ...physics.teos10.gibbs import Teos10
from .column_kernels import NOT_POINTWISE, TWO_LEVELS, add_kernel, in_pairs
from .inverses import add_inverses

_ALONG_CASTS = (
    "isopycnal_vs_ntp_CT_ratio",
    "geo_strf_Montgomery",
    "geo_strf_Cunningham",
    "geo_strf_dyn_height_pc",
    "geo_strf_isopycnal",
    "geo_strf_isopycnal_pc",
)
# These come from the Gibbs function, whatever the table, so teoslib.gsw has their kernels.
_EXACT = {
    "t_from_CT": ("SA, CT, p", "In-situ temperature, degC"),
    "rho_CT_exact": ("SA, CT, p", "In-situ density, kg/m3"),
    "enthalpy_CT_exact": ("SA, CT, p", "Specific enthalpy, J/kg"),
    "rho_t_exact": ("SA, t, p", "In-situ density, kg/m3"),
    "enthalpy_t_exact": ("SA, t, p", "Specific enthalpy, J/kg"),
}
_CAST_COLUMNS = ("gamma_n", "sigma2", "SA", "CT", "p")


def add_toolbox(module: Module, ocean: Ocean, catalogue: Catalogue) -> None:
    settings = ocean.formulation.uses.get("toolbox") or catalogue["gsw48_toolbox"]
    cast = settings.table.sums.get("reference_cast")
    if cast is None or len(cast.columns) != len(_CAST_COLUMNS) or "density" not in settings.inputs:
        cause = "the role 'toolbox' needs a table like gsw48_toolbox, with its inputs and its reference_cast"
        raise TableError(ocean.table.path, ocean.table.lines.get("uses"), cause)
    module.tables.append(settings.table)
    module.python_parts.append("python/parts/column/toolbox.py.jinja")
    module.python_only |= dict.fromkeys(_ALONG_CASTS, NOT_POINTWISE)
    module.python_only |= {name: f"it does not depend on this table; take gsw.{name}" for name in _EXACT}
    module.part_values["exact"] = _EXACT
    module.part_values["column_kernels"] |= {name: name for name in ("specvol", "dynamic_enthalpy", "enthalpy_diff")}
    columns = [[float(value) for value in column] for column in zip(*cast.rows, strict=True)]
    module.part_values["column_constants"] |= {
        "reference_cast": dict(zip(_CAST_COLUMNS, columns, strict=True)),
        "thermobaric_over_density": float(settings.thermobaric_over_density),
        "density_range": [float(limit) for limit in settings.table.inputs["density"].range],
    }
    _add_inverses(module, ocean, catalogue)
    _add_ratios(module, ocean, catalogue)
    add_kernel(
        module, "standard_enthalpy", "the standard ocean's enthalpy", ocean.p.name, lambda _: ocean.enthalpy_SSO_0
    )
    add_kernel(
        module,
        "reiniger_ross",
        "a value between the middle two of four bottles",
        "p_1 p_2 p_3 p_4 y_1 y_2 y_3 y_4 p",
        lambda *symbols: _reiniger_ross(settings, symbols[:4], symbols[4:8], symbols[8]),
    )


def _add_ratios(module: Module, ocean: Ocean, catalogue: Catalogue) -> None:
    SA, CT, p = list(arguments_of(ocean.table).values())[:3]
    ratio = ocean.alpha_on_beta

    def pt_ratio(*_: Expr) -> Expr:
        pt = catalogue.once(Teos10, catalogue).pt_from_CT(ocean.S, ocean.T)
        return pt.diff(ocean.T) + pt.diff(ocean.S) * ratio

    region = module.functions["rho"].region
    module.add(
        "isopycnal_slope_ratio",
        [SA, CT, p, p.called("p_ref", "reference sea pressure of the potential density")],
        Result("isopycnal_slope_ratio", "1", "alpha over beta at p, divided by the same at p_ref"),
        lambda SA, CT, _p, p_ref: ratio / ocean.at(ratio, SA, CT, p_ref),
        region=region,
    )
    description = "gradient of potential temperature over that of CT, in the neutral tangent plane"
    module.add(
        "ntp_pt_vs_CT_ratio", [SA, CT, p], Result("ntp_pt_vs_CT_ratio", "1", description), pt_ratio, region=region
    )
    module.add(
        "specvol_anom",
        [SA, CT, p],
        module.functions["specvol_anom_standard"].results,
        module.functions["specvol_anom_standard"].formula,
        "the toolbox's name for specvol_anom_standard",
        region=region,
    )
    formula = in_pairs(catalogue.once(Stability, ocean, catalogue).CT_gradient_ratio)
    add_kernel(module, "G_CT", "the ratio of CT gradients between two levels", f"{TWO_LEVELS} p_ref", formula)


def _add_inverses(module: Module, ocean: Ocean, catalogue: Catalogue) -> None:
    """Only those of the toolbox's check casts: the others would add a fifth to the time that a table takes to load."""
    every_inverse = Module(module.name, module.summary, module.tables)
    add_inverses(every_inverse, ocean, catalogue)
    module.functions |= {name: every_inverse.functions[name] for name in ("SA_from_rho", "CT_maxdensity")}


def _reiniger_ross(settings: Formulation, p: Sequence[Expr], y: Sequence[Expr], target: Expr) -> Expr:
    """The line between the two bottles, drawn towards whichever of the lines from outside agrees better with it."""
    above, gap, below = (step(p[first : first + 2]) for first in range(3))
    from_above, straight, from_below = (
        y[through] + step(y[first : first + 2]) / width * step([p[through], target])
        for first, through, width in ((0, 1, above), (1, 1, gap), (2, 2, below))
    )
    weights = [exp(settings.weight_exponent * log(magnitude(straight - line))) for line in (from_below, from_above)]
    total, limit = sum(weights), settings["widest_gap"](target)
    curved = (straight + (weights[0] * from_above + weights[1] * from_below) / total) / 2
    is_fit = every(
        less(0, minimum(above, below)),
        at_most(gap / settings.most_uneven, minimum(above, below)),
        at_most(gap, limit),
        at_most(p[3] - p[0], settings.widest_span * limit),
        at_most(settings.least_weight, total),
    )
    return select(is_fit, clip(curved, minimum(y[1], y[2]), maximum(y[1], y[2])), straight)
