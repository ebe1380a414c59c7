/* An indicator, z = 1 ==> l <= g(x) <= u, becomes a row that always holds, and a pair for each of its sides:
 *
 *     l <= g(x) + s - t <= u,    s, t >= 0,    s = 0 or z = 0,    t = 0 or z = 0
 *
 * and likewise for z = 0. No solution needs s above the most that l - g(x) can be, so that bounds s where the other
 * rows prove it; and the same for t. */
#include "compiler/model/accumulator.h"
#include "compiler/passes/common/bound_prover.h"

#include <math.h>

/* The slack that excuses one side of the row. `off` is the bound of the binary at which the row need not hold. */
static void add_excuse(Model *model, const Prover *prover, Bound side, Bound off, Accumulator *sum) {
    double limit = bound_limit(model, side);
    if (isinf(limit))
        return;
    Polynomial slack = bound_slack_polynomial(model, side);
    Polynomial violation = {form_negated(model, slack.form), -slack.constant};
    double most = prover_maximum(prover, violation, &off, 1);
    Origin from = bound_origin(model, side);
    Index column =
        add_auxiliary(model, derive_from(model, bound_is_lower(side) ? "shortfall" : "excess", from), 0, most);
    accumulator_add_term(sum, column, bound_sign(side));
    Origin origin = derive_from(model, bound_is_lower(side) ? "if_lower" : "if_upper", from);
    VECTOR_PUSH(model->pairs, (Pair){{{BOUND_COLUMN_LOWER, column}, off}, origin});
}

static void replace_indicator(Model *model, const Prover *prover, Indicator indicator, Row row, Accumulator *sum) {
    Column binary = model->columns.items[indicator.column];
    if (indicator.value < binary.lower || indicator.value > binary.upper)
        return;
    model->rows.items[indicator.row] = row;
    if (binary.lower == binary.upper)
        return;
    Bound off = {indicator.value ? BOUND_COLUMN_LOWER : BOUND_COLUMN_UPPER, indicator.column};
    accumulator_add_form(sum, model, row.form, 1);
    add_excuse(model, prover, (Bound){BOUND_ROW_LOWER, indicator.row}, off, sum);
    add_excuse(model, prover, (Bound){BOUND_ROW_UPPER, indicator.row}, off, sum);
    model->rows.items[indicator.row].form = accumulator_store(sum, model).form;
}

static bool applies(const Reformulation *reformulation) {
    return reformulation->model->indicators.count > 0;
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    /* A row that need not hold proves nothing, so the prover must not see it. */
    Row *rows = memory_allocate(model->indicators.count, sizeof *rows);
    for (size_t i = 0; i < model->indicators.count; i++) {
        Row *row = &model->rows.items[model->indicators.items[i].row];
        rows[i] = *row;
        *row = (Row){.lower = -INFINITY, .upper = INFINITY, .origin = row->origin, .owner = row->owner};
    }
    Prover prover = prover_new(reformulation);
    Accumulator sum = {0};
    for (size_t i = 0; i < model->indicators.count; i++)
        replace_indicator(model, &prover, model->indicators.items[i], rows[i], &sum);
    model->indicators.count = 0;
    accumulator_free(&sum);
    prover_free(&prover);
    free(rows);
    return true;
}

static const Rule RULE = {"Indicators",
                          "The row always holds with a slack, which must be 0 while the condition is true.",
                          {"z = 1 ==> g <= u ; 'becomes ; g - t <= u , ; t >= 0 complements z >= 0"}};

const Pass PASS_INDICATORS = {
    .name = "indicators", .rule = &RULE, .applies = applies, .run = run, .restore = restore_without_duals};
