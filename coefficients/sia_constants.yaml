format: 1
name: sia_constants
kind: constants
source: Feistel et al. (2010), Ocean Sci. 6, 633; Wright et al. (2010), Ocean Sci. 6, 695
description: The constants of the Sea-Ice-Air library (SIA), under its names
uses: {water: iapws95, ice: iapws06, salt: iapws08, air: dry_air, humid: humid_air}

constants:
  # Limits of temperature (t), density (d), pressure (p) and salinity (s).
  dry_air_tmin: {value: 60, unit: K}
  dry_air_tmax: {value: 873, unit: K}
  dry_air_dmin: {value: 0, unit: kg/m3}
  dry_air_dmax: {value: 1035, unit: kg/m3}
  mix_air_tmin: {value: 193, unit: K}
  mix_air_tmax: {value: 473, unit: K}
  mix_air_dmin: {value: 0, unit: kg/m3}
  mix_air_dmax: {value: 100, unit: kg/m3}
  flu_tmin: {value: 50, unit: K}
  flu_tmax: {value: 1273, unit: K}
  flu_dmin: {value: 0, unit: kg/m3}
  flu_dmax: {value: 1240, unit: kg/m3}
  ice_tmin: {value: 0, unit: K}
  ice_tmax: {value: 273.16, unit: K}
  ice_pmin: {value: 0, unit: Pa}
  ice_pmax: {value: 2e8, unit: Pa}
  sal_tmin: {value: 262, unit: K}
  sal_tmax: {value: 353, unit: K}
  sal_pmin: {value: 100, unit: Pa}
  sal_pmax: {value: 1e8, unit: Pa}
  sal_smin: {value: 0, unit: kg/kg}
  sal_smax: {value: 0.12, unit: kg/kg}
  # SIA's flags, and its 15 digits of pi.
  errorreturn: 9.99999999e98
  isok: -1
  pi: 3.14159265358979
  # Physical constants. so is the standard ocean.
  gas_constant_molar_si: {value: humid.R, unit: J/(mol K)}
  gas_constant_molar_l2000: {value: air.RL, unit: J/(mol K)}
  molar_mass_h2o_si: {value: humid.MW, unit: kg/mol}
  molar_mass_seasalt_si: {value: salt.MS, unit: kg/mol}
  molar_mass_air_si: {value: air.MA, unit: kg/mol}
  gas_constant_h2o_iapws95: {value: water.R, unit: J/(kg K)}
  sealevel_pressure_si: {value: salt.p0, unit: Pa}
  celsius_temperature_si: {value: salt.T0, unit: K}
  so_salinity_si: {value: salt.Sn, unit: kg/kg}
  # The critical point.
  cp_density_si: {value: water.rhoc, unit: kg/m3}
  cp_temperature_si: {value: water.Tc, unit: K}
  cp_pressure_si: {value: water.pc, unit: Pa}
  cp_chempot_si: {value: -767471.156792841, unit: J/kg}
  # The triple point.
  tp_temperature_si: {value: water.Tt, unit: K}
  tp_pressure_exp_si: {value: ice.pt, unit: Pa}
  tp_pressure_iapws95_si: {value: water.pt, unit: Pa}
  tp_density_vap_iapws95_si: {value: 4.85457572477859e-3, unit: kg/m3}
  tp_density_liq_iapws95_si: {value: 999.792520031621, unit: kg/m3}
  tp_density_ice_iapws95_si: {value: 916.709492199488, unit: kg/m3}
  tp_enthalpy_vap_si: {value: 2500915.1914657, unit: J/kg}
  tp_enthalpy_ice_si: {value: -333444.253967839, unit: J/kg}
  # Derived from the above.
  molar_mass_air_l2000: {value: molar_mass_air_si, unit: kg/mol}
  gas_constant_h2o_si: {value: gas_constant_molar_si / molar_mass_h2o_si, unit: J/(kg K)}
  gas_constant_air_si: {value: gas_constant_molar_si / molar_mass_air_si, unit: J/(kg K)}
  gas_constant_air_l2000: {value: gas_constant_molar_l2000 / molar_mass_air_l2000, unit: J/(kg K)}
  so_temperature_si: {value: celsius_temperature_si, unit: K}
  so_pressure_si: {value: sealevel_pressure_si, unit: Pa}
