"""YAML files to checked, exact, immutable tables. The format is described in docs/table-format.md."""

from .model import Call, Check, Constant, Evaluation, Expression, Formula, Input, Name, Number, Sum, Table
from .reader import load_table, shipped_directory

__all__ = [
    "Call",
    "Check",
    "Constant",
    "Evaluation",
    "Expression",
    "Formula",
    "Input",
    "Name",
    "Number",
    "Sum",
    "Table",
    "load_table",
    "shipped_directory",
]
