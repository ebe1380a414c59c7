#include "runtime/solve/planted.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

#include <math.h>

TEST(a_cut_that_removes_the_planted_solution_is_noticed) {
    Sketch *sketch = sketch_new();
    sketch_variable(sketch, "x", 0, 10);
    sketch_integer(sketch, "n", 0, 10);
    sketch_row(sketch, "loads", -INFINITY, "1 x -2 n", 0);
    sketch_minimise(sketch, "1 n");
    Plant plant = {0};
    VECTOR_PUSH(plant.given, 5);
    VECTOR_PUSH(plant.given, NAN);
    Planted planted = plant_in(&plant, sketch->model);
    assert_near(planted.objective, 3);
    assert_true(planted_allows(planted, 3));
    assert_false(planted_allows(planted, 3.001));
    sketch_row(sketch, "wrong_cut", -INFINITY, "1 n", 2);
    assert_false(plant_survives(&plant, sketch->model));
    plant_free(&plant);
    sketch_free(sketch);
}
