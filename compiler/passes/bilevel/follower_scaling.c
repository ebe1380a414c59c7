/* A follower's answer is the same if its objective f, or one of its rows g, is multiplied by a positive number:
 *
 *     minimise s f   subject to   r l <= r g <= r u
 *
 * The row's multiplier becomes s / r times what it was. That matters, for with costs near 1e-4 and a row near 1e4 it is
 * about 1e-8, which a solver cannot tell from 0. So where the coefficients of the follower's own decisions are all
 * small or all large, the one nearest to 1 is brought to about 1. The factors are powers of two, which round nothing.
 */
#include "compiler/model/players.h"
#include "compiler/passes/common/pass.h"

#include <math.h>

/* A coefficient is small below the inverse of this, and large above it. */
#define WELL_SCALED 128

/* No number of a row or an objective is raised beyond this. */
#define HIGHEST_RAISED 1e9

/* `largest` is that of the numbers beside the form. */
static double factor_for(const Model *model, Index owner, Form form, double largest) {
    Interval own = {INFINITY, 0};
    for (Index i = 0; i < form.term_count + form.monomial_count; i++) {
        Monomial part = form_part(model, form, i);
        double size = fabs(part.coefficient);
        largest = fmax(largest, size);
        if (player_degree(model, owner, &part) > 0)
            own = (Interval){fmin(own.lower, size), fmax(own.upper, size)};
    }
    if (own.upper == 0 || (own.lower <= WELL_SCALED && own.upper >= 1.0 / WELL_SCALED))
        return 1;
    double factor = own.lower > 1 ? 1 / own.lower : fmax(1, fmin(1 / own.upper, HIGHEST_RAISED / largest));
    return exp2(round(log2(factor)));
}

static double scale_objective(Model *model, Index owner) {
    Polynomial *value = &model->objectives.items[model->followers.items[owner - 1].objective].value;
    double factor = factor_for(model, owner, value->form, 0);
    if (factor != 1)
        *value = (Polynomial){form_scaled(model, value->form, factor), factor * value->constant};
    return factor;
}

static double finite_size(double limit) {
    return isinf(limit) ? 0 : fabs(limit);
}

static double scale_row(Model *model, Row *row) {
    double factor = factor_for(model, row->owner, row->form, fmax(finite_size(row->lower), finite_size(row->upper)));
    if (factor != 1)
        row->form = form_scaled(model, row->form, factor);
    row->lower *= factor;
    row->upper *= factor;
    return factor;
}

double dual_scale(const Reformulation *reformulation, Index row) {
    return row < reformulation->dual_scales.count ? reformulation->dual_scales.items[row] : 1;
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    double *objective_factors = memory_allocate(model->followers.count + 1, sizeof *objective_factors);
    for (Index owner = 1; owner <= model->followers.count; owner++)
        objective_factors[owner] = scale_objective(model, owner);
    for (size_t i = 0; i < model->rows.count; i++) {
        Row *row = &model->rows.items[i];
        double scale = row->owner == LEADER ? 1 : scale_row(model, row) / objective_factors[row->owner];
        VECTOR_PUSH(reformulation->dual_scales, scale);
    }
    free(objective_factors);
    return true;
}

const Pass PASS_SCALING = {reformulation_has_followers, run};
