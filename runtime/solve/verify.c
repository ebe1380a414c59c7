#include "runtime/solve/verify.h"

#include "compiler/model/bounds.h"
#include "compiler/model/functions.h"
#include "compiler/model/uncertainty.h"
#include "compiler/model/units.h"
#include "runtime/solve/best_response.h"

#include <math.h>

static double worst_slack(const Model *model, Bound bound, const double *values) {
    return bound_slack(model, bound, values) - (bound_is_row(bound) ? row_margin(model, bound.index, values) : 0);
}

double scaled_slack(const Model *model, Bound bound, const double *values) {
    double scale = bound_is_row(bound) ? row_scale(model, &model->rows.items[bound.index], values)
                                       : fmax(1, fabs(values[bound.index]));
    return worst_slack(model, bound, values) / scale;
}

/* Of both sides of a row or a column. What is not a number breaks every bound. */
static double violation(const Model *model, Bound lower, const double *values) {
    const Bound sides[] = {lower, bound_opposite(lower)};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        if (worst_slack(model, sides[i], values) >= 0)
            continue;
        double slack = scaled_slack(model, sides[i], values);
        return isnan(slack) ? INFINITY : -slack;
    }
    return 0;
}

bool *rows_excused(const Model *model, const double *values) {
    bool *excused = memory_zeroed(model->rows.count, sizeof *excused);
    for (size_t i = 0; i < model->indicators.count; i++) {
        const Indicator *indicator = &model->indicators.items[i];
        excused[indicator->row] = (values[indicator->column] > 0.5) != indicator->value;
    }
    return excused;
}

static double worst_row(const Model *model, const double *values) {
    bool *excused = rows_excused(model, values);
    double worst = 0;
    for (Index row = 0; row < model->rows.count; row++)
        if (!excused[row])
            worst = fmax(worst, violation(model, (Bound){BOUND_ROW_LOWER, row}, values));
    free(excused);
    return worst;
}

static double worst_column(const Model *model, const double *values) {
    double worst = 0;
    for (Index column = 0; column < model->columns.count; column++) {
        worst = fmax(worst, violation(model, (Bound){BOUND_COLUMN_LOWER, column}, values));
        if (model->columns.items[column].integer)
            worst = fmax(worst, fabs(values[column] - round(values[column])));
    }
    return worst;
}

static double worst_pair(const Model *model, const double *values) {
    double worst = 0;
    for (size_t i = 0; i < model->pairs.count; i++) {
        const Bound *sides = model->pairs.items[i].sides;
        worst = fmax(worst, fmin(scaled_slack(model, sides[0], values), scaled_slack(model, sides[1], values)));
    }
    return worst;
}

static FollowerResults find_best_responses(const Model *game, const double *values) {
    FollowerProblems followers = follower_problems_of(game);
    FollowerResults results = {0};
    for (size_t i = 0; i < followers.count; i++) {
        const Objective *objective = follower_objective(game, followers.items[i].owner);
        double gain = response_gain(game, &followers.items[i], values);
        double best = polynomial_value(game, objective->value, values) - objective_sign(objective) * gain;
        VECTOR_PUSH(results, (FollowerResult){.best_response = ldexp(best, -game->followers.items[i].exponent)});
    }
    follower_problems_free(&followers);
    return results;
}

/* A follower's objective as written can no more beat its best response than fall short of it. */
static bool followers_are_content(const Model *model, const double *values, FollowerResults *results) {
    bool content = true;
    for (Index i = 0; i < results->count; i++) {
        const Objective *objective = follower_objective(model, i + 1);
        FollowerResult *result = &results->items[i];
        result->objective = objective_value(model, objective, values);
        content &= fabs(result->objective - result->best_response) <=
                   FEASIBILITY_TOLERANCE * form_scale(model, objective->value.form, values);
    }
    return content;
}

Verification verify(const Model *written, const Model *game, double *values) {
    /* First, while the functions' columns still agree with the auxiliary ones. */
    Verification result = {.followers = find_best_responses(game ? game : written, values)};
    functions_evaluate(written, FEASIBILITY_TOLERANCE, values);
    result.max_violation =
        fmax(worst_row(written, values), fmax(worst_column(written, values), worst_pair(written, values)));
    result.holds =
        followers_are_content(written, values, &result.followers) && result.max_violation <= FEASIBILITY_TOLERANCE;
    return result;
}
