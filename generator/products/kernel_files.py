"""Files of kernels. Large ones that several modules call, such as those of IAPWS-95, each get a file of their own.

Such a file is named after its content. So modules that need the same kernel write the same file, without knowing of
each other, and regenerating one module never changes what another computes.
"""

import hashlib
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ..graph.routine import Routine, with_callees
from ..languages.c import VectorC
from ..languages.language import Language
from ..languages.listing import listings
from ..languages.python import Python
from ..languages.rendering import render
from ..physics.interface import Module
from ..runtime._runtime.function import SINGLE_SUFFIX
from ..tables import Table
from .loops import Loops, ModuleLoops


class Kernels(NamedTuple):
    """A module's routines in C and in NumPy, the files that those import, and the tables that they cite."""

    in_c: str
    in_numpy: str
    shared_files: dict[str, str]
    tables: set[Table]


def printed_kernels(module: Module, loops: ModuleLoops, share: bool) -> Kernels:
    """Unless they `share`, the kernels import nothing."""
    routines = [each.routine for each in loops.double]
    tables = {*module.tables}.union(*(routine.tables for routine in routines))
    printer = _Printer(routines if share else ())
    names = _c_names(loops.double, f"teos_{module.name}", "64")
    single_names = _c_names(loops.single, "whole32", "32")
    in_c = printer.in_c(module.name, tables, names) + render(
        "c/package/entries.c.jinja",
        names=names,
        single_names=single_names,
        single_listings=listings(single_names, VectorC(single=True), tag="32_"),
        single_suffix=SINGLE_SUFFIX,
        **loops._asdict(),
    )
    in_numpy = printer.in_numpy(module.name, tables, {routine: routine.name for routine in routines})
    return Kernels(in_c, in_numpy, printer.shared_files, tables)


def _c_names(listed: Sequence[Loops], whole: str, bits: str) -> dict[Routine, str]:
    """Each starts with `whole`, or else with the name of a part and its `bits` of precision."""
    return {
        routine: f"{part + bits if part else whole}_{loops.function.name}"
        for loops in listed
        for routine, part in loops.called.items()
    }


class _Printer:
    """Prints routines under given names. The shared kernels that they call go into `shared_files` instead."""

    def __init__(self, routines: Iterable[Routine]) -> None:
        shared = [routine for routine in with_callees(routines) if routine.is_shared]
        self._names = {routine: re.sub(r"\W", "_", routine.name) for routine in shared}
        self._stems: dict[Routine, str] = {}
        self.shared_files: dict[str, str] = {}

    def in_c(self, title: str, tables: Iterable[Table], public: Mapping[Routine, str], tag: str = "") -> str:
        """A C file, or with a `tag` for its private names a header."""
        contents = self._contents(public, VectorC(), tag)
        return render("c/package/kernels.c.jinja", title=title, tables=tables, is_header=bool(tag), **contents)

    def in_numpy(self, title: str, tables: Iterable[Table], public: Mapping[Routine, str], shared: bool = False) -> str:
        """A Python file of one module, or a `shared` one."""
        contents = self._contents(public, Python())
        return render("python/package/kernels.py.jinja", title=title, tables=tables, is_shared=shared, **contents)

    def _contents(self, public: Mapping[Routine, str], language: Language, tag: str = "") -> dict[str, Any]:
        others = self._names.keys() - public.keys()
        called = [routine for routine in with_callees(public, stop_at=others) if routine in others]
        external = {routine: language.private_prefix + self._names[routine] for routine in called}
        imports = sorted((self._stem(routine), name) for routine, name in external.items())
        listed = listings(public, language, external=external, tag=tag)
        supplied = list(dict.fromkeys(array for routine in public for array in routine.supplied))
        return {"language": language, "listings": listed, "imports": imports, "supplied": supplied}

    def _stem(self, routine: Routine) -> str:
        if routine not in self._stems:
            name = self._names[routine]
            # All of a module's C is one scope, so the private routines of each file need names of their own.
            tag = hashlib.sha256(name.encode()).hexdigest()[:4]
            in_c = self.in_c(routine.name, routine.tables, {routine: f"k_{name}"}, f"{tag}_")
            in_numpy = self.in_numpy(routine.name, routine.tables, {routine: f"_{name}"}, shared=True)
            stem = self._stems[routine] = f"{name}_{hashlib.sha256(in_c.encode()).hexdigest()[:8]}"
            self.shared_files |= {f"_c/shared/{stem}.h": in_c, f"_numpy/shared/{stem}.py": in_numpy}
        return self._stems[routine]
