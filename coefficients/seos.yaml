format: 1
name: seos
kind: ocean_density
source: NEMO, module eosbn2 and namelist group nameos; the form is from Vallis (2006)
description: NEMO's simplified equation of state (S-EOS), which leaves out the compression by depth alone

# No range is published. This one holds the whole ocean, and lets errstate catch a fill value.
inputs:
  SP: {unit: "1", range: [0, 42], description: the model's salinity}
  pt: {unit: degC, range: [-2, 40], description: the model's temperature, conserved: true}
  depth: {unit: m, range: [0, 11000], description: depth below the surface}

# These are settings of a run: compare them with your namelist.
constants:
  rho0: {value: 1026, unit: kg/m3}
  a0: {value: 1.6550e-1, unit: kg/(m3 K)}
  b0: {value: 7.6554e-1, unit: kg/m3}
  lambda1: {value: 5.9520e-2, unit: 1/K}
  lambda2: {value: 7.4914e-4, unit: "1"}  # as in NEMO's reference namelists; the default in eosbn2 is 5.4914e-4
  mu1: {value: 1.4970e-4, unit: 1/m}
  mu2: {value: 1.1090e-5, unit: 1/m}
  nu: {value: 2.4341e-3, unit: kg/(m3 K)}

variables:
  s: SP - 35
  t: pt - 10

value: rho0 - a0 * t * (1 + lambda1 * t / 2 + mu1 * depth) + b0 * s * (1 - lambda2 * s / 2 - mu2 * depth) - nu * t * s

check_source: computed from these constants; none is published
checks:
  - {function: rho, at: [36, 20, 1000], expect: 1024.3371409130822, atol: 1e-12}
