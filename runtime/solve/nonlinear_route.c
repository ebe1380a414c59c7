/* Each step is taken only while there is no proof, and can only improve on those before it:
 *
 *     solve_locally     Ipopt from the modeller's start, and the Lagrangian's bound there
 *     solve_geometric   the same in logarithms, for posynomials
 *     solve_conic       outer approximation, for a convex model with cones
 *     solve_on_faces    for a quadratic program, such as a pricing game
 *     spatial_search    for anything
 *
 * All of it runs in a process of its own, so a crash in Ipopt or Clp loses no solution that has been found. */
#include "runtime/solve/nonlinear_route.h"

#include "compiler/analysis/model_convexity.h"
#include "compiler/analysis/monotonicity.h"
#include "compiler/model/outward.h"
#include "compiler/model/players.h"
#include "compiler/model/units.h"
#include "runtime/backends/ipopt_symbols.h"
#include "runtime/backends/isolation.h"
#include "runtime/nonlinear/faces.h"
#include "runtime/nonlinear/flatness.h"
#include "runtime/nonlinear/geometric.h"
#include "runtime/nonlinear/nlp_branch_and_bound.h"
#include "runtime/nonlinear/nlp_points.h"
#include "runtime/nonlinear/outer_approximation.h"
#include "runtime/nonlinear/spatial_search.h"
#include "runtime/solve/route_steps.h"

/* On the clock of work: what the faces may take before the spatial search does. */
static const double WORK_TO_TRY_FACES = 0.5 * WORK_PER_SECOND, WORK_FOR_A_GAME = 100 * WORK_PER_SECOND;
static const double LARGEST_COEFFICIENT = HUGE_NUMBER / 100;
enum { PAIRS_TO_ENUMERATE = 48 };

/* From the objective's own range: a sum of squares is at least 0. */
static double range_bound(const Model *model) {
    if (model->objective == NO_INDEX)
        return 0;
    Interval *ranges = ranges_through_functions(model);
    Interval range = outward_polynomial(model, model->objectives.items[model->objective].value, ranges);
    free(ranges);
    return interval_scaled(range, leader_sign(model)).lower;
}

/* Of two points that are as good, that with duals is kept. */
static void improve(Evidence *best, Evidence later, const BackendOptions *options) {
    if (best->duals && !later.duals && !later.is_unbounded && within_gap(best->objective, later.objective, 0))
        evidence_take_point(&later, best);
    evidence_merge(best, later, 0);
    if (best->values)
        watch_report(options->watch, (Progress){"solving", best->objective, isfinite(best->bound) ? best->bound : NAN});
}

static void solve_locally(const Factorable *factorable, const BackendOptions *options, Evidence *best) {
    announce(options, "Ipopt on the model as written", options->named ? "it is named" : "a local optimum comes first");
    improve(best, logged(point_solve_as_written(factorable, options), options), options);
    if (is_final(best, options) || !((options->named && !best->is_local_optimum) || model_is_convex(factorable->model)))
        return;
    announce(options, "Ipopt from another start, to the last digit", "that gave no proof");
    improve(best, logged(point_solve(factorable, NULL, NLP_EXACT, options), options), options);
}

static void solve_geometric(const Factorable *factorable, const BackendOptions *options, Evidence *best) {
    Model *logarithmic = geometric_model(factorable->given);
    if (!logarithmic)
        return;
    announce(options, "Ipopt in logarithms", "the objective is a posynomial");
    Evidence found = geometric_solve(factorable, logarithmic, options);
    point_refine(factorable, options, &found);
    improve(best, logged(found, options), options);
    model_free(logarithmic);
}

/* A model that has no cone and needs only tangents is left to the spatial search, whose one tree is faster than a
 * master for each round. */
static void solve_conic(const Factorable *factorable, const BackendOptions *options, Evidence *best) {
    Conic conic;
    if (conic_of(factorable->model, &conic) && conic.facets.count > 0) {
        announce(options, "outer approximation", "the model is convex and has cones");
        Evidence found = outer_approximation(factorable, &conic, options);
        point_refine(factorable, options, &found);
        improve(best, logged(found, options), options);
    }
    conic_free(&conic);
}

/* In a game, intervals seldom bound the prices, and without bounds the spatial search has little hope. */
static bool is_open_game(const Model *model) {
    Interval *ranges = ranges_of_linear_rows(model);
    Form form = model->objectives.items[model->objective].value.form;
    form.term_count = 0;
    bool is_open = !interval_is_finite(outward_polynomial(model, (Polynomial){form, 0}, ranges));
    free(ranges);
    return is_open && model->pairs.count > 0 && model->pairs.count <= PAIRS_TO_ENUMERATE;
}

static void solve_on_faces(const Factorable *factorable, const BackendOptions *options, Evidence *best) {
    Watch watch = watch_for_work(options->watch, is_open_game(factorable->model) ? WORK_FOR_A_GAME : WORK_TO_TRY_FACES);
    BackendOptions limited = *options;
    limited.watch = &watch;
    announce(options, "a search of the faces", "the rows are linear and the objective is quadratic");
    Evidence found = faces_solve(factorable, best, &limited);
    point_refine(factorable, options, &found);
    improve(best, logged(found, options), options);
}

static void solve_globally(const Factorable *factorable, const BackendOptions *options, Evidence *best) {
    bool is_convex = !is_final(best, options) && model_is_convex(factorable->model);
    if (!is_final(best, options) && !is_convex && !model_has_choices(factorable->model))
        solve_geometric(factorable, options, best);
    if (!is_final(best, options) && is_convex)
        solve_conic(factorable, options, best);
    if (!is_final(best, options) && faces_apply(factorable->model))
        solve_on_faces(factorable, options, best);
    if (is_final(best, options))
        return;
    announce(options, "spatial branch and bound",
             is_convex ? "there is no proof yet" : "the model is not shown to be convex");
    Evidence found = logged(spatial_search(factorable, best, options), options);
    best->is_local_optimum &= found.is_local_optimum;
    improve(best, found, options);
}

static Evidence solve(const Problem *problem, const BackendOptions *options) {
    Factorable factorable = factorable_of(problem->model);
    Evidence best = evidence_lacking(SHORTFALL_NONE, NULL);
    best.bound = range_bound(problem->model);
    if (!model_has_choices(problem->model)) {
        solve_locally(&factorable, options, &best);
    } else if (options->named) {
        announce(options, "branch and bound over Ipopt", "it is named");
        improve(&best, logged(nlp_branch_and_bound(&factorable, options), options), options);
    }
    if (!options->named)
        solve_globally(&factorable, options, &best);
    if (best.values && !best.is_unbounded)
        point_snap(&factorable, &best);
    factorable_free(&factorable);
    return best;
}

static Evidence solve_apart(const Model *model, const BackendOptions *options) {
    const Backend method = {.accepts = FEATURE_NONLINEAR, .solve = solve};
    Problem problem = problem_of_whole(model);
    Evidence evidence = solve_in_isolation(&method, &problem, options);
    if (evidence.shortfall == SHORTFALL_CRASH && !options->is_careful && !options->named) {
        announce(options, "once more, with milder numbers", evidence.reason);
        BackendOptions careful = *options;
        careful.is_careful = true;
        careful.start = evidence.values ? (Incumbent){evidence.values, model->columns.count} : options->start;
        evidence_merge(&evidence, solve_in_isolation(&method, &problem, &careful), options->gap);
    }
    problem_free(&problem);
    return evidence;
}

/* In the model's own unit any bound would seem to meet the point, so only one that is a proof is kept. */
static Evidence solve_magnified(const Model *model, int exponent, const double *start, const BackendOptions *options) {
    if (watch_must_stop(options->watch))
        return evidence_lacking(SHORTFALL_LIMIT, NULL);
    announce(options, "once more, in a smaller unit", "the objective is tiny all around that solution");
    Model *magnified = model_copy(model);
    magnified->starts.count = 0;
    for (Index i = 0; i < model->columns.count; i++)
        if (model->columns.items[i].kind == COLUMN_VARIABLE)
            VECTOR_PUSH(magnified->starts, (Start){i, start[i]});
    Polynomial *objective = &magnified->objectives.items[model->objective].value;
    double largest =
        fmax(fabs(objective->constant), row_sizes(model, &(Row){.form = objective->form}).coefficients.upper);
    double factor = ldexp(1, (int)fmin(exponent, ilogb(LARGEST_COEFFICIENT / largest)));
    *objective = (Polynomial){form_scaled(magnified, objective->form, factor), factor * objective->constant};
    UnitChange change = {options->watch, 1 / factor};
    Watch watch = watch_converting(&change);
    BackendOptions converted = *options;
    converted.watch = &watch;
    converted.planted = (Planted){0};
    Evidence found = solve_apart(magnified, &converted);
    if (!proves_verdict(&found, options->gap) || flatness_of(magnified, &found, options->gap) > 0)
        evidence_withdraw_proof(&found, SHORTFALL_METHOD,
                                "the objective is too near 0 for a proof; its logarithm may do");
    found.objective /= factor;
    found.bound /= factor;
    for (size_t i = 0; found.duals && i < model->rows.count; i++)
        found.duals[i] /= factor;
    for (size_t i = 0; found.reduced_costs && i < model->columns.count; i++)
        found.reduced_costs[i] /= factor;
    model_free(magnified);
    return found;
}

Evidence nonlinear_route_follow(const Model *model, const BackendOptions *options) {
    /* The libraries are loaded once, here, and not in each child. */
    (void)ipopt_functions();
    (void)BACKEND_CLP.simplex();
    Evidence evidence = solve_apart(model, options);
    int flatness = flatness_of(model, &evidence, options->gap);
    if (flatness == 0)
        return evidence;
    Evidence sharper = solve_magnified(model, flatness, evidence.values, options);
    if (!sharper.is_unbounded && sharper.objective - evidence.objective > options->gap * fabs(evidence.objective))
        evidence_take_point(&sharper, &evidence);
    evidence_free(&evidence);
    return sharper;
}
