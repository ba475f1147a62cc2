"""The functions of a table of kind ocean_density, under the names of the GSW toolbox."""

from sympy import Expr

from ...physics.catalogue import Catalogue
from ...physics.formulation import Formulation
from ...physics.interface import Argument, Module, Result, arguments_of
from ...physics.ocean.density import Ocean
from ..common import per, start_module
from .section import OceanSection
from .water_column import add_water_column, has_water_column

RHO = Result("rho", "kg/m3", "in-situ density", "sea_water_density")
SPECVOL = Result("specvol", "m3/kg", "specific volume")
ENTHALPY = Result("enthalpy", "J/kg", "specific enthalpy")
_PASCALS_PER_DBAR = 10**4
_SIGMA_OFFSET = 1000  # kg/m3


def ocean_density_module(formulation: Formulation, catalogue: Catalogue) -> Module:
    """The module of a table: each function that its variables define."""
    module = start_module(formulation, list(arguments_of(formulation.table).values())[:3], catalogue)
    section = OceanSection.of(module, catalogue.once(Ocean, formulation, catalogue), catalogue)
    add_ocean_functions(section)
    toolbox = "toolbox" in formulation.uses
    if toolbox or has_water_column(section.ocean):
        add_water_column(section, toolbox)
    return module


def add_ocean_functions(section: OceanSection) -> None:
    """Declares density and its derivatives and, for a table in SA and CT, what follows from adiabatic changes."""
    _add_density(section.in_region)
    _add_density_derivatives(section.in_region)
    if section.ocean.is_conservative:
        section.module.tables.append(section.ocean.constants.table)
        _add_adiabatic(section.in_region)
        _add_sigma(section, "sigma0", "kg/m3", dbar=0, standard_name="sea_water_sigma_theta")
        _add_sigma(section, "sigma1", "kg/m3", dbar=1000)
        _add_sigma(section, "sigma2", "kg/m3", dbar=2000)
        _add_sigma(section, "sigma3", "kg/m3", dbar=3000)
        _add_sigma(section, "sigma4", "kg/m3", dbar=4000)
        _add_enthalpy(section.in_region)


def _add_density(section: OceanSection) -> None:
    salinity, temperature = section.arguments["S"], section.arguments["T"]
    alpha = Result(
        "alpha", per("1", temperature.unit), f"thermal expansion coefficient with respect to {temperature.name}"
    )
    beta = Result("beta", per("1", salinity.unit), f"saline contraction coefficient at constant {temperature.name}")
    ratio = Result("alpha_on_beta", per(salinity.unit, temperature.unit), "ratio of alpha to beta")
    section.add_quantities("rho", RHO)
    section.add_quantities("specvol", SPECVOL)
    section.add_quantities("alpha", alpha)
    section.add_quantities("beta", beta)
    section.add_quantities("rho_alpha_beta", RHO, alpha, beta)
    section.add_quantities("specvol_alpha_beta", SPECVOL, alpha, beta)
    section.add_quantities("alpha_on_beta", ratio)
    reference = Argument("rho_ref", "kg/m3", "reference density", possible=(0, None))

    @section.with_arguments(rho_ref=reference).function(unit="kg/m3")
    def rho_anomaly(S: Expr, T: Expr, p: Expr, rho_ref: Expr) -> Expr:
        """In-situ density minus rho_ref, subtracted before rounding."""
        return section.ocean.rho_anomaly(rho_ref)


def _add_density_derivatives(section: OceanSection) -> None:
    ocean = section.ocean
    _add_derivatives(section, "rho_first_derivatives", RHO, "rho", "S T p")
    _add_derivatives(section, "rho_second_derivatives", RHO, "rho", "S,S S,T T,T S,p T,p")
    _add_derivatives(section, "specvol_first_derivatives", SPECVOL, "v", "S T p")
    _add_derivatives(section, "specvol_second_derivatives", SPECVOL, "v", "S,S S,T T,T S,p T,p")

    @section.function(Result("rho_P_P", "kg/m3/Pa/Pa", "second derivative of in-situ density with respect to pressure"))
    def rho_second_derivative_wrt_pressure(S: Expr, T: Expr, p: Expr) -> Expr:
        """Second derivative of in-situ density with respect to pressure."""
        return ocean.derivative(ocean.rho, p, p)


def _add_adiabatic(section: OceanSection) -> None:
    ocean = section.ocean
    section.add_quantities("sound_speed", Result("sound_speed", "m/s", "speed of sound", "speed_of_sound_in_sea_water"))
    section.add_quantities("kappa", Result("kappa", "1/Pa", "isentropic compressibility"))
    section.add_quantities("cabbeling", Result("cabbeling", "1/K2", "cabbeling coefficient"))
    section.add_quantities("thermobaric", Result("thermobaric", "1/(K Pa)", "thermobaric coefficient"))

    @section.function(Result("specvol_anom", "m3/kg", "specific volume minus that of the standard ocean at 0 degC"))
    def specvol_anom_standard(S: Expr, T: Expr, p: Expr) -> Expr:
        """Specific volume minus that of the standard ocean at 0 degC."""
        return ocean.specvol - ocean.specvol_SSO_0


def _add_enthalpy(section: OceanSection) -> None:
    section.add_quantities("enthalpy", ENTHALPY)
    section.add_quantities("dynamic_enthalpy", Result("dynamic_enthalpy", "J/kg", "enthalpy minus potential enthalpy"))
    section.add_quantities("internal_energy", Result("internal_energy", "J/kg", "specific internal energy"))
    layer = section.with_arguments(
        p_shallow=section.arguments["p"].called("p_shallow", "upper sea pressure"),
        p_deep=section.arguments["p"].called("p_deep", "lower sea pressure"),
    )

    @layer.function(unit="J/kg", region=None)
    def enthalpy_diff(S: Expr, T: Expr, p_shallow: Expr, p_deep: Expr) -> Expr:
        """Enthalpy at p_deep minus enthalpy at p_shallow."""
        return section.ocean.enthalpy_diff(p_shallow, p_deep)

    _add_derivatives(section, "enthalpy_first_derivatives", ENTHALPY, "h", "S T")
    _add_derivatives(section, "enthalpy_second_derivatives", ENTHALPY, "h", "S,S S,T T,T")


def _add_derivatives(section: OceanSection, name: str, of: Result, letter: str, variables: str) -> None:
    """Declares derivatives of the attribute of `Ocean` that `of` names. The results' names begin with `letter`."""

    def quantity(*_: Expr) -> Expr:
        return getattr(section.ocean, of.name)

    section.add_derivatives(name, "S T p", of.called(letter), variables, quantity, called=of.description)


def _add_sigma(section: OceanSection, name: str, unit: str, dbar: int, standard_name: str = "") -> None:
    """Declares the potential density anomaly rho(S, T, dbar) - 1000 kg/m3."""
    result = Result(name, unit, f"potential density at {dbar} dbar, minus {_SIGMA_OFFSET} {unit}", standard_name)
    p = dbar * _PASCALS_PER_DBAR // section.ocean.pascals
    section.add(name, "S T", result, lambda *_: section.ocean.sigma(name, p, _SIGMA_OFFSET))
