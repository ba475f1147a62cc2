"""SIA's conversion of salinity, which must go through the atlas to reach Absolute Salinity."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from .pointwise import Pointwise
from .signature import Argument

# A unit of Absolute Salinity scales as the same unit of Reference Salinity, which the kernel knows.
_ABSOLUTE = {"KG/KG(ABS)": "KG/KG(REF)", "G/KG(ABS)": "G/KG(REF)"}


class SalinityConverter(NamedTuple):
    """Adds the units of Absolute Salinity to a kernel that converts between all the others."""

    kernel: Pointwise
    asal_from_psal: Callable[..., Any]
    psal_from_asal: Callable[..., Any]

    def __call__(self, values: Sequence[Any], out: Any, keywords: dict[str, Any]) -> Any:
        """Return the converted salinity, for the arguments of `sia.cnv_salinity`."""
        unit_out, salinity, unit_in, t, p, lon, lat = values
        units = Argument("the unit", "", choices=(*self.kernel.arguments[0].choices, *_ABSOLUTE))
        target, source = (units.choices[int(units.choice_index("sia.cnv_salinity", u))] for u in (unit_out, unit_in))
        if (target in _ABSOLUTE) != (source in _ABSOLUTE):
            if lon is None or lat is None:
                raise ValueError("sia.cnv_salinity: Absolute Salinity needs lon0 and lat0")
            if source in _ABSOLUTE:
                absolute = self.kernel(("KG/KG(REF)", salinity, _ABSOLUTE[source], t, p), None, {})
                salinity, source = self.psal_from_asal(absolute, lon, lat, p), "PSS"
            else:
                practical = self.kernel(("PSS", salinity, source, t, p), None, {})
                salinity, source = self.asal_from_psal(practical, lon, lat, p), "KG/KG(ABS)"
        target, source = _ABSOLUTE.get(target, target), _ABSOLUTE.get(source, source)
        return self.kernel((target, salinity, source, t, p), out, keywords)
