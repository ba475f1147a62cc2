"""Array layouts, threads and large arrays, and how near the kernels come to the limits of the machine."""

from __future__ import annotations

import tempfile
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import cffi
import gsw
import numpy as np

import teoslib
import teoslib.gsw
from teosgen.graph.elementary import elementary
from teosgen.graph.nodes import ELEMENTARY
from teosgen.graph.program import Program
from teosgen.graph.routine import Routine
from teosgen.physics.interface import Entry
from teosgen.pipeline import module_of
from teosgen.tables import shipped_directory
from teoslib import _build, iapws95
from teoslib._runtime import forced

from . import manual
from .timing import Call, Comparison, compare, nanoseconds, ocean, ratio_table, report, uniform

POINTS, MANY_POINTS, LEVELS = 10**6, 10**8, 50


def _layouts() -> Iterator[Comparison]:
    def against_gsw(label: str, target: float | None, *state: object) -> Comparison:
        points = np.broadcast(*state).size  # type: ignore[arg-type]
        ours = Call(f"gsw.rho, {label}", partial(teoslib.gsw.rho, *state), points)
        return compare(ours, Call("gsw.rho", partial(gsw.rho, *state), points), target)

    yield against_gsw("1e6 points", 10, *ocean(POINTS))
    SA, CT, p = ocean((LEVELS, POINTS // LEVELS))
    yield against_gsw("50 levels, broadcast pressure", 9, SA, CT, p[:, :1].copy())
    yield against_gsw("the same with the levels last", 9, SA.T.copy(), CT.T.copy(), p[:, 0].copy())
    yield against_gsw("float32", None, *(array.astype(np.float32) for array in ocean(POINTS)))
    yield against_gsw("one scalar call", 1.5, 35.0, 10.0, 1000.0)


def _scaling() -> Iterator[Comparison]:
    T, p = uniform(274, 313, 4 * POINTS), uniform(1e5, 1e8, 4 * POINTS)

    def on_threads(count: int) -> None:
        with forced(threads=count):
            iapws95.liquid_density(T, p)

    two = Call("iapws95.liquid_density, 274 to 313 K, two threads", partial(on_threads, 2), T.size)
    yield compare(two, Call("one thread", partial(on_threads, 1), T.size), 1.8)
    few = ocean(POINTS)
    many = [np.tile(array, MANY_POINTS // POINTS) for array in few]
    large = Call("gsw.rho, 1e8 points", partial(teoslib.gsw.rho, *many), MANY_POINTS)
    yield compare(large, Call("ours on 1e6 points", partial(teoslib.gsw.rho, *few), POINTS), round(1 / 1.5, 2))


def multiplications(routine: Routine) -> int:
    """Per point, fused or not, with one pass of any iteration. Guarded calls, which these states skip, are left out."""
    counts = Counter(node.op for node in routine.nodes)
    called = [callee.routine for call, callee in routine.callees.items() if call.arguments[0].op == "truth"]
    called += [elementary(name) for name in ELEMENTARY for _ in range(counts[name])]
    return counts["fma"] + counts["mul"] + sum(map(multiplications, called))


def _limits() -> Iterator[tuple[str, ...]]:
    ffi = cffi.FFI()
    ffi.cdef("void multiply_add(size_t, double *); void stream(size_t, double *, double *, double *, double *);")
    with tempfile.TemporaryDirectory() as folder:
        source, isa = Path(__file__).with_name("limits.c"), str(teoslib.info()["isa"])
        probes = ffi.dlopen(str(_build.compile_library(source, Path(folder, "limits.so"), [isa])))
    state, water = ocean(POINTS), (uniform(274, 313, POINTS), uniform(1e5, 1e8, POINTS))
    a, b, c, out = (ffi.from_buffer("double[]", array) for array in (*state, np.ones(POINTS)))
    peak = Call("peak", partial(probes.multiply_add, 100 * POINTS, out), 100 * POINTS)  # type: ignore[attr-defined]
    for table, name, inputs in (
        ("gsw75", "rho", state),
        ("gsw48", "rho", state),
        ("eos80", "rho", state),
        ("gsw75", "rho_alpha_beta", state),
        ("iapws95", "liquid_density", water),
    ):
        module = module_of(shipped_directory() / f"{table}.yaml", shipped_directory())
        routine = Program().lower(Entry(module, module.functions[name]))
        ours = Call(name, partial(getattr(getattr(teoslib, table), name), *inputs), POINTS)
        stream = Call("stream", partial(probes.stream, POINTS, a, b, c, out), POINTS)  # type: ignore[attr-defined]
        time, per_operation, four_arrays = nanoseconds(ours, peak, stream)
        count = multiplications(routine)
        bounds = count * per_operation, four_arrays * (len(inputs) + len(routine.outputs)) / 4
        label = f"`{table}.{name}`" + (", 274 to 313 K" if inputs is water else "")
        yield label, str(count), *map(manual.figure, (*bounds, time)), f"{100 * max(bounds) / time:.0f} %"


def run() -> manual.Blocks:
    tables = [ratio_table(report(row for group in (_layouts, _scaling) for row in group()))]
    if teoslib.info()["backend"] == "c":
        header = "Kernel", "Multiplications", "At the peak rate, ns", "Streaming, ns", "Ours, ns", "Share of the limit"
        tables.append(manual.table(header, _limits()))
        print(f"\n{tables[-1]}")
    return {"hardware": "\n\n".join(tables)}
