! What the Fortran drivers share: the numbers on their command line, and checks that stop them.
module checks
  implicit none
  integer, parameter :: dp = 8
  ! The elastic modulus at 298 K, and the state after an equivalent strain of 0.1 at 100/s.
  real(dp) :: shear_modulus, final_stress, final_warming
  real(dp), allocatable :: constants(:)
contains
  subroutine read_arguments()
    character(40) :: text
    real(dp) :: numbers(command_argument_count())
    integer :: i
    do i = 1, size(numbers)
      call get_command_argument(i, text)
      read (text, *) numbers(i)
    end do
    shear_modulus = numbers(1); final_stress = numbers(2); final_warming = numbers(3)
    constants = numbers(4:)
  end subroutine

  subroutine check(what, holds)
    character(*), intent(in) :: what
    logical, intent(in) :: holds
    if (holds) return
    print *, 'FAILED: ', what
    error stop
  end subroutine

  ! The largest difference, over the largest expected value.
  subroutine check_close(what, actual, expected, tolerance)
    character(*), intent(in) :: what
    real(dp), intent(in) :: actual(:), expected(:), tolerance
    print '(a, ": ", es8.1)', what, maxval(abs(actual - expected))/maxval(abs(expected))
    call check(what, all(abs(actual - expected) <= tolerance*maxval(abs(expected))))
  end subroutine

  pure real(dp) function von_mises(s)
    real(dp), intent(in) :: s(6)
    von_mises = sqrt(0.5_dp*sum((s(1:3) - cshift(s(1:3), 1))**2) + 3*sum(s(4:6)**2))
  end function
end module
