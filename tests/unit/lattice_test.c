#include "compiler/analysis/lattice.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

#include <math.h>

TEST(equations_leave_a_sum_one_remainder) {
    Lattice *lattice = lattice_new(3);
    lattice_add_equation(lattice, (Term[]){{0, 1}, {1, -3}}, 2, 1);
    lattice_add_equation(lattice, (Term[]){{0, 1}, {2, -5}}, 2, 2);
    Progression values = lattice_values(lattice, (Term[]){{0, 1}}, 1);
    assert_near(values.step, 15);
    assert_near(fmod(values.offset - 7, 15), 0);
    lattice_free(lattice);
}

TEST(decimal_coefficients_have_a_common_step) {
    assert_near(common_step((Term[]){{0, 0.15}, {1, -0.35}}, 2), 0.05);
    assert_near(common_step((Term[]){{0, 1}, {1, M_PI}}, 2), 0);
}
