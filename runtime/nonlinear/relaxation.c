#include "runtime/nonlinear/relaxation.h"

#include "runtime/nonlinear/fbbt.h"

#include <math.h>

/* By this share the RLT rows must raise the first bound. */
static const double RLT_GAIN = 1e-5;
static const double FARTHEST_REACH = 1e6, MILD_BOUND = 1e7;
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
    supports_write(relaxation->supports, problem);
    rlt_write(&relaxation->rlt, problem);
}

static Relaxation *build(const Model *model, bool with_rlt, bool is_careful) {
    Relaxation *relaxation = memory_zeroed(1, sizeof *relaxation);
    Problem *problem = &relaxation->problem;
    relaxation->lifting = lifting_of(model);
    if (with_rlt)
        relaxation->rlt = rlt_new(&relaxation->lifting, model);
    relaxation->envelopes = envelopes_new(&relaxation->lifting, is_careful ? MILD_BOUND : USABLE_BOUND);
    relaxation->supports = supports_new(&relaxation->lifting, model);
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

Relaxation *relaxation_new(const Model *model, bool is_careful, const Watch *watch) {
    Relaxation *strong = build(model, !is_careful, is_careful);
    if (strong->rlt.list.count <= FEW_RLT_ROWS)
        return strong;
    Relaxation *plain = build(model, false, is_careful);
    double bound = first_bound(plain, watch);
    bool rlt_pays = isinf(bound) || first_bound(strong, watch) > bound + RLT_GAIN * fmax(1, fabs(bound));
    relaxation_free(rlt_pays ? plain : strong);
    return rlt_pays ? strong : plain;
}

void relaxation_free(Relaxation *relaxation) {
    rlt_free(&relaxation->rlt);
    supports_free(relaxation->supports);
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

/* Where all of a column's values are huge, the simplex method can do nothing that intervals cannot. */
static bool is_far_out(const Relaxation *relaxation) {
    for (size_t i = 0; i < problem_columns(&relaxation->problem); i++)
        if (fabs(interval_clamp(relaxation->box[i], 0)) > 10 * relaxation->envelopes.largest)
            return true;
    return false;
}

LpVerdict relaxation_solve(Relaxation *relaxation, Lp *lp, double cutoff, int rounds) {
    relaxation->has_current_rows = false;
    if (!fbbt_propagate(relaxation, cutoff))
        return LP_INFEASIBLE;
    if (is_far_out(relaxation))
        return LP_UNKNOWN;
    relaxation->has_current_rows = true;
    LpVerdict status = solve_reaching_out(relaxation, lp);
    for (int round = 0; round < rounds && status == LP_OPTIMAL && lp_objective(lp) < cutoff; round++) {
        if (!relaxation_refine(relaxation, lp_values(lp)))
            break;
        status = solve_reaching_out(relaxation, lp);
    }
    return status;
}

bool relaxation_refine(Relaxation *relaxation, const double *values) {
    bool moved = envelopes_refine(&relaxation->envelopes, &relaxation->problem, values);
    return supports_refine(relaxation->supports, values) || moved;
}

void relaxation_touch_incumbent(Relaxation *relaxation, const double *values) {
    envelopes_touch_incumbent(&relaxation->envelopes, values);
    supports_touch_incumbent(relaxation->supports, values);
}

double relaxation_range_bound(const Relaxation *relaxation) {
    ProblemRow costs = problem_row(&relaxation->problem, relaxation->cutoff_row);
    double least = relaxation->problem.constant;
    for (size_t i = 0; i < costs.count; i++)
        least =
            sum_down(least, outward_scaled(relaxation->box[costs.items[i].column], costs.items[i].coefficient).lower);
    return least;
}
