"""The functions of a table of kind ocean_density, under the names of the GSW toolbox."""

from dataclasses import replace

from sympy import Expr

from ...physics.catalogue import Catalogue
from ...physics.formulation import Formulation
from ...physics.interface import Argument, Module, Result
from ...physics.ocean.density import Ocean
from ..common import per, start_module
from ..properties import DIVERGES_WITHOUT_SALT
from .section import OceanSection
from .water_column import add_water_column

RHO = Result("rho", "kg/m3", "in-situ density", "sea_water_density")
SPECVOL = Result("specvol", "m3/kg", "specific volume")
ENTHALPY = Result("enthalpy", "J/kg", "specific enthalpy")
INTERNAL_ENERGY = Result("internal_energy", "J/kg", "specific internal energy")
SIGMA_OFFSET = 1000  # kg/m3
TABLE_OF_GSW = "gsw75"  # whose functions teoslib.gsw has too


def ocean_density_module(formulation: Formulation, catalogue: Catalogue) -> Module:
    """The module of a table: each function that its variables define."""
    module = start_module(formulation, catalogue)
    section = OceanSection.of(module, catalogue.once(Ocean, formulation, catalogue), catalogue).in_table_order
    toolbox = "toolbox" in formulation.uses
    _add_of_any_density(section)
    of_any_density = set(module.functions)
    _add_of_adiabatic_density(section)
    add_water_column(section, toolbox)
    if not toolbox:
        for name, formula in formulation.table.formulas.items():
            if formula.public and name not in of_any_density:
                _make_way(module, name)
    if module.name == TABLE_OF_GSW:
        module.common = list(module.functions)
    return module


def _make_way(module: Module, name: str) -> None:
    """Leaves a name to the table's own formula, such as a fitted sound speed. The water column keeps its kernels."""
    kernels = module.part_values.get("column_kernels", {})
    module.python_only.pop(name, None)
    if name in module.functions and module.functions[name].public:
        function = module.functions.pop(name)
        if kernels.get(name) == name:
            kernels[name] = f"column_{name}"
            module.functions[kernels[name]] = replace(function, name=kernels[name], public=False)


def add_ocean_functions(section: OceanSection) -> None:
    """Declares density, its derivatives, and what follows from adiabatic changes."""
    _add_of_any_density(section)
    _add_of_adiabatic_density(section)


def _add_of_any_density(section: OceanSection) -> None:
    _add_density(section.in_region.also_in_single)
    _add_density_derivatives(section.in_region.also_in_single)


def _add_of_adiabatic_density(section: OceanSection) -> None:
    if section.ocean.is_adiabatic and not section.ocean.has_depth:
        section.module.tables.append(section.ocean.constants.table)
    section = section.also_in_single
    compressed = section.with_pressure.adiabatic
    _add_adiabatic(section.in_region)
    _add_sigma(section.adiabatic, "sigma0", "kg/m3", dbar=0, standard_name="sea_water_sigma_theta")
    _add_sigma(compressed, "sigma1", "kg/m3", dbar=1000)
    _add_sigma(compressed, "sigma2", "kg/m3", dbar=2000)
    _add_sigma(compressed, "sigma3", "kg/m3", dbar=3000)
    _add_sigma(compressed, "sigma4", "kg/m3", dbar=4000)
    _add_enthalpy(section.with_pressure.in_region)


def _density_of(section: OceanSection) -> Result:
    """An equation in depth may leave out the compression, which no horizontal gradient feels."""
    return RHO.called("rho", "density") if section.ocean.has_depth else RHO


def _add_density(section: OceanSection) -> None:
    salinity, temperature = section.arguments["S"], section.arguments["T"]
    alpha = Result(
        "alpha", per("1", temperature.unit), f"thermal expansion coefficient with respect to {temperature.name}"
    )
    beta = Result("beta", per("1", salinity.unit), f"saline contraction coefficient at constant {temperature.name}")
    ratio = Result("alpha_on_beta", per(salinity.unit, temperature.unit), "ratio of alpha to beta")
    rho = _density_of(section)
    section.add_quantities("rho", rho)
    section.add_quantities("specvol", SPECVOL)
    section.add_quantities("alpha", alpha)
    section.add_quantities("beta", beta)
    section.add_quantities("rho_alpha_beta", rho, alpha, beta)
    section.add_quantities("specvol_alpha_beta", SPECVOL, alpha, beta)
    section.add_quantities("alpha_on_beta", ratio)
    reference = Argument("rho_ref", "kg/m3", "reference density", possible=(0, None))

    def rho_anomaly(S: Expr, T: Expr, p: Expr, rho_ref: Expr) -> Expr:
        return section.ocean.rho_anomaly(rho_ref)

    anomaly = Result("rho_anomaly", "kg/m3", f"{rho.description} minus rho_ref, subtracted before rounding")
    section.with_arguments(rho_ref=reference).add("rho_anomaly", "S T p rho_ref", anomaly, rho_anomaly)


def _add_density_derivatives(section: OceanSection) -> None:
    ocean, rho = section.ocean, _density_of(section)
    first = " ".join(section.in_order("S T p"))
    second = "{0},{0} {0},{1} {1},{1} {0},p {1},p".format(*section.in_order("S T"))
    section.add_slopes("rho_first_derivatives", rho, "rho", first)
    section.add_slopes("rho_second_derivatives", rho, "rho", second)
    section.add_slopes("specvol_first_derivatives", SPECVOL, "v", first)
    section.add_slopes("specvol_second_derivatives", SPECVOL, "v", second)
    curvature = Result("rho_P_P", "kg/m3/Pa/Pa", "second derivative of in-situ density with respect to pressure")

    @section.with_pressure.function(curvature)
    def rho_second_derivative_wrt_pressure(S: Expr, T: Expr, p: Expr) -> Expr:
        """Second derivative of in-situ density with respect to pressure."""
        return ocean.derivative(ocean.rho, p, p)


def _add_adiabatic(section: OceanSection) -> None:
    ocean, at_any_level, section = section.ocean, section.adiabatic, section.with_pressure.adiabatic
    section.add_quantities("sound_speed", Result("sound_speed", "m/s", "speed of sound", "speed_of_sound_in_sea_water"))
    section.add_quantities("kappa", Result("kappa", "1/Pa", "isentropic compressibility"))
    at_any_level.unanswered(DIVERGES_WITHOUT_SALT).add_quantities(
        "cabbeling", Result("cabbeling", "1/K2", "cabbeling coefficient")
    )
    section.add_quantities("thermobaric", Result("thermobaric", "1/(K Pa)", "thermobaric coefficient"))

    @section.function(Result("specvol_anom", "m3/kg", "specific volume minus that of the standard ocean at 0 degC"))
    def specvol_anom_standard(S: Expr, T: Expr, p: Expr) -> Expr:
        """Specific volume minus that of the standard ocean at 0 degC."""
        return ocean.specvol - ocean.specvol_SSO_0


def _add_enthalpy(section: OceanSection) -> None:
    """The part that is an integral over pressure needs only an adiabatic temperature; the rest is cp0 times CT."""
    whole, dynamic = section.conservative, section.adiabatic
    whole.add_quantities("enthalpy", ENTHALPY)
    dynamic.add_quantities("dynamic_enthalpy", Result("dynamic_enthalpy", "J/kg", "enthalpy minus potential enthalpy"))
    whole.add_quantities("internal_energy", INTERNAL_ENERGY)

    @dynamic.in_layer.function(unit="J/kg")
    def enthalpy_diff(S: Expr, T: Expr, p_shallow: Expr, p_deep: Expr) -> Expr:
        """Enthalpy at p_deep minus enthalpy at p_shallow."""
        return section.ocean.enthalpy_diff(p_shallow, p_deep)

    water = section.in_order("S T")
    whole.add_slopes("enthalpy_first_derivatives", ENTHALPY, "h", " ".join(water))
    whole.add_slopes("enthalpy_second_derivatives", ENTHALPY, "h", "{0},{0} {0},{1} {1},{1}".format(*water))


def _add_sigma(section: OceanSection, name: str, unit: str, dbar: int, standard_name: str = "") -> None:
    """Declares the potential density anomaly rho(S, T, dbar) - 1000 kg/m3."""
    ocean = section.ocean
    level = "the surface" if ocean.has_depth else f"{dbar} dbar"
    pressure = 0 if ocean.has_depth else dbar and ocean.from_gsw(ocean.p, dbar)
    result = Result(name, unit, f"potential density at {level}, minus {SIGMA_OFFSET} {unit}", standard_name)
    section.at_level(float(pressure)).add(name, "S T", result, lambda *_: ocean.sigma(name, pressure, SIGMA_OFFSET))
