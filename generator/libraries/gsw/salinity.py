"""The measures of salinity, and what else depends on the place."""

from dataclasses import replace
from functools import cache, partial

from sympy import Expr

from ...calculus.definition import opaque
from ...calculus.operations import at_most, maximum, provided
from ...physics.interface import Argument, Result, arguments_of
from ...physics.teos10.conductivity import Conductivity
from ...physics.teos10.gibbs import GRAMS_PER_KILOGRAM
from ...physics.teos10.salinity import in_baltic, linear_inverse
from ..by_place import ByPlace
from ..ocean.inverses import SA_RESULT
from .gases import add_gases
from .toolbox import Toolbox, renamed

_SP = Result("SP", "1", "Practical Salinity", "sea_water_practical_salinity")
_SR = Result("SR", "g/kg", "Reference Salinity", "sea_water_reference_salinity")
_SSTAR = Result("Sstar", "g/kg", "Preformed Salinity", "sea_water_preformed_salinity")


def add_to(gsw: Toolbox) -> None:
    """Declares these functions."""
    scales, place = gsw.catalogue["salinity_scales"], arguments_of(gsw.catalogue["gsw_baltic"].table)
    gsw.module.tables += [scales.table, gsw.catalogue["gsw_baltic"].table]
    gsw = gsw.with_arguments(**arguments_of(scales.table)).with_arguments(
        **renamed(gsw.arguments["SA"], SR=_SR.description, Sstar=_SSTAR.description, SK="Knudsen salinity"),
        lon=replace(place["lon"], range=None, possible=(-720, 720)),
        lat=place["lat"],
    )
    gsw.add("SR_from_SP", "SP", _SR, scales["reference_salinity"])
    gsw.add("SP_from_SR", "SR", _SP, partial(linear_inverse, scales["reference_salinity"]))

    @gsw.function(_SP)
    def SP_from_SK(SK: Expr) -> Expr:
        """Practical Salinity from Knudsen salinity; NaN where it would be negative."""
        SP = linear_inverse(scales["knudsen_salinity"], SK)
        return provided(at_most(0, SP), SP)

    @gsw.function(unit="mol/kg")
    def molality_from_SA(SA: Expr) -> Expr:
        """Molality of sea salt: its amount per mass of pure water."""
        return SA / opaque("water", 1 - SA / GRAMS_PER_KILOGRAM) / gsw.teos.constants.atomic_weight

    @gsw.function(unit="mol/kg")
    def ionic_strength_from_SA(SA: Expr) -> Expr:
        """Ionic strength of seawater."""
        return gsw.teos.constants.valence_factor * molality_from_SA(SA) / 2

    @gsw.function(unit="1/s2")
    def Nsquared_lowerlimit(p: Expr, lon: Expr, lat: Expr) -> Expr:
        """The least buoyancy frequency squared that a stabilised cast is to have. It is the same at every place."""
        limit = gsw.catalogue["gsw_stratification"]["Nsquared_lowerlimit"]
        return limit(provided(at_most(gsw.catalogue["gsw_matlab_limits"].lowest_p, p), p))

    _add_conductivity(gsw)
    _add_baltic(gsw)
    _add_by_atlas(gsw)


def _add_conductivity(gsw: Toolbox) -> None:
    scale, pss78 = Conductivity(gsw.catalogue), gsw.catalogue["pss78"]
    C = Result("C", "mS/cm", "conductivity", "sea_water_electrical_conductivity")
    R = Result("R", "1", "conductivity over that of seawater with SP = 35 at 15 degC (IPTS-68) and 0 dbar")
    gsw = gsw.with_arguments(
        t=arguments_of(pss78.table)["t68"].called("t", "temperature on ITS-90"),
        C=Argument(C.name, C.unit, C.description, possible=(0, None)),
        R=Argument(R.name, R.unit, R.description, possible=(0, None)),
        Rt=Argument("Rt", "1", "conductivity ratio of a salinometer", possible=(0, None)),
    ).finding("SP")
    too_low = "NaN for a conductivity below that of zero salinity, about 0.002 mS/cm."
    conductivity = cache(scale.C_from_SP)  # derived once, so that C_from_SP and R_from_SP share their kernels
    gsw.add("SP_from_C", "C t p", _SP, scale.SP_from_C, "Practical Salinity from conductivity", no_answer=too_low)
    gsw.add("C_from_SP", "SP t p", C, conductivity, "conductivity from Practical Salinity")

    @gsw.function(_SP)
    def SP_from_R(R: Expr, t: Expr, p: Expr) -> Expr:
        """Practical Salinity from the conductivity ratio; 0 where it would be negative."""
        t68 = gsw.catalogue["temperature_scales"].t68_per_t90 * t
        return maximum(0, scale.SP_from_Rt(pss78["Rt"](R, t68, p), t))

    @gsw.function(R)
    def R_from_SP(SP: Expr, t: Expr, p: Expr) -> Expr:
        """Conductivity ratio from Practical Salinity."""
        return conductivity(SP, t, p) / pss78.C3515

    gsw.add("SP_salinometer", "Rt t", _SP, scale.SP_from_Rt, "Practical Salinity from a salinometer with its bath at t")
    description = "the factor that joins Hill's formula for low salinities to PSS-78"
    gsw.add_value("Hill_ratio_at_SP2", "t", "1", description, scale.hill_ratio)


def _add_baltic(gsw: Toolbox) -> None:
    """Feistel et al. (2010), Ocean Sci. 6, 3-24."""
    brackish = gsw.catalogue["salinity_scales"]["baltic_absolute_salinity"]

    @gsw.function(SA_RESULT)
    def SA_from_SP_Baltic(SP: Expr, lon: Expr, lat: Expr) -> Expr:
        """Absolute Salinity in the Baltic Sea; NaN elsewhere."""
        return provided(in_baltic(gsw.catalogue, lon, lat), brackish(SP))

    @gsw.function(_SP)
    def SP_from_SA_Baltic(SA: Expr, lon: Expr, lat: Expr) -> Expr:
        """Practical Salinity in the Baltic Sea; NaN elsewhere."""
        return provided(in_baltic(gsw.catalogue, lon, lat), linear_inverse(brackish, SA))


def _add_by_atlas(gsw: Toolbox) -> None:
    """Outside the Baltic, SA = SR (1 + SAAR) and Sstar = SR (1 - r1 SAAR).

    McDougall et al. (2012), Ocean Sci. 8, 1123-1134.
    """
    reference, r1 = gsw.catalogue["salinity_scales"]["reference_salinity"], gsw.teos.constants.r1
    by_place = ByPlace(gsw, gsw.catalogue, "p lon lat")
    ratio, anomaly = by_place.atlas.field("SAAR"), by_place.atlas.field("deltaSA_atlas")

    @by_place.function(unit="1")
    def SAAR(p: Expr, lon: Expr, lat: Expr) -> Expr:
        """Absolute Salinity Anomaly Ratio in the atlas."""
        return ratio(p, lon, lat)

    @by_place.function(unit="g/kg")
    def deltaSA_atlas(p: Expr, lon: Expr, lat: Expr) -> Expr:
        """Absolute Salinity Anomaly in the atlas."""
        return anomaly(p, lon, lat)

    @by_place.function(unit="1")
    def Fdelta(p: Expr, lon: Expr, lat: Expr) -> Expr:
        """The ratio SA / Sstar, less 1."""
        return (1 + r1) * SAAR(p, lon, lat) / (1 - r1 * SAAR(p, lon, lat))

    @by_place.function(SA_RESULT)
    def SA_from_SP(SP: Expr, p: Expr, lon: Expr, lat: Expr) -> Expr:
        """Absolute Salinity from Practical Salinity."""
        return by_place.from_SP(SP, lon, lat, 1 + SAAR(p, lon, lat))

    @by_place.function(_SSTAR)
    def Sstar_from_SP(SP: Expr, p: Expr, lon: Expr, lat: Expr) -> Expr:
        """Preformed Salinity from Practical Salinity."""
        return by_place.from_SP(SP, lon, lat, 1 - r1 * SAAR(p, lon, lat))

    @by_place.function(_SP)
    def SP_from_SA(SA: Expr, p: Expr, lon: Expr, lat: Expr) -> Expr:
        """Practical Salinity from Absolute Salinity."""
        return by_place.to_SP(SA, lon, lat, 1 + SAAR(p, lon, lat))

    @by_place.function(_SP)
    def SP_from_Sstar(Sstar: Expr, p: Expr, lon: Expr, lat: Expr) -> Expr:
        """Practical Salinity from Preformed Salinity."""
        return by_place.to_SP(Sstar, lon, lat, 1 - r1 * SAAR(p, lon, lat))

    @by_place.function(SA_RESULT)
    def SA_from_Sstar(Sstar: Expr, p: Expr, lon: Expr, lat: Expr) -> Expr:
        """Absolute Salinity from Preformed Salinity."""
        return Sstar * (1 + SAAR(p, lon, lat)) / (1 - r1 * SAAR(p, lon, lat))

    @by_place.function(_SSTAR)
    def Sstar_from_SA(SA: Expr, p: Expr, lon: Expr, lat: Expr) -> Expr:
        """Preformed Salinity from Absolute Salinity."""
        return SA * (1 - r1 * SAAR(p, lon, lat)) / (1 + SAAR(p, lon, lat))

    @by_place.function(Result("deltaSA", "g/kg", "Absolute Salinity Anomaly, SA - SR"))
    def deltaSA_from_SP(SP: Expr, p: Expr, lon: Expr, lat: Expr) -> Expr:
        """Absolute Salinity Anomaly, SA - SR, from Practical Salinity."""
        return SA_from_SP(SP, p, lon, lat) - reference(SP)

    @by_place.function(SA_RESULT, _SSTAR)
    def SA_Sstar_from_SP(SP: Expr, p: Expr, lon: Expr, lat: Expr) -> list[Expr]:
        """Absolute and Preformed Salinity from Practical Salinity."""
        return [SA_from_SP(SP, p, lon, lat), Sstar_from_SP(SP, p, lon, lat)]

    add_gases(gsw, by_place)
