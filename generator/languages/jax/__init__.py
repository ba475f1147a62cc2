"""Python over JAX arrays: functions that can be traced, batched and differentiated."""

from typing import ClassVar

from ...graph.lowering import DOUBLE, SINGLE
from ...graph.nodes import Node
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


LANGUAGE = Jax
