! Checks what the Fortran module adds to the C library: array layouts, shapes, names and outcomes.
program calls
    use, intrinsic :: iso_fortran_env, only: real64, int8
    use reducedkinetics
    implicit none
    integer, parameter :: n = 5
    type(rk_table) :: table
    type(rk_stepper) :: stepper
    type(rk_species_stepper) :: chemistry
    type(rk_outcome) :: outcome
    real(real64) :: y(9, n), columns(n, 9), xi(n, 2), ghosts(0:n + 1, 2), rates(2, n), h(n), p(n), kelvin(n), none(0, 2)
    integer(int8) :: status(n)
    character(4096) :: path
    integer :: cell

    call table%open('no-such-table.h5', outcome=outcome)
    if (outcome%status /= RK_BAD_TABLE .or. index(outcome%message, 'no such file') == 0) error stop 'missing file'
    call get_command_argument(1, path)
    call table%open(path)
    if (table%species(5) /= 'H2O' .or. abs(table%molar_masses(5) - 18.015_real64) > 1e-9) error stop 'description'
    h = table%enthalpy(1)
    p = table%pressure(1)

    call stepper%create(table)
    xi = 0
    do cell = 1, n
        call stepper%advance(xi(cell:, :), 2e-5_real64)
    end do
    call stepper%advance(none, 1e-6_real64)
    ghosts = -1
    ghosts(1:n, :) = xi
    call stepper%advance(xi, 1e-6_real64)
    call stepper%advance(ghosts(1:n, :), 1e-6_real64)
    if (any(abs(ghosts(1:n, :) - xi) > 0) .or. any(ghosts(0, :) > -1)) error stop 'sections'
    call table%rates(xi, rates)
    if (rates(2, 1) <= 0 .or. rates(2, n) >= 0) error stop 'radicals must grow first and recombine later'

    call table%composition(xi, y, temperature=kelvin)
    if (any(abs(sum(y, 1) - 1) > 1e-12) .or. kelvin(1) > 1201 .or. kelvin(n) < 2500) error stop 'composition'
    columns = transpose(y(9:1:-1, :))
    call chemistry%create(table, table%species)
    call chemistry%advance(y, 1e-6_real64, h, p)
    call chemistry%create(table, table%species(9:1:-1))
    call chemistry%advance(columns, 1e-6_real64, h, p, cells_first=.true.)
    if (any(abs(columns - transpose(y(9:1:-1, :))) > 0)) error stop 'layouts'

    call chemistry%create(table, table%species, RK_POLICY_FULL_KINETICS)
    call chemistry%set_tolerance(1e-3_real64)
    call chemistry%advance_each(y, [1d6, 0d0, 0d0, 0d0, 0d0], h, p, kelvin)
    if (kelvin(1) < 2700 .or. any(abs(columns(2:, :) - transpose(y(9:1:-1, 2:))) > 0)) error stop 'a step for each cell'
    call chemistry%advance_each(y, [1d-6], h, p, outcome=outcome)
    if (outcome%status /= RK_BAD_ARGUMENT) error stop 'too few steps'

    call chemistry%advance(columns, 1e-6_real64, h, p, outcome=outcome)
    if (outcome%status /= RK_BAD_ARGUMENT) error stop 'transposed array'
    call stepper%advance(xi, 1e-6_real64, temperature=kelvin(2:), outcome=outcome)
    if (outcome%status /= RK_BAD_ARGUMENT) error stop 'short array'
    p(3) = 1e7
    call stepper%advance(xi, 1e-6_real64, pressure=p, status=status, outcome=outcome)
    if (outcome%status /= RK_OFF_TABLE .or. outcome%farthest_cell /= 3) error stop 'outcome'
    if (status(3) /= RK_CELL_OUTSIDE_PRESSURE) error stop 'status'
    call chemistry%create(table, ['H2 ', 'CH4'], outcome=outcome)
    if (outcome%status /= RK_WRONG_SPECIES) error stop 'species'
    print '(a)', 'done'
end program
