/* Of two columns s, t >= 0, one is 0 exactly if s t <= 0. That row is smooth, so a local solver takes it, but no point
 * satisfies it strictly, and the solver's answer proves nothing about the other choices of s and t. */
#include "compiler/model/accumulator.h"
#include "compiler/passes/common/pass.h"

#include <math.h>

static bool applies(const Reformulation *reformulation) {
    return reformulation->model->pairs.count > 0 && reformulation->target.complementarity == COMPLEMENTARITY_PRODUCT;
}

static bool refuse(const Reformulation *reformulation) {
    const Model *model = reformulation->model;
    diagnostic_hint(diagnostics_error(reformulation->diagnostics, model_place(model, model->pairs.items[0].origin),
                                      "--complementarity product makes the model nonlinear"),
                    "use big-m or sos1, or else a .nl file or a nonlinear solver");
    return false;
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    if (!(reformulation->target.accepts & FEATURE_NONLINEAR))
        return refuse(reformulation);
    Accumulator sum = {0};
    for (size_t i = 0; i < model->pairs.count; i++) {
        const Pair *pair = &model->pairs.items[i];
        accumulator_add_monomial(&sum, 1, (const Index[]){pair->sides[0].index, pair->sides[1].index}, 2);
        Form product = accumulator_store(&sum, model).form;
        model_add_row(model, (Row){product, -INFINITY, 0, derive_from(model, "pair_product", pair->origin), LEADER});
    }
    accumulator_free(&sum);
    model->pairs.count = 0;
    reformulation->caveat = (Caveat){CAVEAT_ONLY_LOCAL, "--complementarity product gives no proof"};
    return true;
}

static const Rule RULE = {
    "Pairs to products",
    "This row is smooth, but a local solver's answer to it proves nothing about the other choices.",
    {"s >= 0 complements t >= 0 ; 'becomes ; s t <= 0"}};

const Pass PASS_PAIR_PRODUCTS = {
    .name = "pair_products", .rule = &RULE, .applies = applies, .run = run, .restore = restore_without_duals};
