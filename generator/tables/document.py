"""YAML text to nodes.

The nodes are built from the parser's events. PyYAML's own composer recurses, in C without any bound, and its
constructors would round numbers, read `no` as false and let a repeated key win.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from ..errors import TableError
from . import limits
from .faults import quoted
from .nodes import Node
from .text import read_text

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "seq", "map"))}
_EMPTY = {"", "~", "null", "Null", "NULL"}
_UNWRITABLE = re.compile("[\x00\ud800-\udfff]")
_ADVICE = (
    (re.compile(r"^ *\t"), "indent with spaces, not tabs"),
    (re.compile("^```"), "remove the Markdown fence"),
    (re.compile(r"^(<{7}|={7}|>{7})"), "the file has a merge conflict"),
    (re.compile(r"[\[,] *- +[0-9.]"), "remove the space after the minus sign"),
    (re.compile(r"^[^{]*: .*: "), "put text that has a colon in quotes"),
)


def read_document(path: Path) -> Node:
    """The one YAML document in a file. Any fault is a TableError with its line."""
    text = read_text(path)
    try:
        return _Composer(path, yaml.parse(text, _LOADER)).document()
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(path, text, error) from None
    except TableError:
        raise
    except (yaml.YAMLError, ValueError, OverflowError) as error:  # an escape that names no character gives the last two
        raise TableError(path, None, f"invalid YAML: {' '.join(str(error).split())}") from None


def _syntax_error(path: Path, text: str, error: yaml.MarkedYAMLError) -> TableError:
    lines = text.rstrip("\n").split("\n")
    index = min(error.problem_mark.line if error.problem_mark else 0, len(lines) - 1)
    cause = f"invalid YAML: {error.problem}"
    if error.context and error.context_mark and error.context_mark.line != index:
        cause += f" ({error.context} that starts on line {min(error.context_mark.line + 1, len(lines))})"
    advice = next((f"; {advice}" for pattern, advice in _ADVICE if pattern.search(lines[index][:500])), "")
    return TableError(path, index + 1, cause + advice)


class _Composer:
    def __init__(self, path: Path, events: Iterator[Any]) -> None:
        self._path, self._events = path, events
        self._anchors: dict[str, tuple[Node, int]] = {}  # with the number of values in each
        self._values = self._aliases = 0

    def document(self) -> Node:
        documents: list[Node] = []
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                documents.append(self._node(event, 1))
                if documents[-1].value is None:
                    documents.pop()
                elif len(documents) > 1:
                    raise documents[1].error("a second YAML document starts here; a file holds one table")
        if not documents:
            raise TableError(self._path, 1, "the file is empty")
        return documents[0]

    def _node(self, event: Any, depth: int) -> Node:
        node = Node(self._path, event.start_mark.line + 1, None)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(node, str(event.anchor))
        if event.tag not in _PLAIN_TAGS:
            raise node.error(f"the YAML tag {quoted(event.tag)} is not allowed: a table holds only data")
        if depth > limits.YAML_DEPTH:
            raise node.error(f"lists and mappings are nested beyond the limit of {limits.YAML_DEPTH} levels")
        before = self._values
        self._count(node, 1)
        if isinstance(event, yaml.ScalarEvent):
            self._count(node, len(event.value) // 100)  # or aliases could multiply long text for nothing
            if len(event.value) > limits.TEXT_LENGTH:
                raise node.error(f"this value is longer than the limit of {limits.TEXT_LENGTH} characters")
            if event.style == '"' and _UNWRITABLE.search(event.value):
                raise node.error("this text has an escape that stands for no printable character")
            node.value = event.value if event.style or event.value not in _EMPTY else None
        elif isinstance(event, yaml.SequenceStartEvent):
            node.value = list(self._children(depth))
        else:
            node.value = self._mapping(self._children(depth))
        if event.anchor:
            self._anchors[event.anchor] = node, self._values - before
        return node

    def _children(self, depth: int) -> Iterator[Node]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield self._node(event, depth + 1)

    def _mapping(self, children: Iterator[Node]) -> dict[str, tuple[Node, Node]]:
        entries: dict[str, tuple[Node, Node]] = {}
        for key in children:
            name, value = key.text("a key"), next(children)
            if name in entries and not name[0].isdigit():  # digits left by decimal commas get a better message later
                raise key.error(f"the key {quoted(name)} is repeated; it is also on line {entries[name][0].line}")
            if value.value is None:
                value.line = key.line
            entries[name] = key, value
        return entries

    def _alias(self, place: Node, anchor: str) -> Node:
        if anchor not in self._anchors:
            raise place.error(f"the alias {quoted('*' + anchor)} has no complete anchor before it")
        self._aliases += 1
        if self._aliases > limits.ALIASES:
            raise place.error(f"the file has more than the limit of {limits.ALIASES} YAML aliases")
        node, values = self._anchors[anchor]
        self._count(place, values)
        place.value = node.value
        return place

    def _count(self, place: Node, values: int) -> None:
        self._values += values
        if self._values > limits.VALUES:
            raise place.error(f"the file, with any aliases written out, exceeds the limit of {limits.VALUES} values")
