"""The functions along casts that the Matlab toolbox has, as the 48-term one did, and gsw lacks."""

from sympy import Expr

from ...errors import TableError
from ...physics.formulation import Formulation
from ...physics.ocean.column import Stability
from .column_kernels import NOT_POINTWISE, column_kernel, gap_kernel
from .section import OceanSection

_NAMES = (
    "isopycnal_vs_ntp_CT_ratio",
    "geo_strf_Montgomery",
    "geo_strf_Cunningham",
    "geo_strf_dyn_height_pc",
    "geo_strf_isopycnal",
    "geo_strf_isopycnal_pc",
)
_CAST_COLUMNS = ("gamma_n", "sigma2", "SA", "CT", "p")


def add_toolbox_casts(section: OceanSection, settings: Formulation) -> None:
    """Declares them in a module that has the water column. `settings` has the reference cast."""
    module, ocean = section.module, section.ocean
    cast = settings.table.sums.get("reference_cast")
    if cast is None or len(cast.columns) != len(_CAST_COLUMNS) or "density" not in settings.inputs:
        cause = "the role 'toolbox' needs a table like gsw48_toolbox, with its inputs and its reference_cast"
        raise TableError(ocean.table.path, ocean.table.lines.get("uses"), cause)
    module.tables.append(settings.table)
    module.python_parts.append("python/parts/column/toolbox.py.jinja")
    module.python_only |= dict.fromkeys(_NAMES, NOT_POINTWISE)
    module.part_values["column_kernels"] |= {name: name for name in ("specvol", "dynamic_enthalpy", "enthalpy_diff")}
    columns = [[float(value) for value in column] for column in zip(*cast.rows, strict=True)]
    module.part_values["column_constants"] |= {
        "reference_cast": dict(zip(_CAST_COLUMNS, columns, strict=True)),
        "thermobaric_over_density": float(settings.thermobaric_over_density),
        "density_range": [float(limit) for limit in settings.table.inputs["density"].range],
    }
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
