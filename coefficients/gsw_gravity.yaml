format: 1
name: gsw_gravity
kind: fit
source: IOC, SCOR and IAPSO (2010), TEOS-10 Manual, appendix D
description: Gravity at and below the sea surface
uses: {ocean: ocean_constants}

inputs:
  lat: {unit: degree, range: [-90, 90], description: latitude}
  z: {unit: m, range: [-11000, 0], description: height above the sea surface}

formulas:
  surface_gravity:
    value: 9.780327 * (1 + 5.2792e-3 * sin_degrees(lat)**2 + 2.32e-5 * sin_degrees(lat)**4)
    unit: m/s2
  gravity: {value: surface_gravity * (1 - ocean.gamma * z), unit: m/s2}

check_source: computed by gsw 3.6.23
checks:
  # GSW 3.6.23 at its height for 1000 dbar. The 16 digits hold to double-precision rounding.
  - {formula: gravity, at: [30, -9.908084301115533e+02], expect: 9.795442187915137e+00, rtol: 1e-14}
