#include "runtime/nonlinear/relaxation.h"

#include "runtime/nonlinear/fbbt.h"

#include <math.h>

/* Stricter than verification, or the search would find the points that gain most from the tolerance. */
static const double FEASIBLE = 1e-7, WHOLE = 1e-8;
/* By this share the RLT rows must raise the first bound. */
static const double RLT_GAIN = 1e-5;
static const double FARTHEST_REACH = 1e6;
enum { FEW_RLT_ROWS = 30, FIRST_ROUNDS = 5 };

static Indices find_factors(const Lifting *lifting) {
    bool *seen = memory_zeroed(lifting->model->columns.count, sizeof *seen);
    Indices factors = {0};
    for (size_t i = 0; i < 2 * lifting->links.count; i++) {
        const Link *link = &lifting->links.items[i / 2];
        Index column = link->factors[i % 2];
        if (link->kind != LINK_SUM && link->relaxed && !seen[column]) {
            seen[column] = true;
            VECTOR_PUSH(factors, column);
        }
    }
    free(seen);
    return factors;
}

static void write_rows(Relaxation *relaxation) {
    Problem *problem = &relaxation->problem;
    size_t fixed = (size_t)relaxation->cutoff_row + 1;
    problem->row_ends.count = problem->limits[BOUND_ROW_LOWER].count = problem->limits[BOUND_ROW_UPPER].count = fixed;
    problem->terms.count = VECTOR_LAST(problem->row_ends);
    envelopes_write(&relaxation->envelopes, problem);
    rlt_write(&relaxation->rlt, problem);
}

static Relaxation *build(const Model *model, bool with_rlt) {
    Relaxation *relaxation = memory_zeroed(1, sizeof *relaxation);
    Problem *problem = &relaxation->problem;
    relaxation->lifting = lifting_of(model);
    if (with_rlt)
        relaxation->rlt = rlt_new(&relaxation->lifting, model);
    relaxation->envelopes = envelopes_new(&relaxation->lifting);
    relaxation->factors = find_factors(&relaxation->lifting);
    *problem = problem_of(relaxation->lifting.model);
    relaxation->box = memory_allocate(problem_columns(problem), sizeof(Interval));
    relaxation->cutoff_row = (Index)problem_rows(problem);
    for (Index column = 0; column < problem_columns(problem); column++)
        if (problem->costs.items[column] != 0)
            VECTOR_PUSH(problem->terms, (Term){column, problem->costs.items[column]});
    problem_end_row(problem, (Interval){-INFINITY, INFINITY});
    write_rows(relaxation);
    return relaxation;
}

static double first_bound(Relaxation *relaxation, const Watch *watch) {
    Lp *lp = lp_new(&relaxation->problem, watch);
    LpVerdict status = relaxation_solve(relaxation, lp, INFINITY, FIRST_ROUNDS);
    double bound = status == LP_OPTIMAL ? lp_bound(lp) : status == LP_INFEASIBLE ? INFINITY : -INFINITY;
    lp_free(lp);
    return bound;
}

Relaxation *relaxation_new(const Model *model, const Watch *watch) {
    Relaxation *strong = build(model, true);
    if (strong->rlt.list.count <= FEW_RLT_ROWS)
        return strong;
    Relaxation *plain = build(model, false);
    double bound = first_bound(plain, watch);
    bool rlt_pays = isinf(bound) || first_bound(strong, watch) > bound + RLT_GAIN * fmax(1, fabs(bound));
    relaxation_free(rlt_pays ? plain : strong);
    return rlt_pays ? strong : plain;
}

void relaxation_free(Relaxation *relaxation) {
    rlt_free(&relaxation->rlt);
    envelopes_free(&relaxation->envelopes);
    lifting_free(&relaxation->lifting);
    problem_free(&relaxation->problem);
    VECTOR_FREE(relaxation->factors);
    free(relaxation->box);
    free(relaxation);
}

/* Writes the rows for the problem's present bounds, and gives them to the program. */
static void relaxation_load(Relaxation *relaxation, Lp *lp) {
    write_rows(relaxation);
    lp_reload(lp);
}

/* A curve of an unbounded column may be bounded all the same, which only tangents far enough out can show. */
static LpVerdict solve_reaching_out(Relaxation *relaxation, Lp *lp) {
    for (;;) {
        relaxation_load(relaxation, lp);
        LpVerdict status = relaxation->is_fine ? lp_solve_finely(lp) : lp_solve(lp);
        if (status != LP_UNBOUNDED || relaxation->envelopes.reach >= FARTHEST_REACH)
            return status;
        relaxation->envelopes.reach *= 100;
    }
}

LpVerdict relaxation_solve(Relaxation *relaxation, Lp *lp, double cutoff, int rounds) {
    if (!propagate(relaxation, cutoff))
        return LP_INFEASIBLE;
    LpVerdict status = solve_reaching_out(relaxation, lp);
    for (int round = 0; round < rounds && status == LP_OPTIMAL && lp_objective(lp) < cutoff; round++) {
        if (!envelopes_refine(&relaxation->envelopes, &relaxation->problem, lp_values(lp)))
            break;
        status = solve_reaching_out(relaxation, lp);
    }
    return status;
}

static bool is_within(double value, double lower, double upper, double scale) {
    return value >= lower - FEASIBLE * scale && value <= upper + FEASIBLE * scale;
}

static bool row_holds(const Model *model, const Row *row, const double *values, double *slack_scale) {
    double activity = 0, scale = 1;
    for (const Term *term = form_terms(model, row->form), *end = term + row->form.term_count; term < end; term++) {
        activity += term->coefficient * values[term->column];
        scale = fmax(scale, fabs(term->coefficient * values[term->column]));
    }
    *slack_scale = scale;
    return is_within(activity, row->lower, row->upper, scale);
}

static bool is_tight(const Model *model, Bound side, const double *values) {
    double scale = fmax(1, fabs(bound_limit(model, side)));
    if (bound_is_row(side))
        row_holds(model, &model->rows.items[side.index], values, &scale);
    return bound_slack(model, side, values) <= FEASIBLE * scale;
}

double relaxation_judge(const Relaxation *relaxation, double *values) {
    const Model *model = relaxation->lifting.model;
    double objective = relaxation->problem.constant, scale = 1;
    lifting_complete(&relaxation->lifting, values);
    for (size_t i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        if (!isfinite(values[i]) || !is_within(values[i], column->lower, column->upper, fmax(1, fabs(values[i]))) ||
            (column->integer && fabs(values[i] - round(values[i])) > WHOLE))
            return INFINITY;
        objective += relaxation->problem.costs.items[i] * values[i];
    }
    for (size_t i = 0; i < model->rows.count; i++)
        if (!row_holds(model, &model->rows.items[i], values, &scale))
            return INFINITY;
    for (size_t i = 0; i < model->pairs.count; i++)
        if (!is_tight(model, model->pairs.items[i].sides[0], values) &&
            !is_tight(model, model->pairs.items[i].sides[1], values))
            return INFINITY;
    return objective;
}
