"""Loading a table, importing a module and generating the library, each in a new process."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import teoslib
from teosgen.tables import shipped_directory

from .large_tables import SHAPES
from .manual import Blocks, table

_TIMED = """
import os, time
{before}
def spent():
    return time.process_time() + sum(os.times()[2:4])
start = spent()
{timed}
print(spent() - start)
"""
_REPEATS = 5
_NEW_TABLE, _CACHED_TABLE, _IMPORT, _GENERATE = 5.0, 0.2, 0.1, 60  # targets, in seconds
_MEGABYTES = 8


def _seconds(before: str, timed: str, repeats: int, **variables: str) -> float:
    command = [sys.executable, "-c", _TIMED.format(before=before, timed=timed)]
    return min(float(subprocess.check_output(command, env=os.environ | variables)) for _ in range(repeats))


def _row(label: str, value: float, unit: str, target: float) -> tuple[str, str]:
    print(f"{label:<56}{value:>8.3f} {unit:<6} target {target:g}{'' if value <= target else '  MISSED'}", flush=True)
    return label, f"{value:.2g} {unit}" if value < 10 else f"{value:.0f} {unit}"


def _loading() -> Iterator[tuple[str, str]]:
    for name in ("gsw75", "gsw48", "eos80"):
        load = f"teosgen.load({str(shipped_directory() / f'{name}.yaml')!r}).rho(35, 10, 0)"
        with tempfile.TemporaryDirectory() as cache:
            for label, repeats, target in (("new", 1, _NEW_TABLE), ("from the cache", _REPEATS, _CACHED_TABLE)):
                seconds = _seconds("import numpy", f"import teosgen; {load}", repeats, TEOSGEN_CACHE=cache)
                yield _row(f"`teosgen.load` of `{name}`, {label}", seconds, "CPU s", target)


def _importing() -> Iterator[tuple[str, str]]:
    times = {name: _seconds("import numpy", f"import teoslib.{name}", _REPEATS) for name in teoslib._module_names()}
    slowest = max(times, key=times.__getitem__)
    yield _row(f"Importing the slowest module, `teoslib.{slowest}`", times[slowest], "CPU s", _IMPORT)


def _generating() -> Iterator[tuple[str, str]]:
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        subprocess.run([sys.executable, "-m", "teosgen", "generate", "--out", folder], check=True, capture_output=True)
        yield _row(f"`teosgen generate`, on {os.cpu_count()} cores", time.perf_counter() - start, "s", _GENERATE)
        size = sum(path.stat().st_size for path in Path(folder).rglob("*") if path.is_file())
        yield _row("The size of its output", size / 1e6, "MB", _MEGABYTES)


def _growing() -> Iterator[tuple[str, ...]]:
    """Generating a module, without compiling it. In step with the table means a ratio of at most ten."""
    for label, (make, usual) in SHAPES.items():
        times = []
        for size in (usual, 10 * usual):
            with tempfile.TemporaryDirectory() as folder:
                (path := Path(folder, "large.yaml")).write_text(make(size))
                before = f"import pathlib; from teosgen import pipeline; path = pathlib.Path({str(path)!r})"
                times.append(_seconds(before, "pipeline.generate(path, path.parent)", 1))
        ratio = times[1] / times[0]
        _row(f"Ten times as many: {label}", ratio, "times", 10)
        yield label.capitalize(), f"{usual}: {times[0]:.1f}", f"{10 * usual}: {times[1]:.1f}", f"{ratio:.1f}"


def run() -> Blocks:
    return {
        "toolchain": table(("Step", "Takes"), [*_loading(), *_importing(), *_generating()]),
        "growth": table(("A table of", "Usual size: CPU s", "Ten times: CPU s", "Ratio"), [*_growing()]),
    }
