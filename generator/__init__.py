"""Generates thermodynamic kernels from tables of coefficients. `teosgen.load("my.yaml")` gives a compiled module."""

from .errors import InputError, TableError
from .loading import load

__all__ = ["InputError", "TableError", "load"]
