/* A special ordered set of type 1 lets at most one of its columns differ from 0. A pair is such a set once each of its
 * sides is a column s >= 0, so any other side g(x) >= l is given one: g(x) - s = l. So is a column
 * that is already in a set, because an NL file lets it be in only one. */
#include "compiler/passes/pairs/sos1.h"

#include "compiler/model/accumulator.h"
#include "compiler/passes/common/pass.h"

#include <math.h>

static bool is_set_member(const Model *model, Bound side) {
    return side.kind == BOUND_COLUMN_LOWER && bound_limit(model, side) == 0;
}

static Bound add_slack(Model *model, const Pair *pair, Index side, Accumulator *sum) {
    Index column = add_auxiliary(model, model_derive(model, "slack", pair->origin, NO_ORIGIN, side + 1), 0, INFINITY);
    accumulator_add_polynomial(sum, model, bound_slack_polynomial(model, pair->sides[side]), 1);
    accumulator_add_term(sum, column, -1);
    Polynomial difference = accumulator_store(sum, model);
    double level = 0 - difference.constant;
    Origin origin = model_derive(model, "slack_of", pair->origin, NO_ORIGIN, side + 1);
    model_add_row(model, (Row){difference.form, level, level, origin, LEADER});
    return (Bound){BOUND_COLUMN_LOWER, column};
}

static bool applies(const Reformulation *reformulation) {
    return reformulation->model->pairs.count > 0 && (reformulation->target.complementarity == COMPLEMENTARITY_SOS1 ||
                                                     reformulation->target.complementarity == COMPLEMENTARITY_PRODUCT);
}

void pairs_make_sets(Model *model) {
    Accumulator sum = {0};
    bool *taken = memory_zeroed(model->columns.count, sizeof *taken);
    for (size_t i = 0; i < model->pairs.count; i++) {
        Pair *pair = &model->pairs.items[i];
        for (Index side = 0; side < 2; side++) {
            if (is_set_member(model, pair->sides[side]) && !taken[pair->sides[side].index])
                taken[pair->sides[side].index] = true;
            else
                pair->sides[side] = add_slack(model, pair, side, &sum);
        }
    }
    free(taken);
    accumulator_free(&sum);
}

static bool run(Reformulation *reformulation) {
    pairs_make_sets(reformulation->model);
    return true;
}

static const Rule RULE = {"Pairs to special ordered sets",
                          "Each side gets a column for its slack, and at most one of the two may be positive.",
                          {"g - s = l , ; s >= 0 complements t >= 0"}};

const Pass PASS_SOS1 = {.name = "sos1", .rule = &RULE, .applies = applies, .run = run};
