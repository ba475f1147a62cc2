"""Vendored density and solvers, compiled as a model would compile it."""

from __future__ import annotations

import contextlib
import ctypes
import io
import subprocess
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path

import gsw
import numpy as np

from teosgen.cli import main as teosgen

from .manual import Blocks
from .timing import Array, Call, Comparison, compare, ocean, ratio_table, report

POINTS = 10**5
_NATIVE = "-O3 -march=native"
_LINK_TIME = "-flto -finline-limit=4000 --param large-function-growth=5000 --param inline-unit-growth=1000"
_TARGETS = {"rho": 4, **dict.fromkeys(("t_from_CT", "pt_from_CT", "CT_from_t", "SA_from_rho", "t_freezing"), 6)}

_C_LOOP = """
#define TEOS_HEADER_ONLY
#include "teos.h"
void own_loop(size_t n, const double *SA, const double *CT, const double *p, double *rho)
{
    for (size_t i = 0; i < n; i++)
        rho[i] = teos_gsw_rho(SA[i], CT[i], p[i]);
}
"""
_FORTRAN_CALLER = """
subroutine {name}(n, {arguments}, y) bind(c, name="{symbol}")
  use, intrinsic :: iso_c_binding, only: c_double, c_size_t
  use teos
  integer(c_size_t), value :: n
  real(c_double) :: y(n)
  real(c_double), dimension(n), intent(in) :: {arguments}
  {statement}
end subroutine
"""
# Label, compiler, sources and flags; and for a model's own loop over rho, the target.
_WHOLE_ARRAYS = [
    ("C, arrays, -O2", "gcc", ["teos.c"], "-O2"),
    ("Fortran, arrays, -O3 -march=native", "gfortran", ["teos.f90", "arrays.f90"], _NATIVE),
]
_OWN_LOOPS = [
    ("C, own loop, -O2", "gcc", ["loop.c"], "-O2", None),
    ("C, own loop, flags for speed", "gcc", ["loop.c"], f"{_NATIVE} -fno-math-errno", 4),
    ("Fortran, own loop, -O2", "gfortran", ["teos.f90", "loop.f90"], "-O2", None),
    ("Fortran, own loop, flags for speed", "gfortran", ["teos.f90", "loop.f90"], f"{_NATIVE} {_LINK_TIME}", 4),
]


def _states() -> dict[str, tuple[Array, ...]]:
    SA, CT, p = ocean(POINTS)
    special = {"pt_from_CT": (SA, CT), "SA_from_rho": (gsw.rho(SA, CT, p), CT, p), "t_freezing": (SA, p, 0 * p)}
    return {name: special.get(name, (SA, CT, p)) for name in _TARGETS}


def _write_sources(folder: Path, states: Mapping[str, Sequence[Array]]) -> None:
    with contextlib.redirect_stdout(io.StringIO()):
        for language in ("c", "fortran"):
            teosgen(["vendor", *(f"gsw.{name}" for name in states), "--lang", language, "--out", str(folder)])
    callers = []
    for name, state in states.items():
        arguments = ", ".join("abc"[: len(state)])
        statement = f"y = teos_gsw_{name}({arguments})"
        callers.append(
            _FORTRAN_CALLER.format(name=name, symbol=f"teos_gsw_{name}_n", arguments=arguments, statement=statement)
        )
    (folder / "arrays.f90").write_text("".join(callers))
    loop = "do i = 1, n; y(i) = teos_gsw_rho(a(i), b(i), c(i)); end do"
    (folder / "loop.f90").write_text(
        _FORTRAN_CALLER.format(name="own_loop", symbol="own_loop", arguments="a, b, c", statement=loop)
    )
    (folder / "loop.c").write_text(_C_LOOP)


def _compiled(folder: Path, compiler: str, sources: Sequence[str], flags: str) -> ctypes.CDLL:
    library = Path(tempfile.mkdtemp(dir=folder), "model.so")
    # Without the last flag, a shared library may not inline its own public functions; a program may.
    shared = ["-shared", "-fPIC", "-fno-semantic-interposition"]
    subprocess.run([compiler, *flags.split(), *shared, *sources, "-lm", "-o", library], cwd=folder, check=True)
    return ctypes.CDLL(str(library))


def _compare(
    name: str, label: str, function: Callable[..., object], state: Sequence[Array], target: float | None
) -> Comparison:
    out, peer = np.zeros(POINTS), partial(getattr(gsw, name), *state)
    ours = partial(function, ctypes.c_size_t(POINTS), *(ctypes.c_void_p(array.ctypes.data) for array in (*state, out)))
    ours()
    np.testing.assert_allclose(out, peer(), rtol=1e-13, atol=0 if name == "rho" else 1e-9)
    return compare(Call(f"gsw.{name}, {label}", ours, POINTS), Call(f"gsw.{name}", peer, POINTS), target)


def comparisons(folder: Path) -> Iterator[Comparison]:
    states = _states()
    _write_sources(folder, states)
    for label, compiler, sources, flags in _WHOLE_ARRAYS:
        library = _compiled(folder, compiler, sources, flags)
        for name, state in states.items():
            yield _compare(name, label, library[f"teos_gsw_{name}_n"], state, _TARGETS[name])
    for label, compiler, sources, flags, target in _OWN_LOOPS:
        yield _compare("rho", label, _compiled(folder, compiler, sources, flags).own_loop, states["rho"], target)


def run() -> Blocks:
    with tempfile.TemporaryDirectory() as folder:
        return {"vendored": ratio_table(report(comparisons(Path(folder))))}
