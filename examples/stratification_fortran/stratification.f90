! The squared buoyancy frequency between the levels of an idealised subtropical water column.
program stratification
  use, intrinsic :: iso_fortran_env, only: wp => real64
  use teos, only: teos_gsw75_grav, teos_gsw75_rho_alpha_beta
  implicit none

  integer, parameter :: n = 8
  real(wp), parameter :: latitude = 30, pascals_per_dbar = 1e4_wp
  ! dbar, g/kg and degC
  real(wp), parameter :: p(n) = [0, 50, 100, 250, 500, 1000, 2000, 4000]
  real(wp), parameter :: SA(n) = [36.6_wp, 36.6_wp, 36.7_wp, 36.5_wp, 35.8_wp, 35.2_wp, 35.1_wp, 35.05_wp]
  real(wp), parameter :: CT(n) = [25.0_wp, 24.0_wp, 21.0_wp, 18.0_wp, 13.0_wp, 6.0_wp, 3.5_wp, 2.0_wp]
  real(wp), dimension(n - 1) :: p_mid, g, rho, alpha, beta, N2
  integer :: k

  ! The procedures are elemental, so they take the whole column at once.
  p_mid = middle(p)
  g = middle(teos_gsw75_grav(latitude, p))
  call teos_gsw75_rho_alpha_beta(middle(SA), middle(CT), p_mid, rho, alpha, beta)
  N2 = g**2 * rho * (beta * step(SA) - alpha * step(CT)) / (pascals_per_dbar * step(p))

  print '(a8, a13, a17)', 'p/dbar', 'rho/(kg/m3)', 'N2/(1/s2)'
  print '(f8.1, f13.4, es17.8)', (p_mid(k), rho(k), N2(k), k = 1, n - 1)

contains

  pure function middle(x)
    real(wp), intent(in) :: x(n)
    real(wp) :: middle(n - 1)

    middle = (x(:n - 1) + x(2:)) / 2
  end function middle

  pure function step(x)
    real(wp), intent(in) :: x(n)
    real(wp) :: step(n - 1)

    step = x(2:) - x(:n - 1)
  end function step

end program stratification
