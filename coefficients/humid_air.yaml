format: 1
name: humid_air
kind: fit
source: IAPWS G8-10; Feistel et al. (2010), Ocean Sci. 6, 91
description: The Helmholtz function of humid air, from those of vapour and dry air and a mixing term
uses: {water: iapws95, air: dry_air, virials: air_water_virials}

# The guideline covers pressures up to highest_pressure, and A from saturation to 1.
inputs:
  A: {unit: kg/kg, range: [0, 1], description: mass fraction of dry air}
  T: {unit: K, range: [193, 473], description: temperature}
  rho: {unit: kg/m3, range: [0, 100], description: density}

constants:
  R: {value: 8.314472, unit: J/(mol K)}  # dry air and water each have a gas constant of their own
  MW: {value: 0.018015268, unit: kg/mol}
  MA: {value: air.MA, unit: kg/mol}
  highest_pressure: {value: 5e6, unit: Pa}
  gravity: {value: 9.81, unit: m/s2}  # with which the Sea-Ice-Air library gives lapse rates per height

formulas:
  mixing:
    value: >-
      2 * A * (1 - A) * rho * R * T / (MA * MW)
      * (virials.Baw + 3 / 4 * rho * (A * virials.Caaw / MA + (1 - A) * virials.Caww / MW))
    unit: J/kg
  # The whole function, in J/kg, for 0 < A < 1. At either end the absent component must be left out.
  fV: water.value(T, (1 - A) * rho)
  fA: air.value(T, A * rho)
  f: (1 - A) * fV + A * fA + mixing
  molar_mass: {value: 1 / ((1 - A) / MW + A / MA), unit: kg/mol}

check_source: IAPWS G8-10, Tables 13 to 15
checks:
  # IAPWS G8-10, Table 13: saturated air at three temperatures.
  - {formula: "rho**2 * diff(f, rho)", at: [0.892247719, 200, 0.163479657e-4], expect: 0.999999998}
  - {formula: f, at: [0.892247719, 200, 0.163479657e-4], expect: -0.682093392e6}
  - {formula: "diff(f, A)", at: [0.892247719, 200, 0.163479657e-4], expect: -0.572680404e6}
  - {formula: "diff(f, T)", at: [0.892247719, 200, 0.163479657e-4], expect: -0.405317966e4}
  - {formula: "diff(f, rho)", at: [0.892247719, 200, 0.163479657e-4], expect: 0.374173101e10}
  - {formula: "diff(f, A, A)", at: [0.892247719, 200, 0.163479657e-4], expect: 0.920967684e6}
  - {formula: "diff(f, A, T)", at: [0.892247719, 200, 0.163479657e-4], expect: 0.915653743e4}
  - {formula: "diff(f, A, rho)", at: [0.892247719, 200, 0.163479657e-4], expect: -0.213442099e10}
  - {formula: "diff(f, T, T)", at: [0.892247719, 200, 0.163479657e-4], expect: -0.394011921e1}
  - {formula: "diff(f, T, rho)", at: [0.892247719, 200, 0.163479657e-4], expect: 0.187087034e8}
  - {formula: "diff(f, rho, rho)", at: [0.892247719, 200, 0.163479657e-4], expect: -0.228880603e15}
  - {formula: "f + rho * diff(f, rho) - T * diff(f, T)", at: [0.892247719, 200, 0.163479657e-4], expect: 0.189712231e6}
  - {formula: "f + rho * diff(f, rho)", at: [0.892247719, 200, 0.163479657e-4], expect: -0.620923701e6}
  - {formula: "-diff(f, T)", at: [0.892247719, 200, 0.163479657e-4], expect: 0.405317966e4}
  - {formula: "f + rho * diff(f, rho) - A * diff(f, A)", at: [0.892247719, 200, 0.163479657e-4],
     expect: -0.109950917e6}
  - {formula: "T * (rho * diff(f, T, rho)**2 / (2 * diff(f, rho) + rho * diff(f, rho, rho)) - diff(f, T, T))",
     at: [0.892247719, 200, 0.163479657e-4], expect: 0.109387397e4}
  - {formula: "sqrt(diff(rho**2 * diff(f, rho), rho) - rho**2 * diff(f, T, rho)**2 / diff(f, T, T))",
     at: [0.892247719, 200, 0.163479657e-4], expect: 0.291394959e3}
  - {formula: "rho**2 * diff(f, rho)", at: [0.977605798, 300, 0.114614216e1], expect: 0.100000000e6}
  - {formula: f, at: [0.977605798, 300, 0.114614216e1], expect: -0.927718178e5}
  - {formula: "diff(f, A)", at: [0.977605798, 300, 0.114614216e1], expect: -0.263453864e3}
  - {formula: "diff(f, T)", at: [0.977605798, 300, 0.114614216e1], expect: -0.296711481e3}
  - {formula: "diff(f, rho)", at: [0.977605798, 300, 0.114614216e1], expect: 0.761242496e5}
  - {formula: "diff(f, A, A)", at: [0.977605798, 300, 0.114614216e1], expect: 0.624886233e7}
  - {formula: "diff(f, A, T)", at: [0.977605798, 300, 0.114614216e1], expect: 0.822733446e4}
  - {formula: "diff(f, A, rho)", at: [0.977605798, 300, 0.114614216e1], expect: -0.450004399e5}
  - {formula: "diff(f, T, T)", at: [0.977605798, 300, 0.114614216e1], expect: -0.244742952e1}
  - {formula: "diff(f, T, rho)", at: [0.977605798, 300, 0.114614216e1], expect: 0.254456302e3}
  - {formula: "diff(f, rho, rho)", at: [0.977605798, 300, 0.114614216e1], expect: -0.664465525e5}
  - {formula: "f + rho * diff(f, rho) - T * diff(f, T)", at: [0.977605798, 300, 0.114614216e1], expect: 0.834908383e5}
  - {formula: "f + rho * diff(f, rho)", at: [0.977605798, 300, 0.114614216e1], expect: -0.552260595e4}
  - {formula: "-diff(f, T)", at: [0.977605798, 300, 0.114614216e1], expect: 0.296711481e3}
  - {formula: "f + rho * diff(f, rho) - A * diff(f, A)", at: [0.977605798, 300, 0.114614216e1], expect: -0.526505193e4}
  - {formula: "T * (rho * diff(f, T, rho)**2 / (2 * diff(f, rho) + rho * diff(f, rho, rho)) - diff(f, T, T))",
     at: [0.977605798, 300, 0.114614216e1], expect: 0.102681324e4}
  - {formula: "sqrt(diff(rho**2 * diff(f, rho), rho) - rho**2 * diff(f, T, rho)**2 / diff(f, T, T))",
     at: [0.977605798, 300, 0.114614216e1], expect: 0.349234196e3}
  - {formula: "rho**2 * diff(f, rho)", at: [0.825565291, 400, 0.793354063e1], expect: 0.100000000e7}
  - {formula: f, at: [0.825565291, 400, 0.793354063e1], expect: 0.240345570e5}
  - {formula: "diff(f, A)", at: [0.825565291, 400, 0.793354063e1], expect: 0.311096733e6}
  - {formula: "diff(f, T)", at: [0.825565291, 400, 0.793354063e1], expect: -0.106891931e4}
  - {formula: "diff(f, rho)", at: [0.825565291, 400, 0.793354063e1], expect: 0.158878781e5}
  - {formula: "diff(f, A, A)", at: [0.825565291, 400, 0.793354063e1], expect: 0.113786423e7}
  - {formula: "diff(f, A, T)", at: [0.825565291, 400, 0.793354063e1], expect: 0.702631471e4}
  - {formula: "diff(f, A, rho)", at: [0.825565291, 400, 0.793354063e1], expect: -0.727972651e4}
  - {formula: "diff(f, T, T)", at: [0.825565291, 400, 0.793354063e1], expect: -0.222449294e1}
  - {formula: "diff(f, T, rho)", at: [0.825565291, 400, 0.793354063e1], expect: 0.414350772e2}
  - {formula: "diff(f, rho, rho)", at: [0.825565291, 400, 0.793354063e1], expect: -0.201886184e4}
  - {formula: "f + rho * diff(f, rho) - T * diff(f, T)", at: [0.825565291, 400, 0.793354063e1], expect: 0.577649408e6}
  - {formula: "f + rho * diff(f, rho)", at: [0.825565291, 400, 0.793354063e1], expect: 0.150081684e6}
  - {formula: "-diff(f, T)", at: [0.825565291, 400, 0.793354063e1], expect: 0.106891931e4}
  - {formula: "f + rho * diff(f, rho) - A * diff(f, A)", at: [0.825565291, 400, 0.793354063e1], expect: -0.106748981e6}
  - {formula: "T * (rho * diff(f, T, rho)**2 / (2 * diff(f, rho) + rho * diff(f, rho, rho)) - diff(f, T, T))",
     at: [0.825565291, 400, 0.793354063e1], expect: 0.123552454e4}
  - {formula: "sqrt(diff(rho**2 * diff(f, rho), rho) - rho**2 * diff(f, T, rho)**2 / diff(f, T, T))",
     at: [0.825565291, 400, 0.793354063e1], expect: 0.416656820e3}
  # Table 14: the vapour. Its derivatives there are by the partial density (1 - A) * rho.
  - {formula: fV, at: [0.892247719, 200, 0.163479657e-4], expect: -0.202254351e6}
  - {formula: "diff(fV, T)", at: [0.892247719, 200, 0.163479657e-4], expect: -0.123787544e5}
  - {formula: "diff(fV, rho) / (1 - A)", at: [0.892247719, 200, 0.163479657e-4], expect: 0.523995674e11}
  - {formula: "diff(fV, T, T)", at: [0.892247719, 200, 0.163479657e-4], expect: -0.694877601e1}
  - {formula: "diff(fV, T, rho) / (1 - A)", at: [0.892247719, 200, 0.163479657e-4], expect: 0.262001885e9}
  - {formula: "diff(fV, rho, rho) / (1 - A)**2", at: [0.892247719, 200, 0.163479657e-4], expect: -0.297466671e17}
  - {formula: fV, at: [0.977605798, 300, 0.114614216e1], expect: -0.143157426e6}
  - {formula: "diff(fV, T)", at: [0.977605798, 300, 0.114614216e1], expect: -0.851598213e4}
  - {formula: "diff(fV, rho) / (1 - A)", at: [0.977605798, 300, 0.114614216e1], expect: 0.538480619e7}
  - {formula: "diff(fV, T, T)", at: [0.977605798, 300, 0.114614216e1], expect: -0.480817011e1}
  - {formula: "diff(fV, T, rho) / (1 - A)", at: [0.977605798, 300, 0.114614216e1], expect: 0.181489502e5}
  - {formula: "diff(fV, rho, rho) / (1 - A)**2", at: [0.977605798, 300, 0.114614216e1], expect: -0.210184992e9}
  - {formula: fV, at: [0.825565291, 400, 0.793354063e1], expect: -0.285137534e6}
  - {formula: "diff(fV, T)", at: [0.825565291, 400, 0.793354063e1], expect: -0.705288048e4}
  - {formula: "diff(fV, rho) / (1 - A)", at: [0.825565291, 400, 0.793354063e1], expect: 0.129645039e6}
  - {formula: "diff(fV, T, T)", at: [0.825565291, 400, 0.793354063e1], expect: -0.411710659e1}
  - {formula: "diff(fV, T, rho) / (1 - A)", at: [0.825565291, 400, 0.793354063e1], expect: 0.361784086e3}
  - {formula: "diff(fV, rho, rho) / (1 - A)**2", at: [0.825565291, 400, 0.793354063e1], expect: -0.965539462e5}
  # Table 15.
  - {formula: mixing, at: [0.892247719, 200, 0.163479657e-4], expect: -0.000786231899}
  - {formula: "diff(mixing, A)", at: [0.892247719, 200, 0.163479657e-4], expect: 0.00641550398}
  - {formula: "diff(mixing, T)", at: [0.892247719, 200, 0.163479657e-4], expect: 0.00000456438658}
  - {formula: "diff(mixing, rho)", at: [0.892247719, 200, 0.163479657e-4], expect: -48.0937188}
  - {formula: "diff(mixing, A, A)", at: [0.892247719, 200, 0.163479657e-4], expect: 0.0163552956}
  - {formula: "diff(mixing, A, T)", at: [0.892247719, 200, 0.163479657e-4], expect: -0.0000372455576}
  - {formula: "diff(mixing, A, rho)", at: [0.892247719, 200, 0.163479657e-4], expect: 392.437132}
  - {formula: "diff(mixing, T, T)", at: [0.892247719, 200, 0.163479657e-4], expect: -3.78875706e-8}
  - {formula: "diff(mixing, T, rho)", at: [0.892247719, 200, 0.163479657e-4], expect: 0.279209778}
  - {formula: "diff(mixing, rho, rho)", at: [0.892247719, 200, 0.163479657e-4], expect: -19.2042557}
  - {formula: mixing, at: [0.977605798, 300, 0.114614216e1], expect: -7.11677596}
  - {formula: "diff(mixing, A)", at: [0.977605798, 300, 0.114614216e1], expect: 311.844020}
  - {formula: "diff(mixing, T)", at: [0.977605798, 300, 0.114614216e1], expect: 0.0441247962}
  - {formula: "diff(mixing, rho)", at: [0.977605798, 300, 0.114614216e1], expect: -6.23030392}
  - {formula: "diff(mixing, A, A)", at: [0.977605798, 300, 0.114614216e1], expect: 534.234669}
  - {formula: "diff(mixing, A, T)", at: [0.977605798, 300, 0.114614216e1], expect: -1.95073372}
  - {formula: "diff(mixing, A, rho)", at: [0.977605798, 300, 0.114614216e1], expect: 274.155508}
  - {formula: "diff(mixing, T, T)", at: [0.977605798, 300, 0.114614216e1], expect: -0.000148783177}
  - {formula: "diff(mixing, T, rho)", at: [0.977605798, 300, 0.114614216e1], expect: 0.0390012443}
  - {formula: "diff(mixing, rho, rho)", at: [0.977605798, 300, 0.114614216e1], expect: -0.0365975429}
  - {formula: mixing, at: [0.825565291, 400, 0.793354063e1], expect: -161.991543}
  - {formula: "diff(mixing, A)", at: [0.825565291, 400, 0.793354063e1], expect: 831.044354}
  - {formula: "diff(mixing, T)", at: [0.825565291, 400, 0.793354063e1], expect: 1.78968942}
  - {formula: "diff(mixing, rho)", at: [0.825565291, 400, 0.793354063e1], expect: -22.3330257}
  - {formula: "diff(mixing, A, A)", at: [0.825565291, 400, 0.793354063e1], expect: 1358.14949}
  - {formula: "diff(mixing, A, T)", at: [0.825565291, 400, 0.793354063e1], expect: -9.16854756}
  - {formula: "diff(mixing, A, rho)", at: [0.825565291, 400, 0.793354063e1], expect: 125.834930}
  - {formula: "diff(mixing, T, T)", at: [0.825565291, 400, 0.793354063e1], expect: -0.00536741578}
  - {formula: "diff(mixing, T, rho)", at: [0.825565291, 400, 0.793354063e1], expect: 0.249580143}
  - {formula: "diff(mixing, rho, rho)", at: [0.825565291, 400, 0.793354063e1], expect: -0.482623664}
  - {formula: f, at: [0.9, 300, 1], expect: -95019.5943231, source: SIA's check values}
  - {formula: "diff(f, A)", at: [0.9, 300, 1], expect: -205645.554995, source: SIA's check values}
  - {formula: "diff(f, T)", at: [0.9, 300, 1], expect: -940.175394023, source: SIA's check values}
  - {formula: "diff(f, rho)", at: [0.9, 300, 1], expect: 91175.3848662, source: SIA's check values}
  - {formula: "diff(f, A, A)", at: [0.9, 300, 1], expect: 1447768.46379, source: SIA's check values}
  - {formula: "diff(f, A, T)", at: [0.9, 300, 1], expect: 7443.09771950, source: SIA's check values}
  - {formula: "diff(f, A, rho)", at: [0.9, 300, 1], expect: -48847.9096826, source: SIA's check values}
  - {formula: "diff(f, T, T)", at: [0.9, 300, 1], expect: -2.96482218054, source: SIA's check values}
  - {formula: "diff(f, T, rho)", at: [0.9, 300, 1], expect: 312.063110700, source: SIA's check values}
  - {formula: "diff(f, rho, rho)", at: [0.9, 300, 1], expect: -91421.4440689, source: SIA's check values}
  - {formula: molar_mass, at: [0.5, 300, 1], expect: 0.222142374909e-1, source: SIA's check values}
  - {formula: "A * molar_mass / MA", at: [0.5, 300, 1], expect: 0.383460809718, source: SIA's check values}
