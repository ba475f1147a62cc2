"""The functions along casts that only the Matlab toolbox has. The runtime package `_column` walks the arrays."""

from sympy import Expr

from ...calculus.operations import at_most, between, every, less, select
from ...physics.ocean import column
from ...physics.ocean.gravity import Earth
from ..ocean.column_kernels import NOT_POINTWISE, column_kernel
from ..ocean.toolbox_casts import add_toolbox_casts
from .toolbox import Toolbox

_NAMES = (
    *("mlp", "Nsquared_min", "stabilise_SA_const_t", "wiggliness"),
    *("geo_strf_PISH", "travel_time", "tracer_interp", "t_interp"),
)
_BORROWED = "sigma0 CT_from_t t_from_CT beta_const_t_exact Nsquared_lowerlimit"
_AT_RUN_TIME = """
    mixed_density_step mixed_deepest_start mixed_thinnest mixed_skin least_N2 stabilising_steps ramp_factor
"""


def add_to(gsw: Toolbox) -> None:
    """Declares these functions, in a module that already has gsw's own along casts."""
    module, ocean, catalogue = gsw.module, gsw.ocean, gsw.catalogue
    settings, earth = catalogue["gsw_casts"], catalogue.once(Earth, ocean, catalogue)
    add_toolbox_casts(gsw, catalogue["gsw48_toolbox"])
    module.tables.append(settings.table)
    module.python_parts.append("python/parts/column/matlab.py.jinja")
    module.python_only |= dict.fromkeys(_NAMES, NOT_POINTWISE)
    module.part_values["column_kernels"] |= {name: name for name in _BORROWED.split()}
    constants = {name: float(getattr(settings, name)) for name in _AT_RUN_TIME.split()}
    module.part_values["column_constants"] |= constants | {"SSO": float(ocean.constants.SSO), "follows_matlab": True}
    module.part_values["wiggle_weight"] = float(settings.wiggle_weight)

    @column_kernel(module, results=8, spreads_nan=False)
    def N2_min(
        SA_1: Expr, SA_2: Expr, CT_1: Expr, CT_2: Expr, p_1: Expr, p_2: Expr, g_1: Expr, g_2: Expr
    ) -> list[Expr]:
        """The lesser N2 of two levels; that level's p, v, alpha and beta; and the steps of SA, CT and p."""
        stability = catalogue.once(column.Stability, ocean, catalogue)
        return stability.least_Nsquared((SA_1, SA_2), (CT_1, CT_2), (p_1, p_2), (g_1, g_2))

    @column_kernel(module)
    def can_stabilise(SA: Expr, t: Expr, p: Expr) -> Expr:
        """1 for a level that takes part when its cast is stabilised."""
        warmest = select(less(settings.shallow_p, p), settings.highest_t, settings.highest_shallow_t)
        in_t = every(at_most(settings.lowest_t, t), at_most(t, warmest))
        in_p = between(settings.lowest_p, p, settings.highest_p)
        return select(every(between(0, SA, settings.highest_SA), in_t, in_p), 1, 0)

    @column_kernel(module)
    def salinity_margin(N2: Expr, limit: Expr, v: Expr, dp: Expr, beta: Expr) -> Expr:
        """By how much the step of SA across a gap may fall, at constant t, before N2 is just above its limit."""
        return (N2 - settings.stabilising_aim * limit) * ocean.pascals * v * dp / (ocean.constants.g_mean**2 * beta)

    @column_kernel(module)
    def turn(SA_1: Expr, SA_2: Expr, SA_3: Expr, CT_1: Expr, CT_2: Expr, CT_3: Expr) -> Expr:
        """What the second of three levels adds to the wiggliness of a cast."""
        return column.turn((SA_1, SA_2, SA_3), (CT_1, CT_2, CT_3), settings.wiggle_weight)

    @column_kernel(module)
    def echo_time(SA: Expr, CT: Expr, p: Expr, lat: Expr) -> Expr:
        """The time that sound takes to cross a decibar, down and up again."""
        return 2 * ocean.pascals * ocean.at(ocean.specvol / ocean.sound_speed, SA, CT, p) / earth.grav(lat, p)
