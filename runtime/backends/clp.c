#include "runtime/backends/clp.h"

#include "runtime/backends/certificate.h"

#include "runtime/backends/clp_symbols.h"
#include "runtime/backends/isolation.h"
#include "runtime/backends/options.h"

#include <float.h>
#include <math.h>

enum { CLP_OPTIMAL, CLP_INFEASIBLE, CLP_UNBOUNDED, CLP_STOPPED };
enum { CLP_SPECIAL_INTERRUPTS = 2, CLP_PRESOLVE_OFF = 1, CLP_PERTURB_ALWAYS = 50, CLP_PERTURB_IF_STALLED = 100 };

/* A program with fewer terms gains little from presolve, which leaks memory and cannot be interrupted, and so needs no
 * process of its own. */
enum { TERMS_WORTH_A_CHILD = 5000 };

/* What Clp spends on setting up, however small the program. */
enum { WORK_OF_A_CALL = 20000 };

struct Lp {
    const Problem *problem;
    const Watch *watch;
    Clp_Simplex *clp;
    double work;
    bool is_certified; /* the last verdict, if that was "infeasible" */
};

static void load_terms(Lp *lp) {
    Matrix matrix = matrix_of(lp->problem);
    Clp_loadProblem(lp->clp, (int)problem_columns(lp->problem), (int)problem_rows(lp->problem), matrix.starts,
                    matrix.rows, matrix.values, NULL, NULL, NULL, NULL, NULL);
    matrix_free(&matrix);
}

static void start_afresh(Lp *lp) {
    lp->clp = Clp_newModel();
    Clp_setLogLevel(lp->clp, 0);
    Clp_setDualTolerance(lp->clp, problem_dual_tolerance(lp->problem));
    Clp_setPerturbation(lp->clp, CLP_PERTURB_ALWAYS);
    load_terms(lp);
}

Lp *lp_new(const Problem *problem, const Watch *watch) {
    Lp *lp = memory_allocate(1, sizeof *lp);
    *lp = (Lp){.problem = problem, .watch = watch};
    start_afresh(lp);
    return lp;
}

void lp_reload(Lp *lp) {
    unsigned char *basis = lp_save_basis(lp);
    load_terms(lp);
    lp_restore_basis(lp, basis);
    free(basis);
}

void lp_free(Lp *lp) {
    if (lp)
        Clp_deleteModel(lp->clp);
    free(lp);
}

static void copy_numbers(double *copy, const Numbers *numbers) {
    for (size_t i = 0; i < numbers->count; i++)
        copy[i] = isinf(numbers->items[i]) ? copysign(DBL_MAX, numbers->items[i]) : numbers->items[i];
}

static void load_numbers(Lp *lp) {
    const Numbers *limits = lp->problem->limits;
    copy_numbers(Clp_rowLower(lp->clp), &limits[BOUND_ROW_LOWER]);
    copy_numbers(Clp_rowUpper(lp->clp), &limits[BOUND_ROW_UPPER]);
    copy_numbers(Clp_columnLower(lp->clp), &limits[BOUND_COLUMN_LOWER]);
    copy_numbers(Clp_columnUpper(lp->clp), &limits[BOUND_COLUMN_UPPER]);
    copy_numbers(Clp_objective(lp->clp), &lp->problem->costs);
}

typedef int Simplex(Clp_Simplex *clp, int values_pass);

/* Clp cannot be interrupted, so it runs for slices of time, and goes on from where it stopped. */
static int run(Lp *lp, Simplex *simplex) {
    const Problem *problem = lp->problem;
    double size = (double)(problem->terms.count + problem_rows(problem) + problem_columns(problem));
    for (int slice = 1; !watch_must_stop(lp->watch); slice++) {
        Clp_setMaximumSeconds(lp->clp, fmin(0.5 * slice, fmax(watch_seconds_left(lp->watch), 0.01)));
        simplex(lp->clp, 0);
        lp->work += WORK_OF_A_CALL + size * (20 + Clp_numberIterations(lp->clp));
        if (Clp_status(lp->clp) != CLP_STOPPED)
            return Clp_status(lp->clp);
    }
    return CLP_STOPPED;
}

/* Clp's "optimal" may hold only for the scaled problem, which its secondary statuses 2 to 4 admit. */
static bool is_cleanly_optimal(const Lp *lp) {
    int secondary = Clp_secondaryStatus(lp->clp);
    return Clp_status(lp->clp) == CLP_OPTIMAL && (secondary < 2 || secondary > 4);
}

/* Whether any point satisfies the rows: without costs, neither simplex method can mistake that for unboundedness. */
static int run_without_costs(Lp *lp) {
    memset(Clp_objective(lp->clp), 0, problem_columns(lp->problem) * sizeof(double));
    int status = run(lp, Clp_primal);
    if (status > CLP_STOPPED)
        status = run(lp, Clp_dual);
    copy_numbers(Clp_objective(lp->clp), &lp->problem->costs);
    return status;
}

/* Any verdict but a clean optimum is reached again in two plain phases: first a point, and then the best one. */
static Status confirm(Lp *lp) {
    int status = Clp_status(lp->clp) == CLP_OPTIMAL ? CLP_OPTIMAL : run_without_costs(lp);
    if (status != CLP_OPTIMAL)
        return status == CLP_INFEASIBLE ? STATUS_INFEASIBLE : STATUS_UNKNOWN;
    status = run(lp, Clp_primal);
    if (status != CLP_UNBOUNDED && !is_cleanly_optimal(lp)) {
        int scaling = Clp_scalingFlag(lp->clp);
        Clp_scaling(lp->clp, 0);
        status = run(lp, Clp_primal);
        Clp_scaling(lp->clp, scaling);
    }
    const Status verdicts[] = {STATUS_OPTIMAL, STATUS_INFEASIBLE, STATUS_UNBOUNDED};
    return status >= 0 && status < CLP_STOPPED ? verdicts[status] : STATUS_UNKNOWN;
}

/* Clp crashes without columns, and takes a short cut of its own without terms. Each column then goes to its cheaper
 * bound. */
static Status solve_without_terms(Lp *lp) {
    const Numbers *limits = lp->problem->limits;
    for (size_t i = 0; i < problem_rows(lp->problem); i++)
        if (limits[BOUND_ROW_LOWER].items[i] > 1e-9 || limits[BOUND_ROW_UPPER].items[i] < -1e-9)
            return STATUS_INFEASIBLE;
    Status status = STATUS_OPTIMAL;
    for (size_t i = 0; i < problem_columns(lp->problem); i++) {
        double cost = lp->problem->costs.items[i];
        double lower = limits[BOUND_COLUMN_LOWER].items[i], upper = limits[BOUND_COLUMN_UPPER].items[i];
        double cheaper = cost > 0 || (cost == 0 && isfinite(lower)) ? lower : upper;
        if (cost != 0 && isinf(cheaper))
            status = STATUS_UNBOUNDED;
        Clp_primalColumnSolution(lp->clp)[i] = isfinite(cheaper) ? cheaper : fmax(lower, fmin(upper, 0));
        Clp_dualColumnSolution(lp->clp)[i] = cost;
    }
    return status;
}

/* The dual method boxes unbounded columns in, at about this size, and may leave one there and call it optimal. */
static bool is_far_out(const Lp *lp) {
    const double *values = lp_values(lp);
    for (size_t i = 0; i < problem_columns(lp->problem); i++)
        if (fabs(values[i]) > 1e9)
            return true;
    return false;
}

static bool has_infeasibility_ray(const Lp *lp) {
    double *ray = Clp_status(lp->clp) == CLP_INFEASIBLE ? Clp_infeasibilityRay(lp->clp) : NULL;
    bool certifies = ray && certifies_infeasible(lp->problem, ray);
    if (ray)
        Clp_freeRay(lp->clp, ray);
    return certifies;
}

/* With `first_solve`, Clp presolves and chooses the method. */
static Status solve(Lp *lp, Clp_Solve *first_solve, Simplex *simplex) {
    lp->is_certified = true;
    if (problem_is_crossed(lp->problem))
        return STATUS_INFEASIBLE;
    load_numbers(lp);
    if (lp->problem->terms.count == 0)
        return solve_without_terms(lp);
    if (first_solve)
        Clp_initialSolveWithOptions(lp->clp, first_solve);
    else if (run(lp, simplex) == CLP_STOPPED)
        return STATUS_UNKNOWN;
    lp->is_certified = !first_solve && has_infeasibility_ray(lp);
    if (lp->is_certified)
        return STATUS_INFEASIBLE;
    return is_cleanly_optimal(lp) && !is_far_out(lp) ? STATUS_OPTIMAL : confirm(lp);
}

Status lp_solve(Lp *lp) {
    return solve(lp, NULL, Clp_dual);
}

double lp_bound(const Lp *lp) {
    double objective = lp_objective(lp);
    return lp->problem->terms.count == 0 ? objective
                                         : fmin(objective, certified_bound(lp->problem, lp_duals(lp), lp_values(lp)));
}

static bool is_sure(const Lp *lp, Status status) {
    if (status == STATUS_OPTIMAL)
        return within_gap(lp_objective(lp), lp_bound(lp), 2e-7);
    return status == STATUS_UNBOUNDED || (status == STATUS_INFEASIBLE && lp->is_certified);
}

Status lp_solve_surely(Lp *lp) {
    Status status = lp_solve(lp);
    if (is_sure(lp, status) || watch_must_stop(lp->watch))
        return status;
    int scaling = Clp_scalingFlag(lp->clp);
    if (status != STATUS_OPTIMAL) {
        Clp_deleteModel(lp->clp);
        start_afresh(lp);
    }
    Clp_scaling(lp->clp, 0);
    status = solve(lp, NULL, status == STATUS_OPTIMAL ? Clp_primal : Clp_dual);
    Clp_scaling(lp->clp, scaling);
    return status;
}

Status lp_solve_finely(Lp *lp) {
    double tolerance = Clp_primalTolerance(lp->clp);
    Clp_setPrimalTolerance(lp->clp, 1e-10);
    Status status = lp_solve(lp);
    Clp_setPrimalTolerance(lp->clp, tolerance);
    return status;
}

Status lp_solve_for_new_costs(Lp *lp) {
    return solve(lp, NULL, Clp_primal);
}

const double *lp_reduced_costs(const Lp *lp) {
    return Clp_getReducedCost(lp->clp);
}

const double *lp_duals(const Lp *lp) {
    return Clp_getRowPrice(lp->clp);
}

const double *lp_values(const Lp *lp) {
    return Clp_getColSolution(lp->clp);
}

double lp_objective(const Lp *lp) {
    const double *values = lp_values(lp);
    double objective = lp->problem->constant;
    for (size_t i = 0; i < problem_columns(lp->problem); i++)
        objective += lp->problem->costs.items[i] * values[i];
    return objective;
}

void lp_distant_point(const Lp *lp, double *values) {
    size_t columns = problem_columns(lp->problem);
    double *ray = Clp_unboundedRay(lp->clp), length = 0;
    for (size_t i = 0; ray && i < columns; i++)
        length = fmax(length, fabs(ray[i]));
    memcpy(values, lp_values(lp), columns * sizeof *values);
    for (size_t i = 0; ray && length > 0 && i < columns; i++)
        values[i] += 1e6 * ray[i] / length;
    if (ray)
        Clp_freeRay(lp->clp, ray);
}

double lp_work(const Lp *lp) {
    return lp->work;
}

unsigned char *lp_save_basis(const Lp *lp) {
    if (!Clp_statusExists(lp->clp))
        return NULL;
    return memory_duplicate(Clp_statusArray(lp->clp), problem_rows(lp->problem) + problem_columns(lp->problem), 1);
}

void lp_restore_basis(Lp *lp, const unsigned char *basis) {
    if (basis)
        Clp_copyinStatus(lp->clp, basis);
}

/* Clp's status of a row is that of its slack, so the side is told from the value. */
static Basis basis_of(bool basic, double value, double lower, double upper) {
    if (basic)
        return BASIS_BASIC;
    if (lower == upper)
        return BASIS_FIXED;
    if (isinf(lower) && isinf(upper))
        return BASIS_FREE;
    return value - lower <= upper - value ? BASIS_AT_LOWER : BASIS_AT_UPPER;
}

static void read_basis(const Lp *lp, Solution *solution) {
    enum { CLP_BASIC = 1 };
    const Numbers *limits = lp->problem->limits;
    size_t rows = problem_rows(lp->problem), columns = problem_columns(lp->problem);
    bool solved = lp->problem->terms.count > 0;
    solution->row_basis = memory_allocate(rows, sizeof(Basis));
    solution->column_basis = memory_allocate(columns, sizeof(Basis));
    for (size_t i = 0; i < rows; i++)
        solution->row_basis[i] =
            basis_of(!solved || Clp_getRowStatus(lp->clp, (int)i) == CLP_BASIC, Clp_getRowActivity(lp->clp)[i],
                     limits[BOUND_ROW_LOWER].items[i], limits[BOUND_ROW_UPPER].items[i]);
    for (size_t i = 0; i < columns; i++)
        solution->column_basis[i] =
            basis_of(solved && Clp_getColumnStatus(lp->clp, (int)i) == CLP_BASIC, solution->values[i],
                     limits[BOUND_COLUMN_LOWER].items[i], limits[BOUND_COLUMN_UPPER].items[i]);
}

static void read_optimum(const Lp *lp, Solution *solution) {
    size_t rows = problem_rows(lp->problem), columns = problem_columns(lp->problem);
    solution->objective = solution->bound = lp_objective(lp);
    solution->values = memory_duplicate(lp_values(lp), columns, sizeof(double));
    solution->reduced_costs = memory_duplicate(Clp_getReducedCost(lp->clp), columns, sizeof(double));
    solution->duals = memory_duplicate(Clp_getRowPrice(lp->clp), rows, sizeof(double));
    read_basis(lp, solution);
}

static bool is_off(const BackendOptions *settings, const char *key) {
    const char *value = solver_option_value(settings, key);
    return value && strcmp(value, "off") == 0;
}

static void apply_options(Clp_Simplex *clp, Clp_Solve *method, const BackendOptions *settings) {
    const char *primal = solver_option_value(settings, "primalTolerance");
    const char *dual = solver_option_value(settings, "dualTolerance");
    if (primal)
        Clp_setPrimalTolerance(clp, strtod(primal, NULL));
    if (dual)
        Clp_setDualTolerance(clp, strtod(dual, NULL));
    if (settings->cautious || is_off(settings, "presolve"))
        ClpSolve_setPresolveType(method, CLP_PRESOLVE_OFF, -1);
    if (settings->cautious || is_off(settings, "scaling"))
        Clp_scaling(clp, 0);
    if (is_off(settings, "perturbation"))
        Clp_setPerturbation(clp, CLP_PERTURB_IF_STALLED);
    ClpSolve_setSpecialOption(method, CLP_SPECIAL_INTERRUPTS, 1, -1);
}

static bool is_large(const Problem *problem) {
    return problem->terms.count >= TERMS_WORTH_A_CHILD;
}

static Solution run_clp(Problem *problem, const BackendOptions *settings) {
    Lp *lp = lp_new(problem, settings->watch);
    Clp_Solve *method = ClpSolve_new();
    apply_options(lp->clp, method, settings);
    Solution solution = solution_without_point(solve(lp, is_large(problem) ? method : NULL, Clp_dual));
    if (solution.status == STATUS_OPTIMAL)
        read_optimum(lp, &solution);
    else if (solution.status == STATUS_UNKNOWN)
        solution.reason = "Clp met numerical trouble";
    ClpSolve_delete(method);
    lp_free(lp);
    return solution;
}

Solution solve_linear(Problem *problem, const BackendOptions *settings) {
    if (!is_large(problem))
        return run_clp(problem, settings);
    library_load(CLP_LIBRARY); /* here, or every child would load it again */
    return solve_in_child(run_clp, NULL, problem, settings);
}
