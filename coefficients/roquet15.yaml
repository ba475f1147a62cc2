format: 1
name: roquet15
kind: ocean_density
source: Roquet, Madec, Brodeau and Nycander (2015), J. Phys. Oceanogr. 45, 2564-2579, Table 3
description: The second-order density of Oceananigans, of which only differences at one depth have a meaning

# No range is published. This one holds the whole ocean, and lets errstate catch a fill value.
inputs:
  SA: {unit: g/kg, range: [0, 42], description: Absolute Salinity}
  CT: {unit: degC, range: [-2, 40], description: Conservative Temperature}
  depth: {unit: m, range: [0, 11000], description: depth below the surface}

constants:
  # Any value would do, and this is that of SeawaterPolynomials.jl. Ordinary seawater then has about 1050 kg/m3.
  rho_ref: {value: 1024.6, unit: kg/m3}

sums:
  anomaly:  # kg/m3
    term: R * SA**i * CT**j * depth**k
    columns: [R, i, j, k]
    rows:
      - [ 8.078e-1,  1, 0, 0]  # R100
      - [ 0.182e-1,  0, 1, 0]  # R010
      - [-4.937e-3,  0, 2, 0]  # R020
      - [-2.4677e-5, 0, 1, 1]  # R011
      - [-1.115e-4,  2, 0, 0]  # R200
      - [-8.241e-6,  1, 0, 1]  # R101
      - [-2.446e-3,  1, 1, 0]  # R110

value: rho_ref + anomaly

check_source: computed from these rows; none is published
checks:
  - {formula: anomaly, at: [36, 20, 1000], expect: 24.77416, atol: 1e-12}
  - {function: rho, at: [36, 20, 1000], expect: 1049.37416, atol: 1e-12}
