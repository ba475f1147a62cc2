"""The wheel, and an install without a compiler, in a clean environment with the oldest NumPy that is declared."""

import json
import os
import shutil
import sys
import tomllib
import venv
import zipfile

import pytest

from tools import ROOT, run, run_python

pytestmark = pytest.mark.slow

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
OLDEST_NUMPY = next(name for name in PROJECT["dependencies"] if name.startswith("numpy")).removeprefix("numpy>=")
# That release has wheels only for the oldest Python.
ON_OLDEST_PYTHON = PROJECT["requires-python"] == ">={}.{}".format(*sys.version_info)
OUTSIDE = {"PYTHONPATH": ""}
USE = """if True:
    import json, numpy, teoslib
    values = [teoslib.gsw75.rho(35, 10, 1000), teoslib.iapws95.saturation([275]).pressure[0]]
    print(json.dumps({**teoslib.info(), "values": values, "file": teoslib.__file__, "numpy": numpy.__version__}))
"""
PUBLISHED = pytest.approx([1031.281074, 698.451167], abs=5e-7)


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A copy of the checkout that shares its compiled objects, so that the wheel need only be linked."""
    folder = tmp_path_factory.mktemp("install") / "source"
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "__pycache__"))
    (objects := ROOT / "build" / "objects").mkdir(parents=True, exist_ok=True)
    (folder / "build").mkdir()
    (folder / "build" / "objects").symlink_to(objects)
    return folder


@pytest.fixture(scope="module")
def wheel(source):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", source.parent, source)
    return next(source.parent.glob("*.whl"))


@pytest.fixture(scope="module")
def programs(wheel, tmp_path_factory):
    """The bin folder of a new environment that has the wheel."""
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder, symlinks=True)
    numpy = f"numpy=={OLDEST_NUMPY}" if ON_OLDEST_PYTHON else "numpy"
    pip = [sys.executable, "-m", "pip", "--python", folder / "bin" / "python"]
    run(*pip, "install", "--no-compile", wheel, numpy, "pytest", env=OUTSIDE)
    return folder / "bin"


def test_the_wheel_has_every_source_file_and_one_extension(wheel, source):
    folders = {"generator": "teosgen", "generated/teoslib": "teoslib"}
    folders |= {name: f"teosgen/{name}" for name in ("templates", "coefficients")}
    expected = {
        f"{package}/{path.relative_to(source / folder)}"
        for folder, package in folders.items()
        for path in (source / folder).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert packed == expected | {"teoslib/_kernels.abi3.so", "teoslib/py.typed"}
    assert "-abi3-" in wheel.name


def test_the_installed_library_runs_its_c_kernels(programs, tmp_path):
    done = run_python(USE, python=[programs / "python"], cwd=tmp_path, env=OUTSIDE)
    report = json.loads(done.stdout)
    assert (report["backend"], report["values"], done.stderr) == ("c", PUBLISHED, "")
    assert report["file"].startswith(str(programs.parent))
    assert report["numpy"].startswith(OLDEST_NUMPY) or not ON_OLDEST_PYTHON


def test_arrays_behave_the_same_with_the_oldest_numpy(programs, tmp_path):
    shutil.copy(ROOT / "tests" / "runtime" / "test_arrays.py", tmp_path)
    run(programs / "python", "-m", "pytest", "-k", "not million", cwd=tmp_path, env=OUTSIDE)


def test_the_installed_toolchain_checks_a_table(programs, tmp_path):
    variables = {**OUTSIDE, "TEOSGEN_CACHE": str(tmp_path / "cache")}
    shutil.copy(ROOT / "coefficients" / "gsw75.yaml", tmp_path)
    report = run(programs / "teosgen", "check", "gsw75.yaml", cwd=tmp_path, env=variables).stdout
    assert report.split()[-2:] == ["ok", "ok"]


def test_the_installed_toolchain_vendors_a_shipped_function(programs, tmp_path):
    run(programs / "teosgen", "vendor", "gsw48.rho", "--lang", "c", "--out", "vendored", cwd=tmp_path, env=OUTSIDE)
    assert "teos_gsw48_rho" in (tmp_path / "vendored" / "teos.h").read_text()


def test_without_a_compiler_it_installs_and_warns_once(source, programs, tmp_path):
    # After the build of the wheel in the same folder, whose extension must not be picked up.
    no_compiler = {"CC": os.devnull}
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--no-compile", "-t", tmp_path, source, env=no_compiler)
    done = run_python(USE, python=[programs / "python"], cwd=tmp_path, env={**OUTSIDE, "PYTHONWARNINGS": "always"})
    report = json.loads(done.stdout)
    assert (report["backend"], report["values"]) == ("numpy", PUBLISHED)
    assert report["file"].startswith(str(tmp_path))
    assert done.stderr.count("RuntimeWarning") == 1
