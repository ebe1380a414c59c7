/* Where two constraints hold one decision from opposite sides, as 0 <= y <= x does at x = 0, their multipliers a and b
 * enter the model only as a difference in one stationarity row. Both can then grow without end, and no M exists. But
 * lowering both until one is 0 keeps that row and every pair, so some optimal solution has
 *
 *     a = 0 or b = 0
 *
 * This pass adds that pair. A multiplier that the model uses anywhere else, as through `.dual`, is left alone. */
#include "compiler/passes/common/pass.h"

/* Counts up to 2, and a factor of a product as 2 at once. */
static void count_uses(const Model *model, Form form, unsigned char *uses) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            uses[monomial.factors[i]] = degree == 1 && uses[monomial.factors[i]] == 0 ? 1 : 2;
    }
}

/* By column: the inequality of a multiplier that is used just once, or NULL. */
static const Bound **find_lone_multipliers(const Reformulation *reformulation) {
    const Model *model = reformulation->model;
    unsigned char *uses = memory_zeroed(model->columns.count, 1);
    for (size_t i = 0; i < model->rows.count; i++)
        count_uses(model, model->rows.items[i].form, uses);
    for (size_t i = 0; i < model->objectives.count; i++)
        count_uses(model, model->objectives.items[i].value.form, uses);
    const Bound **lone = (const Bound **)memory_zeroed(model->columns.count, sizeof *lone);
    for (size_t i = 0; i < reformulation->multipliers.count; i++) {
        const KktMultiplier *multiplier = &reformulation->multipliers.items[i];
        if (uses[multiplier->column] == 1 && model->columns.items[multiplier->column].lower == 0)
            lone[multiplier->column] = &multiplier->bound;
    }
    free(uses);
    return lone;
}

static void pair_opposites(Model *model, Form form, const Bound *const *lone) {
    Index columns[] = {NO_INDEX, NO_INDEX};
    for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++)
        if (lone[term->column] && columns[term->coefficient > 0] == NO_INDEX)
            columns[term->coefficient > 0] = term->column;
    if (columns[0] == NO_INDEX || columns[1] == NO_INDEX)
        return;
    /* The two ends of one range are never both tight, so their pairs say it already. */
    Bound first = *lone[columns[0]], second = bound_opposite(*lone[columns[1]]);
    if (first.kind == second.kind && first.index == second.index)
        return;
    Origin origin = derive_from(model, "opposite", model->columns.items[columns[0]].origin);
    VECTOR_PUSH(model->pairs, (Pair){{{BOUND_COLUMN_LOWER, columns[0]}, {BOUND_COLUMN_LOWER, columns[1]}}, origin});
}

static bool applies(const Reformulation *reformulation) {
    return reformulation->multipliers.count > 0;
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    const Bound **lone = find_lone_multipliers(reformulation);
    for (size_t i = 0; i < reformulation->equations.count; i++)
        pair_opposites(model, model->rows.items[reformulation->equations.items[i].row].form, lone);
    free((void *)lone);
    return true;
}

static const Rule RULE = {
    "Opposite multipliers",
    "Two multipliers that enter only as a difference can be lowered together until one is 0. Without this pair, "
    "neither has a bound.",
    {"a >= 0 complements b >= 0"}};

const Pass PASS_OPPOSITE_MULTIPLIERS = {
    .name = "opposite_multipliers", .rule = &RULE, .is_optional = true, .applies = applies, .run = run};
