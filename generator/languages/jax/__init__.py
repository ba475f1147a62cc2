"""Python over JAX arrays: functions that can be traced, batched and differentiated."""

import json
from collections.abc import Mapping
from typing import ClassVar

from ...graph.lowering import DOUBLE, SINGLE
from ...graph.nodes import Node
from ...physics.interface import Argument, Function
from ..forms import UNARY, Form, Text, call
from ..python import Python

_FORMS = {
    **Python.forms,
    **{op: call(f"jnp.{op}") for op in ("abs", "exp", "log1p")},
    **{op: call(f"_{op}") for op in ("sqrt", "log")},
    "round": call("jnp.rint"),
    "atan2": call("jnp.arctan2", 2),
    "sin_degrees": Form("jnp.sin(jnp.radians({}))"),
    "select": call("jnp.where", 3),
    "lookup": call("_lookup", 3),
    "is_number": Form("~jnp.isnan({})", UNARY),
    "nan": Form("jnp.nan"),
    "infinity": Form("jnp.inf"),
}
# The names that its templates define.
_OWN_NAMES = frozenset(
    {"jax", "jnp", "newton_pass"}
    | {"_sqrt", "_log", "_lookup", "_iterate", "_implicit", "_like", "_differentiable", "_slopes", "_pointwise"}
)


class Jax(Python):
    """Its constants are Python's floats, which take on the precision of the arrays that they meet."""

    name = "jax"
    library = "JAX"
    reserved = Python.reserved | _OWN_NAMES
    needed_files = Python.needed_files | {"jax", "jaxlib"}
    differentiates = True
    follows_precision = True
    forms = _FORMS
    tiny: ClassVar = {"float32": float(SINGLE.tiny), "float64": float(DOUBLE.tiny)}  # stands in for zero in a slope

    def operand(self, node: Node, text: Text, op: str) -> Text:
        # Passed on as a Python float, it would raise on division by zero wherever `jit` is disabled.
        is_bare = op == "value" and node.op in ("constant", "nan", "infinity")
        return Text(f"jnp.asarray({text.code})") if is_bare else text

    def options(
        self, arguments: Mapping[str, Argument], function: Function, record: str | None, needs_double: str | None
    ) -> str:
        """What the decorator `_pointwise` must be told about a public function."""
        data = {
            "orders": [name for name, a in arguments.items() if a.is_order],
            "words": {name: a.choices for name, a in arguments.items() if a.choices},
            "at_most_zero": [name for name, a in arguments.items() if a.range and a.range[1] == 0],
            "needs_double": needs_double,
        }
        options = {"record": record, "boolean": function.boolean} | {k: v and json.dumps(v) for k, v in data.items()}
        return ", ".join(f"{name}={value}" for name, value in options.items() if value)


LANGUAGE = Jax
