! Calls GSW as MOM6 does: with default reals, from elemental procedures of its own, and for some outputs by keyword.
module equation_of_state
  use gsw_mod_toolbox, only: gsw_sp_from_sr, gsw_sr_from_sp, gsw_pt_from_ct, gsw_ct_from_pt, gsw_ct_freezing_exact
  use gsw_mod_toolbox, only: gsw_rho, gsw_specvol
  use gsw_mod_toolbox, only: gsw_rho_first_derivatives, gsw_specvol_first_derivatives, gsw_rho_second_derivatives
  implicit none

  type state
    real :: rho, specvol, rho_SA, rho_CT, rho_P, v_SA, v_CT, rho_SA_SA, rho_SA_CT, rho_CT_CT, rho_SA_P, rho_CT_P
    real :: SR_from_SP, SP_from_SR, pt_from_CT, CT_from_pt, CT_freezing
  end type state

contains

  elemental type(state) function state_at(SP, S, T, pt, p) result(s_)
    real, intent(in) :: SP, S, T, pt, p

    s_%rho = gsw_rho(S, T, p)
    s_%specvol = gsw_specvol(S, T, p)
    call gsw_rho_first_derivatives(S, T, p, drho_dsa=s_%rho_SA, drho_dct=s_%rho_CT)
    call gsw_rho_first_derivatives(S, T, p, drho_dp=s_%rho_P)
    call gsw_specvol_first_derivatives(S, T, p, v_sa=s_%v_SA, v_ct=s_%v_CT)
    call gsw_rho_second_derivatives(S, T, p, rho_sa_sa=s_%rho_SA_SA, rho_sa_ct=s_%rho_SA_CT, rho_ct_ct=s_%rho_CT_CT, &
        rho_sa_p=s_%rho_SA_P, rho_ct_p=s_%rho_CT_P)
    s_%SR_from_SP = gsw_sr_from_sp(SP)
    s_%SP_from_SR = gsw_sp_from_sr(s_%SR_from_SP)
    s_%pt_from_CT = gsw_pt_from_ct(S, T)
    s_%CT_from_pt = gsw_ct_from_pt(S, pt)
    s_%CT_freezing = gsw_ct_freezing_exact(S, p, 0.5)
  end function state_at

end module equation_of_state

program like_mom6
  use equation_of_state
  implicit none
  real, dimension(45, 3) :: SP, SA, CT, pt, p

  read *, SP, SA, CT, pt, p
  print '(17es25.16e3)', state_at(SP, SA, CT, pt, p)
end program like_mom6
