"""Vendored gsw75 density, compiled as a model would compile it."""

from __future__ import annotations

import contextlib
import ctypes
import io
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import gsw
import numpy as np

from teosgen.cli import main as teosgen

from .manual import Blocks
from .timing import Call, Comparison, compare, ocean, ratio_table, report

POINTS = 10**6
_C_VECTOR = "-O3 -march=native -fno-math-errno"
_FORTRAN_VECTOR = "-O3 -march=native -flto -finline-limit=4000"

_C_MODEL = """
#define TEOS_HEADER_ONLY
#include "teos.h"
void model(size_t n, const double *SA, const double *CT, const double *p, double *rho)
{
    for (size_t i = 0; i < n; i++)
        rho[i] = teos_gsw75_rho(SA[i], CT[i], p[i]);
}
"""
_FORTRAN_MODEL = """
subroutine model(n, SA, CT, p, rho) bind(c)
  use, intrinsic :: iso_c_binding, only: c_double, c_size_t
  use teos
  integer(c_size_t), value :: n
  real(c_double), intent(in) :: SA(n), CT(n), p(n)
  real(c_double), intent(out) :: rho(n)
  rho = teos_gsw75_rho(SA, CT, p)
end subroutine model
"""
# Compiler, sources and the function to call.
_FORMS = {
    "C": ("gcc", ["teos.c"], "teos_gsw75_rho_n"),
    "C, header-only": ("gcc", ["model.c"], "model"),
    "Fortran": ("gfortran", ["teos.f90", "model.f90"], "model"),
}


def _builds() -> Iterator[tuple[str, str, float]]:
    """Form, flags and target."""
    for form in _FORMS:
        yield form, "-O2", 1
        yield form, _FORTRAN_VECTOR if form == "Fortran" else _C_VECTOR, 6


def _compiled(folder: Path, compiler: str, sources: Sequence[str], flags: str) -> ctypes.CDLL:
    library = Path(tempfile.mkdtemp(dir=folder), "model.so")
    # Without the last flag, a shared library may not inline its own public functions; a program may.
    shared = ["-shared", "-fPIC", "-fno-semantic-interposition"]
    subprocess.run([compiler, *flags.split(), *shared, *sources, "-lm", "-o", library], cwd=folder, check=True)
    return ctypes.CDLL(str(library))


def comparisons(folder: Path) -> Iterator[Comparison]:
    with contextlib.redirect_stdout(io.StringIO()):
        for language in ("c", "fortran"):
            teosgen(["vendor", "gsw75.rho", "--lang", language, "--out", str(folder)])
    (folder / "model.c").write_text(_C_MODEL)
    (folder / "model.f90").write_text(_FORTRAN_MODEL)
    state, rho = ocean(POINTS), np.empty(POINTS)
    peer = Call("gsw.rho", partial(gsw.rho, *state), POINTS)
    pointers = [ctypes.c_void_p(array.ctypes.data) for array in (*state, rho)]
    for form, flags, target in _builds():
        compiler, sources, name = _FORMS[form]
        loop = partial(_compiled(folder, compiler, sources, flags)[name], ctypes.c_size_t(POINTS), *pointers)
        rho[:] = 0
        loop()
        np.testing.assert_allclose(rho, gsw.rho(*state), rtol=1e-13)
        yield compare(Call(f"gsw75.rho, {form}, {flags.split()[0]}", loop, POINTS), peer, target)


def run() -> Blocks:
    print(f"-O3 stands for gcc {_C_VECTOR} and gfortran {_FORTRAN_VECTOR}")
    with tempfile.TemporaryDirectory() as folder:
        return {"vendored": ratio_table(report(comparisons(Path(folder))))}
