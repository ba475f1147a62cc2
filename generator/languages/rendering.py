"""The Jinja environment in which all templates are filled."""

from collections.abc import Iterable
from functools import cache
from typing import Any

import jinja2

from ..locations import TEMPLATES
from ..tables import Table
from .layout import led_by, plain, prose, statement


def render(template: str, **values: Any) -> str:
    """The text of a file of templates/, with these values in it."""
    return _environment().get_template(template).render(**values)


def distinct(tables: Iterable[Table]) -> list[Table]:
    """The tables in order of name, and each content once, however often it was read."""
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
    environment.filters |= {function.__name__: function for function in (led_by, plain, prose, statement, distinct)}
    environment.filters["literal"] = ascii
    return environment
