"""Water, ice, seawater and air in SI units, and their equilibria."""
