/* Replaces each follower by its Karush-Kuhn-Tucker conditions. With x the others' decisions, y solves the convex
 * problem
 *
 *     minimise f(x, y)   subject to   l <= g(x, y) <= u
 *
 * exactly when it is feasible and there are multipliers a, b >= 0 with
 *
 *     df/dy - sum (a - b) dg/dy = 0                     (stationarity)
 *     a = 0 or g = l,   and   b = 0 or g = u            (pairs)
 *
 * The bounds of y count among the g. An equality has one multiplier of either sign, and no pair. A follower that
 * maximises minimises -f. The change of the minimum per unit added to l and u is a - b, which gives `.dual`. */
#include "compiler/model/accumulator.h"
#include "compiler/model/players.h"
#include "compiler/passes/common/pass.h"

#include <math.h>

typedef struct {
    Reformulation *reformulation;
    Model *model;
    Index owner;
    Index *dual_of;    /* by row: the place of its `.dual` among the dual columns plus 1, or 0 */
    Partials *addends; /* by column: those of its stationarity row */
    Partials gradient; /* of the row or column in hand */
    Accumulator sum;
} Conditions;

/* Adds scale * multiplier * gradient to the stationarity rows. The multiplier may be NO_INDEX, for 1. */
static void add_gradient(Conditions *conditions, double scale, Index multiplier) {
    for (size_t i = 0; i < conditions->gradient.count; i++) {
        Partial partial = conditions->gradient.items[i];
        partial.value.coefficient *= scale;
        partial.value.factors[monomial_degree(&partial.value)] = multiplier;
        VECTOR_PUSH(conditions->addends[partial.column], partial);
    }
}

static void add_multiplier(Conditions *conditions, Bound bound, bool equality) {
    Model *model = conditions->model;
    const char *label = bound_is_lower(bound) ? "multiplier_lower" : "multiplier_upper";
    Origin from = bound_origin(model, bound);
    Index column = add_auxiliary(model, derive_from(model, equality ? "multiplier" : label, from),
                                 equality ? -INFINITY : 0, INFINITY);
    VECTOR_PUSH(conditions->reformulation->multipliers, (KktMultiplier){bound, column, conditions->owner});
    add_gradient(conditions, -bound_sign(bound), column);
    if (!equality) {
        Origin origin = derive_from(model, bound_is_lower(bound) ? "at_lower" : "at_upper", from);
        VECTOR_PUSH(model->pairs, (Pair){{bound, {BOUND_COLUMN_LOWER, column}}, origin});
    }
}

static void add_multipliers(Conditions *conditions, Bound lower) {
    Bound upper = bound_opposite(lower);
    double least = bound_limit(conditions->model, lower), most = bound_limit(conditions->model, upper);
    if (isfinite(least))
        add_multiplier(conditions, lower, least == most);
    if (isfinite(most) && least != most)
        add_multiplier(conditions, upper, false);
}

static void add_equation(Conditions *conditions, const char *label, Origin from, Index column) {
    Model *model = conditions->model;
    Polynomial sum = accumulator_store(&conditions->sum, model);
    double level = 0 - sum.constant;
    Index row = model_add_row(model, (Row){sum.form, level, level, derive_from(model, label, from), LEADER});
    VECTOR_PUSH(conditions->reformulation->equations, (Equation){column, row});
}

/* The row's multipliers are those from `first` on. */
static void define_dual(Conditions *conditions, Index row, size_t first) {
    const Model *model = conditions->model;
    Origin origin = model->rows.items[row].origin;
    DualColumn dual = model->dual_columns.items[conditions->dual_of[row] - 1];
    double sign = objective_sign(follower_objective(model, conditions->owner)),
           scale = ldexp(sign / events_probability(model->events, origin.event),
                         dual.exponent - model->followers.items[conditions->owner - 1].exponent);
    accumulator_add_term(&conditions->sum, dual.column, 1);
    for (size_t i = first; i < conditions->reformulation->multipliers.count; i++) {
        const KktMultiplier *multiplier = &conditions->reformulation->multipliers.items[i];
        accumulator_add_term(&conditions->sum, multiplier->column, -scale * bound_sign(multiplier->bound));
    }
    add_equation(conditions, "dual_of", origin, dual.column);
}

static void differentiate(Conditions *conditions, Form form) {
    conditions->gradient.count = 0;
    player_differentiate(conditions->model, conditions->owner, form, &conditions->gradient);
}

static void price_row(Conditions *conditions, Index row) {
    size_t first = conditions->reformulation->multipliers.count;
    differentiate(conditions, conditions->model->rows.items[row].form);
    if (conditions->gradient.count > 0 || conditions->dual_of[row])
        add_multipliers(conditions, (Bound){BOUND_ROW_LOWER, row});
    if (conditions->dual_of[row])
        define_dual(conditions, row, first);
}

static void make_stationary(Conditions *conditions, Index column) {
    conditions->gradient.count = 0;
    VECTOR_PUSH(conditions->gradient, (Partial){column, {1, {NO_INDEX, NO_INDEX, NO_INDEX, NO_INDEX}}});
    add_multipliers(conditions, (Bound){BOUND_COLUMN_LOWER, column});
    Partials *addends = &conditions->addends[column];
    for (size_t i = 0; i < addends->count; i++) {
        const Monomial *addend = &addends->items[i].value;
        accumulator_add_monomial(&conditions->sum, addend->coefficient, addend->factors, monomial_degree(addend));
    }
    VECTOR_FREE(*addends);
    add_equation(conditions, "stationarity", conditions->model->columns.items[column].origin, column);
}

static void replace_follower(Conditions *conditions, const FollowerProblem *problem) {
    const Objective *objective = follower_objective(conditions->model, problem->owner);
    conditions->owner = problem->owner;
    differentiate(conditions, objective->value.form);
    add_gradient(conditions, objective_sign(objective), NO_INDEX);
    for (size_t i = 0; i < problem->rows.count; i++)
        price_row(conditions, problem->rows.items[i]);
    for (size_t i = 0; i < problem->decisions.count; i++)
        make_stationary(conditions, problem->decisions.items[i]);
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    reformulation->before_kkt = reformulation->target.answers ? model_copy(model) : NULL;
    Conditions conditions = {.reformulation = reformulation,
                             .model = model,
                             .dual_of = memory_zeroed(model->rows.count, sizeof(Index)),
                             .addends = memory_zeroed(model->columns.count, sizeof(Partials))};
    for (Index i = 0; i < model->dual_columns.count; i++)
        conditions.dual_of[model->dual_columns.items[i].row] = i + 1;
    FollowerProblems followers = follower_problems_of(model);
    for (size_t i = 0; i < followers.count; i++)
        replace_follower(&conditions, &followers.items[i]);
    follower_problems_free(&followers);
    free(conditions.dual_of);
    free(conditions.addends);
    VECTOR_FREE(conditions.gradient);
    accumulator_free(&conditions.sum);
    return true;
}

/* Followers' rows take their duals from the multipliers; the leader's have none beside them. */
static void restore(const Reformulation *reformulation, const Model *written, Solution *solution) {
    (void)written;
    const Model *game = reformulation->before_kkt;
    solution_drop_duals(solution);
    solution->duals = memory_allocate(game->rows.count, sizeof(double));
    for (size_t i = 0; i < game->rows.count; i++)
        solution->duals[i] = game->rows.items[i].owner == LEADER ? NAN : 0;
    for (size_t i = 0; i < reformulation->multipliers.count; i++) {
        const KktMultiplier *multiplier = &reformulation->multipliers.items[i];
        if (bound_is_row(multiplier->bound))
            solution->duals[multiplier->bound.index] +=
                bound_sign(multiplier->bound) * solution->values[multiplier->column];
    }
}

static const Rule RULE = {
    "Followers' optimality conditions",
    "A follower minimises f over its own y, with each g between l and u; one that maximises minimises -f. Its problem "
    "is convex, so y is optimal exactly when the Lagrangian L is stationary and each inequality is tight or has the "
    "multiplier 0. An equality has one multiplier of either sign, and no pair.",
    {"L = f - sum_i a_i ( g_i - l_i ) + sum_i b_i ( g_i - u_i ) , ; partial L / partial y_j = 0",
     "g_i >= l_i complements a_i >= 0 , ; g_i <= u_i complements b_i >= 0"}};

const Pass PASS_KKT = {
    .name = "kkt", .rule = &RULE, .applies = reformulation_has_followers, .run = run, .restore = restore};
