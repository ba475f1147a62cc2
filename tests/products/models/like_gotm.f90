! Calls GSW as GOTM does: on sections of arrays that start at 0, with a scalar place.
program like_gotm
  use gsw_mod_kinds, only: r8
  use gsw_mod_toolbox
  implicit none
  integer, parameter :: nlev = 45
  real(r8), dimension(0:nlev) :: SP, t, p, SA, CT, pt, rho, alpha, beta, N2, Tu, Rsubrho, IPV, p_mid
  real(r8) :: lon, lat

  read *, SP(1:), t(1:), p(1:), lon, lat
  SA(1:) = gsw_sa_from_sp(SP(1:), p(1:), lon, lat)
  CT(1:) = gsw_ct_from_t(SA(1:), t(1:), p(1:))
  pt(1:) = gsw_pt_from_ct(SA(1:), CT(1:))
  call gsw_rho_alpha_beta(SA(nlev:1:-1), CT(nlev:1:-1), p(nlev:1:-1), rho(nlev:1:-1), alpha(nlev:1:-1), beta(nlev:1:-1))
  call gsw_nsquared(SA(1:), CT(1:), p(1:), spread(lat, 1, nlev), N2(1:nlev - 1), p_mid(1:nlev - 1))
  call gsw_turner_rsubrho(SA(1:), CT(1:), p(1:), Tu(1:nlev - 1), Rsubrho(1:nlev - 1), p_mid(1:nlev - 1))
  call gsw_ipv_vs_fnsquared_ratio(SA(1:), CT(1:), p(1:), 0.0_r8, IPV(1:nlev - 1), p_mid(1:nlev - 1))

  call show('SA_from_SP', SA(1:))
  call show('SP_from_SA', gsw_sp_from_sa(SA(1:), p(1:), lon, lat))
  call show('CT_from_t', CT(1:))
  call show('t_from_CT', gsw_t_from_ct(SA(1:), CT(1:), p(1:)))
  call show('pt_from_CT', pt(1:))
  call show('CT_from_pt', gsw_ct_from_pt(SA(1:), pt(1:)))
  call show('pt_from_t', gsw_pt_from_t(SA(1:), t(1:), p(1:), 0.0_r8))
  call show('rho', gsw_rho(SA(1:), CT(1:), p(1:)))
  call show('sigma0', gsw_sigma0(SA(1:), CT(1:)))
  call show('alpha', gsw_alpha(SA(1:), CT(1:), p(1:)))
  call show('beta', gsw_beta(SA(1:), CT(1:), p(1:)))
  call show('rho_rab', rho(1:))
  call show('alpha_rab', alpha(1:))
  call show('beta_rab', beta(1:))
  call show('grav', gsw_grav(lat, p(1:)))
  call show('n2', N2(1:nlev - 1))
  call show('p_mid_n2', p_mid(1:nlev - 1))
  call show('Tu', Tu(1:nlev - 1))
  call show('Rsubrho', Rsubrho(1:nlev - 1))
  call show('IPVfN2', IPV(1:nlev - 1))

contains

  subroutine show(name, values)
    character(*), intent(in) :: name
    real(r8), intent(in) :: values(:)

    print '(a, *(es25.16e3))', name, values
  end subroutine show

end program like_gotm
