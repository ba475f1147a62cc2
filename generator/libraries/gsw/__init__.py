"""teoslib.gsw, which stands in for the gsw package."""

from ...physics.catalogue import Catalogue
from ...physics.interface import Module
from ...physics.ocean.density import Ocean
from ..common import start_module
from ..ocean.density import TABLE_OF_GSW, add_ocean_functions
from ..ocean.inverses import add_inverses
from ..ocean.section import OceanSection
from ..ocean.water_column import add_water_column
from . import casts, conservative, density, exact, freezing, ice, inverses, melting, salinity, temperature, units
from .submodules import SUBMODULES
from .toolbox import Toolbox

_SUBJECTS = (density, temperature, exact, conservative, inverses, ice, freezing, melting, salinity, units, casts)


def build(catalogue: Catalogue) -> Module:
    """The functions of the 75-term density, and those of each subject in this folder."""
    formulation = catalogue[TABLE_OF_GSW]
    module = start_module(formulation, catalogue)
    module.name = "gsw"
    module.summary = "The functions of the GSW toolbox of TEOS-10: `import teoslib.gsw as gsw` replaces `import gsw`."
    module.submodules |= SUBMODULES
    module.python_parts.append("python/parts/gsw/version.py.jinja")
    ocean = catalogue.once(Ocean, formulation, catalogue)
    section, toolbox = OceanSection.of(module, ocean, catalogue), Toolbox.of(module, ocean, catalogue)
    add_ocean_functions(section)
    add_water_column(section)
    module.common = list(module.functions)
    add_inverses(section)
    for subject in _SUBJECTS:
        subject.add_to(toolbox)
    return module
