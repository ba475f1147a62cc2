"""The choice of back end, what an import loads, and threads."""

import json
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from teoslib import gsw75
from teoslib._runtime import available_isas, forced, threads
from tools import run_python

INFO = "import json, teoslib; print(json.dumps(teoslib.info()))"


def info(**variables):
    done = run_python(INFO, env=variables)
    assert done.stderr == ""
    return json.loads(done.stdout)


def test_the_default_is_the_widest_set_on_every_core():
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    assert info() == {"backend": "c", "isa": available_isas()[-1], "threads": cores}


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        ({"TEOSLIB_BACKEND": "numpy"}, {"backend": "numpy", "isa": None, "threads": 1}),
        ({"TEOSLIB_ISA": "scalar"}, {"backend": "c", "isa": "scalar"}),
        ({"OMP_NUM_THREADS": "5,2"}, {"threads": 5}),
        ({"OMP_NUM_THREADS": "5", "TEOSLIB_NUM_THREADS": "3"}, {"threads": 3}),
    ],
)
def test_the_environment_overrides_the_choice(variables, expected):
    assert info(**variables).items() >= expected.items()


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("TEOSLIB_BACKEND", "cuda"),
        ("TEOSLIB_ISA", "sse"),
        ("TEOSLIB_ISA", "avx2" if "neon" in available_isas() else "neon"),
        ("TEOSLIB_NUM_THREADS", "0"),
    ],
)
def test_a_bad_setting_is_named(variable, value):
    done = subprocess.run([sys.executable, "-c", INFO], env={**os.environ, variable: value}, capture_output=True)
    error = done.stderr.decode().splitlines()[-1]
    assert error.startswith("ValueError") and variable in error and value in error


def test_a_call_loads_no_toolchain_and_no_optional_library():
    code = "import sys; from teoslib import gsw75; gsw75.rho([35], 10, 0); print(*sys.modules)"
    loaded = set(run_python(code).stdout.split())
    assert "teoslib._kernels" in loaded
    unwanted = {"teosgen", "sympy", "jinja2", "yaml", "mpmath", "pycparser", "xarray", "pandas", "dask", "pint", "gsw"}
    assert not loaded & (unwanted | {"teoslib.iapws95", "teoslib._numpy.gsw75"})


def test_a_large_call_is_shared_between_threads():
    both = threading.Barrier(2, timeout=30)
    seen = set()

    def meeting(values, out, **_):
        if threading.get_ident() not in seen:
            seen.add(threading.get_ident())
            both.wait()
        out[...] = values

    meeting.types = ["d->d"]
    values, out = np.arange(1000.0), np.empty(1000)
    with forced("c", threads=2):
        threads.run(meeting, threads.OPERATIONS_PER_THREAD, [values], [out], True)
    assert len(seen) == 2
    assert_array_equal(out, values)


def test_helpers_stand_down_when_callers_fill_the_cores(monkeypatch):
    monkeypatch.setattr(threads, "_callers", {-1, -2})
    seen = set()

    def recording(values, out, **_):
        seen.add(threading.get_ident())
        threading.Event().wait(0.005)  # lets a helper start

    recording.types = ["d->d"]
    with forced("c", threads=2):
        threads.run(recording, threads.OPERATIONS_PER_THREAD, [np.zeros(8)], [np.empty(8)], True)
    assert seen == {threading.get_ident()}


def test_large_calls_from_several_threads_at_once():
    SA = np.linspace(30, 38, 500_000)
    with forced("c", threads=1):
        expected = [gsw75.rho(SA, CT, 0) for CT in range(8)]
    with forced("c", threads=3), ThreadPoolExecutor(4) as pool:
        assert_array_equal(list(pool.map(lambda CT: gsw75.rho(SA, CT, 0), range(8))), expected)


def test_threads_work_after_fork_and_during_exit():
    code = """if True:
        import atexit, multiprocessing, threading
        import numpy as np
        from teoslib import gsw75

        def total():
            return gsw75.rho(np.linspace(30, 38, 1_000_000), 10, 0).sum()

        def in_child():
            return total(), any(thread.name.startswith("teoslib") for thread in threading.enumerate())

        expected = total()
        with multiprocessing.get_context("fork").Pool(1) as pool:
            assert not any(thread.name.startswith("teoslib") for thread in threading.enumerate())
            assert pool.apply_async(in_child).get(30) == (expected, True)
        assert in_child() == (expected, True)
        atexit.register(lambda: print(total() == expected))
    """
    assert run_python(code, env={"TEOSLIB_NUM_THREADS": "2"}, timeout=60).stdout == "True\n"
