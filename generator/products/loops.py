"""The loops of a module's C. Each function has one; those that gain have more, for steady inputs and for float32."""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..graph.hoisting import Hoisted, Hoisting
from ..graph.nan_flow import nan_sources
from ..graph.rounding import Values, computed, runs_in_float32
from ..graph.routine import Routine
from ..physics.interface import Function, Module, Result
from ..tables import units
from .vendored.evaluation import sample_column

_SAMPLES = 2000
# Users are promised 2 ulp from the rounded double and 1e-5. These leave room for the states that are not sampled.
_DENSITY_ULPS, _OF_TYPICAL_SIZE = 1.75, 0.7e-5


@dataclass(frozen=True)
class Loops:
    """One function in one precision: its routine, and the parts of that for steady inputs.

    If it is `in_parts`, the routine is not printed, and the plain loop calls both parts for each vector.
    """

    function: Function
    routine: Routine
    hoisted: Hoisted | None
    in_parts: bool

    @property
    def called(self) -> dict[Routine, str]:
        """The routines that the loops call, each with what stands for it in its name."""
        parts = {self.hoisted.once: "once", self.hoisted.rest: "rest"} if self.hoisted else {}
        return parts if self.in_parts else {self.routine: "", **parts}

    @property
    def spoiling(self) -> list[int]:
        """The positions of the inputs whose NaN makes every result NaN."""
        sources = nan_sources(self.routine)
        return [index for index in range(len(self.routine.inputs)) if all(bits >> index & 1 for bits in sources)]


class ModuleLoops(NamedTuple):
    """The loops of every function in float64, and of some in float32."""

    double: list[Loops]
    single: list[Loops]

    def parted(self, names: Container[str]) -> tuple["ModuleLoops", "ModuleLoops"]:
        """Those of the functions with these names, and the others."""

        def part(named: bool) -> ModuleLoops:
            return ModuleLoops(
                *([each for each in listed if (each.function.name in names) == named] for listed in self)
            )

        return part(True), part(False)


def loops_of(module: Module, routines: Sequence[Routine]) -> ModuleLoops:
    """`routines` has one for each function, and then one for each with a `single_form`, which is kept if accurate."""
    hoisting, functions = Hoisting(), module.functions.values()

    def loops(function: Function, routine: Routine, single: bool = False) -> Loops:
        hoisted = hoisting.split(routine, _steady_inputs(module, function, routine))
        # Calling the parts halves the code, and costs a long routine a tenth of its speed.
        return Loops(function, routine, hoisted, in_parts=single and hoisted is not None and not routine.is_short)

    double = dict(zip(functions, routines, strict=False))
    offered = zip((f for f in functions if f.single_form), routines[len(functions) :], strict=True)
    single = [loops(f, routine, single=True) for f, routine in offered if _is_accurate(f, routine, double[f])]
    return ModuleLoops([loops(*pair) for pair in double.items()], single)


def _steady_inputs(module: Module, function: Function, routine: Routine) -> tuple[int, ...]:
    """Those that many points tend to share: an ocean's pressures or depth, and the temperature of a fluid's solver."""
    shared: tuple[str, ...] = ()
    if function.public and not function.boolean:
        if module.tables[0].kind == "ocean_density":
            shared = units.PRESSURE, units.DEPTH
        elif module.tables[0].kind == "helmholtz" and routine.iterates:
            shared = (units.TEMPERATURE,)
    known = [units.known_unit(argument.unit) for argument in function.arguments]
    return tuple(position for position, unit in enumerate(known) if unit and unit.quantity in shared)


def _is_accurate(function: Function, single: Routine, double: Routine) -> bool:
    """Whether float32 keeps every result within its bound, at states from all over the arguments' ranges."""
    if not (runs_in_float32(single) and runs_in_float32(double)):
        return False
    random = np.random.RandomState(2010)  # unlike that of a Generator, its stream never changes
    # The second half crowds towards the ends, where poles and the largest errors are.
    halves = [
        [sample_column(a, random, _SAMPLES, spread and bool(a.range)) for a in function.arguments]
        for spread in (False, True)
    ]
    states = list(np.hstack(halves).astype(np.float32))
    with np.errstate(all="ignore"):
        results = function.results, computed(single, states, np.float32), computed(double, states, np.float64)
        return all(map(_is_within_bound, *results))


def _is_within_bound(result: Result, got: Values, exact: Values) -> bool:
    size = np.abs(np.broadcast_to(exact, 2 * _SAMPLES))
    if result.name == "rho":
        return bool(np.all(np.abs(got - exact) <= _DENSITY_ULPS * np.spacing(size.astype(np.float32))))
    return bool(np.all(np.abs(got - exact) <= _OF_TYPICAL_SIZE * np.median(size[:_SAMPLES])))
