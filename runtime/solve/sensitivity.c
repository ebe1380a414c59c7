/* Give each row a variable for its value, so that the program is: minimise c'x with [A -I] x = 0 and bounds on x. With
 * the optimal basis B, let w = inverse(B) a for the column a of a nonbasic variable whose reduced cost is d. Then
 *
 *     moving that variable by t            moves the basic variable k by -t w[k], which must stay within its bounds;
 *     moving the cost of the basic k by t  moves d by -t w[k], which must keep its sign.
 *
 * So one w for each nonbasic variable gives all the ranges (Chvatal, Linear Programming, chapter 10). */
#include "runtime/solve/sensitivity.h"

#include "compiler/model/players.h"
#include "runtime/backends/problem.h"
#include "runtime/solve/basis_inverse.h"

#include <math.h>

static const double NOISE = 1e-9;

/* A column, or the variable of a row. */
typedef struct {
    VECTOR(Term) entries; /* by row */
    Interval bounds;
    double value, cost, reduced_cost;
    bool is_basic;
    Interval change; /* what is allowed to a column's cost, or to a row's right side */
} Unknown;

typedef struct {
    VECTOR(Unknown) unknowns; /* the columns, and then the rows */
    size_t column_count;
    Indices basics;
    Inverse inverse;
} Tableau;

static const Interval ANYTHING = {-INFINITY, INFINITY};

static void add_columns(Tableau *tableau, const Model *model, const Solution *solution) {
    Problem problem = problem_of(model);
    for (Index i = 0; i < model->columns.count; i++)
        VECTOR_PUSH(tableau->unknowns, (Unknown){.bounds = problem_interval(&problem, i),
                                                 .value = solution->values[i],
                                                 .cost = problem.costs.items[i],
                                                 .reduced_cost = leader_sign(model) * solution->reduced_costs[i],
                                                 .is_basic = solution->column_basis[i] == BASIS_BASIC,
                                                 .change = ANYTHING});
    tableau->column_count = model->columns.count;
    problem_free(&problem);
}

static void add_row(Tableau *tableau, const Model *model, const Solution *solution, Index index) {
    const Row *row = &model->rows.items[index];
    double dual = solution->duals[index] * events_probability(model->events, row->origin.event);
    VECTOR_PUSH(tableau->unknowns, (Unknown){.bounds = {row->lower, row->upper},
                                             .value = form_value(model, row->form, solution->values),
                                             .reduced_cost = leader_sign(model) * dual,
                                             .is_basic = solution->row_basis[index] == BASIS_BASIC,
                                             .change = ANYTHING});
    VECTOR_PUSH(VECTOR_LAST(tableau->unknowns).entries, (Term){index, -1});
    for (Index i = 0; i < row->form.term_count; i++) {
        Term term = form_terms(model, row->form)[i];
        VECTOR_PUSH(tableau->unknowns.items[term.column].entries, (Term){index, term.coefficient});
    }
}

static SparseColumn column_of(const Unknown *unknown) {
    return (SparseColumn){unknown->entries.items, unknown->entries.count};
}

static bool invert_basis(Tableau *tableau, const Watch *watch) {
    VECTOR(SparseColumn) columns = {0};
    for (Index i = 0; i < tableau->unknowns.count; i++) {
        if (tableau->unknowns.items[i].is_basic) {
            VECTOR_PUSH(tableau->basics, i);
            VECTOR_PUSH(columns, column_of(&tableau->unknowns.items[i]));
        }
    }
    bool inverted = tableau->column_count + columns.count == tableau->unknowns.count &&
                    inverse_build(&tableau->inverse, columns.items, columns.count, watch);
    VECTOR_FREE(columns);
    return inverted;
}

static void tableau_free(Tableau *tableau) {
    for (size_t i = 0; i < tableau->unknowns.count; i++)
        VECTOR_FREE(tableau->unknowns.items[i].entries);
    VECTOR_FREE(tableau->unknowns);
    VECTOR_FREE(tableau->basics);
    inverse_free(&tableau->inverse);
}

static double room_between(double lower, double upper, double scale) {
    return upper - lower > NOISE * fmax(1, fabs(scale)) ? upper - lower : 0;
}

/* The changes of its value that keep it within its bounds. */
static Interval room_to_move(const Unknown *unknown) {
    return (Interval){-room_between(unknown->bounds.lower, unknown->value, unknown->value),
                      room_between(unknown->value, unknown->bounds.upper, unknown->value)};
}

/* The changes of its reduced cost that leave a nonbasic variable nothing to gain by moving. */
static Interval room_to_stay(const Unknown *unknown) {
    Interval room = room_to_move(unknown);
    return (Interval){room.upper > 0 ? fmin(0, -unknown->reduced_cost) : -INFINITY,
                      room.lower < 0 ? fmax(0, -unknown->reduced_cost) : INFINITY};
}

/* Narrows `change` to the t for which rate * t is within `room`. */
static void restrict_change(Interval *change, double rate, Interval room) {
    change->lower = fmax(change->lower, (rate > 0 ? room.lower : room.upper) / rate);
    change->upper = fmin(change->upper, (rate > 0 ? room.upper : room.lower) / rate);
}

static bool is_nearer_lower(const Unknown *row) {
    return row->value - row->bounds.lower < row->bounds.upper - row->value;
}

/* The side that is ranged is the nearer one. A slack side may come up to the value, and a tight one to the other side.
 */
static Interval room_for_side(const Unknown *row) {
    Interval room = room_to_move(row);
    if (row->bounds.lower == row->bounds.upper)
        return row->is_basic ? (Interval){0, 0} : ANYTHING;
    if (is_nearer_lower(row))
        return (Interval){-INFINITY, row->is_basic ? -room.lower : room.upper};
    return (Interval){row->is_basic ? -room.upper : room.lower, INFINITY};
}

static void range_through(Tableau *tableau, Index nonbasic, double *weights) {
    Unknown *unknown = &tableau->unknowns.items[nonbasic];
    Interval stay = room_to_stay(unknown);
    inverse_solve(&tableau->inverse, column_of(unknown), weights);
    for (size_t k = 0; k < tableau->inverse.size; k++) {
        if (weights[k] == 0)
            continue;
        Index basic = tableau->basics.items[tableau->inverse.column_of_row.items[k]];
        if (basic < tableau->column_count)
            restrict_change(&tableau->unknowns.items[basic].change, -weights[k], stay);
        if (nonbasic >= tableau->column_count)
            restrict_change(&unknown->change, -weights[k], room_to_move(&tableau->unknowns.items[basic]));
    }
}

static bool find_ranges(Tableau *tableau, const Watch *watch) {
    double *weights = memory_allocate(tableau->inverse.size, sizeof *weights);
    Index next = 0;
    for (; next < tableau->unknowns.count && !watch_must_stop(watch); next++) {
        Unknown *unknown = &tableau->unknowns.items[next];
        if (next >= tableau->column_count)
            unknown->change = room_for_side(unknown);
        else if (!unknown->is_basic)
            unknown->change = room_to_stay(unknown);
        if (!unknown->is_basic)
            range_through(tableau, next, weights);
    }
    free(weights);
    return next == tableau->unknowns.count;
}

static bool is_degenerate(const Unknown *unknown) {
    Interval room = room_to_move(unknown);
    if (unknown->is_basic)
        return room.lower == 0 || room.upper == 0;
    return room.lower < room.upper && fabs(unknown->reduced_cost) <= NOISE;
}

static Ranging ranging_of(const Unknown *unknown, double price, double datum, double sign) {
    return (Ranging){unknown->value + 0.0, unknown->is_basic ? 0 : price, sign * datum + 0.0,
                     fabs(sign > 0 ? unknown->change.upper : unknown->change.lower),
                     fabs(sign > 0 ? unknown->change.lower : unknown->change.upper)};
}

static Sensitivity read_off(const Tableau *tableau, const Model *model, const Solution *solution) {
    Sensitivity found = {model, memory_allocate(model->columns.count, sizeof(Ranging)),
                         memory_allocate(model->rows.count, sizeof(Ranging)), false};
    for (size_t i = 0; i < tableau->unknowns.count; i++) {
        const Unknown *unknown = &tableau->unknowns.items[i];
        size_t row = i - tableau->column_count;
        found.is_degenerate |= is_degenerate(unknown);
        if (i < tableau->column_count)
            found.columns[i] = ranging_of(unknown, solution->reduced_costs[i], unknown->cost, leader_sign(model));
        else
            found.rows[row] = ranging_of(unknown, solution->duals[row],
                                         is_nearer_lower(unknown) ? unknown->bounds.lower : unknown->bounds.upper, 1);
    }
    return found;
}

/* What makes the model more than a linear program, or NULL. */
static const char *foreign_feature(const Model *model) {
    if (model->followers.count > 0)
        return "followers";
    if (model_size(model).integers > 0)
        return "integer variables";
    if (model->pairs.count > 0 || model->indicators.count > 0)
        return "either-or constraints";
    if (model->uncertain.count > 0)
        return "fuzzy or robust parameters";
    if (model->monomials.count > 0 || model->functions.count > 0)
        return "nonlinear terms";
    return model->strategy != STRATEGY_SINGLE ? "several objectives" : NULL;
}

static bool refuse(const Model *model, const Solution *solution, Diagnostics *diagnostics) {
    Diagnostic *warning = NULL;
    if (foreign_feature(model))
        warning =
            diagnostics_warning(diagnostics, NOWHERE, "--sensitivity needs a linear program, but this model has %s",
                                foreign_feature(model));
    else if (model->rows.count > SENSITIVITY_ROW_LIMIT || model->columns.count > SENSITIVITY_COLUMN_LIMIT)
        warning = diagnostics_warning(
            diagnostics, NOWHERE, "--sensitivity has a limit of %d rows and %d columns, but this model has %zu and %zu",
            SENSITIVITY_ROW_LIMIT, SENSITIVITY_COLUMN_LIMIT, model->rows.count, model->columns.count);
    else if (solution->status != STATUS_OPTIMAL)
        diagnostics_warning(diagnostics, NOWHERE, "--sensitivity needs an optimum, but the status is %s",
                            status_text(solution->status));
    else if (!solution->row_basis || !solution->column_basis)
        diagnostics_warning(diagnostics, NOWHERE,
                            "--sensitivity needs a simplex basis, which only the built-in linear solver gives");
    else
        return false;
    diagnostic_hint(warning, "to see how the answer depends on a parameter, try `echelon sweep` with --vary");
    return true;
}

Sensitivity sensitivity_analyse(const Model *model, const Solution *solution, const Watch *watch,
                                Diagnostics *diagnostics) {
    Sensitivity found = {0};
    if (refuse(model, solution, diagnostics))
        return found;
    Tableau tableau = {0};
    add_columns(&tableau, model, solution);
    for (Index i = 0; i < model->rows.count; i++)
        add_row(&tableau, model, solution, i);
    if (invert_basis(&tableau, watch) && find_ranges(&tableau, watch))
        found = read_off(&tableau, model, solution);
    else
        diagnostics_warning(diagnostics, NOWHERE, "there is no sensitivity report: %s",
                            watch_must_stop(watch) ? watch_reason(watch) : "the solver's basis is singular");
    tableau_free(&tableau);
    return found;
}

void sensitivity_free(Sensitivity *sensitivity) {
    free(sensitivity->columns);
    free(sensitivity->rows);
    *sensitivity = (Sensitivity){0};
}
