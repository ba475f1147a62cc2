"""The names, units and descriptions of the properties whose formulas `physics.states` defines."""

from ..physics.interface import Argument, Result

# Every table of a potential has a public function for each of these.
OF_ANY_POTENTIAL = (
    Result("entropy", "J/(kg K)", "specific entropy"),
    Result("enthalpy", "J/kg", "specific enthalpy"),
    Result("internal_energy", "J/kg", "specific internal energy"),
    Result("helmholtz_energy", "J/kg", "specific Helmholtz energy"),
    Result("gibbs_energy", "J/kg", "specific Gibbs energy"),
    Result("cp", "J/(kg K)", "isobaric specific heat capacity"),
    Result("cv", "J/(kg K)", "isochoric specific heat capacity"),
    Result("sound_speed", "m/s", "speed of sound"),
    Result("thermal_expansion", "1/K", "isobaric thermal expansion coefficient"),
    Result("isothermal_compressibility", "1/Pa", "isothermal compressibility"),
    Result("isentropic_compressibility", "1/Pa", "isentropic compressibility"),
    Result("pressure_coefficient", "Pa/K", "isochoric pressure coefficient dp/dT"),
    Result("lapse_rate", "K/Pa", "adiabatic lapse rate dT/dp"),
)
PRESSURE = Result("pressure", "Pa", "absolute pressure")
TEMPERATURE = Result("temperature", "K", "temperature")
DENSITY = Result("density", "kg/m3", "density")
SPECIFIC_VOLUME = Result("specific_volume", "m3/kg", "specific volume")
OSMOTIC_PRESSURE = Result(
    "osmotic_pressure", "Pa", "osmotic pressure: that of the seawater less that of the pure water"
)
CONTRACTION = Result("contraction", "1", "isothermal contraction coefficient")
PROPERTIES = {
    result.name: result for result in (PRESSURE, TEMPERATURE, DENSITY, SPECIFIC_VOLUME, CONTRACTION, *OF_ANY_POTENTIAL)
}
DIVERGES_WITHOUT_SALT = "At zero salinity, what diverges is NaN."
SEAWATER_ENTROPY = Argument("entropy", "J/(kg K)", "specific entropy", possible=(-300, None))


def order(name: str, of: str) -> Argument:
    """The argument that says how often to differentiate with respect to the variable `of`."""
    return Argument(name, "1", f"order of the derivative with respect to {of}", is_order=True)
