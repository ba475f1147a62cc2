"""The functions that end in _CT_exact: those of the 75-term density, for the Gibbs function as equation of state."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, Self

from sympy import Expr

from ...physics.interface import Limit, Operand, Result
from ..ocean.density import add_ocean_functions
from ..ocean.inverses import CT_RESULT
from . import ranges
from .density import add_further_functions
from .toolbox import Toolbox

_OFFERED = {
    "alpha_CT_exact", "alpha_on_beta_CT_exact", "beta_CT_exact", "cabbeling_CT_exact", "dynamic_enthalpy_CT_exact",
    "enthalpy_CT_exact", "enthalpy_diff_CT_exact", "enthalpy_first_derivatives_CT_exact",
    "enthalpy_second_derivatives_CT_exact", "internal_energy_CT_exact", "internal_energy_first_derivatives_CT_exact",
    "internal_energy_second_derivatives_CT_exact", "kappa_CT_exact", "rho_CT_exact", "rho_alpha_beta_CT_exact",
    "rho_first_derivatives_CT_exact", "rho_first_derivatives_wrt_enthalpy_CT_exact", "rho_second_derivatives_CT_exact",
    "rho_second_derivatives_wrt_enthalpy_CT_exact", "sigma0_CT_exact", "sigma1_CT_exact", "sigma2_CT_exact",
    "sigma3_CT_exact", "sigma4_CT_exact", "sound_speed_CT_exact", "specvol_CT_exact", "specvol_alpha_beta_CT_exact",
    "specvol_anom_CT_exact", "specvol_anom_standard_CT_exact", "specvol_diff_CT_exact",
    "specvol_first_derivatives_CT_exact", "specvol_first_derivatives_wrt_enthalpy_CT_exact",
    "specvol_second_derivatives_CT_exact", "specvol_second_derivatives_wrt_enthalpy_CT_exact", "thermobaric_CT_exact",
}  # fmt: skip


class _Exact(Toolbox):
    """Declares each function under its name with the suffix, if the toolbox has that name."""

    def region(self, *state: Operand, is_moved: bool = False) -> list[Limit]:
        """The funnel bounds only the fit."""
        return ranges.limits(self, *state)

    @property
    def also_in_single(self) -> Self:
        """No iteration runs in float32."""
        return self

    def add(
        self,
        name: str,
        parameters: str,
        results: Result | Sequence[Result],
        formula: Callable[..., Any],
        summary: str = "",
        **options: Any,
    ) -> None:
        if (name := f"{name}_CT_exact") in _OFFERED:
            super().add(name, parameters, results, formula, summary, **options)
            function = self.module.functions[name]
            self.module.functions[name] = replace(function, summary=f"{function.summary}, from the Gibbs function")


def add_to(gsw: Toolbox) -> None:
    """Declares these functions."""
    teos = gsw.teos
    exact = _Exact(gsw.module, ranges.widened(gsw).arguments, gsw.exact, gsw.catalogue).with_roles()
    add_ocean_functions(exact)
    add_further_functions(exact)
    gsw = ranges.for_seawater(gsw)

    @gsw.function(Result("lapse_rate", "K/Pa", "adiabatic lapse rate dT/dp"))
    def adiabatic_lapse_rate_from_CT(SA: Expr, CT: Expr, p: Expr) -> Expr:
        """Adiabatic lapse rate dT/dp."""
        return teos.sea(SA, teos.t_from_CT(SA, CT, p), p).lapse_rate

    warmest = teos.limits.highest_CT
    summary = (
        "Conservative Temperature at a given enthalpy; "
        f"NaN unless it is from about 1 K below freezing to {warmest} degC"
    )
    gsw.add("CT_from_enthalpy_exact", "SA h p", CT_RESULT, teos.CT_from_enthalpy_exact, summary)
