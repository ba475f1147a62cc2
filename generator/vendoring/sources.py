"""The files that `teosgen vendor` writes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..graph.elementary import elementary
from ..graph.nodes import ELEMENTARY
from ..tables import Table, shipped_directory
from ..targets.listing import Names
from ..targets.rendering import render
from . import layout
from .cases import Case, Cases
from .dialects import DEGREE, DIALECTS, Vendored
from .evaluation import Evaluator
from .procedures import Procedure, constants_of, procedures, public_name
from .published import Published
from .request import Request
from .selection import Entry, Selection, select
from .single import keep_meaningful
from .tidying import tidied

# What follows the prefix in each file's name; "teos" and the same ending name its template.
_FILES = {"c": (".h", ".c", "_selftest.c"), "fortran": (".f90", "_selftest.f90"), "python": (".py", "_selftest.py")}


class Sources(NamedTuple):
    files: dict[str, str]
    functions: int
    notices: list[str]


def sources(request: Request, own_tables: Sequence[Table], directory: Path) -> Sources:
    """`directory` holds the tables that take the place of shipped ones."""
    selection = select(request.names, own_tables, directory)
    try:
        return _sources(request, selection, own_tables, directory)
    except OverflowError:
        raise InputError(f"a coefficient derived for {' '.join(request.names)} is too large for a double") from None


def _sources(request: Request, selection: Selection, own_tables: Sequence[Table], directory: Path) -> Sources:
    double = Evaluator(single=False)
    target = Evaluator(single=True) if request.single else double
    errors = keep_meaningful(selection, double, target) if request.single else {}
    selection.require_some()
    routines = {entry: target.routine(entry) for entry in selection.entries}
    tables = {table for entry, routine in routines.items() for table in routine.tables or entry.module.tables[:1]}
    tables |= {table for entry in routines for table in entry.module.tables if not _is_unused(table, entry)}
    _require_used(own_tables, tables)

    dialect = DIALECTS[request.language](request.prefix, request.single)
    if request.prefix.lower() in dialect.reserved:
        raise InputError(f"the prefix cannot be '{request.prefix}', which has a meaning in the generated code")
    listed = procedures(routines, dialect, request.clamp)
    double.prepare(routines)
    cases = Cases(double, target, Published(double, directory), request.clamp)
    local = directory.resolve() != shipped_directory().resolve()
    values: dict[str, Any] = {
        "request": request,
        "command": request.command(local and any(t.path.parent.resolve() == directory.resolve() for t in tables)),
        "tables": tables,
        "dialect": dialect,
        "layout": layout,
        "private": [procedure for procedure in listed if not procedure.entry],
        "public": [procedure for procedure in listed if procedure.entry],
        "constants": constants_of(routines, dialect),
        "records": _records(list(routines), dialect),
        "errors": errors,
        "degree": dialect.number(DEGREE),
        "cases": [case for entry in routines for case in cases.of(entry)],
        "call": lambda case: (public_name(case.entry, dialect), _literals(case, dialect)),
        "literal": lambda value: _literal(value, dialect),
    }
    if request.language == "c":
        values |= _own_elementary(dialect)
    endings = _FILES[request.language]
    files = {request.prefix + ending: render(f"vendor/teos{ending}.jinja", **values) for ending in endings}
    notices = [*_left_out(selection.left_out), *(_unclamped(routines) if request.clamp else ()), *cases.notices]
    return Sources(files, len(routines), notices)


def _is_unused(table: Table, entry: Entry) -> bool:
    """A module lists tables that only some of its functions use. Constants leave no trace, so those are all cited."""
    return bool(table.sums or table.formulas) and table.name != entry.module.name


def _require_used(own_tables: Sequence[Table], used: set[Table]) -> None:
    digests = {table.digest for table in used}
    for table in own_tables:
        if table.digest not in digests:
            raise InputError(
                f"none of these functions uses {table.path}; name its module, {table.name}, "
                "or put it in ./coefficients to replace a shipped table everywhere"
            )


def _own_elementary(dialect: Vendored) -> dict[str, Any]:
    """Our own exp, log, ... for TEOS_REPRODUCIBLE, and the operations that only they need."""
    needed = [name for name in ELEMENTARY if name in dialect.used]
    own = type(dialect)(dialect.prefix, dialect.single)
    copies = tidied({elementary(name): None for name in needed if not dialect.single})
    names = {copy: f"{dialect.prefix}_{copy.name}" for copy in copies.values()}
    listed = [Procedure(copy, routine, None, own, names) for routine, copy in copies.items()]
    return {"elementary": needed, "own_elementary": listed, "own_used": own.used}


def _records(entries: Sequence[Entry], dialect: Vendored) -> dict[Entry, str]:
    """The class name of each function's named tuple. Two modules may use one name for different fields."""
    pool = Names(dialect, [entry.name for entry in entries])
    names: dict[tuple[str, ...], str] = {}
    records = {}
    for entry in entries:
        if entry.function.record:
            key = (entry.function.record, *(result.name for result in entry.function.results))
            records[entry] = names[key] = names.get(key) or pool.new(entry.function.record)
    return records


def _literals(case: Case, dialect: Vendored) -> list[str]:
    literals = []
    for argument, value in zip(case.entry.function.arguments, case.state, strict=True):
        if argument.choices and dialect.has_integers:
            literals.append(f"{dialect.prefix.upper()}_{case.entry.constants(argument)[int(value)]}")
        elif argument.choices:
            literals.append(ascii(argument.choices[int(value)]))
        else:
            literals.append(str(int(value)) if argument.is_order else _literal(value, dialect))
    return literals


def _literal(value: float, dialect: Vendored) -> str:
    """Compilers refuse a literal that underflows."""
    limits = np.finfo(np.float32 if dialect.single else np.float64)
    return dialect.number(Fraction(value and float(np.copysign(max(abs(value), float(limits.smallest_normal)), value))))


def _left_out(reasons: Mapping[str, str]) -> list[str]:
    titles = defaultdict(list)
    for title, reason in reasons.items():
        titles[reason].append(title)
    return [f"left out {', '.join(names)}: {reason}" for reason, names in titles.items()]


def _unclamped(entries: Iterable[Entry]) -> list[str]:
    arguments = (argument for entry in entries if not entry.function.boolean for argument in entry.function.arguments)
    names = dict.fromkeys(argument.name for argument in arguments if not argument.range and not argument.is_integer)
    return [f"not clamped, for want of a published range: {', '.join(names)}"] if names else []
