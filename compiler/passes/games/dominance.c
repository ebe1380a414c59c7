/* If a decision has a constant cost c > 0 and no row of the follower's keeps it from falling, every best answer has it
 * at its lower bound; and the other way round (Fischetti, Ljubic, Monaci and Sinnl, 2017). */
#include "compiler/passes/games/dominance.h"

#include <math.h>

enum { HELD_UP = 1, HELD_DOWN = 2, HELD_BOTH_WAYS = HELD_UP | HELD_DOWN };

static void note_form(const Model *model, const Responder *responder, Form form, bool has_lower, bool has_upper,
                      unsigned char *holds) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        bool is_rising = monomial.coefficient > 0;
        unsigned held = part >= form.term_count ? HELD_BOTH_WAYS
                                                : ((is_rising ? has_lower : has_upper) ? HELD_UP : 0) |
                                                      ((is_rising ? has_upper : has_lower) ? HELD_DOWN : 0);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            size_t position = indices_find(&responder->problem.columns, monomial.factors[i]);
            if (position != NOT_FOUND)
                holds[position] |= held;
        }
    }
}

void dominated_fix(Model *relaxation, const Game *game, const Responder *responder) {
    const Model *model = game->model;
    const System *problem = &responder->problem;
    if (model->pairs.count > 0 || responder->functions.count > 0)
        return;
    unsigned char *holds = memory_zeroed(problem->columns.count, sizeof *holds);
    Form cost = responder->cost.form;
    note_form(model, responder, cost, false, false, holds);
    for (const Index *row = problem->rows.items; row != VECTOR_END(problem->rows); row++)
        note_form(model, responder, model->rows.items[*row].form, isfinite(model->rows.items[*row].lower),
                  isfinite(model->rows.items[*row].upper), holds);
    for (const Term *term = form_terms(model, cost), *end = term + cost.term_count; term < end; term++) {
        size_t position = indices_find(&problem->columns, term->column);
        Column *column = &relaxation->columns.items[term->column];
        double bound = term->coefficient > 0 ? column->lower : column->upper;
        if (position != NOT_FOUND && !(holds[position] & (term->coefficient > 0 ? HELD_UP : HELD_DOWN)) &&
            isfinite(bound))
            column->lower = column->upper = bound;
    }
    free(holds);
}
