format: 1
name: mdjwf03
kind: ocean_density
source: McDougall, Jackett, Wright and Feistel (2003), J. Atmos. Oceanic Technol. 20, 730-741
description: The 25-term density of MITgcm's MDJWF, which POP calls MWJF

# The models state no range. This is that of jackett06, which has the same terms.
inputs:
  SP: {unit: "1", range: [0, 42], description: Practical Salinity}
  pt: {unit: degC, range: [-4.5, 40], description: potential temperature, conserved: true}
  p: {unit: dbar, range: [0, 8500], description: sea pressure}

sums:
  numerator:  # kg/m3
    term: n * SP**i * pt**j * p**k
    columns: [n, i, j, k]
    rows:
      - [ 9.99843699e2,   0, 0, 0]  # n0
      - [ 7.35212840,     0, 1, 0]  # n1
      - [-5.45928211e-2,  0, 2, 0]  # n2
      - [ 3.98476704e-4,  0, 3, 0]  # n3
      - [ 2.96938239,     1, 0, 0]  # n4
      - [-7.23268813e-3,  1, 1, 0]  # n5
      - [ 2.12382341e-3,  2, 0, 0]  # n6
      - [ 1.04004591e-2,  0, 0, 1]  # n7
      - [ 1.03970529e-7,  0, 2, 1]  # n8
      - [ 5.18761880e-6,  1, 0, 1]  # n9
      - [-3.24041825e-8,  0, 0, 2]  # n10
      - [-1.23869360e-11, 0, 2, 2]  # n11
  denominator:
    term: d * SP**i * pt**j * p**k
    columns: [d, i, j, k]
    rows:
      - [ 1.00000000,     0,   0, 0]  # d0
      - [ 7.28606739e-3,  0,   1, 0]  # d1
      - [-4.60835542e-5,  0,   2, 0]  # d2
      - [ 3.68390573e-7,  0,   3, 0]  # d3
      - [ 1.80809186e-10, 0,   4, 0]  # d4
      - [ 2.14691708e-3,  1,   0, 0]  # d5
      - [-9.27062484e-6,  1,   1, 0]  # d6
      - [-1.78343643e-10, 1,   3, 0]  # d7
      - [ 4.76534122e-6,  1.5, 0, 0]  # d8
      - [ 1.63410736e-9,  1.5, 2, 0]  # d9
      - [ 5.30848875e-6,  0,   0, 1]  # d10
      - [-3.03175128e-16, 0,   3, 2]  # d11
      - [-1.27934137e-17, 0,   1, 3]  # d12

value: numerator / denominator

checks:
  - {function: rho, at: [35, 25, 2000], expect: 1031.654229, source: MITgcm's ini_eos}
  - {function: rho, at: [35, 20, 2000], expect: 1033.213387, source: MITgcm's ini_eos}
  - {function: rho, at: [20, 20, 1000], expect: 1017.726743, source: MITgcm's ini_eos}
  - {function: rho, at: [40, 12, 8000], expect: 1062.928258, source: MITgcm's ini_eos}
  - {function: rho, at: [35.5, 3, 3000], expect: 1041.83305, source: MITgcmutils}
