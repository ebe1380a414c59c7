#include "runtime/solve/lp_bounder.h"

#include "runtime/backends/lp.h"

#include <math.h>

/* For each model that is loaded, in the units of lp_work. */
#define WORK_BUDGET 5e8

typedef struct {
    const Watch *watch;
    Problem problem;
    SavedLimits loaded;
    Lp *lp; /* made when it is first needed */
} State;

static void unload(State *state) {
    lp_free(state->lp);
    state->lp = NULL;
    limits_free(&state->loaded);
    problem_free(&state->problem);
}

static void load(void *context, const Model *model) {
    State *state = context;
    unload(state);
    state->problem = problem_of(model);
    state->loaded = limits_save(&state->problem);
}

static double maximum(void *context, const Model *model, Polynomial polynomial, const Bound *tight,
                      size_t tight_count) {
    State *state = context;
    Problem *problem = &state->problem;
    /* The first solve takes about one iteration for each row. */
    double first_solve = (double)problem->terms.count * (double)problem_rows(problem);
    if (first_solve > WORK_BUDGET || (state->lp && lp_work(state->lp) > WORK_BUDGET))
        return BOUNDER_UNKNOWN;
    if (!state->lp)
        state->lp = lp_new(problem, state->watch);
    limits_restore(&state->loaded, problem);
    /* A row with a product is empty in the linear program. */
    for (size_t i = 0; i < tight_count; i++)
        if (!bound_is_row(tight[i]) || model->rows.items[tight[i].index].form.monomial_count == 0)
            problem_make_tight(problem, model, tight[i]);
    problem_clear_objective(problem);
    const Term *terms = form_terms(model, polynomial.form);
    for (Index i = 0; i < polynomial.form.term_count; i++)
        problem->costs.items[terms[i].column] = -terms[i].coefficient;
    LpVerdict status = lp_solve(state->lp);
    if (status == LP_OPTIMAL)
        return fmin(polynomial.constant - lp_bound(state->lp), BOUNDER_UNKNOWN);
    return status == LP_INFEASIBLE ? -INFINITY : status == LP_UNBOUNDED ? INFINITY : BOUNDER_UNKNOWN;
}

static const double *maximiser(void *context) {
    const State *state = context;
    return lp_values(state->lp);
}

LpBounder lp_bounder_new(const Watch *watch) {
    State *state = memory_zeroed(1, sizeof *state);
    state->watch = watch;
    return (LpBounder){load, maximum, maximiser, state};
}

void lp_bounder_free(LpBounder *bounder) {
    unload(bounder->context);
    free(bounder->context);
}
