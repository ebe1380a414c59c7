/* CBC, and all that is known against it. */
#include "runtime/backends/cbc_module.h"
#include "runtime/backends/options.h"
#include "runtime/system/dynamic_library.h"

#include <math.h>

enum { CBC_FINISHED = 0 };
enum { CBC_COMPLETE = 0, CBC_INFEASIBLE = 1, CBC_UNBOUNDED = 7 };

/* CBC's preprocessing can remove the optimum even of a well-scaled problem. One this small has little to gain from it.
 */
enum { TERMS_WORTH_PREPROCESSING = 500 };

/* The most and the least by which CBC asks a new solution to be better, which is also held to a share of any cost. */
static const double LARGEST_INCREMENT = 1e-5, LEAST_INCREMENT = 1e-12, SHARE_OF_A_COST = 1e-2;
static const double USUAL_INTEGRALITY = 1e-7, FINEST_INTEGRALITY = 1e-9;
static const double LARGE_COST = 1e7;

typedef struct {
    const Problem *problem;
    const BackendOptions *options;
    VECTOR(char *) arguments;
    double unit; /* of the objective, as CBC sees it */
    Progress progress;
    double work;
} Run;

static const CbcFunctions *cbc_functions(void) {
    return module_table("echelon-cbc.so", "CBC_FUNCTIONS");
}

PRINTF_LIKE(2, 3) static void add_argument(Run *run, const char *format, ...) {
    Text text = {0};
    va_list values;
    va_start(values, format);
    text_vprintf(&text, format, values);
    va_end(values);
    text_string(&text);
    VECTOR_PUSH(run->arguments, text.items);
}

static void set_word(Run *run, const char *key, const char *value) {
    add_argument(run, "-%s", key);
    add_argument(run, "%s", value);
}

static void set_number(Run *run, const char *key, double value) {
    add_argument(run, "-%s", key);
    add_argument(run, "%.17g", value);
}

/* Preprocessing loses optima most often among the binaries of pairs. It would also put the parts of a sum in the place
 * of an integer that the modeller wants branched on. */
static bool is_preprocessed(const Problem *problem, const BackendOptions *options) {
    if (options->is_careful || options->skips_presolve || problem->sets.count > 0)
        return false;
    const char *given = solver_option_value(options, "preprocess");
    return given
               ? strcmp(given, "off") != 0
               : problem->terms.count > TERMS_WORTH_PREPROCESSING && !problem->has_priorities && !problem->has_switches;
}

/* Cuts that are derived from a large M can remove the optimum. */
static bool has_risky_cuts(const Problem *problem, const BackendOptions *options) {
    return problem->ratios.of_rows > ORDINARY_RATIO && !options->skips_cuts;
}

static double widest_integer(const Problem *problem) {
    double widest = 0;
    for (size_t i = 0; i < problem->integers.count; i++) {
        Interval range = problem_interval(problem, problem->integers.items[i]);
        widest = fmax(widest, range.upper - range.lower);
    }
    return widest;
}

/* The user may make it finer, but a coarser one could cost the optimum. */
static double integrality_tolerance(const Problem *problem, const BackendOptions *options) {
    double ratio = fmax(fmax(problem->ratios.of_rows, problem->ratios.of_steps), problem->ratios.largest);
    double safe = options->is_careful ? 0 : USUAL_INTEGRALITY * ORDINARY_RATIO / fmax(ORDINARY_RATIO, ratio);
    return fmin(fmax(FINEST_INTEGRALITY, safe), solver_option_number(options, "integerTolerance", INFINITY));
}

/* Clp weighs infeasibility at 1e10, and beside costs of that size it takes feasible nodes for infeasible. So they are
 * divided by a power of two, which leaves none below 1. */
static double objective_unit_for(const Problem *problem) {
    Interval sizes = problem_cost_sizes(problem);
    return sizes.upper > LARGE_COST ? ldexp(1, ilogb(fmax(1, sizes.lower))) : 1;
}

/* CBC divides the gap by the larger of the objective and the bound, so it is given a smaller one. A later value of a
 * key takes the place of an earlier one. */
static void write_arguments(Run *run) {
    const BackendOptions *options = run->options;
    add_argument(run, "cbc");
    set_number(run, "ratioGap", 0.9 * options->gap / (1 + options->gap));
    double least_gain = SHARE_OF_A_COST * problem_cost_sizes(run->problem).lower;
    set_number(run, "allowableGap",
               (options->gap > DEFAULT_GAP ? 0.9 * options->gap : fmin(0.9 * options->gap, least_gain)) / run->unit);
    set_number(run, "increment",
               fmax(LEAST_INCREMENT,
                    fmin(fmin(LARGEST_INCREMENT, least_gain), fmax(LEAST_GAP, options->gap / 2)) / run->unit));
    set_number(run, "dualTolerance", problem_dual_tolerance(run->problem));
    set_word(run, "timeMode", "elapsed");
    if (widest_integer(run->problem) > 1)
        set_word(run, "twoMirCuts", "off"); /* they then cut off solutions, even of models with three variables */
    for (size_t i = 0; i < options->given.count; i++)
        if (!solver_option_is_ipopts(options->given.items[i]))
            set_word(run, solver_option_key(options->given.items[i]), strchr(options->given.items[i], '=') + 1);
    if (!is_preprocessed(run->problem, options))
        set_word(run, "preprocess", "off");
    if (options->skips_cuts || (options->is_careful && has_risky_cuts(run->problem, options)))
        set_word(run, "cuts", "off");
    if (options->node_limit > 0)
        set_number(run, "maxNodes",
                   fmin((double)options->node_limit, solver_option_number(options, "maxNodes", INFINITY)));
    set_number(run, "integerTolerance", integrality_tolerance(run->problem, options));
    add_argument(run, "-solve");
    add_argument(run, "-quit");
}

static bool may_go_on(void *context, double incumbent, double bound, int iterations) {
    Run *run = context;
    const Watch *watch = run->options->watch;
    double work = problem_work(run->problem, 1 + iterations);
    run->work += work;
    watch_add_work(watch, work);
    run->progress.incumbent = fmin(run->progress.incumbent, run->unit * incumbent);
    run->progress.bound = isnan(bound) ? run->progress.bound : run->unit * bound;
    watch_report(watch, run->progress);
    return !watch_must_stop(watch);
}

/* CBC drops a whole branch if a nearly whole point misses a row once it is rounded. In rows of an ordinary size it
 * takes that point instead, which keeps its bound true. It has no objective constant, which the relative gap needs, and
 * it ignores sets unless there is an integer. */
static Problem prepared(const Problem *problem, double unit) {
    Problem copy = problem_copy(problem);
    problem_equilibrate(&copy);
    if (copy.constant != 0)
        problem_add_column(&copy, (Interval){1, 1}, copy.constant);
    for (size_t i = 0; i < problem_columns(&copy); i++)
        copy.costs.items[i] /= unit;
    if (copy.integers.count == 0) {
        Index dummy = problem_add_column(&copy, (Interval){0, 1}, 0);
        VECTOR_PUSH(copy.integers, dummy);
    }
    if (copy.ranks.count > 0)
        VECTOR_EXTEND(copy.ranks, problem_columns(&copy));
    return copy;
}

/* Sets *values, for the caller to free. */
static CbcResult run_cbc(Run *run, double **values) {
    Problem problem = prepared(run->problem, run->unit);
    Incumbent start = problem.sets.count == 0 ? run->options->start : (Incumbent){0};
    write_arguments(run);
    CbcTask task = {.arrays = problem_arrays(&problem),
                    .by_column = matrix_by_column(&problem),
                    .integer_count = (int)problem.integers.count,
                    .set_count = (int)problem.sets.count / 2,
                    .start_count = (int)start.count,
                    .argument_count = (int)run->arguments.count,
                    .integers = problem.integers.items,
                    .sets = problem.sets.items,
                    .ranks = problem.ranks.count > 0 ? problem.ranks.items : NULL,
                    .start = start.values,
                    .arguments = (void *)run->arguments.items,
                    .may_go_on = may_go_on,
                    .context = run,
                    .out_of_memory = memory_exhausted};
    *values = memory_zeroed(problem_columns(&problem), sizeof **values);
    CbcResult result = cbc_functions()->run(&task, *values);
    for (size_t i = 0; i < problem.units.count; i++)
        (*values)[i] *= problem.units.items[i];
    result.objective *= run->unit;
    result.bound *= run->unit;
    result.least_leaf *= run->unit;
    matrix_free(&task.by_column);
    problem_free(&problem);
    return result;
}

/* On badly scaled rows, CBC's first cuts can make the root infeasible when it is not; such a proof leaves no pivots
 * behind. One that rests on preprocessing cannot be told from a sound one, so a short search is all that can be had. */
static Doubt doubt_optimum(const Run *run, const CbcResult *result) {
    if (result->nodes == 0 && result->iterations == 0 && !run->options->skips_cuts)
        return (Doubt){"its proof took no pivot", 2 * WORK_PER_SECOND + 10 * run->work};
    double work = fmin(2 * WORK_PER_SECOND, WORK_PER_SECOND / 2 + 2 * run->work);
    if (is_preprocessed(run->problem, run->options))
        return (Doubt){"its proof rests on preprocessing", work};
    if (has_risky_cuts(run->problem, run->options) && !run->options->is_careful)
        return (Doubt){"its cuts come from a large M", work};
    if (run->problem->ratios.of_steps > SAFE_RATIO && isfinite(run->problem->ratios.of_steps))
        return (Doubt){"a row can be missed by less than its tolerance", work};
    return (Doubt){0};
}

/* Large multiples of large coefficients round by more than CBC's tolerance for rows. */
static bool has_large_sums(const Problem *problem) {
    return problem->ratios.of_rows > ORDINARY_RATIO && widest_integer(problem) > ORDINARY_RATIO;
}

/* CBC calls a problem whose relaxation is unbounded either unbounded or infeasible, whichever it is. */
static Evidence without_point(const Run *run, const CbcResult *result) {
    if (result->detail == CBC_UNBOUNDED)
        return evidence_lacking(SHORTFALL_NUMERICS, "CBC could not tell an infeasible model from an unbounded one");
    if (isfinite(result->least_leaf))
        return evidence_lacking(SHORTFALL_NUMERICS, LARGE_M_PROVES_NOTHING);
    Evidence evidence = evidence_of_infeasibility();
    if (!run->options->is_careful || has_large_sums(run->problem))
        evidence.doubt.reason = "CBC's preprocessing and tolerances can lose every solution";
    return evidence;
}

/* Along integers that are free both ways, CBC can stray to values at which rounding spoils its bounds. */
static bool may_have_strayed(const Problem *problem, const Evidence *evidence, bool finished) {
    for (size_t i = 0; i < problem->integers.count; i++) {
        Index column = problem->integers.items[i];
        Interval range = problem_interval(problem, column);
        if (isinf(range.lower) && isinf(range.upper) && (!finished || fabs(evidence->values[column]) > LARGEST_WHOLE))
            return true;
    }
    return false;
}

/* Once it has been stopped, or its own time is up, CBC may claim a proof that it does not have. */
static Evidence interpret(const Run *run, const CbcResult *result, const double *values, bool is_late) {
    bool finished = result->status == CBC_FINISHED && !result->was_stopped && !is_late;
    if (finished && (result->detail == CBC_UNBOUNDED || (result->detail <= CBC_INFEASIBLE && !result->has_point)))
        return without_point(run, result);
    Evidence evidence = result->is_abandoned ? evidence_lacking(SHORTFALL_NUMERICS, "CBC met numerical trouble")
                                             : evidence_lacking(SHORTFALL_LIMIT, "CBC reached a limit");
    if (result->has_point) {
        Evidence point = evidence_of_point(values, problem_columns(run->problem), result->objective);
        evidence_take_point(&evidence, &point);
    }
    if (finished && result->detail <= CBC_INFEASIBLE)
        evidence.bound = evidence.objective;
    else if (finished || (result->status != CBC_FINISHED && result->bound < evidence.objective))
        evidence.bound = isnan(result->bound) ? -INFINITY : result->bound;
    if (finished && !within_gap(evidence.objective, result->least_leaf, run->options->gap) &&
        result->least_leaf < evidence.bound)
        evidence_withdraw_proof(&evidence, SHORTFALL_NUMERICS, LARGE_M_PROVES_NOTHING);
    if (may_have_strayed(run->problem, &evidence, finished && evidence.values))
        evidence.bound = -INFINITY;
    if (proves_optimum(&evidence, run->options->gap)) {
        evidence.shortfall = SHORTFALL_NONE;
        evidence.reason = NULL;
        evidence.doubt = doubt_optimum(run, result);
    }
    return evidence;
}

static Evidence solve(const Problem *problem, const BackendOptions *options) {
    if (problem_is_crossed(problem))
        return evidence_of_infeasibility();
    double end = watch_now() + solver_option_number(options, "seconds", INFINITY);
    Run run = {problem, options, .unit = objective_unit_for(problem), .progress = {"searching", NAN, NAN}};
    double *values = NULL;
    watch_add_work(options->watch, WORK_PER_SECOND / 50); /* for its process and its first heuristics */
    CbcResult result = run_cbc(&run, &values);
    Evidence evidence = interpret(&run, &result, values, watch_now() >= end);
    for (size_t i = 0; i < run.arguments.count; i++)
        free(run.arguments.items[i]);
    VECTOR_FREE(run.arguments);
    free(values);
    return evidence;
}

/* It aborts on bad numbers, prints, and keeps global state. */
static bool prepare_isolation(const Problem *problem) {
    (void)problem;
    return cbc_functions() != NULL;
}

const Backend BACKEND_CBC = {.name = "cbc",
                             .title = "CBC",
                             .accepts = FEATURE_LINEAR | FEATURE_INTEGERS | FEATURE_LARGE_M | FEATURE_SOS1,
                             .proves = FEATURE_LINEAR | FEATURE_INTEGERS,
                             .prepare_isolation = prepare_isolation,
                             .solve = solve};
