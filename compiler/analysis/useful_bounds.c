/* Take a column that is bounded below and has no negative cost. It can be lowered if each row that this works against
 * has slack, or has a column of the opposite sign that can be lowered with it. In the row
 *
 *     sum_j a_j x_j - sum_k b_k x_k >= d        (a, b > 0)
 *
 * one of the two is so once the first sum exceeds the row's *need*, d + sum_k b_k u_k. Here u_k is the upper bound of
 * x_k, or else the level above which its other rows let it be lowered. An equality is two such rows. Among the
 * solutions that are no worse than a given one, the one with the least sum of these columns exceeds no such level. */
#include "compiler/analysis/useful_bounds.h"

#include "compiler/model/players.h"

#include <math.h>

/* Limits on the work and on the stack. */
enum { MOST_ROWS_OF_A_COLUMN = 32, MOST_DEPTH = 2000 };

typedef struct {
    Index row;
    double coefficient;
} Entry;

typedef VECTOR(Entry) Entries;

typedef struct {
    const Model *model;
    const Interval *ranges;
    Entries *entries; /* by column; empty for one that cannot be lowered */
    double *needs;    /* two for each row; NAN until asked for, and INFINITY while in hand */
    int depth;
} Levels;

static double level_of(Levels *levels, Index column, Index except);

/* With `sign` times the row read as >=, and less the least that its first sum can be. */
static double need_of(Levels *levels, Index index, double sign) {
    const Row *row = &levels->model->rows.items[index];
    double *known = &levels->needs[2 * (size_t)index + (sign > 0)], need = sign > 0 ? row->lower : -row->upper;
    if (isinf(need) || !isnan(*known))
        return isinf(need) ? -INFINITY : *known;
    *known = INFINITY;
    double magnitude = fabs(need);
    const Term *term = form_terms(levels->model, row->form), *end = term + row->form.term_count;
    for (; term < end && isfinite(need); term++) {
        Interval range = levels->ranges[term->column];
        double a = sign * term->coefficient;
        double addend = a * (a > 0 ? range.lower : fmin(range.upper, level_of(levels, term->column, index)));
        need -= addend;
        magnitude += fabs(addend);
    }
    return *known = need + CANCELLATION * magnitude;
}

/* Above this the column can be lowered, as far as its rows but one are concerned. */
static double level_of(Levels *levels, Index column, Index except) {
    const Entries *entries = &levels->entries[column];
    if (entries->count == 0 || entries->count > MOST_ROWS_OF_A_COLUMN || levels->depth == MOST_DEPTH)
        return INFINITY;
    double excess = 0;
    levels->depth++;
    for (const Entry *own = entries->items; own < entries->items + entries->count && isfinite(excess); own++)
        if (own->row != except)
            excess = fmax(excess, need_of(levels, own->row, copysign(1, own->coefficient)) / fabs(own->coefficient));
    levels->depth--;
    return levels->ranges[column].lower + excess;
}

static Entries *entries_of_lowerable(const Model *model) {
    Entries *entries = memory_zeroed(model->columns.count, sizeof *entries);
    for (Index i = 0; i < model->rows.count; i++) {
        Form form = model->rows.items[i].form;
        for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++)
            if (!model->columns.items[term->column].integer && isfinite(model->columns.items[term->column].lower))
                VECTOR_PUSH(entries[term->column], (Entry){i, term->coefficient});
    }
    Form costs = model->objective == NO_INDEX ? (Form){0} : model->objectives.items[model->objective].value.form;
    for (Index i = 0; i < costs.term_count; i++)
        if (leader_sign(model) * form_terms(model, costs)[i].coefficient < 0)
            entries[form_terms(model, costs)[i].column].count = 0;
    return entries;
}

void useful_bounds_narrow(const Model *model, Interval *ranges) {
    if (model->pairs.count > 0 || !model_is_linear(model))
        return;
    Interval *declared = bounds_declared(model);
    Levels levels = {model, declared, entries_of_lowerable(model),
                     .needs = memory_allocate(2 * model->rows.count, sizeof(double))};
    for (size_t i = 0; i < 2 * model->rows.count; i++)
        levels.needs[i] = NAN;
    for (Index i = 0; i < model->columns.count; i++)
        ranges[i].upper = fmin(ranges[i].upper, level_of(&levels, i, NO_INDEX));
    for (size_t i = 0; i < model->columns.count; i++)
        VECTOR_FREE(levels.entries[i]);
    free(levels.entries);
    free(levels.needs);
    free(declared);
}
