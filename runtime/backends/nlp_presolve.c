#include "runtime/backends/nlp_presolve.h"

#include "compiler/analysis/elimination.h"
#include "compiler/analysis/slopes.h"
#include "compiler/model/curve_ranges.h"
#include "compiler/model/functions.h"
#include "runtime/backends/nlp_arguments.h"

#include <math.h>

enum { MOST_ROUNDS = 30 };
/* Relative: by how much a constant row may be broken, and how narrow an interval is a point. */
static const double SLACK = 1e-8, POINT = 1e-11;
/* Relative: a row that is broken by this much cannot hold, and a variable this near its bound touches it. */
static const double NOTICEABLE = 1e-5;

static double size_of(double value) {
    return fmax(1, fabs(value));
}

static void fix_if_narrow(Presolved *presolved, Index column) {
    Interval limits = presolved->columns[column];
    double width = limits.upper - limits.lower;
    if (isinf(width) && width > 0)
        return;
    presolved->is_infeasible |= !isfinite(width) || width < -SLACK * size_of(limits.lower);
    if (width <= POINT * size_of(limits.lower)) {
        presolved->is_fixed[column] = true;
        presolved->values[column] = limits.lower;
    }
}

/* A limit that passes the opposite one by a rounding error stops there. */
static void imply(Presolved *presolved, Index row, Term term, bool is_lower, double limit) {
    Interval *limits = &presolved->columns[term.column];
    double opposite = is_lower ? limits->upper : limits->lower, *own = is_lower ? &limits->lower : &limits->upper;
    if (is_lower ? limit <= *own : limit >= *own)
        return;
    double excess = is_lower ? limit - opposite : opposite - limit;
    *own = excess > 0 && excess <= SLACK * size_of(limit) ? opposite : limit;
    Bound bound = {is_lower ? BOUND_COLUMN_LOWER : BOUND_COLUMN_UPPER, term.column};
    VECTOR_PUSH(presolved->implied, (Implied){row, bound, *own, term.coefficient});
    fix_if_narrow(presolved, term.column);
}

/* The product of the coefficient and the fixed factors, times the one other column or NO_INDEX. Returns false if the
 * monomial is not linear in the variables that are not fixed. */
static bool reduce(const Presolved *presolved, Monomial monomial, Term *term) {
    bool is_linear = true;
    *term = (Term){NO_INDEX, monomial.coefficient};
    for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
        Index column = monomial.factors[i];
        if (presolved->is_fixed[column]) {
            term->coefficient *= presolved->values[column];
        } else {
            is_linear &= term->column == NO_INDEX && presolved->model->columns.items[column].kind != COLUMN_FUNCTION;
            term->column = column;
        }
    }
    return is_linear || term->coefficient == 0;
}

/* Writes the form in the variables that are not fixed. Returns false if it is not linear in them. */
static bool linearise(const Presolved *presolved, Form form, Affine *sum, double *scale) {
    sum->terms.count = 0;
    sum->constant = 0;
    *scale = 1;
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Term term;
        if (!reduce(presolved, form_part(presolved->model, form, part), &term))
            return false;
        if (term.column == NO_INDEX) {
            sum->constant += term.coefficient;
            *scale = fmax(*scale, fabs(term.coefficient));
        } else if (term.coefficient != 0) {
            VECTOR_PUSH(sum->terms, term);
        }
    }
    return true;
}

static void fix_functions(Presolved *presolved, Affine *sum) {
    const Model *model = presolved->model;
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        Polynomial argument = function_argument(model, function, 0);
        double scale = 1;
        if (presolved->is_fixed[function->column] || !linearise(presolved, argument.form, sum, &scale) ||
            sum->terms.count > 0)
            continue;
        presolved->is_fixed[function->column] = true;
        presolved->values[function->column] = curve_value(curve_of(function), argument.constant + sum->constant);
        presolved->is_infeasible |= !isfinite(presolved->values[function->column]);
    }
}

static Interval range_of(const Presolved *presolved, const Affine *sum) {
    Interval range = {sum->constant, sum->constant};
    for (size_t i = 0; i < sum->terms.count; i++) {
        Interval own = interval_scaled(presolved->columns[sum->terms.items[i].column], sum->terms.items[i].coefficient);
        range = (Interval){range.lower + own.lower, range.upper + own.upper};
    }
    return range;
}

/* Holds every variable at the end of its interval where the sum is least, or greatest. */
static void force(Presolved *presolved, Index row, const Affine *sum, bool to_least) {
    for (size_t i = 0; i < sum->terms.count; i++) {
        Term term = sum->terms.items[i];
        Interval limits = presolved->columns[term.column];
        bool is_raised = (term.coefficient > 0) != to_least;
        imply(presolved, row, term, is_raised, is_raised ? limits.upper : limits.lower);
    }
}

/* Returns whether the variables' bounds now say all that the linear row does. */
static bool absorb(Presolved *presolved, Index row, const Affine *sum, double scale) {
    Interval limits = presolved->rows[row], range = range_of(presolved, sum);
    if (!isfinite(sum->constant) || range.lower > limits.upper + SLACK * scale ||
        range.upper < limits.lower - SLACK * scale) {
        presolved->is_infeasible = true;
    } else if (range.lower >= limits.upper || range.upper <= limits.lower) {
        force(presolved, row, sum, range.lower >= limits.upper);
    } else if (sum->terms.count == 1) {
        Term term = sum->terms.items[0];
        Interval room = {limits.lower - sum->constant, limits.upper - sum->constant};
        room = interval_scaled(room, 1 / term.coefficient);
        imply(presolved, row, term, true, room.lower);
        imply(presolved, row, term, false, room.upper);
    } else {
        return range.lower >= limits.lower && range.upper <= limits.upper;
    }
    return true;
}

/* Returns whether any row was dropped. */
static bool absorb_rows(Presolved *presolved, Elimination *merger, Affine *sum) {
    size_t kept = 0, before = presolved->open_rows.count;
    fix_functions(presolved, sum);
    for (size_t i = 0; i < before && !presolved->is_infeasible; i++) {
        Index row = presolved->open_rows.items[i];
        double scale = 1;
        bool is_linear = linearise(presolved, presolved->model->rows.items[row].form, sum, &scale);
        if (is_linear)
            elimination_reduce(merger, sum);
        if (!is_linear || !absorb(presolved, row, sum, scale))
            presolved->open_rows.items[kept++] = row;
    }
    presolved->open_rows.count = kept;
    return kept < before;
}

static void drop_dependent_rows(Presolved *presolved, Elimination *elimination, Affine *sum) {
    size_t kept = 0;
    for (size_t i = 0; i < presolved->open_rows.count; i++) {
        Index row = presolved->open_rows.items[i];
        Interval limits = presolved->rows[row];
        double scale = 1;
        bool is_equation =
            limits.lower == limits.upper && linearise(presolved, presolved->model->rows.items[row].form, sum, &scale);
        sum->constant -= limits.lower;
        if (!is_equation || elimination_add(elimination, sum) ||
            fabs(sum->constant) > SLACK * fmax(scale, fabs(limits.lower)))
            presolved->open_rows.items[kept++] = row;
        if (is_equation && sum->terms.count == 0 && fabs(sum->constant) > NOTICEABLE * fmax(scale, fabs(limits.lower)))
            presolved->is_infeasible = true;
    }
    presolved->open_rows.count = kept;
}

/* The one variable in an argument is kept within the domain by its bounds. */
static void limit_to_domains(Presolved *presolved) {
    const Model *model = presolved->model;
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        const Term *term = argument_variable(model, function);
        if (!term)
            continue;
        Interval domain = curve_arguments(curve_of(function));
        double offset = function_argument(model, function, 0).constant;
        domain = interval_scaled((Interval){domain.lower - offset, domain.upper - offset}, 1 / term->coefficient);
        presolved->columns[term->column] = interval_meet(presolved->columns[term->column], domain);
    }
}

static void take_limits(Presolved *presolved, const Numbers *limits) {
    const Model *model = presolved->model;
    for (size_t i = 0; i < limits[BOUND_COLUMN_LOWER].count; i++)
        presolved->columns[i] = (Interval){limits[BOUND_COLUMN_LOWER].items[i], limits[BOUND_COLUMN_UPPER].items[i]};
    for (size_t i = 0; i < model->rows.count; i++)
        presolved->rows[i] = i < limits[BOUND_ROW_LOWER].count
                                 ? (Interval){limits[BOUND_ROW_LOWER].items[i], limits[BOUND_ROW_UPPER].items[i]}
                                 : (Interval){model->rows.items[i].lower, model->rows.items[i].upper};
    limit_to_domains(presolved);
    for (Index i = 0; i < model->rows.count; i++) {
        Interval *row = &presolved->rows[i];
        presolved->is_infeasible |= row->lower > row->upper + SLACK;
        row->upper = fmax(row->lower, row->upper);
        if (isfinite(row->lower) || isfinite(row->upper))
            VECTOR_PUSH(presolved->open_rows, i);
    }
}

Presolved presolve(const Model *model, const Numbers *limits) {
    Presolved presolved = {model, memory_zeroed(model->columns.count, sizeof(double)),
                           memory_zeroed(model->columns.count, sizeof(bool)), bounds_declared(model),
                           .rows = memory_allocate(model->rows.count, sizeof(Interval))};
    take_limits(&presolved, limits);
    for (Index i = 0; i < model->columns.count; i++)
        if (model->columns.items[i].kind != COLUMN_FUNCTION)
            fix_if_narrow(&presolved, i);
    Elimination *elimination = elimination_new(model->columns.count, NULL);
    Affine sum = {0};
    for (int round = 0; round < MOST_ROUNDS && absorb_rows(&presolved, elimination, &sum); round++)
        continue;
    drop_dependent_rows(&presolved, elimination, &sum);
    elimination_free(elimination);
    VECTOR_FREE(sum.terms);
    for (Index i = 0; i < model->columns.count; i++)
        if (model->columns.items[i].kind != COLUMN_FUNCTION && !presolved.is_fixed[i])
            VECTOR_PUSH(presolved.variables, i);
    return presolved;
}

/* The dual that the row needs, if the variable presses against the bound that the row gave it; or 0. */
static double pressure(const Presolved *presolved, const Implied *implied, const ColumnSlope *slopes) {
    Index column = implied->bound.index;
    bool touches = fabs(presolved->values[column] - implied->limit) <= NOTICEABLE * size_of(implied->limit);
    bool presses = bound_sign(implied->bound) * slopes[column].value > 0 && isfinite(slopes[column].value);
    return touches && presses ? slopes[column].value / implied->coefficient : 0;
}

void presolve_complete_duals(const Presolved *presolved, double *duals, double *reduced_costs) {
    const Model *model = presolved->model;
    ColumnSlope *slopes = slopes_of_lagrangian(model, duals, presolved->values);
    for (size_t i = presolved->implied.count; i-- > 0;) {
        const Implied *implied = &presolved->implied.items[i];
        double dual = pressure(presolved, implied, slopes);
        if (fabs(dual) > fabs(duals[implied->row]))
            duals[implied->row] = dual;
        if (i == 0 || implied[-1].row != implied->row)
            slopes_add(model, model->rows.items[implied->row].form, -duals[implied->row], presolved->values, slopes);
    }
    free(slopes);
    slopes = slopes_of_lagrangian(model, duals, presolved->values);
    for (size_t i = 0; i < model->columns.count; i++)
        reduced_costs[i] = slopes[i].value;
    free(slopes);
}

void presolved_free(Presolved *presolved) {
    free(presolved->values);
    free(presolved->is_fixed);
    free(presolved->columns);
    free(presolved->rows);
    VECTOR_FREE(presolved->variables);
    VECTOR_FREE(presolved->open_rows);
    VECTOR_FREE(presolved->implied);
}
