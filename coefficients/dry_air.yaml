format: 1
name: dry_air
kind: helmholtz
source: >-
  Lemmon, Jacobsen, Penoncello and Friend (2000), J. Phys. Chem. Ref. Data 29, 331,
  with the molar mass and reference state of IAPWS G8-10
description: The Helmholtz function of dry air

inputs:
  T: {unit: K, range: [60, 873], description: temperature}
  rho: {unit: kg/m3, range: [0, 1035], description: density}

constants:
  RL: {value: 8.31451, unit: J/(mol K)}
  MA: {value: 0.02896546, unit: kg/mol}
  R: {value: RL / MA, unit: J/(kg K)}
  # The maxcondentherm, not the critical point.
  Tj: {value: 132.6312, unit: K}
  rhoj: {value: 10447.7, unit: mol/m3}
  n7: 2.490888032
  n10: -0.197938904
  n13: 87.31279

variables:
  delta: rho / (rhoj * MA)
  tau: Tj / T

# The labels are the paper's index i.
sums:
  # Rows 4 and 5 are the TEOS-10 values: air at 273.15 K and 101325 Pa has no entropy or enthalpy.
  ideal_powers:
    term: n * tau**t
    columns: [n, t]
    rows:
      - [ 0.00000006057194, -3]   # 1
      - [-0.0000210274769,  -2]   # 2
      - [-0.000158860716,   -1]   # 3
      - [ 9.7450251743948,  0]    # 4
      - [ 10.0986147428912, 1]    # 5
      - [-0.00019536342,    1.5]  # 6
  planck_einstein:
    term: n * log(1 - exp(-gamma * tau))
    columns: [n, gamma]
    rows:
      - [0.791309509, 25.36365]  # 8, 11
      - [0.212236768, 16.90741]  # 9, 12
  polynomial:
    term: n * delta**d * tau**t
    columns: [n, d, t]
    rows:
      - [ 0.118160747229,    1, 0]     # 1
      - [ 0.713116392079,    1, 0.33]  # 2
      - [-1.61824192067,     1, 1.01]  # 3
      - [ 0.0714140178971,   2, 0]     # 4
      - [-0.0865421396646,   3, 0]     # 5
      - [ 0.134211176704,    3, 0.15]  # 6
      - [ 0.0112626704218,   4, 0]     # 7
      - [-0.0420533228842,   4, 0.2]   # 8
      - [ 0.0349008431982,   4, 0.35]  # 9
      - [ 0.000164957183186, 6, 1.35]  # 10
  exponential:
    term: n * delta**d * tau**t * exp(-delta**c)
    columns: [n, c, d, t]
    rows:
      - [-0.101365037912,    1, 1,  1.6]   # 11
      - [-0.17381369097,     1, 3,  0.8]   # 12
      - [-0.0472103183731,   1, 5,  0.95]  # 13
      - [-0.0122523554253,   1, 6,  1.25]  # 14
      - [-0.146629609713,    2, 1,  3.6]   # 15
      - [-0.0316055879821,   2, 3,  6]     # 16
      - [ 0.000233594806142, 2, 11, 3.25]  # 17
      - [ 0.0148287891978,   3, 1,  3.5]   # 18
      - [-0.00938782884667,  3, 3,  15]    # 19

formulas:
  # The paper's n10 * log(2/3 + exp(n13 * tau)), in a form that does not overflow.
  electronic: n10 * (n13 * tau + log(1 + 2 / 3 * exp(-n13 * tau)))
  alpha0: log(delta) + ideal_powers + n7 * log(tau) + planck_einstein + electronic
  alphar: polynomial + exponential

value: R * T * (alpha0 + alphar)

check_source: IAPWS G8-10, Table 14
checks:
  # IAPWS G8-10, Table 14, at the partial densities A * rho of its three states.
  - {function: helmholtz, at: [0, 0, 200, 0.0000145864351061152383], expect: -0.740041144e6}
  - {function: helmholtz, at: [1, 0, 200, 0.0000145864351061152383], expect: -0.304774177e4}
  - {function: helmholtz, at: [0, 1, 200, 0.0000145864351061152383], expect: 0.393583654e10}
  - {function: helmholtz, at: [2, 0, 200, 0.0000145864351061152383], expect: -0.357677878e1}
  - {function: helmholtz, at: [1, 1, 200, 0.0000145864351061152383], expect: 0.196791837e8}
  - {function: helmholtz, at: [0, 2, 200, 0.0000145864351061152383], expect: -0.269828549e15}
  - {function: helmholtz, at: [0, 0, 300, 1.12047522094824368], expect: -0.916103453e5}
  - {function: helmholtz, at: [1, 0, 300, 1.12047522094824368], expect: -0.108476220e3}
  - {function: helmholtz, at: [0, 1, 300, 1.12047522094824368], expect: 0.768326795e5}
  - {function: helmholtz, at: [2, 0, 300, 1.12047522094824368], expect: -0.239319940e1}
  - {function: helmholtz, at: [1, 1, 300, 1.12047522094824368], expect: 0.256683306e3}
  - {function: helmholtz, at: [0, 2, 300, 1.12047522094824368], expect: -0.685917373e5}
  - {function: helmholtz, at: [0, 0, 400, 6.54965577886627333], expect: 0.895561286e5}
  - {function: helmholtz, at: [1, 0, 400, 6.54965577886627333], expect: 0.193271394e3}
  - {function: helmholtz, at: [0, 1, 400, 6.54965577886627333], expect: 0.175560114e5}
  - {function: helmholtz, at: [2, 0, 400, 6.54965577886627333], expect: -0.181809877e1}
  - {function: helmholtz, at: [1, 1, 400, 6.54965577886627333], expect: 0.442769673e2}
  - {function: helmholtz, at: [0, 2, 400, 6.54965577886627333], expect: -0.267635928e4}
  - {function: helmholtz, at: [0, 0, 300, 0.001], expect: -696239.965190, source: SIA's check values}
  - {function: helmholtz, at: [1, 0, 300, 0.001], expect: -2124.55145456, source: SIA's check values}
  - {function: helmholtz, at: [0, 1, 300, 0.001], expect: 86114714.9596, source: SIA's check values}
  - {function: helmholtz, at: [2, 0, 300, 0.001], expect: -2.39242390806, source: SIA's check values}
  - {function: helmholtz, at: [1, 1, 300, 0.001], expect: 287049.624545, source: SIA's check values}
  - {function: helmholtz, at: [0, 2, 300, 0.001], expect: -86114738036.1, source: SIA's check values}
