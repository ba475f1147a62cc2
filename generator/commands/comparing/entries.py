"""The entries in which two tables differ. Spelling, comments and the order of rows do not count."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ...tables import Expression, Number, Sum, Table
from ...tables.faults import counted
from ...tables.numbers import show_number
from ...tables.rows import shape_columns
from ...tables.syntax import show

ABSENT = "-"
Row = tuple[Fraction, ...]


class Change(NamedTuple):
    entry: str
    old: str
    new: str
    relative: float | None = None  # new / old - 1, if both are numbers


def changes(old: Table, new: Table) -> list[Change]:
    """Those of the tables themselves, and then those of the tables that both use."""
    return list(_changes(old, new, "", set()))


def _changes(old: Table, new: Table, prefix: str, seen: set[tuple[str, str]]) -> Iterator[Change]:
    if old.digest == new.digest or (old.digest, new.digest) in seen:
        return
    seen.add((old.digest, new.digest))
    shared = [name for name in old.sums if name in new.sums]
    before, after = _entries(old, shared), _entries(new, shared)
    for entry in before | after:
        if before.get(entry) != after.get(entry):
            yield _change(prefix + entry, before.get(entry, ABSENT), after.get(entry, ABSENT))
    for name in shared:
        yield from _row_changes(f"{prefix}sum {name}", old.sums[name], new.sums[name])
    for role, used in old.uses.items():
        if role in new.uses and used.name == new.uses[role].name:
            yield from _changes(used, new.uses[role], f"{used.name}: ", seen)


def _entries(table: Table, shared_sums: list[str]) -> dict[str, Expression | str]:
    """All but the rows, by the words that name each in the report."""
    entries: dict[str, Expression | str | None] = {f"uses {role}": used.name for role, used in table.uses.items()}
    for name, given in table.inputs.items():
        entries[f"input {name}"] = " to ".join(map(show_number, given.range)) + f" {given.unit}"
        entries[f"input {name}, conserved"] = "true" if given.conserved else None
    entries |= {f"constant {name}": constant.value for name, constant in table.constants.items()}
    entries |= {f"variable {name}": variable for name, variable in table.variables.items()}
    for name, source in table.sums.items():
        if name in shared_sums:
            entries |= {f"sum {name}, term": source.term, f"sum {name}, where": source.where}
            entries |= {f"sum {name}, let {helper}": formula for helper, formula in source.let.items()}
        else:
            entries[f"sum {name}"] = counted(len(source.rows), "row")
    for name, formula in table.formulas.items():
        label = name if name == "value" else f"formula {name}"
        entries |= {label: formula.value, f"{label}, where": formula.where}
    entries["region"] = table.region
    return {entry: content for entry, content in entries.items() if content is not None}


def _change(entry: str, old: Expression | str, new: Expression | str) -> Change:
    texts = [content if isinstance(content, str) else show(content) for content in (old, new)]
    if isinstance(old, Number) and isinstance(new, Number) and old.value:
        ratio = new.value / old.value - 1
        return Change(entry, texts[0], texts[1], float(ratio) if abs(ratio) < 10**300 else None)
    return Change(entry, texts[0], texts[1])


def _row_changes(label: str, old: Sum, new: Sum) -> Iterator[Change]:
    """Rows pair up by their exponents and the like. Those left over pair up by their place."""
    if sorted(old.columns) != sorted(new.columns):
        before_text, after_text = (f"{counted(len(s.rows), 'row')} of {', '.join(s.columns)}" for s in (old, new))
        yield Change(label, before_text, after_text)
        return
    order = [new.columns.index(column) for column in old.columns]
    shape = sorted({*shape_columns(old), *map(order.index, shape_columns(new))})
    before = dict(enumerate(old.rows, 1))
    after = dict(enumerate((tuple(row[index] for index in order) for row in new.rows), 1))
    places = {tuple(row[index] for index in shape): place for place, row in after.items()}
    partners = {place: places.get(tuple(row[index] for index in shape)) for place, row in before.items()}
    added = after.keys() - set(partners.values())
    for place, row in before.items():
        partner = partners[place] or (place if place in added else None)
        if partner is None:
            yield Change(f"{label}, row {place}", _shown(row), ABSENT)
            continue
        added.discard(partner)
        term = " ".join(f"{old.columns[index]}={show_number(row[index])}" for index in shape)
        for column, was, now in zip(old.columns, row, after[partner], strict=True):
            if was != now:
                yield _change(f"{label}, row {place}{term and f' ({term})'}: {column}", Number(was), Number(now))
    for place in sorted(added):
        yield Change(f"{label}, new row {place}", ABSENT, _shown(after[place]))


def _shown(row: Row) -> str:
    return f"[{', '.join(map(show_number, row))}]"
