#include "runtime/search/large_rows.h"

#include "compiler/model/decimals.h"

#include <math.h>

typedef struct {
    Index row;
    Remainder remainder;
    VECTOR(Term) terms; /* those that were taken out */
} LargeRow;

struct LargeRows {
    const Problem *whole;
    Problem rest;
    VECTOR(LargeRow) rows;
};

static bool is_large(const Model *model, Term term, double resolution) {
    const Column *column = &model->columns.items[term.column];
    return column->integer && isfinite(column->upper - column->lower) &&
           fabs(term.coefficient) > ORDINARY_RATIO * resolution;
}

static void split_rows(LargeRows *large, const Model *model, const double *resolutions) {
    Problem *rest = &large->rest;
    rest->terms.count = 0;
    for (Index row = 0; row < problem_rows(rest); row++) {
        ProblemRow terms = problem_row(large->whole, row);
        bool is_unsafe = row < model->rows.count && row_ratio(model, row, resolutions) > SAFE_RATIO;
        LargeRow own = {row, .remainder = row_remainder(model, row)};
        for (size_t i = 0; i < terms.count; i++) {
            if (is_unsafe && is_large(model, terms.items[i], resolutions[row]))
                VECTOR_PUSH(own.terms, terms.items[i]);
            else
                VECTOR_PUSH(rest->terms, terms.items[i]);
        }
        rest->row_ends.items[row] = (Index)rest->terms.count;
        if (own.terms.count > 0)
            VECTOR_PUSH(large->rows, own);
    }
}

LargeRows *large_rows_new(const Model *model, const Problem *whole) {
    if (whole->ratios.of_rows <= SAFE_RATIO)
        return NULL;
    LargeRows *large = memory_duplicate(&(LargeRows){whole, .rest = problem_copy(whole)}, 1, sizeof *large);
    double *resolutions = row_resolutions(model);
    split_rows(large, model, resolutions);
    free(resolutions);
    return large;
}

void large_rows_free(LargeRows *large) {
    if (!large)
        return;
    for (size_t i = 0; i < large->rows.count; i++)
        VECTOR_FREE(large->rows.items[i].terms);
    VECTOR_FREE(large->rows);
    problem_free(&large->rest);
    free(large);
}

/* The least and the most that the terms taken out add up to. */
typedef struct {
    long double least, most;
    double rounding;
} Taken;

static void take(Taken *taken, Term term, Interval range) {
    bool rises = term.coefficient > 0;
    taken->least += (long double)term.coefficient * (rises ? range.lower : range.upper);
    taken->most += (long double)term.coefficient * (rises ? range.upper : range.lower);
    taken->rounding += datum_rounding(term.coefficient) * fmax(fabs(range.lower), fabs(range.upper));
}

/* The large numbers cancel before the remainder is added, and the sides allow for their rounding. */
static Interval sides_less(const LargeRows *large, const LargeRow *own, Taken taken) {
    Interval sides = problem_row_limits(large->whole, own->row);
    double rounding = taken.rounding + own->remainder.rounding;
    return (Interval){decimal_meant((double)(sides.lower - taken.most) + own->remainder.lower, rounding, -rounding),
                      decimal_meant((double)(sides.upper - taken.least) + own->remainder.upper, rounding, rounding)};
}

const Problem *large_rows_update(LargeRows *large) {
    problem_take_limits(&large->rest, large->whole->limits);
    for (const LargeRow *own = large->rows.items; own != VECTOR_END(large->rows); own++) {
        Taken taken = {0};
        for (const Term *term = own->terms.items; term != VECTOR_END(own->terms); term++)
            take(&taken, *term, problem_interval(large->whole, term->column));
        Interval sides = sides_less(large, own, taken);
        large->rest.limits[BOUND_ROW_LOWER].items[own->row] = sides.lower;
        large->rest.limits[BOUND_ROW_UPPER].items[own->row] = sides.upper;
    }
    return &large->rest;
}

/* `sign` is 1 if the row's sum must rise. */
static void add_breach(const LargeRows *large, const LargeRow *own, const double *values, double sign, double miss,
                       Breaches *breaches) {
    Term best = {NO_INDEX, 0};
    for (const Term *term = own->terms.items; term != VECTOR_END(own->terms); term++) {
        Interval range = problem_interval(large->whole, term->column);
        double room = round(values[term->column]) - (sign * term->coefficient > 0 ? range.upper : range.lower);
        if (room != 0 && fabs(term->coefficient) > fabs(best.coefficient))
            best = *term;
    }
    if (best.column != NO_INDEX)
        VECTOR_PUSH(*breaches, (Breach){best.column, sign * best.coefficient > 0, miss});
}

Breaches large_rows_breaches(const LargeRows *large, const double *values) {
    Breaches breaches = {0};
    for (const LargeRow *own = large->rows.items; own != VECTOR_END(large->rows); own++) {
        Taken taken = {0};
        for (const Term *term = own->terms.items; term != VECTOR_END(own->terms); term++)
            take(&taken, *term, (Interval){round(values[term->column]), round(values[term->column])});
        Interval sides = sides_less(large, own, taken);
        double activity = problem_activity(&large->rest, own->row, values);
        double miss = fmax(sides.lower - activity, activity - sides.upper);
        if (miss > ZERO_TOLERANCE)
            add_breach(large, own, values, activity < sides.lower ? 1 : -1, miss, &breaches);
    }
    return breaches;
}

void large_rows_complete_duals(const LargeRows *large, Evidence *evidence) {
    for (const LargeRow *own = large->rows.items; evidence->duals && own && own < large->rows.items + large->rows.count;
         own++)
        for (const Term *term = own->terms.items; term != VECTOR_END(own->terms); term++)
            evidence->reduced_costs[term->column] -= evidence->duals[own->row] * term->coefficient;
}
