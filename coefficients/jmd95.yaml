format: 1
name: jmd95
kind: ocean_density
source: Jackett and McDougall (1995), J. Atmos. Oceanic Technol. 12, 381-389
description: The density of MITgcm's JMD95Z and JMD95P, which MOM6 calls UNESCO or JACKETT_MCD

inputs:
  SP: {unit: "1", range: [0, 42], description: Practical Salinity}
  pt: {unit: degC, range: [-2.5, 40], description: potential temperature on IPTS-68, conserved: true}
  p: {unit: dbar, range: [0, 10000], description: sea pressure}

variables:
  P: p / 10  # bar

sums:
  R:  # density at the surface, kg/m3
    term: a * SP**i * pt**j
    columns: [a, i, j]
    rows:
      - [ 999.842594,  0,   0]
      - [ 6.793952e-2, 0,   1]
      - [-9.095290e-3, 0,   2]
      - [ 1.001685e-4, 0,   3]
      - [-1.120083e-6, 0,   4]
      - [ 6.536332e-9, 0,   5]
      - [ 0.824493,    1,   0]
      - [-4.0899e-3,   1,   1]
      - [ 7.6438e-5,   1,   2]
      - [-8.2467e-7,   1,   3]
      - [ 5.3875e-9,   1,   4]
      - [-5.72466e-3,  1.5, 0]
      - [ 1.0227e-4,   1.5, 1]
      - [-1.6546e-6,   1.5, 2]
      - [ 4.8314e-4,   2,   0]
  K:  # secant bulk modulus, bar
    term: a * SP**i * pt**j * P**k
    columns: [a, i, j, k]
    rows:
      - [ 1.965933e4,   0,   0, 0]
      - [ 1.444304e2,   0,   1, 0]
      - [-1.706103,     0,   2, 0]
      - [ 9.648704e-3,  0,   3, 0]
      - [-4.190253e-5,  0,   4, 0]
      - [ 52.84855,     1,   0, 0]
      - [-3.101089e-1,  1,   1, 0]
      - [ 6.283263e-3,  1,   2, 0]
      - [-5.084188e-5,  1,   3, 0]
      - [ 3.886640e-1,  1.5, 0, 0]
      - [ 9.085835e-3,  1.5, 1, 0]
      - [-4.619924e-4,  1.5, 2, 0]
      - [ 3.186519,     0,   0, 1]
      - [ 2.212276e-2,  0,   1, 1]
      - [-2.984642e-4,  0,   2, 1]
      - [ 1.956415e-6,  0,   3, 1]
      - [ 6.704388e-3,  1,   0, 1]
      - [-1.847318e-4,  1,   1, 1]
      - [ 2.059331e-7,  1,   2, 1]
      - [ 1.480266e-4,  1.5, 0, 1]
      - [ 2.102898e-4,  0,   0, 2]
      - [-1.202016e-5,  0,   1, 2]
      - [ 1.394680e-7,  0,   2, 2]
      - [-2.040237e-6,  1,   0, 2]
      - [ 6.128773e-8,  1,   1, 2]
      - [ 6.207323e-10, 1,   2, 2]

# The paper has R / (1 - P / K). This form needs one division.
value: R * K / (K - P)

checks:
  - {function: rho, at: [35.5, 3, 3000], expect: 1041.83267, source: "the paper, p. 388, as MITgcm quotes it"}
  - {function: rho, at: [35, 25, 1000], expect: 1027.54345796120, source: MOM6's unit tests}
