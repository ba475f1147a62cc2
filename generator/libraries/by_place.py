"""How a function that reads the atlas of salinity anomalies is declared."""

from collections.abc import Callable
from functools import partial
from typing import Any

from sympy import Expr, Symbol, symbols

from ..calculus.definition import Definition
from ..calculus.operations import equal, every, exists, select
from ..physics.catalogue import Catalogue
from ..physics.interface import Argument, Function, Result
from ..physics.teos10.atlas import Atlas
from ..physics.teos10.salinity import in_baltic, linear_inverse
from .section import Formula, Section

_BEYOND_THE_ATLAS = "NaN south of 86 S, where the atlas ends."


class ByPlace:
    """Declares functions whose last three arguments are a pressure, a longitude and a latitude, which `names` names.

    On a grid, many points share each pressure and each place. So a function has a private twin, NAME_located, that
    takes the results of the kernels `atlas_level` and `atlas_place` instead. The runtime chooses between the two.
    """

    def __init__(
        self,
        section: Section,
        catalogue: Catalogue,
        names: str,
        to_dbar: Callable[[Expr], Expr] = lambda p: p,
    ) -> None:
        self._section, scales = section.unanswered(_BEYOND_THE_ATLAS), catalogue["salinity_scales"]
        self._reference, self._brackish = scales["reference_salinity"], scales["baltic_absolute_salinity"]
        self.atlas = atlas = Atlas(catalogue["gsw_atlas"])
        p, lon, lat = symbols(names)
        is_brackish = every(in_baltic(catalogue, lon, lat), exists(atlas.along_row(lon, lat)))
        self._baltic = Definition("baltic", (lon, lat), select(is_brackish, 1, 0))
        level = {Result("level", "1", "number of the atlas's level"): atlas.level(to_dbar(p))}
        place = {
            Result("patch", "1", "number of the atlas's patch"): atlas.patch(lon, lat),
            Result("along_column", "1", "fraction of its cell to the west"): atlas.along_column(lon, lat),
            Result("along_row", "1", "fraction to the south"): atlas.along_row(lon, lat),
            Result("baltic", "1", "1 in the Baltic Sea"): self._baltic(lon, lat),
        }
        section.add("atlas_level", p.name, list(level), lambda *_: list(level.values()), public=False)
        section.add("atlas_place", f"{lon} {lat}", list(place), lambda *_: list(place.values()), public=False)
        self._found = level | place

    def from_SP(self, SP: Expr, lon: Expr, lat: Expr, per_SR: Expr) -> Expr:
        """The salinity in g/kg that is `per_SR` times Reference Salinity; in the Baltic, Absolute Salinity."""
        return select(equal(self._baltic(lon, lat), 1), self._brackish(SP), self._reference(SP) * per_SR)

    def to_SP(self, salinity: Expr, lon: Expr, lat: Expr, per_SR: Expr) -> Expr:
        """The inverse of `from_SP`."""
        elsewhere = linear_inverse(self._reference, salinity / per_SR)
        return select(equal(self._baltic(lon, lat), 1), linear_inverse(self._brackish, salinity), elsewhere)

    def function(self, *results: Result, **options: Any) -> Callable[[Formula], Formula]:
        """As `Section.function`."""

        def declare(formula: Formula) -> Formula:
            self._section.function(*results, **options)(formula)
            self._add_twin(formula.__name__)
            return formula

        return declare

    def add(self, name: str, parameters: str, result: Result, formula: Callable[..., Expr]) -> None:
        """As `Section.add`."""
        self._section.add(name, parameters, result, formula)
        self._add_twin(name)

    def _add_twin(self, name: str) -> None:
        module = self._section.module
        whole = module.functions[name]
        found = [Argument(result.name, result.unit, result.description) for result in self._found]
        arguments, located = [*whole.arguments[:-3], *found], partial(self._located, whole)
        module.add(f"{name}_located", arguments, whole.results, located, whole.summary, public=False)

    def _located(self, whole: Function, *_: Symbol) -> list[Expr]:
        given = {part: Symbol(result.name) for result, part in self._found.items()}
        return [expression.xreplace(given) for expression in whole.expressions]
