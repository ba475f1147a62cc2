"""The kernels and the extension around them, under AddressSanitizer and UBSan."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from teoslib import _build
from teoslib._runtime import available_isas
from tools import ROOT, copy_teoslib, require_tool, run, run_python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="preloads the sanitizer as Linux does")

# Between them: polynomials, elementary functions, derivative orders, solvers and several results.
MODULES = ["gsw48", "iapws09", "iapws95"]
FLAGS = "-O0 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"

EXERCISE = """if True:
    import numpy as np
    from kernel_samples import functions_by_module, sample_inputs
    from teoslib._runtime import forced

    lengths = [*range(10), 15, 16, 17, 31, 32, 33, 127, 128, 129, 137]
    for module, library in {libraries!r}.items():
        for function in functions_by_module()[module]:
            function.kernels.library = library
            inputs = sample_inputs(function, max(lengths))
            for isa in {isas!r}:
                with forced("c", isa):
                    ufunc = function.kernels.ufunc(function.name)
                    directly = function.kernels.compiled[function.name].directly
                    directly(tuple(inputs[:, 0]))
                for length in lengths:
                    # Each array is an allocation of its own, so a step past either end is caught.
                    *rest, last = (row[:length].copy() for row in inputs)
                    ufunc(*rest, last)
                    directly((*rest, last))
                    outputs = (np.empty(length)[::-1] for _ in function.results)
                    ufunc(*(row[::-1] for row in rest), last[:1].copy(), *outputs)
                    if function.single:
                        narrow = [np.clip(row, -1e9, 1e9).astype("f4") for row in (*rest, last)]
                        with forced("c", isa):
                            function(narrow, None, dict(dtype="f4"))
                            function([*narrow[:-1], 20], None, dict(dtype="f4"))
        print(module)
"""

WALKS = """if True:
    import numpy as np
    from column_samples import casts
    from teoslib import gsw48

    for levels in [*range(7), 119, 120, 121, 250]:
        for gaps in (0, 0.3):
            for SA, CT, p in zip(*(values.T for values in casts(levels, max(levels, 1), 6, 30, gaps))):
                SA, CT, p = (values[:levels].copy() for values in (SA, CT, p))
                targets = np.linspace(-5, 900, 2 * levels)
                for call in (
                    *(lambda p_ref=p_ref: gsw48.geo_strf_dyn_height(SA, CT, p, p_ref) for p_ref in (-3, 31.7, 1e4)),
                    lambda: gsw48.geo_strf_dyn_height(SA, CT, p, 40, max_dp=1e3, interp_method="linear"),
                    lambda: gsw48.pchip_interp(p, CT, np.append(targets[::-1], [np.nan, np.inf])),
                    lambda: gsw48.sa_ct_interp(SA, CT / 10 - 2.6, p, targets),
                    lambda: gsw48.tracer_ct_interp(SA[::-1], CT, p, targets),
                ):
                    try:
                        call()
                    except RuntimeError as error:
                        assert "two points" in str(error) or "needs four" in str(error)
    print("walked")
"""

OVERRUN = """if True:
    import numpy as np
    from teoslib import gsw48

    gsw48.rho(np.lib.stride_tricks.as_strided(np.ones(16), (24,)), 10, 0)
"""


def sanitized_python(folder, modules):
    """Return a function that runs code with a sanitized build of teoslib, which has the C of these modules."""
    compiler = require_tool("gcc")
    copy_teoslib(folder, modules)
    run(sys.executable, "-m", "teoslib._build", cwd=folder, env={"CC": compiler, "CFLAGS": FLAGS})
    variables = {
        "LD_PRELOAD": run(compiler, "-print-file-name=libasan.so").stdout.strip(),
        "ASAN_OPTIONS": "detect_leaks=0",  # Python does not free everything at exit
        "PYTHONPATH": str(ROOT / "tests"),
    }
    return lambda code: run_python(code, cwd=folder, env=variables)


@pytest.fixture(scope="module")
def sanitized(tmp_path_factory):
    return sanitized_python(tmp_path_factory.mktemp("sanitized"), MODULES)


def test_lengths_around_each_width(sanitized):
    done = sanitized(EXERCISE.format(libraries=dict.fromkeys(MODULES), isas=available_isas()))
    assert done.stderr == "" and done.stdout.split() == MODULES


def test_walks_along_casts(sanitized):
    done = sanitized(WALKS)
    assert (done.stderr, done.stdout) == ("", "walked\n")


@pytest.mark.slow
def test_every_module(tmp_path, monkeypatch):
    """At the widest set only: a module's text is the same at each, and the test above covers what differs."""
    python, widest = sanitized_python(tmp_path, []), available_isas()[-1:]
    monkeypatch.setenv("CC", require_tool("gcc"))
    monkeypatch.setenv("CFLAGS", FLAGS)
    sources = sorted((_build.PACKAGE / "_c" / "modules").glob("*.c"), key=lambda path: -path.stat().st_size)
    libraries = {source.stem: str(tmp_path / f"{source.stem}-sanitized.so") for source in sources}
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda source: _build.compile_library(source, libraries[source.stem], widest), sources))
    done = python(EXERCISE.format(libraries=libraries, isas=widest))
    assert done.stderr == "" and set(done.stdout.split()) == set(libraries) >= {"gsw", "sia", *MODULES}


def test_an_overrun_would_be_caught(sanitized):
    with pytest.raises(AssertionError, match="AddressSanitizer: heap-buffer-overflow"):
        sanitized(OVERRUN)
