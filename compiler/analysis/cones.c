/* x'Qx + b'x + c is a sum of squares when x'Qx + b'x u + c u^2 is semidefinite in x and u. */
#include "compiler/analysis/cones.h"

#include "compiler/model/functions.h"

#include <math.h>

Monomials polynomial_parts(const Model *model, Polynomial polynomial) {
    Monomials parts = {0};
    for (Index i = 0; i < polynomial.form.term_count + polynomial.form.monomial_count; i++)
        VECTOR_PUSH(parts, form_part(model, polynomial.form, i));
    if (polynomial.constant != 0)
        VECTOR_PUSH(parts, (Monomial){polynomial.constant, {NO_INDEX, NO_INDEX, NO_INDEX, NO_INDEX}});
    return parts;
}

static bool homogenise(const Model *model, Monomial *part, double sign) {
    part->coefficient *= sign;
    for (Index i = 0; i < 2; i++) {
        if (part->factors[i] == NO_INDEX)
            part->factors[i] = (Index)model->columns.count;
        else if (model->columns.items[part->factors[i]].kind == COLUMN_FUNCTION)
            return false;
    }
    return part->factors[2] == NO_INDEX;
}

/* Frees the parts if they make no sum of squares. */
static bool turn_into_squares(const Model *model, Monomials *parts, double sign) {
    bool is_quadratic = true;
    for (size_t i = 0; is_quadratic && i < parts->count; i++)
        is_quadratic = homogenise(model, &parts->items[i], sign);
    if (is_quadratic && subspace_curvature(*parts, 1, NULL) == CURVATURE_CONVEX)
        return true;
    VECTOR_FREE(*parts);
    return false;
}

bool is_sum_of_squares(const Model *model, Monomials parts, double sign) {
    Monomials copy;
    VECTOR_COPY(copy, parts);
    bool verdict = turn_into_squares(model, &copy, sign);
    VECTOR_FREE(copy);
    return verdict;
}

bool cone_of_function(const Model *model, const Function *function, Cone *cone) {
    if (function->kind != FUNCTION_POWER || function->parameter != 0.5)
        return false;
    Term norm = {function->column, 1};
    *cone = (Cone){polynomial_parts(model, function_argument(model, function, 0)), {norm, norm}};
    return turn_into_squares(model, &cone->squares, 1);
}

static double side_of_zero(Interval range) {
    return range.lower >= 0 ? 1 : range.upper <= 0 ? -1 : 0;
}

/* Whether minus the part is a product of two variables that cannot be negative, each taken with a suitable sign. */
static bool find_factors(const Model *model, const Monomial *part, double sign, const Interval *ranges, Cone *cone) {
    if (monomial_degree(part) != 2)
        return false;
    for (size_t i = 0; i < 2; i++) {
        Index column = part->factors[i];
        cone->factors[i] = (Term){column, side_of_zero(ranges[column]) * sqrt(fabs(part->coefficient))};
        if (model->columns.items[column].kind == COLUMN_FUNCTION)
            return false;
    }
    return sign * part->coefficient * cone->factors[0].coefficient * cone->factors[1].coefficient < 0;
}

/* The right side is a square with the wrong sign, or a product with a factor that has no square. */
static size_t find_right_side(Monomials parts, double sign) {
    Set *squared = set_new_list(1);
    for (size_t i = 0; i < parts.count; i++)
        if (parts.items[i].factors[0] == parts.items[i].factors[1] && sign * parts.items[i].coefficient > 0)
            set_add(squared, &(Atom){parts.items[i].factors[0]});
    size_t found = NOT_FOUND;
    for (size_t i = 0; found == NOT_FOUND && i < parts.count; i++) {
        const Index *factors = parts.items[i].factors;
        if (factors[1] != NO_INDEX && (set_find(squared, &(Atom){factors[0]}) == NOT_FOUND ||
                                       set_find(squared, &(Atom){factors[1]}) == NOT_FOUND))
            found = i;
    }
    set_release(squared);
    return found;
}

bool cone_of_row(const Model *model, const Row *row, const Interval *ranges, Cone *cone) {
    if (row->form.monomial_count == 0 || isfinite(row->lower) == isfinite(row->upper))
        return false;
    double sign = isfinite(row->upper) ? 1 : -1;
    Monomials *parts = &cone->squares;
    *parts = polynomial_parts(model, (Polynomial){row->form, sign > 0 ? -row->upper : -row->lower});
    size_t right = find_right_side(*parts, sign);
    if (right == NOT_FOUND || !find_factors(model, &parts->items[right], sign, ranges, cone)) {
        VECTOR_FREE(*parts);
        return false;
    }
    parts->items[right] = parts->items[--parts->count];
    return turn_into_squares(model, parts, sign);
}
