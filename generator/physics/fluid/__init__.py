"""A Helmholtz function with a liquid and a vapour. All of it follows from the equation alone.

While generating, `isotherms` and `critical` explore the equation numerically, and `guesses` fits what they find.
`branches` and `saturation` state what the kernels solve, starting from those fits.
"""
