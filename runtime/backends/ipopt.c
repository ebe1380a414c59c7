/* Ipopt, with exact sparse first and second derivatives. It finds a local optimum, with a value for every column and
 * with duals, and proves nothing. Where it does not converge, the evidence may still have the last point reached. */
#include "compiler/model/functions.h"
#include "compiler/model/players.h"
#include "runtime/backends/ipopt_symbols.h"
#include "runtime/backends/nlp_presolve.h"
#include "runtime/backends/options.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>

enum { USUAL_ITERATION_LIMIT = 3000 };

/* How far inside its bounds a start is put, as a share of its size or of their distance. */
static const double START_MARGIN = 1e-2;

typedef struct {
    const Model *original;
    const BackendOptions *options;
    IpoptFunctions library;
    Smooth smooth;
    Presolved presolved;
    Polynomial objective;
    double sign;
    int *position; /* by column: among the variables that Ipopt is given */
    Derivatives derivatives;
    Indices row_ends; /* of a Jacobian in `derivatives` */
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

static Form open_form(const Nlp *nlp, size_t which) {
    return nlp->smooth.model->rows.items[nlp->presolved.open_rows.items[which]].form;
}

static double objective_at_point(const Nlp *nlp) {
    return nlp->sign * polynomial_value(nlp->smooth.model, nlp->objective, nlp->smooth.values);
}

/* What is not a number would crash Ipopt's linear solver. Told of it, Ipopt takes a shorter step. */
static bool all_finite(const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!isfinite(numbers[i]))
            return false;
    return true;
}

static size_t find_jacobian(Nlp *nlp) {
    nlp->derivatives.count = nlp->row_ends.count = 0;
    for (size_t i = 0; i < nlp->presolved.open_rows.count; i++) {
        smooth_gradient(&nlp->smooth, open_form(nlp, i), 1, &nlp->derivatives);
        VECTOR_PUSH(nlp->row_ends, (Index)nlp->derivatives.count);
    }
    return nlp->derivatives.count;
}

static size_t find_hessian(Nlp *nlp, double weight, const double *multipliers) {
    nlp->derivatives.count = 0;
    smooth_hessian(&nlp->smooth, nlp->objective.form, nlp->sign * weight, &nlp->derivatives);
    for (size_t i = 0; i < nlp->presolved.open_rows.count; i++)
        smooth_hessian(&nlp->smooth, open_form(nlp, i), multipliers ? multipliers[i] : 0, &nlp->derivatives);
    return nlp->derivatives.count;
}

static bool hand_over(const Nlp *nlp, double *values) {
    for (size_t i = 0; i < nlp->derivatives.count; i++)
        values[i] = nlp->derivatives.items[i].value;
    return all_finite(values, nlp->derivatives.count);
}

#define UNUSED __attribute__((unused))

static Bool give_objective(UNUSED int size, double *point, Bool is_new, double *value, void *context) {
    *value = objective_at_point(move_to(context, point, is_new));
    return all_finite(value, 1);
}

static Bool give_gradient(int size, double *point, Bool is_new, double *gradient, void *context) {
    Nlp *nlp = move_to(context, point, is_new);
    nlp->derivatives.count = 0;
    smooth_gradient(&nlp->smooth, nlp->objective.form, nlp->sign, &nlp->derivatives);
    memset(gradient, 0, (size_t)size * sizeof *gradient);
    for (size_t i = 0; i < nlp->derivatives.count; i++)
        gradient[nlp->position[nlp->derivatives.items[i].first]] += nlp->derivatives.items[i].value;
    return all_finite(gradient, (size_t)size);
}

static Bool give_rows(UNUSED int size, double *point, Bool is_new, int count, double *values, void *context) {
    const Nlp *nlp = move_to(context, point, is_new);
    for (size_t i = 0; i < (size_t)count; i++)
        values[i] = form_value(nlp->smooth.model, open_form(nlp, i), nlp->smooth.values);
    return all_finite(values, (size_t)count);
}

/* Without room for values, this and the next are asked for the places. Ipopt adds up the entries in one place. */
static Bool give_jacobian(UNUSED int size, double *point, Bool is_new, int row_count, UNUSED int count, int *rows,
                          int *columns, double *values, void *context) {
    Nlp *nlp = move_to(context, point, is_new);
    find_jacobian(nlp);
    for (size_t row = 0, i = 0; !values && row < (size_t)row_count; row++) {
        for (; i < nlp->row_ends.items[row]; i++) {
            rows[i] = (int)row;
            columns[i] = nlp->position[nlp->derivatives.items[i].first];
        }
    }
    return !values || hand_over(nlp, values);
}

static Bool give_hessian(UNUSED int size, double *point, Bool is_new, double weight, UNUSED int row_count,
                         double *multipliers, UNUSED Bool are_new, int count, int *rows, int *columns, double *values,
                         void *context) {
    Nlp *nlp = move_to(context, point, is_new);
    find_hessian(nlp, weight, multipliers);
    for (int i = 0; !values && i < count; i++) {
        rows[i] = nlp->position[nlp->derivatives.items[i].first];
        columns[i] = nlp->position[nlp->derivatives.items[i].second];
    }
    return !values || hand_over(nlp, values);
}

static Bool may_go_on(UNUSED int mode, int iteration, double objective, double violation, double residual,
                      UNUSED double barrier, UNUSED double step, UNUSED double regularisation,
                      UNUSED double dual_length, UNUSED double primal_length, UNUSED int trials, void *context) {
    const Nlp *nlp = context;
    log_printf(nlp->options->log, "Ipopt %4d  objective %-16.10g violation %-9.2g dual residual %.2g\n", iteration,
               nlp->sign * objective, violation, residual);
    enum { WORK_OF_AN_ITERATION = 30000, WORK_OF_A_DERIVATIVE = 100 };
    watch_add_work(nlp->options->watch,
                   WORK_OF_AN_ITERATION + WORK_OF_A_DERIVATIVE * (double)nlp->derivatives.capacity);
    return !watch_must_stop(nlp->options->watch);
}

/* Ipopt takes its strings without const. */
static void set_option(const Nlp *nlp, IpoptProblem problem, const char *key, const char *value, OptionType type) {
    char *own_key = memory_duplicate_string(key), *own_value = memory_duplicate_string(value);
    if (type == OPTION_WORD)
        nlp->library.AddIpoptStrOption(problem, own_key, own_value);
    else if (type == OPTION_WHOLE)
        nlp->library.AddIpoptIntOption(problem, own_key, (int)strtol(value, NULL, 10));
    else
        nlp->library.AddIpoptNumOption(problem, own_key, strtod(value, NULL));
    free(own_key);
    free(own_value);
}

static void set_options(const Nlp *nlp, IpoptProblem problem) {
    const BackendOptions *options = nlp->options;
    static const struct {
        const char *key, *value;
        OptionType type;
    } DEFAULTS[] = {
        {"print_level", "0", OPTION_WHOLE},
        {"sb", "yes", OPTION_WORD},                 /* no banner */
        {"option_file_name", "", OPTION_WORD},      /* or it would obey a file in the working directory */
        {"bound_relax_factor", "0", OPTION_NUMBER}, /* a bound may be the edge of a domain */
        {"mu_strategy", "adaptive", OPTION_WORD},
        {"tol", "1e-9", OPTION_NUMBER},
        {"constr_viol_tol", "1e-7", OPTION_NUMBER},
        {"compl_inf_tol", "1e-8", OPTION_NUMBER},
        {"acceptable_tol", "1e-7", OPTION_NUMBER},
        {"acceptable_iter", "8", OPTION_WHOLE},
        {"acceptable_constr_viol_tol", "1e-6", OPTION_NUMBER},
        {"diverging_iterates_tol", "1e15", OPTION_NUMBER},
    };
    for (size_t i = 0; i < COUNT_OF(DEFAULTS); i++)
        set_option(nlp, problem, DEFAULTS[i].key, DEFAULTS[i].value, DEFAULTS[i].type);
    nlp->library.AddIpoptIntOption(problem, (char[]){"max_iter"},
                                   options->iteration_limit ? (int)options->iteration_limit : USUAL_ITERATION_LIMIT);
    for (size_t i = 0; i < options->given.count; i++) {
        const char *option = options->given.items[i];
        if (solver_option_is_ipopts(option))
            set_option(nlp, problem, solver_option_key(option), strchr(option, '=') + 1, solver_option_type(option));
    }
}

/* Ipopt evaluates the start before it moves it off the bounds, where a derivative may be infinite. */
static void place_inside(Nlp *nlp, Index column, double value) {
    Interval limits = nlp->presolved.columns[column];
    value = fmin(fmax(isfinite(value) ? value : 0, limits.lower), limits.upper);
    double margin = START_MARGIN * fmin(fmax(1, fabs(value)), limits.upper - limits.lower);
    if (!nlp->smooth.is_fixed[column])
        nlp->smooth.values[column] = fmin(fmax(value, limits.lower + margin), limits.upper - margin);
}

static void start_function(Nlp *nlp, const Function *function) {
    Smooth *smooth = &nlp->smooth;
    const Dependence *own = &smooth->dependences[function->column];
    if (own->definition != NO_INDEX)
        place_inside(nlp, own->variable,
                     polynomial_value(smooth->model, function_argument(smooth->model, function, 0), smooth->values));
    smooth_update_column(smooth, function->column);
    if (fabs(own->slope) < HUGE_NUMBER)
        return;
    place_inside(nlp, own->variable, (1 - own->offset) / own->scale);
    smooth_update_column(smooth, function->column);
}

/* Variables without a start get small values that differ, because symmetry is apt to hold Ipopt at a saddle. */
static void take_start(Nlp *nlp, const double *start) {
    const Model *model = nlp->original;
    for (Index i = 0; i < model->columns.count; i++)
        if (smooth_is_variable(&nlp->smooth, i))
            place_inside(nlp, i, start ? start[i] : 0.1 + 0.1 * fmod(i * M_SQRT2, 1));
    for (size_t i = 0; !start && i < model->starts.count; i++)
        place_inside(nlp, model->starts.items[i].column, model->starts.items[i].value);
    for (size_t i = 0; i < model->functions.count; i++)
        start_function(nlp, &model->functions.items[i]);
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

static IpoptProblem create_problem(Nlp *nlp, size_t size) {
    const Presolved *presolved = &nlp->presolved;
    size_t count = presolved->open_rows.count, jacobian = find_jacobian(nlp), hessian = find_hessian(nlp, 1, NULL);
    double *columns = ends_of(presolved->columns, presolved->variables, size),
           *rows = ends_of(presolved->rows, presolved->open_rows, count);
    IpoptProblem problem = nlp->library.CreateIpoptProblem(
        (int)size, columns, columns + size, (int)count, count ? rows : NULL, count ? rows + count : NULL, (int)jacobian,
        (int)hessian, 0, give_objective, give_rows, give_gradient, give_jacobian, give_hessian);
    free(columns);
    free(rows);
    return problem;
}

static Evidence without_solution(void) {
    return evidence_lacking(SHORTFALL_METHOD, "Ipopt found no solution, which does not prove that there is none");
}

/* Sets *has_point if the last point may be worth a look. */
static Evidence verdict_of(enum ApplicationReturnStatus code, bool *has_point) {
    *has_point = code != Infeasible_Problem_Detected && code != Diverging_Iterates;
    switch (code) {
    case Solve_Succeeded:
    case Solved_To_Acceptable_Level: return evidence_lacking(SHORTFALL_NONE, NULL);
    case Infeasible_Problem_Detected: return without_solution();
    case Diverging_Iterates:
        return evidence_lacking(SHORTFALL_METHOD, "Ipopt's steps grew without limit; the model may be unbounded");
    case Maximum_Iterations_Exceeded: return evidence_lacking(SHORTFALL_LIMIT, "Ipopt reached its iteration limit");
    default:
        return evidence_lacking(SHORTFALL_METHOD, "Ipopt did not converge; other starting values, or bounds, may help");
    }
}

/* Leaves the last point in the smooth model. */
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
    set_options(nlp, problem);
    nlp->library.SetIntermediateCallback(problem, may_go_on);
    errno = 0;
    enum ApplicationReturnStatus code =
        nlp->library.IpoptSolve(problem, point, NULL, NULL, multipliers, NULL, NULL, nlp);
    /* Ipopt takes a factorisation that had no memory for a step that failed. */
    if (code != Solve_Succeeded && code != Solved_To_Acceptable_Level && errno == ENOMEM)
        memory_exhausted();
    nlp->library.FreeIpoptProblem(problem);
    move_to(nlp, point, true);
    for (size_t i = 0; i < presolved->open_rows.count; i++)
        duals[presolved->open_rows.items[i]] = -multipliers[i];
    free(point);
    free(multipliers);
    return code;
}

static Evidence solve_presolved(Nlp *nlp) {
    const Model *model = nlp->smooth.model;
    double *duals = memory_zeroed(model->rows.count, sizeof *duals);
    bool is_settled = nlp->presolved.variables.count == 0 && nlp->presolved.open_rows.count == 0, has_point = false;
    Evidence evidence = verdict_of(is_settled ? Solve_Succeeded : run_ipopt(nlp, duals), &has_point);
    if (!all_finite(nlp->smooth.values, model->columns.count)) {
        evidence = evidence.reason ? evidence : without_solution();
    } else if (has_point) {
        evidence.values = memory_duplicate(nlp->smooth.values, model->columns.count, sizeof(double));
        evidence.objective = objective_at_point(nlp);
        evidence.is_local_optimum = !evidence.reason;
    }
    if (!evidence.is_local_optimum) {
        free(duals);
        return evidence;
    }
    evidence.duals = duals;
    evidence.reduced_costs = memory_zeroed(model->columns.count, sizeof(double));
    presolve_complete_duals(&nlp->presolved, duals, evidence.reduced_costs);
    return evidence;
}

/* The problem's limits take the place of its model's. A start must be whole, and without one the model's own is used.
 */
static Evidence solve(const Problem *problem, const BackendOptions *options) {
    const Model *model = problem->model;
    Nlp nlp = {model, options, ipopt_functions(), smooth_of(model), .sign = leader_sign(model)};
    if (model->objective != NO_INDEX)
        nlp.objective = model->objectives.items[model->objective].value;
    nlp.position = memory_zeroed(nlp.smooth.model->columns.count, sizeof(int));
    nlp.presolved = presolve(&nlp.smooth, model, problem->limits);
    Evidence evidence = without_solution();
    if (!nlp.presolved.is_infeasible) {
        take_start(&nlp, options->start.count >= model->columns.count ? options->start.values : NULL);
        evidence = solve_presolved(&nlp);
    }
    presolved_free(&nlp.presolved);
    smooth_free(&nlp.smooth);
    free(nlp.position);
    VECTOR_FREE(nlp.derivatives);
    VECTOR_FREE(nlp.row_ends);
    return evidence;
}

const Backend BACKEND_IPOPT = {
    .name = "ipopt", .title = "Ipopt", .accepts = FEATURE_LINEAR | FEATURE_NONLINEAR, .solve = solve};
