#include "runtime/objectives/held_solve.h"

#include "compiler/model/accumulator.h"
#include "compiler/model/players.h"
#include "compiler/model/uncertainty.h"
#include "runtime/backends/backend.h"

#include <math.h>

/* Tried in turn while a solver finds nothing within limits that a verified point is known to meet. */
static const double TOLERANCES[] = {0, HOLD_TOLERANCE, 1e-7, 1e-6};

/* Above this size, the rounding of a limit comes near the solvers' own tolerance. */
static const double LARGE_LIMIT = 1e6, ROUNDING = 1e-12;

/* The feasibility degree at which a row takes a fuzzy number at its expected value, as an objective does. */
static const double NEUTRAL_DEGREE = 0.5;

Steps steps_new(const Model *written, const SolveOptions *options, Diagnostics *diagnostics) {
    Steps steps = {.written = written, .options = *options, .diagnostics = diagnostics};
    for (size_t i = 0; i < written->goals.count; i++)
        VECTOR_PUSH(steps.objectives, written->goals.items[i].objective);
    if (written->goals.count == 0 && written->objective != NO_INDEX)
        VECTOR_PUSH(steps.objectives, written->objective);
    return steps;
}

void steps_free(Steps *steps) {
    VECTOR_FREE(steps->objectives);
}

const Objective *steps_objective(const Steps *steps, size_t goal) {
    return &steps->written->objectives.items[steps->objectives.items[goal]];
}

double steps_value(const Steps *steps, size_t goal, const Solution *solution) {
    return objective_value(steps->written, steps_objective(steps, goal), solution->values);
}

double steps_cost(const Steps *steps, size_t goal, const Solution *solution) {
    return objective_sign(steps_objective(steps, goal)) * steps_value(steps, goal, solution);
}

bool steps_tie(const Steps *steps, double first, double second) {
    return within_gap(fmax(first, second), fmin(first, second), steps->options.gap);
}

double *steps_no_limits(const Steps *steps) {
    double *limits = memory_allocate(steps->objectives.count, sizeof *limits);
    for (size_t goal = 0; goal < steps->objectives.count; goal++)
        limits[goal] = INFINITY;
    return limits;
}

void steps_add_limit(Model *model, const char *label, Index objective, Term extra, double limit) {
    const Objective *limited = &model->objectives.items[objective];
    Accumulator sum = {0};
    accumulator_add_polynomial(&sum, model, limited->value, objective_sign(limited));
    if (extra.coefficient != 0)
        accumulator_add_term(&sum, extra.column, extra.coefficient);
    Polynomial cost = accumulator_store(&sum, model);
    accumulator_free(&sum);
    Origin origin = derive_from(model, label, limited->origin);
    Index row = model_add_row(model, (Row){cost.form, -INFINITY, limit - cost.constant, origin, LEADER});
    if (model->uncertain.count > 0)
        VECTOR_PUSH(model->degrees, (Degree){row, NEUTRAL_DEGREE});
}

static double eased(double limit, double tolerance) {
    return limit + fmax(tolerance, fabs(limit) > LARGE_LIMIT ? ROUNDING : 0) * fmax(1, fabs(limit));
}

Model *steps_model(const Steps *steps, const double *limits, double tolerance) {
    Model *model = model_copy(steps->written);
    model->strategy = STRATEGY_SINGLE;
    model->goals.count = 0;
    for (size_t goal = 0; goal < steps->objectives.count; goal++)
        if (isfinite(limits[goal]))
            steps_add_limit(model, "hold", steps->objectives.items[goal], (Term){0}, eased(limits[goal], tolerance));
    return model;
}

static bool has_limits(const Steps *steps, const double *limits) {
    for (size_t goal = 0; goal < steps->objectives.count; goal++)
        if (isfinite(limits[goal]))
            return true;
    return false;
}

static Solution solve_once(const Steps *steps, const double *limits, double tolerance, Aim aim, const Solution *known) {
    SolveOptions options = steps->options;
    options.limits_objectives = known || has_limits(steps, limits);
    options.start = known ? (Incumbent){known->values, steps->written->columns.count} : (Incumbent){0};
    Model *model = steps_model(steps, limits, tolerance);
    aim.apply(model, aim.context);
    Solution solution = solve_model(model, &options, steps->diagnostics);
    model_free(model);
    return solution;
}

static bool found_nothing(const Solution *solution) {
    return solution->status == STATUS_INFEASIBLE || solution->status == STATUS_UNKNOWN;
}

Solution steps_solve(const Steps *steps, const double *limits, Aim aim, const Solution *known) {
    /* A linear model is first held exactly, so that its answer is a clean vertex. */
    size_t rung = steps->written->monomials.count > 0;
    Solution solution = solve_once(steps, limits, TOLERANCES[rung], aim, known);
    while (known && found_nothing(&solution) && !watch_must_stop(steps->options.watch) &&
           ++rung < COUNT_OF(TOLERANCES)) {
        solution_free(&solution);
        solution = solve_once(steps, limits, TOLERANCES[rung], aim, known);
    }
    if (known && found_nothing(&solution))
        steps_fall_back(steps, &solution, known);
    return solution;
}

Solution steps_copy_point(const Steps *steps, const Solution *solution) {
    Solution copy = solution_without_point(STATUS_FEASIBLE);
    copy.values = memory_duplicate(solution->values, steps->written->columns.count, sizeof(double));
    if (solution->duals && steps->written->followers.count > 0)
        copy.duals = memory_duplicate(solution->duals, steps->written->rows.count, sizeof(double));
    VECTOR_COPY(copy.followers, solution->followers);
    copy.max_violation = solution->max_violation;
    copy.size = solution->size;
    return copy;
}

void steps_fall_back(const Steps *steps, Solution *solution, const Solution *known) {
    Solution copy = steps_copy_point(steps, known);
    copy.reason =
        solution->reason ? solution->reason : "the solver lost a known solution; the model may be badly scaled";
    if (solution->status == STATUS_FEASIBLE || solution->status == STATUS_UNKNOWN)
        copy.bound = solution->bound;
    solution_free(solution);
    *solution = copy;
}

void steps_weaken(Solution *solution, Status status, const char *reason) {
    if (status == STATUS_OPTIMAL || (solution->status != STATUS_OPTIMAL && solution->status != STATUS_LOCAL))
        return;
    solution->status = status == STATUS_LOCAL ? STATUS_LOCAL : STATUS_FEASIBLE;
    solution->reason = reason;
}

static void drop_basis(Solution *solution) {
    free(solution->row_basis);
    free(solution->column_basis);
    solution->row_basis = solution->column_basis = NULL;
}

void steps_drop_duals(const Steps *steps, Solution *solution) {
    drop_basis(solution);
    if (steps->written->followers.count > 0)
        return;
    free(solution->duals);
    free(solution->reduced_costs);
    solution->duals = solution->reduced_costs = NULL;
}

void steps_advance(const Steps *steps, Solution *solution, Solution *later) {
    Solution earlier = *solution;
    solution->values = later->values;
    later->values = earlier.values;
    solution->followers = later->followers;
    later->followers = earlier.followers;
    solution->max_violation = later->max_violation;
    drop_basis(solution);
    /* In a convex model the duals of one optimum are those of every optimum. */
    if (steps->written->followers.count > 0) {
        solution->duals = later->duals;
        later->duals = earlier.duals;
    } else if (earlier.size.integers > 0 || earlier.status != STATUS_OPTIMAL) {
        steps_drop_duals(steps, solution);
    }
    solution_free(later);
}

void steps_put_answer(const Steps *steps, const Solution *answer, Text *parcel) {
    const Model *model = steps->written;
    const ModelSize *size = &answer->size;
    const double numbers[] = {answer->status,
                              answer->objective,
                              answer->bound,
                              answer->max_violation,
                              answer->reformulation_seconds,
                              answer->solve_seconds,
                              (double)size->rows,
                              (double)size->columns,
                              (double)size->integers,
                              (double)size->nonzeros,
                              (double)answer->followers.count};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        parcel_put_number(parcel, numbers[i]);
    for (size_t i = 0; i < answer->followers.count; i++) {
        parcel_put_number(parcel, answer->followers.items[i].objective);
        parcel_put_number(parcel, answer->followers.items[i].best_response);
    }
    parcel_put_string(parcel, answer->reason);
    parcel_put_numbers(parcel, answer->values, model->columns.count);
    parcel_put_numbers(parcel, model->followers.count > 0 ? answer->duals : NULL, model->rows.count);
}

Solution steps_take_answer(Parcel *parcel, Arena *reasons) {
    Solution answer = {.status = (Status)parcel_take_count(parcel)};
    answer.objective = parcel_take_number(parcel);
    answer.bound = parcel_take_number(parcel);
    answer.max_violation = parcel_take_number(parcel);
    answer.reformulation_seconds = parcel_take_number(parcel);
    answer.solve_seconds = parcel_take_number(parcel);
    answer.size.rows = parcel_take_count(parcel);
    answer.size.columns = parcel_take_count(parcel);
    answer.size.integers = parcel_take_count(parcel);
    answer.size.nonzeros = parcel_take_count(parcel);
    for (Index left = parcel_take_count(parcel); left > 0; left--) {
        double objective = parcel_take_number(parcel);
        VECTOR_PUSH(answer.followers, (FollowerResult){objective, parcel_take_number(parcel)});
    }
    answer.reason = parcel_take_string(parcel, reasons);
    answer.values = parcel_take_numbers(parcel);
    answer.duals = parcel_take_numbers(parcel);
    return answer;
}
