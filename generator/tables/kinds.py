"""What each kind of table must have."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from .faults import counted, quoted, unknown
from .model import Table
from .nodes import Node
from .numbers import plain


@dataclass(frozen=True)
class Kind:
    """A kind of table, and the inputs that it prescribes."""

    name: str
    inputs: tuple[tuple[str, str | None], ...] | None  # each quantity and its unit, if that is fixed; None for any

    @property
    def gives_module(self) -> bool:
        """Whether a table of this kind becomes a module of its own."""
        return bool(self.inputs)


_TEMPERATURE, _PRESSURE = ("temperature", "K"), ("pressure", "Pa")
_KINDS = (
    Kind("helmholtz", (_TEMPERATURE, ("density", "kg/m3"))),
    Kind("gibbs", (_TEMPERATURE, _PRESSURE)),
    Kind("saline_gibbs", (("salinity", "kg/kg"), _TEMPERATURE, _PRESSURE)),
    Kind("ocean_density", (("salinity", None), ("temperature", None), ("pressure", None))),
    Kind("fit", None),
    Kind("constants", ()),
)
_UNIT_SPELLINGS = {"kgm-3": "kg/m3", "kgkg-1": "kg/kg", "kelvin": "K", "pascal": "Pa"}


def read_kind(node: Node) -> Kind:
    """The kind that a table names."""
    kinds = {kind.name: kind for kind in _KINDS}
    if (name := node.text("'kind'")) not in kinds:
        raise node.error(unknown("kind", name, kinds))
    return kinds[name]


def check_sections(kind: Kind, fields: Mapping[str, Node]) -> None:
    """Refuses a table that lacks a section which its kind needs, or has one which it rules out."""
    if kind.inputs == ():
        for key in ("inputs", "extra_inputs", "value", "region"):
            if key in fields and fields[key].value:
                raise fields[key].error(f"a table of kind {kind.name} has no '{key}'; use the kind fit")
        return
    for key in ("inputs", "value") if kind.gives_module else ("inputs",):
        if key not in fields or not fields[key].value:
            raise fields["kind"].error(f"the key '{key}' is missing, which a table of kind {kind.name} needs")
    count = len(fields["inputs"].entries("'inputs'"))
    if kind.inputs and count != len(kind.inputs):
        wanted = f"{counted(len(kind.inputs), 'input')} ({', '.join(quantity for quantity, _ in kind.inputs)})"
        raise fields["inputs"].error(f"a table of kind {kind.name} has {wanted}, not {count}")


def input_unit(kind: Kind, position: int, node: Node) -> str:
    """The unit of an input; in one spelling where the kind fixes it."""
    unit = node.text("'unit'")
    quantity, wanted = kind.inputs[position] if kind.inputs and position < len(kind.inputs) else ("", None)
    if wanted is None:
        return unit
    bare = re.sub(r"[ ^*.\u00d7]", "", plain(unit))
    if _UNIT_SPELLINGS.get(bare, bare) != wanted:
        cause = f"input {position + 1} of a table of kind {kind.name} is the {quantity} in {wanted}"
        raise node.error(f"{cause}, not in {quoted(unit)}; convert it in 'variables'")
    return wanted


def check_roles(kind: Kind, uses: Mapping[str, Table], place: Node) -> None:
    """Refuses a saline table that does not name a table of pure water."""
    if kind.name != "saline_gibbs":
        return
    if "water" not in uses:
        raise place.error("a table of kind saline_gibbs needs its pure water, such as `uses: {water: iapws95}`")
    if (water := uses["water"]).kind not in ("helmholtz", "gibbs"):
        raise place.error(f"the water must be a table of kind helmholtz or gibbs, but '{water.name}' is {water.kind}")
