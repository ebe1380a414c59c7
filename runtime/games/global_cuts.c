/* If the others' variables x stand in a follower's cost alone, each answer y' is always open to it, and
 *
 *     v <= sum_j (c_j + q_j x) y'_j
 *
 * In interdiction, x_j = 1 forces y_j to 0. If dropping an item from an answer leaves an answer, as it does in a
 * knapsack but not in a cover or a path, the same cut holds with q_j = -c_j for each c_j < 0 (Fischetti, Ljubic, Monaci
 * and Sinnl, 2019). Either way the most broken cut comes from the follower's own problem, at the costs that x gives. */
#include "runtime/games/global_cuts.h"

#include "compiler/model/accumulator.h"
#include "runtime/games/knapsack.h"

#include <assert.h>

/* A share of its cost that an interdicted item keeps, so that an answer takes those along that fit. */
static const double FILLING = 1e-7;

static Index position_in(const Responder *responder, Index column) {
    return system_side(&responder->problem, (Bound){BOUND_COLUMN_LOWER, column}).index;
}

/* Returns whether each product is of one decision and one other variable. */
static bool read_cost(Pricing *pricing, const Model *game, const Responder *responder) {
    Form form = responder->cost.form;
    VECTOR_EXTEND(pricing->costs, responder->problem.columns.count);
    assert(pricing->costs.items);
    for (const Term *term = form_terms(game, form), *end = term + form.term_count; term < end; term++)
        pricing->costs.items[position_in(responder, term->column)] = term->coefficient;
    for (const Monomial *own = form_monomials(game, form), *end = own + form.monomial_count; own < end; own++) {
        size_t other = responder_decides(responder, own->factors[0]);
        if (monomial_degree(own) > 2 || !responder_decides(responder, own->factors[1 - other]) ||
            responder_decides(responder, own->factors[other]) || function_of(game, own->factors[other]))
            return false;
        VECTOR_PUSH(pricing->prices,
                    (Price){position_in(responder, own->factors[1 - other]), own->factors[other], own->coefficient});
    }
    return true;
}

/* Whether the row says y = 0 if a binary x is 1, and leaves y >= 0 some room if it is 0. Then it notes the price. */
static bool read_interdiction(Pricing *pricing, const Model *game, const Responder *responder, const Row *row,
                              bool *is_blocked) {
    const Term *terms = form_terms(game, row->form);
    if (row->form.term_count != 2 || isinf(row->lower) == isinf(row->upper))
        return false;
    size_t other = responder_decides(responder, terms[0].column);
    Term item = terms[1 - other], block = terms[other];
    double sign = isinf(row->lower) ? 1 : -1, limit = sign > 0 ? row->upper : row->lower;
    if (!column_is_binary(&game->columns.items[block.column]) || game->columns.items[item.column].lower != 0 ||
        sign * item.coefficient <= 0 || sign * limit <= 0 || block.coefficient != limit)
        return false;
    Index position = position_in(responder, item.column);
    is_blocked[position] = pricing->is_interdicted = true;
    if (pricing->costs.items[position] < 0)
        VECTOR_PUSH(pricing->prices, (Price){position, block.column, -pricing->costs.items[position]});
    return true;
}

static bool has_linking(const Model *game, const Responder *responder, Form form) {
    for (Index i = 0; i < form.term_count; i++)
        if (indices_find(&responder->linking, form_terms(game, form)[i].column) != NOT_FOUND)
            return true;
    return false;
}

static bool allows_dropping(const Model *game, const Responder *responder, const Row *row, const bool *is_blocked) {
    for (const Term *term = form_terms(game, row->form), *end = term + row->form.term_count; term < end; term++) {
        Index position = position_in(responder, term->column);
        if (position != NO_INDEX && is_blocked[position] && isfinite(term->coefficient > 0 ? row->lower : row->upper))
            return false;
    }
    return true;
}

static bool read_rows(Pricing *pricing, const Model *game, const Responder *responder) {
    const Indices *rows = &responder->problem.rows;
    bool *is_blocked = memory_zeroed(responder->problem.columns.count, sizeof *is_blocked), fits = true,
         has_prices = pricing->prices.count > 0;
    for (size_t i = 0; fits && i < rows->count; i++) {
        const Row *row = &game->rows.items[rows->items[i]];
        fits = !has_linking(game, responder, row->form) ||
               (!has_prices && read_interdiction(pricing, game, responder, row, is_blocked));
    }
    for (size_t i = 0; fits && i < rows->count; i++)
        fits = allows_dropping(game, responder, &game->rows.items[rows->items[i]], is_blocked);
    free(is_blocked);
    return fits;
}

Pricing pricing_of(const Game *game, const Responder *responder) {
    Pricing pricing = {0};
    if (!read_cost(&pricing, game->model, responder) || !read_rows(&pricing, game->model, responder))
        return pricing;
    double *origin = memory_zeroed(game->model->columns.count, sizeof *origin);
    for (size_t i = 0; i < game->model->columns.count; i++)
        origin[i] = game->model->columns.items[i].lower == game->model->columns.items[i].upper
                        ? game->model->columns.items[i].lower
                        : 0;
    pricing.model = responder_model(game, responder, origin, false);
    pricing.problem = problem_of(pricing.model);
    problem_measure(&pricing.problem, pricing.model);
    pricing.is_cheap = knapsack_of(&pricing.problem, &(Knapsack){0});
    free(origin);
    return pricing;
}

void pricing_free(Pricing *pricing) {
    VECTOR_FREE(pricing->prices);
    VECTOR_FREE(pricing->costs);
    problem_free(&pricing->problem);
    model_free(pricing->model);
}

static bool add_if_broken(const Pricing *pricing, const double *answer, Index value, const double *point,
                          Problem *problem) {
    Accumulator sum = {0};
    double limit = 0, activity = 0, scale = 1;
    for (size_t i = 0; i < pricing->costs.count; i++)
        limit += pricing->costs.items[i] * answer[i];
    accumulator_add_term(&sum, value, 1);
    for (const Price *price = pricing->prices.items; price != VECTOR_END(pricing->prices); price++)
        accumulator_add_term(&sum, price->column, -price->coefficient * answer[price->position]);
    for (const Addend *own = sum.addends.items; own != VECTOR_END(sum.addends); own++) {
        activity += own->coefficient * point[own->column];
        scale = fmax(scale, fabs(own->coefficient * point[own->column]));
    }
    bool is_broken = activity > limit + 2 * SIMPLEX_TOLERANCE + ZERO_TOLERANCE * scale;
    for (const Addend *own = sum.addends.items; is_broken && own != VECTOR_END(sum.addends); own++)
        if (own->coefficient != 0)
            VECTOR_PUSH(problem->terms, (Term){own->column, own->coefficient});
    if (is_broken)
        problem_end_row(problem, (Interval){-INFINITY, limit});
    accumulator_free(&sum);
    return is_broken;
}

bool pricing_separate(Pricing *pricing, const Referee *referee, Index value, const double *point, Problem *problem) {
    double *costs = pricing->problem.costs.items;
    memcpy(costs, pricing->costs.items, pricing->costs.count * sizeof *costs);
    for (const Price *price = pricing->prices.items; price != VECTOR_END(pricing->prices); price++)
        costs[price->position] +=
            price->coefficient * point[price->column] * (pricing->is_interdicted ? 1 - FILLING : 1);
    Evidence best = answer_quickly(referee, pricing->model, &pricing->problem);
    for (size_t i = 0; best.values && i < pricing->problem.integers.count; i++)
        best.values[pricing->problem.integers.items[i]] = round(best.values[pricing->problem.integers.items[i]]);
    bool is_broken = best.values && !best.is_unbounded && add_if_broken(pricing, best.values, value, point, problem);
    evidence_free(&best);
    return is_broken;
}
