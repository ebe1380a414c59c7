/* Let z_j >= 0 be how far an integer is from the end of its range at which the row is tightest. Then a row reads
 *
 *     s(x) - sum_j M_j z_j <= b
 *
 * If s(x) <= b + m at every solution, the row says nothing once any z_j is 1, and each M_j above m may become m
 * (Savelsbergh, 1994). The bound m comes from propagation through all the rows, and through the objective's cutoff; and
 * from what can be of any use. */
#include "compiler/analysis/large_m.h"

#include "compiler/analysis/safe_range.h"
#include "compiler/analysis/useful_bounds.h"
#include "compiler/model/accumulator.h"
#include "compiler/model/bounds.h"
#include "compiler/model/decimals.h"
#include "compiler/model/players.h"

#include <math.h>

/* A new M is rounded up to so many binary digits. */
enum { DIGITS_OF_M = 10 };

typedef struct {
    const Model *model;
    Model *copy; /* made at the first change */
    double *resolutions;
    Interval *ranges;
    double most_ratio; /* beyond which an M is cut down even where it is needed */
} Tightener;

/* An M beyond the safe ratio is large even beside large amounts, whose differences may be small. */
static double least_m(const Tightener *tightener, Index row) {
    double resolution = tightener->resolutions[row];
    return isinf(resolution) ? INFINITY : fmin(ORDINARY_RATIO * resolution, SAFE_RATIO);
}

/* `sign` turns the row into one with an upper side. Not a number if the term is no M. */
static double tight_end(const Tightener *tightener, Index row, double sign, Term term) {
    const Column *column = &tightener->model->columns.items[term.column];
    double end = sign * term.coefficient > 0 ? column->upper : column->lower;
    bool is_large = fabs(term.coefficient) > least_m(tightener, row);
    return column->integer && is_large && isfinite(end) ? end : NAN;
}

/* Returns b, and sets *most to the most that s(x) can be. The large numbers cancel before the remainder is added, and b
 * allows for their rounding. */
static double split_row(const Tightener *tightener, Index index, double sign, double *most) {
    const Row *row = &tightener->model->rows.items[index];
    Remainder remainder = row_remainder(tightener->model, index);
    long double side = sign > 0 ? row->upper : row->lower;
    *most = 0;
    for (const Term *term = form_terms(tightener->model, row->form), *last = term + row->form.term_count; term < last;
         term++) {
        double end = tight_end(tightener, index, sign, *term);
        if (isnan(end)) {
            *most += interval_scaled(tightener->ranges[term->column], sign * term->coefficient).upper;
        } else {
            side -= (long double)term->coefficient * end;
            remainder.rounding += datum_rounding(term->coefficient) * fabs(end);
        }
    }
    double b = sign * ((double)side + (sign > 0 ? remainder.upper : remainder.lower));
    return decimal_meant(b, remainder.rounding, remainder.rounding);
}

/* Strictly above what is needed, so that the row never binds where it did not before; and whole if the row is. */
static double rounded_m(double needed, double resolution) {
    double m = fmax(needed, resolution);
    double unit = ldexp(1, ilogb(fmax(fmin(1, resolution), ldexp(m, -DIGITS_OF_M))));
    return unit * (floor(m / unit + FEASIBILITY_TOLERANCE) + 1);
}

static void rewrite_row(Tightener *tightener, Index index, double sign, double b, double m) {
    const Model *model = tightener->model;
    Form form = model->rows.items[index].form;
    Term *terms = memory_duplicate(form_terms(model, form), form.term_count, sizeof *terms);
    double large = 0, rounding = datum_rounding(b);
    bool changed = false;
    for (Term *term = terms; term < terms + form.term_count; term++) {
        double end = tight_end(tightener, index, sign, *term);
        if (isnan(end))
            continue;
        changed |= m < fabs(term->coefficient);
        term->coefficient = copysign(fmin(m, fabs(term->coefficient)), term->coefficient);
        large += term->coefficient * end;
        rounding += datum_rounding(term->coefficient) * fabs(end);
    }
    if (changed) {
        Model *copy = tightener->copy = tightener->copy ? tightener->copy : model_copy(model);
        Row *row = &copy->rows.items[index];
        row->form = model_add_terms(copy, terms, form.term_count);
        *(sign > 0 ? &row->upper : &row->lower) = large + sign * b;
        double lost = lost_in_sum(large, sign * b);
        row_replace_remainder(copy, (Remainder){index, lost, lost, rounding});
    }
    free(terms);
}

static void tighten_row(Tightener *tightener, Index index) {
    const Row *row = &tightener->model->rows.items[index];
    if (isinf(row->lower) == isinf(row->upper) || isinf(tightener->resolutions[index]))
        return;
    double sign = isinf(row->lower) ? 1 : -1, most = 0, b = split_row(tightener, index, sign, &most);
    double resolution = tightener->resolutions[index], needed = fmin(most - b, tightener->most_ratio * resolution);
    if (needed <= SAFE_RATIO * resolution)
        rewrite_row(tightener, index, sign, b, rounded_m(needed, resolution));
}

static Interval *ranges_within(const Model *model, double cutoff) {
    if (isinf(cutoff) || model->objective == NO_INDEX)
        return bounds_propagated(model);
    Model limited = *model;
    VECTOR_COPY(limited.rows, model->rows);
    Polynomial value = model->objectives.items[model->objective].value;
    Interval sides = interval_scaled((Interval){-INFINITY, cutoff}, leader_sign(model));
    VECTOR_PUSH(limited.rows, (Row){value.form, sides.lower - value.constant, .upper = sides.upper - value.constant});
    Interval *ranges = bounds_propagated(&limited);
    VECTOR_FREE(limited.rows);
    return ranges;
}

/* A row in a pair is left alone, since it matters where that is tight. */
static Model *tighten(const Model *model, double cutoff, double most_ratio) {
    Tightener tightener = {model, NULL, row_resolutions(model), ranges_within(model, cutoff), most_ratio};
    useful_bounds_narrow(model, tightener.ranges);
    for (size_t i = 0; i < 2 * model->pairs.count; i++)
        if (bound_is_row(model->pairs.items[i / 2].sides[i % 2]))
            tightener.resolutions[model->pairs.items[i / 2].sides[i % 2].index] = INFINITY;
    for (Index row = 0; row < model->rows.count; row++)
        tighten_row(&tightener, row);
    free(tightener.resolutions);
    free(tightener.ranges);
    return tightener.copy;
}

Model *large_m_tightened(const Model *model, double cutoff) {
    return tighten(model, cutoff, INFINITY);
}

Model *large_m_restricted(const Model *model) {
    Model *copy = tighten(model, INFINITY, SAFE_RATIO / 2);
    return copy ? copy : model_copy(model);
}

static Index binary_with_unsafe_m(const Model *model, Form form, double resolution) {
    for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++) {
        const Column *column = &model->columns.items[term->column];
        if (column_is_binary(column) && column->kind == COLUMN_VARIABLE &&
            fabs(term->coefficient) > SAFE_RATIO * resolution)
            return term->column;
    }
    return NO_INDEX;
}

void large_m_advise(const Model *model, Diagnostics *diagnostics) {
    double *resolutions = row_resolutions(model);
    Index advised = NO_INDEX;
    for (Index i = 0; i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        const Family *family = &model->families.items[row->origin.family];
        Index binary = binary_with_unsafe_m(model, row->form, resolutions[i]);
        if (binary == NO_INDEX || !family->members || row->origin.family == advised ||
            isinf(row->lower) == isinf(row->upper))
            continue;
        advised = row->origin.family;
        const char *name = model->families.items[model->columns.items[binary].origin.family].name;
        diagnostic_hint(diagnostics_inform(diagnostics, family->place,
                                           "the M on %s in %s is too large for a solver's tolerances, so Echelon "
                                           "branches on it exactly, which can be slow",
                                           name, family->name),
                        "`==>` states such a condition with no M, as in `open = 0 ==> flow <= 0`; or use the least M "
                        "that is enough");
    }
    free(resolutions);
}
