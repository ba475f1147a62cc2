"""Runs the benchmark groups on one thread, after saying what machine this is."""

from __future__ import annotations

import argparse
import importlib
import os
import platform
import re
from importlib import metadata
from pathlib import Path

GROUPS = (
    "headline",
    "water_column",
    "funnel",
    "sea_ice_air",
    "hardware",
    "vendored",
    "gsw_functions",
    "toolchain",
    "accuracy",
)


def machine() -> str:
    import teoslib

    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    versions = ", ".join(f"{name} {metadata.version(name)}" for name in ("numpy", "gsw", "CoolProp", "seawater"))
    processor = model[1] if model else platform.machine()
    return f"{processor}; {teoslib.info()}\nPython {platform.python_version()}, {versions}"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"default: all of {', '.join(GROUPS)}")
    parser.add_argument("--chart", metavar="FILE", help="draw the ratios too")
    options = parser.parse_args()
    groups = options.groups or GROUPS
    if unknown := set(groups) - set(GROUPS):
        parser.error(f"there is no group {', '.join(sorted(unknown))}; there are {', '.join(GROUPS)}")
    os.environ["TEOSLIB_NUM_THREADS"] = "1"
    print(machine())
    print("The targets are for AVX-512; with narrower vectors, half.")
    for group in groups:
        module = importlib.import_module(f"{__package__}.{group}")
        print(f"\n{group}: {module.__doc__}")
        module.run()
    if options.chart:
        from .chart import draw

        draw(options.chart)


if __name__ == "__main__":
    main()
