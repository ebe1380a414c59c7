#include "runtime/nonlinear/spatial_heuristics.h"

#include "compiler/analysis/rays.h"
#include "runtime/nonlinear/nlp_points.h"

enum { MOST_AXES_TRIED = 50, MANY_INTEGERS = 30, HEURISTIC_NODES = 1000, HEURISTIC_ROUNDS = 20 };

/* On the clock of work: the most that the MIP solver may take. */
static const double WORK_TO_CONSULT = WORK_PER_SECOND;

static size_t given_columns(const Search *search) {
    return global_of(search)->factorable->model->columns.count;
}

static double *lifted_copy(const Search *search, const double *values) {
    double *point = memory_zeroed(problem_columns(search->problem), sizeof *point);
    memcpy(point, values, given_columns(search) * sizeof *point);
    lifting_complete(&global_of(search)->relaxation->lifting, point);
    return point;
}

static void take(Search *search, const Evidence *found) {
    if (!found->values || (found->objective >= search->objective && !found->is_unbounded))
        return;
    double *point = lifted_copy(search, found->values);
    search->unbounded |= found->is_unbounded;
    search_offer(search, point, found->is_unbounded ? -INFINITY : found->objective);
    relaxation_touch_incumbent(global_of(search)->relaxation, point);
    keeper_show(global_of(search)->options->keeper, point, found->objective);
    free(point);
}

static Evidence judged(const Search *search, const double *values) {
    Evidence found = evidence_of_point(values, given_columns(search), INFINITY);
    found.objective = factorable_judge(global_of(search)->factorable, TOLERANCE_OF_A_VERTEX, found.values);
    if (isinf(found.objective))
        evidence_free(&found);
    return found;
}

void heuristics_try_point(Search *search, const double *values) {
    Evidence found = judged(search, values);
    take(search, &found);
    evidence_free(&found);
}

/* The longer Ipopt finds nothing better, the more rarely it is asked. */
void heuristics_try_local(Search *search, const double *start) {
    Global *global = global_of(search);
    Evidence local = point_solve(global->factorable, start, NLP_QUICK, global->options);
    bool is_better =
        local.values && !(search->incumbent && within_gap(search->objective, local.objective, search->options->gap));
    if (is_better)
        point_refine(global->factorable, global->options, &local);
    take(search, &local);
    global->local_failures = is_better ? 0 : global->local_failures + 1;
    global->next_local =
        global->leaves + 1 + global->local_failures * global->local_failures * (search->incumbent ? 4 : 1);
    evidence_free(&local);
}

void heuristics_visit_leaf(Search *search, const double *start) {
    Global *global = global_of(search);
    if (global->leaves++ >= global->next_local)
        heuristics_try_local(search, start);
}

double *heuristics_modellers_start(const Factorable *factorable) {
    const Model *model = factorable->given;
    double *start = model->starts.count > 0 ? memory_zeroed(model->columns.count, sizeof *start) : NULL;
    for (size_t i = 0; i < model->starts.count; i++)
        start[model->starts.items[i].column] = model->starts.items[i].value;
    if (start)
        factorable_judge(factorable, 0, start);
    return start;
}

/* With choices, the optimum of the model without them makes them. */
void heuristics_try_starts(Search *search) {
    const Global *global = global_of(search);
    const Model *model = global->factorable->model;
    take(search, global->known);
    if (!model_has_choices(model)) {
        heuristics_try_local(search, NULL);
        return;
    }
    double *start = heuristics_modellers_start(global->factorable);
    if (start)
        heuristics_try_local(search, start);
    Problem whole = problem_of_whole(model);
    Evidence relaxed = point_run_ipopt(&whole, NULL, NLP_QUICK, *global->options);
    if (relaxed.is_local_optimum)
        heuristics_try_local(search, relaxed.values);
    evidence_free(&relaxed);
    problem_free(&whole);
    free(start);
}

/* A MIP solver's heuristics are better than plunging. From its point in the relaxation, Ipopt often reaches the
 * optimum. Its bound is not used: on rows like these, CBC's cuts have cut the optimum off. */
void heuristics_consult_mip_solver(Search *search) {
    if (search->problem->integers.count < MANY_INTEGERS)
        return;
    Watch brief = watch_for_work(search->options->watch, WORK_TO_CONSULT);
    BackendOptions options = {&brief, .gap = search->options->gap, .node_limit = HEURISTIC_NODES,
                              .skips_presolve = true, .skips_cuts = true};
    search_enter(search, &(Node){0});
    if (relaxation_solve(global_of(search)->relaxation, search->lp, search->objective, HEURISTIC_ROUNDS) != LP_OPTIMAL)
        return;
    Evidence relaxed = search->options->subsolver(NULL, search->problem, &options);
    if (relaxed.values) {
        heuristics_try_point(search, relaxed.values);
        heuristics_try_local(search, relaxed.values);
    }
    evidence_free(&relaxed);
}

static void try_ray(Search *search, Evidence *start, const double *direction) {
    if (search->unbounded || !ray_is_endless(global_of(search)->factorable->given, start->values, direction))
        return;
    start->is_unbounded = true;
    take(search, start);
}

void heuristics_try_axes(Search *search) {
    if (!search->incumbent)
        return;
    const Model *model = global_of(search)->factorable->given;
    Evidence start = evidence_of_point(search->incumbent, model->columns.count, search->objective);
    double *axis = memory_zeroed(model->columns.count, sizeof *axis);
    try_ray(search, &start, start.values);
    for (size_t i = 0, tried = 0; i < model->columns.count && tried < MOST_AXES_TRIED; i++) {
        const Column *column = &model->columns.items[i];
        if (column->kind != COLUMN_VARIABLE || isfinite(column->upper - column->lower))
            continue;
        for (int way = -1; way <= 1; way += 2) {
            axis[i] = way;
            try_ray(search, &start, axis);
        }
        axis[i] = 0;
        tried++;
    }
    free(axis);
    evidence_free(&start);
}

/* With all the factors fixed the relaxation is exact, so its ray may be one of the model. */
static void try_fixed_factors(Search *search, Evidence *start) {
    Relaxation *relaxation = global_of(search)->relaxation;
    SavedLimits saved = limits_save(search->problem);
    double *point = lifted_copy(search, start->values);
    for (size_t i = 0; i < relaxation->factors.count; i++)
        problem_fix_column(search->problem, relaxation->factors.items[i], point[relaxation->factors.items[i]]);
    if (relaxation_solve(relaxation, search->lp, INFINITY, 0) == LP_UNBOUNDED)
        try_ray(search, start, lp_primal_ray(search->lp));
    limits_restore(&saved, search->problem);
    limits_free(&saved);
    free(point);
}

void heuristics_try_rays(Search *search) {
    Evidence start = judged(search, lp_values(search->lp));
    if (!start.values && search->incumbent)
        start = evidence_of_point(search->incumbent, given_columns(search), search->objective);
    if (!start.values)
        return;
    try_ray(search, &start, lp_primal_ray(search->lp));
    try_ray(search, &start, lp_values(search->lp));
    if (!search->unbounded)
        try_fixed_factors(search, &start);
    evidence_free(&start);
}
