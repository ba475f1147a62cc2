"""The files of the package teoslib."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable

from ..errors import InputError, TableError, deep_formulas
from ..graph.elementary import elementary
from ..graph.nodes import ELEMENTARY
from ..graph.program import Program
from ..graph.routine import Routine
from ..locations import PACKAGE
from ..physics.interface import Argument, Function, Module, Result
from .dialect import NumPy, VectorC
from .listing import Names, listings
from .rendering import render
from .shared import SharedKernels

_MOST_ARGUMENTS = 16  # as many as a table has inputs; the runtime takes 32 with the results


def routines_of(module: Module, functions: Iterable[Function], program: Program) -> dict[Function, Routine]:
    routines = {}
    for function in functions:
        names = [argument.name for argument in function.arguments]
        if twice := next((name for name in names if names.count(name) > 1), None):
            table = module.tables[0]
            cause = f"rename the input '{twice}': {function.name} has another argument of that name"
            raise TableError(table.path, table.lines.get(twice), cause)
        try:
            with deep_formulas(module.tables[0].path):
                results = [(r.name, value) for r, value in zip(function.results, function.expressions, strict=True)]
                symbols = [argument.symbol for argument in function.arguments]
                routines[function] = program.function(
                    function.name, function.summary, symbols, results, nan_in_nan_out=not function.boolean
                )
        except ArithmeticError as error:
            raise InputError(f"{module.tables[0].path}: cannot derive {module.name}.{function.name}: {error}") from None
    return routines


def module_files(module: Module, library: str | None = None) -> dict[str, str]:
    """The Python module and its kernels. A module outside teoslib finds its compiled C in the file `library`."""
    for function in module.functions.values():
        if len(function.arguments) > _MOST_ARGUMENTS:
            raise InputError(f"{module.tables[0].path}: {function.name} has more than {_MOST_ARGUMENTS} arguments")
    routines = routines_of(module, module.functions.values(), Program())
    tables = {*module.tables}.union(*(routine.tables for routine in routines.values()))
    common = {"module": module, "routines": routines, "tables": tables}
    # Outside teoslib a module stands alone.
    shared = SharedKernels(routines.values() if library is None else ())
    try:
        in_c = shared.in_c({routine: f"teos_{module.name}_{function.name}" for function, routine in routines.items()})
        in_numpy = shared.in_numpy({routine: function.name for function, routine in routines.items()})
    except OverflowError:
        raise InputError(f"{module.tables[0].path}: a derived coefficient is too large for a double") from None
    kernels = render("library/kernels.c.jinja", title=module.name, **in_c, **common)
    digest = hashlib.sha256((kernels + kernels_header()).encode()).hexdigest()[:16]
    pool = Names(NumPy())
    every_quantity: list[Argument | Result] = []
    for function in routines:
        every_quantity += [*function.arguments, *function.results]
    quantities = {quantity: f"_{pool.new(quantity.name)}_" for quantity in dict.fromkeys(every_quantity)}
    submodules = {
        f"{module.name}/{name}.py": render("library/submodule.py.jinja", module=module, name=name, offered=offered)
        for name, offered in module.submodules.items()
    }
    python_file = f"{module.name}/__init__.py" if submodules else f"{module.name}.py"
    return {
        **submodules,
        **shared.files,
        python_file: render("library/module.py.jinja", digest=digest, library=library, shared=quantities, **common),
        f"_numpy/{module.name}.py": render("library/kernels.py.jinja", title=module.name, **in_numpy, **common),
        f"_c/modules/{module.name}.c": kernels + render("library/entries.c.jinja", digest=digest, **common),
    }


def kernels_header() -> str:
    names = {elementary(name): f"teos_{name}" for name in ELEMENTARY}
    return render("library/kernels.h.jinja", listings=listings(names, VectorC()))


def runtime_files() -> dict[str, str]:
    """What every module relies on."""
    runtime = PACKAGE / "runtime"
    paths = sorted(path for path in runtime.rglob("*") if path.suffix in (".py", ".pyi", ".h", ".c", ".typed"))
    files = {path.relative_to(runtime).as_posix(): path.read_text(encoding="utf-8") for path in paths}
    return files | {"_c/kernels.h": kernels_header()}
