#include "compiler/analysis/model_convexity.h"

#include "compiler/analysis/named_sums.h"
#include "compiler/analysis/shapes.h"
#include "compiler/model/functions.h"
#include "compiler/model/players.h"

#include <math.h>

Interval *ranges_of_linear_rows(const Model *model) {
    Model linear = *model;
    VECTOR_COPY(linear.rows, model->rows);
    VECTOR_COPY(linear.columns, model->columns);
    for (size_t i = 0; i < linear.rows.count; i++)
        if (!form_is_linear(model, linear.rows.items[i].form))
            linear.rows.items[i].form = (Form){0};
    for (size_t i = 0; i < linear.columns.count; i++)
        linear.columns.items[i].integer = false;
    Interval *ranges = bounds_propagated(&linear);
    VECTOR_FREE(linear.rows);
    VECTOR_FREE(linear.columns);
    return ranges;
}

/* Substitution fills a large model in, so there only the named sums are put back. */
Elimination *equalities_of_model(const Model *model) {
    Elimination *equalities = elimination_new(model->columns.count, NULL);
    for (Index i = 0; i < model->columns.count; i++)
        if (model->columns.items[i].lower == model->columns.items[i].upper && !function_of(model, i))
            subspace_add(equalities, &(Term){i, 1}, 1);
    for (size_t i = model->rows.count; i-- > 0;) {
        const Row *row = &model->rows.items[i];
        if (row->lower == row->upper && form_is_linear(model, row->form) &&
            (model->columns.count <= CONVEXITY_BLOCK_LIMIT || row_names_sum(model, row)))
            subspace_add(equalities, form_terms(model, row->form), row->form.term_count);
    }
    return equalities;
}

static bool all_is_convex(const Model *model, const Interval *ranges, Elimination *equalities) {
    Shapes *shapes = shapes_new(model, ranges, equalities);
    const Objective *objective = model->objective == NO_INDEX ? NULL : &model->objectives.items[model->objective];
    bool is_convex = !objective || form_has_shape(shapes, objective->value.form,
                                                  shape_scaled(SHAPE_CONVEX, objective_sign(objective)));
    for (size_t i = 0; is_convex && i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        Shape wanted = (isfinite(row->upper) ? SHAPE_CONVEX : SHAPE_NEITHER) |
                       (isfinite(row->lower) ? SHAPE_CONCAVE : SHAPE_NEITHER);
        is_convex = form_has_shape(shapes, row->form, wanted) || row_is_cone(shapes, row);
    }
    shapes_free(shapes);
    return is_convex;
}

static bool is_plainly_convex(const Model *model) {
    Interval *declared = bounds_declared(model);
    bool is_convex = all_is_convex(model, declared, NULL);
    free(declared);
    return is_convex;
}

/* Most convex models need no copy and no propagation, which on a large one cost more than generating it. */
bool model_is_convex(const Model *model) {
    if (is_plainly_convex(model))
        return true;
    Model *copy = model_copy(model);
    sums_make_variables(copy);
    Interval *ranges = ranges_of_linear_rows(copy);
    bool is_convex = all_is_convex(copy, ranges, NULL) || all_is_convex(copy, ranges, equalities_of_model(copy));
    free(ranges);
    model_free(copy);
    return is_convex;
}
