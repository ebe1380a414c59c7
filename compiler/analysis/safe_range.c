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

/* No amount need be told apart more finely than this share of the row's side. Within the safe range, what then leaks
 * through an integer is less than verification allows. Nor may a term be a smaller share of such an amount. */
static const double SHARE_OF_A_SIDE = 1e-3;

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
    Remainder lost = row_remainder(model, index);
    return smaller_amount(smaller_amount(INFINITY, (double)(row->lower - least) + lost.lower),
                          (double)(row->upper - most) + lost.upper);
}

/* The side is also what is left of it beside a multiple of the M, since that is what some choice of integers leaves;
 * and it is no more than the room between two sides. */
static double least_that_matters(const Model *model, Index index, double asked, double largest) {
    const Row *row = &model->rows.items[index];
    double least = isinf(asked) ? 0 : fmin(asked, row->upper - row->lower);
    least = isinf(row->lower) ? least : fmin(least, fabs(remainder(row->lower, largest)));
    least = isinf(row->upper) ? least : fmin(least, fabs(remainder(row->upper, largest)));
    return SHARE_OF_A_SIDE * least;
}

/* The integers' terms add up only to multiples of their step. A side that lies just beside such a multiple leaves that
 * difference to the other columns, as in 5e7 trips + left >= 100000001. INFINITY if there is none. */
static double near_miss(const Model *model, Index index) {
    const Row *row = &model->rows.items[index];
    VECTOR(Term) whole = {0};
    for (const Term *term = form_terms(model, row->form), *end = term + row->form.term_count; term < end; term++)
        if (model->columns.items[term->column].integer)
            VECTOR_PUSH(whole, *term);
    double step = common_step(whole.items, whole.count), least = INFINITY;
    const double sides[] = {row->lower, row->upper};
    for (size_t i = 0; i < COUNT_OF(sides) && step > 0; i++) {
        double miss = isinf(sides[i]) ? 0 : fabs(remainder(sides[i], step));
        least =
            miss > CANCELLATION * fabs(sides[i]) && miss < step / ORDINARY_RATIO ? smaller_amount(least, miss) : least;
    }
    VECTOR_FREE(whole);
    return least;
}

typedef struct {
    double size;
    Index source; /* the column whose side or bound it comes from */
} Amount;

/* The smallest that any one column of the row is known to move it by. */
static Amount terms_amount(const Model *model, Form form, const Amount *amounts) {
    Amount least = {INFINITY, NO_INDEX};
    for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++) {
        double size = fabs(term->coefficient) * amounts[term->column].size;
        if (is_open(&model->columns.items[term->column]) && size < least.size)
            least = (Amount){size, amounts[term->column].source};
    }
    return least;
}

/* An amount without a source is the row's own side. */
static bool pass_on(const Model *model, Form form, Amount amount, Amount *amounts) {
    bool changed = false, is_side = amount.source == NO_INDEX;
    for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++) {
        double own = amount.size / fabs(term->coefficient);
        if (!model->columns.items[term->column].integer &&
            own < (is_side ? 1 : CLEARLY_SMALLER) * amounts[term->column].size) {
            amounts[term->column] = (Amount){own, is_side ? term->column : amount.source};
            changed = true;
        }
    }
    return changed;
}

/* A row passes on an amount only once, or two rows with the same columns would shrink it between them without end. */
static void pass_through_balances(const Model *model, const double *sides, Amount *amounts) {
    Index *passed = memory_zeroed(model->rows.count, sizeof *passed);
    bool changed = true;
    for (int sweep = 0; changed && sweep < SWEEPS; sweep++) {
        changed = false;
        for (size_t k = 0; k < model->rows.count; k++) {
            size_t i = sweep % 2 ? model->rows.count - 1 - k : k;
            Form form = model->rows.items[i].form;
            if (isfinite(sides[i]) || largest_of_integers(model, form) > 0)
                continue;
            Amount least = terms_amount(model, form, amounts);
            if (isfinite(least.size) && passed[i] != least.source + 1) {
                passed[i] = least.source + 1;
                changed |= pass_on(model, form, least, amounts);
            }
        }
    }
    free(passed);
}

/* A column that meets no side and no bound is measured by the integers beside it. Returns whether there was one. */
static bool take_from_integers(const Model *model, Amount *amounts) {
    bool taken = false, *is_unknown = memory_allocate(model->columns.count, sizeof *is_unknown);
    for (size_t i = 0; i < model->columns.count; i++)
        is_unknown[i] = isinf(amounts[i].size);
    for (size_t i = 0; i < model->rows.count; i++) {
        Form form = model->rows.items[i].form;
        double size = largest_of_integers(model, form) > 0 ? terms_amount(model, form, amounts).size : INFINITY;
        for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++) {
            if (is_unknown[term->column] && size / fabs(term->coefficient) < amounts[term->column].size) {
                amounts[term->column] = (Amount){size / fabs(term->coefficient), term->column};
                taken = true;
            }
        }
    }
    free(is_unknown);
    return taken;
}

static Amount *find_amounts(const Model *model, const double *sides) {
    Amount *amounts = memory_allocate(model->columns.count, sizeof *amounts);
    for (Index i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        amounts[i] =
            (Amount){column->integer ? 1 : smaller_amount(smaller_amount(INFINITY, column->lower), column->upper), i};
    }
    for (size_t i = 0; i < model->rows.count; i++)
        pass_on(model, model->rows.items[i].form, (Amount){sides[i], NO_INDEX}, amounts);
    pass_through_balances(model, sides, amounts);
    if (take_from_integers(model, amounts))
        pass_through_balances(model, sides, amounts);
    return amounts;
}

static double *side_amounts(const Model *model) {
    double *sides = memory_allocate(model->rows.count, sizeof *sides);
    for (Index i = 0; i < model->rows.count; i++)
        sides[i] = side_amount(model, i);
    return sides;
}

Numbers column_units(const Model *model) {
    double *sides = side_amounts(model);
    Amount *amounts = find_amounts(model, sides);
    Numbers units = {0};
    for (size_t i = 0; i < model->columns.count; i++)
        VECTOR_PUSH(units, isfinite(amounts[i].size) && amounts[i].size > 1 ? ldexp(1, ilogb(amounts[i].size)) : 1);
    free(amounts);
    free(sides);
    return units;
}

double *row_resolutions(const Model *model) {
    double *resolutions = side_amounts(model);
    Amount *amounts = find_amounts(model, resolutions);
    for (Index i = 0; i < model->rows.count; i++) {
        Form form = model->rows.items[i].form;
        double largest = largest_of_integers(model, form), side = resolutions[i];
        resolutions[i] = INFINITY;
        if (largest == 0 || form.monomial_count > 0)
            continue;
        double of_terms = terms_amount(model, form, amounts).size;
        double of_side = fmin(least_that_matters(model, i, side, largest), of_terms / SHARE_OF_A_SIDE);
        resolutions[i] = fmin(near_miss(model, i), fmax(of_terms, of_side));
    }
    free(amounts);
    return resolutions;
}

double row_ratio(const Model *model, Index row, const double *resolutions) {
    return isinf(resolutions[row]) ? 0 : largest_of_integers(model, model->rows.items[row].form) / resolutions[row];
}

static bool has_only_integers(const Model *model, Form form) {
    for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++)
        if (!model->columns.items[term->column].integer && is_open(&model->columns.items[term->column]))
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
        double step = has_only_integers(model, form) ? common_step(form_terms(model, form), form.term_count) : INFINITY;
        ratios.largest = fmax(ratios.largest, largest);
        bool is_invisible = largest < INVISIBLE && largest > CANCELLATION;
        ratios.of_rows = fmax(ratios.of_rows, is_invisible ? INFINITY : largest / resolutions[i]);
        ratios.of_steps = fmax(ratios.of_steps, step > 0 ? largest / step : INFINITY);
    }
    free(resolutions);
    return ratios;
}
