"""Generates thermodynamic kernels from tables of coefficients. `teosgen.load("my.yaml")` gives a compiled module."""

from .commands.loading import load
from .errors import InputError, TableError, TableWarning

__all__ = ["InputError", "TableError", "TableWarning", "load"]
