/* For a follower that minimises c'y subject to B y >= b - A x, the KKT conditions imply strong duality:
 *
 *     c'y = sum_i a_i (b_i - A_i x)
 *
 * The products a_i x are not linear, but a_i >= 0, so the largest value r_i of b_i - A_i x gives a valid row:
 *
 *     c'y <= sum_i a_i r_i
 *
 * It restores part of what a relaxation loses with the pairs (Kleinert, Labbe, Plein and Schmidt, 2021). It is left out
 * if c or B varies, if some r_i is unbounded, or if an equality, whose multiplier has no sign, holds an x.
 * Each independent block of a follower has a row of its own. */
#include "compiler/model/accumulator.h"
#include "compiler/model/players.h"
#include "compiler/passes/bilevel/blocks.h"

#include <math.h>

/* A larger r_i cuts off next to nothing, and spoils the scaling. */
#define LARGEST_COEFFICIENT 1e7

/* r_i, or INFINITY. */
static double largest_demand(const Model *model, const KktMultiplier *multiplier, const Interval *columns) {
    double sign = bound_sign(multiplier->bound), demand = sign * bound_limit(model, multiplier->bound);
    if (!bound_is_row(multiplier->bound))
        return demand;
    Form form = model->rows.items[multiplier->bound.index].form;
    bool equality = model->columns.items[multiplier->column].lower < 0;
    if (form.monomial_count > 0)
        return INFINITY;
    for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++) {
        if (player_decides(model, multiplier->owner, term->column))
            continue;
        Interval range = interval_scaled(columns[term->column], -sign * term->coefficient);
        demand += equality && range.lower != range.upper ? INFINITY : range.upper;
    }
    return demand;
}

static void add_cut(const Reformulation *reformulation, const Block *block, const Interval *columns,
                    const double *costs, Accumulator *sum) {
    Model *model = reformulation->model;
    const KktMultiplier *multipliers = reformulation->multipliers.items;
    for (size_t i = 0; i < block->multipliers.count; i++)
        if (!(fabs(largest_demand(model, &multipliers[block->multipliers.items[i]], columns)) <= LARGEST_COEFFICIENT))
            return;
    for (size_t i = 0; i < block->columns.count; i++)
        accumulator_add_term(sum, block->columns.items[i], costs[block->columns.items[i]]);
    for (size_t i = 0; i < block->multipliers.count; i++) {
        const KktMultiplier *multiplier = &multipliers[block->multipliers.items[i]];
        double demand = largest_demand(model, multiplier, columns);
        accumulator_add_term(sum, multiplier->column, fabs(demand) < CANCELLATION ? 0 : -demand);
    }
    Origin origin = derive_from(model, "duality", model->columns.items[block->columns.items[0]].origin);
    Form form = accumulator_store(sum, model).form;
    if (form.term_count > 0)
        model_add_row(model, (Row){form, -INFINITY, 0, origin, LEADER});
}

static bool run(Reformulation *reformulation) {
    Blocks blocks = blocks_of(reformulation);
    Interval *columns = bounds_propagated(reformulation->model);
    double *costs = followers_costs(reformulation->model);
    Accumulator sum = {0};
    for (size_t i = 0; i < blocks.count; i++)
        if (blocks.items[i].pairs.count > 0 && block_has_costs(&blocks.items[i], costs))
            add_cut(reformulation, &blocks.items[i], columns, costs, &sum);
    accumulator_free(&sum);
    free(costs);
    free(columns);
    blocks_free(&blocks);
    return true;
}

static const Rule RULE = {
    "A cut from duality",
    "A follower's optimum equals that of its dual. With r the most that each right-hand side can be, this row is "
    "valid, and tightens the relaxation (Kleinert and others, 2021).",
    {"sum_j c_j y_j <= sum_i a_i r_i"}};

const Pass PASS_DUALITY_CUT = {
    .name = "duality_cut", .rule = &RULE, .is_optional = true, .applies = reformulation_has_kkt_pairs, .run = run};
