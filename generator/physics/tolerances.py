"""Every tolerance, step limit and iteration limit of the solvers, with its reason.

A tolerance bounds the last step of Newton's method. That doubles the correct digits, so the error left is the square of
the step, times the bend of the equation (its second derivative over twice its first).
"""

from fractions import Fraction

from ..calculus.operations import exactly

# The last step

# As a share of the unknown, or of its scale. The square is the rounding of a double.
RELATIVE = exactly(1e-8)
# Likewise where a step is corrected for the bend, which leaves its cube; if that correction, as a share of the step, is
# also small. A large one is left out, so that far from the root the iteration is Newton's, which cannot overshoot.
RELATIVE_CUBIC, LAST_CORRECTION, LARGEST_CORRECTION = exactly(4e-6), Fraction(1, 10**5), Fraction(1, 10)
# Likewise for a first guess, which need only bring the real iteration close.
RELATIVE_GUESS = exactly(1e-3)
# Terms that are not analytic at a fluid's critical point bend more the nearer it is. So RELATIVE shrinks to this
# multiple of the distance from there, but to no less than this share.
CRITICAL_SHARPNESS, SHARPEST = 100, exactly(1e-4)
# K. Entropy, enthalpy and the freezing condition bend by less than 0.01 per kelvin, which leaves less than 1e-14 K.
KELVIN = exactly(1e-6)
# K. Near the density maximum the error left by a step is its square over the distance from there.
KELVIN_NEAR_DENSITY_MAXIMUM = exactly(1e-7)
# g/kg. Freezing points and volumes vary as SA**1.5 near zero, where a step leaves more than its square.
SALINITY = exactly(1e-7)
# kg/kg. The same, for the functions in SI units.
SALINITY_SI = SALINITY / 1000
# dbar. Enthalpy and chemical potential bend by 5e-6 per dbar, which leaves less than 1e-13 dbar.
DBAR = exactly(1e-4)
# dbar. The freezing point bends some ten times as much.
FREEZING_DBAR = exactly(1e-5)
# J/kg. The polynomial for the potential temperature of ice bends by 1e-6 per J/kg.
ICE_ENTHALPY = exactly(0.05)
# Relative, for the solutions to which first guesses are fitted, and for the critical temperature, whose error is
# magnified in everything near it.
WHILE_GENERATING, CRITICAL_TEMPERATURE = 1e-9, 1e-13

# Rounding: where an equation is so flat that the steps stay large, a residual this small ends the iteration

# Of R T rho, the size of the terms that cancel in a fluid's pressure. The isotherm is flat at the critical point.
PRESSURE_ROUNDING = exactly(2e-15)
# The same for two phases together, and of R T in their Gibbs energies. Towards the critical point, that rounding would
# make steps of 1e-15 / (1 - T / Tc)**1.5 in the densities.
SATURATION_NOISE = exactly(5e-14)
# As 1 - T / Tc. Nearer than this, such a step could swap the phases. The densities part as the square root of
# the distance there, so the saturation curve is scaled from this edge.
UNRESOLVED = exactly(1e-7)
# m3/kg, some ten units in the last place. Volume is flat at the density maximum.
VOLUME_ROUNDING = exactly(2e-18)
# kg/m3, of spiciness and potential density, whose curves touch at the density maximum.
SPICINESS_ROUNDING = exactly(2e-12)
# J/(kg K) and J/kg. Near 0 K the entropy and enthalpy of ice hardly change with temperature.
ICE_ENTROPY_ROUNDING, ICE_ENTHALPY_ROUNDING = exactly(2e-12), exactly(5e-10)
# Where the level is not known, steps below this many tolerances have stalled once they shrink by less than this ratio.
# Even at a triple root, each step is only two thirds of the one before.
STALL_SIZE, STALL_RATIO = 10_000, Fraction(9, 10)

# Rounding: how far a value that is computed to lie on a limit may pass it

# Relative, for a density or a pressure. Towards the critical point a saturated density's grows as this over 1 - T / Tc.
FOUND_ROUNDING, SATURATED_DENSITY_NEAR_CRITICAL = exactly(1e-9), exactly(1e-11)
# K, at the freezing point and at the warmest water.
KELVIN_ROUNDING = exactly(1e-10)
# g/kg and K, of the water that has a spiciness. The rounding of that grows towards the density maximum.
FROM_SPICINESS_ROUNDING = exactly(1e-8)
# J/kg, of the chemical potential at the freezing point, where it is worth 1e-9 K.
POTENTIAL_ROUNDING = exactly(1e-6)
# Relative, of a vapour pressure. That of water strays by 4e-13 on a round trip through the boiling point.
ON_THE_CURVE = exactly(5e-12)
# Relative. This much more pressure on a liquid, or less on a vapour, leaves no doubt of the phase.
OFF_THE_CURVE = exactly(1e-9)
# That changes the density by less than the first share over the distance from the critical point, and even at that
# point by less than the second. A root that is further from the stable density is on another branch.
SAME_PHASE, CRITICAL_PHASE = exactly(1e-6), exactly(0.03)
# Of an isobar's whole span in enthalpy or entropy, for the coarse fits of where it boils. It is generous, since it only
# decides where the saturation curve is solved.
BOILING_MARGIN = exactly(0.01)
# kg/kg, for a parcel that is just saturated.
SATURATION_ROUNDING = exactly(1e-12)
# Relative, of the pressure at which seawater boils, whose vapour is taken as ideal.
IDEAL_VAPOUR_ERROR = exactly(3e-4)
# K, of the fitted freezing point. It is generous, since it only decides where the exact one is computed.
FREEZING_FIT_ERROR = exactly(1e-2)
# Relative, of the pressure. Nearer to boiling, saturated air may have too little air to be solved for, or to matter.
NEARLY_PURE_VAPOUR = exactly(1e-6)
# Pure vapour is the limit of ever less dry air; this much moves the wet bulb by 2e-10 K.
TRACE_OF_AIR = exactly(1e-11)
# Of Practical Salinity, whose terms cancel at zero conductivity.
PRACTICAL_SALINITY_ROUNDING = exactly(1e-16)

# The longest step, which keeps an iteration on its branch

# In an equilibrium: as a share of a temperature or of a liquid's density, and in the logarithm of a gas's variables.
EQUILIBRIUM_STEP, EQUILIBRIUM_LOG_STEP = exactly(0.1), 2
# Salinity (kg/kg) and the pressure on condensed phases (Pa) may be zero, so they are measured against a scale: what
# counts as a large change. A condensed phase hardly feels less than 10 MPa. A step may be so many scales long.
SALINITY_SCALE, PRESSURE_SCALE, SCALED_STEP = exactly(0.01), 10**7, 5
# As a share of the critical density. Between liquid and vapour the isotherms have false loops, and such a step cannot
# reach one without landing on the unstable stretch before it.
FLUID_DENSITY_STEP = exactly(0.1)
# As a share of the density, where no loop can be jumped over: in humid air, and upwards from a dense fluid.
FREE_DENSITY_STEP = exactly(0.3)
# In the logarithms of a fluid's temperature and density, when both are sought.
FLASH_LOG_STEPS = exactly(0.2), exactly(0.5)
# A fluid's density falls to no less than this share of itself, so it stays positive.
LEAST_DENSITY_RATIO = exactly(0.25)
# K, towards the density maximum of an ocean table, whose polynomial has other extremes outside its range.
DENSITY_MAXIMUM_STEP = 10
# K. The same for the Gibbs function of seawater, where a longer step could skip the maximum in supercooled water.
GIBBS_DENSITY_MAXIMUM_STEP = 4
# kg/kg, towards the salinity at a density. Beyond its range the saline polynomial turns round.
SALINITY_SI_STEP = exactly(0.02)
# In the logarithm of the conductivity ratio, to stay where salinity rises with it.
CONDUCTIVITY_LOG_STEP = 1

# The most steps. An element that has not converged by then has no answer

# From a close guess a handful are enough; the rest are for states far outside the published range.
MOST_STEPS = 30
DIVERGED = 10**20  # no iteration comes back from an unknown of this size, and its 15th power is still finite
# An equilibrium may first take many shortened steps, and its first guess starts from one point for all states.
MOST_EQUILIBRIUM_STEPS, MOST_GUESS_STEPS = 50, 80
# At the critical point a fluid's density is a triple root, where a step gains only a third of the distance.
MOST_DENSITY_STEPS = 80
# Likewise at the density maximum for spiciness, a double root, and at 0 K for the volume of ice, a fourfold one.
MOST_FLAT_STEPS = 60
