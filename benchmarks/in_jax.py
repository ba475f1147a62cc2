"""Density under `jax.jit` beside a plain Horner form, and the time that compiling a solver takes."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np

import teosgen
from teosgen.physics.catalogue import Catalogue
from teosgen.tables import load_table, shipped_directory

from .manual import Blocks, figure, table
from .timing import Call, Comparison, compare, ocean, ratio_table, report

POINTS = 10**6
_SOLVERS = {"gsw.CT_from_t": (35.0, 10.0, 1e3), "gsw.t_freezing": (35.0, 1e3, 0.0), "iapws95.density": (300.0, 1e5)}


def _nested(rows: Sequence[Sequence[Any]], variables: Sequence[jax.Array]) -> Any:
    """Horner's rule, for rows of a coefficient and then a power of each variable."""
    if not variables:
        return float(rows[0][0])
    by_power = defaultdict(list)
    for coefficient, power, *others in rows:
        by_power[power].append((coefficient, *others))
    total, *lower = (_nested(by_power[power], variables[1:]) for power in sorted(by_power, reverse=True))
    for coefficient in lower:
        total = coefficient + variables[0] * total
    return total


def _plain_density() -> Callable[..., jax.Array]:
    """The 75 terms as one would type them from the paper."""
    rows = load_table(shipped_directory() / "gsw75.yaml").sums["specvol_sum"].rows
    constants = Catalogue()["ocean_constants"]
    sfac, offset = float(constants.sfac), float(constants.offset)
    return lambda SA, CT, p: 1 / _nested(rows, [jnp.sqrt(sfac * SA + offset), CT / 40, p / 1e4])


def _with_gradient(function: Callable[..., jax.Array]) -> Callable[..., Any]:
    return jax.vmap(jax.grad(function, (0, 1, 2)))


def comparisons() -> Iterator[Comparison]:
    state = [jnp.asarray(values) for values in ocean(POINTS)]

    def call(label: str, function: Callable[..., Any]) -> Call:
        compiled = jax.jit(function)
        return Call(label, lambda: jax.block_until_ready(compiled(*state)), POINTS)

    ours, plain = teosgen.load("gsw", lang="jax").rho, _plain_density()
    for pair, target in (
        ((call("gsw.rho, under jit", ours), call("a plain Horner form", plain)), 1),
        ((call("gsw.rho, its gradient", _with_gradient(ours)), call("jax.grad of that", _with_gradient(plain))), None),
    ):
        np.testing.assert_allclose(*(timed.run() for timed in pair), rtol=1e-9, atol=1e-12)
        yield compare(*pair, target)


def _compiling(title: str, state: Sequence[float]) -> list[str]:
    module, name = title.split(".")
    solver = getattr(teosgen.load(module, lang="jax"), name)
    cells = [f"`{title}`"]
    for function in (solver, jax.vmap(jax.grad(solver, tuple(range(len(state)))))):
        jax.clear_caches()
        start = time.process_time()
        jax.jit(function).lower(*(np.full(1000, value) for value in state)).compile()
        cells.append(figure(time.process_time() - start))
    print(f"{title}: {cells[1]} CPU s to compile, and {cells[2]} for its gradient", flush=True)
    return cells


def run() -> Blocks:
    with jax.enable_x64():
        speed = ratio_table(report(comparisons()))
        rows = [_compiling(*solver) for solver in _SOLVERS.items()]
    compiling = table((f"Solver, in JAX {jax.__version__}", "CPU s to compile", "Its gradient"), rows)
    return {"in_jax": f"{speed}\n\n{compiling}"}
