#include "compiler/model/units.h"

#include <float.h>
#include <math.h>

/* A row is small if all of its coefficients are below this. */
static const double SMALL = 0.125;
/* Coefficients below this are what rounding leaves of a 0, as in cos(pi / 2), and must not grow into a constraint. */
static const double NOISE = 1e-14;
/* Continuous terms below this are too small for a tolerance that suits the integers beside them. */
static const double DWARFED = 1e-3;
/* A row grows no further than to have such a coefficient, or such a side. */
static const double LARGEST_COEFFICIENT = 1024, LARGEST_SIDE = 1e15;

/* Rounding is forgiven for this share of a row's terms, but that of its integers for no more than this of its scale. */
static const double FEW_PLACES = 16 * DBL_EPSILON, MOST_EXCUSED = 1e-3;

static Interval with_size(Interval sizes, double number) {
    double size = fabs(number);
    if (size == 0 || isinf(size))
        return sizes;
    return (Interval){size < sizes.lower ? size : sizes.lower, size > sizes.upper ? size : sizes.upper};
}

double nominal_coefficient(const Model *model, Monomial part) {
    for (Index i = 0; model->uncertain.count > 0 && i < monomial_degree(&part); i++) {
        const Column *factor = &model->columns.items[part.factors[i]];
        part.coefficient *= factor->kind == COLUMN_UNCERTAIN && factor->lower != 0 ? factor->lower : 1;
    }
    return part.coefficient;
}

/* In x / M <= y the integer is as good as a side, and the row's unit is that of x / M. */
RowSizes row_sizes(const Model *model, const Row *row) {
    const Interval none = {INFINITY, 0};
    Interval whole = none, other = none, sides = with_size(with_size(none, row->lower), row->upper);
    for (Index i = 0; i < row->form.term_count + row->form.monomial_count; i++) {
        Monomial part = form_part(model, row->form, i);
        Interval *own = i < row->form.term_count && model->columns.items[part.factors[0]].integer ? &whole : &other;
        *own = with_size(*own, nominal_coefficient(model, part));
    }
    bool is_dwarfed = other.upper >= NOISE && other.upper < DWARFED && other.upper < whole.upper;
    Interval *joined = is_dwarfed ? &sides : &other;
    *joined = with_size(with_size(*joined, whole.lower), whole.upper);
    return (RowSizes){other, sides};
}

int row_growth(RowSizes sizes) {
    Interval coefficients = sizes.coefficients;
    if (coefficients.upper < NOISE || coefficients.upper >= SMALL)
        return 0;
    double most = fmin(LARGEST_COEFFICIENT / coefficients.upper, LARGEST_SIDE / fmax(1, sizes.sides.upper));
    return ilogb(fmax(1, fmin(2 / coefficients.lower, most)));
}

int objective_growth(const Model *model, const Objective *objective) {
    double largest = row_sizes(model, &(Row){.form = objective->value.form}).coefficients.upper;
    if (largest == 0 || largest >= SMALL)
        return 0;
    return ilogb(fmax(1, fmin(2 / largest, LARGEST_SIDE / fabs(objective->value.constant))));
}

double objective_unit(const Model *model) {
    return model->objective == NO_INDEX
               ? 1
               : ldexp(1, -objective_growth(model, &model->objectives.items[model->objective]));
}

typedef enum { PART_WHOLE, PART_AT_BOUNDS, PART_IN_DOUBT } PartKind;

static PartKind kind_of(const Model *model, const Monomial *part, const double *values) {
    PartKind kind = PART_WHOLE;
    for (Index i = 0, degree = monomial_degree(part); i < degree; i++) {
        const Column *column = &model->columns.items[part->factors[i]];
        double value = values[part->factors[i]];
        if (!column->integer && value != column->lower && value != column->upper)
            return PART_IN_DOUBT;
        kind = column->integer ? kind : PART_AT_BOUNDS;
    }
    return kind;
}

/* An M times an integer is exact, so however large it is, it excuses only a small miss. */
RowValue row_evaluate(const Model *model, const Row *row, const double *values) {
    RowValue result = {.scale = ldexp(1, -row_growth(row_sizes(model, row)))};
    double whole_sizes = 0, other_sizes = 0;
    long double whole = 0;
    for (Index i = 0; i < row->form.term_count + row->form.monomial_count; i++) {
        Monomial part = form_part(model, row->form, i);
        double value = monomial_value(&part, values);
        PartKind kind = kind_of(model, &part, values);
        *(kind == PART_WHOLE ? &whole : &result.value) += value;
        *(kind == PART_WHOLE ? &whole_sizes : &other_sizes) += fabs(value);
        result.scale = kind == PART_IN_DOUBT ? fmax(result.scale, fabs(value)) : result.scale;
    }
    result.value += whole;
    result.rounding = FEW_PLACES * other_sizes + fmin(FEW_PLACES * whole_sizes, MOST_EXCUSED * result.scale);
    return result;
}

double row_miss(RowValue row, long double miss) {
    return miss <= row.rounding ? 0 : ((double)miss - row.rounding) / row.scale;
}
