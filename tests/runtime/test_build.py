"""`python -m teoslib._build`, on a copy of teoslib with two small modules."""

import os
import subprocess
import sys

import pytest

from teoslib._runtime import available_isas
from tools import copy_teoslib, run, run_python

pytestmark = pytest.mark.slow

CALL = """if True:
    import teoslib
    for _ in range(2):
        print(f"{teoslib.gsw75.rho(35, 10, 1000):.6f}")
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = copy_teoslib(tmp_path_factory.mktemp("build"), ["eos80", "gsw75"])
    assert {module for module, _ in build(folder)} == {"eos80", "gsw75"}
    return folder


@pytest.fixture
def edit(folder):
    """Changes a file of the copy until the end of the test."""
    originals = {}

    def change(name, new_text):
        path = folder / "teoslib" / name
        originals[path] = path.read_text()
        path.write_text(new_text(originals[path]))

    yield change
    for path, text in originals.items():
        path.write_text(text)


def build(folder):
    """Return the module and instruction set of each object that was compiled."""
    cache = folder / "build" / "objects"
    before = set(cache.glob("*-*-*.o"))
    run(sys.executable, "-m", "teoslib._build", cwd=folder)
    return [tuple(path.name.split("-")[:2]) for path in set(cache.glob("*-*-*.o")) - before]


def test_only_what_changed_is_compiled(folder, edit):
    assert build(folder) == []
    edit("_c/strided.h", lambda text: text + "\n")
    assert build(folder) == []
    edit("_c/modules/eos80.c", lambda text: text + "\n")
    rebuilt = build(folder)
    assert {module for module, _ in rebuilt} == {"eos80"}
    assert {isa for _, isa in rebuilt} >= set(available_isas())


@pytest.mark.parametrize(
    ("broken", "compiler", "message"),
    [("_c/real_bits.h", "", "the C compiler failed"), (None, "no-such-compiler", "install one or set CC")],
)
def test_a_failed_build_leaves_the_last_one_working(folder, edit, broken, compiler, message):
    if broken:
        edit(broken, lambda text: text + "#error broken\n")
    command = [sys.executable, "-m", "teoslib._build"]
    done = subprocess.run(command, cwd=folder, env={**os.environ, "CC": compiler}, capture_output=True, text=True)
    assert done.returncode == 1 and message in done.stderr and "Traceback" not in done.stderr
    done = run_python(CALL, cwd=folder)
    assert (done.stdout, done.stderr) == ("1031.281074\n" * 2, "")


def test_stale_kernels_are_not_used(folder, edit):
    digest = run_python("from teoslib import gsw75; print(gsw75._kernels.digest)", cwd=folder).stdout.strip()
    edit("gsw75.py", lambda text: text.replace(digest, "regenerated"))
    done = run_python(CALL, cwd=folder, env={"PYTHONWARNINGS": "always"})
    assert done.stdout == "1031.281074\n" * 2
    assert done.stderr.count("RuntimeWarning") == 1 and "stale" in done.stderr
