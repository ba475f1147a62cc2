format: 1
name: if97_2
kind: gibbs
source: IAPWS R7-97(2012); Wagner et al. (2000), J. Eng. Gas Turbines Power 122, 150
description: The Gibbs function of water vapour in the industrial formulation IAPWS-IF97 (region 2)
uses: {boundaries: if97_boundaries}

inputs:
  T: {unit: K, range: [273.15, 1073.15], description: temperature}
  p: {unit: Pa, range: [0, 1e8], description: absolute pressure}
region: 0 < p <= select(T <= 623.15, boundaries.saturation_pressure, boundaries.b23_pressure)

constants:
  R: {value: 461.526, unit: J/(kg K)}
  Tstar: {value: 540, unit: K}
  pstar: {value: 1000000, unit: Pa}

variables:
  pi: p / pstar
  tau: Tstar / T

sums:
  ideal:
    term: n * tau**J
    columns: [n, J]
    rows:
      - [-9.6927686500217,   0]   # 1
      - [ 10.086655968018,   1]   # 2
      - [-0.005608791128302, -5]  # 3
      - [ 0.071452738081455, -4]  # 4
      - [-0.40710498223928,  -3]  # 5
      - [ 1.4240819171444,   -2]  # 6
      - [-4.383951131945,    -1]  # 7
      - [-0.28408632460772,  2]   # 8
      - [ 0.021268463753307, 3]   # 9
  residual:
    term: n * pi**I * (tau - 0.5)**J
    columns: [n, I, J]
    rows:
      - [-1.7731742473213e-3,  1,  0]   # 1
      - [-0.017834862292358,   1,  1]   # 2
      - [-0.045996013696365,   1,  2]   # 3
      - [-0.057581259083432,   1,  3]   # 4
      - [-0.05032527872793,    1,  6]   # 5
      - [-3.3032641670203e-5,  2,  1]   # 6
      - [-1.8948987516315e-4,  2,  2]   # 7
      - [-3.9392777243355e-3,  2,  4]   # 8
      - [-0.043797295650573,   2,  7]   # 9
      - [-2.6674547914087e-5,  2,  36]  # 10
      - [ 2.0481737692309e-8,  3,  0]   # 11
      - [ 4.3870667284435e-7,  3,  1]   # 12
      - [-3.227767723857e-5,   3,  3]   # 13
      - [-1.5033924542148e-3,  3,  6]   # 14
      - [-0.040668253562649,   3,  35]  # 15
      - [-7.8847309559367e-10, 4,  1]   # 16
      - [ 1.2790717852285e-8,  4,  2]   # 17
      - [ 4.8225372718507e-7,  4,  3]   # 18
      - [ 2.2922076337661e-6,  5,  7]   # 19
      - [-1.6714766451061e-11, 6,  3]   # 20
      - [-2.1171472321355e-3,  6,  16]  # 21
      - [-23.895741934104,     6,  35]  # 22
      - [-5.905956432427e-18,  7,  0]   # 23
      - [-1.2621808899101e-6,  7,  11]  # 24
      - [-0.038946842435739,   7,  25]  # 25
      - [ 1.1256211360459e-11, 8,  8]   # 26
      - [-8.2311340897998,     8,  36]  # 27
      - [ 1.9809712802088e-8,  9,  13]  # 28
      - [ 1.0406965210174e-19, 10, 4]   # 29
      - [-1.0234747095929e-13, 10, 10]  # 30
      - [-1.0018179379511e-9,  10, 14]  # 31
      - [-8.0882908646985e-11, 16, 29]  # 32
      - [ 0.10693031879409,    16, 50]  # 33
      - [-0.33662250574171,    18, 57]  # 34
      - [ 8.9185845355421e-25, 20, 20]  # 35
      - [ 3.0629316876232e-13, 20, 35]  # 36
      - [-4.2002467698208e-6,  20, 48]  # 37
      - [-5.9056029685639e-26, 21, 21]  # 38
      - [ 3.7826947613457e-6,  22, 53]  # 39
      - [-1.2768608934681e-15, 23, 39]  # 40
      - [ 7.3087610595061e-29, 24, 26]  # 41
      - [ 5.5414715350778e-17, 24, 40]  # 42
      - [-9.436970724121e-7,   24, 58]  # 43

value: R * T * (log(pi) + ideal + residual)

check_source: IAPWS R7-97(2012), Table 15
checks:
  - {function: specific_volume, at: [300, 0.0035e6], expect: 0.394913866e2}
  - {function: enthalpy, at: [300, 0.0035e6], expect: 0.254991145e7}
  - {function: internal_energy, at: [300, 0.0035e6], expect: 0.241169160e7}
  - {function: entropy, at: [300, 0.0035e6], expect: 0.852238967e4}
  - {function: cp, at: [300, 0.0035e6], expect: 0.191300162e4}
  - {function: sound_speed, at: [300, 0.0035e6], expect: 0.427920172e3}
  - {function: specific_volume, at: [700, 0.0035e6], expect: 0.923015898e2}
  - {function: enthalpy, at: [700, 0.0035e6], expect: 0.333568375e7}
  - {function: internal_energy, at: [700, 0.0035e6], expect: 0.301262819e7}
  - {function: entropy, at: [700, 0.0035e6], expect: 0.101749996e5}
  - {function: cp, at: [700, 0.0035e6], expect: 0.208141274e4}
  - {function: sound_speed, at: [700, 0.0035e6], expect: 0.644289068e3}
  - {function: specific_volume, at: [700, 30e6], expect: 0.542946619e-2}
  - {function: enthalpy, at: [700, 30e6], expect: 0.263149474e7}
  - {function: internal_energy, at: [700, 30e6], expect: 0.246861076e7}
  - {function: entropy, at: [700, 30e6], expect: 0.517540298e4}
  - {function: cp, at: [700, 30e6], expect: 0.103505092e5}
  - {function: sound_speed, at: [700, 30e6], expect: 0.480386523e3}
