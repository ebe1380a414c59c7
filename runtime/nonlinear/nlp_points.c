#include "runtime/nonlinear/nlp_points.h"

#include "compiler/analysis/cones.h"
#include "compiler/model/functions.h"
#include "compiler/model/players.h"

#include <math.h>

static const double FEASIBLE = 2e-7, HAIR = 1e-8, NEGLIGIBLE_GAIN = 1e-6, NEAR_APEX = 1e-6;

Evidence point_solve_locally(const Problem *problem, const double *start, size_t iterations, BackendOptions options) {
    Problem relaxed = problem_relaxed(problem);
    options.start = (Incumbent){start, start ? problem_columns(problem) : 0};
    options.iteration_limit = iterations;
    return backend_solve(&BACKEND_IPOPT, &relaxed, &options);
}

double point_objective(const Model *model, double *values) {
    functions_evaluate(model, 0, values);
    for (size_t i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        double slack = FEASIBLE * fmax(1, fabs(values[i]));
        if (!isfinite(values[i]) || values[i] < column->lower - slack || values[i] > column->upper + slack)
            return INFINITY;
    }
    for (size_t i = 0; i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        double value = form_value(model, row->form, values), slack = FEASIBLE * form_scale(model, row->form, values);
        if (value < row->lower - slack || value > row->upper + slack)
            return INFINITY;
    }
    if (model->objective == NO_INDEX)
        return 0;
    return leader_sign(model) * polynomial_value(model, model->objectives.items[model->objective].value, values);
}

void point_snap(const Model *model, Evidence *evidence) {
    double *snapped = memory_duplicate(evidence->values, model->columns.count, sizeof *snapped);
    for (size_t i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        double nearest = snapped[i] - column->lower < column->upper - snapped[i] ? column->lower : column->upper;
        if (fabs(snapped[i] - nearest) <= HAIR)
            snapped[i] = nearest;
    }
    double objective = point_objective(model, snapped);
    if (objective <= evidence->objective + LEAST_GAP * fmax(1, fabs(evidence->objective))) {
        memcpy(evidence->values, snapped, model->columns.count * sizeof *snapped);
        evidence->objective = objective;
    }
    free(snapped);
}

/* At the apex of a cone a root has no slope, and a row of squares has slope 0, so the duals say nothing. */
static bool is_at_apex(const Model *model, const double *values) {
    bool found = false;
    for (size_t i = 0; !found && i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        Polynomial argument = function_argument(model, function, 0);
        found = function->kind == FUNCTION_POWER && function->parameter > 0 && function->parameter < 1 &&
                argument.form.monomial_count > 0 && polynomial_value(model, argument, values) < NEAR_APEX;
    }
    Interval *ranges = bounds_propagated(model);
    for (size_t i = 0; !found && i < model->rows.count; i++) {
        Cone cone;
        if (!cone_of_row(model, &model->rows.items[i], ranges, &cone))
            continue;
        found = pow(hypot(values[cone.factors[0].column], values[cone.factors[1].column]), 2) < NEAR_APEX;
        VECTOR_FREE(cone.squares);
    }
    free(ranges);
    return found;
}

/* Whether a step downhill, to the limit or as long as the value itself, would gain nothing to speak of. */
static bool is_flat(double slope, double value, Interval limits, double objective) {
    double room = fabs((slope > 0 ? limits.lower : limits.upper) - value);
    return room == 0 || fabs(slope) * fmin(room, fmax(1, fabs(value))) <= NEGLIGIBLE_GAIN * fmax(1, fabs(objective));
}

/* Ipopt stops once the slopes are small, as that of log x is at 1e9. So each is weighed by the step it allows. */
bool point_is_stationary(const Model *model, const Numbers *limits, const Evidence *evidence) {
    for (size_t i = 0; i < model->columns.count; i++) {
        Interval own = {limits[BOUND_COLUMN_LOWER].items[i], limits[BOUND_COLUMN_UPPER].items[i]};
        if (!is_flat(evidence->reduced_costs[i], evidence->values[i], own, evidence->objective))
            return false;
    }
    for (size_t i = 0; i < model->rows.count; i++) {
        Interval own = {limits[BOUND_ROW_LOWER].items[i], limits[BOUND_ROW_UPPER].items[i]};
        double value = form_value(model, model->rows.items[i].form, evidence->values);
        if (!is_flat(evidence->duals[i], value, own, evidence->objective))
            return false;
    }
    return !is_at_apex(model, evidence->values);
}
