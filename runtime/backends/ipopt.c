/* Ipopt, with exact sparse first and second derivatives. It finds a local optimum, and proves nothing. Where it does
 * not converge, the evidence may still have the best point on its way, with the last duals; that point may break the
 * rows. */
#include "compiler/model/curves.h"
#include "compiler/model/functions.h"
#include "compiler/model/outward.h"
#include "compiler/model/players.h"
#include "runtime/backends/ipopt_settings.h"
#include "runtime/backends/nlp_arguments.h"
#include "runtime/backends/nlp_derivatives.h"
#include "runtime/backends/nlp_presolve.h"

#include <errno.h>

static const double LARGEST_ITERATE = 1e12;

typedef struct {
    const Model *original;
    const BackendOptions *options;
    IpoptFunctions library;
    Presolved presolved;
    Smooth smooth;
    double sign, constant; /* of the objective */
    int *position;         /* by column: among the variables that Ipopt is given */
    /* Each has the objective's, and then those of the open rows. */
    VECTOR(Form) forms;
    VECTOR(Gradient) gradients;
    Numbers weights;
    Numbers best; /* the variables at the best iterate that has obeyed the rows, if any */
    double best_objective;
} Nlp;

static Nlp *move_to(void *context, const double *point, bool is_new) {
    Nlp *nlp = context;
    if (!point || !is_new)
        return nlp;
    for (size_t i = 0; i < nlp->presolved.variables.count; i++)
        nlp->smooth.values[nlp->presolved.variables.items[i]] = point[i];
    smooth_update(&nlp->smooth);
    return nlp;
}

static double objective_at_point(const Nlp *nlp) {
    return nlp->sign *
           polynomial_value(nlp->smooth.model, (Polynomial){nlp->forms.items[0], nlp->constant}, nlp->smooth.values);
}

static const Term *gradient_of(Nlp *nlp, size_t which) {
    return smooth_gradient(&nlp->smooth, nlp->forms.items[which], nlp->gradients.items[which]);
}

/* What is not a number would crash Ipopt's linear solver. Told of it, Ipopt takes a shorter step. */
static bool all_finite(const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!isfinite(numbers[i]))
            return false;
    return true;
}

#define UNUSED __attribute__((unused))

static Bool give_objective(UNUSED int size, double *point, Bool is_new, double *value, void *context) {
    *value = objective_at_point(move_to(context, point, is_new));
    return all_finite(value, 1);
}

static Bool give_gradient(int size, double *point, Bool is_new, double *gradient, void *context) {
    Nlp *nlp = move_to(context, point, is_new);
    const Term *entries = gradient_of(nlp, 0);
    memset(gradient, 0, (size_t)size * sizeof *gradient);
    for (size_t i = 0; i < nlp->gradients.items[0].count; i++)
        gradient[nlp->position[entries[i].column]] = nlp->sign * entries[i].coefficient;
    return all_finite(gradient, (size_t)size);
}

static Bool give_rows(UNUSED int size, double *point, Bool is_new, int count, double *values, void *context) {
    const Nlp *nlp = move_to(context, point, is_new);
    for (size_t i = 0; i < (size_t)count; i++)
        values[i] = form_value(nlp->smooth.model, nlp->forms.items[i + 1], nlp->smooth.values);
    return all_finite(values, (size_t)count);
}

/* Without room for values, this and the next are asked for the places. */
static Bool give_jacobian(UNUSED int size, double *point, Bool is_new, int row_count, int count, int *rows,
                          int *columns, double *values, void *context) {
    Nlp *nlp = move_to(context, point, is_new);
    for (size_t row = 0, at = 0; row < (size_t)row_count; row++) {
        const Term *entries = gradient_of(nlp, row + 1);
        for (size_t i = 0; i < nlp->gradients.items[row + 1].count; i++, at++) {
            if (values) {
                values[at] = entries[i].coefficient;
            } else {
                rows[at] = (int)row;
                columns[at] = nlp->position[entries[i].column];
            }
        }
    }
    return !values || all_finite(values, (size_t)count);
}

static Bool give_hessian(UNUSED int size, double *point, Bool is_new, double weight, int row_count, double *multipliers,
                         UNUSED Bool are_new, int count, int *rows, int *columns, double *values, void *context) {
    Nlp *nlp = move_to(context, point, is_new);
    const Atom *places = nlp->smooth.places->atoms.items;
    for (size_t i = 0; !values && i < (size_t)count; i++) {
        rows[i] = nlp->position[places[2 * i]];
        columns[i] = nlp->position[places[2 * i + 1]];
    }
    if (!values)
        return true;
    for (size_t i = 0; i <= (size_t)row_count; i++)
        nlp->weights.items[i] = i == 0 ? nlp->sign * weight : multipliers[i - 1];
    smooth_hessian(&nlp->smooth, nlp->forms.items, nlp->weights.items, nlp->forms.count, values);
    return all_finite(values, (size_t)count);
}

static void remember(Nlp *nlp) {
    const Indices *variables = &nlp->presolved.variables;
    double objective = objective_at_point(nlp);
    for (size_t i = 0; i < variables->count; i++)
        objective = fabs(nlp->smooth.values[variables->items[i]]) < LARGEST_ITERATE ? objective : INFINITY;
    if (!(objective < nlp->best_objective))
        return;
    nlp->best_objective = objective;
    VECTOR_EXTEND(nlp->best, variables->count);
    for (size_t i = 0; i < variables->count; i++)
        nlp->best.items[i] = nlp->smooth.values[variables->items[i]];
}

static Bool may_go_on(int mode, int iteration, double objective, double violation, double residual,
                      UNUSED double barrier, UNUSED double step, UNUSED double regularisation,
                      UNUSED double dual_length, UNUSED double primal_length, UNUSED int trials, void *context) {
    Nlp *nlp = context;
    if (mode == 0 && violation <= ZERO_TOLERANCE)
        remember(nlp);
    log_printf(nlp->options->log, "Ipopt %4d  objective %-16.10g violation %-9.2g dual residual %.2g\n", iteration,
               nlp->sign * objective, violation, residual);
    enum { WORK_OF_AN_ITERATION = 30000, WORK_OF_A_DERIVATIVE = 50 };
    double size = (double)(nlp->smooth.entries.count + nlp->smooth.places->count + nlp->presolved.variables.count);
    watch_add_work(nlp->options->watch,
                   WORK_OF_AN_ITERATION + WORK_OF_A_DERIVATIVE * size + (double)nlp->smooth.slots.count);
    return !watch_must_stop(nlp->options->watch);
}

/* Ipopt evaluates the start before it moves it off the bounds, where a derivative may be infinite. */
static void place_inside(Nlp *nlp, Index column, double value) {
    Interval limits = nlp->presolved.columns[column];
    double width = limits.upper - limits.lower, share = ipopt_start_margin(nlp->options->manner);
    if (isfinite(limits.lower))
        limits.lower += share * fmin(fmax(1, fabs(limits.lower)), width);
    if (isfinite(limits.upper))
        limits.upper -= share * fmin(fmax(1, fabs(limits.upper)), width);
    if (!nlp->presolved.is_fixed[column])
        nlp->smooth.values[column] = interval_clamp(limits, isfinite(value) ? value : 0);
}

/* A variable that names an argument starts at its value, unless the curve is too steep there. */
static void start_function(Nlp *nlp, size_t which) {
    const Model *model = nlp->smooth.model;
    const Function *function = &model->functions.items[which];
    const Term *term = argument_variable(model, function);
    double *values = nlp->smooth.values,
           x = polynomial_value(nlp->original, function_argument(nlp->original, function, 0), values);
    if (term && term->column >= nlp->original->columns.count) {
        place_inside(nlp, term->column, x);
        if (!(fabs(curve_slope(curve_of(function), values[term->column])) < HUGE_NUMBER))
            place_inside(nlp, term->column, 1);
        x = values[term->column];
    }
    if (!nlp->presolved.is_fixed[function->column])
        values[function->column] = curve_value(curve_of(function), x);
}

/* By itself Ipopt starts at 0. Otherwise variables without a start get small values that differ, because symmetry is
 * apt to hold it at a saddle. */
static void take_start(Nlp *nlp) {
    const Model *model = nlp->original;
    Incumbent start = nlp->options->start;
    bool has_start = start.count >= model->columns.count;
    double spread = nlp->options->manner == NLP_PLAIN ? 0 : 0.1;
    for (Index i = 0; i < model->columns.count; i++)
        place_inside(nlp, i, has_start ? start.values[i] : spread * (1 + fmod(i * M_SQRT2, 1)));
    for (size_t i = 0; !has_start && i < model->starts.count; i++)
        place_inside(nlp, model->starts.items[i].column, model->starts.items[i].value);
    for (size_t i = 0; i < model->functions.count; i++)
        start_function(nlp, i);
    smooth_update(&nlp->smooth);
}

/* Ipopt refuses more equalities than variables, and ignores the objective if there are as many. Since equalities may
 * be dependent, it is given variables that appear nowhere until they outnumber them. */
static size_t padded_size(const Presolved *presolved) {
    size_t equalities = 0;
    for (size_t i = 0; i < presolved->open_rows.count; i++) {
        Interval limits = presolved->rows[presolved->open_rows.items[i]];
        equalities += limits.lower == limits.upper;
    }
    return presolved->variables.count > equalities ? presolved->variables.count : equalities + 1;
}

/* The lower ends, and then the upper ones. Past those that are listed, they are -1 and 1. */
static double *ends_of(const Interval *intervals, Indices listed, size_t count) {
    double *ends = memory_allocate(2 * count, sizeof *ends);
    for (size_t i = 0; i < count; i++) {
        Interval interval = i < listed.count ? intervals[listed.items[i]] : (Interval){-1, 1};
        ends[i] = fmax(interval.lower, -HUGE_NUMBER);
        ends[count + i] = fmin(interval.upper, HUGE_NUMBER);
    }
    return ends;
}

static void add_form(Nlp *nlp, Form form) {
    Gradient gradient = smooth_add_gradient(&nlp->smooth, form);
    VECTOR_PUSH(nlp->forms, form);
    VECTOR_PUSH(nlp->gradients, gradient);
    VECTOR_PUSH(nlp->weights, 0);
}

static IpoptProblem create_problem(Nlp *nlp, size_t size) {
    const Presolved *presolved = &nlp->presolved;
    size_t count = presolved->open_rows.count, jacobian = 0;
    for (size_t i = 0; i < count; i++) {
        add_form(nlp, presolved->model->rows.items[presolved->open_rows.items[i]].form);
        jacobian += VECTOR_LAST(nlp->gradients).count;
    }
    smooth_hessian(&nlp->smooth, nlp->forms.items, nlp->weights.items, nlp->forms.count, NULL);
    double *columns = ends_of(presolved->columns, presolved->variables, size),
           *rows = ends_of(presolved->rows, presolved->open_rows, count);
    IpoptProblem problem = nlp->library.CreateIpoptProblem(
        (int)size, columns, columns + size, (int)count, count ? rows : NULL, count ? rows + count : NULL, (int)jacobian,
        (int)nlp->smooth.places->count, 0, give_objective, give_rows, give_gradient, give_jacobian, give_hessian);
    free(columns);
    free(rows);
    return problem;
}

static Evidence verdict_of(enum ApplicationReturnStatus code) {
    switch (code) {
    case Solve_Succeeded:
    case Solved_To_Acceptable_Level: return evidence_lacking(SHORTFALL_NONE, NULL);
    case Infeasible_Problem_Detected:
        return evidence_lacking(SHORTFALL_METHOD, "Ipopt found no solution, which does not prove that there is none");
    case Diverging_Iterates:
        return evidence_lacking(SHORTFALL_METHOD, "Ipopt's steps grew without limit; the model may be unbounded");
    case Maximum_Iterations_Exceeded: return evidence_lacking(SHORTFALL_LIMIT, "Ipopt reached its iteration limit");
    default:
        return evidence_lacking(SHORTFALL_METHOD, "Ipopt did not converge; other starting values, or bounds, may help");
    }
}

/* Leaves its point in the smooth model. */
static enum ApplicationReturnStatus run_ipopt(Nlp *nlp, double *duals) {
    const Presolved *presolved = &nlp->presolved;
    size_t size = padded_size(presolved);
    IpoptProblem problem = create_problem(nlp, size);
    if (!problem)
        return Invalid_Problem_Definition;
    double *point = memory_zeroed(size, sizeof *point);
    double *multipliers = memory_zeroed(presolved->open_rows.count, sizeof *multipliers);
    for (size_t i = 0; i < presolved->variables.count; i++) {
        nlp->position[presolved->variables.items[i]] = (int)i;
        point[i] = nlp->smooth.values[presolved->variables.items[i]];
    }
    ipopt_configure(&nlp->library, problem, nlp->options);
    nlp->library.SetIntermediateCallback(problem, may_go_on);
    errno = 0;
    enum ApplicationReturnStatus code =
        nlp->library.IpoptSolve(problem, point, NULL, NULL, multipliers, NULL, NULL, nlp);
    bool has_converged = code == Solve_Succeeded || code == Solved_To_Acceptable_Level;
    /* Ipopt takes a factorisation that had no memory for a step that failed. */
    if (!has_converged && errno == ENOMEM)
        memory_exhausted();
    nlp->library.FreeIpoptProblem(problem);
    move_to(nlp, has_converged || nlp->best.count == 0 ? point : nlp->best.items, true);
    for (size_t i = 0; i < presolved->open_rows.count; i++)
        duals[presolved->open_rows.items[i]] = -multipliers[i];
    free(point);
    free(multipliers);
    return code;
}

static Evidence solve_presolved(Nlp *nlp) {
    const Model *model = nlp->smooth.model;
    double *duals = memory_zeroed(model->rows.count, sizeof *duals);
    bool is_settled = nlp->presolved.variables.count == 0 && nlp->presolved.open_rows.count == 0;
    take_start(nlp);
    enum ApplicationReturnStatus code = is_settled ? Solve_Succeeded : run_ipopt(nlp, duals);
    Evidence evidence = verdict_of(code);
    if (code == Infeasible_Problem_Detected || !all_finite(nlp->smooth.values, model->columns.count) ||
        !all_finite(duals, model->rows.count)) {
        free(duals);
        return evidence.reason ? evidence : verdict_of(Invalid_Number_Detected);
    }
    evidence.values = memory_duplicate(nlp->smooth.values, model->columns.count, sizeof(double));
    evidence.objective = objective_at_point(nlp);
    evidence.is_local_optimum = !evidence.reason;
    evidence.duals = duals;
    evidence.reduced_costs = memory_zeroed(model->columns.count, sizeof(double));
    presolve_complete_duals(&nlp->presolved, duals, evidence.reduced_costs);
    return evidence;
}

static Evidence attempt(const Problem *problem, const BackendOptions *options, bool names_domains) {
    Model *model = arguments_named(problem->model, names_domains);
    Polynomial objective =
        model->objective == NO_INDEX ? (Polynomial){0} : model->objectives.items[model->objective].value;
    Nlp nlp = {problem->model,
               options,
               ipopt_functions(),
               presolve(model, problem->limits),
               .sign = leader_sign(model),
               .best_objective = INFINITY,
               .constant = objective.constant,
               .position = memory_zeroed(model->columns.count, sizeof(int))};
    nlp.smooth = smooth_new(model, nlp.presolved.values, nlp.presolved.is_fixed);
    add_form(&nlp, objective.form);
    Evidence evidence = nlp.presolved.is_infeasible ? verdict_of(Infeasible_Problem_Detected) : solve_presolved(&nlp);
    presolved_free(&nlp.presolved);
    smooth_free(&nlp.smooth);
    free(nlp.position);
    VECTOR_FREE(nlp.forms);
    VECTOR_FREE(nlp.gradients);
    VECTOR_FREE(nlp.weights);
    VECTOR_FREE(nlp.best);
    model_free(model);
    return evidence;
}

/* The problem's limits take the place of its model's. A start must be whole, and without one the model's own is used.
 * Ipopt cannot see the edge of a domain, so if it fails, it tries again with bounds that show it. */
static Evidence solve(const Problem *problem, const BackendOptions *options) {
    Evidence first = attempt(problem, options, false);
    if (first.is_local_optimum || watch_must_stop(options->watch) || !arguments_have_domains(problem->model))
        return first;
    Evidence second = attempt(problem, options, true);
    bool is_better = second.is_local_optimum || !first.values;
    evidence_free(is_better ? &first : &second);
    return is_better ? second : first;
}

const Backend BACKEND_IPOPT = {
    .name = "ipopt", .title = "Ipopt", .accepts = FEATURE_LINEAR | FEATURE_NONLINEAR, .solve = solve};
