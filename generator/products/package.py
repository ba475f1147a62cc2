"""The files of the package teoslib: for each module its Python, its C kernels and its NumPy kernels."""

import hashlib
from functools import cache

from ..errors import InputError
from ..graph.elementary import elementary
from ..graph.nodes import ELEMENTARY
from ..graph.tidying import HIGHEST_DEGREE, tidied
from ..languages.c import VectorC
from ..languages.listing import listings
from ..languages.names import Names
from ..languages.python import Python
from ..languages.rendering import render
from ..locations import RUNTIME
from ..physics.interface import Argument, Module, Result
from ..runtime._runtime.function import SINGLE_SUFFIX
from .domains import Domains, found_variables
from .kernel_files import Kernels
from .loops import ModuleLoops

_MOST_ARGUMENTS = 16  # as many as a table has inputs
_MOST_OPERANDS = 32  # that the runtime takes: the arguments and the results


def arrange(module: Module, loops: ModuleLoops, kernels: Kernels, library: str | None) -> dict[str, str]:
    """The files of one module. One outside teoslib finds its compiled C in the file `library`."""
    functions = {each.function: each.routine for each in loops.double}
    if crowded := next((function for function in functions if len(function.arguments) > _MOST_ARGUMENTS), None):
        raise InputError(f"{module.tables[0].path}: {crowded.name} has more than {_MOST_ARGUMENTS} arguments")
    digest = hashlib.sha256((kernels.in_c + _kernels_header()).encode()).hexdigest()[:16]
    values = {"module": module, "routines": functions, "tables": kernels.tables, "digest": digest}
    values["domains"] = Domains(module)
    values["in_single"] = {each.function for each in loops.single}
    in_python = render("python/package/module.py.jinja", library=library, shared=_quantities(module), **values)
    files = {
        f"{module.name}/__init__.py" if module.submodules else f"{module.name}.py": in_python,
        f"_numpy/{module.name}.py": kernels.in_numpy,
        f"_c/modules/{module.name}.c": f'{kernels.in_c}\nTEOS_MODULE({module.name}, "{digest}", entries)\n',
    }
    for name, offered in module.submodules.items():
        text = render("python/package/submodule.py.jinja", module=module, name=name, offered=offered)
        files[f"{module.name}/{name}.py"] = text
    return files | kernels.shared_files


def runtime_files() -> dict[str, str]:
    """What every module relies on: a copy of the runtime, and the header in which the kernels are written."""
    paths = sorted(path for path in RUNTIME.rglob("*") if path.suffix in (".py", ".h", ".typed"))
    files = {path.relative_to(RUNTIME).as_posix(): path.read_text(encoding="utf-8") for path in paths}
    return files | {"_c/kernels.h": _kernels_header()}


def _quantities(module: Module) -> dict[Argument | Result, str]:
    """A private name for each distinct argument and result, so that the module declares it once."""
    pool = Names(Python())
    quantities: dict[Argument | Result, None] = {}
    for function in module.functions.values():
        quantities |= dict.fromkeys([*function.arguments, *function.results, *found_variables(function)])
    return {quantity: f"_{pool.new(quantity.name)}_" for quantity in quantities}


@cache
def _kernels_header() -> str:
    names = {routine: f"teos_{routine.name}" for routine in tidied(map(elementary, ELEMENTARY))}
    limits = {"highest_degree": HIGHEST_DEGREE, "most_operands": _MOST_OPERANDS}
    return render(
        "c/package/kernels.h.jinja", listings=listings(names, VectorC()), single_suffix=SINGLE_SUFFIX, **limits
    )
