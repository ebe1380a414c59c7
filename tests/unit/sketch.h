/* Flat models written by hand, for tests of what comes after the evaluator. A form is a list of coefficients, each with
 * the names that it multiplies: "2 x -1 y 3 x*y". Names must outlive the sketch. */
#ifndef ECHELON_UNIT_SKETCH_H
#define ECHELON_UNIT_SKETCH_H

#include "compiler/model/bounds.h"
#include "runtime/solve/solve.h"

typedef struct {
    Symbols symbols;
    Events events;
    Diagnostics diagnostics;
    Watch watch;
    SolveOptions options;
    Model *model;
    Index owner; /* of what is added next */
    Text text;
} Sketch;

Sketch *sketch_new(void);
void sketch_free(Sketch *sketch);

Origin sketch_origin(Sketch *sketch, const char *name);
Index sketch_variable(Sketch *sketch, const char *name, double lower, double upper);
Index sketch_integer(Sketch *sketch, const char *name, double lower, double upper);
Form sketch_form(Sketch *sketch, const char *text);
Index sketch_row(Sketch *sketch, const char *name, double lower, const char *form, double upper);
void sketch_minimise(Sketch *sketch, const char *form);
void sketch_maximise(Sketch *sketch, const char *form);
/* What is added from now on belongs to a new follower. */
void sketch_follower(Sketch *sketch, const char *name);

Solution sketch_solve(Sketch *sketch);
/* The model as text, until the next call. */
const char *sketch_text(Sketch *sketch);
/* The first diagnostic's message, or "". */
const char *sketch_message(Sketch *sketch);
void assert_near(double actual, double expected);
/* A small pseudo-random number from `least` to `most`, the same on every machine. */
int draw_between(uint64_t *state, int least, int most);

#endif
