"""What the generated modules call. Private to teosgen.

A call goes through `pointwise` (the entry), `containers` (xarray and the like), `evaluate` (plain arrays),
`threads`, and then a loop from `kernels`.
"""

from .kernels import Kernels
from .pointwise import Pointwise
from .settings import available_isas, forced
from .signature import Argument, Result

__all__ = ["Argument", "Kernels", "Pointwise", "Result", "available_isas", "forced"]
