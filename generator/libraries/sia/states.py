"""Functions that are one property of a state, each declared in one line: its name, its unit and the property."""

from dataclasses import dataclass

from ...physics.interface import Result
from ...physics.phases.parcel import Parcel
from ...physics.phases.phase import state_at
from ..potentials import Derivatives, StateAt, derivatives, property_of
from ..properties import PROPERTIES
from .section import SiaSection

# What SIA calls a result, where that is not the name of the property.
_SIA_WORDS = {
    "thermal_expansion": "expansion",
    "isentropic_compressibility": "kappa_s",
    "isothermal_compressibility": "kappa_t",
    "lapse_rate": "lapserate",
    "pressure_coefficient": "p_coefficient",
    "sound_speed": "soundspeed",
}


def described(quantity: str, unit: str, of: str = "", called: str = "") -> Result:
    """The result that is this property of `physics.states`, which must be in the unit stated."""
    known = PROPERTIES[quantity]
    assert unit == known.unit, f"{quantity} is in {known.unit}, not in {unit}"
    description = f"{known.description} of {of}" if of else known.description
    return known.called(called or _SIA_WORDS.get(quantity, quantity), description)


@dataclass(frozen=True)
class States:
    """The states `at(*arguments)` of the substance that `of` names."""

    section: SiaSection
    arguments: str
    at: StateAt
    of: str

    def property(self, name: str, unit: str, quantity: str, called: str = "") -> None:
        """Declares the function that gives `quantity`, whose formula is in `physics.states`."""
        result = described(quantity, unit, self.of, called)
        self.section.add(name, self.arguments, result, property_of(self.at, quantity))

    def potential(
        self, name: str, unit: str, quantity: str, orders: str, given: Derivatives | None = None, no_answer: str = ""
    ) -> None:
        """Declares the potential with its derivatives: those `given`, or else the states' own, to second order."""
        result = described(quantity, unit, self.of, name.removesuffix("_si"))
        text = f"the {result.description}, or its partial derivative per SI unit of each variable"
        formula, limits = given or derivatives(self.at)
        section = self.section.unanswered(f"{self.section.no_answer} {no_answer}".strip())
        section.add(name, f"{orders} {self.arguments}", result.called(result.name, text), formula, orders=limits)


def with_entropy(parcel: Parcel) -> StateAt:
    """A parcel's state at a composition, entropy and pressure."""
    return lambda *given: parcel.state(parcel.with_entropy(*given))


def enthalpy_potential(parcel: Parcel) -> StateAt:
    """As `with_entropy`, with the enthalpy as the potential, so that derivatives are at constant entropy."""
    return lambda *given: state_at(parcel.enthalpy, parcel.with_entropy(*given))


@dataclass(frozen=True)
class Moved:
    """A parcel after an isentropic move to the reference pressure. `composition` is its first argument."""

    section: SiaSection
    composition: str
    parcel: Parcel
    of: str

    def property(self, name: str, unit: str, quantity: str) -> None:
        """Declares the function that gives the potential temperature, density or enthalpy."""
        text = f"potential {quantity} of {self.of}, at the reference pressure"
        result = described(quantity, unit).called(f"potential_{quantity}", text)
        formula = property_of(lambda *given: self.parcel.state(self.parcel.moved(*given)), quantity)
        self.section.add(name, f"{self.composition} t_si p_si pr_si", result, formula)
