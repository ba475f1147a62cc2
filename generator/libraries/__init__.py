"""The public functions: those of each kind of table, and the libraries built on several tables."""

import importlib
from collections.abc import Callable

from ..errors import TableError
from ..physics.catalogue import Catalogue
from ..physics.formulation import Formulation
from ..physics.interface import Module
from ..tables import Table
from .common import add_public_formulas
from .ocean.density import ocean_density_module
from .potentials import gibbs_module, helmholtz_module
from .saline import saline_gibbs_module

KINDS: dict[str, Callable[[Formulation, Catalogue], Module]] = {
    "helmholtz": helmholtz_module,
    "gibbs": gibbs_module,
    "saline_gibbs": saline_gibbs_module,
    "ocean_density": ocean_density_module,
}
# Each is a subpackage with a function `build(catalogue)`.
LIBRARIES: tuple[str, ...] = ("sia", "gsw")


def library_module(name: str, catalogue: Catalogue) -> Module:
    """The module of one of the LIBRARIES, built on the tables that the catalogue finds."""
    module: Module = importlib.import_module(f"{__name__}.{name}").build(catalogue)
    return module


def require_module(table: Table) -> Table:
    """The table, unless it is of a kind that gives no module."""
    if table.kind not in KINDS:
        cause = f"a table of kind {table.kind} gives no module; name the table that uses it"
        raise TableError(table.path, table.lines.get("kind"), cause)
    return table


def table_module(table: Table, catalogue: Catalogue) -> Module:
    """The module of a table. It has no functions if the table is of a kind that gives none."""
    if table.kind not in KINDS:
        return Module(table.name, table.description, [table])
    formulation = catalogue.formulation(table)
    module = KINDS[table.kind](formulation, catalogue)
    add_public_formulas(module, formulation)
    return module
