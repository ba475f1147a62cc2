"""What an ocean model writes: one pressure for each level, float32, and NaN over land."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import gsw
import jax
import numba
import numpy as np

import teosgen
import teoslib.gsw

from .manual import Blocks
from .timing import Array, Call, Comparison, compare, ocean, ratio_table, report

GRID = 40, 160, 180  # depth, lat, lon
POINTS = int(np.prod(GRID))
LEVELS = np.linspace(5, 5000, GRID[0])[:, None, None]
_LAND = 0.4


@contextlib.contextmanager
def _on_one_core() -> Iterator[None]:
    """XLA has no setting that keeps it to one thread, so on Linux all threads share one core."""
    tasks = Path("/proc/self/task")
    cores = os.sched_getaffinity(0) if tasks.exists() else set()

    def confine(allowed: list[int]) -> None:
        for task in tasks.iterdir() if allowed else ():
            with contextlib.suppress(ProcessLookupError):
                os.sched_setaffinity(int(task.name), allowed)

    confine(sorted(cores)[:1])
    try:
        yield
    finally:
        confine(sorted(cores))


def _levels() -> Iterator[Comparison]:
    SA, CT, _ = ocean(GRID)
    for name, target in (("rho", 13), ("rho_alpha_beta", 7)):
        ours = Call(f"{name}, one pressure a level", partial(getattr(teoslib.gsw, name), SA, CT, LEVELS), POINTS)
        yield compare(ours, Call("gsw", partial(getattr(gsw, name), SA, CT, LEVELS), POINTS), target)


def _numba_loop(has_levels: bool) -> Callable[..., Array]:
    rho = teosgen.load("gsw75", lang="numba").rho

    @numba.njit
    def density(SA: Array, CT: Array, p: Array) -> Array:
        result = np.empty_like(SA)
        for level in range(SA.shape[0]):
            first = p[level, 0]
            for i in range(SA.shape[1]):
                result[level, i] = rho(SA[level, i], CT[level, i], first if has_levels else p[level, i])
        return result

    return density


def _compilers() -> Iterator[Comparison]:
    """The peers compile the same polynomial, as teosgen writes it for them."""
    in_jax = jax.jit(teosgen.load("gsw75", lang="jax").rho)
    SA, CT, scattered = ocean(GRID)
    for note, p in (("scattered", scattered), ("one pressure a level", LEVELS)):
        for dtype in ("float32", "float64"):
            state = [array.astype(dtype) for array in (SA, CT, p)]
            ours = Call(f"rho, {dtype}, {note}", partial(teoslib.gsw.rho, *state, dtype=dtype), POINTS)
            with jax.enable_x64(dtype == "float64"):
                placed = jax.device_put(state)
                yield compare(ours, Call("jax.jit", lambda at=placed: in_jax(*at).block_until_ready(), POINTS), 1)
        by_level = [array.reshape(GRID[0], -1) for array in state]
        yield compare(ours, Call("a loop in Numba", partial(_numba_loop(p is LEVELS), *by_level), POINTS))


def _land() -> Iterator[Comparison]:
    SA, t, _ = ocean(GRID)
    is_land = (np.arange(GRID[2]) + np.arange(GRID[1])[:, None]) % 90 < _LAND * 90
    ashore = np.where(is_land, np.nan, SA), np.where(is_land, np.nan, t)
    for name in ("CT_from_t", "alpha_CT_exact", "rho_second_derivatives"):
        function = getattr(teoslib.gsw, name)
        ours = Call(f"{name}, {_LAND * 100:.0f} % land", partial(function, *ashore, LEVELS), POINTS)
        yield compare(ours, Call("ours, all sea", partial(function, SA, t, LEVELS), POINTS))


def run() -> Blocks:
    with _on_one_core():
        rows = report(row for group in (_levels, _compilers, _land) for row in group())
    return {"model_output": ratio_table(rows)}
