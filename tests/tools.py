"""Outside programs that tests drive."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def require_tool(name):
    """Return the path of a program. Without it the test is skipped, or in CI fails."""
    path = shutil.which(name)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return path


def run(*command, env=None, timeout=600, **options):
    """Run a command that must succeed, with `env` added to the environment, and return the finished process."""
    words = [str(word) for word in command]
    environment = {**os.environ, **(env or {})}
    done = subprocess.run(words, env=environment, capture_output=True, text=True, timeout=timeout, **options)
    assert done.returncode == 0, f"{' '.join(words)} exited with {done.returncode}:\n{done.stdout}\n{done.stderr}"
    return done


def run_python(code, python=(sys.executable,), env=None, **options):
    """Run code in a new interpreter, where teoslib's settings are only those in `env`."""
    unset = dict.fromkeys(("TEOSLIB_BACKEND", "TEOSLIB_ISA", "TEOSLIB_NUM_THREADS", "OMP_NUM_THREADS"), "")
    return run(*python, "-c", code, env={**unset, **(env or {})}, **options)


def c_of(module):
    """The C of one of teoslib's modules, with the shared files that it includes."""
    folder = ROOT / "generated" / "teoslib" / "_c"
    text = (folder / "modules" / f"{module}.c").read_text(encoding="utf-8")
    return re.sub(r'#include "(shared/.+)"', lambda line: (folder / line[1]).read_text(encoding="utf-8"), text)


def copy_teoslib(folder, modules):
    """Put an uncompiled teoslib with the C of only these modules in `folder`, for a Python that runs there."""
    package = folder / "teoslib"
    shutil.copytree(
        ROOT / "generated" / "teoslib", package, ignore=shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    )
    for source in (package / "_c" / "modules").glob("*.c"):
        if source.stem not in modules:
            source.unlink()
    return folder
