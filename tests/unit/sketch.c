#include "tests/unit/sketch.h"

#include "compiler/model/accumulator.h"
#include "compiler/typeset/flat_text.h"
#include "tests/unit/unit.h"

#include <math.h>

Sketch *sketch_new(void) {
    Sketch *sketch = memory_zeroed(1, sizeof *sketch);
    sketch->model = model_new(&sketch->symbols, &sketch->events);
    sketch->options = (SolveOptions){.solver = "auto", .gap = 1e-6, .watch = &sketch->watch};
    return sketch;
}

void sketch_free(Sketch *sketch) {
    model_free(sketch->model);
    diagnostics_free(&sketch->diagnostics);
    text_free(&sketch->text);
    free(sketch);
}

Origin sketch_origin(Sketch *sketch, const char *name) {
    Set *scalar = set_new_product();
    Index family = model_add_family(sketch->model, name, NOWHERE, scalar);
    set_release(scalar);
    return (Origin){family, 0, CERTAIN};
}

Index sketch_variable(Sketch *sketch, const char *name, double lower, double upper) {
    return model_add_column(sketch->model,
                            (Column){lower, upper, sketch_origin(sketch, name), sketch->owner, COLUMN_VARIABLE, false});
}

Index sketch_integer(Sketch *sketch, const char *name, double lower, double upper) {
    Index column = sketch_variable(sketch, name, lower, upper);
    sketch->model->columns.items[column].integer = true;
    return column;
}

static Index column_named(const Model *model, const char *text, size_t length) {
    for (Index i = 0; i < model->columns.count; i++) {
        const char *name = model->families.items[model->columns.items[i].origin.family].name;
        if (strlen(name) == length && strncmp(name, text, length) == 0)
            return i;
    }
    fail_msg("no variable %.*s", (int)length, text);
    return 0;
}

Form sketch_form(Sketch *sketch, const char *text) {
    Accumulator sum = {0};
    while (*text) {
        char *end = NULL;
        double coefficient = strtod(text, &end);
        Index factors[MAX_DEGREE], degree = 0;
        text = end;
        do {
            size_t length = strcspn(++text, " *");
            factors[degree++] = column_named(sketch->model, text, length);
            text += length;
        } while (*text == '*' && degree < MAX_DEGREE);
        accumulator_add_monomial(&sum, coefficient, factors, degree);
    }
    Form form = accumulator_store(&sum, sketch->model).form;
    accumulator_free(&sum);
    return form;
}

Index sketch_row(Sketch *sketch, const char *name, double lower, const char *form, double upper) {
    return model_add_row(sketch->model,
                         (Row){sketch_form(sketch, form), lower, upper, sketch_origin(sketch, name), sketch->owner});
}

static void add_objective(Sketch *sketch, const char *form, bool maximise) {
    Model *model = sketch->model;
    Index *chosen = sketch->owner == LEADER ? &model->objective : &model->followers.items[sketch->owner - 1].objective;
    *chosen = (Index)model->objectives.count;
    Objective objective = {{sketch_form(sketch, form), 0}, sketch_origin(sketch, "goal"), sketch->owner, maximise};
    VECTOR_PUSH(model->objectives, objective);
}

void sketch_minimise(Sketch *sketch, const char *form) {
    add_objective(sketch, form, false);
}

void sketch_maximise(Sketch *sketch, const char *form) {
    add_objective(sketch, form, true);
}

void sketch_follower(Sketch *sketch, const char *name) {
    VECTOR_PUSH(sketch->model->followers, (Player){sketch_origin(sketch, name), .objective = NO_INDEX});
    sketch->owner = (Index)sketch->model->followers.count;
}

Solution sketch_solve(Sketch *sketch) {
    return solve_model(sketch->model, &sketch->options, &sketch->diagnostics);
}

const char *sketch_text(Sketch *sketch) {
    sketch->text.count = 0;
    text_append_model(&sketch->text, sketch->model);
    return text_string(&sketch->text);
}

const char *sketch_message(Sketch *sketch) {
    return sketch->diagnostics.list.count > 0 ? text_string(&sketch->diagnostics.list.items[0]->message) : "";
}

void assert_near(double actual, double expected) {
    if (actual != expected && !(isfinite(expected) && fabs(actual - expected) <= 2e-6 * fmax(1, fabs(expected))))
        fail_msg("%.12g is not %.12g", actual, expected);
}

int draw_between(uint64_t *state, int least, int most) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return least + (int)((*state >> 33) % (uint64_t)(most - least + 1));
}
