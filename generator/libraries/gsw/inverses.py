"""Salinity and temperature from the density of the Gibbs function, and from potential density and spiciness."""

from dataclasses import replace
from functools import partial

from sympy import Expr, symbols

from ...calculus.operations import at_most, between, clip, every, less, provided
from ...calculus.root import Root, Unknown
from ...physics import tolerances
from ...physics.interface import Argument, Result, arguments_of
from ...physics.teos10.gibbs import CT, SA, p, t
from ..ocean.density import SIGMA_OFFSET
from ..ocean.inverses import CT_RESULT, RHO, SA_RESULT, Inverses
from .ranges import for_seawater
from .temperature import T_RESULT
from .toolbox import Toolbox


def add_to(gsw: Toolbox) -> None:
    """Declares these functions."""
    gsw = gsw.with_arguments(rho=RHO, SP=arguments_of(gsw.catalogue["salinity_scales"].table)["SP"])
    in_situ = _InSitu(gsw)
    _add_salinity(for_seawater(gsw), in_situ)
    _add_temperature(for_seawater(gsw), in_situ)
    _add_from_spiciness(gsw, "SA_CT_from_sigma0_spiciness0", "sigma0", "spiciness0", dbar=0)
    _add_from_spiciness(gsw, "SA_CT_from_sigma1_spiciness1", "sigma1", "spiciness1", dbar=1000)
    _add_from_spiciness(gsw, "SA_CT_from_sigma2_spiciness2", "sigma2", "spiciness2", dbar=2000)


class _Exact(Inverses):
    """The same equations for the volume of the Gibbs function."""

    inline = False

    def __init__(self, gsw: Toolbox) -> None:
        super().__init__(gsw.exact, gsw.catalogue)
        self.highest_SA = gsw.catalogue["gsw_matlab_limits"].highest_exact_SA


class _InSitu(_Exact):
    """The same with in-situ temperature in the place of CT."""

    label, longest_step = "t", tolerances.GIBBS_DENSITY_MAXIMUM_STEP

    def __init__(self, gsw: Toolbox) -> None:
        super().__init__(gsw)
        self._teos = gsw.teos
        self._inputs, self._volume = (SA, t, p), gsw.teos.sea(SA, t, p).specific_volume

    def _freezing(self, SA: Expr, p: Expr) -> Expr:
        return self._teos.t_freezing(SA, p, 0)


def _add_salinity(gsw: Toolbox, in_situ: _InSitu) -> None:
    scales = gsw.catalogue["salinity_scales"]
    exact = _Exact(gsw)
    summary = (
        f"Absolute Salinity at a density of the Gibbs function; NaN unless it is from 0 to {exact.highest_SA} g/kg"
    )
    gsw.add("SA_from_rho_CT_exact", "rho CT p", SA_RESULT, exact.SA_from_rho, summary)
    gsw.add("SA_from_rho_t_exact", "rho t p", SA_RESULT, in_situ.SA_from_rho, summary)

    by_density = gsw.finding_by("SA", "SA_from_rho_t_exact", "rho", "t", "p").unanswered(
        "NaN where SA_from_rho_t_exact is."
    )

    @by_density.function(Result("deltaSA", "g/kg", "Absolute Salinity Anomaly, SA - SR"))
    def deltaSA_from_rho_t_exact(rho: Expr, SP: Expr, t: Expr, p: Expr) -> Expr:
        """Absolute Salinity Anomaly, SA - SR, from a measured density and Practical Salinity."""
        return in_situ.SA_from_rho(rho, t, p) - scales["reference_salinity"](SP)


def _add_temperature(gsw: Toolbox, in_situ: _InSitu) -> None:
    teos, limits = gsw.teos, gsw.catalogue["gsw_matlab_limits"]
    warmest = teos.limits.highest_CT
    densest = Result("t_maxdensity", "degC", "in-situ temperature of maximum density, even below freezing")
    gsw.add("t_maxdensity_exact", "SA p", densest, in_situ.CT_maxdensity)

    @gsw.function(densest.called("CT_maxdensity", "Conservative Temperature of maximum density, even below freezing"))
    def CT_maxdensity_exact(SA: Expr, p: Expr) -> Expr:
        """Conservative Temperature of maximum density, even below freezing, from the Gibbs function."""
        return teos.CT_from_t(SA, in_situ.CT_maxdensity(SA, p), p)

    def t_from_rho(rho: Expr, SA: Expr, p: Expr) -> list[Expr]:
        is_ocean = every(between(0, SA, limits.highest_ocean_SA), between(limits.lowest_p, p, limits.highest_p))
        return [provided(is_ocean, root) for root in in_situ.CT_from_rho(rho, SA, p)]

    def CT_from_rho(rho: Expr, SA: Expr, p: Expr) -> list[Expr]:
        return [teos.CT_from_t(SA, root, p) for root in t_from_rho(rho, SA, p)]

    for name, result, formula in (
        ("t_from_rho_exact", T_RESULT, t_from_rho),
        ("CT_from_rho_exact", CT_RESULT, CT_from_rho),
    ):
        colder = result.called(f"{result.name}_multiple", f"the colder {result.description}, where there are two")
        colder = replace(colder, optional=True)
        summary = (
            f"{result.description} at a density of the Gibbs function, from freezing to t = {warmest} degC. "
            "Fresh or brackish water may have the same density on both sides of its maximum; the warmer comes first. "
            f"Both are NaN above {limits.highest_ocean_SA} g/kg"
        )
        gsw.add(name, "rho SA p", [result, colder], formula, summary)


def _add_from_spiciness(gsw: Toolbox, name: str, sigma: str, spiciness: str, dbar: int) -> None:
    limits, warmest = gsw.catalogue["gsw_matlab_limits"], gsw.teos.limits.highest_CT
    summary = (
        f"Absolute Salinity and Conservative Temperature at a potential density and spiciness, both at {dbar} dbar, on "
        f"the warm side of the density maximum. Both are NaN outside 0 to {limits.highest_ocean_SA} g/kg, and CT also "
        f"outside {limits.lowest_CT} to {warmest} degC"
    )
    density = Argument(sigma, "kg/m3", f"potential density minus {SIGMA_OFFSET} kg/m3", possible=(-100, 100))
    gsw = gsw.with_arguments(sigma=density, spiciness=density.called(spiciness, "spiciness"))
    gsw = gsw.with_arguments(**arguments_of(gsw.catalogue["gsw_spiciness"].table)).finding("SA").finding("CT")
    gsw.add(name, "sigma spiciness", [SA_RESULT, CT_RESULT], partial(_from_spiciness, gsw, dbar), summary)


def _from_spiciness(gsw: Toolbox, dbar: int, sigma: Expr, spiciness: Expr) -> list[Expr]:
    """The two families of curves touch at the density maximum, beyond which each pair of values comes again."""
    limits, given = gsw.catalogue["gsw_matlab_limits"], symbols("sigma spiciness")
    excess = 1 / gsw.ocean.on_isobar(gsw.ocean.specvol, dbar) - SIGMA_OFFSET - given[0]
    spice = gsw.catalogue["gsw_spiciness"][spiciness.name](SA, CT) - given[1]
    root = Root(
        f"{sigma}_{spiciness}",
        "The water that has a potential density and a spiciness",
        given,
        [
            Unknown(SA, limits.first_SA, tolerances.SALINITY),
            Unknown(CT, limits.first_CT, tolerances.KELVIN_NEAR_DENSITY_MAXIMUM),
        ],
        [excess, spice],
        accept=less(excess.diff(CT) * spice.diff(SA), excess.diff(SA) * spice.diff(CT)),
        noise=[tolerances.SPICINESS_ROUNDING] * 2,
        max_steps=tolerances.MOST_FLAT_STEPS,
    )
    salinity, temperature = root(sigma, spiciness)
    salinity = _within(0, salinity, limits.highest_ocean_SA)
    temperature = _within(limits.lowest_CT, temperature, gsw.teos.limits.highest_CT)
    return [salinity, provided(at_most(0, salinity), temperature)]


def _within(low: Expr | int, value: Expr, high: Expr) -> Expr:
    slack = tolerances.FROM_SPICINESS_ROUNDING
    return provided(between(low - slack, value, high + slack), clip(value, low, high))
