"""teoslib.gsw as other packages expect to find gsw, which `patch_gsw` makes it."""

import inspect as _inspect
import sys as _sys
import types as _types
from importlib.machinery import ModuleSpec as _ModuleSpec
from importlib.util import module_from_spec as _module_from_spec
from typing import Any as _Any

from ._runtime import settings as _settings

# The pointwise functions that take no keywords of a ufunc in gsw.
_WITHOUT_KEYWORDS = ("f", "gibbs", "gibbs_ice", "p_from_z", "t90_from_t68", "z_from_p")
_ours = _settings.load("gsw")
_original: _types.ModuleType | None = None  # the gsw package, where `patch_gsw` has displaced one


def _with_plain_signature(function: _Any) -> _Any:
    """Return a copy that shows only gsw's parameters. It shares the code, so it takes ours too, and is as quick."""
    copy: _Any = _types.FunctionType(
        function.__code__, function.__globals__, argdefs=function.__defaults__, closure=function.__closure__
    )
    # Pickled under this module's name, it is ours in any process, patched or not.
    copy.__kwdefaults__, copy.__doc__, copy.__module__ = function.__kwdefaults__, function.__doc__, __name__
    hidden = ("out", "dim", *(["kwargs"] if function.__name__ in _WITHOUT_KEYWORDS else []))
    shown = [p for p in _inspect.signature(function).parameters.values() if p.name not in hidden]
    copy.__signature__ = _inspect.Signature([p.replace(annotation=p.empty) for p in shown])
    return copy


def _submodule(ours: _types.ModuleType, name: str) -> _types.ModuleType:
    module = _sys.modules[f"{__name__}.{name}"] = _module_from_spec(_ModuleSpec(f"{__name__}.{name}", None))
    functions = {function: _offered[function] for function in ours.__all__}
    vars(module).update(functions, __all__=ours.__all__, __doc__=ours.__doc__)
    return module


_offered = {name: getattr(_ours, name) for name in _ours.__all__}
_offered |= {name: _with_plain_signature(value) for name, value in _offered.items() if _inspect.isfunction(value)}
_submodules = {
    name: _submodule(value, name)
    for name, value in vars(_ours).items()
    if _inspect.ismodule(value) and value.__name__ == f"{_ours.__name__}.{name}"
}
globals().update(_offered | _submodules)
__all__ = [*_offered, *_submodules]
__version__ = _ours.__version__
__path__: list[str] = []  # makes it a package


def __getattr__(name: str) -> _Any:
    """Take what is no thermodynamics, such as `match_args_return`, from the gsw package if that is installed."""
    if name.startswith("__") or not hasattr(_original, name):
        raise AttributeError(f"module 'gsw', which is {_ours.__name__} here, has no attribute {name!r}")
    return getattr(_original, name)
