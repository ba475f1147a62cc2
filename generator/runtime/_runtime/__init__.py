"""What the generated modules call. Private to teosgen.

A call goes through `pointwise` (the entry), `containers` (xarray and the like), `evaluate` (plain arrays),
`ranges` (errstate), `function`, `threads`, and then a loop from `kernels`. Imports point the same way.
"""

from . import atlas, salinity
from .by_place import AtlasPointwise
from .domain import Domain, Found, Limit
from .kernels import Kernels, forced
from .pointwise import Pointwise
from .settings import available_isas, load
from .signature import Argument, Result, together

__all__ = [
    "Argument",
    "AtlasPointwise",
    "Domain",
    "Found",
    "Kernels",
    "Limit",
    "Pointwise",
    "Result",
    "atlas",
    "available_isas",
    "forced",
    "load",
    "salinity",
    "together",
]
