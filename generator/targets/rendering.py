"""The Jinja environment, and the filters that keep a table's text harmless and long lines readable."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from typing import Any

import jinja2

from ..locations import TEMPLATES
from ..tables import Table

WIDTH = 120


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(**values)


def plain(text: str) -> str:
    """One line that cannot end a C comment or a docstring, continue a line, or form a trigraph."""
    text = " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
    text = text.replace("\\", "\N{SET MINUS}").replace('"', "'")
    return re.sub(r"(?<=\*)(?=/)|(?<=/)(?=\*)|(?<=\?)(?=\?)", " ", text)


def prose(text: str, margin: str = "", hanging: str = "") -> str:
    """Harmless text, filled to the page width. The template supplies the margin of the first line."""
    lines = textwrap.wrap(plain(text), WIDTH - 4 - len(margin + hanging), break_on_hyphens=False)
    return f"\n{margin}{hanging}".join(lines)


def code(statement: str, indent: int, continuation: str = "") -> str:
    """A statement on as many lines as it needs."""
    if indent + len(statement) <= WIDTH:
        return " " * indent + statement
    lines = textwrap.wrap(
        statement,
        WIDTH - len(continuation),
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + 4),
        break_long_words=False,
        break_on_hyphens=False,
    )
    return f"{continuation}\n".join(lines)


def python_code(expression: str, lead: str, indent: int) -> str:
    """`lead` and then the expression, in parentheses on lines of its own if it is long."""
    margin = " " * indent
    if len(margin + lead + expression) <= WIDTH:
        return margin + lead + expression
    if len(margin + lead) >= WIDTH:
        lead = code(f"({lead.removesuffix(' = ')})", indent).lstrip() + " = "
    return f"{margin}{lead}(\n{code(expression, indent + 4)}\n{margin})"


def number(value: Fraction) -> str:
    return f"{float(value):.15g}"


def distinct(tables: Iterable[Table]) -> list[Table]:
    return sorted({table.digest: table for table in tables}.values(), key=lambda table: (table.name, table.digest))


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {
        function.__name__: function for function in (plain, prose, code, python_code, number, distinct)
    }
    environment.filters["literal"] = ascii
    return environment
