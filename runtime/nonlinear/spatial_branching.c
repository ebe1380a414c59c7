#include "runtime/nonlinear/spatial_branching.h"

#include <math.h>

/* An interval is not cut once it is this narrow, nor at a point beyond the farthest. */
static const double NARROWEST = 1e-9, FARTHEST = 1e11;
static const double LEAST_IMPORTANCE = 1e-4, LEAST_SHARE = 1e-8;

/* Near the point, so that it is cut off, but away from the ends, so that both halves shrink. NAN if there is none. */
static double split_point(Interval x, double value) {
    double width = x.upper - x.lower;
    value = fmax(x.lower, fmin(value, x.upper));
    if (isfinite(width))
        return width > NARROWEST * fmax(1, fabs(value))
                   ? fmax(x.lower + width / 10, fmin(0.75 * value + 0.125 * (x.lower + x.upper), x.upper - width / 10))
                   : NAN;
    if (isfinite(x.lower))
        value = fmax(value, x.lower + fmax(1, fabs(x.lower)));
    else if (isfinite(x.upper))
        value = fmin(value, x.upper - fmax(1, fabs(x.upper)));
    return fabs(value) <= FARTHEST ? value : NAN;
}

static void offer_split(Relaxation *relaxation, const Brancher *brancher, Index column, double point, double value,
                        double distance, Branching *best) {
    bool is_integer = relaxation->lifting.model->columns.items[column].integer;
    double below = is_integer ? floor(point) : point, above = is_integer ? below + 1 : point;
    Branch down = {{{BOUND_COLUMN_UPPER, column}, below}, brancher_record(brancher, column), distance};
    Branch up = {{{BOUND_COLUMN_LOWER, column}, above}, down.record + 1, distance};
    if (!isnan(point))
        brancher_offer(brancher, value <= point ? down : up, value <= point ? up : down, best);
}

/* By column: what the objective stands to lose for each unit that the column is wrong by. */
static double *find_importance(const Relaxation *relaxation, const Lp *lp) {
    const Model *model = relaxation->lifting.model;
    const double *duals = lp_duals(lp);
    double *importance = memory_allocate(model->columns.count, sizeof *importance);
    for (size_t i = 0; i < model->columns.count; i++)
        importance[i] = fabs(relaxation->problem.costs.items[i]) + LEAST_IMPORTANCE;
    for (size_t row = 0; row < model->rows.count; row++) {
        Form form = model->rows.items[row].form;
        for (const Term *term = form_terms(model, form), *end = term + form.term_count; duals[row] != 0 && term < end;
             term++)
            importance[term->column] += fabs(duals[row] * term->coefficient);
    }
    return importance;
}

static double share_left(Interval x, const SavedLimits *root, Index column) {
    double whole = root->limits[BOUND_COLUMN_UPPER].items[column] - root->limits[BOUND_COLUMN_LOWER].items[column],
           width = x.upper - x.lower;
    return isinf(width) ? 1
                        : fmin(1, width / (isfinite(whole) ? fmax(whole, NARROWEST)
                                                           : fmax(1, fmax(fabs(x.lower), fabs(x.upper)))));
}

/* By column: how much of the relaxation's error it has a part in. Sets `at_zero` for the factors of curves that bend
 * differently on its two sides. */
static double *find_blame(Relaxation *relaxation, const Lp *lp, bool *at_zero) {
    const Lifting *lifting = &relaxation->lifting;
    const double *values = lp_values(lp);
    double *importance = find_importance(relaxation, lp),
           *blame = memory_zeroed(lifting->model->columns.count, sizeof *blame);
    for (size_t i = lifting->links.count; i-- > 0;) {
        const Link *link = &lifting->links.items[i];
        if (link->kind == LINK_SUM)
            continue;
        Interval x = problem_interval(&relaxation->problem, link->factors[0]);
        double amount = 0;
        bool is_broken = broken_side(lifting, link, values, &amount) & link->needed & ~tangent_side(link, x);
        for (size_t k = 0; k < (link->kind == LINK_PRODUCT ? 2 : 1); k++) {
            importance[link->factors[k]] += importance[link->value] * fabs(values[link->factors[1 - k]]);
            blame[link->factors[k]] += is_broken ? amount * importance[link->value] : 0;
        }
        at_zero[link->factors[0]] |=
            is_broken && link->kind == LINK_CURVE && !tangent_side(link, x) && x.lower < 0 && x.upper > 0;
    }
    free(importance);
    return blame;
}

Branching spatial_branching_choose(Relaxation *relaxation, const Brancher *brancher, const Lp *lp,
                                   const SavedLimits *root) {
    bool *at_zero = memory_zeroed(problem_columns(&relaxation->problem), sizeof *at_zero);
    double *blame = find_blame(relaxation, lp, at_zero);
    Branching best = {.score = -1};
    for (size_t i = 0; i < relaxation->factors.count; i++) {
        Index column = relaxation->factors.items[i];
        Interval x = problem_interval(&relaxation->problem, column);
        double value = lp_values(lp)[column];
        if (blame[column] > 0)
            offer_split(relaxation, brancher, column, at_zero[column] ? 0 : split_point(x, value), value,
                        blame[column] * share_left(x, root, column), &best);
    }
    free(at_zero);
    free(blame);
    return best;
}

Branching spatial_branching_choose_unbounded(Relaxation *relaxation, const Brancher *brancher, const double *distant,
                                             Index *column) {
    Branching best = {.score = -1};
    *column = NO_INDEX;
    for (size_t i = 0; i < relaxation->factors.count; i++) {
        Index own = relaxation->factors.items[i];
        if (!interval_is_finite(relaxation->box[own]) &&
            (*column == NO_INDEX || fabs(distant[own]) > fabs(distant[*column])))
            *column = own;
    }
    if (*column == NO_INDEX)
        return best;
    Interval x = problem_interval(&relaxation->problem, *column);
    double end = fabs(x.lower) < fabs(x.upper) ? x.lower : x.upper, near = isfinite(end) ? end : 0;
    double point = isfinite(end) ? end + (end == x.lower ? 30 : -30) * fmax(1, fabs(end)) : 0;
    offer_split(relaxation, brancher, *column, fabs(point) <= FARTHEST ? point : NAN, near, 0, &best);
    return best;
}

Branching spatial_branching_bisect(Relaxation *relaxation, const Brancher *brancher, const SavedLimits *root) {
    Index widest = NO_INDEX;
    double most = LEAST_SHARE;
    for (size_t i = 0; i < relaxation->factors.count; i++) {
        Index column = relaxation->factors.items[i];
        Interval x = problem_interval(&relaxation->problem, column);
        if (interval_size(x) < USABLE_BOUND && share_left(x, root, column) > most) {
            widest = column;
            most = share_left(x, root, column);
        }
    }
    Branching best = {.score = -1};
    if (widest != NO_INDEX) {
        Interval x = problem_interval(&relaxation->problem, widest);
        offer_split(relaxation, brancher, widest, split_point(x, interval_middle(x)), x.lower, 0, &best);
    }
    return best;
}
