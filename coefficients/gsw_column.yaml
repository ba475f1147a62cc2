format: 1
name: gsw_column
kind: fit
source: Barker and McDougall (2020), J. Atmos. Oceanic Technol. 37, 605-619; limits as in GSW 3.6.23
description: The parameters of the water-column functions

# These ranges are not published. They hold any ocean or lake, and let errstate catch a fill value.
inputs:
  lon: {unit: degree, range: [-720, 720], description: longitude}
  geo_strf: {unit: m2/s2, range: [-500, 500], description: geostrophic streamfunction}

constants:
  highest_z: {value: 5, unit: m}  # a greater height is taken for a depth with the wrong sign
  highest_SA: {value: 50, unit: g/kg}  # the Turner angle and the IPV ratio clip salinity to this
  grid_tolerance: 1e-3  # of the step: a grid point this near to a level is left out
  # Interpolation by multiply rotated piecewise cubics (MRST-PCHIP).
  salinity_factor: {value: 9, unit: K kg/g}
  rotations: 8  # evenly over a right angle
  pressure_decimals: 3  # of a decibar
  supercooling: {value: 0.1, unit: K}  # more than this counts as frozen
