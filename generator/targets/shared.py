"""Large kernels that several modules call, such as those of IAPWS-95, each in a file of its own.

A file is named after its content. So modules that need the same kernel write the same file, without knowing of each
other, and regenerating one module never changes what another computes.
"""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable, Mapping
from typing import Any

from ..graph.routine import Routine, with_callees
from .dialect import Dialect, NumPy, VectorC
from .listing import listings
from .rendering import render


class SharedKernels:
    """`in_c` and `in_numpy` give what the template for a file of kernels needs, and add to `files` what it imports."""

    def __init__(self, routines: Iterable[Routine]) -> None:
        shared = [routine for routine in with_callees(routines) if routine.is_shared]
        self._names = {routine: re.sub(r"\W", "_", routine.name) for routine in shared}
        self._stems: dict[Routine, str] = {}
        self.files: dict[str, str] = {}

    def in_c(self, public: Mapping[Routine, str], tag: str = "") -> dict[str, Any]:
        return self._contents(public, VectorC(), "k_", tag)

    def in_numpy(self, public: Mapping[Routine, str]) -> dict[str, Any]:
        return self._contents(public, NumPy(), "_", "")

    def _contents(self, public: Mapping[Routine, str], dialect: Dialect, prefix: str, tag: str) -> dict[str, Any]:
        others = self._names.keys() - public.keys()
        external = {r: prefix + self._names[r] for r in with_callees(public, stop_at=others) if r in others}
        imports = sorted((self._stem(routine), name) for routine, name in external.items())
        return {"listings": listings(public, dialect, prefix + tag, external), "imports": imports}

    def _stem(self, routine: Routine) -> str:
        if routine not in self._stems:
            name = self._names[routine]
            common = {"title": routine.name, "tables": routine.tables}
            # All of a module's C is one scope, so the private routines of each file need names of their own.
            tag = hashlib.sha256(name.encode()).hexdigest()[:4]
            in_c = self.in_c({routine: f"k_{name}"}, f"{tag}_")
            c_text = render("library/kernels.c.jinja", is_header=True, **in_c, **common)
            numpy_text = render("library/kernels.py.jinja", **self.in_numpy({routine: f"_{name}"}), **common)
            stem = self._stems[routine] = f"{name}_{hashlib.sha256(c_text.encode()).hexdigest()[:8]}"
            self.files |= {f"_c/shared/{stem}.h": c_text, f"_numpy/shared/{stem}.py": numpy_text}
        return self._stems[routine]
