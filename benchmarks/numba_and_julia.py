"""Density in a model's own Numba loop, and broadcast in Julia."""

from __future__ import annotations

import contextlib
import io
import shutil
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import gsw
import numba
import numpy as np

import teosgen
from teosgen.cli import main

from .manual import Blocks
from .timing import Array, Call, Comparison, compare, ocean, ratio_table, report

POINTS = 10**6
_TARGET = 8
_ROUNDS = 20

# Broadcasts once for each line that it reads, so that it takes turns with the peer under one clock.
_JULIA_MODEL = f"""
include("Teos.jl")
SA, CT, p = (read!(name, Vector{{Float64}}(undef, {POINTS})) for name in ("SA", "CT", "p"))
density(SA, CT, p) = Teos.gsw75_rho.(SA, CT, p)
write("rho", density(SA, CT, p))
for _ in eachline(stdin)
    density(SA, CT, p)
    println()
    flush(stdout)
end
"""


def in_numba(state: tuple[Array, ...], peer: Call) -> Comparison:
    rho = teosgen.load("gsw75", lang="numba").rho

    @numba.njit
    def density(SA: Array, CT: Array, p: Array) -> Array:
        result = np.empty_like(SA)
        for i in range(len(SA)):
            result[i] = rho(SA[i], CT[i], p[i])
        return result

    np.testing.assert_allclose(density(*state), peer.run(), rtol=1e-13)
    ours = Call(f"gsw75.rho, a loop in Numba {numba.__version__}", partial(density, *state), POINTS)
    return compare(ours, peer, _TARGET, _ROUNDS)


def in_julia(state: tuple[Array, ...], peer: Call, folder: Path) -> Comparison:
    with contextlib.redirect_stdout(io.StringIO()):
        main(["vendor", "gsw75.rho", "--lang", "julia", "--out", str(folder)])
    for name, values in zip(("SA", "CT", "p"), state, strict=True):
        values.tofile(folder / name)
    version = subprocess.check_output(["julia", "--version"], text=True).split()[-1]
    command = ["julia", "--startup-file=no", "-e", _JULIA_MODEL]
    with subprocess.Popen(command, cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as julia:

        def broadcast() -> None:
            julia.stdin.write(b"\n")
            if not julia.stdout.readline():
                raise RuntimeError("julia has stopped")

        broadcast()
        np.testing.assert_allclose(np.fromfile(folder / "rho"), peer.run(), rtol=1e-13)
        return compare(Call(f"gsw75.rho, broadcast in Julia {version}", broadcast, POINTS), peer, _TARGET, _ROUNDS)


def run() -> Blocks:
    if shutil.which("julia") is None:
        raise SystemExit("this group needs julia on PATH")
    state = ocean(POINTS)
    peer = Call("gsw.rho", partial(gsw.rho, *state), POINTS)
    with tempfile.TemporaryDirectory() as folder:
        rows = report([in_numba(state, peer), in_julia(state, peer, Path(folder))])
    return {"numba_and_julia": ratio_table(rows)}
