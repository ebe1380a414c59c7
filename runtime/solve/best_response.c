/* The follower's rows are linear in its own decisions y, so the steps d that it can take form a polyhedron. Its
 * objective is convex, so f(y + d) >= f(y) + f'(y) d, and one linear program over the steps bounds what it can gain. */
#include "runtime/solve/best_response.h"

#include "runtime/backends/backend.h"

#include <math.h>

/* A sum this small beside its addends is the rounding error of a 0. */
#define CANCELLED 1e-9
#define NEGLIGIBLE 1e-12

typedef struct {
    double value, magnitude;
} Slope;

typedef struct {
    const Model *model;
    const FollowerProblem *problem;
    const double *values;
    Partials partials;
    Slope *slopes; /* by decision; zero between uses */
    Problem steps;
} Response;

static Index decision_of(const Response *response, Index column) {
    const Indices *decisions = &response->problem->decisions;
    const Index *found = bsearch(&column, decisions->items, decisions->count, sizeof column, indices_compare);
    return (Index)(found - decisions->items);
}

/* Pushes the form's gradient at the point as terms of the steps. */
static void push_gradient(Response *response, Form form) {
    Partials *partials = &response->partials;
    partials->count = 0;
    player_differentiate(response->model, response->problem->owner, form, partials);
    for (size_t i = 0; i < partials->count; i++) {
        Slope *slope = &response->slopes[decision_of(response, partials->items[i].column)];
        double addend = monomial_value(&partials->items[i].value, response->values);
        *slope = (Slope){slope->value + addend, slope->magnitude + fabs(addend)};
    }
    for (size_t i = 0; i < partials->count; i++) {
        Index decision = decision_of(response, partials->items[i].column);
        Slope slope = response->slopes[decision];
        if (fabs(slope.value) > CANCELLED * slope.magnitude && fabs(slope.value) > NEGLIGIBLE)
            VECTOR_PUSH(response->steps.terms, (Term){decision, slope.value});
        response->slopes[decision] = (Slope){0};
    }
}

/* The point is feasible only within a tolerance, but standing still must be allowed. */
static Interval room(double lower, double value, double upper) {
    return (Interval){fmin(0, lower - value), fmax(0, upper - value)};
}

/* A curved objective has a slope of 0 only to rounding, and on an endless step that would gain without end. It is
 * convex, so it gains within a box if it gains at all. */
static double reach_of(const Response *response) {
    enum { SIZES_OF_THE_POINT = 10 };
    const FollowerProblem *problem = response->problem;
    Form form = follower_objective(response->model, problem->owner)->value.form;
    bool is_curved = false;
    for (Index i = 0; i < form.monomial_count; i++)
        is_curved |= player_degree(response->model, problem->owner, &form_monomials(response->model, form)[i]) > 1;
    double size = 1;
    for (size_t i = 0; i < problem->decisions.count; i++)
        size = fmax(size, fabs(response->values[problem->decisions.items[i]]));
    return is_curved ? SIZES_OF_THE_POINT * size : INFINITY;
}

/* A decision in small units gains little within that box, so it may go as far as its own square lets it gain. */
static double *reaches_of(const Response *response) {
    const Model *model = response->model;
    const FollowerProblem *problem = response->problem;
    double *reaches = memory_allocate(problem->decisions.count, sizeof *reaches), reach = reach_of(response);
    for (size_t i = 0; i < problem->decisions.count; i++)
        reaches[i] = reach;
    Form form = follower_objective(model, problem->owner)->value.form;
    for (Index i = 0; i < form.monomial_count; i++) {
        const Monomial *square = &form_monomials(model, form)[i];
        if (monomial_degree(square) != 2 || square->factors[0] != square->factors[1] ||
            player_degree(model, problem->owner, square) != 2)
            continue;
        Index decision = decision_of(response, square->factors[0]);
        reaches[decision] = fmax(reach, fabs(response->steps.costs.items[decision] / square->coefficient));
    }
    return reaches;
}

static void limit_steps(Response *response) {
    double *reaches = reaches_of(response);
    for (Index i = 0; i < response->problem->decisions.count; i++) {
        problem_tighten(&response->steps, (Bound){BOUND_COLUMN_LOWER, i}, -reaches[i]);
        problem_tighten(&response->steps, (Bound){BOUND_COLUMN_UPPER, i}, reaches[i]);
    }
    free(reaches);
}

static void build_steps(Response *response) {
    const Model *model = response->model;
    const FollowerProblem *problem = response->problem;
    Problem *steps = &response->steps;
    for (size_t i = 0; i < problem->decisions.count; i++) {
        Index index = problem->decisions.items[i];
        const Column *column = &model->columns.items[index];
        problem_add_column(steps, room(column->lower, response->values[index], column->upper), 0);
    }
    const Objective *objective = follower_objective(model, problem->owner);
    push_gradient(response, objective->value.form);
    for (size_t i = 0; i < steps->terms.count; i++)
        steps->costs.items[steps->terms.items[i].column] =
            objective_sign(objective) * steps->terms.items[i].coefficient;
    steps->terms.count = 0;
    for (size_t i = 0; i < problem->rows.count; i++) {
        const Row *row = &model->rows.items[problem->rows.items[i]];
        push_gradient(response, row->form);
        problem_end_row(steps, room(row->lower, form_value(model, row->form, response->values), row->upper));
    }
}

double response_gain(const Model *model, const FollowerProblem *problem, const double *values) {
    Response response = {.model = model,
                         .problem = problem,
                         .values = values,
                         .slopes = memory_zeroed(problem->decisions.count, sizeof(Slope))};
    build_steps(&response);
    limit_steps(&response);
    Evidence best = backend_solve_lp(&response.steps, &(Watch){0});
    double gain = best.values ? fmax(0, -best.bound) : INFINITY;
    evidence_free(&best);
    problem_free(&response.steps);
    VECTOR_FREE(response.partials);
    free(response.slopes);
    return gain;
}
