#include "compiler/analysis/signomials.h"

#include "compiler/model/curves.h"
#include "compiler/model/functions.h"

#include <math.h>

/* The products that may be formed: so many for each part of the expression, and so many besides. */
enum { WORK_PER_PART = 50, FREE_WORK = 20000, DEEPEST = 50 };

typedef struct {
    const Model *model;
    const Interval *box;
    double work_left;
    int depth;
} Expander;

static int compare_powers(const void *first, const void *second) {
    const PowerProduct *left = first, *right = second;
    for (Index i = 0; i < left->count && i < right->count; i++) {
        if (left->powers[i].column != right->powers[i].column)
            return left->powers[i].column < right->powers[i].column ? -1 : 1;
        if (left->powers[i].coefficient != right->powers[i].coefficient)
            return left->powers[i].coefficient < right->powers[i].coefficient ? -1 : 1;
    }
    return (left->count > right->count) - (left->count < right->count);
}

static void merge_like(Signomial *sum) {
    if (sum->count > 1)
        qsort(sum->items, sum->count, sizeof(PowerProduct), compare_powers);
    size_t kept = 0;
    for (size_t i = 0; i < sum->count;) {
        PowerProduct merged = sum->items[i++];
        while (i < sum->count && compare_powers(&merged, &sum->items[i]) == 0)
            merged.coefficient += sum->items[i++].coefficient;
        if (merged.coefficient != 0)
            sum->items[kept++] = merged;
    }
    sum->count = kept;
}

static PowerProduct product_of(Expander *expander, const PowerProduct *left, const PowerProduct *right) {
    PowerProduct product = {.coefficient = left->coefficient * right->coefficient};
    expander->work_left--;
    for (Index i = 0, k = 0; i < left->count || k < right->count;) {
        Index first = i < left->count ? left->powers[i].column : NO_INDEX;
        Index second = k < right->count ? right->powers[k].column : NO_INDEX;
        Term power = {first < second ? first : second, 0};
        power.coefficient += first == power.column ? left->powers[i++].coefficient : 0;
        power.coefficient += second == power.column ? right->powers[k++].coefficient : 0;
        if (product.count == MOST_POWERS)
            expander->work_left = -1;
        else if (power.coefficient != 0)
            product.powers[product.count++] = power;
    }
    return product;
}

static void multiply(Expander *expander, Signomial *sum, const Signomial *factor) {
    Signomial result = {0};
    for (size_t i = 0; i < sum->count * factor->count && expander->work_left >= 0; i++)
        VECTOR_PUSH(result, product_of(expander, &sum->items[i / factor->count], &factor->items[i % factor->count]));
    merge_like(&result);
    VECTOR_FREE(*sum);
    *sum = result;
}

/* Returns whether the power could be taken of each factor. */
static bool raise_factors(const Expander *expander, PowerProduct *product, double exponent) {
    bool is_positive = product->coefficient > 0;
    product->coefficient = pow(product->coefficient, exponent);
    for (Index i = 0; i < product->count; i++) {
        is_positive &= expander->box[product->powers[i].column].lower >= 0;
        product->powers[i].coefficient *= exponent;
    }
    return is_positive || exponent == floor(exponent);
}

static Signomial expand(Expander *expander, Polynomial polynomial);

static void multiply_by_column(Expander *expander, Signomial *sum, Index column) {
    const Function *function = function_of(expander->model, column);
    Curve curve = function ? curve_of(function) : (Curve){0};
    Signomial base = {0};
    if (curve.kind == FUNCTION_POWER)
        base = expand(expander, function_argument(expander->model, function, 0));
    if (base.count == 1 && raise_factors(expander, base.items, curve.exponent))
        multiply(expander, sum, &base);
    else if (base.count > 1 && curve_is_whole_power(curve) && curve.exponent > 0 && curve.exponent <= DEEPEST)
        for (int i = 0; i < (int)curve.exponent; i++)
            multiply(expander, sum, &base);
    else
        multiply(expander, sum, &(Signomial){&(PowerProduct){1, 1, {{column, 1}}}, 1, 1});
    VECTOR_FREE(base);
}

static Signomial expand(Expander *expander, Polynomial polynomial) {
    Signomial sum = {0};
    VECTOR_PUSH(sum, (PowerProduct){.coefficient = polynomial.constant});
    expander->work_left = ++expander->depth > DEEPEST ? -1 : expander->work_left;
    for (Index i = 0; i < polynomial.form.term_count + polynomial.form.monomial_count && expander->work_left >= 0;
         i++) {
        Monomial monomial = form_part(expander->model, polynomial.form, i);
        Signomial part = {0};
        VECTOR_PUSH(part, (PowerProduct){.coefficient = monomial.coefficient});
        for (Index k = 0, degree = monomial_degree(&monomial); k < degree; k++)
            multiply_by_column(expander, &part, monomial.factors[k]);
        for (size_t k = 0; k < part.count; k++)
            VECTOR_PUSH(sum, part.items[k]);
        VECTOR_FREE(part);
    }
    expander->depth--;
    merge_like(&sum);
    return sum;
}

bool signomial_of(const Model *model, Polynomial polynomial, const Interval *box, Signomial *result) {
    double parts = (double)polynomial.form.term_count + polynomial.form.monomial_count;
    Expander expander = {model, box, .work_left = FREE_WORK + WORK_PER_PART * parts};
    *result = expand(&expander, polynomial);
    return expander.work_left >= 0;
}
