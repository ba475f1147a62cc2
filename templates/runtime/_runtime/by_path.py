"""Imports a module that was generated outside teoslib, under a name that any process can import.

Pickle stores a function as the name of its module. These names spell out the path of the file, so a process that can
read that file finds it again, without teosgen.
"""

import importlib
import importlib.util
import os
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

__path__: list[str] = []  # lets this module be their parent, so that unpickling installs the finder first


class _Finder:
    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        parent, _, leaf = name.rpartition(".")
        if parent != __name__:
            return None
        file = os.fsdecode(bytes.fromhex(leaf.rpartition("_")[2]))
        if not os.path.isfile(file):
            raise ModuleNotFoundError(f"{file} is missing: load its table with teosgen.load on this machine", name=name)
        return importlib.util.spec_from_file_location(name, file)


sys.meta_path.append(_Finder())


def import_file(file: str | os.PathLike[str]) -> ModuleType:
    """Return the module in a Python file, whose functions and records can be pickled."""
    path = os.path.abspath(file)
    stem = os.path.basename(path).partition(".")[0]
    return importlib.import_module(f"{__name__}.{stem}_{os.fsencode(path).hex()}")
