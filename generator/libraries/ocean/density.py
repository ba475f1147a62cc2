"""The functions of a table of kind ocean_density, under the names of the GSW toolbox."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from sympy import Expr

from ...physics.catalogue import Catalogue
from ...physics.formulation import Formulation
from ...physics.interface import Argument, Module, Result, arguments_of
from ...physics.ocean.density import Ocean
from ..common import per, region_of, start_module
from .water_column import add_water_column, has_water_column

RHO = Result("rho", "kg/m3", "in-situ density", "sea_water_density")
SPECVOL = Result("specvol", "m3/kg", "specific volume")
ENTHALPY = Result("enthalpy", "J/kg", "specific enthalpy")
_PASCALS_PER_KILOMETRE = 10**7  # sigma1 is at 1000 dbar
_SIGMA_OFFSET = 1000


def ocean_density_module(formulation: Formulation, catalogue: Catalogue) -> Module:
    module = start_module(formulation, list(arguments_of(formulation.table).values())[:3], catalogue)
    ocean = catalogue.once(Ocean, formulation, catalogue)
    add_ocean_functions(module, ocean, region_of(formulation))
    toolbox = "toolbox" in formulation.uses
    if toolbox or has_water_column(ocean):
        add_water_column(module, ocean, catalogue, toolbox)
    return module


def add_ocean_functions(module: Module, ocean: Ocean, region: str | None) -> None:
    functions = _Functions(module, ocean, region)
    functions.add_density()
    if ocean.is_conservative:
        module.tables.append(ocean.constants.table)
        functions.add_adiabatic()
        functions.add_enthalpy()


class _Functions:
    def __init__(self, module: Module, ocean: Ocean, region: str | None) -> None:
        self._module, self._ocean, self._region = module, ocean, region
        self._state = self._S, self._T, self._p = list(arguments_of(ocean.table).values())[:3]

    def _add(self, name: str, results: Result | Sequence[Result], formula: Callable[[], Any], **options: Any) -> None:
        self._module.add(name, self._state, results, lambda *_: formula(), region=self._region, **options)

    def _add_quantities(self, *results: Result, **options: Any) -> None:
        """A function whose results are the attributes of `Ocean` with the same names."""
        names = [result.name for result in results]
        self._add("_".join(names), results, lambda: [getattr(self._ocean, name) for name in names], **options)

    def _add_derivatives(self, of: Result, letter: str, which: str, variables: Sequence[Sequence[Argument]]) -> None:
        results = []
        for wrt in variables:
            names = ["P" if argument is self._p else argument.name for argument in wrt]
            unit = per(of.unit, *("Pa" if argument is self._p else argument.unit for argument in wrt))
            description = f"derivative of {of.description} with respect to {' and '.join(names)}"
            results.append(Result("_".join([letter, *names]), unit, description))

        def formula() -> list[Expr]:
            quantity = getattr(self._ocean, of.name)
            return [self._ocean.derivative(quantity, *(argument.symbol for argument in wrt)) for wrt in variables]

        self._add(
            f"{of.name}_{which}_derivatives", results, formula, summary=f"{which} derivatives of {of.description}"
        )

    def add_density(self) -> None:
        ocean, (S, T, p) = self._ocean, self._state
        alpha = Result("alpha", per("1", T.unit), f"thermal expansion coefficient with respect to {T.name}")
        beta = Result("beta", per("1", S.unit), f"saline contraction coefficient at constant {T.name}")
        for results in ([RHO], [SPECVOL], [alpha], [beta], [RHO, alpha, beta], [SPECVOL, alpha, beta]):
            self._add_quantities(*results)
        self._add_quantities(Result("alpha_on_beta", per(S.unit, T.unit), "ratio of alpha to beta"))
        self._module.add(
            "rho_anomaly",
            [*self._state, Argument("rho_ref", "kg/m3", "reference density", possible=(0, None))],
            Result("rho_anomaly", "kg/m3", "in-situ density minus rho_ref, subtracted before rounding"),
            lambda _S, _T, _p, rho_ref: ocean.rho_anomaly(rho_ref),
            region=self._region,
        )
        for of, letter in ((RHO, "rho"), (SPECVOL, "v")):
            self._add_derivatives(of, letter, "first", [[S], [T], [p]])
            self._add_derivatives(of, letter, "second", [[S, S], [S, T], [T, T], [S, p], [T, p]])
        self._add(
            "rho_second_derivative_wrt_pressure",
            Result("rho_P_P", "kg/m3/Pa/Pa", "second derivative of in-situ density with respect to pressure"),
            lambda: ocean.derivative(ocean.rho, ocean.p, ocean.p),
        )

    def add_adiabatic(self) -> None:
        ocean = self._ocean
        for result in (
            Result("sound_speed", "m/s", "speed of sound", "speed_of_sound_in_sea_water"),
            Result("kappa", "1/Pa", "isentropic compressibility"),
            Result("cabbeling", "1/K2", "cabbeling coefficient"),
            Result("thermobaric", "1/(K Pa)", "thermobaric coefficient"),
        ):
            self._add_quantities(result)
        self._add(
            "specvol_anom_standard",
            Result("specvol_anom", "m3/kg", "specific volume minus that of the standard ocean at 0 degC"),
            lambda: ocean.specvol - ocean.specvol_SSO_0,
        )
        for level in range(5):
            description = f"potential density at {1000 * level} dbar, minus {_SIGMA_OFFSET} kg/m3"
            result = Result(f"sigma{level}", "kg/m3", description, "" if level else "sea_water_sigma_theta")
            p = level * _PASCALS_PER_KILOMETRE // ocean.pascals
            self._module.add(
                result.name, self._state[:2], result, lambda *_, p=p, n=result.name: ocean.sigma(n, p, _SIGMA_OFFSET)
            )

    def add_enthalpy(self) -> None:
        ocean, (S, T, p) = self._ocean, self._state
        for result in (
            ENTHALPY,
            Result("dynamic_enthalpy", "J/kg", "enthalpy minus potential enthalpy"),
            Result("internal_energy", "J/kg", "specific internal energy"),
        ):
            self._add_quantities(result)
        self._module.add(
            "enthalpy_diff",
            [S, T, p.called("p_shallow", "upper sea pressure"), p.called("p_deep", "lower sea pressure")],
            Result("enthalpy_diff", "J/kg", "enthalpy at p_deep minus enthalpy at p_shallow"),
            lambda _S, _T, p_shallow, p_deep: ocean.enthalpy_diff(p_shallow, p_deep),
        )
        self._add_derivatives(ENTHALPY, "h", "first", [[S], [T]])
        self._add_derivatives(ENTHALPY, "h", "second", [[S, S], [S, T], [T, T]])
