#include "runtime/backends/ampl_solver.h"

#include "compiler/analysis/model_convexity.h"
#include "compiler/model/curves.h"
#include "compiler/model/functions.h"
#include "runtime/backends/ampl_process.h"

#include <math.h>

/* Solvers commonly take a number this near to an integer for one. */
#define INTEGER_TOLERANCE 1e-5

/* The hundreds of a .sol file's code. */
typedef enum { CLAIM_SOLVED, CLAIM_DOUBTFUL, CLAIM_INFEASIBLE, CLAIM_UNBOUNDED, CLAIM_LIMIT, CLAIM_NONE } Claim;

const char *const BUILT_IN_SOLVER_NAMES[] = {"auto", "cbc", "ipopt", NULL};

bool solver_is_external(const char *name) {
    for (const char *const *built_in = BUILT_IN_SOLVER_NAMES; name && *built_in; built_in++)
        if (strcmp(name, *built_in) == 0)
            return false;
    return name != NULL;
}

static Claim claim_of(int code) {
    return code >= 0 && code / 100 < CLAIM_NONE ? (Claim)(code / 100) : CLAIM_NONE;
}

static bool is_linear(const NlLayout *layout) {
    return layout->nonlinear_rows == 0 && nl_nonlinear_parts(layout, layout->objective.value.form) == 0;
}

/* A solver may be a local one, and may report diverging steps or an unbounded relaxation as "unbounded". */
static Status status_of(const NlLayout *layout, Claim claim, bool has_point) {
    if (claim == CLAIM_SOLVED && has_point)
        return is_linear(layout) || model_is_convex(layout->model) ? STATUS_OPTIMAL : STATUS_LOCAL;
    if (claim == CLAIM_INFEASIBLE && is_linear(layout))
        return STATUS_INFEASIBLE;
    if (claim == CLAIM_UNBOUNDED && is_linear(layout) && model_size(layout->model).integers == 0)
        return STATUS_UNBOUNDED;
    return has_point && claim != CLAIM_INFEASIBLE ? STATUS_FEASIBLE : STATUS_UNKNOWN;
}

static const char *reason_for(Claim claim) {
    static const char *const REASONS[] = {
        [CLAIM_SOLVED] = "the solver gave no values",
        [CLAIM_DOUBTFUL] = "the solver doubts its own answer",
        [CLAIM_INFEASIBLE] = "the solver found no solution, which is no proof for a nonlinear model",
        [CLAIM_UNBOUNDED] = "the solver takes the model for unbounded, which is no proof",
        [CLAIM_LIMIT] = "the solver reached a limit",
        [CLAIM_NONE] = "the solver did not report success",
    };
    return REASONS[claim];
}

/* The bound is the objective before integers are rounded, so that a rounding that costs something is noticed. */
static void take_point(const NlLayout *layout, const SolFile *answer, double sign, Solution *solution) {
    const Model *model = layout->model;
    double *values = solution->values = memory_allocate(model->columns.count, sizeof *values);
    for (size_t i = 0; i < model->columns.count; i++)
        values[i] = model->columns.items[i].kind == COLUMN_UNCERTAIN ? model->columns.items[i].lower : 0;
    for (size_t i = 0; i < layout->variables; i++)
        values[layout->columns.items[i]] = answer->values.items[i];
    functions_evaluate(model, 0, values);
    if (solution->status == STATUS_OPTIMAL)
        solution->bound = sign * polynomial_value(model, layout->objective.value, values);
    for (size_t i = 0; i < model->columns.count; i++)
        if (model->columns.items[i].integer && fabs(values[i] - round(values[i])) <= INTEGER_TOLERANCE)
            values[i] = round(values[i]);
}

static void add_gradient(const Model *model, Form form, double weight, Solution *solution) {
    for (Index part = 0; weight != 0 && part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            Monomial rest = monomial_without(&monomial, i);
            solution->reduced_costs[monomial.factors[i]] += weight * monomial_value(&rest, solution->values);
        }
    }
}

/* The file has no reduced costs. They are the gradient of the Lagrangian, carried back through the functions. */
static void take_duals(const NlLayout *layout, const SolFile *answer, double sign, Solution *solution) {
    const Model *model = layout->model;
    solution->duals = memory_allocate(model->rows.count, sizeof(double));
    solution->reduced_costs = memory_zeroed(model->columns.count, sizeof(double));
    add_gradient(model, layout->objective.value.form, sign, solution);
    for (size_t i = 0; i < layout->rows.count; i++) {
        Index row = layout->rows.items[i];
        solution->duals[row] = sign * answer->duals.items[i];
        add_gradient(model, model->rows.items[row].form, -solution->duals[row], solution);
    }
    for (size_t i = layout->columns.count; i-- > layout->variables;) {
        const Function *function = nl_function(layout, layout->columns.items[i]);
        Polynomial argument = function_argument(model, function, 0);
        double slope = curve_slope((Curve){function->kind, function->parameter},
                                   polynomial_value(model, argument, solution->values));
        add_gradient(model, argument.form, slope * solution->reduced_costs[function->column], solution);
    }
}

static bool all_finite(Numbers numbers) {
    for (size_t i = 0; i < numbers.count; i++)
        if (!isfinite(numbers.items[i]))
            return false;
    return true;
}

static Solution interpret(const NlLayout *layout, const SolFile *answer, double sign) {
    Claim claim = claim_of(answer->code);
    Solution solution =
        solution_without_point(status_of(layout, claim, answer->values.count > 0 && all_finite(answer->values)));
    bool is_optimum = solution.status == STATUS_OPTIMAL || solution.status == STATUS_LOCAL;
    if (solution.status == STATUS_FEASIBLE || solution.status == STATUS_UNKNOWN)
        solution.reason = reason_for(claim);
    if (is_optimum || solution.status == STATUS_FEASIBLE)
        take_point(layout, answer, sign, &solution);
    if (is_optimum && answer->duals.count == layout->rows.count && all_finite(answer->duals) &&
        model_size(layout->model).integers == 0)
        take_duals(layout, answer, sign, &solution);
    return solution;
}

Solution solve_external(const char *program, const Model *model, const BackendOptions *settings,
                        Diagnostics *diagnostics) {
    NlLayout layout = nl_layout(model);
    SolFile answer = {0};
    Exchange exchange = ampl_exchange(program, &layout, settings, &answer, diagnostics);
    Solution solution = solution_without_point(exchange == EXCHANGE_FAILED ? STATUS_ERROR : STATUS_UNKNOWN);
    if (exchange == EXCHANGE_ANSWERED)
        solution = interpret(&layout, &answer, settings->sign);
    if (solution.reason && answer.message.count > 0)
        diagnostics_inform(diagnostics, NOWHERE, "%s says: %s", program, text_string(&answer.message));
    sol_free(&answer);
    nl_layout_free(&layout);
    return solution;
}
