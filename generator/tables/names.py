"""Which names can stand in a formula, and which also in Python, C, C++ and Fortran."""

import keyword
import re

from . import limits
from .faults import quoted
from .nodes import Node

_IDENTIFIER = re.compile("[A-Za-z][A-Za-z0-9_]*")
_FORMULA_WORDS = "and or not neg ln sqrt exp log abs min max sin_degrees atan2 select complex real diff"
_C_WORDS = """
    alignas alignof and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class co_await
    co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype default delete do
    double dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable
    namespace new noexcept not_eq nullptr operator or_eq private protected public register reinterpret_cast requires
    restrict return short signed sizeof static static_assert static_cast struct switch template this thread_local throw
    true try typedef typeid typename typeof typeof_unqual union unsigned using virtual void volatile wchar_t while xor
    xor_eq
"""
C_KEYWORDS = frozenset({*_C_WORDS.split(), "and", "or", "not"})
_C_LIBRARY_WORDS = "EOF HUGE_VAL INFINITY M_E M_PI NAN NULL errno fabs fma linux size_t unix"
_RESERVED = dict.fromkeys(_FORMULA_WORDS.split(), "a word of the formula syntax")
_RESERVED |= dict.fromkeys(["NAN", "INFINITY"], "a special value")
_RESERVED_IN_CODE = (
    dict.fromkeys(_C_WORDS.split(), "a keyword of C or C++")
    | dict.fromkeys(_C_LIBRARY_WORDS.split(), "defined by the C library")
    | dict.fromkeys(keyword.kwlist, "a keyword of Python")
    | dict.fromkeys(["out", "kwargs"], "an argument of every generated function")
)
_RESERVED_INPUTS = {"n": "the length argument of the C array functions"}
_RESERVED_FUNCTIONS = {"valid": "a function of every module"} | dict.fromkeys(["np", "range"], "used by the kernels")
_RESERVED_MODULES = dict.fromkeys(["sia", "gsw", "info", "errstate"], "a part of teoslib")
_DEVICE = re.compile("con|prn|aux|nul|com[0-9]|lpt[0-9]", re.IGNORECASE)


def identifier(node: Node, what: str, longest: int = limits.NAME_LENGTH) -> str:
    """The node's text, if it is a plain ASCII name of at most `longest` characters."""
    name = node.text(what)
    if not _IDENTIFIER.fullmatch(name):
        raise _refusal(node, what, "a name is an ASCII letter followed by ASCII letters, digits and underscores")
    if len(name) > longest:
        raise _refusal(node, what, f"it is longer than the limit of {longest} characters")
    return name


def symbol(node: Node, what: str) -> str:
    """A name that only formulas see."""
    return _unreserved(node, what, limits.NAME_LENGTH, _RESERVED)


def input_name(node: Node) -> str:
    """A name that can be an argument of generated functions."""
    return _in_code(node, "the name of an input", limits.PUBLIC_NAME_LENGTH, _RESERVED_INPUTS)


def function_name(node: Node) -> str:
    """A name that can be a function of a generated module."""
    return _in_code(node, "the name of a public formula", limits.PUBLIC_NAME_LENGTH, _RESERVED_FUNCTIONS)


def table_name(node: Node, gives_module: bool) -> str:
    """A name that can be a file and, if the table gives one, a module."""
    what = "the name of a table"
    if _DEVICE.fullmatch(node.text(what)):
        raise _refusal(node, what, "no file can have that name on Windows")
    if gives_module:
        return _in_code(node, what, limits.MODULE_NAME_LENGTH, _RESERVED_MODULES)
    return _in_code(node, what, limits.NAME_LENGTH, {})


def _in_code(node: Node, what: str, longest: int, reserved: dict[str, str]) -> str:
    name = _unreserved(node, what, longest, _RESERVED_IN_CODE | reserved)
    if "__" in name:
        raise _refusal(node, what, "C++ reserves names with two underscores in a row")
    return name


def _unreserved(node: Node, what: str, longest: int, reserved: dict[str, str]) -> str:
    if (name := identifier(node, what, longest)) in reserved:
        raise _refusal(node, what, f"it is {reserved[name]}")
    return name


def _refusal(node: Node, what: str, reason: str) -> Exception:
    return node.error(f"{quoted(node.text(what))} cannot be {what}: {reason}")


def refuse_case_twins(nodes: list[Node], what: str) -> None:
    """Refuses two names that differ only in letter case."""
    seen: dict[str, str] = {}
    for node in nodes:
        name = node.text(what)
        if (twin := seen.setdefault(name.lower(), name)) != name:
            raise node.error(f"the {what} '{twin}' and '{name}' differ only in letter case, which Fortran ignores")
