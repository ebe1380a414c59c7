/* If a'x - b >= 0 and l <= y <= u, then
 *
 *     (a'x - b)(y - l) >= 0   and   (a'x - b)(u - y) >= 0,   and for an equality   (a'x - b) y = 0.
 *
 * With each x_j y replaced by its lifted column these are linear, and they tie together products that McCormick's rows
 * relax one by one. A row is multiplied by y if that makes a product which the model has, and few that it has not. */
#include "runtime/nonlinear/rlt.h"

#include "runtime/nonlinear/envelopes.h"

#include <math.h>

enum { MOST_NEW_PRODUCTS_IN_A_ROW = 4, LONGEST_ROW = 200, MOST_CANDIDATES = 200000 };

static size_t count_missing(const Lifting *lifting, Form form, Index column) {
    size_t missing = 0;
    for (Index i = 0; i < form.term_count; i++)
        missing += lifting_find_product(lifting, form_terms(lifting->model, form)[i].column, column) == NO_INDEX;
    return missing;
}

static bool is_nonconvex(const Link *link) {
    return link->needed & (link->kind == LINK_PRODUCT ? BOTH_SIDES : CEILING);
}

/* Pairs of a row and a column with which one of the row's columns has a nonconvex product. */
static Set *find_candidates(const Lifting *lifting, const Model *original) {
    Set *candidates = set_new_list(2);
    for (Index row = 0; row < original->rows.count && candidates->count < MOST_CANDIDATES; row++) {
        Form form = original->rows.items[row].form;
        for (Index i = 0;
             form.monomial_count == 0 && form.term_count > 1 && form.term_count <= LONGEST_ROW && i < form.term_count;
             i++) {
            for (uint32_t side = 0; side < 2; side++) {
                Slice partners =
                    set_slice(lifting->products, 1U << side, &(Atom){form_terms(original, form)[i].column});
                for (size_t k = 0; k < partners.count; k++)
                    if (is_nonconvex(&lifting->links.items[lifting->product_links.items[partners.positions[k]]]))
                        set_add(candidates,
                                (Atom[]){row, lifting->products->atoms.items[2 * partners.positions[k] + 1 - side]});
            }
        }
    }
    return candidates;
}

static void multiply_row(Rlt *rlt, Lifting *lifting, Index row, Index column) {
    Model *model = lifting->model;
    Form form = model->rows.items[row].form;
    for (Index i = 0; i < form.term_count; i++) {
        Term term = form_terms(model, form)[i];
        Index link = lifting_product(lifting, term.column, column);
        lifting->links.items[link].relaxed = BOTH_SIDES;
        accumulator_add_term(&rlt->sum, lifting->links.items[link].value, term.coefficient);
    }
    VECTOR_PUSH(rlt->list, (RowProduct){row, column, accumulator_store(&rlt->sum, model).form});
}

Rlt rlt_new(Lifting *lifting, const Model *original) {
    Rlt rlt = {.model = lifting->model};
    Set *candidates = find_candidates(lifting, original);
    bool *taken = memory_zeroed(candidates->count, sizeof *taken);
    size_t most_products = 3 * lifting->products->count + 40, most_rows = 3 * lifting->products->count + 100;
    for (size_t allowed = 0; allowed <= MOST_NEW_PRODUCTS_IN_A_ROW; allowed++) {
        for (size_t i = 0; i < candidates->count && rlt.list.count < most_rows; i++) {
            Index row = candidates->atoms.items[2 * i], column = candidates->atoms.items[2 * i + 1];
            size_t missing = taken[i] ? SIZE_MAX : count_missing(lifting, original->rows.items[row].form, column);
            if (missing <= allowed && lifting->products->count + missing <= most_products) {
                multiply_row(&rlt, lifting, row, column);
                taken[i] = true;
            }
        }
    }
    free(taken);
    set_release(candidates);
    return rlt;
}

void rlt_free(Rlt *rlt) {
    VECTOR_FREE(rlt->list);
    accumulator_free(&rlt->sum);
}

/* sign * (a'x - limit)(y - end) >= 0, or = 0 if the sign is 0. */
static void write_row(Rlt *rlt, Problem *problem, const RowProduct *product, double limit, double end, double sign) {
    if (!(fabs(end) <= USABLE_BOUND && fabs(limit) <= USABLE_BOUND)) {
        problem_end_row(problem, (Interval){-INFINITY, INFINITY});
        return;
    }
    Accumulator *sum = &rlt->sum;
    accumulator_add_form(sum, rlt->model, product->products, 1);
    accumulator_add_form(sum, rlt->model, rlt->model->rows.items[product->row].form, -end);
    accumulator_add_term(sum, product->column, -limit);
    for (size_t i = 0; i < sum->addends.count; i++)
        if (sum->addends.items[i].coefficient != 0)
            VECTOR_PUSH(problem->terms, (Term){sum->addends.items[i].column, sum->addends.items[i].coefficient});
    accumulator_discard(sum);
    problem_end_row(problem, (Interval){sign < 0 ? -INFINITY : -limit * end, sign > 0 ? INFINITY : -limit * end});
}

/* Branching on a pair may have made the side an equality. */
static void write_side(Rlt *rlt, Problem *problem, const RowProduct *product, Bound side) {
    double limit = bound_limit(rlt->model, side);
    Interval y = problem_interval(problem, product->column);
    bool is_tight = *problem_limit(problem, bound_opposite(side)) == limit;
    write_row(rlt, problem, product, limit, is_tight ? 0 : y.lower, is_tight ? 0 : bound_sign(side));
    write_row(rlt, problem, product, limit, is_tight ? INFINITY : y.upper, -bound_sign(side));
}

void rlt_write(Rlt *rlt, Problem *problem) {
    for (size_t i = 0; i < rlt->list.count; i++) {
        const RowProduct *product = &rlt->list.items[i];
        const Row *row = &rlt->model->rows.items[product->row];
        if (row->lower == row->upper) {
            write_row(rlt, problem, product, row->lower, 0, 0);
            continue;
        }
        if (isfinite(row->lower))
            write_side(rlt, problem, product, (Bound){BOUND_ROW_LOWER, product->row});
        if (isfinite(row->upper))
            write_side(rlt, problem, product, (Bound){BOUND_ROW_UPPER, product->row});
    }
}
