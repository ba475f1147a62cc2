"""The whole way from a table to text, a call for each stage. Every command goes through here.

tables/      YAML            -> exact tables
calculus/, physics/          -> potentials that sympy can differentiate, and all that follows from them
libraries/                   -> a module: public functions with names and units
graph/       sympy           -> routines: Horner form, shared subexpressions, Newton's method, hoisting
languages/   routines        -> text
products/    text            -> the files of the package, or of a vendored copy
"""

from functools import cache
from pathlib import Path

from .graph.program import Program
from .graph.routine import Routine
from .graph.tidying import tidied
from .languages import language_named
from .languages.language import Language
from .languages.listing import Listing, public_listings
from .libraries import library_module, table_module
from .physics.catalogue import Catalogue
from .physics.interface import Entry, Module
from .products import package
from .products.kernel_files import printed_kernels
from .products.loops import loops_of
from .products.vendored import files, importable
from .products.vendored.cases import SelfTest
from .products.vendored.gsw.layer import GswLayer
from .products.vendored.request import Request
from .products.vendored.selection import Selection, select
from .products.vendored.single import meaningful_in_float32, needing_double
from .tables import Table, load_table


@cache
def catalogue_of(directory: Path) -> Catalogue:
    """The tables in a folder, and else the shipped ones. Modules that share a catalogue share their derivatives."""
    return Catalogue(directory)


def module_of(source: str | Path | Table, directory: Path | None = None) -> Module:
    """The library of that name, or the module of a table.

    Other tables are sought in `directory`, and read once for all who name it. Without one they are read afresh.
    """
    if isinstance(source, str):
        return library_module(source, catalogue_of(directory.resolve()) if directory else Catalogue())
    table = load_table(source, edited=directory) if isinstance(source, Path) else source
    catalogue = catalogue_of(directory.resolve()) if directory else Catalogue(table.path.parent)
    return table_module(table, catalogue)


def routines_of(module: Module) -> list[Routine]:
    """One routine for each function of a module, and then one for each that may run in float32."""
    program, functions = Program(), module.functions.values()
    in_single = [function.in_single for function in functions if function.single_form]
    return [program.lower(Entry(module, function)) for function in (*functions, *in_single)]


def package_files(module: Module, library: str | None = None) -> dict[str, str]:
    """A module as files of teoslib. With a `library`, the file of its compiled C, it stands alone instead."""
    routines = routines_of(module)
    readable = tidied(routines)
    loops = loops_of(module, readable)
    kernels = printed_kernels(module, loops, share=library is None)
    return package.arrange(module, loops, kernels, library)


def generate(source: str | Path, directory: Path) -> dict[str, str]:
    """From a table, or the name of a library, to its files in teoslib."""
    module = module_of(source, directory)
    return package_files(module)


def _listed(request: Request, selection: Selection, language: Language) -> list[Listing]:
    routines = selection.lower()
    if request.single:
        routines = meaningful_in_float32(selection)
    elif language.follows_precision:
        selection.needing_double = needing_double(selection)
    readable = tidied(routines, guard=True, clamp=request.clamp)
    return public_listings(readable, language)


def vendor(request: Request) -> files.Copy:
    """From the names of functions to the files that a model keeps."""
    language = language_named(request.language)(request.prefix, request.single)
    layer = GswLayer(request, language) if request.interface == "gsw" else None
    selection = layer.selection if layer else select(request, language)
    listings = _listed(request, selection, language)
    self_test = SelfTest(selection, request.clamp)
    return files.arrange(request, selection, language, listings, self_test, layer)


def importable_files(request: Request) -> dict[str, str]:
    """From the name of a module to the files that `load` imports for a language."""
    language = language_named(request.language)(request.prefix, request.single)
    selection = select(request, language)
    return importable.arrange(request, selection, language, _listed(request, selection, language))
