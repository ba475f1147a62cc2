format: 1
name: wright97_reduced
kind: ocean_density
source: Wright (1997), J. Atmos. Oceanic Technol. 14, 735-740, Table 1, the extended fit for the reduced range
description: Wright's density over the reduced range, as in MPAS-Ocean and MOM6's WRIGHT and WRIGHT_REDUCED

inputs:
  SP: {unit: "1", range: [28, 38], description: Practical Salinity}
  pt: {unit: degC, range: [-2, 30], description: potential temperature, conserved: true}
  p: {unit: dbar, range: [0, 5000], description: sea pressure}

variables:
  P: 1e4 * p  # Pa

sums:
  A:  # m3/kg
    term: a * SP**i * pt**j
    columns: [a, i, j]
    rows:
      - [ 7.057924e-4, 0, 0]  # a0
      - [ 3.480336e-7, 0, 1]  # a1
      - [-1.112733e-7, 1, 0]  # a2
  B:  # Pa
    term: b * SP**i * pt**j
    columns: [b, i, j]
    rows:
      - [ 5.790749e8, 0, 0]  # b0
      - [ 3.516535e6, 0, 1]  # b1
      - [-4.002714e4, 0, 2]  # b2
      - [ 2.084372e2, 0, 3]  # b3
      - [ 5.944068e5, 1, 0]  # b4
      - [-9.643486e3, 1, 1]  # b5
  C:  # m2/s2
    term: c * SP**i * pt**j
    columns: [c, i, j]
    rows:
      - [ 1.704853e5,  0, 0]  # c0
      - [ 7.904722e2,  0, 1]  # c1
      - [-7.984422,    0, 2]  # c2
      - [ 5.140652e-2, 0, 3]  # c3
      - [-2.302158e2,  1, 0]  # c4
      - [-3.079464,    1, 1]  # c5

formulas:
  pressure_sum: P + B

# The paper has 1 / rho = A + C / (P + B). This form needs one division.
value: pressure_sum / (C + A * pressure_sum)

checks:
  - {function: rho, at: [35, 25, 1000], expect: 1027.54303596346, source: MOM6's unit tests}
