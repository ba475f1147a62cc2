format: 1
name: saunders_depth
kind: fit
source: Saunders (1981), J. Phys. Oceanogr. 11, 573
description: Depth from sea pressure, as in the Sea-Ice-Air library. This is not the height of TEOS-10

inputs:
  p: {unit: dbar, range: [0, 10000], description: sea pressure}
  lat: {unit: degree, range: [-90, 90], description: latitude}

constants:
  c2: {value: 2.21e-6, unit: m/dbar2}

formulas:
  c1: 5.92e-3 + 5.25e-3 * sin_degrees(lat)**2
  depth: {value: (1 - c1) * p - c2 * p**2, unit: m}

check_source: SIA's check values
checks:
  - {formula: depth, at: [1023, 45], expect: 1011.94563591}
