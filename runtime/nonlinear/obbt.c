#include "runtime/nonlinear/obbt.h"

#include "runtime/backends/certificate.h"

#include <math.h>

/* What a bound from a program is moved out by, for that program's tolerances. */
static double safety(double bound) {
    return SIMPLEX_TOLERANCE * fmax(1, fabs(bound));
}

static Bound bound_of(const Relaxation *relaxation, size_t which) {
    return (Bound){which % 2 ? BOUND_COLUMN_UPPER : BOUND_COLUMN_LOWER, relaxation->factors.items[which / 2]};
}

/* Returns whether the interval lost a fair part. */
static bool apply(Relaxation *relaxation, Bound bound, double value) {
    Problem *problem = &relaxation->problem;
    Interval before = problem_interval(problem, bound.index);
    double sign = bound_sign(bound), old = *problem_limit(problem, bound);
    value -= sign * safety(value);
    if (relaxation->lifting.model->columns.items[bound.index].integer)
        value = sign * ceil(sign * value - INTEGRALITY_TOLERANCE);
    if (fabs(value) > USABLE_BOUND || sign * (value - old) < 10 * safety(value))
        return false;
    problem_tighten(problem, bound, fmax(before.lower, fmin(value, before.upper)));
    return isinf(old) || fabs(value - old) > 0.05 * (before.upper - before.lower);
}

/* A bound that some point of the relaxation reaches cannot be moved. */
static void mark_reached(Relaxation *relaxation, const double *values, bool *done) {
    for (size_t i = 0; i < 2 * relaxation->factors.count; i++) {
        Bound bound = bound_of(relaxation, i);
        done[i] |=
            fabs(values[bound.index] - *problem_limit(&relaxation->problem, bound)) <= 10 * safety(values[bound.index]);
    }
}

static bool optimise_each(Relaxation *relaxation, Lp *lp, bool only_unbounded, double most_work) {
    Problem *problem = &relaxation->problem;
    bool *done = memory_zeroed(2 * relaxation->factors.count, sizeof *done), shrank = false;
    for (size_t i = 0; i < 2 * relaxation->factors.count && lp_work(lp) < most_work; i++) {
        Bound bound = bound_of(relaxation, i);
        if (done[i] || (only_unbounded && isfinite(*problem_limit(problem, bound))))
            continue;
        problem->costs.items[bound.index] = bound_sign(bound);
        LpVerdict status = lp_solve_for_new_costs(lp);
        double least = status == LP_OPTIMAL ? bound_sign(bound) * (lp_bound(lp) - problem->constant) : NAN;
        problem->costs.items[bound.index] = 0;
        if (status == LP_OPTIMAL) {
            mark_reached(relaxation, lp_values(lp), done);
            shrank |= apply(relaxation, bound, least);
        } else if (status != LP_UNBOUNDED) {
            break;
        }
    }
    free(done);
    return shrank;
}

bool obbt_tighten(Relaxation *relaxation, Lp *lp, double cutoff, bool only_unbounded, double most_work) {
    Problem *problem = &relaxation->problem;
    Numbers costs = problem->costs;
    Bound objective = {BOUND_ROW_UPPER, relaxation->cutoff_row};
    problem->costs = (Numbers){memory_zeroed(costs.count, sizeof(double)), costs.count, costs.count};
    *problem_limit(problem, objective) = cutoff + safety(cutoff) - problem->constant;
    bool shrank = optimise_each(relaxation, lp, only_unbounded, most_work);
    *problem_limit(problem, objective) = INFINITY;
    VECTOR_FREE(problem->costs);
    problem->costs = costs;
    return shrank;
}

void tighten_by_reduced_costs(Relaxation *relaxation, const Lp *lp, double cutoff) {
    if (isinf(cutoff))
        return;
    double *costs = memory_allocate(problem_columns(&relaxation->problem), sizeof *costs);
    double room = fmax(0, cutoff - certified_reduced_costs(&relaxation->problem, lp_duals(lp), lp_values(lp), costs)) +
                  safety(cutoff);
    for (size_t i = 0; isfinite(room) && i < relaxation->factors.count; i++) {
        Index column = relaxation->factors.items[i];
        double cost = costs[column];
        double from =
            *problem_limit(&relaxation->problem, (Bound){cost > 0 ? BOUND_COLUMN_LOWER : BOUND_COLUMN_UPPER, column});
        if (cost != 0 && isfinite(from))
            apply(relaxation, (Bound){cost > 0 ? BOUND_COLUMN_UPPER : BOUND_COLUMN_LOWER, column}, from + room / cost);
    }
    free(costs);
}
