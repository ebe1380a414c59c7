/* What amount of a continuous column matters cannot be read off its coefficient, since that depends on its unit: 1e6 y
 * is harmless where demands are in hundreds of thousands, and fatal where one is 0.05. So it is read off the data: the
 * smallest side or bound that the column meets. A row without a side, such as a balance, passes it from column to
 * column.
 */
#include "compiler/analysis/safe_range.h"

#include "compiler/analysis/lattice.h"
#include "compiler/model/bounds.h"

#include <math.h>

enum { SWEEPS = 6 };

/* A balance passes an amount on only if that is this much smaller than the one known, so that a cycle of yields comes
 * to rest. */
static const double CLEARLY_SMALLER = 0.1;
/* A solver's tolerance for rows hides integers whose coefficients are all below this. */
static const double INVISIBLE = 1e-5;

static bool is_open(const Column *column) {
    return column->lower < column->upper;
}

static double smaller_amount(double known, double amount) {
    return fabs(amount) > ZERO_TOLERANCE && fabs(amount) < known ? fabs(amount) : known;
}

static double largest_of_integers(const Model *model, Form form) {
    double largest = 0;
    for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++)
        if (model->columns.items[term->column].integer && is_open(&model->columns.items[term->column]))
            largest = fmax(largest, fabs(term->coefficient));
    return largest;
}

/* What the row asks of its continuous columns where its integers ask most. INFINITY if that is 0. */
static double side_amount(const Model *model, Index index) {
    const Row *row = &model->rows.items[index];
    long double least = 0, most = 0;
    for (const Term *term = form_terms(model, row->form), *end = term + row->form.term_count; term < end; term++) {
        const Column *column = &model->columns.items[term->column];
        Interval range = interval_scaled((Interval){column->lower, column->upper}, term->coefficient);
        least += (column->integer || !is_open(column)) && isfinite(range.lower) ? range.lower : 0;
        most += (column->integer || !is_open(column)) && isfinite(range.upper) ? range.upper : 0;
    }
    double remainder = row_remainder(model, index);
    return smaller_amount(smaller_amount(INFINITY, (double)(row->lower - least) + remainder),
                          (double)(row->upper - most) + remainder);
}

/* The smallest that any one column of the row is known to move it by. */
static double terms_amount(const Model *model, Form form, const double *amounts) {
    double least = INFINITY;
    for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++)
        if (is_open(&model->columns.items[term->column]))
            least = fmin(least, fabs(term->coefficient) * amounts[term->column]);
    return least;
}

static bool pass_on(const Model *model, Form form, double amount, double share, double *amounts) {
    bool changed = false;
    for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++) {
        double own = amount / fabs(term->coefficient);
        if (!model->columns.items[term->column].integer && own < share * amounts[term->column]) {
            amounts[term->column] = own;
            changed = true;
        }
    }
    return changed;
}

static double *column_amounts(const Model *model, const double *sides) {
    double *amounts = memory_allocate(model->columns.count, sizeof *amounts);
    for (size_t i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        amounts[i] = column->integer ? 1 : smaller_amount(smaller_amount(INFINITY, column->lower), column->upper);
    }
    for (size_t i = 0; i < model->rows.count; i++)
        pass_on(model, model->rows.items[i].form, sides[i], 1, amounts);
    bool changed = true;
    for (int sweep = 0; changed && sweep < SWEEPS; sweep++) {
        changed = false;
        for (size_t k = 0; k < model->rows.count; k++) {
            size_t i = sweep % 2 ? model->rows.count - 1 - k : k;
            Form form = model->rows.items[i].form;
            if (isinf(sides[i]) && largest_of_integers(model, form) == 0)
                changed |= pass_on(model, form, terms_amount(model, form, amounts), CLEARLY_SMALLER, amounts);
        }
    }
    for (size_t i = 0; i < model->columns.count; i++)
        amounts[i] = isinf(amounts[i]) ? 1 : amounts[i];
    return amounts;
}

double *row_resolutions(const Model *model) {
    double *resolutions = memory_allocate(model->rows.count, sizeof *resolutions);
    for (Index i = 0; i < model->rows.count; i++)
        resolutions[i] = side_amount(model, i);
    double *amounts = column_amounts(model, resolutions);
    for (size_t i = 0; i < model->rows.count; i++) {
        Form form = model->rows.items[i].form;
        bool counts = largest_of_integers(model, form) > 0 && form.monomial_count == 0;
        resolutions[i] = counts ? terms_amount(model, form, amounts) : INFINITY;
    }
    free(amounts);
    return resolutions;
}

double row_ratio(const Model *model, Index row, const double *resolutions) {
    return isinf(resolutions[row]) ? 0 : largest_of_integers(model, model->rows.items[row].form) / resolutions[row];
}

static bool has_only_integers(const Model *model, Form form) {
    for (Index i = 0; i < form.term_count; i++)
        if (!model->columns.items[form_terms(model, form)[i].column].integer)
            return false;
    return true;
}

Ratios model_ratios(const Model *model) {
    double *resolutions = row_resolutions(model);
    Ratios ratios = {0};
    for (Index i = 0; i < model->rows.count; i++) {
        if (isinf(resolutions[i]))
            continue;
        Form form = model->rows.items[i].form;
        double largest = largest_of_integers(model, form);
        double step = has_only_integers(model, form) ? common_step(form_terms(model, form), form.term_count) : 0;
        bool is_invisible = largest < INVISIBLE && largest > CANCELLATION;
        ratios.of_rows = fmax(ratios.of_rows, is_invisible ? INFINITY : largest / resolutions[i]);
        ratios.of_steps = step > 0 ? fmax(ratios.of_steps, largest / step) : ratios.of_steps;
    }
    free(resolutions);
    return ratios;
}
