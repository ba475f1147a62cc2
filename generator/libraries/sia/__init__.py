"""The Sea-Ice-Air library, under SIA's names. Each module adds the functions of one subject."""

from __future__ import annotations

from ...calculus import exact
from ...physics.catalogue import Catalogue
from ...physics.interface import Module
from . import air, clouds, conversions, fits, salt, sea_equilibria, seawater, water
from .section import Library

_SUMMARY = "The Sea-Ice-Air library of TEOS-10, in SI units: water, ice, seawater, humid air and their equilibria."


def build(catalogue: Catalogue) -> Module:
    constants = catalogue["sia_constants"]
    module = Module("sia", _SUMMARY, [constants.table, catalogue["ocean_constants"].table])
    for name, constant in constants.table.constants.items():
        module.constants[name] = (exact.fraction(getattr(constants, name)), constant.unit)
    library = Library(module, catalogue)
    for subject in (water, salt, seawater, air, sea_equilibria, clouds, fits, conversions):
        subject.add(library)
    return module
