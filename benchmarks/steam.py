"""Water and steam from a pair of properties. The peer gives one property in a call, and ours the whole state."""

from __future__ import annotations

from functools import partial

import numpy as np
from CoolProp.CoolProp import PropsSI

from teoslib import iapws95

from .manual import Blocks
from .timing import Array, Call, Comparison, compare, ratio_table, report, uniform, where_it_answers

POINTS, FEW = 10**5, 1000
_TARGET = 50
_WET_SHARE = 0.25
# The letters of a function's name, in the order of a state's fields, with the peer's for each.
_IN_COOLPROP = {"T": "T", "p": "P", "rho": "D", "h": "H", "s": "S", "x": "Q"}


def _one_phase() -> Array:
    """A row for each field. Pressures are even in their logarithm, so that vapour has its share."""
    T, p = uniform(251.165, 1273, 2 * POINTS), np.exp(uniform(0, np.log(1e9), 2 * POINTS))
    rho = iapws95.density(T, p)
    return np.array(iapws95.state_from_T_rho(T, rho))[:, iapws95.valid(T, rho)][:, :POINTS]


def _row(pair: str, note: str, states: Array) -> Comparison:
    fields = dict(zip(_IN_COOLPROP, states, strict=True))
    first, second = pair.split("_")
    given = np.ascontiguousarray(fields[first]), np.ascontiguousarray(fields[second])

    def in_coolprop(a: Array, b: Array) -> Array:
        return PropsSI("T" if second == "h" else "H", _IN_COOLPROP[first], a, _IN_COOLPROP[second], b, "Water")

    name = f"state_from_{pair}"
    ours = Call(f"iapws95.{name}, {note}", partial(getattr(iapws95, name), *given), POINTS)
    return compare(ours, where_it_answers("CoolProp PropsSI", in_coolprop, given, FEW), _TARGET)


def run() -> Blocks:
    single = _one_phase()
    wet = np.array(iapws95.state_from_T_x(uniform(273.16, 647.096, POINTS), uniform(0, 1, POINTS)))
    mixed = np.where(uniform(0, 1, POINTS) < _WET_SHARE, wet, single)
    kinds = {"whole range": mixed, "one phase only": single, "wet only": wet}
    cases = [(pair, *kind) for pair in ("p_h", "p_s", "T_rho") for kind in kinds.items()]
    cases += [(pair, "whole range", wet) for pair in ("T_x", "p_x")]
    return {"steam": ratio_table(report(_row(*case) for case in cases))}
