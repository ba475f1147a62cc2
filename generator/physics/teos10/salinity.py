"""What the measures of salinity need beyond their table: the inverse of a scale, and the extent of the Baltic Sea."""

from sympy import Expr

from ...calculus.definition import Definition
from ..catalogue import Catalogue
from .atlas import signed_longitude


def linear_inverse(linear: Definition, value: Expr) -> Expr:
    """The argument at which a linear formula has `value`."""
    return (value - linear(0)) / linear.derivative((1,), 0)


def in_baltic(catalogue: Catalogue, lon: Expr, lat: Expr) -> Expr:
    """The condition that a place is in the Baltic Sea."""
    baltic = catalogue["gsw_baltic"]
    assert baltic.table.region is not None
    place = {baltic.inputs["lon"]: signed_longitude(lon), baltic.inputs["lat"]: lat}
    return baltic.expression(baltic.table.region).xreplace(place)
