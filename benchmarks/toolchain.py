"""Loading a table and importing a module, each in a new process. Times are CPU seconds, the compiler's included."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile

import teoslib
from teosgen.tables import shipped_directory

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
_NEW_TABLE, _CACHED_TABLE, _IMPORT = 5.0, 0.2, 0.1


def _seconds(before: str, timed: str, repeats: int, **variables: str) -> float:
    command = [sys.executable, "-c", _TIMED.format(before=before, timed=timed)]
    return min(float(subprocess.check_output(command, env=os.environ | variables)) for _ in range(repeats))


def _report(label: str, seconds: float, target: float) -> None:
    print(f"{label:<56}{seconds:>8.3f}  {target:g}{'' if seconds <= target else '  MISSED'}", flush=True)


def run() -> None:
    print(f"{'':<56}{'seconds':>8}  target")
    for name in ("gsw75", "gsw48", "eos80"):
        load = f"teosgen.load({str(shipped_directory() / f'{name}.yaml')!r}).rho(35, 10, 0)"
        with tempfile.TemporaryDirectory() as cache:
            for label, repeats, target in (("new", 1, _NEW_TABLE), ("from the cache", _REPEATS, _CACHED_TABLE)):
                seconds = _seconds("import numpy", f"import teosgen; {load}", repeats, TEOSGEN_CACHE=cache)
                _report(f"import teosgen, load {name} and call it, {label}", seconds, target)
    for name in teoslib._module_names():
        _report(
            f"import teoslib.{name} beyond NumPy",
            _seconds("import numpy", f"import teoslib.{name}", _REPEATS),
            _IMPORT,
        )
