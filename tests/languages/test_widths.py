"""Every vector width, thread count and compiler gives the same bits."""

import platform
import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from kernel_samples import functions_by_module, raw_results, sample_inputs
from teoslib import _build, iapws95
from teoslib._runtime import Kernels, available_isas, forced
from teoslib._runtime.function import SINGLE_SUFFIX
from tools import ROOT, require_tool, run, run_python

FUNCTIONS = functions_by_module()
C_FOLDER = _build.PACKAGE / "_c"
# Between them these use every operation of real.h, and they compile in seconds.
RECOMPILED = ["gsw48", "iapws95"]
COUNT = 403

on_x86_linux = pytest.mark.skipif(
    (sys.platform, platform.machine()) != ("linux", "x86_64"), reason="emulates other processors from x86-64 Linux"
)


def assert_same_bits(actual, expected, function):
    assert_array_equal(actual.view(np.uint64), expected.view(np.uint64), err_msg=function.title)


def scalar_results(function):
    with forced("c", "scalar"):
        return raw_results(function, sample_inputs(function, COUNT))


def in_float32(module):
    """The name, inputs and scalar results of each float32 kernel. The last input is steady."""
    for function in (function for function in FUNCTIONS[module] if function.single):
        with np.errstate(over="ignore"), forced("c", "scalar"):
            name, inputs = function.name + SINGLE_SUFFIX, sample_inputs(function, COUNT).astype("f4")
            inputs[-1] = 20
            expected = np.array(function.kernels.ufunc(name)(*inputs))
        yield name, inputs, expected.tobytes()


def test_every_compiled_module_is_covered():
    assert FUNCTIONS.keys() == {source.stem for source in (C_FOLDER / "modules").glob("*.c")}


@pytest.mark.parametrize("module", FUNCTIONS)
def test_the_widths_of_this_processor(module):
    answers = []
    for function in FUNCTIONS[module]:
        inputs, expected = sample_inputs(function, COUNT), scalar_results(function)
        answers.append(np.isfinite(expected).mean())
        for isa in available_isas()[1:]:
            with forced("c", isa):
                assert_same_bits(raw_results(function, inputs), expected, function)
                # Other neighbours in the vector, and the path for strides.
                assert_same_bits(raw_results(function, inputs[:, ::-3]), expected[:, ::-3], function)
    assert np.mean(answers) > 0.25, "the samples compare little but NaN"


@pytest.mark.parametrize("threads", [2, 3, 7])
def test_thread_counts(threads):
    T, p = np.linspace(250, 700, 251)[:, None], np.geomspace(1e2, 1e9, 401)
    with forced("c", threads=1):
        expected = iapws95.density(T, p)
    with forced("c", threads=threads):
        assert iapws95.density(T, p).tobytes() == expected.tobytes()


@pytest.mark.parametrize("module", RECOMPILED)
def test_clang_with_careless_flags(module, tmp_path, monkeypatch):
    monkeypatch.setenv("CC", require_tool("clang"))
    monkeypatch.setenv("CFLAGS", "-ffast-math -ffp-contract=fast")
    library = _build.compile_library(C_FOLDER / "modules" / f"{module}.c", tmp_path / "clang.so", available_isas())
    shipped = FUNCTIONS[module][0].kernels
    rebuilt = Kernels(module, shipped.digest, shipped.numpy_file, library)
    for function in FUNCTIONS[module]:
        inputs, expected = sample_inputs(function, COUNT), scalar_results(function)
        for isa in available_isas():
            with rebuilt.use("c", isa):
                results = rebuilt.ufunc(function.name)(*inputs)
            assert_same_bits(np.reshape(results, expected.shape), expected, function)
    for name, inputs, expected in in_float32(module):
        for isa in available_isas():
            with rebuilt.use("c", isa):
                assert np.array(rebuilt.ufunc(name)(*inputs)).tobytes() == expected, name


@on_x86_linux
@pytest.mark.parametrize("module", RECOMPILED)
def test_neon_under_emulation(module, tmp_path, monkeypatch):
    compiler, emulator = require_tool("aarch64-linux-gnu-gcc"), require_tool("qemu-aarch64")
    monkeypatch.setenv("CC", compiler)
    monkeypatch.delenv("CFLAGS", raising=False)
    library = _build.compile_library(C_FOLDER / "modules" / f"{module}.c", tmp_path / "neon.so", ["neon"])
    run(compiler, "-O2", f"-I{C_FOLDER}", ROOT / "tests" / "run_kernels.c", "-o", tmp_path / "run_kernels", "-ldl")

    functions = FUNCTIONS[module]
    command = [emulator, "-L", "/usr/aarch64-linux-gnu", tmp_path / "run_kernels", library]
    command += [f"teos_module_{module}_neon", str(COUNT), *(function.name for function in functions)]
    inputs = b"".join(sample_inputs(function, COUNT).tobytes() for function in functions)
    output = subprocess.run(command, input=inputs, stdout=subprocess.PIPE, check=True, timeout=300).stdout
    rows = iter(np.frombuffer(output).reshape(-1, COUNT))
    for function in functions:
        assert_same_bits(np.array([next(rows) for _ in function.results]), scalar_results(function), function)
    for name, inputs, expected in in_float32(module):
        alone = [*command[: -len(functions)], name]
        assert subprocess.run(alone, input=inputs.tobytes(), stdout=subprocess.PIPE, check=True).stdout == expected, (
            name
        )


@on_x86_linux
@pytest.mark.parametrize(("processor", "isa"), [("Nehalem", "scalar"), ("Haswell", "avx2")])
def test_the_same_build_runs_on_older_processors(processor, isa):
    code = "import teoslib; print(teoslib.info()['isa'], teoslib.iapws95.density([300], 1e5)[0].hex())"
    emulated = [require_tool("qemu-x86_64"), "-cpu", processor, sys.executable]
    done = run_python(code, python=emulated, env={"OPENBLAS_CORETYPE": "Nehalem", "OPENBLAS_NUM_THREADS": "1"})
    assert done.stdout.split() == [isa, iapws95.density(300, 1e5).hex()]
