"""What each kind of table must have."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from . import units
from .faults import counted, quoted, unknown
from .model import Input, Table
from .nodes import Node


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
_ROLES = {units.PRACTICAL: "salinity", units.ABSOLUTE: "salinity", units.DEPTH: "pressure"}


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


def places_of_state(kind: Kind, nodes: Sequence[Node]) -> list[int]:
    """Where each of the kind's quantities stands among a table's inputs, whose units are the `nodes`.

    The inputs whose units do not tell take the remaining quantities in the kind's order.
    """
    if not kind.inputs:
        return list(range(len(nodes)))
    quantities = [quantity for quantity, _ in kind.inputs]
    told = [_role(node.text("'unit'")) for node in nodes]
    places = {quantity: told.index(quantity) for quantity in quantities if told.count(quantity) == 1}
    left = [place for place in range(len(nodes)) if place not in places.values()]
    guessed = dict(zip((quantity for quantity in quantities if quantity not in places), left, strict=True))
    if len(guessed) > 1 and all(unit is None for _, unit in kind.inputs):
        taken = " and ".join(f"input {place + 1} as the {quantity}" for quantity, place in guessed.items())
        nodes[left[0]].warn(f"the units do not tell the inputs apart, so their order counts: taking {taken}")
    return [(places | guessed)[quantity] for quantity in quantities]


def _role(text: str) -> str | None:
    """A bare number may be anything, such as a scaled temperature."""
    unit = units.known_unit(text)
    return None if unit is None or unit == units.NUMBER else _ROLES.get(unit.quantity, unit.quantity)


def input_unit(kind: Kind, role: int | None, name: str, node: Node) -> str:
    """The unit of the input that is the kind's quantity number `role`; in one spelling where the kind fixes it."""
    text = node.text("'unit'")
    quantity, wanted = kind.inputs[role] if kind.inputs and role is not None else ("", None)
    if wanted is None:
        return text
    if units.known_unit(text) != units.known_unit(wanted):
        cause = f"a table of kind {kind.name} has the {quantity} in {wanted}, but '{name}' is in {quoted(text)}"
        raise node.error(f"{cause}; convert it in 'variables'")
    return wanted


def check_conserved(kind: Kind, state: Mapping[str, Input], name: str, node: Node) -> None:
    """Refuses `conserved` on anything but the temperature of an ocean whose standard water can be stated."""
    if kind.name != "ocean_density" or name != list(state)[1]:
        raise node.error("only the temperature of a table of kind ocean_density can be 'conserved'")
    needed = (units.PRACTICAL, units.ABSOLUTE), (units.TEMPERATURE,)
    for (other, given), quantities in zip(state.items(), needed, strict=False):
        if (unit := units.known_unit(given.unit)) is None or unit.quantity not in quantities:
            raise node.error(f"'conserved' needs the unit of '{other}' to be one of {units.names_of(*quantities)}")


def check_roles(kind: Kind, uses: Mapping[str, Table], place: Node) -> None:
    """Refuses a saline table that does not name a table of pure water."""
    if kind.name != "saline_gibbs":
        return
    if "water" not in uses:
        raise place.error("a table of kind saline_gibbs needs its pure water, such as `uses: {water: iapws95}`")
    if (water := uses["water"]).kind not in ("helmholtz", "gibbs"):
        raise place.error(f"the water must be a table of kind helmholtz or gibbs, but '{water.name}' is {water.kind}")
