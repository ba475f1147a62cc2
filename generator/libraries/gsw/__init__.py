"""teoslib.gsw, which stands in for the gsw package."""

from __future__ import annotations

from ...physics.catalogue import Catalogue
from ...physics.interface import Module, arguments_of
from ..common import region_of, start_module
from ..ocean.density import add_ocean_functions
from ..ocean.inverses import add_inverses
from ..ocean.water_column import add_water_column
from . import density, exact, freezing, ice, melting, salinity, temperature
from .submodules import SUBMODULES
from .toolbox import Toolbox


def build(catalogue: Catalogue) -> Module:
    formulation = catalogue["gsw75"]
    module = start_module(formulation, list(arguments_of(formulation.table).values()), catalogue)
    module.name = "gsw"
    module.summary = "The functions of the GSW toolbox of TEOS-10: `import teoslib.gsw as gsw` replaces `import gsw`."
    module.submodules |= SUBMODULES
    module.python_parts.append("python/parts/gsw/version.py.jinja")
    toolbox = Toolbox(module, catalogue)
    add_ocean_functions(module, toolbox.ocean, region_of(formulation))
    add_inverses(module, toolbox.ocean, catalogue)
    add_water_column(module, toolbox.ocean, catalogue)
    for subject in (density, temperature, exact, ice, freezing, melting, salinity):
        subject.add_to(toolbox)
    return module
