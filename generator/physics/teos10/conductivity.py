"""Practical Salinity and conductivity, with the extension of PSS-78 to zero that TEOS-10 uses. Temperatures are t90."""

from sympy import Expr, sqrt, symbols

from ...calculus.definition import Definition
from ...calculus.operations import at_most, less, maximum, negate, provided, select
from ...calculus.root import Root, Unknown
from .. import tolerances
from ..catalogue import Catalogue

x, t68, SP, guess = symbols("x t68 SP guess")


class Conductivity:
    """PSS-78 in both directions (TEOS-10 Manual, appendix E).

    Below a salinity of 2 it follows Hill, Dauphinee and Woods (1986), IEEE J. Oceanic Eng. 11, 109-112.
    """

    def __init__(self, catalogue: Catalogue) -> None:
        self._scale = scale = catalogue["pss78"]
        self._t68_per_t90 = catalogue["temperature_scales"].t68_per_t90
        self._joint = catalogue["gsw_limits"].lowest_PSS78
        constants = catalogue["ocean_constants"]
        self._standard = constants.SSO / constants.uPS  # the salinity at which x is 1

        def root(name: str, salinity: Expr) -> Root:
            summary = "The square root of the salinometer ratio"
            unknown = Unknown(x, guess, tolerances.RELATIVE)
            return Root(name, summary, (SP, t68, guess), [unknown], [salinity - SP], inline=True)

        self._on_scale = root("pss78", scale["S78"](t68, x))
        self._on_extension = root("hill", scale["hill_salinity"](t68, x))
        (at_joint,) = self._on_scale(self._joint, t68, scale["x2_guess"](t68))
        self._hill_ratio = Definition("hill_ratio", (t68,), scale["hill_ratio"](t68, at_joint), kernel=True)
        extended = self._hill_ratio(t68) * scale["hill_salinity"](t68, x)
        self._extended = Definition("extended", (SP, t68, x), extended, where=less(SP, self._joint))

    def hill_ratio(self, t: Expr) -> Expr:
        """The factor that makes the extension meet PSS-78 at their joint."""
        return self._hill_ratio(self._t68_per_t90 * t)

    def SP_from_Rt(self, Rt: Expr, t: Expr) -> Expr:
        """Practical Salinity from a salinometer's ratio of conductivities."""
        t68, x = self._t68_per_t90 * t, sqrt(Rt)
        salinity = self._scale["S78"](t68, x)
        return select(less(salinity, self._joint), self._extended(salinity, t68, x), salinity)

    def SP_from_C(self, C: Expr, t: Expr, p: Expr) -> Expr:
        """Practical Salinity from conductivity in mS/cm."""
        salinity = self.SP_from_Rt(self._scale["Rt"](C / self._scale.C3515, self._t68_per_t90 * t, p), t)
        return provided(at_most(-tolerances.PRACTICAL_SALINITY_ROUNDING, salinity), maximum(0, salinity))

    def C_from_SP(self, salinity: Expr, t: Expr, p: Expr) -> Expr:
        """Conductivity in mS/cm from Practical Salinity.

        The extension dips below zero near x = 0. The first guess lies above its larger root, the one meant.
        """
        scale, temperature = self._scale, self._t68_per_t90 * t
        low_x, low, high = scale["x2_guess"](0), sqrt(self._joint), sqrt(self._standard)
        first = low_x + (1 - low_x) * (sqrt(salinity) - low) / (high - low)
        is_low = less(SP, self._joint)
        (extended,) = self._on_extension(SP / self._hill_ratio(t68), t68, guess)
        on_extension = Definition("x_extended", (SP, t68, guess), extended, where=is_low)(salinity, temperature, first)
        is_low = is_low.xreplace({SP: salinity})
        (on_scale,) = self._on_scale(salinity, temperature, first, where=negate(is_low))
        y = scale["rt"](temperature) * select(is_low, on_extension, on_scale) ** 2
        # The positive root of the quadratic that Rt makes of R, in the form that does not cancel.
        A, B, E = scale["A"](temperature), scale["B"](temperature), scale["E"](p)
        linear, constant = B - A * y, y * (B + E)
        return 2 * scale.C3515 * constant / (linear + sqrt(linear**2 + 4 * A * constant))
