/* At every solution the objective is at least the Lagrangian L(x) = f(x) - sum_i y_i (g_i(x) - b_i), where b_i is the
 * side that the sign of y_i picks. If L is convex, it lies above its tangent at the point p:
 *
 *     f(x) >= L(p) + sum_j r_j (x_j - p_j),    r = grad L(p)
 *
 * Each r_j counts in full, over the whole range of x_j, unless it is what rounding leaves when its addends cancel. But
 * if L is a function of x_j alone plus one of the others, x_j need go no further than to where its slope changes sign.
 *
 * The row of a cone, g = u'u - z^2 <= 0, is not convex. Yet if p lies in the cone, 2 g(p) + grad g(p)'(x - p) <= 0
 * holds throughout it, by Cauchy and Schwarz, and takes the row's place. */
#include "runtime/nonlinear/lagrangian_bound.h"

#include "compiler/analysis/model_convexity.h"
#include "compiler/analysis/shapes.h"
#include "compiler/analysis/slopes.h"
#include "compiler/model/accumulator.h"
#include "compiler/model/functions.h"
#include "compiler/model/outward.h"
#include "compiler/model/players.h"
#include "compiler/model/units.h"

#include <float.h>

/* Duals below these shares of the largest are dropped in turn. Those of rows that are not tight are only noise. */
static const double NOISES[] = {0, 1e-13, 1e-9};
/* Relative: the steps within which a slope may change its sign; and how far a point may lie outside a cone. */
static const double STEPS[] = {1e-9, 1e-6, 1e-3, 1}, NEAR_A_CONE = 1e-9;

#define SEVERAL (NO_INDEX - 1)

typedef struct {
    Model *model; /* a copy, with the problem's limits */
    Interval *box;
    Shapes *shapes, *along_equalities; /* the latter is NULL until needed */
    double *values, *duals;
    bool *is_cone; /* by row */
} Lagrangian;

static Polynomial objective_of(const Model *model) {
    return model->objective == NO_INDEX ? (Polynomial){0} : model->objectives.items[model->objective].value;
}

/* The squares are measured by themselves, since at the apex all of them are tiny. */
static bool lies_in_cone(const Lagrangian *lagrangian, const Row *row) {
    double value = form_value(lagrangian->model, row->form, lagrangian->values), size = 0;
    for (Index i = 0; i < row->form.monomial_count; i++)
        size += fabs(monomial_value(&form_monomials(lagrangian->model, row->form)[i], lagrangian->values));
    return fmax(value - row->upper, row->lower - value) <= NEAR_A_CONE * size && row_is_cone(lagrangian->shapes, row);
}

/* Takes the rows one by one, and then as one sum. */
static bool is_convex(Lagrangian *lagrangian, const Shapes *shapes) {
    Model *model = lagrangian->model;
    Accumulator sum = {0};
    accumulator_add_form(&sum, model, objective_of(model).form, leader_sign(model));
    bool each_is = form_has_shape(shapes, objective_of(model).form, shape_scaled(SHAPE_CONVEX, leader_sign(model)));
    for (size_t i = 0; i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        double dual = lagrangian->duals[i];
        if (dual == 0 || form_is_linear(model, row->form))
            continue;
        bool fits = form_has_shape(shapes, row->form, shape_scaled(SHAPE_CONCAVE, dual));
        lagrangian->is_cone[i] = !fits && lies_in_cone(lagrangian, row);
        each_is &= fits || lagrangian->is_cone[i];
        if (!lagrangian->is_cone[i])
            accumulator_add_form(&sum, model, row->form, -dual);
    }
    bool verdict = each_is || form_has_shape(shapes, accumulator_store(&sum, model).form, SHAPE_CONVEX);
    accumulator_free(&sum);
    return verdict;
}

/* Rounded down. */
static double value_at_point(const Lagrangian *lagrangian) {
    const Model *model = lagrangian->model;
    long double value = leader_sign(model) * polynomial_value(model, objective_of(model), lagrangian->values);
    double size = form_scale(model, objective_of(model).form, lagrangian->values);
    for (size_t i = 0; i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        double dual = lagrangian->duals[i] * (lagrangian->is_cone[i] ? 2 : 1);
        if (dual == 0)
            continue;
        value -= dual * polynomial_value(model, (Polynomial){row->form, dual > 0 ? -row->lower : -row->upper},
                                         lagrangian->values);
        size += form_is_linear(model, row->form) ? 0 : fabs(dual) * form_scale(model, row->form, lagrangian->values);
    }
    return (double)value - DBL_EPSILON * size;
}

static Index joined(Index first, Index second) {
    return first == NO_INDEX || first == second ? second : SEVERAL;
}

/* Returns the one variable that the form depends on, or SEVERAL. Marks the factors of products of several. */
static Index trace_form(const Model *model, Form form, const Index *sources, bool *is_coupled) {
    Index whole = NO_INDEX;
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        Index source = NO_INDEX, degree = monomial_degree(&monomial);
        for (Index i = 0; i < degree; i++)
            source = joined(source, sources[monomial.factors[i]]);
        for (Index i = 0; source == SEVERAL && i < degree; i++)
            is_coupled[monomial.factors[i]] = true;
        whole = joined(whole, source);
    }
    return whole;
}

/* By column: whether the Lagrangian has a nonlinear term that holds both it and another variable. */
static bool *find_coupled(const Lagrangian *lagrangian) {
    const Model *model = lagrangian->model;
    bool *is_coupled = memory_zeroed(model->columns.count, sizeof *is_coupled);
    Index *sources = memory_allocate(model->columns.count, sizeof *sources);
    for (Index i = 0; i < model->columns.count; i++)
        sources[i] = i;
    for (const Function *own = model->functions.items; own != VECTOR_END(model->functions); own++)
        sources[own->column] = trace_form(model, function_argument(model, own, 0).form, sources, is_coupled);
    trace_form(model, objective_of(model).form, sources, is_coupled);
    for (size_t i = 0; i < model->rows.count; i++) {
        if (lagrangian->duals[i] != 0 && lagrangian->is_cone[i])
            form_mark_columns(model, model->rows.items[i].form, is_coupled);
        else if (lagrangian->duals[i] != 0)
            trace_form(model, model->rows.items[i].form, sources, is_coupled);
    }
    functions_mark_arguments(model, is_coupled);
    free(sources);
    return is_coupled;
}

/* Moves each lone variable downhill by the step, all at once. Where its slope has turned there, that is its reach. */
static void shorten_reaches(const Lagrangian *lagrangian, const ColumnSlope *slopes, const bool *is_coupled,
                            double step, double *reaches) {
    const Model *model = lagrangian->model;
    double *moved = memory_duplicate(lagrangian->values, model->columns.count, sizeof *moved);
    for (size_t i = 0; i < model->columns.count; i++)
        if (!is_coupled[i] && step * fmax(1, fabs(moved[i])) < reaches[i])
            moved[i] -= copysign(step * fmax(1, fabs(moved[i])), slopes[i].value);
    functions_evaluate(model, 0, moved);
    ColumnSlope *beyond = slopes_of_lagrangian(model, lagrangian->duals, moved);
    for (size_t i = 0; i < model->columns.count; i++)
        if (!is_coupled[i] && reaches[i] > 0 && isfinite(beyond[i].value) &&
            beyond[i].value * copysign(1, slopes[i].value) < 0)
            reaches[i] = fabs(moved[i] - lagrangian->values[i]);
    free(beyond);
    free(moved);
}

/* The most that the Lagrangian can fall from the point. */
static double descent(const Lagrangian *lagrangian, bool is_convex_everywhere) {
    const Model *model = lagrangian->model;
    ColumnSlope *slopes = slopes_of_lagrangian(model, lagrangian->duals, lagrangian->values);
    double *reaches = memory_zeroed(model->columns.count, sizeof *reaches), total = 0;
    for (size_t i = 0; i < model->columns.count; i++)
        if (!(fabs(slopes[i].value) <= CANCELLATION * slopes[i].magnitude) || isinf(slopes[i].value))
            reaches[i] = fabs((slopes[i].value > 0 ? lagrangian->box[i].lower : lagrangian->box[i].upper) -
                              lagrangian->values[i]);
    bool *is_coupled = is_convex_everywhere ? find_coupled(lagrangian) : NULL;
    for (size_t i = 0; is_coupled && i < COUNT_OF(STEPS); i++)
        shorten_reaches(lagrangian, slopes, is_coupled, STEPS[i], reaches);
    for (size_t i = 0; i < model->columns.count; i++)
        if (lagrangian->box[i].lower < lagrangian->box[i].upper && (reaches[i] > 0 || isnan(slopes[i].value)))
            total += fabs(slopes[i].value) * reaches[i];
    free(is_coupled);
    free(reaches);
    free(slopes);
    return total;
}

/* Convexity along the equalities says nothing of a tangent that touches elsewhere. */
static bool lies_on_equalities(const Lagrangian *lagrangian) {
    const Model *model = lagrangian->model;
    for (const Row *row = model->rows.items; row != VECTOR_END(model->rows); row++) {
        if (row->lower != row->upper || !form_is_linear(model, row->form))
            continue;
        RowValue value = row_evaluate(model, row, lagrangian->values);
        if (!(row_miss(value, fabsl(value.value - row->lower)) <= ZERO_TOLERANCE))
            return false;
    }
    return true;
}

static double bound_of(Lagrangian *lagrangian) {
    bool everywhere = is_convex(lagrangian, lagrangian->shapes);
    if (!everywhere && !lies_on_equalities(lagrangian))
        return -INFINITY;
    if (!everywhere && !lagrangian->along_equalities)
        lagrangian->along_equalities =
            shapes_new(lagrangian->model, lagrangian->box, equalities_of_model(lagrangian->model));
    if (!everywhere && !is_convex(lagrangian, lagrangian->along_equalities))
        return -INFINITY;
    double bound = value_at_point(lagrangian) - descent(lagrangian, everywhere);
    return isfinite(bound) ? bound : -INFINITY;
}

/* Returns whether any dual was dropped. */
static bool drop_noise(Lagrangian *lagrangian, double share) {
    const Model *model = lagrangian->model;
    double largest = 1, *duals = lagrangian->duals;
    bool dropped = false;
    for (size_t i = 0; i < model->rows.count; i++)
        largest = fmax(largest, fabs(duals[i]));
    for (size_t i = 0; i < model->rows.count; i++) {
        if (fabs(duals[i]) <= share * largest ||
            isinf(duals[i] > 0 ? model->rows.items[i].lower : model->rows.items[i].upper)) {
            dropped |= duals[i] != 0;
            duals[i] = 0;
        }
    }
    return dropped;
}

static Model *within_limits(const Problem *problem) {
    Model *model = model_copy(problem->model);
    for (BoundKind kind = 0; kind < COUNT_OF(problem->limits); kind++)
        for (Index i = 0; i < problem->limits[kind].count; i++)
            bound_set_limit(model, (Bound){kind, i}, problem->limits[kind].items[i]);
    return model;
}

double lagrangian_bound(const Problem *problem, const double *values, const double *duals) {
    Model *model = within_limits(problem);
    Lagrangian lagrangian = {model, ranges_of_linear_rows(model),
                             .values = memory_duplicate(values, model->columns.count, sizeof *values),
                             .duals = memory_duplicate(duals, model->rows.count, sizeof *duals),
                             .is_cone = memory_zeroed(model->rows.count, sizeof(bool))};
    for (size_t i = 0; i < model->columns.count; i++)
        lagrangian.box[i] = interval_hull(lagrangian.box[i], interval_at(values[i]));
    functions_evaluate(model, 0, lagrangian.values);
    lagrangian.shapes = shapes_new(model, lagrangian.box, NULL);
    double bound = -INFINITY,
           objective = leader_sign(model) * polynomial_value(model, objective_of(model), lagrangian.values);
    for (size_t i = 0; i < COUNT_OF(NOISES) && !within_gap(objective, bound, 0); i++)
        if (drop_noise(&lagrangian, NOISES[i]) || i == 0)
            bound = fmax(bound, bound_of(&lagrangian));
    shapes_free(lagrangian.shapes);
    if (lagrangian.along_equalities)
        shapes_free(lagrangian.along_equalities);
    free(lagrangian.box);
    free(lagrangian.values);
    free(lagrangian.duals);
    free(lagrangian.is_cone);
    model_free(model);
    return bound;
}
