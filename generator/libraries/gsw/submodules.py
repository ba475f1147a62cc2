"""The submodules of the gsw package, and the functions that a script may import from each."""

_NAMES = {
    "conversions": """
        CT_from_enthalpy CT_from_entropy CT_from_pt CT_from_rho CT_from_t C_from_SP R_from_SP SA_from_SP SA_from_Sstar
        SA_from_rho SP_from_C SP_from_R SP_from_SA SP_from_SK SP_from_SR SP_from_Sstar SR_from_SP Sstar_from_SA
        Sstar_from_SP adiabatic_lapse_rate_from_CT deltaSA_from_SP entropy_from_pt entropy_from_t p_from_z pt0_from_t
        pt_from_CT pt_from_entropy pt_from_t t90_from_t68 t_from_CT z_from_p
    """,
    "density": """
        alpha alpha_on_beta beta kappa rho rho_alpha_beta rho_t_exact sigma0 sigma1 sigma2 sigma3 sigma4 sound_speed
        specvol specvol_alpha_beta specvol_anom_standard
    """,
    "energy": "enthalpy enthalpy_diff internal_energy latentheat_evap_CT latentheat_evap_t",
    "freezing": """
        CT_freezing CT_freezing_first_derivatives CT_freezing_first_derivatives_poly CT_freezing_poly
        SA_freezing_from_CT SA_freezing_from_CT_poly SA_freezing_from_t SA_freezing_from_t_poly
        pot_enthalpy_ice_freezing pot_enthalpy_ice_freezing_first_derivatives
        pot_enthalpy_ice_freezing_first_derivatives_poly pot_enthalpy_ice_freezing_poly pressure_freezing_CT
        t_freezing t_freezing_first_derivatives t_freezing_first_derivatives_poly
    """,
    "geostrophy": "distance f geo_strf_dyn_height geo_strf_steric_height geostrophic_velocity unwrap z_from_p",
    "ice": """
        Helmholtz_energy_ice adiabatic_lapse_rate_ice alpha_wrt_t_ice chem_potential_water_ice cp_ice enthalpy_ice
        entropy_ice ice_fraction_to_freeze_seawater internal_energy_ice kappa_const_t_ice kappa_ice
        melting_ice_SA_CT_ratio melting_ice_SA_CT_ratio_poly melting_ice_equilibrium_SA_CT_ratio
        melting_ice_equilibrium_SA_CT_ratio_poly melting_ice_into_seawater melting_seaice_SA_CT_ratio
        melting_seaice_SA_CT_ratio_poly melting_seaice_equilibrium_SA_CT_ratio
        melting_seaice_equilibrium_SA_CT_ratio_poly melting_seaice_into_seawater pot_enthalpy_from_pt_ice
        pot_enthalpy_from_pt_ice_poly pressure_coefficient_ice pt0_from_t_ice pt_from_pot_enthalpy_ice
        pt_from_pot_enthalpy_ice_poly pt_from_t_ice rho_ice seaice_fraction_to_freeze_seawater sound_speed_ice
        specvol_ice t_from_pt0_ice
    """,
    "interpolation": "sa_ct_interp tracer_ct_interp",
    "stability": "IPV_vs_fNsquared_ratio Nsquared Turner_Rsubrho grav specvol_alpha_beta",
    "utility": "pchip_interp",
}
SUBMODULES = {name: functions.split() for name, functions in _NAMES.items()}
