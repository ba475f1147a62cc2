"""Installs with one small module: on other Pythons with the oldest packages that are declared, and with no compiler."""

import json
import shutil
import sys

import pytest

from other_pythons import conda_python
from tools import ROOT, copy_teoslib, require_tool, run, run_python

pytestmark = pytest.mark.slow

PYTHONS = {
    "oldest": "python=3.11",
    "first without distutils": "python=3.12",
    "free-threaded": "python-freethreading=3.14",
    "newest": "python=3.15",
}
OUTSIDE = {"PYTHONPATH": "", "TEOSLIB_NUM_THREADS": "2", "PYTHONWARNINGS": "always"}
USE = """if True:
    import json, os, sys, numpy, teoslib
    value = teoslib.eos80.rho(numpy.full(1_000_000, 35.0), 25, 10000)[-1]
    if os.fork() == 0:
        os._exit(0)
    has_gil = getattr(sys, "_is_gil_enabled", lambda: True)()
    print(json.dumps([teoslib.info()["backend"], round(value, 5), has_gil]))
"""
PUBLISHED = 1062.53817  # UNESCO (1981)


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("versions") / "source"
    shutil.copytree(
        ROOT, folder, ignore=shutil.ignore_patterns(".*", "build", "generated", "*.egg-info", "__pycache__")
    )
    copy_teoslib(folder / "generated", ["eos80"])
    return folder


def uv(*words, **options):
    run(sys.executable, "-m", "uv", "--quiet", "--no-config", *words, **options)


def used(python, folder):
    done = run_python(USE, python=[python], cwd=folder, env=OUTSIDE)
    return json.loads(done.stdout), done.stderr


@pytest.mark.parametrize("name", PYTHONS)
def test_the_oldest_packages_that_have_wheels(name, source, tmp_path):
    wanted, python = PYTHONS[name], tmp_path / "environment" / "bin" / "python"
    uv("venv", "--python", conda_python(wanted.replace("=", "-"), wanted) / "bin" / "python", python.parents[1])
    uv("build", "--wheel", "--python", python, "--out-dir", tmp_path, source)
    oldest = "--resolution", "lowest-direct", "--only-binary", ":all:", "--requirements", source / "pyproject.toml"
    uv("pip", "install", "--python", python, *oldest, *tmp_path.glob("*.whl"))
    expected = ["c", PUBLISHED, name != "free-threaded"], ""
    assert used(python, tmp_path) == expected
    run(python, "-m", "teoslib._build", cwd=tmp_path, env=OUTSIDE)
    assert used(python, tmp_path) == expected
    report = run(
        python, "-m", "teosgen", "check", ROOT / "examples" / "linear_cabbeling.yaml", cwd=tmp_path, env=OUTSIDE
    )
    assert report.stdout.split()[-2:] == ["ok", "ok"]
    if name == "oldest":  # which has now been built under NumPy 1
        uv("pip", "install", "--python", python, "numpy>=2")
        report, errors = used(python, tmp_path)
        assert report == ["numpy", PUBLISHED, True] and errors.count("Warning") == 1 and "Traceback" not in errors
        assert "backend numpy" in run(python, "-m", "teosgen", "--version", cwd=tmp_path, env=OUTSIDE).stdout


def test_a_machine_without_a_compiler(source, tmp_path):
    programs = tmp_path / "environment" / "bin"
    bare = OUTSIDE | {"PATH": str(programs), "CC": "", "TEOSGEN_CACHE": str(tmp_path / "cache")}
    run(sys.executable, "-m", "venv", programs.parent)
    run(programs / "python", "-m", "pip", "install", "--no-compile", f"{source}[zig]", env=bare)
    assert used(programs / "python", tmp_path) == (["c", PUBLISHED, True], "")
    code = (
        f"import teosgen; print(teosgen.load({str(ROOT / 'examples' / 'linear_cabbeling.yaml')!r}).rho(36, 20, 1000))"
    )
    done = run(programs / "python", "-W", "error::RuntimeWarning", "-c", code, cwd=tmp_path, env=bare)
    assert float(done.stdout) == pytest.approx(1029.57, abs=1e-9)


def test_the_workflow_and_the_wheels_that_it_builds():
    run(require_tool("actionlint"), *(ROOT / ".github" / "workflows").glob("*.yml"))
    for system, machine in ("linux", "x86_64"), ("windows", "AMD64"), ("macos", "arm64"):
        options = "--print-build-identifiers", "--platform", system, "--archs", machine
        wheels = run(sys.executable, "-m", "cibuildwheel", *options, cwd=ROOT).stdout.split()
        assert [wheel.partition("-")[0] for wheel in wheels] == ["cp311", "cp314t"]
