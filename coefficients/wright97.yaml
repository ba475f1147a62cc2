format: 1
name: wright97
kind: ocean_density
source: Wright (1997), J. Atmos. Oceanic Technol. 14, 735-740, Table 1, the extended fit for the full range
description: Wright's density of seawater over the full range, which is MOM6's WRIGHT_FULL

inputs:
  SP: {unit: "1", range: [0, 40], description: Practical Salinity}
  pt: {unit: degC, range: [-2, 40], description: potential temperature, conserved: true}
  p: {unit: dbar, range: [0, 10000], description: sea pressure}

variables:
  P: 1e4 * p  # Pa

sums:
  A:  # m3/kg
    term: a * SP**i * pt**j
    columns: [a, i, j]
    rows:
      - [ 7.133718e-4, 0, 0]  # a0
      - [ 2.724670e-7, 0, 1]  # a1
      - [-1.646582e-7, 1, 0]  # a2
  B:  # Pa
    term: b * SP**i * pt**j
    columns: [b, i, j]
    rows:
      - [ 5.613770e8, 0, 0]  # b0
      - [ 3.600337e6, 0, 1]  # b1
      - [-3.727194e4, 0, 2]  # b2
      - [ 1.660557e2, 0, 3]  # b3
      - [ 6.844158e5, 1, 0]  # b4
      - [-8.389457e3, 1, 1]  # b5
  C:  # m2/s2
    term: c * SP**i * pt**j
    columns: [c, i, j]
    rows:
      - [ 1.609893e5,  0, 0]  # c0
      - [ 8.427815e2,  0, 1]  # c1
      - [-6.931554,    0, 2]  # c2
      - [ 3.869318e-2, 0, 3]  # c3
      - [-1.664201e2,  1, 0]  # c4
      - [-2.765195,    1, 1]  # c5

formulas:
  pressure_sum: P + B

# The paper has 1 / rho = A + C / (P + B). This form needs one division.
value: pressure_sum / (C + A * pressure_sum)

checks:
  - {function: rho, at: [35, 25, 1000], expect: 1027.55177447616, source: MOM6's unit tests}
