# A fluid needs nothing but its equation: teosgen finds the critical point and the saturation curve from `value`.
format: 1
name: carbon_dioxide
kind: helmholtz
source: Span and Wagner (1996), J. Phys. Chem. Ref. Data; digits and reference state as in CoolProp 8.1.0
description: The Helmholtz function of carbon dioxide

inputs:
  T: {unit: K, range: [216.592, 2000]}
  rho: {unit: kg/m3, range: [0, 1768]}
extra_inputs:
  p: {unit: Pa, range: [0, 8e8], description: absolute pressure}

constants:
  M: {value: 0.0440098, unit: kg/mol}
  R: {value: 8.31451 / M, unit: J/(kg K)}

variables:
  delta: rho / (10624.9063 * M)
  tau: 304.1282 / T

sums:
  planck_einstein:
    term: n * log(1 - exp(-t * tau))
    columns: [n, t]
    rows:
      - [1.99427042, 3.15163]
      - [0.62105248, 6.1119]
      - [0.41195293, 6.77708]
      - [1.04028922, 11.32384]
      - [0.08327678, 27.08792]
  polynomial:
    term: n * delta**d * tau**t
    columns: [n, d, t]
    rows:
      - [0.388568232032, 1, 0]
      - [2.93854759427, 1, 0.75]
      - [-5.5867188535, 1, 1]
      - [-0.767531995925, 1, 2]
      - [0.317290055804, 2, 0.75]
      - [0.548033158978, 2, 2]
      - [0.122794112203, 3, 0.75]
  exponential:
    term: n * delta**d * tau**t * exp(-delta**l)
    columns: [n, d, t, l]
    rows:
      - [2.16589615432, 1, 1.5, 1]
      - [1.58417351097, 2, 1.5, 1]
      - [-0.231327054055, 4, 2.5, 1]
      - [0.0581169164314, 5, 0, 1]
      - [-0.553691372054, 5, 1.5, 1]
      - [0.489466159094, 5, 2, 1]
      - [-0.0242757398435, 6, 0, 1]
      - [0.0624947905017, 6, 1, 1]
      - [-0.121758602252, 6, 2, 1]
      - [-0.370556852701, 1, 3, 2]
      - [-0.0167758797004, 1, 6, 2]
      - [-0.11960736638, 4, 3, 2]
      - [-0.0456193625088, 4, 6, 2]
      - [0.0356127892703, 4, 8, 2]
      - [-0.00744277271321, 7, 6, 2]
      - [-0.00173957049024, 8, 0, 2]
      - [-0.0218101212895, 2, 7, 3]
      - [0.0243321665592, 3, 12, 3]
      - [-0.0374401334235, 3, 16, 3]
      - [0.143387157569, 5, 22, 4]
      - [-0.134919690833, 5, 24, 4]
      - [-0.0231512250535, 6, 16, 4]
      - [0.0123631254929, 7, 24, 4]
      - [0.00210583219729, 8, 8, 4]
      - [-0.000339585190264, 10, 2, 4]
      - [0.00559936517716, 4, 28, 5]
      - [-0.000303351180556, 8, 14, 6]
  gaussian:
    term: n * delta**d * tau**t * exp(-eta * (delta - epsilon)**2 - beta * (tau - gamma)**2)
    columns: [n, d, t, eta, beta, gamma, epsilon]
    rows:
      - [-213.654886883, 2, 1, 25, 325, 1.16, 1]
      - [26641.5691493, 2, 0, 25, 300, 1.19, 1]
      - [-24027.2122046, 2, 1, 25, 300, 1.19, 1]
      - [-283.41603424, 3, 3, 15, 275, 1.25, 1]
      - [212.472844002, 3, 3, 20, 275, 1.22, 1]
  nonanalytic:
    term: n * Delta**b * delta * exp(-u)
    columns: [n, a, b, beta, A, B, C, D]
    let:
      u: C * (delta - 1)**2 + D * (tau - 1)**2
      theta: 1 - tau + A * abs(delta - 1)**(1 / beta)
      Delta: theta**2 + B * abs(delta - 1)**(2 * a) + 1e-100
    rows:
      - [-0.666422765408, 3.5, 0.875, 0.3, 0.7, 0.3, 10, 275]
      - [0.726086323499, 3.5, 0.925, 0.3, 0.7, 0.3, 10, 275]
      - [0.0550686686128, 3, 0.875, 0.3, 0.7, 1, 12.5, 275]

formulas:
  ideal: log(delta) + 8.37304456 - 3.70454304 * tau + 2.5 * log(tau) + planck_einstein
  # The reference state of the International Institute of Refrigeration.
  offset: -14.4979156224319 + 8.82013935801453 * tau
  residual: polynomial + exponential + gaussian + nonanalytic

value: R * T * (ideal + offset + residual)

check_source: computed by CoolProp 8.1.0
checks:
  - {function: density, at: [300, 1e7], expect: 801.6163419}
  - {function: enthalpy, at: [400, 100], expect: 562063.5882}
  - {function: saturation, at: [250], field: pressure, expect: 1785044.243}
  - {function: saturation, at: [304], field: density_liq, expect: 530.302217}
