"""Show which coefficients of two tables differ, and how far each property moves over the valid range."""

from __future__ import annotations

import argparse
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import InputError
from ..tables import Table, faults, load_table
from .common import print_columns, table_path
from .comparing.entries import changes

if TYPE_CHECKING:
    from .comparing.properties import Difference

_LONGEST_CELL = 70
_DRAWN_BY_DEFAULT = ("rho", "density", "pressure", "value")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", type=table_path, metavar="OLD.yaml", help="a file, or the name of a shipped table")
    parser.add_argument("new", type=table_path, metavar="NEW.yaml")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="draw the change, as .png, .svg or .pdf")
    parser.add_argument(
        "--property", metavar="NAME", help="for --plot; default: density or pressure, else the first to change"
    )


def run(options: argparse.Namespace) -> int:
    from .comparing.plot import check_plot, plot
    from .comparing.properties import differences
    from .comparing.variables import NotComparableError, Variables

    if options.plot:
        check_plot(options.plot)
    elif options.property:
        raise InputError("--property says what to draw, so it needs --plot FILE")
    old, new = load_table(options.old), load_table(options.new)
    if old.kind == new.kind == "constants" and options.plot:
        raise InputError("a table of kind constants has no property to draw")
    try:
        variables = Variables(old, new)
        found = [] if old.kind == "constants" else differences(variables)
    except NotComparableError as error:
        raise InputError(f"cannot compare these tables: {error}") from None
    if options.plot:
        drawn = _chosen(found, options.property)
        names = (old.name, new.name) if old.name != new.name else (_shown(old.path), _shown(new.path))
        plot(drawn, f"{drawn.name}: {names[1]} minus {names[0]}", options.plot)
    _print_changes(old, new)
    if found:
        _print_differences(found, variables.notes())
    return 0


def _shown(path: Path) -> str:
    return f"{path.parent.name}/{path.name}".lstrip("/")


def _chosen(found: Sequence[Difference], name: str | None) -> Difference:
    by_name = {difference.name: difference for difference in found}
    if name is None:
        changed = [difference for difference in found if difference.change.any()] or found
        return min(changed, key=lambda difference: difference.name not in _DRAWN_BY_DEFAULT)
    if name not in by_name:
        raise InputError(faults.unknown("property", name, by_name))
    return by_name[name]


def _print_changes(old: Table, new: Table) -> None:
    print(f"old: {old.path}\nnew: {new.path}\n")
    rows = [
        [change.entry, *_cells(change.old, change.new), "" if change.relative is None else f"{change.relative:+.2e}"]
        for change in changes(old, new)
    ]
    if rows:
        print_columns([["entry", "old", "new", "relative change"], *rows])
    else:
        print("No coefficient, formula or range differs.")


def _cells(old: str, new: str) -> list[str]:
    """Long formulas are cut down to the place where they part."""
    start = 0
    if max(len(old), len(new)) > _LONGEST_CELL:
        same = next(
            (index for index, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), min(len(old), len(new))
        )
        start = old.rfind(" ", 0, max(same - 10, 0)) + 1
    return [
        "... " * bool(start) + textwrap.shorten(text[start:], _LONGEST_CELL, placeholder=" ...") for text in (old, new)
    ]


def _print_differences(found: Sequence[Difference], assumptions: Sequence[str]) -> None:
    rows, unchanged, notes = [], [], list(assumptions)
    for difference in found:
        summary = difference.summary()
        if summary is None:
            notes.append(f"{difference.name}: the tables have a value at no valid state in common.")
            continue
        if summary.one_sided:
            notes.append(
                f"{difference.name}: only one table has a value at {faults.counted(summary.one_sided, 'state')}."
            )
        if summary.largest:
            state = " ".join(f"{a.name}={x:.6g}" for a, x in zip(difference.arguments, summary.state, strict=True))
            figures = [f"{summary.rms:.2e}", f"{summary.largest:+.2e}", f"{summary.old:.6g}"]
            rows.append([difference.name, difference.unit, *figures, state])
        else:
            unchanged.append(difference.name)
    if rows:
        print("\nNew minus old, on an even grid over the range where both are valid:\n")
        print_columns([["property", "unit", "rms", "largest", "old value", "at"], *rows])
    if unchanged:
        notes.append(textwrap.fill(f"Unchanged: {', '.join(unchanged)}.", 120))
    if notes:
        print("", *notes, sep="\n")
