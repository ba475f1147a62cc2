"""Files of kernels. What several modules or both languages need is written once, in a file of its own.

That is each large kernel, such as those of IAPWS-95, the functions that gsw has in common with gsw75, and each long
array. Such a file is named after its content. So modules that need the same kernel write the same file, without knowing
of each other, and regenerating one module never changes what another computes.
"""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ..calculus.arrays import Array
from ..graph.routine import Routine, with_callees
from ..languages.c import VectorC
from ..languages.language import Language
from ..languages.listing import Listing, listings
from ..languages.python import PackagePython
from ..languages.rendering import render
from ..physics.interface import Module
from ..tables import Table
from .loops import Loops, ModuleLoops

_LONGEST_INLINE_ARRAY = 100


class Kernels(NamedTuple):
    """A module's routines in C and in NumPy, the files that those import, and the tables that they cite."""

    in_c: str
    in_numpy: str
    shared_files: dict[str, str]
    tables: set[Table]


class _Common(NamedTuple):
    """The files with the functions that a module has in common with another, and what each calls its routines."""

    stem: str = ""
    in_c: Mapping[Routine, str] = {}
    in_single: Mapping[Routine, str] = {}
    in_numpy: Mapping[Routine, str] = {}


def printed_kernels(module: Module, loops: ModuleLoops, share: bool) -> Kernels:
    """Unless they `share`, the kernels import nothing."""
    routines = [each.routine for each in loops.double]
    tables = {*module.tables}.union(*(routine.tables for routine in routines))
    printer = _Printer(routines, share)
    in_common, own = loops.parted(module.common if share else ())
    common = printer.set_aside(module.tables[0].name, in_common) if in_common.double else _Common()
    in_c = printer.in_c(module.name, tables, _c_names(own.double, f"teos_{module.name}", "64"), own.double, common)
    if loops.single:
        in_c += _in_single(own.single, common)[0]
    in_c += render("c/package/entries.c.jinja", **loops._asdict())
    in_numpy = printer.in_numpy(module.name, tables, {each.routine: each.routine.name for each in own.double}, common)
    return Kernels(in_c, in_numpy, printer.shared_files, tables)


def _c_names(listed: Sequence[Loops], whole: str, bits: str) -> dict[Routine, str]:
    """Each starts with `whole`, or else with the name of a part and its `bits` of precision."""
    return {
        routine: f"{part + bits if part else whole}_{loops.function.name}"
        for loops in listed
        for routine, part in loops.called.items()
    }


def _in_single(listed: Sequence[Loops], common: _Common | None) -> tuple[str, dict[Routine, str]]:
    """The float32 kernels with their loops, and the name of each. Without `common` they are that file themselves."""
    names = _c_names(listed, "whole32", "32")
    printed = listings(names, VectorC(single=True), external=common.in_single if common else {}, tag="32_")
    text = render("c/package/single.c.jinja", listings=printed, loops=listed, names=names, common=common)
    return text, _names_in(printed)


def _names_in(printed: Iterable[Listing]) -> dict[Routine, str]:
    return {listing.routine: listing.name for listing in printed}


def _stem(name: str, content: str) -> str:
    return f"{name}_{hashlib.sha256(content.encode()).hexdigest()[:8]}"


class _Printer:
    """Prints routines under given names. If they `share`, shared kernels and long arrays go into `shared_files`."""

    def __init__(self, routines: Iterable[Routine], share: bool) -> None:
        shared = [routine for routine in with_callees(routines) if share and routine.is_shared]
        self._share, self._names = share, {routine: re.sub(r"\W", "_", routine.name) for routine in shared}
        self._stems: dict[Routine, str] = {}
        self.shared_files: dict[str, str] = {}

    def in_c(
        self,
        title: str,
        tables: Iterable[Table],
        public: Mapping[Routine, str],
        loops: Sequence[Loops],
        common: _Common,
    ) -> str:
        """The C file of a module, up to its float32 kernels."""
        contents = self._contents(public, VectorC(), common.stem, common.in_c)
        return _render_c(title, tables, contents, loops, is_header=False)

    def in_numpy(self, title: str, tables: Iterable[Table], public: Mapping[Routine, str], common: _Common) -> str:
        """The Python file of a module's kernels."""
        contents = self._contents(public, PackagePython(), common.stem, common.in_numpy)
        return _render_numpy(title, tables, contents, is_shared=False)

    def set_aside(self, title: str, loops: ModuleLoops) -> _Common:
        """Puts these functions, with all that they call and their loops, into shared files."""
        routines = [each.routine for each in loops.double]
        tables = frozenset().union(*(routine.tables for routine in routines))
        in_c = self._contents(_c_names(loops.double, f"teos_{title}", "64"), VectorC())
        in_numpy = self._contents({routine: routine.name for routine in routines}, PackagePython())
        header = _render_c(title, tables, in_c, loops.double, is_header=True)
        single, in_single = _in_single(loops.single, None)
        stem = _stem(title, header + single)
        self.shared_files |= {
            f"_c/shared/{stem}.h": header,
            f"_c/shared/{stem}_float32.h": single,
            f"_numpy/shared/{stem}.py": _render_numpy(title, tables, in_numpy, is_shared=True),
        }
        return _Common(stem, _names_in(in_c["listings"]), in_single, _names_in(in_numpy["listings"]))

    def _contents(
        self,
        public: Mapping[Routine, str],
        language: Language,
        common_stem: str = "",
        common: Mapping[Routine, str] | None = None,
        tag: str = "",
    ) -> dict[str, Any]:
        """What the templates need. The routines of the file `common_stem` have their names in `common`."""
        common = common or {}
        others = self._names.keys() - public.keys()
        called = with_callees(public, stop_at=others | common.keys())
        external = {routine: language.private_prefix + self._names[routine] for routine in called if routine in others}
        imports = defaultdict(list)
        for routine, name in external.items():
            imports[self._stem_of(routine)].append(name)
        for routine, name in common.items():
            if routine.entry or routine in called:
                imports[common_stem].append(name)
        listed = listings(public, language, external={**common, **external}, tag=tag)
        arrays = [array for listing in listed for array in listing.arrays if self._share]
        return {
            "language": language,
            "listings": listed,
            "names": public,
            "imports": sorted(imports.items()),
            "supplied": list(dict.fromkeys(array for routine in public for array in routine.supplied)),
            "stored": {array: self._store(array) for array in arrays if len(array.values) > _LONGEST_INLINE_ARRAY},
        }

    def _store(self, array: Array) -> str:
        """The stem of a file of bare numbers, which C includes and NumPy reads."""
        text = render("c/package/numbers.h.jinja", numbers=VectorC().numbers(array))
        stem = _stem(re.sub(r"\W", "_", array.name), text)
        self.shared_files[f"_c/numbers/{stem}.h"] = text
        return stem

    def _stem_of(self, routine: Routine) -> str:
        if routine not in self._stems:
            name = self._names[routine]
            # All of a module's C is one scope, so the private routines of each file need names of their own.
            tag = hashlib.sha256(name.encode()).hexdigest()[:4]
            in_c = self._contents({routine: f"k_{name}"}, VectorC(), tag=f"{tag}_")
            in_numpy = self._contents({routine: f"_{name}"}, PackagePython())
            header = _render_c(routine.name, routine.tables, in_c, (), is_header=True)
            stem = self._stems[routine] = _stem(name, header)
            self.shared_files |= {
                f"_c/shared/{stem}.h": header,
                f"_numpy/shared/{stem}.py": _render_numpy(routine.name, routine.tables, in_numpy, is_shared=True),
            }
        return self._stems[routine]


def _render_c(
    title: str, tables: Iterable[Table], contents: Mapping[str, Any], loops: Sequence[Loops], is_header: bool
) -> str:
    return render("c/package/kernels.c.jinja", title=title, tables=tables, is_header=is_header, loops=loops, **contents)


def _render_numpy(title: str, tables: Iterable[Table], contents: Mapping[str, Any], is_shared: bool) -> str:
    return render("python/package/kernels.py.jinja", title=title, tables=tables, is_shared=is_shared, **contents)
