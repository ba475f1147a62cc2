"""Water, ice, seawater and air in SI units, and their equilibria.

"Feistel et al. (2010)" in these modules is Ocean Sci. Discuss. 7, 521-647, whose numbering they follow.
"""
