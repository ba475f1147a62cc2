format: 1
name: pressure_units
kind: constants
source: Wright et al. (2010), Ocean Sci. 6, 695
description: The size of each pressure unit of the Sea-Ice-Air library (SIA)

constants:
  pa: {value: 1, unit: Pa}
  hpa: {value: 100, unit: Pa}
  kpa: {value: 1000, unit: Pa}
  mpa: {value: 1000000, unit: Pa}
  mbar: {value: 100, unit: Pa}
  dbar: {value: 10000, unit: Pa}  # SIA counts this unit alone from the sea surface
  bar: {value: 100000, unit: Pa}
  kbar: {value: 100000000, unit: Pa}
  atm: {value: 101325, unit: Pa}  # SIA has 1 gf/cm2 here by mistake
  kgf: {value: 98066.5, unit: Pa}  # kgf/cm2; likewise
  torr: {value: atm / 760, unit: Pa}
  mmhg: {value: torr, unit: Pa}
  psi: {value: 6894.8, unit: Pa}  # lbf/in2, rounded as in SIA

check_source: SIA's check values
checks:
  - {formula: "10331325 / torr", at: [], expect: 77491.3101406}
  - {formula: "10331325 / psi", at: [], expect: 1498.42272437}
  - {formula: "10331325 / kgf", at: [], expect: 105350.196040e-3, source: "SIA's check value, divided by 1000"}
