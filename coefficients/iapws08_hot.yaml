format: 1
name: iapws08_hot
kind: saline_gibbs
source: Feistel (2010), Desalination 250, 14, added to IAPWS R13-08
description: >-
  The Gibbs function of seawater with the extension to hot brines, which is not part of the IAPWS release.
  It is fitted to densities at atmospheric pressure, where it leaves entropy, enthalpy and heat capacity unchanged
uses: {water: iapws95, ice: iapws06, vapour: iapws95, base: iapws08}

inputs:
  S: {unit: kg/kg, range: [0, 0.12], description: Absolute Salinity}
  T: {unit: K, range: [261, 353], description: temperature}
  p: {unit: Pa, range: [0, 1e8], description: absolute pressure}
# The regions of IAPWS R13-08. The roles ice and vapour bound them by freezing and boiling.
region:
  value: (S <= 0.042 and T <= 313) or (S <= 0.05 and T <= 313 and p <= base.p0) or p == base.p0 or S == 0
  description: under pressure at most 0.042 kg/kg and 313 K

constants:
  Su: {value: base.Su, unit: kg/kg}

variables:
  x: sqrt(S / Su)
  tau: (T - base.T0) / base.Tstar
  pi: (p - base.p0) / base.pstar

sums:
  extension:  # J/kg
    term: g * x**i * tau**j * pi**k
    columns: [g, i, j, k]
    rows:
      - [-0.347600838235511e2, 2, 1, 1]
      - [ 0.935178208024272e2, 3, 1, 1]
      - [-0.603483495593212e2, 4, 1, 1]
      - [ 0.228081199116236e2, 2, 2, 1]
      - [-0.242869748847311e2, 4, 2, 1]
      - [-0.560725782144008e2, 2, 3, 1]
      - [-0.143523729429211e2, 3, 3, 1]
      - [ 0.926367388049097e2, 4, 3, 1]
      - [-0.416658900599273e2, 4, 4, 1]
      - [ 0.645288813326254e2, 2, 5, 1]
      - [-0.403505133068118e2, 3, 5, 1]
      - [-4.32746069361075,    2, 6, 1]
      - [ 2.05954716712622,    4, 6, 1]

formulas:
  first_unusable_pressure_derivative:  # the extension is linear in pressure, so it leaves the compressibility as it was
    value: 2
    where: T + 450 * S > 362
    description: Where T + 450 S > 362 (in K and kg/kg), the second derivative by pressure that it needs is unusable

value: base.value + extension

check_source: sums of differences of SIA's check values
checks:
  # The Sea-Ice-Air library prints the factors of S, S**1.5 and S**2 with and without the extension. At S = 1 the
  # extension is the sum of the three differences; the tolerance is half the last digit of each of the six numbers.
  - {formula: extension, at: [1, 300, 1e6], expect: -1.22197079e+2, atol: 1.2e-5}
  - {formula: "diff(extension, T)", at: [1, 300, 1e6], expect: -1.46505424e+0, atol: 3e-8}
  - {formula: "diff(extension, p)", at: [1, 300, 1e6], expect: -1.35974718903e-4, atol: 3e-15}
  - {formula: "diff(extension, T, T)", at: [1, 300, 1e6], expect: 2.0394728654e-1, atol: 1.2e-10}
  - {formula: "diff(extension, T, p)", at: [1, 300, 1e6], expect: -1.6302381174897e-6, atol: 1.605e-17}
  # IAPWS R13-08, Table 8: values that the extension must not change.
  - {function: enthalpy, at: [0.1, 353, 101325], expect: 0.294363423e6, source: "IAPWS R13-08, Table 8"}
  - {function: entropy, at: [0.1, 353, 101325], expect: 0.917529024e3, source: "IAPWS R13-08, Table 8"}
  - {function: cp, at: [0.1, 353, 101325], expect: 0.374507355e4, source: "IAPWS R13-08, Table 8"}
