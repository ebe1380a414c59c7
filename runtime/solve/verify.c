#include "runtime/solve/verify.h"

#include "compiler/model/bounds.h"
#include "compiler/model/functions.h"
#include "compiler/model/players.h"
#include "compiler/model/uncertainty.h"
#include "compiler/model/units.h"
#include "runtime/backends/evidence.h"
#include "runtime/solve/best_response.h"

#include <math.h>
#include <string.h>

/* Clp leaves a column this far from its bound or from 0, which would be printed as a value. */
static const double BOUND_NOISE = 1e-11;

/* Negative outside the inequality. The large numbers cancel before the remainder is added. */
static long double row_slack(const Model *model, Bound side, RowValue row, const double *values) {
    Remainder remainder = row_remainder(model, side.index);
    long double above =
        row.value - bound_limit(model, side) - (bound_is_lower(side) ? remainder.lower : remainder.upper);
    return bound_sign(side) * above - row_margin(model, side.index, values);
}

double scaled_slack(const Model *model, Bound bound, const double *values) {
    if (!bound_is_row(bound))
        return bound_slack(model, bound, values) / fmax(1, fabs(values[bound.index]));
    RowValue row = row_evaluate(model, &model->rows.items[bound.index], values);
    long double slack = row_slack(model, bound, row, values);
    return copysign(row_miss(row, fabsl(slack)), (double)slack);
}

/* Of both sides of a row or a column. What is not a number breaks every bound. */
static double violation(const Model *model, Bound lower, const double *values) {
    const Bound sides[] = {lower, bound_opposite(lower)};
    double worst = 0;
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        double slack = isinf(bound_limit(model, sides[i])) ? 0 : scaled_slack(model, sides[i], values);
        worst = isnan(slack) ? INFINITY : fmax(worst, -slack);
    }
    return worst;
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
        if (model->columns.items[column].kind == COLUMN_FUNCTION)
            continue;
        worst = isnan(values[column]) ? INFINITY
                                      : fmax(worst, violation(model, (Bound){BOUND_COLUMN_LOWER, column}, values));
        if (model->columns.items[column].integer)
            worst = fmax(worst, fabs(values[column] - round(values[column])));
    }
    return worst;
}

/* A tolerance that a solver took on a column would otherwise be multiplied by the column's coefficients. Adding 0 turns
 * -0 into 0. */
static void settle_columns(const Model *model, double noise, double *values) {
    for (size_t i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        double value = values[i], whole = round(value);
        value = column->integer && fabs(value - whole) <= INTEGRALITY_TOLERANCE ? whole : value;
        double nearest = value - column->lower < column->upper - value ? column->lower : column->upper;
        nearest = fabs(value) < fabs(value - nearest) && column->lower < 0 && column->upper > 0 ? 0 : nearest;
        bool is_outside = value < column->lower || value > column->upper;
        double reach = is_outside ? FEASIBILITY_TOLERANCE * fmax(1, fabs(value)) : noise;
        values[i] = (fabs(value - nearest) <= reach ? nearest : value) + 0.0;
    }
}

/* Gives the worst miss of a row and the minimised objective, with the functions computed on a copy. */
static void assess(const Model *model, const double *values, double *miss, double *cost) {
    double *point = memory_duplicate(values, model->columns.count, sizeof *point);
    functions_evaluate(model, FEASIBILITY_TOLERANCE, point);
    const Objective *objective = model->objective == NO_INDEX ? NULL : &model->objectives.items[model->objective];
    *miss = worst_row(model, point);
    *cost =
        objective ? objective_sign(objective) * objective_value(model, objective, point) / objective_unit(model) : 0;
    free(point);
}

/* What looks like noise is a value if a row or the objective depends on it, as on x in 7e6 x >= 4e-6. */
static void settle_point(const Model *model, double *values) {
    settle_columns(model, 0, values);
    double *tidy = memory_duplicate(values, model->columns.count, sizeof *tidy);
    settle_columns(model, BOUND_NOISE, tidy);
    size_t size = model->columns.count * sizeof *tidy;
    if (size > 0 && memcmp(tidy, values, size) != 0) {
        double miss = 0, cost = 0, tidy_miss = 0, tidy_cost = 0;
        assess(model, values, &miss, &cost);
        assess(model, tidy, &tidy_miss, &tidy_cost);
        if (tidy_miss <= fmax(FEASIBILITY_TOLERANCE, miss) && within_gap(tidy_cost, cost, DEFAULT_GAP / 10))
            memcpy(values, tidy, size);
    }
    free(tidy);
}

static double worst_pair(const Model *model, const double *values) {
    double worst = 0;
    for (size_t i = 0; i < model->pairs.count; i++) {
        const Bound *sides = model->pairs.items[i].sides;
        worst = fmax(worst, fmin(scaled_slack(model, sides[0], values), scaled_slack(model, sides[1], values)));
    }
    return worst;
}

static FollowerResults find_best_responses(const Model *game, const double *gains, const double *values) {
    FollowerProblems followers = follower_problems_of(game);
    FollowerResults results = {0};
    for (size_t i = 0; i < followers.count; i++) {
        const Objective *objective = follower_objective(game, followers.items[i].owner);
        double gain = gains ? gains[i] : response_gain(game, &followers.items[i], values);
        double best = polynomial_value(game, objective->value, values) - objective_sign(objective) * gain;
        VECTOR_PUSH(results, (FollowerResult){.best_response = ldexp(best, -game->followers.items[i].exponent)});
    }
    follower_problems_free(&followers);
    return results;
}

/* Only the terms that the follower moves excuse it, and a large sum that is none of its doing only its rounding. */
static double allowed_regret(const Model *game, Index owner, const double *values) {
    Form form = follower_objective(game, owner)->value.form;
    double moved = 1;
    for (Index i = 0; i < form.term_count + form.monomial_count; i++) {
        Monomial part = form_part(game, form, i);
        for (Index k = 0, degree = monomial_degree(&part); k < degree; k++)
            if (player_moves(game, owner, part.factors[k]) ||
                player_precedes(game, owner, game->columns.items[part.factors[k]].owner))
                moved = fmax(moved, fabs(monomial_value(&part, values)));
    }
    double constant = fabs(follower_objective(game, owner)->value.constant);
    double regret = FEASIBILITY_TOLERANCE * moved + CANCELLATION * fmax(constant, form_scale(game, form, values));
    return ldexp(regret, -game->followers.items[owner - 1].exponent);
}

/* A follower's objective as written can no more beat its best response than fall short of it. */
static bool followers_are_content(const Model *written, const Model *game, const double *values,
                                  FollowerResults *results) {
    bool content = true;
    for (Index i = 0; i < results->count; i++) {
        FollowerResult *result = &results->items[i];
        result->objective = objective_value(written, follower_objective(written, i + 1), values);
        content &= fabs(result->objective - result->best_response) <= allowed_regret(game, i + 1, values);
    }
    return content;
}

Verification verify(const Model *written, const Model *game, const GameRoute *beyond, double *values) {
    game = game ? game : written;
    settle_point(written, values);
    /* First, while the functions' columns still agree with the auxiliary ones. */
    double *gains = beyond ? game_route_gains(beyond, values) : NULL;
    if (beyond)
        functions_evaluate(game, 0, values);
    Verification result = {.followers = find_best_responses(game, gains, values)};
    free(gains);
    functions_evaluate(written, FEASIBILITY_TOLERANCE, values);
    result.max_violation =
        fmax(worst_row(written, values), fmax(worst_column(written, values), worst_pair(written, values)));
    result.holds = followers_are_content(written, game, values, &result.followers) &&
                   result.max_violation <= FEASIBILITY_TOLERANCE;
    return result;
}
