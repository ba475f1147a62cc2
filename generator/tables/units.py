"""The units that tell which input of a table is which, and how two of them convert."""

import re
from fractions import Fraction
from typing import NamedTuple

from .numbers import plain

PRACTICAL, ABSOLUTE = "Practical Salinity", "Absolute Salinity"
TEMPERATURE, PRESSURE, DEPTH, DENSITY = "temperature", "pressure", "depth", "density"


class Unit(NamedTuple):
    """A number x in this unit is `size * x + zero` of the quantity, in g/kg, degC, Pa, m or kg/m3."""

    name: str
    quantity: str
    size: Fraction = Fraction(1)
    zero: Fraction = Fraction(0)

    def converted(self, value: Fraction, target: "Unit") -> Fraction:
        """A value in this unit, as a number in another unit of the same quantity."""
        return (self.size * value + self.zero - target.zero) / target.size


NUMBER, GRAMS_PER_KILOGRAM = Unit("1", PRACTICAL), Unit("g/kg", ABSOLUTE)
CELSIUS, DECIBAR = Unit("degC", TEMPERATURE), Unit("dbar", PRESSURE, Fraction(10**4))
# Each with a pattern for its spellings, which are compared without spaces and signs of products or powers.
_SPELLINGS = {
    NUMBER: "(?i:1|-|none|dimensionless|unitless)",
    Unit("psu", PRACTICAL): "(?i:psu|pss(-?78)?)",
    GRAMS_PER_KILOGRAM: r"(?i:\W*g\W*kg\W*1?\W*)",
    Unit("kg/kg", ABSOLUTE, Fraction(1000)): "kg/kg|kgkg-1",
    CELSIUS: r"(?i:\W*(deg(rees?)?)?\W*c(elsius)?\W*)",
    Unit("K", TEMPERATURE, zero=Fraction("-273.15")): "K|degK|(?i:kelvins?)",
    DECIBAR: "dbar|db|decibars?",
    Unit("bar", PRESSURE, Fraction(10**5)): "bars?",
    Unit("Pa", PRESSURE): "Pa|pascals?",
    Unit("hPa", PRESSURE, Fraction(100)): "hPa|mbar",
    Unit("kPa", PRESSURE, Fraction(10**3)): "kPa",
    Unit("MPa", PRESSURE, Fraction(10**6)): "MPa",
    Unit("m", DEPTH): "m|met(re|er)s?",
    Unit("kg/m3", DENSITY): "kg/m3|kgm-3",
}


def known_unit(text: str) -> Unit | None:
    """The unit that a table's text spells, if it is one of a state's."""
    bare = re.sub(r"[ _^*.\u00d7]", "", plain(text))
    return next((unit for unit, pattern in _SPELLINGS.items() if re.fullmatch(pattern, bare)), None)


def names_of(*quantities: str) -> str:
    """The units of some quantities, for a message."""
    return ", ".join(unit.name for unit in _SPELLINGS if unit.quantity in quantities)
