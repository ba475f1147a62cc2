"""Routines to text. Each subpackage is one language, whose templates are in the folder of the same name.

This is the registry: a subpackage that defines `LANGUAGE`, a subclass of `Language`, is offered by `teosgen vendor`.
"""

import importlib
import pkgutil
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .language import Language

# Known without importing them, and so sympy, which the quick commands do without.
LANGUAGES = tuple(module.name for module in pkgutil.iter_modules(__path__) if module.ispkg)


def language_named(name: str) -> type["Language"]:
    """One of `LANGUAGES`."""
    language: type[Language] = importlib.import_module(f"{__name__}.{name}").LANGUAGE
    return language
