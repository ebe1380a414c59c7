/* The rules of Boyd and Vandenberghe (2004, chapter 3), applied where the bounds and the linear rows hold. A sum is
 * convex if these pieces of it are:
 *
 *     its quadratic part          semidefinite along the linear equalities
 *     g(a)                        g convex, and a linear, or convex where g rises, or concave where g falls;
 *                                 or a norm; or the log of a sum of exponentials
 *     (k a + m) g(a), a linear    as x log x, x exp x and x / (1 - x) are
 *     squares / a                 a concave and positive
 *     a^p b^q ..., all linear     no exponent positive, or only one and their sum at least 1;
 *                                 and concave if none is negative and their sum is at most 1 */
#include "compiler/analysis/model_convexity.h"

#include "compiler/analysis/cones.h"
#include "compiler/model/curves.h"
#include "compiler/model/functions.h"
#include "compiler/model/players.h"

#include <math.h>

/* Numbers that differ by this share of their size differ by rounding alone. */
static const double ROUNDING = 1e-12;

/* As bits. */
typedef enum { NEITHER, CONVEX, CONCAVE, LINEAR } Shape;

enum { MOST_BASES = 16 };

typedef struct {
    const Function *function; /* NULL for a variable */
    Shape shape, argument_shape;
    Interval argument; /* within the domain */
} Known;

typedef struct {
    const Model *model;
    Interval *ranges; /* both by column */
    Known *known;
    Elimination *equalities;
} Shapes;

/* A product of powers of linear expressions that are not negative. Each base is named by a column. */
typedef struct {
    Term exponents[MOST_BASES];
    size_t count;
} Powers;

static Shape scaled(Shape shape, double scale) {
    if (scale == 0)
        return LINEAR;
    return scale > 0 || shape == LINEAR || shape == NEITHER ? shape : LINEAR ^ shape;
}

static Shape curve_shape(Curve curve, Interval x) {
    if (curve.kind == FUNCTION_POWER && (curve.exponent == 0 || curve.exponent == 1))
        return LINEAR;
    Bend bend = curve_bend(curve, x);
    return bend == BEND_CONVEX ? CONVEX : bend == BEND_CONCAVE ? CONCAVE : NEITHER;
}

static Shape composed(Curve curve, Interval x, Shape inner) {
    int trend = curve_trend(curve, x);
    return curve_shape(curve, x) & (inner == LINEAR ? LINEAR : trend == 0 ? NEITHER : scaled(inner, trend));
}

static bool is_kind(const Shapes *shapes, Index column, FunctionKind kind) {
    return shapes->known[column].function && shapes->known[column].function->kind == kind;
}

static Polynomial argument_of(const Shapes *shapes, Index column) {
    return function_argument(shapes->model, shapes->known[column].function, 0);
}

static bool add_base(Powers *powers, Index base, double exponent) {
    size_t i = 0;
    while (i < powers->count && powers->exponents[i].column != base)
        i++;
    if (i == MOST_BASES)
        return false;
    powers->count += i == powers->count;
    powers->exponents[i] = (Term){base, powers->exponents[i].coefficient + exponent};
    return true;
}

/* A power of a single product, as in sqrt(x y), is opened if `may_open`. */
static bool gather_powers(const Shapes *shapes, Monomial product, double exponent, bool may_open, Powers *powers) {
    bool fits = true;
    for (Index i = 0; fits && i < monomial_degree(&product); i++) {
        Index column = product.factors[i];
        const Known *known = &shapes->known[column];
        if (!is_kind(shapes, column, FUNCTION_POWER)) {
            fits = !known->function && shapes->ranges[column].lower >= 0 && add_base(powers, column, exponent);
            continue;
        }
        Polynomial base = argument_of(shapes, column);
        Monomial first = form_part(shapes->model, base.form, 0);
        double own = exponent * known->function->parameter;
        bool is_single = base.form.term_count + base.form.monomial_count == 1 && base.constant == 0;
        fits = may_open && is_single && first.coefficient > 0
                   ? gather_powers(shapes, first, own, false, powers)
                   : known->argument_shape == LINEAR && known->argument.lower >= 0 && add_base(powers, column, own);
    }
    return fits;
}

static Shape powers_shape(const Shapes *shapes, Monomial product) {
    Powers powers = {0};
    if (!gather_powers(shapes, product, 1, true, &powers))
        return NEITHER;
    size_t positive = 0, negative = 0;
    double total = 0;
    for (size_t i = 0; i < powers.count; i++) {
        positive += powers.exponents[i].coefficient > 0;
        negative += powers.exponents[i].coefficient < 0;
        total += powers.exponents[i].coefficient;
    }
    return (positive == 0 || (positive == 1 && total >= 1) ? CONVEX : NEITHER) |
           (negative == 0 && total <= 1 + ROUNDING ? CONCAVE : NEITHER);
}

static Shape monomial_shape(const Shapes *shapes, Monomial monomial) {
    Index degree = monomial_degree(&monomial), first = monomial.factors[0];
    if (degree == 0)
        return LINEAR;
    Shape shape = degree > 1 ? powers_shape(shapes, monomial) : NEITHER;
    if (first == monomial.factors[degree - 1])
        shape |= degree == 1
                     ? shapes->known[first].shape
                     : composed((Curve){FUNCTION_POWER, degree}, shapes->ranges[first], shapes->known[first].shape);
    return scaled(shape, monomial.coefficient);
}

/* Whether the parts sum to slope * argument + offset, for a linear argument. */
static bool is_multiple(const Model *model, Monomials parts, Polynomial argument, double *slope, double *offset) {
    const Term *terms = form_terms(model, argument.form);
    size_t matched = 0;
    *slope = *offset = 0;
    for (const Monomial *part = parts.items; part < parts.items + parts.count; part++) {
        if (monomial_degree(part) == 0) {
            *offset += part->coefficient;
            continue;
        }
        Index i = 0;
        while (i < argument.form.term_count && terms[i].column != part->factors[0])
            i++;
        if (i == argument.form.term_count || monomial_degree(part) > 1)
            return false;
        double ratio = part->coefficient / terms[i].coefficient;
        if (matched++ > 0 && fabs(ratio - *slope) > ROUNDING * fabs(ratio))
            return false;
        *slope = ratio;
    }
    double shift = *slope * argument.constant;
    *offset = fabs(*offset - shift) > ROUNDING * fabs(shift) ? *offset - shift : 0;
    return matched == argument.form.term_count;
}

/* Of (slope * a + offset) g(a). */
static Shape multiple_shape(const Known *known, double slope, double offset) {
    Shape rest = scaled(known->shape, offset);
    if (known->function->kind == FUNCTION_LOG)
        return scaled(CONVEX, slope) & rest;
    if (known->function->kind == FUNCTION_POWER)
        return scaled(curve_shape((Curve){FUNCTION_POWER, known->function->parameter + 1}, known->argument), slope) &
               (known->shape == NEITHER ? NEITHER : rest);
    if (known->function->kind != FUNCTION_EXP)
        return NEITHER;
    Interval bend = interval_scaled(known->argument, slope);
    offset += 2 * slope;
    return (bend.lower + offset >= 0 ? CONVEX : NEITHER) | (bend.upper + offset <= 0 ? CONCAVE : NEITHER);
}

/* Of a function's column times a polynomial in variables. */
static Shape weighted_shape(const Shapes *shapes, Index column, Monomials weight) {
    const Known *known = &shapes->known[column];
    double slope = 0, offset = 0;
    if (known->argument_shape == LINEAR && argument_of(shapes, column).form.monomial_count == 0 &&
        is_multiple(shapes->model, weight, argument_of(shapes, column), &slope, &offset))
        return multiple_shape(known, slope, offset);
    if (!is_kind(shapes, column, FUNCTION_POWER) || known->function->parameter != -1 || known->argument.lower < 0 ||
        !(known->argument_shape & CONCAVE))
        return NEITHER;
    return is_sum_of_squares(shapes->model, weight, 1)    ? CONVEX
           : is_sum_of_squares(shapes->model, weight, -1) ? CONCAVE
                                                          : NEITHER;
}

/* A part of a sum, and the position among its factors of the only function there; or NO_INDEX for both. */
typedef struct {
    Monomial monomial;
    Index function, position;
} Piece;

static int compare_pieces(const void *first, const void *second) {
    return indices_compare(&((const Piece *)first)->function, &((const Piece *)second)->function);
}

/* Of the pieces that share a function: taken one by one, or together. */
static Shape group_shape(const Shapes *shapes, const Piece *pieces, size_t count) {
    Shape shape = LINEAR;
    Monomials weight = {0};
    for (size_t i = 0; i < count; i++) {
        shape &= monomial_shape(shapes, pieces[i].monomial);
        VECTOR_PUSH(weight, monomial_without(&pieces[i].monomial, pieces[i].position));
    }
    if (shape == NEITHER)
        shape = weighted_shape(shapes, pieces->function, weight);
    VECTOR_FREE(weight);
    return shape;
}

static size_t find_functions(const Shapes *shapes, Piece *piece) {
    size_t count = 0;
    for (Index i = 0; i < monomial_degree(&piece->monomial); i++) {
        if (shapes->known[piece->monomial.factors[i]].function) {
            *piece = (Piece){piece->monomial, piece->monomial.factors[i], i};
            count++;
        }
    }
    return count;
}

/* Which of the `wanted` shapes the form has. */
static Shape form_shape(const Shapes *shapes, Form form, Shape wanted) {
    Monomials quadratic = {0};
    VECTOR(Piece) pieces = {0};
    for (Index i = 0; wanted && i < form.term_count + form.monomial_count; i++) {
        Piece piece = {form_part(shapes->model, form, i), NO_INDEX, NO_INDEX};
        size_t functions = find_functions(shapes, &piece);
        if (functions == 1)
            VECTOR_PUSH(pieces, piece);
        else if (functions == 0 && monomial_degree(&piece.monomial) == 2)
            VECTOR_PUSH(quadratic, piece.monomial);
        else
            wanted &= monomial_shape(shapes, piece.monomial);
    }
    if (pieces.count > 1)
        qsort(pieces.items, pieces.count, sizeof(Piece), compare_pieces);
    for (size_t start = 0, end = 0; wanted && start < pieces.count; start = end) {
        while (end < pieces.count && pieces.items[end].function == pieces.items[start].function)
            end++;
        wanted &= group_shape(shapes, pieces.items + start, end - start);
    }
    for (int sign = -1; sign <= 1; sign += 2)
        if (wanted & scaled(CONVEX, sign) &&
            subspace_curvature(quadratic, sign, shapes->equalities) != CURVATURE_CONVEX)
            wanted &= scaled(CONCAVE, sign);
    VECTOR_FREE(quadratic);
    VECTOR_FREE(pieces);
    return wanted;
}

static bool is_sum_of_exponentials(const Shapes *shapes, Polynomial sum) {
    const Term *terms = form_terms(shapes->model, sum.form);
    for (Index i = 0; i < sum.form.term_count; i++)
        if (terms[i].coefficient < 0 || !is_kind(shapes, terms[i].column, FUNCTION_EXP) ||
            !(shapes->known[terms[i].column].argument_shape & CONVEX))
            return false;
    return sum.form.monomial_count == 0 && sum.constant >= 0;
}

/* Returns false if the function is not smooth, or its domain may not be convex. */
static bool study_function(Shapes *shapes, const Function *function) {
    if (function->kind < FUNCTION_POWER || function->kind > FUNCTION_ATAN)
        return false;
    Curve curve = {function->kind, function->parameter};
    Polynomial argument = function_argument(shapes->model, function, 0);
    Monomials parts = polynomial_parts(shapes->model, argument);
    bool is_squares = is_sum_of_squares(shapes->model, parts, 1);
    VECTOR_FREE(parts);
    Interval range = polynomial_range(shapes->model, argument, shapes->ranges);
    range.lower = is_squares ? fmax(range.lower, 0) : range.lower;
    Known *known = &shapes->known[function->column];
    *known = (Known){function, NEITHER, form_shape(shapes, argument.form, LINEAR), curve_domain(curve, range)};
    if (form_is_empty(argument.form) || known->argument.lower > known->argument.upper)
        return false;
    known->shape = composed(curve, known->argument, known->argument_shape) |
                   powers_shape(shapes, (Monomial){1, {function->column, NO_INDEX, NO_INDEX, NO_INDEX}});
    if (curve.kind == FUNCTION_POWER ? is_squares && curve.exponent == 0.5
                                     : curve.kind == FUNCTION_LOG && is_sum_of_exponentials(shapes, argument))
        known->shape |= CONVEX;
    shapes->ranges[function->column] = curve_range(curve, known->argument);
    return known->argument.lower == range.lower || known->argument_shape & CONCAVE;
}

static Shape shape_for_limits(double lower, double upper) {
    return (isfinite(upper) ? CONVEX : NEITHER) | (isfinite(lower) ? CONCAVE : NEITHER);
}

static bool has_shape(const Shapes *shapes, Form form, Shape wanted) {
    return form_shape(shapes, form, wanted) == wanted;
}

static bool row_is_convex(const Shapes *shapes, const Row *row) {
    Cone cone;
    if (!cone_of_row(shapes->model, row, shapes->ranges, &cone))
        return has_shape(shapes, row->form, shape_for_limits(row->lower, row->upper));
    VECTOR_FREE(cone.squares);
    return true;
}

static bool all_is_convex(Shapes *shapes) {
    const Model *model = shapes->model;
    for (size_t i = 0; i < model->functions.count; i++) {
        Index column = model->functions.items[i].column;
        if (!study_function(shapes, &model->functions.items[i]) ||
            shape_for_limits(model->columns.items[column].lower, model->columns.items[column].upper) &
                ~shapes->known[column].shape)
            return false;
    }
    for (size_t i = 0; i < model->rows.count; i++)
        if (!row_is_convex(shapes, &model->rows.items[i]))
            return false;
    const Objective *objective = model->objective == NO_INDEX ? NULL : &model->objectives.items[model->objective];
    return !objective || has_shape(shapes, objective->value.form, scaled(CONVEX, objective_sign(objective)));
}

static bool is_linear_in_variables(const Shapes *shapes, Form form) {
    for (Index i = 0; i < form.term_count; i++)
        if (shapes->known[form_terms(shapes->model, form)[i].column].function)
            return false;
    return form.monomial_count == 0;
}

/* Only the linear rows may narrow the ranges: a row must not be shown convex by what it implies itself. */
static Interval *relaxed_ranges(const Shapes *shapes) {
    Model linear = *shapes->model;
    VECTOR_COPY(linear.rows, shapes->model->rows);
    VECTOR_COPY(linear.columns, shapes->model->columns);
    for (size_t i = 0; i < linear.rows.count; i++)
        if (!is_linear_in_variables(shapes, linear.rows.items[i].form))
            linear.rows.items[i].form = (Form){0};
    for (size_t i = 0; i < linear.columns.count; i++)
        linear.columns.items[i].integer = false;
    Interval *ranges = bounds_propagated(&linear);
    VECTOR_FREE(linear.rows);
    VECTOR_FREE(linear.columns);
    return ranges;
}

static void take_equalities(Shapes *shapes) {
    const Model *model = shapes->model;
    for (Index i = 0; i < model->columns.count; i++)
        if (model->columns.items[i].lower == model->columns.items[i].upper && !shapes->known[i].function)
            subspace_add(shapes->equalities, &(Term){i, 1}, 1);
    for (const Row *row = model->rows.items; row < model->rows.items + model->rows.count; row++)
        if (row->lower == row->upper && is_linear_in_variables(shapes, row->form))
            subspace_add(shapes->equalities, form_terms(model, row->form), row->form.term_count);
}

bool model_is_convex(const Model *model) {
    Shapes shapes = {model, .known = memory_allocate(model->columns.count, sizeof(Known)),
                     .equalities = elimination_new(model->columns.count, NULL)};
    for (size_t i = 0; i < model->columns.count; i++)
        shapes.known[i] = (Known){.shape = LINEAR};
    for (size_t i = 0; i < model->functions.count; i++)
        shapes.known[model->functions.items[i].column] = (Known){.function = &model->functions.items[i]};
    shapes.ranges = relaxed_ranges(&shapes);
    take_equalities(&shapes);
    bool is_convex = all_is_convex(&shapes);
    elimination_free(shapes.equalities);
    free(shapes.ranges);
    free(shapes.known);
    return is_convex;
}
