"""Runs the benchmark groups on one thread, and can write their figures into the manual."""

from __future__ import annotations

import argparse
import importlib
import os
import platform
import re
import textwrap
from importlib import metadata
from pathlib import Path

from . import manual

# Modules whose `run` prints as it measures, and returns blocks for the manual. One block has the group's name.
GROUPS = (
    "headline",
    "steam",
    "sea_ice_air",
    "gsw_functions",
    "workflow",
    "model_output",
    "water_column",
    "hardware",
    "vendored",
    "in_jax",
    "numba_and_julia",
    "toolchain",
    "funnel",
    "accuracy",
)
_UNTIMED = ("funnel", "accuracy")
# The bars of the README's chart, by group: whole ranges and whole workflows, the least gains among them.
# Each is how a row's label starts.
_CHARTED = {
    "headline": ("gsw75.rho, 1e6", "eos80.rho", "iapws95.density, 280", "iapws95.saturation, whole"),
    "sea_ice_air": (
        "sia.air_g_density_si, whole",
        "sia.liq_air_dewpoint_si, whole",
        "sia.sea_density_si, whole",
        "sia.sea_ice_freezingtemperature_si, whole",
    ),
    "workflow": ("sigma0, from SP", "SA_from_SP, on that grid"),
    "model_output": (
        "rho, one pressure",
        "rho, float32, scattered",
        "rho, float64, scattered",
        "rho, float32, one pressure",
    ),
}
_CHART = manual.ROOT / "docs" / "images" / "speed.png"


def machine() -> str:
    """The processor, kernels and versions that the times depend on."""
    import teoslib

    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    versions = ", ".join(f"{name} {metadata.version(name)}" for name in ("numpy", "gsw", "CoolProp", "seawater"))
    processor, kernels = model[1] if model else platform.machine(), teoslib.info()["isa"]
    return f"{processor}, {kernels} kernels; Python {platform.python_version()}, {versions}"


def _captioned(group: str, blocks: manual.Blocks) -> manual.Blocks:
    """Groups can be measured on different machines, so each names its own."""
    caption = f"From `python -m benchmarks {group}`" + ("." if group in _UNTIMED else f", on {machine()}.")
    return {**blocks, group: f"{blocks[group]}\n\n{textwrap.fill(caption, 120)}"}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"default: all of {', '.join(GROUPS)}")
    parser.add_argument("--chart", metavar="FILE", help="draw the ratios too")
    help_write = f"put the figures into the manual; with {', '.join(_CHARTED)}, redraw its chart too"
    parser.add_argument("--write", action="store_true", help=help_write)
    options = parser.parse_args()
    groups = options.groups or GROUPS
    if unknown := set(groups) - set(GROUPS):
        parser.error(f"there is no group {', '.join(sorted(unknown))}; there are {', '.join(GROUPS)}")
    os.environ["TEOSLIB_NUM_THREADS"] = "1"
    from .chart import draw
    from .timing import reported

    print(machine())
    rows = {}
    for group in groups:
        module = importlib.import_module(f"{__package__}.{group}")
        print(f"\n{group}: {module.__doc__}")
        first = len(reported)
        blocks = module.run()
        rows[group] = reported[first:]
        if options.write:
            manual.write(_captioned(group, blocks))
    if options.chart:
        draw(reported, options.chart)
    if options.write and set(_CHARTED) <= set(groups):
        # Where a row has several peers, the first stands for them.
        bars = [(rows[group], start) for group, starts in _CHARTED.items() for start in starts]
        draw([next(row for row in among if row.label.startswith(start)) for among, start in bars], _CHART)


if __name__ == "__main__":
    main()
