#include "runtime/objectives/held_solve.h"

#include "compiler/model/accumulator.h"
#include "compiler/model/players.h"
#include "compiler/model/uncertainty.h"
#include "compiler/model/units.h"
#include "runtime/solve/claim.h"

#include <math.h>

/* Tried in turn while a solver finds nothing within limits that a verified point is known to meet. */
static const double TOLERANCES[] = {0, HOLD_TOLERANCE, 1e-7, 1e-6};

/* Above this size, the rounding of a limit comes near the solvers' own tolerance. */
static const double LARGE_LIMIT = 1e6, ROUNDING = 1e-12;

/* The feasibility degree at which a row takes a fuzzy number at its expected value, as an objective does. */
static const double NEUTRAL_DEGREE = 0.5;

HeldSolve held_new(const Model *written, const SolveOptions *options, Diagnostics *diagnostics) {
    HeldSolve held = {.written = written, .options = *options, .diagnostics = diagnostics};
    for (size_t i = 0; i < written->goals.count; i++)
        VECTOR_PUSH(held.objectives, written->goals.items[i].objective);
    if (written->goals.count == 0 && written->objective != NO_INDEX)
        VECTOR_PUSH(held.objectives, written->objective);
    return held;
}

void held_free(HeldSolve *held) {
    VECTOR_FREE(held->objectives);
}

const Objective *held_objective(const HeldSolve *held, size_t goal) {
    return &held->written->objectives.items[held->objectives.items[goal]];
}

double held_value(const HeldSolve *held, size_t goal, const Solution *solution) {
    return objective_value(held->written, held_objective(held, goal), solution->values);
}

static double cost_factor(const Model *model, const Objective *objective) {
    return ldexp(objective_sign(objective), objective_growth(model, objective));
}

double held_cost(const HeldSolve *held, size_t goal, const Solution *solution) {
    return cost_factor(held->written, held_objective(held, goal)) * held_value(held, goal, solution);
}

bool held_tie(const HeldSolve *held, double first, double second) {
    return within_gap(fmax(first, second), fmin(first, second), held->options.gap);
}

double *held_no_limits(const HeldSolve *held) {
    double *limits = memory_allocate(held->objectives.count, sizeof *limits);
    for (size_t goal = 0; goal < held->objectives.count; goal++)
        limits[goal] = INFINITY;
    return limits;
}

void held_add_limit(Model *model, const char *label, Index objective, Term extra, double limit) {
    const Objective *limited = &model->objectives.items[objective];
    Accumulator sum = {0};
    accumulator_add_polynomial(&sum, model, limited->value, cost_factor(model, limited));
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

Model *held_model(const HeldSolve *held, const double *limits, double tolerance) {
    Model *model = model_copy(held->written);
    model->strategy = STRATEGY_SINGLE;
    model->goals.count = 0;
    for (size_t goal = 0; goal < held->objectives.count; goal++)
        if (isfinite(limits[goal]))
            held_add_limit(model, "hold", held->objectives.items[goal], (Term){0}, eased(limits[goal], tolerance));
    return model;
}

static bool has_limits(const HeldSolve *held, const double *limits) {
    for (size_t goal = 0; goal < held->objectives.count; goal++)
        if (isfinite(limits[goal]))
            return true;
    return false;
}

static Solution solve_once(const HeldSolve *held, const double *limits, double tolerance, Aim aim,
                           const Solution *known) {
    SolveOptions options = held->options;
    options.limits_objectives = known || has_limits(held, limits);
    options.start = known ? (Incumbent){known->values, held->written->columns.count} : (Incumbent){0};
    Model *model = held_model(held, limits, tolerance);
    aim.apply(model, aim.context);
    Solution solution = solve_model(model, &options, held->diagnostics);
    model_free(model);
    return solution;
}

static bool found_nothing(const Solution *solution) {
    return solution->status == STATUS_INFEASIBLE || solution->status == STATUS_UNKNOWN;
}

Solution held_solve(const HeldSolve *held, const double *limits, Aim aim, const Solution *known) {
    /* A linear model is first held exactly, so that its answer is a clean vertex. */
    size_t rung = held->written->monomials.count > 0;
    Solution solution = solve_once(held, limits, TOLERANCES[rung], aim, known);
    while (known && found_nothing(&solution) && !watch_must_stop(held->options.watch) &&
           ++rung < COUNT_OF(TOLERANCES)) {
        solution_free(&solution);
        solution = solve_once(held, limits, TOLERANCES[rung], aim, known);
    }
    if (known && found_nothing(&solution))
        held_fall_back(held, &solution, known);
    return solution;
}

Solution held_copy_point(const HeldSolve *held, const Solution *solution) {
    Solution copy = solution_without_point(STATUS_FEASIBLE);
    copy.values = memory_duplicate(solution->values, held->written->columns.count, sizeof(double));
    if (solution->duals && held->written->followers.count > 0)
        copy.duals = memory_duplicate(solution->duals, held->written->rows.count, sizeof(double));
    VECTOR_COPY(copy.followers, solution->followers);
    copy.max_violation = solution->max_violation;
    copy.size = solution->size;
    return copy;
}

void held_fall_back(const HeldSolve *held, Solution *solution, const Solution *known) {
    Solution copy = held_copy_point(held, known);
    copy.reason =
        solution->reason ? solution->reason : "the solver lost a known solution; the model may be badly scaled";
    if (solution->status == STATUS_FEASIBLE || solution->status == STATUS_UNKNOWN)
        copy.bound = solution->bound;
    solution_free(solution);
    *solution = copy;
}

void held_weaken(Solution *solution, Status status, const char *reason) {
    claim_rest_on(&solution->status, &solution->reason, status, reason);
}

void held_drop_duals(const HeldSolve *held, Solution *solution) {
    solution_drop_basis(solution);
    if (held->written->followers.count == 0)
        solution_drop_duals(solution);
}

void held_advance(const HeldSolve *held, Solution *solution, Solution *later) {
    Solution earlier = *solution;
    solution->values = later->values;
    later->values = earlier.values;
    solution->followers = later->followers;
    later->followers = earlier.followers;
    solution->max_violation = later->max_violation;
    solution_drop_basis(solution);
    /* In a convex model the duals of one optimum are those of every optimum. */
    if (held->written->followers.count > 0) {
        solution->duals = later->duals;
        later->duals = earlier.duals;
    } else if (earlier.size.integers > 0 || earlier.status != STATUS_OPTIMAL) {
        held_drop_duals(held, solution);
    }
    solution_free(later);
}

void held_put_answer(const HeldSolve *held, const Solution *answer, Text *wire) {
    const Model *model = held->written;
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
        wire_put_number(wire, numbers[i]);
    for (size_t i = 0; i < answer->followers.count; i++) {
        wire_put_number(wire, answer->followers.items[i].objective);
        wire_put_number(wire, answer->followers.items[i].best_response);
    }
    wire_put_string(wire, answer->reason);
    wire_put_numbers(wire, answer->values, model->columns.count);
    wire_put_numbers(wire, model->followers.count > 0 ? answer->duals : NULL, model->rows.count);
}

Solution held_take_answer(Bytes *wire, Arena *reasons) {
    Solution answer = {.status = (Status)wire_take_count(wire)};
    answer.objective = wire_take_number(wire);
    answer.bound = wire_take_number(wire);
    answer.max_violation = wire_take_number(wire);
    answer.reformulation_seconds = wire_take_number(wire);
    answer.solve_seconds = wire_take_number(wire);
    answer.size.rows = wire_take_count(wire);
    answer.size.columns = wire_take_count(wire);
    answer.size.integers = wire_take_count(wire);
    answer.size.nonzeros = wire_take_count(wire);
    for (Index left = wire_take_count(wire); left > 0; left--) {
        double objective = wire_take_number(wire);
        VECTOR_PUSH(answer.followers, (FollowerResult){objective, wire_take_number(wire)});
    }
    answer.reason = wire_take_string(wire, reasons);
    answer.values = wire_take_numbers(wire);
    answer.duals = wire_take_numbers(wire);
    return answer;
}
