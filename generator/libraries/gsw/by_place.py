"""How a function that reads the atlas of salinity anomalies is declared."""

from collections.abc import Callable
from functools import partial
from typing import Any

from sympy import Expr, Symbol, symbols

from ...calculus.definition import Definition
from ...calculus.operations import equal, every, exists, select
from ...physics.interface import Argument, Function, Result
from ...physics.teos10.atlas import Atlas
from ..section import Formula
from .toolbox import Toolbox

_NEEDS_ATLAS = "it needs the atlas of salinity anomalies, which only the gsw package may distribute"


class ByPlace:
    """Declares functions whose last arguments are p, lon and lat.

    On a grid, many points share each pressure and each place. So a function has a private twin, NAME_located, that
    takes the results of the kernels `atlas_level` and `atlas_place` instead. The runtime chooses between the two.
    """

    def __init__(self, gsw: Toolbox, in_baltic: Callable[[Expr, Expr], Expr]) -> None:
        self._gsw = gsw
        self.atlas = atlas = Atlas(gsw.catalogue["gsw_atlas"])
        p, lon, lat = symbols("p lon lat")
        is_brackish = every(in_baltic(lon, lat), exists(atlas.along_row(lon, lat)))
        self._baltic = Definition("baltic", (lon, lat), select(is_brackish, 1, 0))
        level = {Result("level", "1", "number of the atlas's level"): atlas.level(p)}
        place = {
            Result("patch", "1", "number of the atlas's patch"): atlas.patch(lon, lat),
            Result("along_column", "1", "fraction of its cell to the west"): atlas.along_column(lon, lat),
            Result("along_row", "1", "fraction to the south"): atlas.along_row(lon, lat),
            Result("baltic", "1", "1 in the Baltic Sea"): self._baltic(lon, lat),
        }
        gsw.add("atlas_level", "p", list(level), lambda *_: list(level.values()), public=False)
        gsw.add("atlas_place", "lon lat", list(place), lambda *_: list(place.values()), public=False)
        self._found = level | place

    def in_baltic(self, lon: Expr, lat: Expr) -> Expr:
        """The condition that a place is in the Baltic Sea."""
        return equal(self._baltic(lon, lat), 1)

    def function(self, *results: Result, **options: Any) -> Callable[[Formula], Formula]:
        """As `Section.function`."""

        def declare(formula: Formula) -> Formula:
            module, name = self._gsw.module, formula.__name__
            self._gsw.function(*results, **options)(formula)
            module.python_only[name] = _NEEDS_ATLAS
            whole = module.functions[name]
            found = [Argument(result.name, result.unit, result.description) for result in self._found]
            arguments, located = [*whole.arguments[:-3], *found], partial(self._located, whole)
            module.add(f"{name}_located", arguments, whole.results, located, whole.summary, public=False)
            return formula

        return declare

    def _located(self, whole: Function, *_: Symbol) -> list[Expr]:
        given = {part: Symbol(result.name) for result, part in self._found.items()}
        return [expression.xreplace(given) for expression in whole.expressions]
