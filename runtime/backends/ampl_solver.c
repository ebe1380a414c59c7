/* Another program, which is given the problem's whole model as an NL file, and how much of its word is believed. */
#include "compiler/analysis/model_convexity.h"
#include "compiler/model/curves.h"
#include "compiler/model/functions.h"
#include "compiler/model/players.h"
#include "runtime/backends/ampl_process.h"

#include <math.h>

/* Solvers commonly take a number this near to an integer for one. */
#define INTEGER_TOLERANCE 1e-5

/* The hundreds of a .sol file's code. */
typedef enum { WORD_SOLVED, WORD_DOUBTFUL, WORD_INFEASIBLE, WORD_UNBOUNDED, WORD_LIMIT, WORD_NONE } Word;

static Word word_of(int code) {
    return code >= 0 && code / 100 < WORD_NONE ? (Word)(code / 100) : WORD_NONE;
}

static bool is_linear(const NlLayout *layout) {
    return layout->nonlinear_rows == 0 && nl_nonlinear_parts(layout, layout->objective.value.form) == 0;
}

static const char *reason_for(Word word) {
    static const char *const REASONS[] = {
        [WORD_SOLVED] = "the solver gave no values",
        [WORD_DOUBTFUL] = "the solver doubts its own answer",
        [WORD_INFEASIBLE] = "the solver found no solution, which is no proof for a nonlinear model",
        [WORD_UNBOUNDED] = "the solver takes the model for unbounded, which is no proof",
        [WORD_LIMIT] = "the solver reached a limit",
        [WORD_NONE] = "the solver did not report success",
    };
    return REASONS[word];
}

/* The objective is that before integers are rounded, so that a rounding that costs something is noticed. */
static void take_point(const NlLayout *layout, const SolFile *answer, double sign, Evidence *evidence) {
    const Model *model = layout->model;
    double *values = evidence->values = memory_allocate(model->columns.count, sizeof *values);
    for (size_t i = 0; i < model->columns.count; i++)
        values[i] = model->columns.items[i].kind == COLUMN_UNCERTAIN ? model->columns.items[i].lower : 0;
    for (size_t i = 0; i < layout->variables; i++)
        values[layout->columns.items[i]] = answer->values.items[i];
    functions_evaluate(model, 0, values);
    evidence->objective = sign * polynomial_value(model, layout->objective.value, values);
    for (size_t i = 0; i < model->columns.count; i++)
        if (model->columns.items[i].integer && fabs(values[i] - round(values[i])) <= INTEGER_TOLERANCE)
            values[i] = round(values[i]);
}

static void add_gradient(const Model *model, Form form, double weight, Evidence *evidence) {
    for (Index part = 0; weight != 0 && part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            Monomial rest = monomial_without(&monomial, i);
            evidence->reduced_costs[monomial.factors[i]] += weight * monomial_value(&rest, evidence->values);
        }
    }
}

/* The file has no reduced costs. They are the gradient of the Lagrangian, carried back through the functions. */
static void take_duals(const NlLayout *layout, const SolFile *answer, double sign, Evidence *evidence) {
    const Model *model = layout->model;
    evidence->duals = memory_allocate(model->rows.count, sizeof(double));
    evidence->reduced_costs = memory_zeroed(model->columns.count, sizeof(double));
    add_gradient(model, layout->objective.value.form, sign, evidence);
    for (size_t i = 0; i < layout->rows.count; i++) {
        Index row = layout->rows.items[i];
        evidence->duals[row] = sign * answer->duals.items[i];
        add_gradient(model, model->rows.items[row].form, -evidence->duals[row], evidence);
    }
    for (size_t i = layout->columns.count; i-- > layout->variables;) {
        const Function *function = nl_function(layout, layout->columns.items[i]);
        Polynomial argument = function_argument(model, function, 0);
        double slope = curve_slope((Curve){function->kind, function->parameter},
                                   polynomial_value(model, argument, evidence->values));
        add_gradient(model, argument.form, slope * evidence->reduced_costs[function->column], evidence);
    }
}

static bool all_finite(Numbers numbers) {
    for (size_t i = 0; i < numbers.count; i++)
        if (!isfinite(numbers.items[i]))
            return false;
    return true;
}

/* A solver may be a local one, and may report diverging steps or an unbounded relaxation as "unbounded". */
static Evidence interpret(const NlLayout *layout, const SolFile *answer) {
    Word word = word_of(answer->code);
    bool has_integers = model_size(layout->model).integers > 0;
    if (word == WORD_INFEASIBLE && is_linear(layout))
        return evidence_of_infeasibility();
    if (word == WORD_UNBOUNDED && is_linear(layout) && !has_integers)
        return evidence_of_unboundedness();
    bool has_point = word != WORD_INFEASIBLE && answer->values.count > 0 && all_finite(answer->values);
    bool is_solved = word == WORD_SOLVED && has_point;
    Evidence evidence =
        is_solved ? evidence_lacking(SHORTFALL_NONE, NULL) : evidence_lacking(SHORTFALL_METHOD, reason_for(word));
    if (has_point)
        take_point(layout, answer, leader_sign(layout->model), &evidence);
    if (!is_solved)
        return evidence;
    if (is_linear(layout) || model_is_convex(layout->model))
        evidence.bound = evidence.objective;
    else
        evidence.is_local_optimum = true;
    if (answer->duals.count == layout->rows.count && all_finite(answer->duals) && !has_integers)
        take_duals(layout, answer, leader_sign(layout->model), &evidence);
    return evidence;
}

static Evidence solve(const Problem *problem, const BackendOptions *options) {
    NlLayout layout = nl_layout(problem->model);
    SolFile answer = {0};
    Exchange exchange = ampl_exchange(&layout, options, &answer);
    Evidence evidence = exchange == EXCHANGE_ANSWERED
                            ? interpret(&layout, &answer)
                            : evidence_lacking(exchange == EXCHANGE_FAILED ? SHORTFALL_ERROR : SHORTFALL_LIMIT, NULL);
    if (evidence.reason && answer.message.count > 0)
        diagnostics_inform(options->diagnostics, NOWHERE, "%s says: %s", options->program,
                           text_string(&answer.message));
    sol_free(&answer);
    nl_layout_free(&layout);
    return evidence;
}

const Backend BACKEND_PROGRAM = {.title = "the program that --solver names",
                                 .accepts = FEATURE_LINEAR | FEATURE_INTEGERS | FEATURE_LARGE_M | FEATURE_SOS1 |
                                            FEATURE_NONLINEAR | FEATURE_BIVARIATE,
                                 .proves = FEATURE_LINEAR | FEATURE_INTEGERS | FEATURE_NONLINEAR,
                                 .solve = solve};
