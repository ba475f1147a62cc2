format: 1
name: iapws09
kind: gibbs
source: IAPWS SR7-09; Feistel (2003), Prog. Oceanogr. 58, 43
description: The Gibbs function of liquid water for oceanographic use

inputs:
  T: {unit: K, range: [263.07, 313.15], description: temperature}
  p: {unit: Pa, range: [100, 1e8], description: absolute pressure}
region: T >= 270.5 - 7.43e-8 * p

constants:
  T0: {value: 273.15, unit: K}
  Tstar: {value: 40, unit: K}
  p0: {value: 101325, unit: Pa}
  pstar: {value: 1e8, unit: Pa}

variables:
  tau: (T - T0) / Tstar
  pi: (p - p0) / pstar

sums:
  polynomial:  # J/kg
    term: g * tau**j * pi**k
    columns: [g, j, k]
    rows:
      - [ 0.101342743139674e3, 0, 0]
      - [ 0.100015695367145e6, 0, 1]
      - [-0.254457654203630e4, 0, 2]
      - [ 0.284517778446287e3, 0, 3]
      - [-0.333146754253611e2, 0, 4]
      - [ 0.420263108803084e1, 0, 5]
      - [-0.546428511471039,   0, 6]
      - [ 0.590578347909402e1, 1, 0]
      - [-0.270983805184062e3, 1, 1]
      - [ 0.776153611613101e3, 1, 2]
      - [-0.196512550881220e3, 1, 3]
      - [ 0.289796526294175e2, 1, 4]
      - [-0.213290083518327e1, 1, 5]
      - [-0.123577859330390e5, 2, 0]
      - [ 0.145503645404680e4, 2, 1]
      - [-0.756558385769359e3, 2, 2]
      - [ 0.273479662323528e3, 2, 3]
      - [-0.555604063817218e2, 2, 4]
      - [ 0.434420671917197e1, 2, 5]
      - [ 0.736741204151612e3, 3, 0]
      - [-0.672507783145070e3, 3, 1]
      - [ 0.499360390819152e3, 3, 2]
      - [-0.239545330654412e3, 3, 3]
      - [ 0.488012518593872e2, 3, 4]
      - [-0.166307106208905e1, 3, 5]
      - [-0.148185936433658e3, 4, 0]
      - [ 0.397968445406972e3, 4, 1]
      - [-0.301815380621876e3, 4, 2]
      - [ 0.152196371733841e3, 4, 3]
      - [-0.263748377232802e2, 4, 4]
      - [ 0.580259125842571e2, 5, 0]
      - [-0.194618310617595e3, 5, 1]
      - [ 0.120520654902025e3, 5, 2]
      - [-0.552723052340152e2, 5, 3]
      - [ 0.648190668077221e1, 5, 4]
      - [-0.189843846514172e2, 6, 0]
      - [ 0.635113936641785e2, 6, 1]
      - [-0.222897317140459e2, 6, 2]
      - [ 0.817060541818112e1, 6, 3]
      - [ 0.305081646487967e1, 7, 0]
      - [-0.963108119393062e1, 7, 1]

value: polynomial

check_source: IAPWS SR7-09, Table 6
checks:
  - {function: gibbs, at: [0, 0, 273.15, 101325], expect: 0.101342743e3}
  - {function: gibbs, at: [1, 0, 273.15, 101325], expect: 0.147644587}
  - {function: gibbs, at: [0, 1, 273.15, 101325], expect: 0.100015695e-2}
  - {function: gibbs, at: [2, 0, 273.15, 101325], expect: -0.154472324e2}
  - {function: gibbs, at: [1, 1, 273.15, 101325], expect: -0.677459513e-7}
  - {function: gibbs, at: [0, 2, 273.15, 101325], expect: -0.508915308e-12}
  - {function: enthalpy, at: [273.15, 101325], expect: 0.610136242e2}
  - {function: helmholtz_energy, at: [273.15, 101325], expect: 0.183980891e-2}
  - {function: internal_energy, at: [273.15, 101325], expect: -0.403272791e2}
  - {function: entropy, at: [273.15, 101325], expect: -0.147644587}
  - {function: density, at: [273.15, 101325], expect: 0.999843071e3}
  - {function: cp, at: [273.15, 101325], expect: 0.421941153e4}
  - {function: sound_speed, at: [273.15, 101325], expect: 0.140240099e4}
  - {function: gibbs, at: [0, 0, 273.15, 1e8], expect: 0.977303868e5}
  - {function: gibbs, at: [1, 0, 273.15, 1e8], expect: 0.851506346e1}
  - {function: gibbs, at: [0, 1, 273.15, 1e8], expect: 0.956683354e-3}
  - {function: gibbs, at: [2, 0, 273.15, 1e8], expect: -0.142970174e2}
  - {function: gibbs, at: [1, 1, 273.15, 1e8], expect: 0.199088060e-6}
  - {function: gibbs, at: [0, 2, 273.15, 1e8], expect: -0.371527164e-12}
  - {function: enthalpy, at: [273.15, 1e8], expect: 0.954044973e5}
  - {function: helmholtz_energy, at: [273.15, 1e8], expect: 0.206205140e4}
  - {function: internal_energy, at: [273.15, 1e8], expect: -0.263838183e3}
  - {function: entropy, at: [273.15, 1e8], expect: -0.851506346e1}
  - {function: density, at: [273.15, 1e8], expect: 0.104527793e4}
  - {function: cp, at: [273.15, 1e8], expect: 0.390523030e4}
  - {function: sound_speed, at: [273.15, 1e8], expect: 0.157543089e4}
  - {function: gibbs, at: [0, 0, 313.15, 101325], expect: -0.116198898e5}
  - {function: gibbs, at: [1, 0, 313.15, 101325], expect: -0.572365181e3}
  - {function: gibbs, at: [0, 1, 313.15, 101325], expect: 0.100784471e-2}
  - {function: gibbs, at: [2, 0, 313.15, 101325], expect: -0.133463968e2}
  - {function: gibbs, at: [1, 1, 313.15, 101325], expect: 0.388499694e-6}
  - {function: gibbs, at: [0, 2, 313.15, 101325], expect: -0.445841077e-12}
  - {function: enthalpy, at: [313.15, 101325], expect: 0.167616267e6}
  - {function: helmholtz_energy, at: [313.15, 101325], expect: -0.117220097e5}
  - {function: internal_energy, at: [313.15, 101325], expect: 0.167514147e6}
  - {function: entropy, at: [313.15, 101325], expect: 0.572365181e3}
  - {function: density, at: [313.15, 101325], expect: 0.992216354e3}
  - {function: cp, at: [313.15, 101325], expect: 0.417942416e4}
  - {function: sound_speed, at: [313.15, 101325], expect: 0.152891242e4}
