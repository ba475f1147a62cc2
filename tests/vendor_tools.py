"""Vendors functions, and calls the result in each language beside teoslib."""

import ctypes
import importlib
import importlib.util
import re

import numpy as np

from teosgen.cli import main
from tools import require_tool, run

C_WARNINGS = ("-Wall", "-Wextra", "-pedantic", "-Werror")
FORTRAN_WARNINGS = ("-std=f2008", "-Wall", "-Wextra", "-pedantic", "-Wconversion-extra", "-Werror")

# Between them: polynomials, every elementary function, solvers, guarded calls, orders, a truth value and words.
# An argument is a range to sample, or an integer, or a word.
CALLS = {
    "gsw75.rho": [(0, 42), (-2, 40), (0, 8000)],
    "gsw48.rho_alpha_beta": [(0, 42), (-2, 40), (0, 8000)],
    "gsw48.enthalpy": [(0, 42), (-2, 40), (0, 8000)],
    "gsw75.grav": [(-90, 90), (0, 8000)],
    "eos80.valid": [(-5, 45), (-5, 45), (0, 11000)],
    "iapws06.entropy": [(50, 273), (1e3, 2e8)],
    "iapws09.gibbs": [1, 1, (270, 313), (1e3, 1e8)],
    "iapws95.saturation": [(274, 660)],
    "sia.cnv_pressure": ["DBAR", (0, 5000), "M", (-90, 90)],
    "sia.sea_ice_freezingtemperature_si": [(0, 0.1), (1e5, 1e7)],
    "gsw.CT_from_t": [(0, 42), (-2, 40), (0, 8000)],
}


def vendor(folder, language, *arguments):
    assert main(["vendor", *map(str, arguments), "--lang", language, "--out", str(folder)]) == 0
    return folder


def states(title, count=300):
    """The arguments of a function in CALLS. The first states hold NaN, infinity, zero and a negative number."""
    random = np.random.default_rng(3)
    arguments = []
    for position, given in enumerate(CALLS[title]):
        if isinstance(given, tuple):
            given = random.uniform(*given, count)
            given[4 * position : 4 * position + 4] = np.nan, np.inf, 0, -1
        arguments.append(given)
    return arguments


def in_teoslib(title, arguments):
    module, name = title.split(".")
    values = getattr(importlib.import_module(f"teoslib.{module}"), name)(*arguments)
    return np.array(values, np.float64, ndmin=2)


def c_library(folder, compiler="gcc", *flags, prefix="teos"):
    library = folder / f"{prefix}-{compiler}{''.join(flags)}.so"
    run(require_tool(compiler), *flags, "-shared", "-fPIC", folder / f"{prefix}.c", "-lm", "-o", library)
    return ctypes.CDLL(str(library))


def signatures(folder):
    """The integer arguments, real arguments and results of each function, as the C header in the folder has them."""
    kinds = (r"int (\w+)", r"const double \*(\w+)", r"(?<!const )double \*(\w+)")
    declared = re.findall(r"void (\w+)_n\(size_t n,(.*?)\);", " ".join((folder / "teos.h").read_text().split()))
    return {name: [re.findall(kind, parameters) for kind in kinds] for name, parameters in declared}


def fortran_library(folder, *flags):
    """The Fortran in a folder that also has the C, behind C's NAME_n. NAME_singly calls a point at a time."""
    lines = []
    for name, (integers, reals, outputs) in signatures(folder).items():
        orders, given, got = (
            [f"{c}{k}" for k in range(len(v))] for c, v in zip("kxy", (integers, reals, outputs), strict=True)
        )
        for suffix, at, loop in (("_n", "", "{}"), ("_singly", "(i)", "do i = 1, n; {}; end do")):
            passed, results = ", ".join([*orders, *(x + at for x in given)]), ", ".join(y + at for y in got)
            lines += [
                f"subroutine s{len(lines)}(n, {', '.join(orders + given + got)}) bind(c, name='{name}{suffix}')",
                "; ".join(["integer(8), value :: n", *(f"integer, value :: {k}" for k in orders)]),
                f"real(8), dimension(n) :: {', '.join(given + got)}",
                loop.format(f"call {name}({passed}, {results})" if got[1:] else f"{results} = {name}({passed})"),
                "end subroutine",
            ]
    # One `use` for all, since reading a large module takes a twentieth of a second.
    (folder / "callers.f90").write_text("\n".join(["module callers", "use teos", "contains", *lines, "end"]))
    library = folder / f"teos-gfortran{''.join(flags)}.so"
    run(require_tool("gfortran"), *flags, "-fPIC", "-c", "teos.f90", "-o", "shared.o", cwd=folder)
    run("gfortran", "-ffree-line-length-none", "-shared", "-fPIC", "callers.f90", "shared.o", "-o", library, cwd=folder)
    return ctypes.CDLL(str(library))


def in_c(library, title, arguments, results=1, dtype=np.float64):
    """Calls the form for arrays."""
    arguments = [a if isinstance(a, int) else np.array(a, dtype, ndmin=1) for a in arguments]
    outputs = np.empty((results, max(np.size(a) for a in arguments)), dtype)
    passed = [a if isinstance(a, int) else ctypes.c_void_p(a.ctypes.data) for a in (*arguments, *outputs)]
    library[f"teos_{title.replace('.', '_')}_n"](ctypes.c_size_t(outputs.shape[1]), *passed)
    return outputs


def imported(path):
    specification = importlib.util.spec_from_file_location(path.stem, path)
    module = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    return module
