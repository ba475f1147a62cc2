format: 1
name: gsw_stratification
kind: fit
source: Barker and McDougall (2017), J. Atmos. Oceanic Technol. 34, 1935-1945; digits as in the GSW Matlab toolbox 3.06
description: The least buoyancy frequency squared that a stabilised cast is to have

inputs:
  p: {unit: dbar, range: [0, 10000], description: sea pressure}

formulas:
  Nsquared_lowerlimit: {value: 1e-7 * (0.25 + 0.75 * exp(-p / 1000)), unit: 1/s2}

check_source: the check values of the GSW Matlab toolbox 3.06.16
checks:
  - {formula: Nsquared_lowerlimit, at: [176.0], expect: 8.789634875028054e-08, rtol: 1e-15}
