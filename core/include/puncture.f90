! The sampling calls of libpuncture, for Fortran. It is installed beside puncture.h; compile it with
! your code.
! puncture.h describes each call.
module puncture
  use, intrinsic :: iso_c_binding
  implicit none

  enum, bind(c) ! punc_field
    enumerator :: punc_u = 0, punc_psi
    enumerator :: punc_gxx, punc_gxy, punc_gxz, punc_gyy, punc_gyz, punc_gzz
    enumerator :: punc_kxx, punc_kxy, punc_kxz, punc_kyy, punc_kyz, punc_kzz
    enumerator :: punc_alp, punc_betax, punc_betay, punc_betaz
    enumerator :: punc_ex, punc_ey, punc_ez, punc_bx, punc_by, punc_bz, punc_ax, punc_ay, punc_az
    enumerator :: punc_chi, punc_w
    enumerator :: punc_atxx, punc_atxy, punc_atxz, punc_atyy, punc_atyz, punc_atzz
    enumerator :: punc_gtxx, punc_gtxy, punc_gtxz, punc_gtyy, punc_gtyz, punc_gtzz
    enumerator :: punc_trk, punc_gtx, punc_gty, punc_gtz
  end enum

  enum, bind(c) ! punc_lapse
    enumerator :: punc_lapse_default = 0, punc_lapse_psi_n, punc_lapse_w, punc_lapse_brownsville
    enumerator :: punc_lapse_antisymmetric, punc_lapse_averaged, punc_lapse_one
  end enum

  enum, bind(c) ! punc_maxwell_units
    enumerator :: punc_gaussian = 0, punc_heaviside_lorentz, punc_gaussian_over_sqrt_8pi
  end enum

  type, bind(c) :: punc_error
    integer(c_int) :: status
    character(kind=c_char) :: field(64), message(512)
  end type

  type, bind(c) :: punc_sampling
    integer(c_int) :: lapse, threads
    real(c_double) :: lapse_exponent, epsilon, tiny
    integer(c_size_t) :: expected_points
  end type

  type, bind(c) :: punc_maxwell
    integer(c_int) :: units = punc_gaussian, lower_index = 0, densitized = 0
  end type

  ! Each function returns 0 on success.
  interface
    integer(c_int) function punc_solution_load(path, solution, error) bind(c)
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: solution
      type(punc_error), intent(out) :: error
    end function

    subroutine punc_solution_free(solution) bind(c)
      import
      type(c_ptr), value :: solution
    end subroutine

    subroutine punc_sampling_init(options) bind(c)
      import
      type(punc_sampling), intent(out) :: options
    end subroutine

    integer(c_int) function punc_sampler_create(solution, options, sampler, error) bind(c)
      import
      type(c_ptr), value :: solution
      type(punc_sampling), intent(in) :: options
      type(c_ptr), intent(out) :: sampler
      type(punc_error), intent(out) :: error
    end function

    integer(c_int) function punc_sampler_create_widened(solution, options, throat, sampler, &
                                                        error) bind(c)
      import
      type(c_ptr), value :: solution
      type(punc_sampling), intent(in) :: options
      real(c_double), value :: throat
      type(c_ptr), intent(out) :: sampler
      type(punc_error), intent(out) :: error
    end function

    integer(c_int) function punc_sampler_set_maxwell(sampler, maxwell, error) bind(c)
      import
      type(c_ptr), value :: sampler
      type(punc_maxwell), intent(in) :: maxwell
      type(punc_error), intent(out) :: error
    end function

    subroutine punc_sampler_free(sampler) bind(c)
      import
      type(c_ptr), value :: sampler
    end subroutine

    integer(c_int) function punc_sample_points(sampler, count, points, field_count, fields, &
                                               values, error) bind(c)
      import
      type(c_ptr), value :: sampler
      integer(c_size_t), value :: count
      real(c_double), intent(in) :: points(3, *)
      integer(c_int), value :: field_count
      integer(c_int), intent(in) :: fields(*)
      type(c_ptr), intent(in) :: values(*)
      type(punc_error), intent(out) :: error
    end function

    integer(c_int) function punc_sample_block(sampler, nx, x, ny, y, nz, z, field_count, fields, &
                                              values, error) bind(c)
      import
      type(c_ptr), value :: sampler
      integer(c_size_t), value :: nx, ny, nz
      real(c_double), intent(in) :: x(*), y(*), z(*)
      integer(c_int), value :: field_count
      integer(c_int), intent(in) :: fields(*)
      type(c_ptr), intent(in) :: values(*)
      type(punc_error), intent(out) :: error
    end function
  end interface

contains

  function punc_message(error) result(message)
    type(punc_error), intent(in) :: error
    character(:), allocatable :: message
    message = transfer(error%message, repeat(' ', size(error%message)))
    message = message(:index(message, c_null_char) - 1)
  end function
end module
