"""A hash of what a table says, whatever its spelling and wherever it is kept."""

import dataclasses
import hashlib
import json
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from .model import Table

_NOT_CONTENT = {"path", "digest", "files", "lines", "line", "label", "state"}


def digest(table: Table) -> str:
    """The SHA-256 of a table's content and that of the tables it uses, with which its generated code changes."""
    return hashlib.sha256(json.dumps(_fields(table)).encode()).hexdigest()


def _fields(record: Any) -> list[object]:
    """Empty fields are left out, so that a new optional field keeps the digests of earlier tables."""
    pairs = [(field.name, getattr(record, field.name)) for field in dataclasses.fields(record)]
    return [[name, _content(value)] for name, value in pairs if name not in _NOT_CONTENT and value]


def _content(value: object) -> object:
    if isinstance(value, str):
        return " ".join(value.split())
    if isinstance(value, Fraction):
        return value.as_integer_ratio()
    if isinstance(value, tuple):
        return [_content(item) for item in value]
    if isinstance(value, Mapping):
        return [[key, _content(item)] for key, item in value.items()]
    if isinstance(value, Table):
        return value.digest
    return _fields(value) if dataclasses.is_dataclass(value) else value
