#include "runtime/solve/relax_and_fix.h"

#include <math.h>

static Solution solve_with_only(Problem *problem, Indices integers, const BackendOptions *settings) {
    Indices all = problem->integers;
    problem->integers = integers;
    Solution solution = solve_mixed(problem, settings);
    problem->integers = all;
    return solution;
}

static Solution complete(Problem *problem, const Indices *decided, const double *values, BackendOptions settings) {
    SavedLimits saved = limits_save(problem);
    for (size_t i = 0; i < decided->count; i++) {
        Index column = decided->items[i];
        problem_tighten(problem, (Bound){BOUND_COLUMN_LOWER, column}, round(values[column]));
        problem_tighten(problem, (Bound){BOUND_COLUMN_UPPER, column}, round(values[column]));
    }
    Watch grace;
    settings.watch = watch_with_grace(settings.watch, &grace);
    settings.start = (Incumbent){0};
    Solution solution = solve_mixed(problem, &settings);
    limits_restore(&saved, problem);
    limits_free(&saved);
    return solution;
}

Solution rehearse(const Model *model, Problem *problem, const BackendOptions *settings) {
    Indices written = {0};
    for (size_t i = 0; i < problem->integers.count; i++)
        if (model->columns.items[problem->integers.items[i]].kind == COLUMN_VARIABLE)
            VECTOR_PUSH(written, problem->integers.items[i]);
    BackendOptions finer = *settings;
    finer.gap /= 2;
    Solution unknown = solution_without_point(STATUS_UNKNOWN);
    bool is_mixed = written.count > 0 && written.count < problem->integers.count;
    Solution relaxed = is_mixed ? solve_with_only(problem, written, &finer) : unknown;
    Solution solution = relaxed.values ? complete(problem, &written, relaxed.values, finer) : unknown;
    bool is_proven = solution.values && within_gap(solution.objective, relaxed.bound, finer.gap);
    solution.status = is_proven ? STATUS_OPTIMAL : solution.values ? STATUS_FEASIBLE : STATUS_UNKNOWN;
    solution.bound = relaxed.bound;
    solution_free(&relaxed);
    VECTOR_FREE(written);
    return solution;
}
