"""Salinity and temperature from density or enthalpy, for any ocean_density table in SA and CT."""

from functools import cached_property

from sympy import Expr, Symbol, sqrt, symbols

from ...calculus import exact
from ...calculus.definition import opaque
from ...calculus.operations import at_most, between, clip, every, exactly, less, maximum, select
from ...calculus.root import Root, Unknown
from ...physics import tolerances
from ...physics.catalogue import Catalogue
from ...physics.interface import Argument, Result
from ...physics.ocean.density import Ocean
from ...physics.teos10.gibbs import Teos10
from .section import OceanSection

RHO = Argument("rho", "kg/m3", "in-situ density", possible=(0, None))
ENTHALPY = Argument("h", "J/kg", "specific enthalpy")
SA_RESULT = Result("SA", "g/kg", "Absolute Salinity", "sea_water_absolute_salinity")
CT_RESULT = Result("CT", "degC", "Conservative Temperature", "sea_water_conservative_temperature")


def add_cheap_inverses(section: OceanSection) -> None:
    """Declares the two inverses that need no freezing point, and so are quick to derive."""
    section = section.in_region.finding("T", "CT_maxdensity")
    inverses = section.catalogue.once(Inverses, section.ocean, section.catalogue)
    section.module.tables.append(inverses.limits.table)
    summary = f"Absolute Salinity at a given density; NaN unless it is from 0 to {inverses.limits.highest_SA} g/kg"
    section.with_arguments(rho=RHO).add("SA_from_rho", "rho CT p", SA_RESULT, inverses.SA_from_rho, summary)
    densest = Result("CT_maxdensity", "degC", "Conservative Temperature of maximum density, even below freezing")
    section.add("CT_maxdensity", "SA p", densest, inverses.CT_maxdensity)


def add_inverses(section: OceanSection) -> None:
    """Declares all the inverses."""
    add_cheap_inverses(section)
    section = section.in_region.with_arguments(rho=RHO, h=ENTHALPY)
    inverses = section.catalogue.once(Inverses, section.ocean, section.catalogue)
    warmest = inverses.limits.highest_CT
    section.add(
        "CT_from_rho",
        "rho SA p",
        [
            CT_RESULT,
            Result("CT_multiple", "degC", "the colder Conservative Temperature, where there are two", optional=True),
        ],
        inverses.CT_from_rho,
        f"Conservative Temperature at a given density; NaN unless it is from freezing to {warmest} degC. "
        "Fresh or brackish water may have the same density on both sides of its maximum; the warmer comes first",
    )
    summary = (
        "Conservative Temperature at a given enthalpy; "
        f"NaN unless it is from about 1 K below freezing to {warmest} degC"
    )
    section.add("CT_from_enthalpy", "SA h p", CT_RESULT, inverses.CT_from_enthalpy, summary)


class Inverses:
    """The equations that turn a table's density and enthalpy round, with their first guesses and bounds."""

    label = "CT"  # what the solvers' names call the temperature
    inline = True  # whether the volume is written into the loop that seeks a salinity
    longest_step = tolerances.DENSITY_MAXIMUM_STEP

    def __init__(self, ocean: Ocean, catalogue: Catalogue) -> None:
        self._ocean, self._catalogue = ocean, catalogue
        self.limits = catalogue["gsw_limits"]
        self.highest_SA = self.limits.highest_SA
        self._inputs, self._volume = ocean.inputs, ocean.specvol
        self._dbar = ocean.pascals / ocean.constants.db2Pa  # in the table's unit of pressure

    def _middle(self, variable: Symbol) -> Expr:
        low, high = self._ocean.table.inputs[variable.name].range
        return exact.rational((low + high) / 2)

    def _at(self, quantity: Expr, *state: Expr) -> Expr:
        return quantity.xreplace(dict(zip(self._inputs, state, strict=True)))

    def _freezing(self, SA: Expr, p: Expr) -> Expr:
        return self._catalogue.once(Teos10, self._catalogue).CT_freezing_poly(maximum(0, SA), p * self._dbar, 0)

    def SA_from_rho(self, rho: Expr, CT: Expr, p: Expr) -> Expr:
        """The root SA of v(SA, CT, p) = 1 / rho."""
        return self._salinity(1 / rho, CT, p)[0]

    @cached_property
    def _salinity(self) -> Root:
        (S, T, p), volume = self._inputs, Symbol("volume")
        unknown = Unknown(S, self._ocean.constants.SSO, tolerances.SALINITY, 0, self.highest_SA)
        excess = self._volume - volume
        return Root("SA_from_rho", "Salinity at a volume", (volume, T, p), [unknown], [excess], inline=self.inline)

    def CT_maxdensity(self, SA: Expr, p: Expr, where: Expr | None = None) -> Expr:
        """The root CT of dv/dCT = 0 at which v is least. It is sought only `where` that condition holds."""
        return self._density_maximum(SA, p, where=where)[0]

    @cached_property
    def _density_maximum(self) -> Root:
        S, T, p = self._inputs
        first, slope = self._catalogue["gsw_temperature_guesses"]["CT_maxdensity"](S), self._volume.diff(T)
        return Root(
            f"{self.label}_maxdensity",
            "The temperature of maximum density",
            (S, p),
            [Unknown(T, first, tolerances.KELVIN_NEAR_DENSITY_MAXIMUM, max_step=self.longest_step)],
            [slope],
            accept=less(0, slope.diff(T)),
        )

    @cached_property
    def _temperature(self) -> Root:
        (S, T, p), (volume, first, low, high) = self._inputs, symbols("volume first low high")
        return Root(
            f"{self.label}_from_rho",
            "The temperature at a volume, between two bounds",
            (volume, S, p, first, low, high),
            [Unknown(T, clip(first, low, high), tolerances.KELVIN_NEAR_DENSITY_MAXIMUM, low, high)],
            [self._volume - volume],
            noise=[tolerances.VOLUME_ROUNDING],
        )

    def CT_from_rho(self, rho: Expr, SA: Expr, p: Expr) -> list[Expr]:
        """The warmer and the colder root CT of v(SA, CT, p) = 1 / rho.

        Volume is nearly a parabola in temperature, which gives the first guess on either side of its minimum.
        """
        root, warmest, rounding = self._temperature, self.limits.highest_CT, tolerances.VOLUME_ROUNDING

        def volume_at(CT: Expr) -> Expr:
            return self._at(self._volume, SA, CT, p)

        freezing = self._freezing(SA, p)
        slope_at_freezing = self._at(self._volume.diff(self._inputs[1]), SA, freezing, p)
        has_maximum = less(slope_at_freezing, 0)
        densest = select(has_maximum, self.CT_maxdensity(SA, p, has_maximum), freezing)
        least = volume_at(densest)

        def branch(end: Expr, slope: Expr, bounds: tuple[Expr, Expr], *conditions: Expr) -> Expr:
            """The root between the densest water and `end`. `slope` is per unit of that whole span."""
            rise, span = 1 / rho - least, volume_at(end) - least
            possible = every(*conditions, between(-rounding, rise, span + rounding))
            rise = maximum(rounding / 100, rise)
            share = 2 * rise / (slope + sqrt(slope**2 + 4 * (span - slope) * rise))
            share = select(at_most(span, rise), 1, share)
            return root(1 / rho, SA, p, densest + share * (end - densest), *bounds, where=possible)[0]

        slope = opaque("slope", maximum(0, slope_at_freezing) * (warmest - densest))
        return [
            branch(warmest, slope, (densest, warmest)),
            branch(freezing, exactly(0), (freezing, densest), has_maximum),
        ]

    def CT_from_enthalpy(self, SA: Expr, h: Expr, p: Expr) -> Expr:
        """The root CT of enthalpy(SA, CT, p) = h, if that water is liquid."""
        ocean, target = self._ocean, Symbol("h")
        root = Root(
            "CT_from_enthalpy",
            "The temperature at an enthalpy",
            (ocean.S, target, ocean.p),
            [Unknown(ocean.T, self._middle(ocean.T), tolerances.KELVIN)],
            [ocean.enthalpy - target],
        )
        teos = self._catalogue.once(Teos10, self._catalogue)
        liquid = teos.liquid_only(lambda SA, CT, dbar: ocean.at(ocean.enthalpy, SA, CT, dbar / self._dbar))
        return liquid(SA, root(SA, h, p)[0], h, p * self._dbar)
