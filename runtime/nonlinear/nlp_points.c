#include "runtime/nonlinear/nlp_points.h"

#include "runtime/nonlinear/lagrangian_bound.h"

#include <math.h>

enum { QUICK_ITERATIONS = 150, REFINING_ITERATIONS = 200, EXACT_ITERATIONS = 500 };

static const double HAIR = 1e-8;

bool model_has_choices(const Model *model) {
    return model->pairs.count > 0 || model_size(model).integers > 0;
}

Evidence point_run_ipopt(const Problem *problem, const double *start, NlpManner manner, BackendOptions options) {
    static const size_t LIMITS[] = {
        [NLP_QUICK] = QUICK_ITERATIONS, [NLP_EXACT] = EXACT_ITERATIONS, [NLP_REFINE] = REFINING_ITERATIONS};
    Problem relaxed = problem_relaxed(problem);
    options.start = (Incumbent){start, start ? problem_columns(problem) : 0};
    options.manner = manner;
    options.iteration_limit = LIMITS[manner];
    options.log = manner == NLP_QUICK ? NULL : options.log;
    return backend_solve(&BACKEND_IPOPT, &relaxed, &options);
}

static void drop_duals(Evidence *evidence) {
    free(evidence->duals);
    free(evidence->reduced_costs);
    evidence->duals = evidence->reduced_costs = NULL;
}

void point_judge(const Factorable *factorable, const BackendOptions *options, Evidence *evidence) {
    evidence->objective =
        evidence->values ? factorable_judge(factorable, TOLERANCE_OF_IPOPT, evidence->values) : INFINITY;
    if (isinf(evidence->objective)) {
        free(evidence->values);
        evidence->values = NULL;
        evidence->is_local_optimum = false;
    } else {
        keeper_show(options->keeper, evidence->values, evidence->objective);
    }
    if (!evidence->is_local_optimum)
        drop_duals(evidence);
}

Evidence point_solve(const Factorable *factorable, const double *start, NlpManner manner,
                     const BackendOptions *options) {
    const Model *model = factorable->model;
    Problem problem = problem_of_whole(model);
    double *point = start ? memory_duplicate(start, model->columns.count, sizeof *point) : NULL;
    if (point)
        problem_fix_choices(&problem, model, point);
    Evidence found = point_run_ipopt(&problem, point, manner, *options);
    if (found.duals && manner != NLP_QUICK && !(start && model_has_choices(model)))
        found.bound = lagrangian_bound(&problem, found.values, found.duals);
    point_judge(factorable, options, &found);
    free(point);
    problem_free(&problem);
    return found;
}

/* A point that leans on the tolerance of its rows may seem a little better than the optimum. */
static void take_exact(Evidence *evidence, Evidence exact, double gap) {
    evidence->bound = fmax(evidence->bound, exact.bound);
    bool keeps_proof = !proves_optimum(evidence, gap) || within_gap(exact.objective, evidence->bound, gap);
    bool is_better = !within_gap(evidence->objective, exact.objective, evidence->is_local_optimum ? gap : 0);
    bool is_sharper = exact.is_local_optimum || within_gap(exact.objective, exact.bound, 0);
    double harm = within_gap(exact.objective, exact.bound, gap) ? REFUTING_GAP : DEFAULT_GAP;
    if (exact.values && (!evidence->values || is_better ||
                         (is_sharper && keeps_proof && within_gap(exact.objective, evidence->objective, harm))))
        evidence_take_point(evidence, &exact);
    evidence_free(&exact);
}

/* Rounding may keep Ipopt from the last digits, and yet it can tell a local optimum. */
void point_refine(const Factorable *factorable, const BackendOptions *options, Evidence *evidence) {
    if (!evidence->values || evidence->is_unbounded)
        return;
    take_exact(evidence, point_solve(factorable, evidence->values, NLP_REFINE, options), options->gap);
    if (!evidence->is_local_optimum && !proves_optimum(evidence, options->gap))
        take_exact(evidence, point_solve(factorable, evidence->values, NLP_QUICK, options), options->gap);
}

/* Ipopt has a scaling of its own, and would take another path on rows that are scaled already. */
static Evidence run_unscaled(const Model *given, const BackendOptions *options) {
    Model *model = model_copy(given);
    Scales scales = options->scales;
    scales_undo(scales, model);
    Problem problem = problem_of_whole(model);
    Evidence found = point_run_ipopt(&problem, NULL, NLP_PLAIN, *options);
    for (size_t i = 0; found.duals && i < model->rows.count; i++)
        found.duals[i] = ldexp(found.duals[i], scales.objective - (i < scales.row_count ? scales.rows[i] : 0));
    for (size_t i = 0; found.duals && i < model->columns.count; i++)
        found.reduced_costs[i] = ldexp(found.reduced_costs[i], scales.objective);
    problem_free(&problem);
    model_free(model);
    return found;
}

/* By itself Ipopt oversteps bounds a little, so its optimum may be a solution only once it is refined. */
Evidence point_solve_as_written(const Factorable *factorable, const BackendOptions *options) {
    Evidence found = run_unscaled(factorable->given, options);
    bool has_converged = found.is_local_optimum;
    double *last = found.values ? memory_duplicate(found.values, factorable->model->columns.count, sizeof *last) : NULL;
    point_judge(factorable, options, &found);
    if (found.values || has_converged)
        take_exact(&found, point_solve(factorable, last, NLP_REFINE, options), options->gap);
    free(last);
    return found;
}

void point_snap(const Factorable *factorable, Evidence *evidence) {
    const Model *model = factorable->given;
    double *snapped = memory_duplicate(evidence->values, model->columns.count, sizeof *snapped);
    for (size_t i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        double nearest = snapped[i] - column->lower < column->upper - snapped[i] ? column->lower : column->upper;
        snapped[i] = fabs(snapped[i] - nearest) <= HAIR ? nearest : fabs(snapped[i]) <= HAIR ? 0 : snapped[i];
    }
    double objective = factorable_judge(factorable, TOLERANCE_OF_IPOPT, snapped);
    if (isfinite(objective) && within_gap(objective, evidence->objective, 0)) {
        memcpy(evidence->values, snapped, model->columns.count * sizeof *snapped);
        evidence->objective = objective;
    }
    free(snapped);
}
