"""Which functions mean something in float32. The rules look only at the code and its values, so they hold for any table."""

from __future__ import annotations

import numpy as np

from ..graph.routine import Routine, with_callees
from .evaluation import Array, Evaluator
from .selection import Entry, Selection

_SAMPLES = 1000
# A result must keep three digits at nine states in ten. The tenth allows for those near its zeros.
_WORST_ERROR, _QUANTILE = 1e-3, 0.9
_MOST_LOST = 0.01  # the share of states at which a result may overflow or become NaN


def keep_meaningful(selection: Selection, double: Evaluator, single: Evaluator) -> dict[Entry, list[float]]:
    """Refuses the others. Returns the relative error that each result stays within at nine states in ten."""
    for entry in list(selection.entries):
        if reason := entry.function.needs_double or _fault_in_code(single.routine(entry)):
            selection.refuse(entry, f"it needs float64: {reason}")
    double.prepare(selection.entries)
    single.prepare(selection.entries)
    errors = {}
    for entry in list(selection.entries):
        states = double.samples(entry, _SAMPLES)
        measured = [_errors(*pair) for pair in zip(double(entry, states), single(entry, states), strict=True)]
        errors[entry] = [error for error, _ in measured]
        for result, (error, lost) in zip(entry.function.results, measured, strict=True):
            if lost > _MOST_LOST:
                reason = f"{result.name} has no finite value at {lost:.0%} of the sample states that have one"
            elif error > _WORST_ERROR:
                reason = f"{result.name} is wrong by {error:.1%} or more at a tenth of the sample states"
            elif np.isnan(error):
                reason = f"{result.name} could not be compared with float64, since no sample state has a value"
            else:
                continue
            selection.refuse(entry, f"it needs float64: in float32, {reason}")
            break
    return errors


def _fault_in_code(routine: Routine) -> str:
    if routine.iterates:
        return "it iterates to a tolerance that float32 cannot reach"
    smallest, largest = float(np.finfo(np.float32).smallest_normal), float(np.finfo(np.float32).max)
    for node in (node for callee in with_callees([routine]) for node in callee.nodes):
        if node.number and not smallest <= abs(node.number) <= largest:
            return f"its constant {float(node.number):.3g} is outside the range of float32"
    return ""


def _errors(exact: Array, got: Array) -> tuple[float, float]:
    """The relative error at the quantile, and the share of finite values that are lost."""
    exact, got = exact[np.isfinite(exact)], got[np.isfinite(exact)]
    kept = np.isfinite(got)
    if not kept.any():
        return np.nan, float(exact.size > 0)
    # Nothing is asked of a value that no float32 is near, other than zero.
    scale = np.maximum(np.abs(exact[kept]), np.finfo(np.float32).smallest_normal)
    return float(np.quantile(np.abs(got[kept] - exact[kept]) / scale, _QUANTILE)), float(1 - kept.mean())
