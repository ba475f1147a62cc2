"""Respells the units of the tables, such as "J/(kg K)" and "kg/m3", for CF and for pint."""

import functools
import re
from collections.abc import Iterator

Factors = tuple[tuple[str, float], ...]

_POWER = r"(?:\^|\*\*)?(-?\d+(?:\.\d+)?)"
_TOKEN = re.compile(rf"([A-Za-z_%]+|\))(?:{_POWER})?|([/(1])|[ *]")


@functools.cache
def factors(unit: str) -> Factors | None:
    """Return the symbols of a unit with their powers, or None if it is empty or is not a product of powers."""
    tokens = list(_TOKEN.finditer(unit))
    if not tokens or "".join(token[0] for token in tokens) != unit or unit.count("(") != unit.count(")"):
        return None
    return _product(iter(tokens))


def _product(tokens: Iterator[re.Match[str]]) -> Factors:
    """Read to the end, or through the bracket that closes this product."""
    found: list[tuple[str, float]] = []
    sign = 1
    for token in tokens:
        symbol, power, mark = token[1], float(token[2] or 1), token[3]
        if symbol == ")":
            return tuple((name, own * power) for name, own in found)
        if mark == "/":
            sign = -1
        elif symbol or mark:
            factor = ((symbol, power),) if symbol else _product(tokens) if mark == "(" else ()
            found += [(name, own * sign) for name, own in factor]
            sign = 1
    return tuple(found)


def as_cf(unit: str) -> str:
    """Return the unit in CF's spelling, such as "J kg-1 K-1", or unchanged if it cannot be read."""
    return _respelled(unit, times=" ", raised="", one="1")


def as_pint(unit: str) -> str:
    """Return the unit as pint reads it, such as "kg * m ** -3", or unchanged if it cannot be read."""
    return _respelled(unit, times=" * ", raised=" ** ", one="")


def _respelled(unit: str, times: str, raised: str, one: str) -> str:
    parts = factors(unit)
    if parts is None:
        return unit
    return times.join(name if power == 1 else f"{name}{raised}{power:g}" for name, power in parts) or one
