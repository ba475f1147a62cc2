format: 1
name: air_water_virials
kind: fit
source: >-
  IAPWS G8-10. Baw: Harvey and Huang (2007), Int. J. Thermophys. 28, 556.
  Caaw and Caww: Hyland and Wexler (1983), ASHRAE Trans. 89(2A), 520
description: The second and third cross-virial coefficients of air and water

inputs:
  T: {unit: K, range: [193, 473], description: temperature}

variables:
  theta: T / 100

sums:
  aw:
    term: c * theta**d
    columns: [c, d]
    rows:
      - [ 66.5687, -0.237]
      - [-238.834, -1.048]
      - [-176.755, -3.183]
  aaw:
    term: a * theta**(-i)
    columns: [a, i]
    rows:
      - [ 0.000482737, 0]
      - [ 0.00105678,  1]
      - [-0.00656394,  2]
      - [ 0.0294442,   3]
      - [-0.0319317,   4]
  aww:
    term: b * theta**(-i)
    columns: [b, i]
    rows:
      - [-10.728876, 0]
      - [ 34.7802,   1]
      - [-38.3383,   2]
      - [ 33.406,    3]

formulas:
  Baw: {value: 1e-6 * aw, unit: m3/mol}
  Caaw: {value: 1e-6 * aaw, unit: m6/mol2}
  Caww: {value: -1e-6 * exp(aww), unit: m6/mol2}

check_source: IAPWS G8-10, Table 15
checks:
  - {formula: Baw, at: [200], expect: -0.784874278e-4}
  - {formula: "diff(Baw, T)", at: [200], expect: 0.848076624e-6}
  - {formula: "diff(Baw, T, T)", at: [200], expect: -0.122622146e-7}
  - {formula: Caaw, at: [200], expect: 0.105493575e-8}
  - {formula: "diff(Caaw, T)", at: [200], expect: -0.152535000e-11}
  - {formula: "diff(Caaw, T, T)", at: [200], expect: -0.113436375e-12}
  - {formula: Caww, at: [200], expect: -0.349872634e-5}
  - {formula: "diff(Caww, T)", at: [200], expect: 0.188025052e-6}
  - {formula: "diff(Caww, T, T)", at: [200], expect: -0.124996856e-7}
  - {formula: Baw, at: [300], expect: -0.295672747e-4}
  - {formula: "diff(Baw, T)", at: [300], expect: 0.280097360e-6}
  - {formula: "diff(Baw, T, T)", at: [300], expect: -0.242599241e-8}
  - {formula: Caaw, at: [300], expect: 0.801977741e-9}
  - {formula: "diff(Caaw, T)", at: [300], expect: -0.196103457e-11}
  - {formula: "diff(Caaw, T, T)", at: [300], expect: 0.170055638e-13}
  - {formula: Caww, at: [300], expect: -0.115552784e-6}
  - {formula: "diff(Caww, T)", at: [300], expect: 0.261363278e-8}
  - {formula: "diff(Caww, T, T)", at: [300], expect: -0.751334582e-10}
  - {formula: Baw, at: [400], expect: -0.100804610e-4}
  - {formula: "diff(Baw, T)", at: [400], expect: 0.135021228e-6}
  - {formula: "diff(Baw, T, T)", at: [400], expect: -0.839901729e-9}
  - {formula: Caaw, at: [400], expect: 0.672018172e-9}
  - {formula: "diff(Caaw, T)", at: [400], expect: -0.812416406e-12}
  - {formula: "diff(Caaw, T, T)", at: [400], expect: 0.683147461e-14}
  - {formula: Caww, at: [400], expect: -0.200806021e-7}
  - {formula: "diff(Caww, T)", at: [400], expect: 0.274535403e-9}
  - {formula: "diff(Caww, T, T)", at: [400], expect: -0.491763910e-11}
