"""What an extension needs to know of the Python that is to import it."""

import importlib.machinery
import sys
import sysconfig
from pathlib import Path
from typing import NamedTuple

import numpy as np

_LIMITED_API = "-DPy_LIMITED_API=0x030B0000"  # NumPy's headers need a newer one than cffi's default


class Interpreter(NamedTuple):
    """`suffix` ends the extension's name. `libraries` are linked with it. `identity` stands for the headers' content."""

    suffix: str
    includes: tuple[str, ...]
    defines: tuple[str, ...]
    libraries: tuple[str, ...]
    identity: str


def running_interpreter() -> Interpreter:
    """Describe this Python. One extension serves every version, except those without a GIL, which have no stable ABI."""
    is_free_threaded = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))
    own, *_, plainest = suffixes = importlib.machinery.EXTENSION_SUFFIXES
    stable = next((suffix for suffix in suffixes if suffix.startswith(".abi3.")), plainest)
    defines = ["-DPy_GIL_DISABLED=1" if is_free_threaded else _LIMITED_API]
    libraries: list[str] = []
    if sys.platform == "win32":
        name = f"python{sysconfig.get_config_var('py_version_nodot')}t" if is_free_threaded else "python3"
        libraries.append(str(Path(sys.base_prefix, "libs", f"{name}.lib")))
        defines += ["-DMS_WIN64="] * (sys.maxsize > 2**32)  # before 3.12, pyconfig.h sets it for MSVC alone
    includes = (sysconfig.get_path("include"), sysconfig.get_path("platinclude"), np.get_include())
    identity = f"{sys.version} {np.__version__}"
    return Interpreter(own if is_free_threaded else stable, includes, tuple(defines), tuple(libraries), identity)
