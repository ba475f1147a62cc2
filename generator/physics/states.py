"""Every property, once for each kind of potential. `state.g_Tp` is a partial derivative of the potential.

Equation numbers are those of IAPWS R13-08, the release on seawater, Tables 3 to 5.
"""

from typing import Any, ClassVar

from sympy import Expr, sqrt

from ..calculus.definition import Definition, Orders
from ..calculus.operations import exactly


class State:
    """A potential at one point. A mixture's composition comes first among the arguments, and has the letter x."""

    letters: ClassVar[str]

    def __init__(self, potential: Definition, *arguments: Any) -> None:
        self.potential, self.arguments = potential, tuple(map(exactly, arguments))
        self._letters = self.letters[-len(potential.parameters) :]

    def derivative(self, orders: Orders) -> Expr:
        """The partial derivative of the potential with these orders, at this point."""
        return self.potential.derivative(orders, *self.arguments)

    def _argument(self, letter: str) -> Expr:
        return self.arguments[self._letters.index(letter)]

    def __getattr__(self, name: str) -> Expr:
        symbol, _, variables = name.partition("_")
        if len(symbol) != 1 or not set(variables) <= set(self._letters):
            raise AttributeError(name)
        return self.derivative(tuple(variables.count(letter) for letter in self._letters))


class Potential(State):
    """What Helmholtz and Gibbs functions state alike."""

    @property
    def temperature(self) -> Expr:
        """Absolute temperature."""
        return self._argument("T")

    @property
    def enthalpy(self) -> Expr:
        """Specific enthalpy, Eq. (10)."""
        return self.gibbs_energy + self.temperature * self.entropy

    @property
    def internal_energy(self) -> Expr:
        """Specific internal energy, Eq. (11)."""
        return self.helmholtz_energy + self.temperature * self.entropy


class Helmholtz(Potential):
    """The properties that follow from a Helmholtz function f(T, D) or f(x, T, D), where D is density."""

    letters = "xTD"

    @property
    def density(self) -> Expr:
        """Mass per volume."""
        return self._argument("D")

    @property
    def helmholtz_energy(self) -> Expr:
        """Specific Helmholtz energy: the potential itself."""
        return self.f

    @property
    def pressure(self) -> Expr:
        """Absolute pressure, Eq. (18)."""
        return self.density**2 * self.f_D

    @property
    def entropy(self) -> Expr:
        """Specific entropy, Eq. (20)."""
        return -self.f_T

    @property
    def gibbs_energy(self) -> Expr:
        """Specific Gibbs energy, Eq. (19)."""
        return self.f + self.pressure / self.density

    def _slope(self, quantity: str, letter: str) -> Expr:
        """A property's partial derivative in this potential's own variables."""
        symbols = self.potential.parameters + self.potential.carried
        abstract = getattr(Helmholtz(self.potential, *symbols), quantity)
        slope = abstract.diff(symbols[self._letters.index(letter)])
        return slope.xreplace(dict(zip(symbols, self.arguments, strict=True)))

    @property
    def stiffness(self) -> Expr:
        """dp/dD at constant temperature: positive where the fluid is mechanically stable."""
        return self._slope("pressure", "D")

    @property
    def pressure_coefficient(self) -> Expr:
        """dp/dT at constant density."""
        return self._slope("pressure", "T")

    @property
    def cv(self) -> Expr:
        """Specific heat capacity at constant volume."""
        return self.temperature * self._slope("entropy", "T")

    @property
    def isothermal_compressibility(self) -> Expr:
        """The relative rise of density with pressure, at constant temperature."""
        return 1 / (self.density * self.stiffness)

    @property
    def thermal_expansion(self) -> Expr:
        """The relative rise of volume with temperature, at constant pressure."""
        return self.pressure_coefficient * self.isothermal_compressibility

    @property
    def cp(self) -> Expr:
        """Specific heat capacity at constant pressure."""
        return self.cv + self.temperature * self.pressure_coefficient * self.thermal_expansion / self.density

    @property
    def _adiabatic_warming(self) -> Expr:
        """dT/dD at constant entropy."""
        return -self._slope("entropy", "D") / self._slope("entropy", "T")

    @property
    def _adiabatic_stiffness(self) -> Expr:
        return self.stiffness + self.pressure_coefficient * self._adiabatic_warming

    @property
    def sound_speed(self) -> Expr:
        """The square root of dp/dD at constant entropy."""
        return sqrt(self._adiabatic_stiffness)

    @property
    def isentropic_compressibility(self) -> Expr:
        """The relative rise of density with pressure, at constant entropy."""
        return 1 / (self.density * self._adiabatic_stiffness)

    @property
    def lapse_rate(self) -> Expr:
        """dT/dp at constant entropy."""
        return self._adiabatic_warming / self._adiabatic_stiffness


class Volume(State):
    """The coefficients that follow from a specific volume v(x, T, p).

    T may be any measure of heat: potential temperature, say, or potential enthalpy.
    """

    letters = "xTp"

    @property
    def expansion(self) -> Expr:
        """The thermal expansion coefficient with respect to that measure of heat."""
        return self.v_T / self.v

    @property
    def contraction(self) -> Expr:
        """The saline contraction coefficient, with that measure of heat constant."""
        return -self.v_x / self.v

    @property
    def _compensation(self) -> Expr:
        """dx/dT at constant volume and pressure."""
        return -self.v_T / self.v_x

    @property
    def cabbeling(self) -> Expr:
        """The curvature of volume along a line of constant density, by which mixing makes water denser."""
        return (self.v_TT + self._compensation * (2 * self.v_xT + self._compensation * self.v_xx)) / self.v

    @property
    def thermobaric(self) -> Expr:
        """How pressure changes the expansion coefficient, less the part that contraction compensates."""
        return (self.v_Tp + self._compensation * self.v_xp) / self.v


class Gibbs(Potential):
    """The properties that follow from a Gibbs function g(T, p) or g(x, T, p)."""

    letters = "xTp"

    @property
    def pressure(self) -> Expr:
        """Absolute pressure."""
        return self._argument("p")

    @property
    def gibbs_energy(self) -> Expr:
        """Specific Gibbs energy: the potential itself."""
        return self.g

    @property
    def specific_volume(self) -> Expr:
        """Volume per mass, Eq. (7)."""
        return self.g_p

    @property
    def density(self) -> Expr:
        """Mass per volume, Eq. (7)."""
        return 1 / self.g_p

    @property
    def entropy(self) -> Expr:
        """Specific entropy, Eq. (8)."""
        return -self.g_T

    @property
    def helmholtz_energy(self) -> Expr:
        """Specific Helmholtz energy, Eq. (12)."""
        return self.g - self.pressure * self.g_p

    @property
    def cp(self) -> Expr:
        """Specific heat capacity at constant pressure, Eq. (9)."""
        return -self.temperature * self.g_TT

    @property
    def cv(self) -> Expr:
        """Specific heat capacity at constant volume."""
        return self.cp - self.temperature * self.g_Tp * self.pressure_coefficient

    @property
    def thermal_expansion(self) -> Expr:
        """The relative rise of volume with temperature, Eq. (13)."""
        return self.g_Tp / self.g_p

    @property
    def contraction(self) -> Expr:
        """The relative rise of density with the composition x, Eq. (29)."""
        return -self.g_xp / self.g_p

    @property
    def isothermal_compressibility(self) -> Expr:
        """The relative rise of density with pressure at constant temperature, Eq. (15)."""
        return -self.g_pp / self.g_p

    @property
    def pressure_coefficient(self) -> Expr:
        """dp/dT at constant density."""
        return -self.g_Tp / self.g_pp

    @property
    def lapse_rate(self) -> Expr:
        """dT/dp at constant entropy, Eq. (14)."""
        return -self.g_Tp / self.g_TT

    @property
    def isentropic_compressibility(self) -> Expr:
        """The relative rise of density with pressure at constant entropy, Eq. (16)."""
        return -(self.g_pp + self.g_Tp * self.lapse_rate) / self.g_p

    @property
    def sound_speed(self) -> Expr:
        """The speed of sound, Eq. (17)."""
        return sqrt(self.g_p / self.isentropic_compressibility)
