format: 1
name: gsw_matlab_limits
kind: constants
source: IOC, SCOR and IAPSO (2010), TEOS-10 Manual; limits as in the GSW Matlab toolbox 3.06
description: Where the functions that only GSW's Matlab toolbox has stop giving an answer

constants:
  highest_exact_SA: {value: 120, unit: g/kg}  # of SA_from_rho_t_exact and SA_from_rho_CT_exact
  highest_ocean_SA: {value: 42, unit: g/kg}  # of t_from_rho_exact, and of the water that has a spiciness
  lowest_CT: {value: -5, unit: degC}  # of that water
  first_SA: {value: 30, unit: g/kg}  # the search for it starts here
  first_CT: {value: 20, unit: degC}
  lowest_p: {value: -1.5, unit: dbar}  # of t_from_rho_exact and Nsquared_lowerlimit
  highest_p: {value: 12000, unit: dbar}  # of t_from_rho_exact
