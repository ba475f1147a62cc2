"""Complex values as pairs of real nodes. A part that nothing uses is never emitted."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from .nodes import Node


@dataclass(frozen=True)
class Complex:
    """A complex value, whose arithmetic builds real nodes."""

    real: Node
    imaginary: Node

    @staticmethod
    def of(value: Node | Complex) -> Complex:
        """Any value as a complex one."""
        return value if isinstance(value, Complex) else Complex(value, value.graph.node(0))

    @property
    def norm(self) -> Node:
        """The square of the magnitude."""
        return self.real.graph.fma(self.real, self.real, self.imaginary * self.imaginary)

    def __add__(self, other: Complex) -> Complex:
        return Complex(self.real + other.real, self.imaginary + other.imaginary)

    def __mul__(self, other: Complex) -> Complex:
        fma = self.real.graph.fma
        return Complex(
            fma(self.real, other.real, -(self.imaginary * other.imaginary)),
            fma(self.real, other.imaginary, self.imaginary * other.real),
        )

    def power(self, exponent: Fraction) -> Complex:
        """A whole power, by squaring."""
        if exponent.denominator != 1:
            raise ArithmeticError("a complex number can only be raised to a whole power")
        if exponent < 0:
            inverse_norm = 1 / self.norm
            return Complex(self.real * inverse_norm, -self.imaginary * inverse_norm).power(-exponent)
        if exponent == 1:
            return self
        half = self.power(exponent - 1 if exponent % 2 else exponent / 2)
        return half * (self if exponent % 2 else half)

    def log(self) -> Complex:
        """The natural logarithm, on its principal branch."""
        return Complex(self.norm.apply("log") / 2, self.imaginary.apply("atan2", self.real))
