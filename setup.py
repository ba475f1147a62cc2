"""Maps the checkout's folders to packages and compiles the committed C. The metadata is in pyproject.toml."""

import importlib
import os
import shutil
import sys
import sysconfig
from pathlib import Path
from typing import Any

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

FOLDERS = {
    "teosgen": "generator",
    "teosgen.coefficients": "coefficients",
    "teosgen.templates": "templates",
    "teoslib": "generated/teoslib",
}
EXTENSION = "teoslib._kernels"
HAS_STABLE_ABI = not sysconfig.get_config_var("Py_GIL_DISABLED")
# The Makefile sets this, because it regenerates the C before it compiles.
SKIPS_COMPILING = bool(os.environ.get("TEOSGEN_SKIP_COMPILE"))


def build_code() -> Any:
    """Import the checkout's teoslib._build."""
    sys.path.insert(0, str(Path(FOLDERS["teoslib"]).parent))
    return importlib.import_module("teoslib._build")


def compiler_to_fetch() -> list[str]:
    """Ask for ziglang where there is no compiler. An extra would come too late: it is installed after the build."""
    if SKIPS_COMPILING or os.environ.get("CC"):
        return []
    build = build_code()
    try:
        build.find_compiler()
    except build.BuildError:
        return ["ziglang>=0.15; platform_machine in 'x86_64 aarch64 arm64' and sys_platform in 'linux darwin'"]
    return []


def packages() -> list[str]:
    """Name every folder as a package, so that its data files are installed too."""
    return [
        ".".join((package, *path.relative_to(root).parts))
        for package, root in FOLDERS.items()
        for path in (Path(root), *sorted(Path(root).rglob("*")))
        if path.is_dir() and not any(part.startswith((".", "__")) for part in path.parts)
    ]


class CopySources(build_py):  # type: ignore[misc]
    """Starts afresh, so that nothing left by an earlier build gets into the wheel."""

    def run(self) -> None:
        for package in ("teosgen", "teoslib"):
            shutil.rmtree(Path(self.build_lib, package), ignore_errors=True)
        super().run()


class CompileKernels(build_ext):  # type: ignore[misc]
    """Builds as `python -m teoslib._build` does, and shares its cache of objects."""

    def run(self) -> None:
        if SKIPS_COMPILING:
            return
        build = build_code()
        try:
            build.build_extension(output=Path(self.get_ext_fullpath(EXTENSION)))
        except build.NoCompilerError as error:
            print(f"warning: teoslib will use its slower NumPy kernels: {error}", file=sys.stderr)


setup(
    packages=packages(),
    package_dir=FOLDERS,
    include_package_data=False,
    package_data={"": ["*"]},
    exclude_package_data={"": ["*.so", "*.pyd", "*.o", "*.pyc"]},
    ext_modules=[Extension(EXTENSION, sources=[], py_limited_api=HAS_STABLE_ABI, optional=True)],
    setup_requires=compiler_to_fetch(),
    cmdclass={"build_py": CopySources, "build_ext": CompileKernels},
    options={"bdist_wheel": {"py_limited_api": "cp311"} if HAS_STABLE_ABI else {}},
)
