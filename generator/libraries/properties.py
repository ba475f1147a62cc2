"""The names, units and descriptions of the properties that `physics.states` defines."""

from __future__ import annotations

from ..physics.interface import Argument, Result

PROPERTIES = {
    result.name: result
    for result in (
        Result("pressure", "Pa", "absolute pressure"),
        Result("temperature", "K", "temperature"),
        Result("density", "kg/m3", "density"),
        Result("specific_volume", "m3/kg", "specific volume"),
        Result("entropy", "J/(kg K)", "specific entropy"),
        Result("enthalpy", "J/kg", "specific enthalpy"),
        Result("internal_energy", "J/kg", "specific internal energy"),
        Result("helmholtz_energy", "J/kg", "specific Helmholtz energy"),
        Result("gibbs_energy", "J/kg", "specific Gibbs energy"),
        Result("cp", "J/(kg K)", "isobaric specific heat capacity"),
        Result("cv", "J/(kg K)", "isochoric specific heat capacity"),
        Result("sound_speed", "m/s", "speed of sound"),
        Result("thermal_expansion", "1/K", "isobaric thermal expansion coefficient"),
        Result("contraction", "1", "isothermal contraction coefficient"),
        Result("isothermal_compressibility", "1/Pa", "isothermal compressibility"),
        Result("isentropic_compressibility", "1/Pa", "isentropic compressibility"),
        Result("pressure_coefficient", "Pa/K", "isochoric pressure coefficient dp/dT"),
        Result("lapse_rate", "K/Pa", "adiabatic lapse rate dT/dp"),
    )
}
SEAWATER_ENTROPY = Argument("entropy", "J/(kg K)", "specific entropy", possible=(-300, None))


def order(name: str, of: str) -> Argument:
    return Argument(name, "1", f"order of the derivative with respect to {of}", is_order=True)


def derivative_of(name: str, what: str, unit: str = "J/kg") -> Result:
    return Result(name, unit, f"{what}, or its partial derivative per SI unit of each variable")
