"""What the toolbox of the 48-term density has beyond gsw's water-column functions.

A table asks for it with `uses: {toolbox: gsw48_toolbox}`.
"""

from collections.abc import Sequence

from sympy import Expr

from ...calculus.operations import at_most, clip, every, exp, less, log, magnitude, maximum, minimum, select
from ...physics.formulation import Formulation
from ...physics.ocean.column import step
from .column_kernels import column_kernel
from .inverses import add_cheap_inverses
from .neutral import add_neutral_ratios
from .section import OceanSection
from .toolbox_casts import add_toolbox_casts

# These come from the Gibbs function, whatever the table, so teoslib.gsw has their kernels.
_EXACT = {
    "t_from_CT": ("SA, CT, p", "In-situ temperature, degC"),
    "rho_CT_exact": ("SA, CT, p", "In-situ density, kg/m3"),
    "enthalpy_CT_exact": ("SA, CT, p", "Specific enthalpy, J/kg"),
    "rho_t_exact": ("SA, t, p", "In-situ density, kg/m3"),
    "enthalpy_t_exact": ("SA, t, p", "Specific enthalpy, J/kg"),
}


def add_toolbox(section: OceanSection) -> None:
    """Declares the toolbox's functions, in a module that already has those of the water column."""
    module, ocean, catalogue = section.module, section.ocean, section.catalogue
    settings = ocean.formulation.uses.get("toolbox") or catalogue["gsw48_toolbox"]
    module.python_parts.append("python/parts/column/exact.py.jinja")
    add_toolbox_casts(section, settings)
    module.python_only |= {name: f"it does not depend on this table; take gsw.{name}" for name in _EXACT}
    module.part_values["exact"] = _EXACT
    # The toolbox's check casts need no others, which would add a fifth to the time that a table takes to load.
    add_cheap_inverses(section)
    _add_pointwise(section.in_region)
    _add_interpolation(section, settings)


def _add_pointwise(section: OceanSection) -> None:
    add_neutral_ratios(section)
    standard = section.module.functions["specvol_anom_standard"]
    summary = "the toolbox's name for specvol_anom_standard"
    section.add("specvol_anom", "SA CT p", standard.results, standard.formula, summary)


def _add_interpolation(section: OceanSection, settings: Formulation) -> None:
    @column_kernel(section.module)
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
