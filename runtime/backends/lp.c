/* A verdict of the simplex method counts once its certificate has been checked. Where that fails, the program climbs a
 * ladder of slower and more careful attempts, and at its top asks auxiliary programs for the certificate. */
#include "runtime/backends/lp.h"

#include "runtime/backends/certificate.h"

#include <assert.h>
#include <math.h>

/* By how much a point may miss the rows: to end the climb, and to count at all. */
static const double CLEAN = 1e-9, FEASIBLE = 2 * SIMPLEX_TOLERANCE;
/* A finer attempt's tolerances, as a share of the usual ones. */
static const double FINER = 1e-3;
/* The dual method boxes unbounded columns in, at about this size, and may leave one there and call it optimal. */
static const double FAR_OUT = 1e9, FAR_BEYOND_THE_SIDES = 1e3;
/* Powers of two by which the costs are multiplied in turn, if a reduced cost was too small for the solver to heed. */
static const int MAGNIFICATIONS[] = {15, 30, 45};

typedef struct {
    SimplexMethod method;
    bool is_cold, skips_scaling, is_finer;
} Rung;

static const Rung LADDER[] = {
    {SIMPLEX_PRIMAL, .is_finer = true},
    {SIMPLEX_DUAL, .skips_scaling = true, .is_finer = true},
    {SIMPLEX_PRIMAL, .skips_scaling = true, .is_finer = true},
    {SIMPLEX_DUAL, .is_cold = true, .skips_scaling = true},
    {SIMPLEX_PRIMAL, .is_cold = true, .is_finer = true},
};

struct Lp {
    const Problem *problem;
    const Watch *watch;
    const SimplexFunctions *functions;
    Simplex *simplex; /* NULL while the problem has no terms */
    size_t loaded_rows;
    bool is_auxiliary;
    int iterations;
    double work;

    /* Of the solve in hand. */
    bool has_point, has_duals;
    double objective, bound;
    double flaw;      /* of the point and its duals: above 1 if they call for another attempt */
    SavedBasis basis; /* theirs, if they are flawed */
    Numbers values, duals, reduced_costs, dual_ray, primal_ray;
};

static void load_terms(Lp *lp) {
    if (!lp->simplex)
        lp->simplex = lp->functions->create(memory_exhausted);
    SparseMatrix matrix = matrix_by_column(lp->problem);
    lp->loaded_rows = problem_rows(lp->problem);
    lp->functions->load(lp->simplex, (int)lp->loaded_rows, &matrix);
    matrix_free(&matrix);
}

static void unload(Lp *lp) {
    if (lp->simplex)
        lp->functions->destroy(lp->simplex);
    lp->simplex = NULL;
}

static void take_new_rows(Lp *lp) {
    assert(!lp->simplex || problem_rows(lp->problem) >= lp->loaded_rows);
    if (!lp->simplex && lp->problem->terms.count > 0)
        load_terms(lp);
    if (!lp->simplex || problem_rows(lp->problem) == lp->loaded_rows)
        return;
    SparseMatrix rows = matrix_by_row(lp->problem, lp->loaded_rows);
    lp->functions->add_rows(lp->simplex, &rows);
    lp->loaded_rows = problem_rows(lp->problem);
    matrix_free(&rows);
}

Lp *lp_new_on(const Backend *backend, const Problem *problem, const Watch *watch) {
    return memory_duplicate(&(Lp){problem, watch, .functions = backend->simplex()}, 1, sizeof(Lp));
}

Lp *lp_new(const Problem *problem, const Watch *watch) {
    return lp_new_on(&BACKEND_CLP, problem, watch);
}

void lp_free(Lp *lp) {
    if (!lp)
        return;
    unload(lp);
    VECTOR_FREE(lp->basis);
    VECTOR_FREE(lp->values);
    VECTOR_FREE(lp->duals);
    VECTOR_FREE(lp->reduced_costs);
    VECTOR_FREE(lp->dual_ray);
    VECTOR_FREE(lp->primal_ray);
    free(lp);
}

void lp_reload(Lp *lp) {
    SavedBasis basis = lp_save_basis(lp);
    if (lp->problem->terms.count > 0)
        load_terms(lp);
    else
        unload(lp);
    lp_restore_basis(lp, &basis);
    VECTOR_FREE(basis);
}

SavedBasis lp_save_basis(const Lp *lp) {
    SavedBasis basis = {0};
    if (lp->simplex) {
        VECTOR_EXTEND(basis, problem_columns(lp->problem) + lp->loaded_rows);
        lp->functions->get_basis(lp->simplex, basis.items);
    }
    return basis;
}

void lp_restore_basis(Lp *lp, const SavedBasis *basis) {
    if (basis->count == 0 || !lp->simplex)
        return;
    size_t size = problem_columns(lp->problem) + lp->loaded_rows;
    unsigned char *whole = memset(memory_allocate(size, 1), BASIS_BASIC, size);
    lp->functions->set_basis(lp->simplex, memcpy(whole, basis->items, basis->count));
    free(whole);
}

/* An attempt that takes far more iterations than its size calls for is cycling. */
static bool must_stop(void *context) {
    Lp *lp = context;
    enum { ITERATIONS_BETWEEN_LOOKS = 16, FEW_ITERATIONS = 500 };
    double size = (double)(problem_rows(lp->problem) + problem_columns(lp->problem));
    return ++lp->iterations % ITERATIONS_BETWEEN_LOOKS == 0 &&
           (lp->iterations > FEW_ITERATIONS + size * size || watch_must_stop(lp->watch));
}

static void add_work(Lp *lp, double work) {
    lp->work += work;
    watch_add_work(lp->watch, work);
}

static LpVerdict run_simplex(Lp *lp, SimplexSettings settings) {
    enum { ITERATIONS_TO_SET_UP = 20 };
    DenseArrays arrays = problem_arrays(lp->problem);
    lp->iterations = 0;
    LpVerdict verdict = lp->functions->solve(lp->simplex, &arrays, &settings, (SimplexWatch){must_stop, lp});
    add_work(lp, problem_work(lp->problem, ITERATIONS_TO_SET_UP + lp->iterations));
    return verdict;
}

static void take_numbers(Numbers *numbers, const double *given) {
    if (numbers->count > 0)
        memcpy(numbers->items, given, numbers->count * sizeof *given);
}

static double objective_at(const Problem *problem, const double *values) {
    long double objective = problem->constant;
    for (size_t i = 0; i < problem_columns(problem); i++)
        objective += (long double)problem->costs.items[i] * values[i];
    return (double)objective;
}

/* A copy within the columns' bounds, for the caller to free. */
static double *clamped(const Problem *problem, const double *given) {
    double *values = memory_allocate(problem_columns(problem), sizeof *values);
    for (Index i = 0; i < problem_columns(problem); i++) {
        Interval range = problem_interval(problem, i);
        values[i] = given[i] < range.lower ? range.lower : given[i] > range.upper ? range.upper : given[i];
    }
    return values;
}

static void take_point(Lp *lp, const double *values) {
    take_numbers(&lp->values, values);
    lp->objective = objective_at(lp->problem, values);
    lp->has_point = true;
}

static void offer_point(Lp *lp, const double *given) {
    double *values = clamped(lp->problem, given);
    if (!lp->has_point && worst_miss(lp->problem, values) <= FEASIBLE)
        take_point(lp, values);
    free(values);
}

/* Between 1 and 2 if an endless column lies far beyond all the sides, where rounding drowns the rest; otherwise 0. */
static double flaw_of_distance(const Problem *problem, const double *values) {
    double farthest = 0, far_out = FAR_OUT;
    for (Index i = 0; i < problem_columns(problem); i++)
        if (fabs(values[i]) > FAR_OUT &&
            isinf(values[i] > 0 ? problem_interval(problem, i).upper : problem_interval(problem, i).lower))
            farthest = fmax(farthest, fabs(values[i]));
    for (size_t row = 0; farthest > far_out && row < problem_rows(problem); row++) {
        Interval sides = problem_row_limits(problem, row);
        far_out = fmax(far_out, FAR_BEYOND_THE_SIDES * fmax(isinf(sides.lower) ? 0 : fabs(sides.lower),
                                                            isinf(sides.upper) ? 0 : fabs(sides.upper)));
    }
    return farthest > far_out ? 2 - far_out / farthest : 0;
}

static void multiply(double *numbers, size_t count, int exponent) {
    for (size_t i = 0; exponent != 0 && i < count; i++)
        numbers[i] = ldexp(numbers[i], exponent);
}

/* Keeps the solver's optimum if it is the least flawed so far. It may be that of a program near this one, whose costs
 * are larger by a power of two. */
static LpVerdict check_optimum(Lp *lp, const Lp *solved, int magnification) {
    double *duals = memory_duplicate(lp->functions->duals(solved->simplex), lp->duals.count, sizeof *duals);
    multiply(duals, lp->duals.count, -magnification);
    double *values = clamped(lp->problem, lp->functions->values(solved->simplex));
    double miss = worst_miss(lp->problem, values), objective = objective_at(lp->problem, values);
    double bound = certified_bound(lp->problem, duals, values);
    double flaw = fmax(miss / CLEAN, (objective - bound) / fmax(1, fabs(objective)) / LEAST_GAP);
    flaw = fmax(flaw, flaw_of_distance(lp->problem, values));
    lp->bound = fmax(lp->bound, bound);
    if (miss <= FEASIBLE && flaw <= lp->flaw) {
        take_point(lp, values);
        take_numbers(&lp->duals, duals);
        take_numbers(&lp->reduced_costs, lp->functions->reduced_costs(solved->simplex));
        multiply(lp->reduced_costs.items, lp->reduced_costs.count, -magnification);
        lp->has_duals = true;
        lp->flaw = flaw;
        VECTOR_FREE(lp->basis);
        lp->basis = flaw > 1 || solved != lp ? lp_save_basis(solved) : lp->basis;
    }
    free(values);
    free(duals);
    return lp->flaw <= 1 ? LP_OPTIMAL : LP_UNKNOWN;
}

/* Rows that hold within the usual tolerance are not infeasible, though a finer attempt may prove that they miss. */
static bool is_refuted(Lp *lp) {
    return !lp->has_point && certifies_infeasible(lp->problem, lp->dual_ray.items);
}

static LpVerdict check_infeasible(Lp *lp) {
    return lp->functions->dual_ray(lp->simplex, lp->dual_ray.items) && is_refuted(lp) ? LP_INFEASIBLE : LP_UNKNOWN;
}

static LpVerdict check_unbounded(Lp *lp) {
    double *ray = lp->primal_ray.items;
    offer_point(lp, lp->functions->values(lp->simplex));
    return lp->has_point && lp->functions->primal_ray(lp->simplex, ray) && certifies_ray(lp->problem, ray)
               ? LP_UNBOUNDED
               : LP_UNKNOWN;
}

/* Sets *said to the solver's word. */
static LpVerdict attempt(Lp *lp, SimplexSettings settings, LpVerdict *said) {
    *said = run_simplex(lp, settings);
    switch (*said) {
    case LP_OPTIMAL: return check_optimum(lp, lp, 0);
    case LP_INFEASIBLE: return check_infeasible(lp);
    case LP_UNBOUNDED: return check_unbounded(lp);
    default: return LP_UNKNOWN;
    }
}

static SimplexSettings settings_of(const Lp *lp, Rung rung) {
    double share = rung.is_finer ? FINER : 1;
    return (SimplexSettings){rung.method, rung.skips_scaling, .primal_tolerance = share * SIMPLEX_TOLERANCE,
                             .dual_tolerance = share * problem_dual_tolerance(lp->problem)};
}

/* Returns NULL unless it has an optimum. */
static Lp *solve_auxiliary(Lp *lp, const Problem *problem) {
    Lp *auxiliary = memory_duplicate(&(Lp){problem, lp->watch, lp->functions, .is_auxiliary = true}, 1, sizeof(Lp));
    LpVerdict verdict = lp_solve(auxiliary);
    lp->work += auxiliary->work;
    if (verdict == LP_OPTIMAL)
        return auxiliary;
    lp_free(auxiliary);
    return NULL;
}

/* Sums that balance in decimal may miss each other in binary, by more than the solver's tolerance if they are large. So
 * each row gives way by its rounding error at a point that nearly holds. */
static LpVerdict solve_widened(Lp *lp, const double *near) {
    Problem wide = problem_copy(lp->problem);
    for (size_t row = 0; row < problem_rows(&wide); row++) {
        double rounding = row_rounding(lp->problem, row, near);
        wide.limits[BOUND_ROW_LOWER].items[row] -= rounding;
        wide.limits[BOUND_ROW_UPPER].items[row] += rounding;
    }
    Lp *solved = solve_auxiliary(lp, &wide);
    LpVerdict verdict = solved ? check_optimum(lp, solved, 0) : LP_UNKNOWN;
    lp_free(solved);
    problem_free(&wide);
    return verdict;
}

/* The solver's tolerance for reduced costs has a floor, so the costs are raised above it. */
static LpVerdict solve_magnified(Lp *lp, int exponent) {
    Problem magnified = *lp->problem;
    VECTOR_COPY(magnified.costs, lp->problem->costs);
    multiply(magnified.costs.items, magnified.costs.count, exponent);
    Lp *solved = problem_cost_sizes(&magnified).upper < HUGE_NUMBER ? solve_auxiliary(lp, &magnified) : NULL;
    LpVerdict verdict = solved ? check_optimum(lp, solved, exponent) : LP_UNKNOWN;
    lp_free(solved);
    VECTOR_FREE(magnified.costs);
    return verdict;
}

/* The least total violation of the rows has a point if it is 0, and otherwise Farkas's multipliers as its duals. */
static LpVerdict solve_elastic(Lp *lp) {
    Problem elastic = problem_elastic(lp->problem);
    Lp *least = solve_auxiliary(lp, &elastic);
    LpVerdict verdict = LP_UNKNOWN;
    if (least) {
        take_numbers(&lp->dual_ray, lp_duals(least));
        offer_point(lp, lp_values(least));
        verdict =
            certifies_infeasible(lp->problem, lp->dual_ray.items) ? LP_INFEASIBLE : solve_widened(lp, lp_values(least));
    }
    lp_free(least);
    problem_free(&elastic);
    return verdict;
}

/* The steepest of the directions that no limit stops, within a box. */
static LpVerdict solve_for_ray(Lp *lp) {
    Problem cone = problem_copy(lp->problem);
    for (BoundKind kind = 0; kind < COUNT_OF(cone.limits); kind++)
        for (double *limit = cone.limits[kind].items, *end = limit + cone.limits[kind].count; limit < end; limit++)
            *limit = isfinite(*limit) ? 0 : bound_is_row((Bound){kind, 0}) ? *limit : copysign(1, *limit);
    cone.constant = 0;
    Lp *steepest = solve_auxiliary(lp, &cone);
    if (steepest)
        take_numbers(&lp->primal_ray, lp_values(steepest));
    bool is_unbounded = steepest && certifies_ray(lp->problem, lp->primal_ray.items);
    lp_free(steepest);
    problem_free(&cone);
    return is_unbounded ? LP_UNBOUNDED : LP_UNKNOWN;
}

static LpVerdict climb(Lp *lp, SimplexSettings first) {
    LpVerdict said = LP_UNKNOWN, verdict = attempt(lp, first, &said);
    /* Clp is seldom wrong to say so, but its ray is often too rough, and another attempt's is no better. */
    bool is_stretched = verdict == LP_UNKNOWN && said == LP_INFEASIBLE && !lp->is_auxiliary;
    if (is_stretched)
        verdict = solve_elastic(lp);
    for (size_t i = 0; verdict == LP_UNKNOWN && i < COUNT_OF(LADDER) && !watch_must_stop(lp->watch); i++) {
        if (said == LP_INFEASIBLE && LADDER[i].method == SIMPLEX_PRIMAL && !LADDER[i].is_cold)
            continue;
        if (LADDER[i].is_cold) {
            unload(lp);
            load_terms(lp);
        }
        verdict = attempt(lp, settings_of(lp, LADDER[i]), &said);
    }
    if (verdict == LP_UNKNOWN && !lp->is_auxiliary && !lp->has_duals && !is_stretched)
        verdict = solve_elastic(lp);
    if (verdict == LP_UNKNOWN && !lp->is_auxiliary && lp->has_point && lp->bound == -INFINITY)
        verdict = solve_for_ray(lp);
    for (size_t i = 0; verdict == LP_UNKNOWN && !lp->is_auxiliary && i < COUNT_OF(MAGNIFICATIONS); i++)
        if (lp->has_duals && !within_gap(lp->objective, lp->bound, 0))
            verdict = solve_magnified(lp, MAGNIFICATIONS[i]);
    if (verdict == LP_UNKNOWN && lp->has_duals)
        verdict = LP_OPTIMAL;
    if (verdict == LP_OPTIMAL)
        lp_restore_basis(lp, &lp->basis);
    return verdict;
}

/* Solvers crash without columns, or take short cuts of their own without terms. Each column goes to its cheaper bound.
 */
static LpVerdict solve_without_terms(Lp *lp) {
    for (size_t i = 0; i < problem_rows(lp->problem); i++) {
        Interval limits = problem_row_limits(lp->problem, i);
        lp->dual_ray.items[i] = (limits.lower > SIMPLEX_TOLERANCE) - (limits.upper < -SIMPLEX_TOLERANCE);
        if (lp->dual_ray.items[i] != 0)
            return LP_INFEASIBLE;
    }
    LpVerdict verdict = LP_OPTIMAL;
    for (Index i = 0; i < problem_columns(lp->problem); i++) {
        double cost = lp->reduced_costs.items[i] = lp->problem->costs.items[i];
        Interval range = problem_interval(lp->problem, i);
        double cheaper = cost > 0 || (cost == 0 && isfinite(range.lower)) ? range.lower : range.upper;
        lp->primal_ray.items[i] = isinf(cheaper) ? -cost : 0;
        verdict = lp->primal_ray.items[i] != 0 ? LP_UNBOUNDED : verdict;
        lp->values.items[i] = isfinite(cheaper) ? cheaper : fmax(range.lower, fmin(range.upper, 0));
    }
    lp->bound = lp->objective = objective_at(lp->problem, lp->values.items);
    return verdict;
}

/* Returns whether there is anything for the simplex method to do, and otherwise sets the verdict. */
static bool prepare(Lp *lp, LpVerdict *verdict) {
    size_t rows = problem_rows(lp->problem), columns = problem_columns(lp->problem);
    take_new_rows(lp);
    lp->has_point = lp->has_duals = false;
    lp->flaw = INFINITY;
    lp->basis.count = 0;
    lp->bound = -INFINITY;
    lp->dual_ray.count = 0;
    VECTOR_EXTEND(lp->dual_ray, rows);
    VECTOR_EXTEND(lp->duals, rows);
    VECTOR_EXTEND(lp->values, columns);
    VECTOR_EXTEND(lp->reduced_costs, columns);
    VECTOR_EXTEND(lp->primal_ray, columns);
    *verdict = problem_is_crossed(lp->problem) ? LP_INFEASIBLE : !lp->simplex ? solve_without_terms(lp) : LP_UNKNOWN;
    return *verdict == LP_UNKNOWN && !watch_must_stop(lp->watch);
}

LpVerdict lp_solve_with(Lp *lp, SimplexSettings first) {
    LpVerdict verdict = LP_UNKNOWN;
    return prepare(lp, &verdict) ? climb(lp, first) : verdict;
}

LpVerdict lp_solve(Lp *lp) {
    return lp_solve_with(lp, settings_of(lp, (Rung){.method = SIMPLEX_DUAL}));
}

LpVerdict lp_solve_for_new_costs(Lp *lp) {
    return lp_solve_with(lp, settings_of(lp, (Rung){.method = SIMPLEX_PRIMAL}));
}

LpVerdict lp_solve_finely(Lp *lp) {
    SimplexSettings settings = settings_of(lp, (Rung){.method = SIMPLEX_DUAL});
    settings.primal_tolerance *= FINER;
    return lp_solve_with(lp, settings);
}

LpVerdict lp_estimate(Lp *lp) {
    LpVerdict verdict = LP_UNKNOWN;
    if (!prepare(lp, &verdict))
        return verdict;
    verdict = run_simplex(lp, settings_of(lp, (Rung){.method = SIMPLEX_DUAL}));
    take_point(lp, lp->functions->values(lp->simplex));
    return verdict;
}

double lp_objective(const Lp *lp) {
    return lp->objective;
}

double lp_bound(const Lp *lp) {
    return fmin(lp->objective, lp->bound);
}

const double *lp_values(const Lp *lp) {
    return lp->values.items;
}

const double *lp_reduced_costs(const Lp *lp) {
    return lp->reduced_costs.items;
}

const double *lp_duals(const Lp *lp) {
    return lp->duals.items;
}

const double *lp_dual_ray(const Lp *lp) {
    return lp->dual_ray.items;
}

const double *lp_primal_ray(const Lp *lp) {
    return lp->primal_ray.items;
}

double lp_work(const Lp *lp) {
    return lp->work;
}

/* Solvers differ on the side of a row that is not basic, so it is told from the value. */
static Basis basis_of(bool is_basic, double value, Interval limits) {
    if (is_basic)
        return BASIS_BASIC;
    if (limits.lower == limits.upper)
        return BASIS_FIXED;
    if (isinf(limits.lower) && isinf(limits.upper))
        return BASIS_FREE;
    return value - limits.lower <= limits.upper - value ? BASIS_AT_LOWER : BASIS_AT_UPPER;
}

static void read_basis(const Lp *lp, Evidence *evidence) {
    const Problem *problem = lp->problem;
    size_t rows = problem_rows(problem), columns = problem_columns(problem);
    SavedBasis saved = lp_save_basis(lp);
    evidence->row_basis = memory_allocate(rows, sizeof(Basis));
    evidence->column_basis = memory_allocate(columns, sizeof(Basis));
    for (size_t i = 0; i < rows; i++)
        evidence->row_basis[i] =
            basis_of(!saved.items || saved.items[columns + i] == BASIS_BASIC,
                     problem_activity(problem, i, evidence->values), problem_row_limits(problem, i));
    for (Index i = 0; i < columns; i++)
        evidence->column_basis[i] =
            basis_of(saved.items && saved.items[i] == BASIS_BASIC, evidence->values[i], problem_interval(problem, i));
    VECTOR_FREE(saved);
}

Evidence lp_evidence(const Lp *lp, LpVerdict verdict) {
    if (verdict == LP_INFEASIBLE)
        return evidence_of_infeasibility();
    if (verdict == LP_UNBOUNDED) {
        Evidence start = evidence_of_point(lp->values.items, lp->values.count, lp->objective);
        start.is_unbounded = true;
        return start;
    }
    Evidence evidence = evidence_lacking(SHORTFALL_NUMERICS, "the simplex method met numerical trouble");
    if (verdict == LP_UNKNOWN)
        return evidence;
    if (within_gap(lp->objective, lp->bound, DEFAULT_GAP))
        evidence = evidence_lacking(SHORTFALL_NONE, NULL);
    evidence.values = memory_duplicate(lp->values.items, lp->values.count, sizeof(double));
    evidence.objective = lp->objective;
    evidence.bound = within_gap(lp->objective, lp->bound, LEAST_GAP) ? lp->objective : lp->bound;
    evidence.duals = memory_duplicate(lp->duals.items, lp->duals.count, sizeof(double));
    evidence.reduced_costs = memory_duplicate(lp->reduced_costs.items, lp->reduced_costs.count, sizeof(double));
    read_basis(lp, &evidence);
    return evidence;
}
