"""The vocabulary in which the physics is written: sympy expressions, and named things that sympy can differentiate."""
