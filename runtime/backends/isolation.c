#include "runtime/backends/isolation.h"

#include "runtime/system/child_process.h"

#include <math.h>
#include <stdio.h>

/* Memory that both processes see. The arrays of the evidence follow it, each at a place of its own. */
typedef struct {
    Evidence evidence; /* its pointers to arrays are the child's, and tell the parent only which there are */
    double kept;       /* the objective of the point that the first array holds until then */
    double arrays[];
} Mailbox;

typedef struct {
    const Backend *backend;
    const Problem *problem;
    BackendOptions options;
    Mailbox *mailbox;
} Errand;

/* Sends an array, or receives a copy of it, and moves on to the next place. */
static void *carry(void *array, size_t count, size_t size, double **place, bool sending) {
    double *own = *place;
    *place += count;
    if (!array)
        return NULL;
    if (!sending)
        return memory_duplicate(own, count, size);
    memcpy(own, array, count * size);
    return array;
}

static Evidence carry_arrays(const Errand *errand, bool sending) {
    size_t rows = problem_rows(errand->problem), columns = problem_columns(errand->problem);
    Evidence evidence = errand->mailbox->evidence;
    double *place = errand->mailbox->arrays;
    evidence.values = carry(evidence.values, columns, sizeof(double), &place, sending);
    evidence.reduced_costs = carry(evidence.reduced_costs, columns, sizeof(double), &place, sending);
    evidence.column_basis = carry(evidence.column_basis, columns, sizeof(Basis), &place, sending);
    evidence.duals = carry(evidence.duals, rows, sizeof(double), &place, sending);
    evidence.row_basis = carry(evidence.row_basis, rows, sizeof(Basis), &place, sending);
    return evidence;
}

/* The child's output leads to the parent's log. */
static void write_to_parent(void *context, const char *bytes, size_t length) {
    (void)context;
    (void)fwrite(bytes, 1, length, stderr);
}

static void solve_as_child(void *context, const Watch *watch) {
    Errand *errand = context;
    errand->options.watch = watch;
    errand->options.log = errand->options.log ? &(Log){write_to_parent, NULL} : NULL;
    errand->mailbox->evidence = errand->backend->solve(errand->problem, &errand->options);
    carry_arrays(errand, true);
}

static Evidence without_answer(ChildEnding ending, Progress progress) {
    static const struct {
        Shortfall shortfall;
        const char *reason;
    } ENDINGS[] = {
        [CHILD_STOPPED] = {SHORTFALL_LIMIT, NULL},
        [CHILD_CRASHED] = {SHORTFALL_CRASH, "the solver crashed"},
        [CHILD_KILLED] = {SHORTFALL_KILLED, "the solver's process was killed, perhaps for lack of memory"},
        [CHILD_OUT_OF_MEMORY] = {SHORTFALL_KILLED, "the solver ran out of memory"},
        [CHILD_NOT_STARTED] = {SHORTFALL_KILLED, "no process could be started for the solver"},
    };
    Evidence evidence = evidence_lacking(ENDINGS[ending].shortfall, ENDINGS[ending].reason);
    if (ending == CHILD_STOPPED && isfinite(progress.bound))
        evidence.bound = progress.bound;
    return evidence;
}

Evidence solve_in_isolation(const Backend *backend, const Problem *problem, const BackendOptions *options) {
    size_t size = sizeof(Mailbox) + (3 * problem_columns(problem) + 2 * problem_rows(problem)) * sizeof(double);
    Errand errand = {backend, problem, *options, shared_allocate(size)};
    errand.mailbox->kept = INFINITY;
    errand.options.keeper = (Keeper){&errand.mailbox->kept, errand.mailbox->arrays, problem_columns(problem)};
    Progress progress;
    ChildEnding ending =
        child_run(solve_as_child, &errand, &errand.mailbox->kept, options->watch, options->log, &progress);
    /* A nonlinear method also reports the bounds of its subproblems. */
    progress.bound = backend->accepts & FEATURE_NONLINEAR ? NAN : progress.bound;
    Evidence evidence = ending == CHILD_FINISHED ? carry_arrays(&errand, false) : without_answer(ending, progress);
    if (ending != CHILD_FINISHED && isfinite(errand.mailbox->kept)) {
        Evidence kept = evidence_of_point(errand.mailbox->arrays, problem_columns(problem), errand.mailbox->kept);
        evidence_take_point(&evidence, &kept);
    }
    shared_free(errand.mailbox, size);
    return evidence;
}
