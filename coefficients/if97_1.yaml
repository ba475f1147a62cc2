format: 1
name: if97_1
kind: gibbs
source: IAPWS R7-97(2012); Wagner et al. (2000), J. Eng. Gas Turbines Power 122, 150
description: The Gibbs function of liquid water in the industrial formulation IAPWS-IF97 (region 1)
uses: {boundaries: if97_boundaries}

inputs:
  T: {unit: K, range: [273.15, 623.15], description: temperature}
  p: {unit: Pa, range: [0, 1e8], description: absolute pressure}
region: p >= boundaries.saturation_pressure

constants:
  R: {value: 461.526, unit: J/(kg K)}
  Tstar: {value: 1386, unit: K}
  pstar: {value: 16530000, unit: Pa}

variables:
  pi: p / pstar
  tau: Tstar / T

sums:
  gamma:
    term: n * (7.1 - pi)**I * (tau - 1.222)**J
    columns: [n, I, J]
    rows:
      - [ 0.14632971213167,    0,  -2]   # 1
      - [-0.84548187169114,    0,  -1]   # 2
      - [-3.756360367204,      0,  0]    # 3
      - [ 3.3855169168385,     0,  1]    # 4
      - [-0.95791963387872,    0,  2]    # 5
      - [ 0.15772038513228,    0,  3]    # 6
      - [-0.016616417199501,   0,  4]    # 7
      - [ 8.1214629983568e-4,  0,  5]    # 8
      - [ 2.8319080123804e-4,  1,  -9]   # 9
      - [-6.0706301565874e-4,  1,  -7]   # 10
      - [-0.018990068218419,   1,  -1]   # 11
      - [-0.032529748770505,   1,  0]    # 12
      - [-0.021841717175414,   1,  1]    # 13
      - [-5.283835796993e-5,   1,  3]    # 14
      - [-4.7184321073267e-4,  2,  -3]   # 15
      - [-3.0001780793026e-4,  2,  0]    # 16
      - [ 4.7661393906987e-5,  2,  1]    # 17
      - [-4.4141845330846e-6,  2,  3]    # 18
      - [-7.2694996297594e-16, 2,  17]   # 19
      - [-3.1679644845054e-5,  3,  -4]   # 20
      - [-2.8270797985312e-6,  3,  0]    # 21
      - [-8.5205128120103e-10, 3,  6]    # 22
      - [-2.2425281908e-6,     4,  -5]   # 23
      - [-6.5171222895601e-7,  4,  -2]   # 24
      - [-1.4341729937924e-13, 4,  10]   # 25
      - [-4.0516996860117e-7,  5,  -8]   # 26
      - [-1.2734301741641e-9,  8,  -11]  # 27
      - [-1.7424871230634e-10, 8,  -6]   # 28
      - [-6.8762131295531e-19, 21, -29]  # 29
      - [ 1.4478307828521e-20, 23, -31]  # 30
      - [ 2.6335781662795e-23, 29, -38]  # 31
      - [-1.1947622640071e-23, 30, -39]  # 32
      - [ 1.8228094581404e-24, 31, -40]  # 33
      - [-9.3537087292458e-26, 32, -41]  # 34

value: R * T * gamma

check_source: IAPWS R7-97(2012), Table 5
checks:
  - {function: specific_volume, at: [300, 3e6], expect: 0.100215168e-2}
  - {function: enthalpy, at: [300, 3e6], expect: 0.115331273e6}
  - {function: internal_energy, at: [300, 3e6], expect: 0.112324818e6}
  - {function: entropy, at: [300, 3e6], expect: 0.392294792e3}
  - {function: cp, at: [300, 3e6], expect: 0.417301218e4}
  - {function: sound_speed, at: [300, 3e6], expect: 0.150773921e4}
  - {function: specific_volume, at: [300, 80e6], expect: 0.971180894e-3}
  - {function: enthalpy, at: [300, 80e6], expect: 0.184142828e6}
  - {function: internal_energy, at: [300, 80e6], expect: 0.106448356e6}
  - {function: entropy, at: [300, 80e6], expect: 0.368563852e3}
  - {function: cp, at: [300, 80e6], expect: 0.401008987e4}
  - {function: sound_speed, at: [300, 80e6], expect: 0.163469054e4}
  - {function: specific_volume, at: [500, 3e6], expect: 0.120241800e-2}
  - {function: enthalpy, at: [500, 3e6], expect: 0.975542239e6}
  - {function: internal_energy, at: [500, 3e6], expect: 0.971934985e6}
  - {function: entropy, at: [500, 3e6], expect: 0.258041912e4}
  - {function: cp, at: [500, 3e6], expect: 0.465580682e4}
  - {function: sound_speed, at: [500, 3e6], expect: 0.124071337e4}
