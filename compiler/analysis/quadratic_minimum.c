/* The equations leave the points Z v, where the first entry of v is 1 and the rest are free. The quadratic is v'Mv
 * there. Symmetric elimination of the free entries changes to axes that M does not couple. It may meet an axis with a
 * negative square, or two without squares whose product is not 0; or one without a square that the first is coupled to,
 * which is a slope. Otherwise the first axis is the point of the minimum, and its square is the least value. */
#include "compiler/analysis/quadratic_minimum.h"

#include <math.h>

enum { MOST_AXES = 64, ONE = 0 };
/* An entry this small beside its addends is a 0. */
static const double CANCELLED = 1e-11;

typedef struct {
    double value, magnitude;
} Entry;

typedef struct {
    Elimination *equations;
    Set *columns; /* NO_INDEX for the first axis, and then those that are free */
    Affine *sums; /* that of the number 1, and then by column */
    Entry matrix[MOST_AXES][MOST_AXES];
    double axes[MOST_AXES][MOST_AXES];
} Reduced;

/* A column, or NO_INDEX for the number 1, as a sum of axes. Each is worked out once. */
static const Affine *express(Reduced *reduced, Index column) {
    Affine *sum = &reduced->sums[column == NO_INDEX ? 0 : column + 1];
    if (sum->terms.count > 0)
        return sum;
    sum->constant = column == NO_INDEX;
    if (column != NO_INDEX)
        VECTOR_PUSH(sum->terms, (Term){column, 1});
    elimination_reduce(reduced->equations, sum);
    VECTOR_PUSH(sum->terms, (Term){NO_INDEX, sum->constant});
    for (Term *term = sum->terms.items; term != VECTOR_END(sum->terms); term++)
        term->column = (Index)set_intern(reduced->columns, &(Atom){term->column});
    return sum;
}

static void add_to(Entry *entry, double addend) {
    *entry = (Entry){entry->value + addend, entry->magnitude + fabs(addend)};
}

static double cleaned(Entry entry) {
    return fabs(entry.value) > CANCELLED * entry.magnitude ? entry.value : 0;
}

static bool fill(Reduced *reduced, const Model *model, Polynomial polynomial, double sign) {
    bool fits = true;
    set_add(reduced->columns, &(Atom){NO_INDEX});
    add_to(&reduced->matrix[ONE][ONE], sign * polynomial.constant);
    for (Index part = 0; fits && part < polynomial.form.term_count + polynomial.form.monomial_count; part++) {
        Monomial monomial = form_part(model, polynomial.form, part);
        const Affine left = *express(reduced, monomial.factors[0]), right = *express(reduced, monomial.factors[1]);
        fits = reduced->columns->count <= MOST_AXES;
        for (size_t k = 0; fits && k < left.terms.count * right.terms.count; k++) {
            Term first = left.terms.items[k / right.terms.count], second = right.terms.items[k % right.terms.count];
            double half = sign * monomial.coefficient * first.coefficient * second.coefficient / 2;
            add_to(&reduced->matrix[first.column][second.column], half);
            add_to(&reduced->matrix[second.column][first.column], half);
        }
    }
    return fits;
}

static double value_at(const Reduced *reduced, size_t row, size_t column) {
    return cleaned(reduced->matrix[row][column]);
}

static void eliminate(Reduced *reduced, size_t pivot) {
    size_t size = reduced->columns->count;
    for (size_t i = 0; i < size; i++) {
        double factor = i == pivot ? 0 : value_at(reduced, i, pivot) / value_at(reduced, pivot, pivot);
        for (size_t k = 0; factor != 0 && k < size; k++) {
            add_to(&reduced->matrix[i][k], -factor * value_at(reduced, pivot, k));
            reduced->axes[i][k] -= factor * reduced->axes[pivot][k];
        }
    }
    for (size_t i = 0; i < size; i++)
        reduced->matrix[i][pivot] = reduced->matrix[pivot][i] = (Entry){0};
}

/* Returns an axis with a negative square, or ONE once no free axis has a square left. */
static size_t eliminate_squares(Reduced *reduced) {
    for (;;) {
        size_t pivot = ONE;
        for (size_t i = 1; i < reduced->columns->count; i++) {
            if (value_at(reduced, i, i) < 0)
                return i;
            pivot = value_at(reduced, i, i) > (pivot == ONE ? 0 : value_at(reduced, pivot, pivot)) ? i : pivot;
        }
        if (pivot == ONE)
            return ONE;
        eliminate(reduced, pivot);
    }
}

/* Sets *axis to the one that shows it. */
static QuadraticKind classify(Reduced *reduced, size_t *axis) {
    *axis = eliminate_squares(reduced);
    if (*axis != ONE)
        return QUADRATIC_BENDS_DOWN;
    size_t size = reduced->columns->count;
    for (size_t other = size; other-- > 0;) {
        for (*axis = other + 1; *axis < size; ++*axis) {
            double product = value_at(reduced, *axis, other);
            for (size_t k = 0; product != 0 && k < size; k++)
                reduced->axes[*axis][k] =
                    (other == ONE ? 0 : reduced->axes[other][k]) - copysign(1, product) * reduced->axes[*axis][k];
            if (product != 0)
                return other == ONE ? QUADRATIC_SLOPES_DOWN : QUADRATIC_BENDS_DOWN;
        }
    }
    *axis = ONE;
    return QUADRATIC_HAS_MINIMUM;
}

/* A free column on which the quadratic does not depend stays at 0. */
static void write_vector(Reduced *reduced, const double *axis, size_t axis_count, size_t columns, double *vector) {
    for (Index column = 0; column < columns; column++) {
        const Affine *sum = express(reduced, column);
        Entry entry = {0};
        for (const Term *term = sum->terms.items; term != VECTOR_END(sum->terms); term++)
            add_to(&entry, term->column < axis_count ? term->coefficient * axis[term->column] : 0);
        vector[column] = cleaned(entry);
    }
}

QuadraticMinimum quadratic_minimum(const Model *model, Polynomial polynomial, double sign, Elimination *equations,
                                   double *vector) {
    Reduced *reduced = memory_zeroed(1, sizeof *reduced);
    reduced->equations = equations;
    reduced->columns = set_new_list(1);
    reduced->sums = memory_zeroed(model->columns.count + 1, sizeof(Affine));
    for (size_t i = 0; i < MOST_AXES; i++)
        reduced->axes[i][i] = 1;
    QuadraticMinimum minimum = {QUADRATIC_TOO_LARGE, -INFINITY};
    if (fill(reduced, model, polynomial, sign)) {
        size_t axis = ONE;
        minimum.kind = classify(reduced, &axis);
        write_vector(reduced, reduced->axes[axis], reduced->columns->count, model->columns.count, vector);
    }
    if (minimum.kind == QUADRATIC_HAS_MINIMUM)
        minimum.least = reduced->matrix[ONE][ONE].value - CANCELLATION * reduced->matrix[ONE][ONE].magnitude;
    set_release(reduced->columns);
    for (size_t i = 0; i <= model->columns.count; i++)
        VECTOR_FREE(reduced->sums[i].terms);
    free(reduced->sums);
    free(reduced);
    return minimum;
}
