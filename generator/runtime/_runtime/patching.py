"""Puts teoslib.gsw in the place of the gsw package, for code whose imports cannot be changed."""

import contextlib
import importlib
import sys
from types import FunctionType, ModuleType

from . import settings

_MOST_NAMED = 5
_imported_here: set[ModuleType] = set()  # the gsw package, if the atlas needed it before the program did


def real_gsw() -> ModuleType:
    """Return the gsw package, also after `patch_gsw`, and never a module that stands in for it."""
    is_first, package = "gsw" not in sys.modules, importlib.import_module("gsw")
    if is_first:
        _imported_here.add(package)
    package = vars(package).get("_original") or package
    if package.__name__ != "gsw":
        raise ImportError(f"the name gsw has been given to {package.__name__}")
    return package


def patch_gsw() -> None:
    """Make `import gsw` and its submodules give `teoslib.gsw`, in this process and those forked from it.

    Call it before importing the packages that use gsw: it warns if gsw was imported earlier, since what they hold then
    stays the original. For other processes, pass it as a pool's `initializer`, or to dask's `Client.run`.
    """
    stand_in, earlier = settings.load("_as_gsw"), sys.modules.get("gsw")
    if earlier is stand_in:
        return
    holders = _holders_of(earlier) if earlier else []
    if earlier and (holders or earlier not in _imported_here):
        named = ", ".join(holders[:_MOST_NAMED]) + (" and others" if holders[_MOST_NAMED:] else "")
        settings.warn(
            f"gsw was imported before patch_gsw(), so {named or 'whatever imported it'} will go on using the "
            "original. Call patch_gsw() first."
        )
    with contextlib.suppress(ImportError):
        stand_in._original = real_gsw()
    sys.modules["gsw"] = stand_in
    sys.modules.update({f"gsw.{name}": module for name, module in stand_in._submodules.items()})


def _holders_of(package: ModuleType) -> list[str]:
    """Name the other packages that have this one, or a module or function of it, among their globals."""
    own = {id(value) for value in vars(package).values() if _home(value) == package.__name__} | {id(package)}
    modules = (module for module in list(sys.modules.values()) if type(module) is ModuleType)
    holders = {_home(module) for module in modules if not own.isdisjoint(map(id, list(vars(module).values())))}
    return sorted(holders - {package.__name__, settings.PACKAGE})


def _home(value: object) -> str:
    """Name the package that a module or a function belongs to."""
    name = value.__name__ if type(value) is ModuleType else value.__module__ if type(value) is FunctionType else ""
    return str(name).partition(".")[0]
