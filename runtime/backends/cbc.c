#include "runtime/backends/cbc_symbols.h"
#include "runtime/backends/clp.h"
#include "runtime/backends/isolation.h"
#include "runtime/backends/options.h"
#include "runtime/backends/priorities.h"
#include "runtime/backends/totals.h"

#include <math.h>
#include <stdio.h>
#include <sys/time.h>
#include <time.h>

/* CBC always has a time limit, of at most this many seconds. */
enum { LONGEST_RUN = 100000000 };
enum { CBC_FINISHED = 0 };
enum { CBC_COMPLETE = 0, CBC_INFEASIBLE = 1, CBC_UNBOUNDED = 7 };

/* CBC prints and returns at least this where it has no value. */
#define CBC_NONE 1e49

/* CBC's C interface has no way to interrupt a search, but CBC reads the time of day to obey its limit, and this
 * definition takes the place of the C library's. In a child that is asked to stop, the clock jumps past any limit, so
 * CBC ends in good order, with its incumbent and its bound. Everywhere else it is the true time. */
int gettimeofday(struct timeval *restrict time, void *restrict zone) { // NOLINT(readability-inconsistent-*)
    (void)zone;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    time->tv_sec = now.tv_sec + (child_is_asked_to_stop() ? 2 * LONGEST_RUN : 0);
    time->tv_usec = now.tv_nsec / 1000;
    return 0;
}

static void read_number_after(const char *line, const char *words, double *number) {
    const char *found = strstr(line, words);
    if (!found)
        return;
    double value = strtod(found + strlen(words), NULL);
    if (fabs(value) < CBC_NONE)
        *number = value;
}

static void read_log(const char *line, Progress *progress) {
    progress->activity = "searching";
    read_number_after(line, "Integer solution of ", &progress->incumbent);
    read_number_after(line, "Solution found of ", &progress->incumbent);
    read_number_after(line, "Continuous objective value is ", &progress->bound);
    if (strncmp(line, "Cbc0010I", strlen("Cbc0010I")) == 0) {
        read_number_after(line, "on tree, ", &progress->incumbent);
        read_number_after(line, "best possible ", &progress->bound);
    }
}

static void add_sets(Cbc_Model *cbc, const Indices *sets) {
    int *starts = memory_allocate(sets->count / 2 + 1, sizeof *starts);
    int *columns = memory_allocate(sets->count, sizeof *columns);
    double *weights = memory_allocate(sets->count, sizeof *weights);
    for (size_t i = 0; i <= sets->count / 2; i++)
        starts[i] = (int)(2 * i);
    for (size_t i = 0; i < sets->count; i++) {
        columns[i] = (int)sets->items[i];
        weights[i] = (double)(1 + i % 2);
    }
    Cbc_addSOS(cbc, (int)(sets->count / 2), starts, columns, weights, 1);
    free(starts);
    free(columns);
    free(weights);
}

static Cbc_Model *load(Problem *problem) {
    /* CBC has no objective constant, which the relative gap needs, and it ignores sets unless there is an integer. */
    if (problem->constant != 0)
        problem_add_column(problem, (Interval){1, 1}, problem->constant);
    problem->constant = 0;
    if (problem->integers.count == 0) {
        Index dummy = problem_add_column(problem, (Interval){0, 1}, 0);
        VECTOR_PUSH(problem->integers, dummy);
    }
    Cbc_Model *cbc = Cbc_newModel();
    Matrix matrix = matrix_of(problem);
    const Numbers *limits = problem->limits;
    Cbc_loadProblem(cbc, (int)problem_columns(problem), (int)problem_rows(problem), matrix.starts, matrix.rows,
                    matrix.values, limits[BOUND_COLUMN_LOWER].items, limits[BOUND_COLUMN_UPPER].items,
                    problem->costs.items, limits[BOUND_ROW_LOWER].items, limits[BOUND_ROW_UPPER].items);
    matrix_free(&matrix);
    for (size_t i = 0; i < problem->integers.count; i++)
        Cbc_setInteger(cbc, (int)problem->integers.items[i]);
    if (problem->sets.count > 0)
        add_sets(cbc, &problem->sets);
    return cbc;
}

/* CBC takes the integers, and completes the point or drops it. */
static void add_start(Cbc_Model *cbc, const Indices *integers, Incumbent start) {
    VECTOR(int) columns = {0};
    Numbers values = {0};
    for (size_t i = 0; i < integers->count; i++) {
        if (integers->items[i] < start.count) {
            VECTOR_PUSH(columns, (int)integers->items[i]);
            VECTOR_PUSH(values, start.values[integers->items[i]]);
        }
    }
    if (columns.count > 0)
        Cbc_setMIPStartI(cbc, (int)columns.count, columns.items, values.items);
    VECTOR_FREE(columns);
    VECTOR_FREE(values);
}

static void set_number(Cbc_Model *cbc, const char *key, double value) {
    Text text = {0};
    text_printf(&text, "%.17g", value);
    Cbc_setParameter(cbc, key, text_string(&text));
    text_free(&text);
}

/* CBC crashes on priorities unless the columns have names, and on those unless the rows have names too. */
static void add_names(Cbc_Model *cbc, const Problem *problem) {
    char name[32];
    for (int column = 0; column < (int)problem_columns(problem); column++) {
        (void)snprintf(name, sizeof name, "C%07d", column);
        Cbc_setColName(cbc, column, name);
    }
    for (int row = 0; row < (int)problem_rows(problem); row++) {
        (void)snprintf(name, sizeof name, "R%07d", row);
        Cbc_setRowName(cbc, row, name);
    }
}

/* Returns NULL if all integers have the same priority, or if no file can be written. */
static FILE *write_priorities(const Problem *problem) {
    int *priorities = priorities_of(problem);
    const Index *integers = problem->integers.items;
    Text table = {0};
    bool differ = false;
    for (size_t i = 0; i < problem->integers.count; i++) {
        text_printf(&table, "%u,%d\n", integers[i], priorities[integers[i]]);
        differ |= priorities[integers[i]] != priorities[integers[0]];
    }
    FILE *file = differ ? tmpfile() : NULL;
    if (file && (fprintf(file, "number,priority\n%s", text_string(&table)) < 0 || fseek(file, 0, SEEK_SET) != 0)) {
        (void)fclose(file);
        file = NULL;
    }
    text_free(&table);
    free(priorities);
    return file;
}

/* CBC's C interface takes priorities only from a file. */
static void solve_by_priorities(Cbc_Model *cbc, const Problem *problem) {
    FILE *file = problem->sets.count == 0 ? write_priorities(problem) : NULL;
    if (file) {
        char path[32];
        (void)snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
        add_names(cbc, problem);
        Cbc_setParameter(cbc, "priorityIn", path);
    }
    Cbc_solve(cbc);
    if (file)
        (void)fclose(file);
}

static double seconds_allowed(const BackendOptions *settings) {
    const char *given = solver_option_value(settings, "seconds");
    return fmax(0.001, fmin(watch_seconds_left(settings->watch), given ? strtod(given, NULL) : LONGEST_RUN));
}

/* CBC's preprocessing can remove the optimum even of a well-scaled problem. A small one has little to gain from it. */
static bool is_preprocessed(const Problem *problem, const BackendOptions *settings) {
    enum { FEW_TERMS = 500 };
    return !settings->cautious && !settings->has_tight_rows && problem->sets.count == 0 &&
           (problem->terms.count > FEW_TERMS || solver_option_value(settings, "preprocess"));
}

static void configure(Cbc_Model *cbc, const Problem *problem, const BackendOptions *settings) {
    /* CBC divides the gap by the larger of the objective and the bound, so it is given a smaller one. */
    set_number(cbc, "ratioGap", 0.9 * settings->gap / (1 + settings->gap));
    set_number(cbc, "allowableGap", 0.9 * settings->gap);
    set_number(cbc, "increment", fmax(1e-9, fmin(1e-5, settings->gap / 2)));
    set_number(cbc, "dualTolerance", problem_dual_tolerance(problem));
    Cbc_setParameter(cbc, "timeMode", "elapsed");
    for (size_t i = 0; i < settings->option_count; i++)
        if (!solver_option_is_ipopts(settings->options[i]))
            Cbc_setParameter(cbc, solver_option_key(settings->options[i]), strchr(settings->options[i], '=') + 1);
    set_number(cbc, "seconds", seconds_allowed(settings));
    if (!is_preprocessed(problem, settings))
        Cbc_setParameter(cbc, "preprocess", "off");
    if (settings->cautious)
        set_number(cbc, "integerTolerance", 1e-9);
}

/* Once its time is up, CBC may claim a proof that it does not have. */
static Solution read_answer(Cbc_Model *cbc, size_t columns, bool late) {
    bool finished = Cbc_status(cbc) == CBC_FINISHED && !late;
    int detail = Cbc_secondaryStatus(cbc);
    if (finished && detail == CBC_UNBOUNDED)
        return solution_without_point(STATUS_UNBOUNDED);
    const double *best = Cbc_bestSolution(cbc);
    if (finished && detail <= CBC_INFEASIBLE && !best)
        return solution_without_point(STATUS_INFEASIBLE);
    Solution solution = solution_without_point(best ? STATUS_FEASIBLE : STATUS_UNKNOWN);
    solution.reason = Cbc_isAbandoned(cbc) ? "CBC met numerical trouble" : "CBC reached a limit";
    double bound = Cbc_getBestPossibleObjValue(cbc);
    if (fabs(bound) < CBC_NONE && (finished || Cbc_status(cbc) != CBC_FINISHED))
        solution.bound = bound;
    if (best) {
        solution.values = memory_duplicate(best, columns, sizeof *best);
        solution.objective = Cbc_getObjValue(cbc);
        if (finished && detail <= CBC_INFEASIBLE)
            solution.bound = solution.objective;
        else if (!finished && solution.bound >= solution.objective)
            solution.bound = NAN;
    }
    return solution;
}

typedef enum { EFFORT_USUAL, EFFORT_BRIEF_WITHOUT_CUTS, EFFORT_WITHOUT_CUTS } Effort;

/* Sets *ended_at_once if CBC gave its verdict with no node and no pivot after the first relaxation. */
static Solution run_once(Problem *problem, const BackendOptions *settings, Effort effort, bool *ended_at_once) {
    size_t columns = problem_columns(problem);
    double end = watch_now() + seconds_allowed(settings);
    Cbc_Model *cbc = load(problem);
    configure(cbc, problem, settings);
    if (effort != EFFORT_USUAL)
        Cbc_setParameter(cbc, "cuts", "off");
    if (effort == EFFORT_BRIEF_WITHOUT_CUTS)
        Cbc_setParameter(cbc, "maxNodes", "1000");
    if (problem->sets.count == 0)
        add_start(cbc, &problem->integers, settings->start);
    solve_by_priorities(cbc, problem);
    Solution solution = read_answer(cbc, columns, child_is_asked_to_stop() || watch_now() >= end);
    *ended_at_once = Cbc_getNodeCount(cbc) == 0 && Cbc_getIterationCount(cbc) == 0;
    Cbc_deleteModel(cbc);
    return solution;
}

static bool is_proven_by_relaxation(const Problem *problem, const BackendOptions *settings, double objective) {
    Lp *lp = lp_new(problem, settings->watch);
    bool proven = lp_solve(lp) == STATUS_OPTIMAL && within_gap(objective, lp_objective(lp), settings->gap);
    lp_free(lp);
    return proven;
}

static bool has_costs(const Problem *problem) {
    for (size_t i = 0; i < problem_columns(problem); i++)
        if (problem->costs.items[i] != 0)
            return true;
    return false;
}

/* Looks for a better solution, for some seconds. */
static bool is_refuted(Problem *problem, BackendOptions settings, double objective, double seconds) {
    Watch brief = *settings.watch;
    brief.deadline = watch_now() + fmin(watch_seconds_left(settings.watch), seconds);
    settings.watch = &brief;
    if (is_proven_by_relaxation(problem, &settings, objective) || watch_must_stop(&brief))
        return false;
    bool ended_at_once = false;
    Solution test = run_once(problem, &settings, EFFORT_BRIEF_WITHOUT_CUTS, &ended_at_once);
    bool refuted = test.values && !within_gap(objective, test.objective, settings.gap);
    solution_free(&test);
    return refuted;
}

/* How long to test a proof for. On badly scaled rows, CBC's first cuts can make the root infeasible when it is not;
 * such a proof leaves no pivots behind. One that rests on preprocessing cannot be told from a sound one, so it is
 * tested whenever a short search stands a chance. */
static double seconds_to_test(bool ended_at_once, bool was_preprocessed, double seconds_to_prove) {
    if (ended_at_once)
        return 2 + 10 * seconds_to_prove;
    return was_preprocessed && seconds_to_prove < 10 ? fmin(2, 0.5 + 2 * seconds_to_prove) : 0;
}

/* A doubtful proof is put to the test without cuts or preprocessing, and if it fails, the problem is solved that way.
 */
static Solution run_tested(Problem *problem, const BackendOptions *settings) {
    bool ended_at_once = false;
    double start = watch_now();
    Solution solution = run_once(problem, settings, EFFORT_USUAL, &ended_at_once);
    double seconds = seconds_to_test(ended_at_once, is_preprocessed(problem, settings), watch_now() - start);
    bool is_proof = solution.values && within_gap(solution.objective, solution.bound, settings->gap);
    BackendOptions plain = *settings;
    plain.has_tight_rows = true;
    if (!is_proof || seconds == 0 || !has_costs(problem) || !is_refuted(problem, plain, solution.objective, seconds))
        return solution;
    solution_free(&solution);
    return run_once(problem, &plain, EFFORT_WITHOUT_CUTS, &ended_at_once);
}

/* Totals serve only where priorities favour them, and preprocessing would put their parts in their place. */
static Solution run_cbc(Problem *problem, const BackendOptions *settings) {
    BackendOptions own = *settings;
    own.has_tight_rows |= problem_has_bits(problem) && totals_add(problem);
    return run_tested(problem, &own);
}

/* Whether the columns' bounds alone leave the objective without a limit. */
static bool has_endless_gain(const Problem *problem) {
    for (Index i = 0; i < problem_columns(problem); i++)
        if (isinf(interval_scaled(problem_interval(problem, i), problem->costs.items[i]).lower))
            return true;
    return false;
}

/* With rational data, a problem whose relaxation is unbounded is itself unbounded if it has any solution. CBC calls
 * such a problem unbounded or infeasible, whichever it is. */
static Solution settle_unbounded(Problem *problem, const BackendOptions *settings, Status if_bounded) {
    Solution relaxed = solve_linear(problem, settings);
    Status status = relaxed.status == STATUS_OPTIMAL ? if_bounded : relaxed.status;
    solution_free(&relaxed);
    if (status == STATUS_UNBOUNDED) {
        Problem costless = *problem;
        costless.costs = (Numbers){0};
        VECTOR_EXTEND(costless.costs, problem_columns(problem));
        Solution any = solve_in_child(run_cbc, NULL, &costless, settings);
        status = any.values ? STATUS_UNBOUNDED : any.status;
        solution_free(&any);
        VECTOR_FREE(costless.costs);
    }
    Solution solution = solution_without_point(status);
    solution.reason = status == STATUS_UNKNOWN ? "CBC could not tell an infeasible model from an unbounded one" : NULL;
    return solution;
}

Solution solve_mixed(Problem *problem, const BackendOptions *settings) {
    if (problem_is_crossed(problem))
        return solution_without_point(STATUS_INFEASIBLE);
    library_load(CBC_LIBRARY); /* here, or every child would load it again */
    Solution solution = solve_in_child(run_cbc, read_log, problem, settings);
    if (solution.status == STATUS_UNBOUNDED)
        return settle_unbounded(problem, settings, STATUS_UNKNOWN);
    if (solution.status == STATUS_INFEASIBLE && has_endless_gain(problem))
        return settle_unbounded(problem, settings, STATUS_INFEASIBLE);
    if (solution.values && within_gap(solution.objective, solution.bound, settings->gap)) {
        solution.status = STATUS_OPTIMAL;
        solution.reason = NULL;
    }
    return solution;
}
