"""What the toolbox of the 48-term density has beyond gsw's water-column functions.

A table asks for it with `uses: {toolbox: gsw48_toolbox}`.
"""

from collections.abc import Sequence

from sympy import Expr

from ...calculus.operations import at_most, clip, every, exp, less, log, magnitude, maximum, minimum, select
from ...errors import TableError
from ...physics.formulation import Formulation
from ...physics.ocean.column import Stability, step
from .column_kernels import NOT_POINTWISE, column_kernel, gap_kernel
from .inverses import add_cheap_inverses
from .neutral import add_neutral_ratios
from .section import OceanSection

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


def add_toolbox(section: OceanSection) -> None:
    """Declares the toolbox's functions, in a module that already has those of the water column."""
    module, ocean, catalogue = section.module, section.ocean, section.catalogue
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
    # The toolbox's check casts need no others, which would add a fifth to the time that a table takes to load.
    add_cheap_inverses(section)
    _add_pointwise(section.in_region)
    _add_kernels(section, settings)


def _add_pointwise(section: OceanSection) -> None:
    add_neutral_ratios(section)
    standard = section.module.functions["specvol_anom_standard"]
    summary = "the toolbox's name for specvol_anom_standard"
    section.add("specvol_anom", "SA CT p", standard.results, standard.formula, summary)


def _add_kernels(section: OceanSection, settings: Formulation) -> None:
    module, ocean = section.module, section.ocean
    stability = section.catalogue.once(Stability, ocean, section.catalogue)

    @gap_kernel(module)
    def G_CT(SA_1: Expr, SA_2: Expr, CT_1: Expr, CT_2: Expr, p_1: Expr, p_2: Expr, p_ref: Expr) -> list[Expr]:
        """The ratio of CT gradients between two levels, and their mean pressure.

        TEOS-10 Manual, equation 3.17.4.
        """
        return stability.CT_gradient_ratio((SA_1, SA_2), (CT_1, CT_2), (p_1, p_2), p_ref)

    @column_kernel(module)
    def standard_enthalpy(p: Expr) -> Expr:
        """The standard ocean's enthalpy."""
        return ocean.enthalpy_SSO_0.xreplace({ocean.p: p})

    @column_kernel(module)
    def reiniger_ross(
        p_1: Expr, p_2: Expr, p_3: Expr, p_4: Expr, y_1: Expr, y_2: Expr, y_3: Expr, y_4: Expr, p: Expr
    ) -> Expr:
        """A value between the middle two of four bottles."""
        return _reiniger_ross(settings, (p_1, p_2, p_3, p_4), (y_1, y_2, y_3, y_4), p)


def _reiniger_ross(settings: Formulation, p: Sequence[Expr], y: Sequence[Expr], target: Expr) -> Expr:
    """The line between the two bottles, drawn towards whichever of the lines from outside agrees better with it.

    Reiniger and Ross (1968), Deep-Sea Res. 15, 185-193.
    """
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
