! Uses what the modules have beyond the plain calls, and ends in the error handler.
program conventions
  use, intrinsic :: ieee_arithmetic, only: ieee_quiet_nan, ieee_value
  use gsw_mod_error_functions
  use gsw_mod_teos10_constants
  use gsw_mod_toolbox
  use gsw_mod_version
  implicit none
  ! A model may use the names of all that GSW lacks.
  integer, parameter :: gsw_valid = 1, gsw_f = 2, gsw_infunnel = 3, teos_gsw_rho = 4, is_nan = 5, wp = r8
  real(wp), parameter :: SA = 35, CT = 10, p = 1000, lat = 30, air = 0.5_r8, zero = 0
  real(r8) :: nan, x, y, z, grid(2, 3, 2), slopes(2, 3, 2)

  nan = ieee_value(zero, ieee_quiet_nan)
  print '(2a)', 'version ', gsw_version
  print *, 'own_names', gsw_valid, gsw_f, gsw_infunnel, teos_gsw_rho, is_nan
  call show('constants', [gsw_cp0, gsw_t0, gsw_p0, gsw_sso, gsw_ups, gsw_c3515, gsw_soncl, gsw_valence_factor, &
      gsw_atomic_weight, gsw_sqrtsso, gsw_sfac, offset, gamma, db2pa, rec_pa2db, pa2db, rec_db2pa, pi, deg2rad, rad2deg])
  call show('ct_freezing', [gsw_ct_freezing(SA, p, air), gsw_ct_freezing(SA, p, air, .false.), &
      gsw_ct_freezing_exact(SA, p, air), gsw_ct_freezing(SA, p, air, poly=.true.)])
  call show('t_freezing', [gsw_t_freezing(SA, p, air), gsw_t_freezing_exact(SA, p, air), &
      gsw_t_freezing(SA, p, air, poly=.true.), gsw_t_freezing_poly(SA, p)])
  call show('direct_fit', [gsw_t_freezing_poly(SA, p, polynomial=.true.), gsw_t_freezing_poly(SA, p, air, .true.)])
  call show('heights', [gsw_z_from_p(p, lat), gsw_z_from_p(p, lat, sea_surface_geopotental=CT), gsw_p_from_z(-p, lat, SA)])
  x = -1
  z = -1
  call gsw_specvol_first_derivatives(SA, CT, p, x, y, iflag=4)
  call gsw_specvol_first_derivatives(SA, CT, p, v_sa=z, iflag=2 + 8)
  call show('iflag', [y, z])

  grid = SA
  grid(2, 2, 1) = nan
  grid(1, 3, 2) = -99
  call gsw_rho_first_derivatives(grid, 0 * grid, 0 * grid, drho_dct=slopes)
  call show('grid', [gsw_rho(grid, 0 * grid, 0 * grid), slopes])
  slopes = 0
  where (reshape([.true.], shape(grid), pad=[.false.])) slopes = gsw_rho(grid, 0 * grid, 0 * grid)
  call show('masked', [slopes])

  call gsw_ct_from_rho(gsw_rho(SA, CT, p), SA, p, x, y)
  call show('unanswered', [y, gsw_sa_from_rho(zero, zero, zero), gsw_gibbs(3, 0, 0, SA, CT, p), &
      gsw_saar(p, zero, -89.0_r8), gsw_sa_from_sp_baltic(SA, long=zero, lat=lat), gsw_p_from_z(p, lat)])
  call show('limit', [gsw_error_limit, gsw_error_code(2, 'mine')])
  call gsw_error_addname('mine')
  gsw_abort_on_error = .not. gsw_error_check
  call gsw_error_handler(gsw_error_code(2, 'mine'))
  gsw_abort_on_error = .true.
  call gsw_error_handler(gsw_sa_from_rho(zero, zero, zero))

contains

  subroutine show(name, values)
    character(*), intent(in) :: name
    real(r8), intent(in) :: values(:)

    print '(a, *(es25.16e3))', name, values
  end subroutine show

end program conventions
