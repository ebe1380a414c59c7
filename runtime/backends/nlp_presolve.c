#include "runtime/backends/nlp_presolve.h"

#include "compiler/analysis/elimination.h"
#include "compiler/model/players.h"

#include <math.h>
#include <string.h>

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
        presolved->smooth->is_fixed[column] = true;
        presolved->smooth->values[column] = limits.lower;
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

/* Writes the row in the variables that are not fixed. Returns false if it is not linear in them. */
static bool linearise(const Presolved *presolved, Index row, Affine *sum, double *scale) {
    Smooth *smooth = presolved->smooth;
    Form form = smooth->model->rows.items[row].form;
    sum->terms.count = 0;
    sum->constant = 0;
    *scale = 1;
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(smooth->model, form, part);
        Term term = {NO_INDEX, monomial.coefficient};
        bool is_linear = true;
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++) {
            Index column = monomial.factors[i];
            if (smooth->is_fixed[smooth->dependences[column].variable]) {
                if (!smooth_is_variable(smooth, column))
                    smooth_update_column(smooth, column);
                term.coefficient *= smooth->values[column];
                continue;
            }
            is_linear &= term.column == NO_INDEX && smooth_is_variable(smooth, column);
            term.column = column;
        }
        if (term.column == NO_INDEX) {
            sum->constant += term.coefficient;
            *scale = fmax(*scale, fabs(term.coefficient));
        } else if (term.coefficient != 0) {
            if (!is_linear)
                return false;
            VECTOR_PUSH(sum->terms, term);
        }
    }
    return true;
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
    for (size_t i = 0; i < before && !presolved->is_infeasible; i++) {
        Index row = presolved->open_rows.items[i];
        double scale = 1;
        bool is_linear = linearise(presolved, row, sum, &scale);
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
        bool is_equation = limits.lower == limits.upper && linearise(presolved, row, sum, &scale);
        sum->constant -= limits.lower;
        if (!is_equation || elimination_add(elimination, sum) ||
            fabs(sum->constant) > SLACK * fmax(scale, fabs(limits.lower)))
            presolved->open_rows.items[kept++] = row;
        if (is_equation && sum->terms.count == 0 && fabs(sum->constant) > NOTICEABLE * fmax(scale, fabs(limits.lower)))
            presolved->is_infeasible = true;
    }
    presolved->open_rows.count = kept;
}

/* A function's column has its limits put on its row, and its variable is kept within its domain. */
static void limit_functions(Presolved *presolved, const Model *original) {
    for (size_t i = 0; i < original->functions.count; i++) {
        Index column = original->functions.items[i].column;
        presolved->rows[original->rows.count + i] = presolved->columns[column];
        const Dependence *own = &presolved->smooth->dependences[column];
        Interval domain = curve_domain(own->curve, (Interval){-INFINITY, INFINITY});
        domain = interval_scaled((Interval){domain.lower - own->offset, domain.upper - own->offset}, 1 / own->scale);
        Interval *limits = &presolved->columns[own->variable];
        *limits = (Interval){fmax(limits->lower, domain.lower), fmin(limits->upper, domain.upper)};
    }
}

static void take_limits(Presolved *presolved, const Model *original, const Numbers *limits) {
    const Model *model = presolved->smooth->model;
    for (size_t i = 0; i < original->columns.count; i++)
        presolved->columns[i] = (Interval){limits[BOUND_COLUMN_LOWER].items[i], limits[BOUND_COLUMN_UPPER].items[i]};
    for (size_t i = 0; i < model->rows.count; i++)
        presolved->rows[i] = i < original->rows.count
                                 ? (Interval){limits[BOUND_ROW_LOWER].items[i], limits[BOUND_ROW_UPPER].items[i]}
                                 : (Interval){model->rows.items[i].lower, model->rows.items[i].upper};
    limit_functions(presolved, original);
    for (Index i = 0; i < model->rows.count; i++) {
        Interval *row = &presolved->rows[i];
        presolved->is_infeasible |= row->lower > row->upper + SLACK;
        row->upper = fmax(row->lower, row->upper);
        if (isfinite(row->lower) || isfinite(row->upper))
            VECTOR_PUSH(presolved->open_rows, i);
    }
}

Presolved presolve(Smooth *smooth, const Model *original, const Numbers *limits) {
    const Model *model = smooth->model;
    Presolved presolved = {.smooth = smooth,
                           .columns = bounds_declared(model),
                           .rows = memory_allocate(model->rows.count, sizeof(Interval))};
    take_limits(&presolved, original, limits);
    memset(smooth->is_fixed, 0, model->columns.count * sizeof(bool));
    for (Index i = 0; i < model->columns.count; i++)
        if (smooth_is_variable(smooth, i))
            fix_if_narrow(&presolved, i);
    Elimination *elimination = elimination_new(model->columns.count, NULL);
    Affine sum = {0};
    for (int round = 0; round < MOST_ROUNDS && absorb_rows(&presolved, elimination, &sum); round++)
        continue;
    drop_dependent_rows(&presolved, elimination, &sum);
    elimination_free(elimination);
    VECTOR_FREE(sum.terms);
    for (Index i = 0; i < model->columns.count; i++)
        if (smooth_is_variable(smooth, i) && !smooth->is_fixed[i])
            VECTOR_PUSH(presolved.variables, i);
    return presolved;
}

static void add_gradient(const Smooth *smooth, Form form, double weight, double *total) {
    Derivatives gradient = {0};
    if (weight != 0)
        smooth_gradient(smooth, form, weight, &gradient);
    for (size_t i = 0; i < gradient.count; i++)
        total[gradient.items[i].first] += gradient.items[i].value;
    VECTOR_FREE(gradient);
}

/* The dual that the row needs, if the variable presses against the bound that the row gave it; or 0. */
static double pressure(const Smooth *smooth, const Implied *implied, const double *reduced_costs) {
    Index column = implied->bound.index;
    bool touches = fabs(smooth->values[column] - implied->limit) <= NOTICEABLE * size_of(implied->limit);
    bool presses = bound_sign(implied->bound) * reduced_costs[column] > 0 && isfinite(reduced_costs[column]);
    return touches && presses ? reduced_costs[column] / implied->coefficient : 0;
}

void presolve_complete_duals(const Presolved *presolved, double *duals, double *reduced_costs) {
    Smooth *smooth = presolved->smooth;
    const Model *model = smooth->model;
    memset(smooth->is_fixed, 0, model->columns.count * sizeof(bool));
    if (model->objective != NO_INDEX)
        add_gradient(smooth, model->objectives.items[model->objective].value.form, leader_sign(model), reduced_costs);
    for (size_t row = 0; row < model->rows.count; row++)
        add_gradient(smooth, model->rows.items[row].form, -duals[row], reduced_costs);
    for (size_t i = presolved->implied.count; i-- > 0;) {
        const Implied *implied = &presolved->implied.items[i];
        double dual = pressure(smooth, implied, reduced_costs);
        if (fabs(dual) > fabs(duals[implied->row]))
            duals[implied->row] = dual;
        if (i == 0 || implied[-1].row != implied->row)
            add_gradient(smooth, model->rows.items[implied->row].form, -duals[implied->row], reduced_costs);
    }
}

void presolved_free(Presolved *presolved) {
    free(presolved->columns);
    free(presolved->rows);
    VECTOR_FREE(presolved->variables);
    VECTOR_FREE(presolved->open_rows);
    VECTOR_FREE(presolved->implied);
}
