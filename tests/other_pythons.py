"""Pythons of other versions and systems, from conda-forge. They are kept in build/pythons."""

import shlex
import shutil
import sys

from teoslib._build.compilers import zig_command
from tools import ROOT, require_tool, run

FOLDER = ROOT / "build" / "pythons"


def conda_python(name, *wanted, then=lambda prefix: None):
    """The folder of an environment, which `then` completes when it is made."""
    prefix = FOLDER / name
    if not (prefix / "complete").exists():
        shutil.rmtree(prefix, ignore_errors=True)
        options = "--quiet", "--yes", "--override-channels", "--channel", "conda-forge", "--prefix", prefix
        run(require_tool("micromamba"), "create", *options, *wanted)
        then(prefix)
        (prefix / "complete").touch()
    return prefix


def install_for(platform, folder, *packages):
    """Put the wheels of another system's Python 3.11 in a folder."""
    options = "--platform", platform, "--python-version", "3.11", "--only-binary", ":all:", "--no-compile"
    run(sys.executable, "-m", "pip", "install", *options, "--target", folder, *packages)


def windows_python():
    """The folder of Windows's CPython, with what teoslib needs."""

    def with_packages(prefix):
        install_for("win_amd64", prefix / "Lib" / "site-packages", "numpy", "cffi", "gsw")

    return conda_python("win-64", "--platform", "win-64", "python=3.11", then=with_packages)


def zig_for(target):
    """The value of CC that cross-compiles."""
    return shlex.join([*zig_command(), "-target", target])
