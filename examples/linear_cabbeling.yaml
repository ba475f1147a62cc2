format: 1
name: linear_cabbeling
kind: ocean_density
source: An example with round coefficients, not a published fit
description: A density that is linear but for cabbeling and thermobaricity

inputs:
  SA: {unit: g/kg, range: [30, 40], description: Absolute Salinity}
  CT: {unit: degC, range: [-2, 30], description: Conservative Temperature}
  p: {unit: dbar, range: [0, 6000], description: sea pressure}

constants:
  rho0: {value: 1026.8, unit: kg/m3}

variables:
  s: SA - 35
  t: CT - 10

sums:
  anomaly:  # kg/m3
    term: a * s**i * t**j * p**k
    columns: [a, i, j, k]
    rows:
      - [ 0.77,    1, 0, 0]  # haline contraction
      - [-0.17,    0, 1, 0]  # thermal expansion
      - [-5.0e-3,  0, 2, 0]  # cabbeling
      - [ 4.4e-3,  0, 0, 1]  # compression
      - [-2.0e-5,  0, 1, 1]  # thermobaricity

value: rho0 + anomaly

checks:
  - {function: rho, at: [35, 10, 0], expect: 1026.800000}
  # 1026.8 + 0.77 - 1.7 - 0.5 + 4.4 - 0.2
  - {function: rho, at: [36, 20, 1000], expect: 1029.570000}
  # 0.17 / 1026.8
  - {function: alpha, at: [35, 10, 0], expect: 1.655629e-4}
