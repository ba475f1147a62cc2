"""Thermodynamics in sympy: the properties of each kind of potential, and the equilibria between phases."""
