"""The toolbox's constants, each a function without arguments, and its plain changes of unit or sign."""

from dataclasses import replace

from sympy import Expr

from ...calculus.definition import opaque
from ...physics.interface import Argument, Result, arguments_of
from .toolbox import Toolbox

_CONSTANTS = {
    "T0": "The Celsius zero point",
    "P0": "The absolute pressure of one standard atmosphere",
    "SSO": "The Standard Ocean Reference Salinity",
    "uPS": "Reference Salinity over Practical Salinity",
    "cp0": "Potential enthalpy over Conservative Temperature",
    "C3515": "The conductivity of seawater with SP = 35 at 15 degC (IPTS-68) and 0 dbar",
    "SonCl": "Practical Salinity over Chlorinity",
    "valence_factor": "The valence factor of sea salt",
    "atomic_weight": "The mole-weighted atomic weight of sea salt",
}


def add_to(gsw: Toolbox) -> None:
    """Declares these functions."""
    _add_constants(gsw)
    _add_levels(gsw)


def _add_constants(gsw: Toolbox) -> None:
    constants, listed = gsw.teos.constants, []
    for name, description in _CONSTANTS.items():
        value = float(getattr(constants, name))
        listed.append((Result(name, constants.table.constants[name].unit, description), value))
        gsw.module.python_only[name] = f"it only returns the constant {value}"
    gsw.module.part_values["constant_functions"] = listed
    gsw.module.python_parts.append("python/parts/gsw/constants.py.jinja")


def _add_levels(gsw: Toolbox) -> None:
    constants, p = gsw.teos.constants, gsw.arguments["p"]
    z = arguments_of(gsw.catalogue["gsw_gravity"].table)["z"]
    assert z.range and p.range
    absolute, depth = (
        Result("P", "Pa", "absolute pressure", "sea_water_pressure"),
        Result("depth", "m", "depth", "depth"),
    )
    gsw = gsw.with_arguments(
        z=z,
        depth=replace(z.called("depth", "depth, positive in the ocean"), range=(-z.range[1], -z.range[0])),
        P=Argument(absolute.name, absolute.unit, absolute.description, possible=(0, None)),
        p=replace(p, range=None, possible=(-11, None)),
    )

    @gsw.function(depth)
    def depth_from_z(z: Expr) -> Expr:
        """Depth, positive in the ocean, from height."""
        return -z

    @gsw.function(Result("z", "m", "height, negative in the ocean"))
    def z_from_depth(depth: Expr) -> Expr:
        """Height, negative in the ocean, from depth."""
        return -depth

    @gsw.function(absolute)
    def Abs_Pressure_from_p(p: Expr) -> Expr:
        """Absolute pressure from sea pressure."""
        return constants.P0 + constants.db2Pa * p

    @gsw.function(Result("p", "dbar", "sea pressure", "sea_water_pressure_due_to_sea_water"))
    def p_from_Abs_Pressure(P: Expr) -> Expr:
        """Sea pressure from absolute pressure."""
        return opaque("excess", P - constants.P0) / constants.db2Pa
