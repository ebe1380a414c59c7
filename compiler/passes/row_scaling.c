/* l <= g(x) <= u has the same solutions as r l <= r g(x) <= r u for any r > 0, and its dual is r times the latter's.
 * With r a power of two, no digit changes.
 *
 * The solvers' tolerances are absolute: 1e-7 lets 1e-6 x <= 0 admit x = 0.1, and asks more of 1e9 x = 1e9 than rounding
 * allows. So for a solver, a row of only small or only large numbers is brought to an ordinary size. A row such as
 * x <= 1e6 z has numbers of both kinds, and no r would help it. An objective of only small coefficients grows likewise,
 * and the gap is measured on that.
 *
 * A follower's objective may be multiplied by an s > 0 too, and the row's multiplier then becomes s / r times what it
 * was. With costs near 1e-4 and a row near 1e4 that is about 1e-8, which no solver can tell from 0. So in files as
 * well, where the coefficients of a follower's own decisions are all small or all large, the nearest to 1 becomes
 * about 1. */
#include "compiler/passes/row_scaling.h"

#include "compiler/model/players.h"
#include "compiler/model/units.h"

#include <math.h>

/* A row is large if all of its numbers are above this. */
static const double LARGE = 512;
/* A follower's coefficient is small below the inverse of this, and large above it. */
static const double WELL_SCALED = 128;
/* No number of a follower's row or objective is raised beyond this. */
static const double HIGHEST_RAISED = 1e9;

static int exponent_for_solver(const Model *model, const Row *row, Scaling scaling) {
    if (scaling == SCALE_FOLLOWERS)
        return 0;
    RowSizes sizes = row_sizes(model, row);
    double smallest = fmin(sizes.coefficients.lower, sizes.sides.lower);
    bool is_large = scaling == SCALE_LARGE_ROWS && sizes.coefficients.upper > 0 && smallest > LARGE;
    return is_large ? -ilogb(smallest) : row_growth(sizes);
}

static bool is_moved(const Model *model, Index owner, const Monomial *part) {
    for (Index i = 0, degree = monomial_degree(part); i < degree; i++)
        if (player_moves(model, owner, part->factors[i]))
            return true;
    return false;
}

static int exponent_for_follower(const Model *model, const Row *row) {
    Interval own = {INFINITY, 0};
    for (Index i = 0; i < row->form.term_count + row->form.monomial_count; i++) {
        Monomial part = form_part(model, row->form, i);
        double size = fabs(nominal_coefficient(model, part));
        if (is_moved(model, row->owner, &part))
            own = (Interval){fmin(own.lower, size), fmax(own.upper, size)};
    }
    if (own.upper == 0 || (own.lower <= WELL_SCALED && own.upper >= 1 / WELL_SCALED))
        return 0;
    RowSizes sizes = row_sizes(model, row);
    double room = HIGHEST_RAISED / fmax(sizes.coefficients.upper, sizes.sides.upper);
    return (int)round(log2(own.lower > 1 ? 1 / own.lower : fmax(1, fmin(1 / own.upper, room))));
}

static int multiply_row(Model *model, Row *row, int exponent) {
    if (exponent != 0)
        *row = (Row){form_scaled(model, row->form, ldexp(1, exponent)), ldexp(row->lower, exponent),
                     ldexp(row->upper, exponent), row->origin, row->owner};
    return exponent;
}

static int multiply_polynomial(Model *model, Polynomial *value, int exponent) {
    if (exponent != 0)
        *value = (Polynomial){form_scaled(model, value->form, ldexp(1, exponent)), ldexp(value->constant, exponent)};
    return exponent;
}

static int scale_row(Model *model, Row *row, Scaling scaling) {
    int exponent = multiply_row(model, row, exponent_for_solver(model, row, scaling));
    return row->owner == LEADER ? exponent : exponent + multiply_row(model, row, exponent_for_follower(model, row));
}

/* Multipliers are as small as the costs that they balance, so a tiny cost beside an ordinary one is raised into view.
 */
static int exponent_for_tiny_costs(const Model *model, Index owner, Form form) {
    Interval own = {INFINITY, 0};
    for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++)
        if (player_moves(model, owner, term->column))
            own = (Interval){fmin(own.lower, fabs(term->coefficient)), fmax(own.upper, fabs(term->coefficient))};
    bool is_tiny = own.lower < FEASIBILITY_TOLERANCE && own.lower > CANCELLATION * own.upper;
    return is_tiny ? ilogb(fmax(1, 1 / sqrt(own.lower * own.upper))) : 0;
}

static void scale_objective(Model *model, Index owner) {
    Player *follower = &model->followers.items[owner - 1];
    Polynomial *value = &model->objectives.items[follower->objective].value;
    int exponent = exponent_for_follower(model, &(Row){value->form, .owner = owner});
    follower->exponent += multiply_polynomial(
        model, value, exponent != 0 ? exponent : exponent_for_tiny_costs(model, owner, value->form));
}

/* An inequality inside `prob` is a row too. */
static void scale_event(Model *model, const Function *event) {
    for (Index i = event->first_argument; i < event->first_argument + event->argument_count; i++) {
        Polynomial *excess = &model->arguments.items[i];
        multiply_polynomial(model, excess,
                            row_growth(row_sizes(model, &(Row){excess->form, .upper = -excess->constant})));
    }
}

static int exponent_for_leader(const Reformulation *reformulation) {
    const Model *model = reformulation->model;
    if (reformulation->target.scaling == SCALE_FOLLOWERS || model->objective == NO_INDEX)
        return 0;
    return objective_growth(model, &model->objectives.items[model->objective]);
}

static bool applies(const Reformulation *reformulation) {
    const Model *model = reformulation->model;
    Scaling scaling = reformulation->target.scaling;
    if (reformulation->target.accepts & FEATURE_FOLLOWERS)
        return false;
    for (size_t i = 0; scaling != SCALE_FOLLOWERS && i < model->rows.count; i++)
        if (exponent_for_solver(model, &model->rows.items[i], scaling) != 0)
            return true;
    return model->followers.count > 0 || exponent_for_leader(reformulation) != 0 ||
           (scaling != SCALE_FOLLOWERS && model->functions.count > 0);
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    Scaling scaling = reformulation->target.scaling;
    functions_hand_over(model);
    if (model->objective != NO_INDEX)
        reformulation->objective_exponent = multiply_polynomial(model, &model->objectives.items[model->objective].value,
                                                                exponent_for_leader(reformulation));
    for (Index owner = 1; owner <= model->followers.count; owner++)
        scale_objective(model, owner);
    int *exponents = reformulation->row_exponents = memory_allocate(model->rows.count, sizeof *exponents);
    for (size_t i = 0; i < model->rows.count; i++)
        exponents[i] = scale_row(model, &model->rows.items[i], scaling);
    for (size_t i = 0; i < model->functions.count && scaling != SCALE_FOLLOWERS; i++)
        if (model->functions.items[i].kind == FUNCTION_HOLDS)
            scale_event(model, &model->functions.items[i]);
    for (Remainder *own = model->remainders.items; own != VECTOR_END(model->remainders); own++)
        *own = (Remainder){own->row, ldexp(own->lower, exponents[own->row]), ldexp(own->upper, exponents[own->row]),
                           ldexp(own->rounding, exponents[own->row])};
    for (size_t i = 0; i < model->dual_columns.count; i++)
        model->dual_columns.items[i].exponent += exponents[model->dual_columns.items[i].row];
    return true;
}

void rows_scale(Model *model, Scaling scaling) {
    Reformulation alone = {.model = model, .target.scaling = scaling};
    run(&alone);
    free(alone.row_exponents);
}

void scales_undo(Scales scales, Model *model) {
    for (size_t i = 0; i < scales.row_count; i++)
        multiply_row(model, &model->rows.items[i], -scales.rows[i]);
    if (model->objective != NO_INDEX)
        multiply_polynomial(model, &model->objectives.items[model->objective].value, -scales.objective);
}

static void restore(const Reformulation *reformulation, const Model *written, Solution *solution) {
    for (size_t i = 0; solution->duals && i < written->rows.count; i++) {
        Index owner = written->rows.items[i].owner;
        int of_objective = owner == LEADER ? reformulation->objective_exponent
                                           : reformulation->before_kkt->followers.items[owner - 1].exponent;
        solution->duals[i] = ldexp(solution->duals[i], reformulation->row_exponents[i] - of_objective);
    }
    for (size_t i = 0; solution->reduced_costs && i < written->columns.count; i++)
        solution->reduced_costs[i] = ldexp(solution->reduced_costs[i], -reformulation->objective_exponent);
}

static const Rule RULE = {
    "Scaling",
    "A follower's objective or row whose coefficients are all very small, or all very large, is multiplied by a power "
    "of two. The follower's answer stays the same, and its multipliers come to a size that a solver can tell from 0.",
    {"l <= g <= u ; 'becomes ; r l <= r g <= r u"}};

const Pass PASS_ROW_SCALING = {
    .name = "row_scaling", .rule = &RULE, .applies = applies, .run = run, .restore = restore};
