#include "compiler/model/solution.h"

#include <math.h>

const char *status_text(Status status) {
    static const char *const TEXTS[] = {
        [STATUS_UNKNOWN] = "unknown",   [STATUS_OPTIMAL] = "optimal",       [STATUS_LOCAL] = "local",
        [STATUS_FEASIBLE] = "feasible", [STATUS_INFEASIBLE] = "infeasible", [STATUS_UNBOUNDED] = "unbounded",
        [STATUS_ERROR] = "error",
    };
    return TEXTS[status];
}

Solution solution_without_point(Status status) {
    return (Solution){.status = status, .objective = NAN, .bound = NAN};
}

void solution_drop_basis(Solution *solution) {
    free(solution->row_basis);
    free(solution->column_basis);
    solution->row_basis = solution->column_basis = NULL;
}

void solution_drop_duals(Solution *solution) {
    solution_drop_basis(solution);
    free(solution->duals);
    free(solution->reduced_costs);
    solution->duals = solution->reduced_costs = NULL;
}

void solution_free(Solution *solution) {
    free(solution->values);
    free(solution->satisfactions);
    free(solution->payoff);
    solution_drop_duals(solution);
    VECTOR_FREE(solution->followers);
    VECTOR_FREE(solution->conflict);
    VECTOR_FREE(solution->conflict_followers);
    *solution = (Solution){0};
}
