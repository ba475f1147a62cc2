"""The water-column functions, written once for any density in SA and CT. Private to teosgen.

A generated module hands its kernels over as a `Water`. Each function describes its work as an `Operation`, which
`dispatch` applies to whatever holds the arrays.
"""

from . import dynamic_height, integrals, interpolation, mixed_layer, sections, stabilising, stability, toolbox
from .operation import Water

__all__ = [
    "Water",
    "dynamic_height",
    "integrals",
    "interpolation",
    "mixed_layer",
    "sections",
    "stabilising",
    "stability",
    "toolbox",
]
