format: 1
name: jackett06
kind: ocean_density
source: Jackett, McDougall, Feistel, Wright and Griffies (2006), J. Atmos. Oceanic Technol. 23, 1709-1728
description: The 25-term density in potential temperature of MOM5, MOM6 and HYCOM

# The range is the one that MOM6 reports.
inputs:
  SP: {unit: "1", range: [0, 42], description: Practical Salinity}
  pt: {unit: degC, range: [-4.5, 40], description: potential temperature on ITS-90, conserved: true}
  p: {unit: dbar, range: [0, 8500], description: sea pressure}

sums:
  numerator:  # kg/m3
    term: n * SP**i * pt**j * p**k
    columns: [n, i, j, k]
    rows:
      - [ 9.9984085444849347e+02, 0, 0, 0]  # n0
      - [ 7.3471625860981584e+00, 0, 1, 0]  # n1
      - [-5.3211231792841769e-02, 0, 2, 0]  # n2
      - [ 3.6492439109814549e-04, 0, 3, 0]  # n3
      - [ 2.5880571023991390e+00, 1, 0, 0]  # n4
      - [-6.7168282786692355e-03, 1, 1, 0]  # n5
      - [ 1.9203202055760151e-03, 2, 0, 0]  # n6
      - [ 1.1798263740430364e-02, 0, 0, 1]  # n7
      - [ 9.8920219266399117e-08, 0, 2, 1]  # n8
      - [ 4.6996642771754730e-06, 1, 0, 1]  # n9
      - [-2.5862187075154352e-08, 0, 0, 2]  # n10
      - [-3.2921414007960662e-12, 0, 2, 2]  # n11
  denominator:
    term: d * SP**i * pt**j * p**k
    columns: [d, i, j, k]
    rows:
      - [ 1.0000000000000000e+00, 0,   0, 0]  # d0
      - [ 7.2815210113327091e-03, 0,   1, 0]  # d1
      - [-4.4787265461983921e-05, 0,   2, 0]  # d2
      - [ 3.3851002965802430e-07, 0,   3, 0]  # d3
      - [ 1.3651202389758572e-10, 0,   4, 0]  # d4
      - [ 1.7632126669040377e-03, 1,   0, 0]  # d5
      - [-8.8066583251206474e-06, 1,   1, 0]  # d6
      - [-1.8832689434804897e-10, 1,   3, 0]  # d7
      - [ 5.7463776745432097e-06, 1.5, 0, 0]  # d8
      - [ 1.4716275472242334e-09, 1.5, 2, 0]  # d9
      - [ 6.7103246285651894e-06, 0,   0, 1]  # d10
      - [-2.4461698007024582e-17, 0,   3, 2]  # d11
      - [-9.1534417604289062e-18, 0,   1, 3]  # d12

value: numerator / denominator

checks:
  - {function: rho, at: [35, 25, 2000], expect: 1031.65056056576, source: "the paper, p. 1723, at second hand"}
  - {function: rho, at: [20, 20, 1000], expect: 1017.72886801964, source: "the paper, p. 1723, at second hand"}
  - {function: rho, at: [40, 12, 8000], expect: 1062.95279820631, source: "the paper, p. 1723, at second hand"}
  - {function: rho, at: [35, 25, 1000], expect: 1027.539690758425, atol: 1e-12, source: MOM6's unit tests}
