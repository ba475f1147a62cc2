"""Rounding errors against 40-digit arithmetic, beside those that rounding the inputs and the result would cause."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Iterator, Sequence
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np

from teosgen import pipeline
from teosgen.commands.sampling import Array, grid, inside
from teosgen.graph.program import Program
from teosgen.physics.interface import Entry, Module
from teosgen.tables import shipped_directory

from . import manual
from .precise import evaluate

POINTS = 500
_OCEAN = "rho alpha beta sound_speed sigma0 dynamic_enthalpy enthalpy_first_derivatives enthalpy_second_derivatives"
_GIBBS = "density enthalpy entropy cp sound_speed"
_HELMHOLTZ = "pressure enthalpy entropy cp sound_speed"
FUNCTIONS = {
    "gsw48": _OCEAN,
    "gsw75": _OCEAN,
    "bsq55": "rho alpha beta sigma0",
    "eos80": "rho alpha beta sound_speed potential_temperature",
    "iapws95": f"{_HELMHOLTZ} density saturation",
    "dry_air": _HELMHOLTZ,
    "iapws08": f"{_GIBBS} chemical_potential_water",
    "iapws08_hot": "density",
    **dict.fromkeys(("iapws09", "iapws06", "if97_1", "if97_2"), _GIBBS),
}
# These never pass through zero, so their errors are relative.
_POSITIVE = ("rho", "beta", "density", "density_liq", "density_vap", "pressure", "cp", "sound_speed")
# Prime, so that the states use all the bits of a double.
_STEPS = {1: 9973, 2: 499, 3: 67, 4: 23}
_RELATIVE_STEP = 2.0**-27


class Errors(NamedTuple):
    """One value for each state."""

    name: str
    unit: str
    error: Array
    conditioning: Array


def measure(table: str, functions: Sequence[str], points: int = POINTS) -> Iterator[Errors]:
    definitions = pipeline.module_of(shipped_directory() / f"{table}.yaml", shipped_directory())
    module = importlib.import_module(f"teoslib.{table}")
    program = Program()
    for function in (definitions.functions[name] for name in functions):
        routine = program.lower(Entry(definitions, function))
        state = _states(definitions, module, function.name, points)
        ours = _stacked(getattr(module, function.name))
        got = ours(*state)
        exact = np.array([evaluate(routine, point) for point in zip(*state, strict=True)], dtype=object).T
        has_value = np.isfinite(exact.astype(float))
        if (has_value != np.isfinite(got)).any():
            raise ArithmeticError(f"{table}.{function.name} and its reference have values at different states")
        with np.errstate(invalid="ignore"):  # some derivatives diverge at zero salinity
            errors, conditioning = np.abs(exact - got).astype(float), _conditioning(ours, state)
        for result, value, error, bound, keep in zip(
            function.results, got, errors, conditioning, has_value, strict=True
        ):
            name = function.name if len(function.results) == 1 else f"{function.name}.{result.name}"
            relative = result.name in _POSITIVE
            keep = keep & np.isfinite(bound) & ((value != 0) | (not relative))
            scale = np.abs(value[keep]) if relative else 1
            yield Errors(name, "relative" if relative else result.unit, error[keep] / scale, bound[keep] / scale)


def _stacked(function: Callable[..., Any]) -> Callable[..., Array]:
    return lambda *state: np.atleast_2d(np.array(function(*state)))


def _states(definitions: Module, module: ModuleType, name: str, points: int) -> list[Array]:
    """Drawn from a fine grid over the valid range."""
    arguments, whole = definitions.functions[name].arguments, definitions.functions["valid"].arguments
    at_pressure = definitions.tables[0].kind == "helmholtz" and name == "density"
    spanned = whole if at_pressure else arguments
    spans = [(float(argument.range[0]), float(argument.range[1])) for argument in spanned if argument.range]
    state = grid(spans, _STEPS[len(spans)])
    keep = inside(definitions.tables[0].kind, module, state) if spanned == whole else np.ones(state[0].shape, bool)
    chosen = np.random.default_rng(2010).choice(np.flatnonzero(keep), points, replace=False)
    state = [values.ravel()[chosen] for values in state]
    return [state[0], module.pressure(*state)] if at_pressure else state


def _conditioning(function: Callable[..., Array], state: Sequence[Array]) -> Array:
    """Half an ulp of the result, and the effect of half an ulp in each input. A rough slope is enough for that."""
    value = function(*state)
    total = np.spacing(np.abs(value)) / 2
    for index, x in enumerate(state):
        moved = function(*state[:index], x * (1 - _RELATIVE_STEP), *state[index + 1 :])
        half_ulp = np.spacing(np.abs(x)) / np.where(x == 0, np.inf, np.abs(x)) / 2
        total += np.abs(moved - value) / _RELATIVE_STEP * half_ulp
    return total


def rms(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))


def run() -> manual.Blocks:
    rows = []
    for table, names in FUNCTIONS.items():
        for name, unit, error, conditioning in measure(table, names.split()):
            figures = [f"{x:.1e}" for x in (error.max(), rms(error), conditioning.max(), rms(conditioning))]
            rows.append((f"`{table}.{name}`", unit, *figures, f"{rms(error) / rms(conditioning):.1f}"))
            print(*rows[-1], sep="  ", flush=True)
    header = "Function", "Unit", "Largest", "rms", "Conditioning: largest", "rms", "Ratio of rms"
    return {"accuracy": manual.table(header, rows)}
