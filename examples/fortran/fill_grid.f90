! Loads a solution file, and fills a small block and a list of points.
!
!     gfortran $(pkg-config --variable=fortran_source puncture) fill_grid.f90 \
!         $(pkg-config --libs puncture) -o fill_grid
!     ./fill_grid binary.punc
program fill_grid
  use, intrinsic :: iso_fortran_env, only: error_unit
  use puncture
  implicit none

  integer(c_size_t), parameter :: nx = 4, ny = 3, nz = 2, count = 2
  integer(c_int), parameter :: fields(3) = [punc_gxx, punc_kxy, punc_alp]
  real(c_double), parameter :: x(nx) = [-3, -1, 1, 3], y(ny) = [-0.5d0, 0.5d0, 1.5d0]
  real(c_double), parameter :: z(nz) = [0.25d0, 0.75d0]
  real(c_double), parameter :: points(3, count) = &
    reshape([0.5d0, 1d0, 2d0, 100d0, 0d0, 0d0], shape(points))

  ! The library's order, with x fastest, is Fortran's own.
  real(c_double), target :: gxx(nx, ny, nz), kxy(nx, ny, nz), alp(nx, ny, nz), listed(count, 3)
  character(4096) :: path
  type(c_ptr) :: solution, sampler
  type(punc_sampling) :: options
  type(punc_error) :: error
  integer(c_size_t) :: i, j, k

  call get_command_argument(1, path)
  call punc_sampling_init(options)
  options%lapse = punc_lapse_w
  call check(punc_solution_load(trim(path)//c_null_char, solution, error))
  call check(punc_sampler_create(solution, options, sampler, error))

  call check(punc_sample_block(sampler, nx, x, ny, y, nz, z, size(fields), fields, &
                               [c_loc(gxx), c_loc(kxy), c_loc(alp)], error))
  print '(6es25.16e3)', (((x(i), y(j), z(k), gxx(i, j, k), kxy(i, j, k), alp(i, j, k), &
                           i=1, nx), j=1, ny), k=1, nz)

  call check(punc_sample_points(sampler, count, points, size(fields), fields, &
                                [(c_loc(listed(1, i)), i=1, 3)], error))
  print '(6es25.16e3)', (points(:, i), listed(i, :), i=1, count)

  call punc_sampler_free(sampler)
  call punc_solution_free(solution)

contains

  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status /= 0) then
      write (error_unit, '(a)') punc_message(error)
      stop 1
    end if
  end subroutine
end program
