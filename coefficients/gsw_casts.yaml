format: 1
name: gsw_casts
kind: constants
source: >-
  de Boyer Montegut et al. (2004), J. Geophys. Res. 109, C12003; Barker and McDougall (2017), J. Atmos. Oceanic Technol.
  34, 1935-1945, and (2020), 37, 605-619; thresholds as in the GSW Matlab toolbox 3.06
description: The thresholds of the mixed layer, of stabilising a cast, and of interpolating one variable

constants:
  mixed_density_step: {value: 0.3, unit: kg/m3}  # the toolbox's; the paper has a tenth of it
  mixed_deepest_start: {value: 20, unit: dbar}  # a cast that starts deeper has missed the mixed layer
  mixed_thinnest: {value: 20, unit: dbar}  # a thinner layer is taken for a skin,
  mixed_skin: {value: 5, unit: dbar}  # and the search starts again from the level nearest to this
  least_N2: {value: 1e-9, unit: 1/s2}  # of a stable cast, unless the caller gives another
  stabilising_aim: 1.2  # times the least N2
  stabilising_steps: 11
  # A level beyond these counts as missing when a cast is stabilised.
  lowest_t: {value: -12, unit: degC}
  highest_t: {value: 40, unit: degC}
  highest_shallow_t: {value: 80, unit: degC}
  shallow_p: {value: 100, unit: dbar}
  highest_SA: {value: 120, unit: g/kg}
  lowest_p: {value: -1.5, unit: dbar}
  highest_p: {value: 12000, unit: dbar}
  wiggle_weight: {value: 4, unit: g/(kg K)}  # of CT against SA, in the diagram whose turns are measured
  ramp_factor: 0.33  # of a tracer's largest step: the rise per level of the ramp against which it is rotated
