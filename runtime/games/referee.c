/* A global search over the sum of n independent problems takes the product of their trees, and a maker who deals with
 * each shop on its own terms is such a sum. So each component of a nonlinear model is solved by itself. */
#include "runtime/games/referee.h"

#include "compiler/model/functions.h"
#include "runtime/games/absorption.h"
#include "runtime/games/components.h"

#include <math.h>

static Solution solve_whole(const Referee *referee, const Model *model, double gap) {
    Watch unseen = *referee->options->watch;
    unseen.show = NULL;
    Model *absorbed = model->functions.count > 0 ? model_copy(model) : NULL;
    if (absorbed)
        coefficients_absorb(absorbed);
    Solution solution = referee->solve(referee->context, absorbed ? absorbed : model, gap, &unseen);
    model_free(absorbed);
    return solution;
}

static Status weaker(Status first, Status second) {
    static const Status WEAKEST_FIRST[] = {STATUS_ERROR,     STATUS_INFEASIBLE, STATUS_UNKNOWN,
                                           STATUS_UNBOUNDED, STATUS_FEASIBLE,   STATUS_LOCAL};
    for (size_t i = 0; i < COUNT_OF(WEAKEST_FIRST); i++)
        if (first == WEAKEST_FIRST[i] || second == WEAKEST_FIRST[i])
            return WEAKEST_FIRST[i];
    return STATUS_OPTIMAL;
}

static Solution solve_apart(const Referee *referee, const Model *model, const Components *components, double gap) {
    double constant = model->objective == NO_INDEX ? 0 : model->objectives.items[model->objective].value.constant;
    Solution whole = {STATUS_OPTIMAL, .objective = constant, .bound = constant,
                      .values = memory_zeroed(model->columns.count, sizeof(double))};
    for (size_t i = 0; i < components->count && whole.status != STATUS_INFEASIBLE && whole.status != STATUS_ERROR;
         i++) {
        const Component *component = &components->items[i];
        Solution part = solve_whole(referee, component->model, gap / 2);
        whole.status = weaker(whole.status, part.status);
        whole.reason = part.reason ? part.reason : whole.reason;
        whole.objective += part.objective;
        whole.bound += part.bound;
        for (size_t k = 0; part.values && k < component->columns.count; k++)
            whole.values[component->columns.items[k]] = part.values[k];
        solution_free(&part);
    }
    if (whole.status == STATUS_OPTIMAL || whole.status == STATUS_LOCAL || whole.status == STATUS_FEASIBLE) {
        functions_evaluate(model, 0, whole.values);
    } else {
        free(whole.values);
        whole.values = NULL;
    }
    return whole;
}

Solution referee_solve(const Referee *referee, const Model *model, double gap) {
    Components components =
        model->followers.count > 0 || model_is_linear(model) ? (Components){0} : components_of(model);
    Solution solution =
        components.count > 1 ? solve_apart(referee, model, &components, gap) : solve_whole(referee, model, gap);
    components_free(&components);
    return solution;
}
