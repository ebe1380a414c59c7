/* A sum of squares is tiny at its optimum alone. A likelihood or a utility may be tiny all around it too, and then
 * every point lies within the gap. Two points nearby tell these apart. */
#include "runtime/nonlinear/flatness.h"

#include "compiler/model/functions.h"
#include "compiler/model/outward.h"

/* An objective is flat if it stays below this size, while the variables move by about this share. */
static const double TINY = 1e-3, STEP = 0.1;
/* Its multiples give each variable a step of its own, so that their differences move too. */
static const double GOLDEN_RATIO = 0.6180339887498949;

static double size_nearby(const Model *model, const double *values, double way) {
    double *moved = memory_allocate(model->columns.count, sizeof *moved);
    for (size_t i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        double step = STEP * fmax(1, fabs(values[i])) * (0.5 + fmod(GOLDEN_RATIO * (double)i, 1));
        moved[i] = interval_clamp((Interval){column->lower, column->upper}, values[i] + way * step);
    }
    functions_evaluate(model, 0, moved);
    double size = fabs(polynomial_value(model, model->objectives.items[model->objective].value, moved));
    free(moved);
    return size;
}

int flatness_of(const Model *model, const Evidence *evidence, double gap) {
    double own = fabs(evidence->objective);
    if (model->objective == NO_INDEX || !evidence->values || evidence->is_unbounded || own >= TINY ||
        evidence->objective - evidence->bound <= gap * own)
        return 0;
    double nearby = fmax(size_nearby(model, evidence->values, 1), size_nearby(model, evidence->values, -1));
    return nearby > 0 && nearby < TINY ? -ilogb(fmax(own, nearby)) : 0;
}
