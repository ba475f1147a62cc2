format: 1
name: gsw_limits
kind: constants
source: IOC, SCOR and IAPSO (2010), TEOS-10 Manual; limits as in GSW 3.6.23
description: Where the inverse and melting functions of the GSW toolbox stop giving an answer

constants:
  highest_SA: {value: 50, unit: g/kg}  # of SA_from_rho
  highest_CT: {value: 40, unit: degC}  # of CT_from_rho and CT_from_enthalpy
  supercooling: {value: 1, unit: K}  # CT_from_enthalpy goes cp0 times this below the enthalpy at freezing
  highest_ice_fraction: 0.9  # of frazil
  highest_seaice_SA: {value: 15, unit: g/kg}
  melting_margin: {value: 1e-6, unit: K}  # ice must be this far below its melting point
  highest_order: 2  # of the derivatives of a Gibbs function
  lowest_PSS78: 2  # below this Practical Salinity, Hill's extension takes over
