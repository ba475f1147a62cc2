"""Vendored C: its warnings, its forms, its bits and its vector loops."""

import ctypes
import platform
import re
import subprocess

import numpy as np
import pytest
from vendor_tools import C_WARNINGS, CALLS, c_library, in_c, in_teoslib, states, vendor

from teoslib._runtime import forced
from tools import require_tool, run

REPRODUCIBLE = ("-DTEOS_REPRODUCIBLE", "-ffp-contract=off")
POLYNOMIALS = ("gsw75.rho", "gsw75.rho_alpha_beta", "gsw48.rho", "bsq55.rho_anomaly")


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    return vendor(tmp_path_factory.mktemp("mixed"), "c", *CALLS)


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return vendor(tmp_path_factory.mktemp("small"), "c", "gsw75.rho", "iapws08.saline_gibbs", "iapws06.gibbs")


def numbered(folder, title, arguments):
    """Puts the header's constants in the place of words."""
    header = (folder / "teos.h").read_text()
    name = "teos_" + title.replace(".", "_")
    parameters = re.findall(r"\w+(?=[,)])", re.search(rf"{name}(\(.*?\))", header, re.DOTALL)[1])
    return [
        int(re.search(rf"{name}_{parameter}_{value} = (\d+)", header, re.IGNORECASE)[1])
        if isinstance(value, str)
        else value
        for parameter, value in zip(parameters, arguments, strict=False)
    ]


@pytest.mark.parametrize(
    "command",
    [
        "gcc -std=c99 -O2",
        "clang -std=c99 -O2",
        "g++ -x c++ -std=c++11 -O1 -DTEOS_REPRODUCIBLE",
        "clang++ -x c++ -std=c++11 -O0",
    ],
)
def test_builds_without_a_warning_and_passes_its_self_test(mixed, tmp_path, command):
    compiler, *flags = command.split()
    sources = (mixed / "teos.c", mixed / "teos_selftest.c")
    run(require_tool(compiler), *flags, *C_WARNINGS, *sources, "-lm", "-o", tmp_path / "selftest")
    report = run(tmp_path / "selftest").stdout
    assert re.fullmatch(r"[1-9]\d* tabulated and [1-9]\d* computed values checked, 0 missed\n", report)


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
@pytest.mark.parametrize("flags", ["-O0", "-O1", "-O2", "-O3 -march=native -fno-math-errno"])
def test_the_reproducible_build_gives_the_bits_of_teoslib(mixed, compiler, flags):
    library = c_library(mixed, compiler, "-std=c99", *flags.split(), *REPRODUCIBLE, *C_WARNINGS)
    for title in CALLS:
        with forced("c"):
            expected = in_teoslib(title, states(title))
        got = in_c(library, title, numbered(mixed, title, states(title)), len(expected))
        assert np.isfinite(expected).mean() > 0.9, title
        np.testing.assert_array_equal(got.view(np.uint64), expected.view(np.uint64), title)


def test_keeps_no_state_and_needs_only_libm(mixed, tmp_path):
    run(require_tool("gcc"), "-std=c99", "-fno-stack-protector", "-c", mixed / "teos.c", "-o", tmp_path / "teos.o")
    symbols = [line.split()[-2:] for line in run(require_tool("nm"), tmp_path / "teos.o").stdout.splitlines()]
    assert {kind for kind, _ in symbols} <= set("TtUr")
    assert {name for kind, name in symbols if kind == "U"} <= {"sqrt", "rint", "fma"}
    names = ["teos_" + title.replace(".", "_") for title in CALLS]
    assert {name for kind, name in symbols if kind == "T"} == {*names, *(f"{name}_n" for name in names)}


def test_an_unsupported_order_or_word_gives_nan(small, mixed):
    library = c_library(small)
    for orders, supported in (((3, 0), True), ((2, 2), False), ((-1, 0), False), ((2**31 - 1, 2**31 - 1), False)):
        assert np.isfinite(in_c(library, "iapws06.gibbs", [*orders, 260.0, 1e5])).item() == supported
    for orders, supported in (((3, 9, 0), True), ((4, 9, 0), False), ((0, 0, -1), False)):
        assert np.isfinite(in_c(library, "iapws08.saline_gibbs", [*orders, 0.03, 280.0, 1e5])).item() == supported
    library = c_library(mixed)
    assert in_c(library, "sia.cnv_pressure", [0, 5.0, 0, 0.0]) == 5
    assert np.isnan(in_c(library, "sia.cnv_pressure", [99, 5.0, 99, 0.0]))


@pytest.mark.parametrize("compiler", ["gcc -std=c99", "clang -std=c99", "g++ -x c++"])
def test_two_prefixes_and_the_header_only_form_share_a_program(small, tmp_path, compiler):
    vendor(tmp_path, "c", "gsw75.rho", "--prefix", "safe", "--clamp")
    (tmp_path / "inlined.c").write_text(
        '#define TEOS_HEADER_ONLY\n#include "teos.h"\n#include "safe.h"\n'
        "double inlined(double SA) { return safe_gsw75_rho(SA, 10, 0) - teos_gsw75_rho(0, 10, 0); }\n"
    )
    (tmp_path / "main.c").write_text(
        '#include "teos.h"\n#include "safe.h"\ndouble inlined(double SA);\n'
        "int main(void) { double linked = safe_gsw75_rho(-1, 10, 0) - teos_gsw75_rho(0, 10, 0);\n"
        "return !(linked * linked < 1e-20 && inlined(-1) * inlined(-1) < 1e-20 && inlined(35) > 20); }\n"
    )
    name, *flags = compiler.split()
    sources = ("main.c", "inlined.c", "safe.c", small / "teos.c")
    run(require_tool(name), *flags, "-O2", *C_WARNINGS, "-I", small, *sources, "-lm", "-o", "both", cwd=tmp_path)
    run(tmp_path / "both")


@pytest.mark.parametrize(("compiler", "level"), [("gcc", "-O1"), ("clang", "-O0"), ("clang", "-O1")])
def test_the_self_test_notices_fast_math(small, tmp_path, compiler, level):
    sources = (small / "teos.c", small / "teos_selftest.c")
    run(require_tool(compiler), level, "-ffast-math", *sources, "-lm", "-o", tmp_path / "selftest")
    result = subprocess.run([tmp_path / "selftest"], capture_output=True, text=True, check=False)
    assert result.returncode == 1
    assert "NaN" in result.stdout


def test_an_array_of_any_length_is_computed_in_place_and_no_further(small):
    function = c_library(small, "gcc", "-O2", "-ffp-contract=off").teos_gsw75_rho_n
    given = np.array(states("gsw75.rho"))[:, -10:].copy()
    expected = in_c(c_library(small), "gsw75.rho", given)[0]
    for count in range(10):
        SA, CT, p = given.copy()
        function(ctypes.c_size_t(count), *(ctypes.c_void_p(array.ctypes.data) for array in (SA, CT, p, SA)))
        np.testing.assert_array_equal(SA, [*expected[:count], *given[0, count:]])


def test_other_compilers_get_plain_c(mixed, tmp_path):
    """Microsoft's has none of GNU's extensions, and its preprocessor forwards __VA_ARGS__ as one argument."""
    text = (mixed / "teos.c").read_text() + (mixed / "teos.h").read_text()
    assert "__VA_ARGS__" not in text
    for name in ("teos.c", "teos.h"):
        (tmp_path / name).write_text(re.sub(r"#include <.*>", "", (mixed / name).read_text()))
    plain = run(require_tool("gcc"), "-E", "-P", "-O2", "-undef", "-D__x86_64__", "teos.c", cwd=tmp_path).stdout
    assert "teos_gsw75_rho_n" in plain
    assert not re.search(r"\b__|#pragma|restrict|0x\w+p", plain)


def test_compiles_as_cuda_device_code(mixed, tmp_path):
    (tmp_path / "model.cu").write_text(
        '#define TEOS_HEADER_ONLY\n#define TEOS_QUALIFIER __host__ __device__\n#include "teos.h"\n'
        "__global__ void model(double *x) { x[0] = teos_gsw75_rho(x[1], x[2], x[3]) + teos_gsw75_grav(x[1], x[2]);\n"
        "teos_iapws95_saturation(x[4], x + 5, x + 6, x + 7); }\n"
    )
    flags = ("-ptx", "-DTEOS_REPRODUCIBLE", "-Werror", "all-warnings", "-I", mixed)
    run(require_tool("nvcc"), *flags, "model.cu", cwd=tmp_path)
    assert "fma.rn.f64" in (tmp_path / "model.ptx").read_text()


@pytest.mark.skipif(platform.machine() != "x86_64", reason="reads x86 assembly")
@pytest.mark.parametrize("compiler", ["gcc", "clang"])
@pytest.mark.parametrize("options", [(), ("--clamp",), ("--precision", "float32")], ids=" ".join)
def test_the_polynomials_vectorise(tmp_path, compiler, options):
    vendor(tmp_path, "c", *POLYNOMIALS, *options)
    real = "float" if "float32" in options else "double"
    (tmp_path / "model.c").write_text(
        f'#define TEOS_HEADER_ONLY\n#include "teos.h"\nvoid model(int n, {real} *x, {real} *y) {{\n'
        "for (int i = 0; i < n; i++) x[i] = teos_gsw75_rho(x[i], y[i], x[i]) - teos_gsw75_rho(y[i], x[i], y[i]); }\n"
    )
    named = re.search(r"vectorise at (.*)\.", (tmp_path / "teos.h").read_text())[1].replace("native", "haswell")
    flags = ("-std=c99", *named.split(), "-fPIC", *C_WARNINGS, "-S", "-o", "-")
    assembly = "".join(run(require_tool(compiler), *flags, tmp_path / name).stdout for name in ("teos.c", "model.c"))
    for name in ("model", *(f"teos_{title.replace('.', '_')}_n" for title in POLYNOMIALS)):
        loop = re.search(rf"^{name}:.*?\.cfi_endproc", assembly, re.DOTALL | re.MULTILINE)[0]
        assert re.search(r"vfmadd\d+p[sd].*ymm", loop), name
        assert "call" not in loop, name
