/* In a pair, s = 0 or t = 0, a side that is positive at every feasible point decides the matter:
 *
 *     s > 0 everywhere   ==>   t = 0
 *
 * So a constraint that a follower never meets has the multiplier 0, and one whose multiplier cannot vanish is an
 * equation. Intervals prove most such cases, and linear programs the rest. Each proof may enable others. */
#include "compiler/passes/common/pass.h"
#include "compiler/passes/common/propagator.h"

#include <math.h>

enum { ROUNDS = 4 };

/* The number of linear programs times the size of each. */
#define PROBING_BUDGET 2e7

/* Other pairs and passes read the limits that are there, so only a missing one is set. */
static void settle(Model *model, const Pair *pair, Bound side) {
    Bound opposite = bound_opposite(side);
    if (!bound_is_row(side) && isinf(bound_limit(model, opposite)) &&
        model->columns.items[side.index].owner == LEADER) {
        bound_set_limit(model, opposite, bound_limit(model, side));
        return;
    }
    Polynomial slack = bound_slack_polynomial(model, side);
    Origin origin = derive_from(model, "settled", pair->origin);
    model_add_row(model, (Row){slack.form, -INFINITY, 0 - slack.constant, origin, LEADER});
}

static Indices all_below(size_t count) {
    Indices indices = {0};
    for (Index i = 0; i < count; i++)
        VECTOR_PUSH(indices, i);
    return indices;
}

static void settle_by_intervals(Model *model) {
    Propagator propagator = propagator_new(model);
    Indices rows = all_below(model->rows.count), pairs = all_below(model->pairs.count);
    if (propagator_run(&propagator, &rows, &pairs)) {
        model->pairs.count = 0;
        for (size_t i = 0; i < pairs.count; i++) {
            Pair pair = model->pairs.items[i];
            Bound side = pair.sides[propagator_is_tight(&propagator, pair.sides[1])];
            if (propagator_is_tight(&propagator, side))
                settle(model, &pair, side);
            else
                VECTOR_PUSH(model->pairs, pair);
        }
    }
    VECTOR_FREE(rows);
    VECTOR_FREE(pairs);
    propagator_free(&propagator);
}

static bool cannot_be_tight(const LpBounder *bounder, const Model *model, Bound side) {
    return bounder->maximum(bounder->context, model, (Polynomial){0}, &side, 1) == -INFINITY;
}

/* Returns whether any pair was settled. */
static bool settle_by_programs(Model *model, const LpBounder *bounder, double *budget) {
    double cost = 2 * (double)(model_size(model).nonzeros + model->columns.count);
    size_t count = model->pairs.count;
    bounder->load(bounder->context, model);
    model->pairs.count = 0;
    for (size_t i = 0; i < count; i++) {
        Pair pair = model->pairs.items[i];
        *budget -= cost;
        if (*budget > 0 && cannot_be_tight(bounder, model, pair.sides[0]))
            settle(model, &pair, pair.sides[1]);
        else if (*budget > 0 && cannot_be_tight(bounder, model, pair.sides[1]))
            settle(model, &pair, pair.sides[0]);
        else
            VECTOR_PUSH(model->pairs, pair);
    }
    return model->pairs.count < count;
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    double budget = PROBING_BUDGET;
    settle_by_intervals(model);
    for (int round = 0; round < ROUNDS && reformulation->bounder && model->pairs.count > 0; round++) {
        if (!settle_by_programs(model, reformulation->bounder, &budget))
            break;
        settle_by_intervals(model);
    }
    return true;
}

static const Rule RULE = {
    "Pairs that can go only one way",
    "Where intervals or a linear program prove that one side of a pair is never tight, the other always is.",
    {"s > 0 'everywhere ==> t = 0"}};

const Pass PASS_FIX_PAIRS = {
    .name = "fix_pairs", .rule = &RULE, .is_optional = true, .applies = reformulation_has_kkt_pairs, .run = run};
