"""Gravity, height and distance on the rotating Earth, over an ocean of standard salinity at 0 degC."""

from functools import cached_property

from sympy import Expr, S, sqrt, symbols

from ...calculus.operations import atan2, less, maximum, sin_degrees
from ...calculus.root import Root, Unknown
from .. import tolerances
from ..catalogue import Catalogue
from .density import Ocean


def _cos_degrees(angle: Expr) -> Expr:
    return sin_degrees(angle + 90)


class Earth:
    """Gravity (TEOS-10 Manual, appendix D), and height against pressure (section 3.32).

    `surface` is the geopotential that the standard ocean leaves out: dynamic height plus that of the sea surface.
    """

    def __init__(self, ocean: Ocean, catalogue: Catalogue) -> None:
        self._ocean, self._constants = ocean, ocean.constants
        self.gravity = catalogue["gsw_gravity"]

    def z_from_p(self, p: Expr, lat: Expr, surface: Expr | int = 0) -> Expr:
        """The height at a pressure. This inverts the geopotential of `p_from_z`, in the form that does not cancel."""
        g = self.gravity["surface_gravity"](lat)
        excess = self._ocean.enthalpy_SSO_0.xreplace({self._ocean.p: p}) - surface
        return -2 * excess / (g + sqrt(g**2 + 2 * self._constants.gamma * g * excess))

    def p_from_z(self, z: Expr, lat: Expr, surface: Expr) -> Expr:
        """The pressure at a height, where the geopotential and the standard ocean's enthalpy add up to `surface`."""
        geopotential = self.gravity["surface_gravity"](lat) * z * (1 - self._constants.gamma * z / 2)
        return self._pressure.value(surface - geopotential)

    def grav(self, lat: Expr, p: Expr) -> Expr:
        """The acceleration of gravity at a sea pressure."""
        return self.gravity["gravity"](lat, self.z_from_p(p, lat))

    def coriolis(self, lat: Expr) -> Expr:
        """The Coriolis parameter."""
        return 2 * self._constants.omega * sin_degrees(lat)

    def radius(self, p: Expr, lat: Expr) -> Expr:
        """The distance from the centre of the Earth."""
        return self._constants.earth_radius + self.z_from_p(p, lat)

    @staticmethod
    def arc(lon_1: Expr, lon_2: Expr, lat_1: Expr, lat_2: Expr) -> Expr:
        """The angle between two places, in radians."""
        across = _cos_degrees(lat_1) * _cos_degrees(lat_2) * sin_degrees((lon_2 - lon_1) / 2) ** 2
        haversine = sin_degrees((lat_2 - lat_1) / 2) ** 2 + across
        return 2 * atan2(sqrt(haversine), sqrt(maximum(0, 1 - haversine)))

    @cached_property
    def _pressure(self) -> Root:
        ocean, (p, enthalpy) = self._ocean, symbols("pressure enthalpy")

        def at_volume_of(level: Expr) -> Expr:
            return enthalpy / (ocean.pascals * ocean.specvol_SSO_0.xreplace({ocean.p: level}))

        half_way = at_volume_of(S.Zero) / 2
        unknown = Unknown(p, at_volume_of(half_way), ocean.from_gsw(ocean.p, tolerances.DBAR))
        residual = ocean.enthalpy_SSO_0.xreplace({ocean.p: p}) - enthalpy
        summary = "The pressure at which the standard ocean has an enthalpy"
        return Root("standard_pressure", summary, [enthalpy], [unknown], [residual], accept=less(0, residual.diff(p)))
