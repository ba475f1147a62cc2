"""Seeded arguments for every function of gsw. The tests use them too."""

from __future__ import annotations

import inspect
import zlib
from collections.abc import Callable
from typing import Any

import gsw
import numpy as np


def parameters(name: str) -> list[str]:
    return [argument for argument in inspect.signature(getattr(gsw, name)).parameters if argument != "kwargs"]


HELPERS = ("indexer", "masked_array_support", "match_args_return")
NAMES = sorted(name for name in dir(gsw) if name[0] != "_" and callable(getattr(gsw, name)) and name not in HELPERS)
ALONG_AN_AXIS = [name for name in NAMES if "axis" in parameters(name)]
POINTWISE = [name for name in NAMES if name not in ALONG_AN_AXIS]
ATLAS = [name for name in POINTWISE if {"p", "lon"} <= set(parameters(name))]

_RANGES = {
    "SA SA_bulk SP SR SK Sstar": (0.1, 42),
    "CT t pt pt0 t68": (-1.5, 39),
    "p p_ref p_shallow p_deep": (0, 8000),
    "saturation_fraction": (0, 1),
    "lon": (-360, 360),
    "lat": (-90, 90),
    "z": (-8000, 0),
    "geo_strf_dyn_height sea_surface_geopotential": (-10, 10),
    "C": (0.1, 70),
    "Rt": (0.001, 1.2),
    "entropy": (0, 550),
    "pot_enthalpy_ice": (-5.1e5, -3.34e5),
    "pt0_ice": (-100, 0),
    "t_Ih t_seaice": (-8, -1),
    "SA_seaice": (0, 12),
    "w_Ih": (0, 0.5),
    "w_seaice": (0, 0.1),
}
# What replaces those ranges in the functions whose names hold any of these words.
_NEAR_ICE = {"SA SA_bulk": (5, 42), "p": (0, 3000)}
_SPECIAL = {
    "melting fraction frazil": _NEAR_ICE,
    "SA_freezing": {"CT t": (-8, 0), "p": (0, 3000)},
    "pressure_freezing": {"CT": (-10, -1)},
    "Baltic": {"lon": (5, 47), "lat": (48, 71)},
    "_ice": {"t pt0": (-100, 0)},
}


def arguments(name: str, size: int, **given: Any) -> dict[str, Any]:
    """States that the function is meant for, most of which have an answer."""
    random = np.random.default_rng(zlib.crc32(name.encode()))
    tables = [_RANGES, *(ranges for words, ranges in _SPECIAL.items() if any(word in name for word in words.split()))]
    ranges = {argument: span for table in tables for names, span in table.items() for argument in names.split()}
    values = {argument: random.uniform(*span, size) for argument, span in ranges.items()} | given
    SA, CT, p, bulk = (values[argument] for argument in ("SA", "CT", "p", "SA_bulk"))
    derived: dict[str, Callable[[], Any]] = {
        "rho": lambda: gsw.rho(SA, CT, p),
        "h": lambda: gsw.enthalpy(SA, CT, p),
        "h_bulk": lambda: gsw.enthalpy(bulk, 0, p) + random.uniform(-1.7e5, 2e4, size),
        "h_pot_bulk": lambda: random.uniform(-1.7e5, 2e4, size),
        "ns": lambda: 0,
        "nt": lambda: 1,
        "np": lambda: 0,
    }
    return {argument: values[argument] if argument in values else derived[argument]() for argument in parameters(name)}


def casts(name: str, levels: int, count: int) -> dict[str, Any]:
    """A section of stable casts, with levels that lie further apart at depth, for a function along an axis."""
    random = np.random.default_rng(zlib.crc32(name.encode()))
    p = np.repeat(5000 * np.linspace(0, 1, levels)[:, None] ** 2, count, axis=1).round(1)
    SA = 35 - np.exp(-p / 700) + random.normal(0, 0.01, p.shape)
    CT = 2 + 20 * np.exp(-p / 900) + random.normal(0, 0.02, p.shape)
    p_i = np.repeat(np.linspace(0, 5000, levels)[:, None], count, axis=1).round(1)
    lon, lat = np.linspace(-60, -10, count), np.linspace(20, 50, count)
    if name == "distance":
        return {"lon": lon + 0 * p, "lat": lat + 0 * p, "p": p}
    values = {"SA": SA, "tracer": SA, "CT": CT, "p": p, "p_i": p_i, "lon": lon, "lat": lat, "geo_strf": CT}
    values |= {"x": p, "y": CT, "xi": p_i[:, 0].copy()}
    if name == "geostrophic_velocity":
        del values["p"]
    return {argument: values[argument] for argument in parameters(name) if argument in values}
