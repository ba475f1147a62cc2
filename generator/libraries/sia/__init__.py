"""The Sea-Ice-Air library, under SIA's names. Each module adds the functions of one subject.

Equation and section numbers are those of Feistel et al. (2010), Numerical implementation and oceanographic application
of the thermodynamic potentials of water, vapour, ice, seawater and air, Part 1, Ocean Sci. Discuss. 7, 521-647.
"""

from ...calculus import exact
from ...physics.catalogue import Catalogue
from ...physics.interface import Module
from ...physics.phases.systems import SeaIceAir
from . import air, clouds, conversions, fits, heat, salt, saturated_air, sea_equilibria, seawater, water
from .section import ARGUMENTS, SiaSection

_SUMMARY = "The Sea-Ice-Air library of TEOS-10, in SI units: water, ice, seawater, humid air and their equilibria."


def build(catalogue: Catalogue) -> Module:
    """The module `sia`, with its constants and functions."""
    constants = catalogue["sia_constants"]
    module = Module("sia", _SUMMARY, [constants.table, catalogue["ocean_constants"].table])
    for name, constant in constants.table.constants.items():
        module.constants[name] = (exact.fraction(getattr(constants, name)), constant.unit)
    sia = SiaSection(module, ARGUMENTS, catalogue, constants, SeaIceAir(catalogue))
    for subject in (water, salt, seawater, heat, air, sea_equilibria, saturated_air, clouds, fits, conversions):
        subject.add(sia)
    return module
