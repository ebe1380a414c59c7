/* With its integers fixed, a best answer y minimises f over the continuous decisions, subject to g_i(y) >= 0. So there
 * are multipliers m_i >= 0, with m_i = 0 or g_i = 0, for which
 *
 *     w df/dy - sum_i m_i dg_i/dy = 0
 *
 * If the g_i are linear in y, w is 1: these are the KKT conditions. Otherwise they are Fritz John's, in which w >= 0
 * and the multipliers of the curved g_i sum to 1. They need no interior point.
 *
 * Of each of its own pairs, y makes one side an equality, whose multiplier may then be negative. A decision that puts
 * a function on the edge of its domain is taken as fixed there, and has no equation. */
#include "compiler/passes/games/stationarity.h"

#include "compiler/passes/common/pass.h"
#include "compiler/passes/games/derivatives.h"

#include <math.h>

typedef struct {
    Model *model;
    const Responder *responder;
    Derivatives derivatives;
    System made;
    Indices normalised; /* the multipliers that sum to 1 */
} Stationarity;

static Origin origin_of(const Stationarity *conditions, const char *label, Origin from) {
    Model *model = conditions->model;
    return model_derive(model, label, from, model->followers.items[conditions->responder->owner - 1].origin, NO_INDEX);
}

static void add_pair(Stationarity *conditions, Bound side, Index multiplier, Origin origin) {
    VECTOR_PUSH(conditions->made.pairs, (Pair){{side, {BOUND_COLUMN_LOWER, multiplier}}, origin});
}

static bool is_curved(const Stationarity *conditions, Bound side) {
    return bound_is_row(side) && conditions->responder->has_curved_rows &&
           responder_curves(conditions->model, conditions->responder, conditions->model->rows.items[side.index].form);
}

static Index add_multiplier(Stationarity *conditions, Bound side, const char *label, double sign, double least) {
    Model *model = conditions->model;
    bool is_normalised = is_curved(conditions, side);
    Index column = add_auxiliary(model, origin_of(conditions, label, bound_origin(model, side)), least,
                                 is_normalised ? 1 : INFINITY);
    Form form =
        bound_is_row(side) ? model->rows.items[side.index].form : model_add_terms(model, &(Term){side.index, 1}, 1);
    derivatives_add(&conditions->derivatives, form,
                    (Monomial){-sign * bound_sign(side), {column, NO_INDEX, NO_INDEX, NO_INDEX}});
    VECTOR_PUSH(conditions->made.columns, column);
    if (is_normalised)
        VECTOR_PUSH(conditions->normalised, column);
    return column;
}

static bool is_priced(const Stationarity *conditions, Bound side) {
    const Model *model = conditions->model;
    Form form = bound_is_row(side) ? model->rows.items[side.index].form : (Form){.term_count = 1};
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = bound_is_row(side) ? form_part(model, form, part)
                                               : (Monomial){1, {side.index, NO_INDEX, NO_INDEX, NO_INDEX}};
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            if (!model->columns.items[monomial.factors[i]].integer &&
                responder_moves(conditions->responder, monomial.factors[i]))
                return isfinite(bound_limit(model, side));
    }
    return false;
}

static bool is_in_own_pair(const Stationarity *conditions, Bound side) {
    const System *problem = &conditions->responder->problem;
    for (size_t i = 0; i < 2 * problem->pairs.count; i++)
        if (memcmp(&problem->pairs.items[i / 2].sides[i % 2], &side, sizeof side) == 0)
            return true;
    return false;
}

static Index add_tight_multiplier(Stationarity *conditions, Bound side, double sign) {
    const char *label = sign < 0               ? "reverse_multiplier"
                        : bound_is_lower(side) ? "multiplier_lower"
                                               : "multiplier_upper";
    Index column = add_multiplier(conditions, side, label, sign, 0);
    add_pair(conditions, side, column, origin_of(conditions, "tight", conditions->model->columns.items[column].origin));
    return column;
}

static void exclude_each_other(Stationarity *conditions, Index first, Index second) {
    if (first != NO_INDEX && second != NO_INDEX)
        add_pair(conditions, (Bound){BOUND_COLUMN_LOWER, first}, second,
                 model_derive(conditions->model, "either", conditions->model->columns.items[first].origin,
                              conditions->model->columns.items[second].origin, NO_INDEX));
}

/* The two parts of a curved equality's multiplier would otherwise meet their sum of 1 by cancelling. */
static void price_sides(Stationarity *conditions, Bound lower) {
    Bound upper = bound_opposite(lower);
    if (bound_limit(conditions->model, lower) != bound_limit(conditions->model, upper)) {
        for (size_t i = 0; i < 2; i++)
            if (is_priced(conditions, i ? upper : lower) && !is_in_own_pair(conditions, i ? upper : lower))
                add_tight_multiplier(conditions, i ? upper : lower, 1);
    } else if (is_curved(conditions, lower)) {
        Index up = add_multiplier(conditions, lower, "multiplier_lower", 1, 0);
        exclude_each_other(conditions, up, add_multiplier(conditions, upper, "multiplier_upper", 1, 0));
    } else if (is_priced(conditions, lower)) {
        add_multiplier(conditions, lower, "multiplier", 1, -INFINITY);
    }
}

static void price_pair(Stationarity *conditions, Pair pair) {
    Index reverses[2] = {NO_INDEX, NO_INDEX};
    for (size_t i = 0; i < 2; i++) {
        if (!is_priced(conditions, pair.sides[i]))
            continue;
        Index usual = add_tight_multiplier(conditions, pair.sides[i], 1);
        reverses[i] = add_tight_multiplier(conditions, pair.sides[i], -1);
        exclude_each_other(conditions, is_curved(conditions, pair.sides[i]) ? usual : NO_INDEX, reverses[i]);
    }
    exclude_each_other(conditions, reverses[0], reverses[1]);
}

static Index add_row(Stationarity *conditions, Polynomial value, double upper, Origin origin) {
    Row row = {.lower = 0, .upper = upper, .origin = origin};
    row_rewrite(&row, value);
    Index index = model_add_row(conditions->model, row);
    VECTOR_PUSH(conditions->made.rows, index);
    return index;
}

/* Returns w. */
static Monomial weigh_cost(Stationarity *conditions) {
    Monomial weight = {1, {NO_INDEX, NO_INDEX, NO_INDEX, NO_INDEX}};
    if (conditions->normalised.count == 0)
        return weight;
    Model *model = conditions->model;
    Origin first = model->columns.items[conditions->responder->problem.columns.items[0]].origin;
    weight.factors[0] = add_auxiliary(model, origin_of(conditions, "weight", first), 0, 1);
    VECTOR_PUSH(conditions->normalised, weight.factors[0]);
    Accumulator *sum = &conditions->derivatives.sum;
    accumulator_add_constant(sum, -1);
    for (size_t i = 0; i < conditions->normalised.count; i++)
        accumulator_add_term(sum, conditions->normalised.items[i], 1);
    add_row(conditions, accumulator_store(sum, model), 0, origin_of(conditions, "normalise", first));
    return weight;
}

static void waive_at_edges(Stationarity *conditions, Index row, const Indices *edges) {
    Model *model = conditions->model;
    Origin from = model->rows.items[row].origin;
    Index waiver = edges->items[0];
    if (edges->count > 1) {
        waiver = add_auxiliary(model, derive_from(model, "waived", from), 0, 1);
        model->columns.items[waiver].integer = true;
        Accumulator *sum = &conditions->derivatives.sum;
        accumulator_add_term(sum, waiver, -1);
        for (size_t i = 0; i < edges->count; i++)
            accumulator_add_term(sum, edges->items[i], 1);
        add_row(conditions, accumulator_store(sum, model), INFINITY, derive_from(model, "waive", from));
    }
    VECTOR_PUSH(model->indicators, (Indicator){row, waiver, false});
}

static void add_equations(Stationarity *conditions) {
    Model *model = conditions->model;
    const Indices *decisions = &conditions->responder->problem.columns;
    for (size_t i = 0; i < decisions->count; i++) {
        const Derivative *derivative = &conditions->derivatives.by_decision[i];
        if (derivative->addends.count == 0)
            continue;
        Origin origin = origin_of(conditions, "stationarity", model->columns.items[decisions->items[i]].origin);
        Index row = add_row(conditions, derivatives_store(&conditions->derivatives, i), 0, origin);
        if (derivative->edges.count > 0)
            waive_at_edges(conditions, row, &derivative->edges);
    }
}

/* A fourth power is least where the square is, but is so flat there that its slope would tell little. */
static Form sharpened(Model *model, Form cost) {
    if (cost.term_count > 0 || cost.monomial_count != 1)
        return cost;
    Monomial power = *form_monomials(model, cost);
    if (power.coefficient < 0 || power.factors[0] != power.factors[MAX_DEGREE - 1])
        return cost;
    VECTOR_PUSH(model->monomials, (Monomial){1, {power.factors[0], power.factors[0], NO_INDEX, NO_INDEX}});
    return (Form){.first_monomial = (Index)model->monomials.count - 1, .monomial_count = 1};
}

System stationarity_add(Model *model, const Responder *responder, const Interval *ranges) {
    Stationarity conditions = {model, responder, .derivatives = derivatives_new(model, responder, ranges)};
    const System *problem = &responder->problem;
    for (size_t i = 0; i < problem->rows.count; i++)
        price_sides(&conditions, (Bound){BOUND_ROW_LOWER, problem->rows.items[i]});
    for (size_t i = 0; i < problem->columns.count; i++)
        price_sides(&conditions, (Bound){BOUND_COLUMN_LOWER, problem->columns.items[i]});
    for (size_t i = 0; i < problem->pairs.count; i++)
        price_pair(&conditions, problem->pairs.items[i]);
    derivatives_add(&conditions.derivatives, sharpened(model, responder->cost.form), weigh_cost(&conditions));
    derivatives_chain(&conditions.derivatives);
    add_equations(&conditions);
    derivatives_free(&conditions.derivatives);
    VECTOR_FREE(conditions.normalised);
    return conditions.made;
}
