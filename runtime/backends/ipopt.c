#include "runtime/backends/ipopt.h"

#include "compiler/model/functions.h"
#include "runtime/backends/ipopt_symbols.h"
#include "runtime/backends/nlp_presolve.h"
#include "runtime/backends/options.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>

struct Nlp {
    const Model *original;
    Smooth smooth;
    Polynomial objective;
    double sign;
    int *position; /* by column: among the variables that Ipopt is given */
    Derivatives derivatives;
    Indices row_ends; /* of a Jacobian in `derivatives` */

    /* Of the solve in hand. */
    Presolved presolved;
    const BackendOptions *settings;
};

Nlp *nlp_new(const Model *model) {
    Nlp nlp = {.original = model, .smooth = smooth_of(model), .sign = problem_sign(model)};
    if (model->objective != NO_INDEX)
        nlp.objective = model->objectives.items[model->objective].value;
    nlp.position = memory_zeroed(nlp.smooth.model->columns.count, sizeof(int));
    return memory_duplicate(&nlp, 1, sizeof nlp);
}

void nlp_free(Nlp *nlp) {
    if (!nlp)
        return;
    smooth_free(&nlp->smooth);
    free(nlp->position);
    VECTOR_FREE(nlp->derivatives);
    VECTOR_FREE(nlp->row_ends);
    free(nlp);
}

Problem nlp_limits(const Model *model) {
    Problem problem = problem_of(model);
    for (size_t row = 0; row < model->rows.count; row++) {
        problem.limits[BOUND_ROW_LOWER].items[row] = model->rows.items[row].lower;
        problem.limits[BOUND_ROW_UPPER].items[row] = model->rows.items[row].upper;
    }
    return problem;
}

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
    if (nlp->settings->verbose)
        fprintf(stderr, "Ipopt %4d  objective %-16.10g violation %-9.2g dual residual %.2g\n", iteration,
                nlp->sign * objective, violation, residual);
    return !watch_must_stop(nlp->settings->watch);
}

/* Ipopt takes its strings without const. */
static void set_option(IpoptProblem problem, const char *key, const char *value, OptionType type) {
    char *own_key = memory_duplicate_string(key), *own_value = memory_duplicate_string(value);
    if (type == OPTION_WORD)
        AddIpoptStrOption(problem, own_key, own_value);
    else if (type == OPTION_WHOLE)
        AddIpoptIntOption(problem, own_key, (int)strtol(value, NULL, 10));
    else
        AddIpoptNumOption(problem, own_key, strtod(value, NULL));
    free(own_key);
    free(own_value);
}

static void set_options(IpoptProblem problem, int most_iterations, const BackendOptions *settings) {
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
        set_option(problem, DEFAULTS[i].key, DEFAULTS[i].value, DEFAULTS[i].type);
    AddIpoptIntOption(problem, (char[]){"max_iter"}, most_iterations);
    for (size_t i = 0; i < settings->option_count; i++) {
        const char *option = settings->options[i];
        if (solver_option_is_ipopts(option))
            set_option(problem, solver_option_key(option), strchr(option, '=') + 1, solver_option_type(option));
    }
}

/* Ipopt evaluates the start before it moves it off the bounds, where a derivative may be infinite. */
static void place_inside(Nlp *nlp, Index column, double value) {
    Interval limits = nlp->presolved.columns[column];
    value = fmin(fmax(isfinite(value) ? value : 0, limits.lower), limits.upper);
    double margin = 1e-2 * fmin(fmax(1, fabs(value)), limits.upper - limits.lower);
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
    IpoptProblem problem = CreateIpoptProblem((int)size, columns, columns + size, (int)count, count ? rows : NULL,
                                              count ? rows + count : NULL, (int)jacobian, (int)hessian, 0,
                                              give_objective, give_rows, give_gradient, give_jacobian, give_hessian);
    free(columns);
    free(rows);
    return problem;
}

static Solution verdict_of(enum ApplicationReturnStatus code) {
    Solution solution = solution_without_point(STATUS_UNKNOWN);
    switch (code) {
    case Solve_Succeeded:
    case Solved_To_Acceptable_Level: solution.status = STATUS_LOCAL; break;
    case Infeasible_Problem_Detected: solution.status = STATUS_INFEASIBLE; break;
    case Diverging_Iterates: solution.status = STATUS_UNBOUNDED; break;
    case Maximum_Iterations_Exceeded: solution.reason = "Ipopt reached its iteration limit"; break;
    default: solution.reason = "Ipopt did not converge; other starting values, or bounds, may help"; break;
    }
    return solution;
}

/* Leaves the last point in the smooth model. */
static Solution run_ipopt(Nlp *nlp, int most_iterations, double *duals) {
    const Presolved *presolved = &nlp->presolved;
    size_t size = padded_size(presolved);
    IpoptProblem problem = create_problem(nlp, size);
    if (!problem)
        return verdict_of(Invalid_Problem_Definition);
    double *point = memory_zeroed(size, sizeof *point);
    double *multipliers = memory_zeroed(presolved->open_rows.count, sizeof *multipliers);
    for (size_t i = 0; i < presolved->variables.count; i++) {
        nlp->position[presolved->variables.items[i]] = (int)i;
        point[i] = nlp->smooth.values[presolved->variables.items[i]];
    }
    set_options(problem, most_iterations, nlp->settings);
    SetIntermediateCallback(problem, may_go_on);
    errno = 0;
    Solution solution = verdict_of(IpoptSolve(problem, point, NULL, NULL, multipliers, NULL, NULL, nlp));
    /* Ipopt takes a factorisation that had no memory for a step that failed. */
    if (solution.status != STATUS_LOCAL && errno == ENOMEM)
        memory_exhausted();
    FreeIpoptProblem(problem);
    move_to(nlp, point, true);
    for (size_t i = 0; i < presolved->open_rows.count; i++)
        duals[presolved->open_rows.items[i]] = -multipliers[i];
    free(point);
    free(multipliers);
    return solution;
}

static Solution solve_presolved(Nlp *nlp, int most_iterations) {
    const Model *model = nlp->smooth.model;
    double *duals = memory_zeroed(model->rows.count, sizeof *duals);
    bool is_settled = nlp->presolved.variables.count == 0 && nlp->presolved.open_rows.count == 0;
    Solution solution = is_settled ? solution_without_point(STATUS_LOCAL) : run_ipopt(nlp, most_iterations, duals);
    bool is_defined = all_finite(nlp->smooth.values, model->columns.count);
    if (solution.status == STATUS_LOCAL && !is_defined)
        solution.status = STATUS_INFEASIBLE;
    if (is_defined && (solution.status == STATUS_LOCAL || solution.status == STATUS_UNKNOWN)) {
        solution.values = memory_duplicate(nlp->smooth.values, model->columns.count, sizeof(double));
        solution.objective = objective_at_point(nlp);
    }
    if (solution.status != STATUS_LOCAL) {
        free(duals);
        return solution;
    }
    solution.duals = duals;
    solution.reduced_costs = memory_zeroed(model->columns.count, sizeof(double));
    presolve_complete_duals(&nlp->presolved, duals, solution.reduced_costs);
    return solution;
}

Solution nlp_solve(Nlp *nlp, const Numbers *limits, const double *start, int most_iterations,
                   const BackendOptions *settings) {
    if (watch_must_stop(settings->watch))
        return solution_without_point(STATUS_UNKNOWN);
    nlp->settings = settings;
    nlp->presolved = presolve(&nlp->smooth, nlp->original, limits);
    Solution solution = solution_without_point(STATUS_INFEASIBLE);
    if (!nlp->presolved.is_infeasible) {
        take_start(nlp, start);
        solution = solve_presolved(nlp, most_iterations);
    }
    presolved_free(&nlp->presolved);
    return solution;
}
