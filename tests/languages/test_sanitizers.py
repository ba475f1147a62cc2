"""The kernels and the extension around them, under AddressSanitizer and UBSan."""

import sys

import pytest

from tools import ROOT, copy_teoslib, require_tool, run, run_python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="preloads the sanitizer as Linux does")

# Between them: polynomials, elementary functions, derivative orders, solvers and several results.
MODULES = ["gsw48", "iapws09", "iapws95"]
FLAGS = "-O0 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"

EXERCISE = f"""if True:
    import numpy as np
    from kernel_samples import functions_by_module, sample_inputs
    from teoslib._runtime import available_isas, forced

    lengths = [*range(10), 15, 16, 17, 31, 32, 33, 127, 128, 129, 137]
    calls = 0
    for isa in available_isas():
        for function in (function for module in {MODULES} for function in functions_by_module()[module]):
            inputs = sample_inputs(function, max(lengths))
            with forced("c", isa):
                ufunc = function.kernels.ufunc(function.name)
                function.kernels.compiled[function.name].on_scalars(tuple(inputs[:, 0]))
            for length in lengths:
                # Each array is an allocation of its own, so a step past either end is caught.
                *rest, last = (row[:length].copy() for row in inputs)
                ufunc(*rest, last)
                outputs = (np.empty(length)[::-1] for _ in function.results)
                ufunc(*(row[::-1] for row in rest), last[:1].copy(), *outputs)
                calls += 2
    print(calls)
"""

OVERRUN = """if True:
    import numpy as np
    from teoslib import gsw48

    gsw48.rho(np.lib.stride_tricks.as_strided(np.ones(16), (24,)), 10, 0)
"""


@pytest.fixture(scope="module")
def sanitized(tmp_path_factory):
    """Runs code with a sanitized build of teoslib."""
    compiler = require_tool("gcc")
    folder = copy_teoslib(tmp_path_factory.mktemp("sanitized"), MODULES)
    run(sys.executable, "-m", "teoslib._build", cwd=folder, env={"CC": compiler, "CFLAGS": FLAGS})
    variables = {
        "LD_PRELOAD": run(compiler, "-print-file-name=libasan.so").stdout.strip(),
        "ASAN_OPTIONS": "detect_leaks=0",  # Python does not free everything at exit
        "PYTHONPATH": str(ROOT / "tests"),
    }
    return lambda code: run_python(code, cwd=folder, env=variables)


def test_lengths_around_each_width(sanitized):
    done = sanitized(EXERCISE)
    assert done.stderr == "" and int(done.stdout) > 1000


def test_an_overrun_would_be_caught(sanitized):
    with pytest.raises(AssertionError, match="AddressSanitizer: heap-buffer-overflow"):
        sanitized(OVERRUN)
