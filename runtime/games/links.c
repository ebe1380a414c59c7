#include "runtime/games/links.h"

#include "compiler/analysis/lattice.h"
#include "compiler/passes/common/pass.h"
#include "compiler/passes/games/restatement.h"

#include <math.h>

static void gather_gauges(LinkedRow *row, Model *master, const Interval *ranges) {
    double step = row->gauges.count > 1 ? common_step(row->gauges.items, row->gauges.count) : 0;
    if (step == 0)
        return;
    for (Term *term = row->gauges.items; term != VECTOR_END(row->gauges); term++)
        term->coefficient = round(term->coefficient / step);
    Polynomial sum = {model_add_terms(master, row->gauges.items, row->gauges.count), 0};
    Interval range = polynomial_range(master, sum, ranges);
    Index gauge = add_auxiliary(master, nameless_origin(master, "gauge"), range.lower, range.upper);
    VECTOR_PUSH(row->gauges, (Term){gauge, -1});
    Form form = model_add_terms(master, row->gauges.items, row->gauges.count);
    model_add_row(master, (Row){form, 0, 0, nameless_origin(master, "gauge"), LEADER});
    row->gauges.items[0] = (Term){gauge, step};
    row->gauges.count = 1;
}

LinkedRows linked_rows_of(const Game *game, const Responder *responder, Model *master) {
    LinkedRows rows = {0};
    const Model *model = game->model;
    Interval *ranges = bounds_declared(master);
    for (size_t i = 0; i < responder->problem.rows.count; i++) {
        const Row *given = &model->rows.items[responder->problem.rows.items[i]];
        LinkedRow row = {.limits = {given->lower, given->upper}};
        for (const Term *term = form_terms(model, given->form), *end = term + given->form.term_count; term < end;
             term++) {
            size_t position = indices_find(&responder->problem.columns, term->column);
            double fixed = term->coefficient * model->columns.items[term->column].lower;
            if (position != NOT_FOUND)
                VECTOR_PUSH(row.own, (Term){(Index)position, term->coefficient});
            else if (indices_find(&responder->linking, term->column) != NOT_FOUND)
                VECTOR_PUSH(row.gauges, *term);
            else
                row.limits = (Interval){row.limits.lower - fixed, row.limits.upper - fixed};
        }
        gather_gauges(&row, master, ranges);
        if (row.gauges.count > 0)
            VECTOR_PUSH(rows, row);
        else
            VECTOR_FREE(row.own);
    }
    free(ranges);
    return rows;
}

void linked_rows_free(LinkedRows *rows) {
    for (LinkedRow *row = rows->items; row != VECTOR_END(*rows); row++) {
        VECTOR_FREE(row->own);
        VECTOR_FREE(row->gauges);
    }
    VECTOR_FREE(*rows);
}

/* For sign * row <= limit. The score is the higher, the nearer the point is to the cut. */
static void offer_side(const LinkedRow *row, double sign, double limit, const Problem *problem, const double *point,
                       Branching *best) {
    double worst = 0, now = 0, scale = fmax(1, fabs(limit));
    for (const Term *term = row->gauges.items; term != VECTOR_END(row->gauges); term++) {
        worst += interval_scaled(problem_interval(problem, term->column), sign * term->coefficient).upper;
        now += sign * term->coefficient * round(point[term->column]);
    }
    double room = fmax(0, limit - now) + ZERO_TOLERANCE * scale;
    for (const Term *term = row->gauges.items; worst > now + room && term != VECTOR_END(row->gauges); term++) {
        double way = copysign(1, sign * term->coefficient), value = round(point[term->column]),
               steps = row->gauges.count == 1 ? floor(room / fabs(term->coefficient)) : 0, last = value + way * steps;
        Bound far = {way > 0 ? BOUND_COLUMN_UPPER : BOUND_COLUMN_LOWER, term->column};
        Interval range = problem_interval(problem, term->column);
        if (way * last < (way > 0 ? range.upper : -range.lower) && 1 / (1 + steps) > best->score)
            *best = (Branching){{{.narrowing = {far, last}}, {.narrowing = {bound_opposite(far), last + way}}},
                                1 / (1 + steps)};
    }
}

Branching linked_rows_branch(const LinkedRows *rows, const double *answer, const Problem *problem,
                             const double *point) {
    Branching best = {.score = -1};
    for (const LinkedRow *row = rows->items; row != VECTOR_END(*rows); row++) {
        double own = 0;
        for (const Term *term = row->own.items; term != VECTOR_END(row->own); term++)
            own += term->coefficient * answer[term->column];
        if (isfinite(row->limits.upper))
            offer_side(row, 1, row->limits.upper - own, problem, point, &best);
        if (isfinite(row->limits.lower))
            offer_side(row, -1, own - row->limits.lower, problem, point, &best);
    }
    return best;
}
