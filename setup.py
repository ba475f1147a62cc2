"""Maps the checkout's folders to packages and compiles the committed C. The metadata is in pyproject.toml."""

import os
import runpy
import shutil
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

FOLDERS = {
    "teosgen": "generator",
    "teosgen.coefficients": "coefficients",
    "teosgen.templates": "templates",
    "teoslib": "generated/teoslib",
}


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
        # The Makefile sets this, because it regenerates the C before it compiles.
        if os.environ.get("TEOSGEN_SKIP_COMPILE"):
            return
        build = runpy.run_path(f"{FOLDERS['teoslib']}/_build.py")
        folder = Path(FOLDERS["teoslib"]) if self.inplace else Path(self.build_lib, "teoslib")
        try:
            build["build_extension"](output=folder / build["EXTENSION_FILE"])
        except build["NoCompilerError"] as error:
            print(f"warning: teoslib will use its slower NumPy kernels: {error}", file=sys.stderr)


setup(
    packages=packages(),
    package_dir=FOLDERS,
    include_package_data=False,
    package_data={"": ["*"]},
    exclude_package_data={"": ["*.so", "*.o", "*.pyc"]},
    ext_modules=[Extension("teoslib._kernels", sources=[], py_limited_api=True, optional=True)],
    cmdclass={"build_py": CopySources, "build_ext": CompileKernels},
    options={"bdist_wheel": {"py_limited_api": "cp311"}},
)
