"""The error of the 48-term density against the Gibbs function, over the oceanographic funnel."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from teoslib import gsw, gsw48

from .manual import Blocks, table

# The rms errors in appendix K of the TEOS-10 Manual.
PUBLISHED = {"rho": 0.00046, "alpha": 0.069e-6, "sound_speed": 0.067}
_UNITS = {"rho": "kg/m3", "alpha": "1/K", "sound_speed": "m/s"}


def funnel_points(tries: int) -> NDArray[np.float64]:
    """SA, CT and p, uniform over the funnel's volume."""
    points = np.random.default_rng(48).uniform([0, -3, 0], [42, 40, 8000], (tries, 3)).T
    return np.asarray(points[:, gsw48.valid(*points)])


def rms_errors(SA: NDArray[np.float64], CT: NDArray[np.float64], p: NDArray[np.float64]) -> dict[str, float]:
    t = gsw.t_from_CT(SA, CT, p)
    exact = {
        "rho": gsw.rho_t_exact(SA, t, p),
        "alpha": gsw.alpha_CT_exact(SA, CT, p),
        "sound_speed": gsw.sound_speed_t_exact(SA, t, p),
    }
    return {name: float(np.sqrt(np.mean((getattr(gsw48, name)(SA, CT, p) - exact[name]) ** 2))) for name in exact}


def run() -> Blocks:
    points = funnel_points(10**6)
    errors = rms_errors(*points)
    rows = [(f"`gsw48.{name}`, {_UNITS[name]}", f"{errors[name]:.2g}", f"{PUBLISHED[name]:.2g}") for name in errors]
    text = table((f"rms error at {points.shape[1]:,} points", "Measured", "TEOS-10 Manual, appendix K"), rows)
    print(text)
    return {"funnel": text}
