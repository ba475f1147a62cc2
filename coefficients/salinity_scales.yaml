format: 1
name: salinity_scales
kind: fit
source: >-
  UNESCO Technical Papers in Marine Science 44 (1983); Millero et al. (2008), Deep-Sea Res. I 55, 50.
  Baltic: Feistel et al. (2010), Ocean Sci. 6, 3-24
description: Other measures of salinity from Practical Salinity
uses: {ocean: ocean_constants}

inputs:
  SP: {unit: "1", range: [0, 42], description: Practical Salinity}

constants:
  knudsen_offset: {value: 0.03, unit: g/kg}
  knudsen_slope: 1.805
  baltic_offset: {value: 0.087, unit: g/kg}  # the salt that rivers bring

formulas:
  chlorinity: {value: SP / ocean.SonCl, unit: g/kg}
  knudsen_salinity: {value: knudsen_offset + knudsen_slope * chlorinity, unit: g/kg}
  reference_salinity: {value: ocean.uPS * SP, unit: g/kg}
  baltic_absolute_salinity: {value: (ocean.SSO - baltic_offset) * SP / 35 + baltic_offset, unit: g/kg}

check_source: SIA's check values
checks:
  - {formula: chlorinity, at: [35.52764437773386], expect: 0.196660177563e2}
  - {formula: knudsen_salinity, at: [35.52764437773386], expect: 0.355271620502e2}
  - {formula: reference_salinity, at: [35.52764437773386], expect: 0.356951724471e2}
  - {formula: baltic_absolute_salinity, at: [8], expect: 8.10483771429}
  # GSW 3.6.23, whose 16 digits hold to double-precision rounding.
  - {formula: baltic_absolute_salinity, at: [7], expect: 7.102607999999999e+00, rtol: 1e-14,
     source: computed by gsw 3.6.23}
