/* The rules of Boyd and Vandenberghe (2004, chapter 3), applied within a box. A sum is
 * convex if these pieces of it are:
 *
 *     its quadratic part          semidefinite along the linear equalities
 *     g(a)                        g convex, and a linear, or convex where g rises, or concave where g falls;
 *                                 or a norm; or the log of a sum of exponentials
 *     -log(p)                     p log-concave, as the probabilities of logit and probit models are
 *     pdf(a) + a cdf(a)           a linear: the loss function of the normal distribution
 *     (k a + m) g(a), a linear    as x log x, x exp x and x / (1 - x) are
 *     squares / a                 a concave and positive
 *     a^p b^q ..., all linear     no exponent positive, or only one and their sum at least 1;
 *                                 and concave if none is negative and their sum is at most 1 */
#include "compiler/analysis/shapes.h"

#include "compiler/analysis/cones.h"
#include "compiler/model/curve_ranges.h"
#include "compiler/model/functions.h"

#include <math.h>

enum { MOST_BASES = 16 };

typedef struct {
    const Function *function; /* NULL for a variable */
    Shape shape, argument_shape;
    Interval argument; /* within the domain */
    Index group;       /* its own column; but a normal density goes with the distribution of the same argument */
} Known;

struct Shapes {
    const Model *model;
    Interval *ranges; /* both by column */
    Known *known;
    Elimination *equalities; /* or NULL */
};

/* A product of powers of linear expressions that are not negative. Each base is named by a column. */
typedef struct {
    Term exponents[MOST_BASES];
    size_t count;
} Powers;

Shape shape_scaled(Shape shape, double scale) {
    if (scale == 0)
        return SHAPE_LINEAR;
    return scale > 0 || shape == SHAPE_LINEAR || shape == SHAPE_NEITHER ? shape : SHAPE_LINEAR ^ shape;
}

static Shape curve_shape(Curve curve, Interval x) {
    if (curve.kind == FUNCTION_POWER && (curve.exponent == 0 || curve.exponent == 1))
        return SHAPE_LINEAR;
    Bend bend = curve_bend(curve, x);
    return bend == BEND_CONVEX ? SHAPE_CONVEX : bend == BEND_CONCAVE ? SHAPE_CONCAVE : SHAPE_NEITHER;
}

static Shape composed(Curve curve, Interval x, Shape inner) {
    int trend = curve_trend(curve, x);
    return curve_shape(curve, x) & (inner == SHAPE_LINEAR ? SHAPE_LINEAR
                                    : trend == 0          ? SHAPE_NEITHER
                                                          : shape_scaled(inner, trend));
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
        fits =
            may_open && is_single && first.coefficient > 0
                ? gather_powers(shapes, first, own, false, powers)
                : known->argument_shape == SHAPE_LINEAR && known->argument.lower >= 0 && add_base(powers, column, own);
    }
    return fits;
}

static Shape powers_shape(const Shapes *shapes, Monomial product) {
    Powers powers = {0};
    if (!gather_powers(shapes, product, 1, true, &powers))
        return SHAPE_NEITHER;
    size_t positive = 0, negative = 0;
    double total = 0;
    for (size_t i = 0; i < powers.count; i++) {
        positive += powers.exponents[i].coefficient > 0;
        negative += powers.exponents[i].coefficient < 0;
        total += powers.exponents[i].coefficient;
    }
    return (positive == 0 || (positive == 1 && total >= 1) ? SHAPE_CONVEX : SHAPE_NEITHER) |
           (negative == 0 && total <= 1 + CANCELLATION ? SHAPE_CONCAVE : SHAPE_NEITHER);
}

static Shape monomial_shape(const Shapes *shapes, Monomial monomial) {
    Index degree = monomial_degree(&monomial), first = monomial.factors[0];
    if (degree == 0)
        return SHAPE_LINEAR;
    Shape shape = degree > 1 ? powers_shape(shapes, monomial) : SHAPE_NEITHER;
    if (first == monomial.factors[degree - 1])
        shape |= degree == 1
                     ? shapes->known[first].shape
                     : composed((Curve){FUNCTION_POWER, degree}, shapes->ranges[first], shapes->known[first].shape);
    return shape_scaled(shape, monomial.coefficient);
}

/* Whether the parts sum to slope * argument + offset, for a linear argument. */
static bool is_multiple(const Model *model, Monomials parts, Polynomial argument, double *slope, double *offset) {
    const Term *terms = form_terms(model, argument.form);
    size_t matched = 0;
    *slope = *offset = 0;
    for (const Monomial *part = parts.items; part != VECTOR_END(parts); part++) {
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
        if (matched++ > 0 && fabs(ratio - *slope) > CANCELLATION * fabs(ratio))
            return false;
        *slope = ratio;
    }
    double shift = *slope * argument.constant;
    *offset = fabs(*offset - shift) > CANCELLATION * fabs(shift) ? *offset - shift : 0;
    return matched == argument.form.term_count && argument.form.monomial_count == 0;
}

/* Of (slope * a + offset) g(a). */
static Shape multiple_shape(const Known *known, double slope, double offset) {
    Shape rest = shape_scaled(known->shape, offset);
    if (known->function->kind == FUNCTION_LOG)
        return shape_scaled(SHAPE_CONVEX, slope) & rest;
    if (known->function->kind == FUNCTION_POWER)
        return shape_scaled(curve_shape((Curve){FUNCTION_POWER, known->function->parameter + 1}, known->argument),
                            slope) &
               (known->shape == SHAPE_NEITHER ? SHAPE_NEITHER : rest);
    if (known->function->kind != FUNCTION_EXP)
        return SHAPE_NEITHER;
    Interval bend = interval_scaled(known->argument, slope);
    offset += 2 * slope;
    return (bend.lower + offset >= 0 ? SHAPE_CONVEX : SHAPE_NEITHER) |
           (bend.upper + offset <= 0 ? SHAPE_CONCAVE : SHAPE_NEITHER);
}

/* Of a function's column times a polynomial in variables. */
static Shape weighted_shape(const Shapes *shapes, Index column, Monomials weight) {
    const Known *known = &shapes->known[column];
    double slope = 0, offset = 0;
    if (known->argument_shape == SHAPE_LINEAR &&
        is_multiple(shapes->model, weight, argument_of(shapes, column), &slope, &offset))
        return multiple_shape(known, slope, offset);
    if (!is_kind(shapes, column, FUNCTION_POWER) || known->function->parameter != -1 || known->argument.lower < 0 ||
        !(known->argument_shape & SHAPE_CONCAVE))
        return SHAPE_NEITHER;
    return is_sum_of_squares(shapes->model, weight, 1)    ? SHAPE_CONVEX
           : is_sum_of_squares(shapes->model, weight, -1) ? SHAPE_CONCAVE
                                                          : SHAPE_NEITHER;
}

/* A part of a sum, and the position among its factors of the only function there; or NO_INDEX for both. */
typedef struct {
    Monomial monomial;
    Index function, position;
} Summand;

typedef VECTOR(Summand) Summands;

static int compare_summands(const void *first, const void *second) {
    return indices_compare(&((const Summand *)first)->function, &((const Summand *)second)->function);
}

static Monomials weight_of(const Summand *group, size_t count, Index function) {
    Monomials weight = {0};
    for (size_t i = 0; i < count; i++)
        if (group[i].monomial.factors[group[i].position] == function)
            VECTOR_PUSH(weight, monomial_without(&group[i].monomial, group[i].position));
    return weight;
}

/* Of k (pdf(a) + a cdf(a)), whose second derivative is k pdf(a). */
static Shape loss_shape(const Shapes *shapes, const Summand *group, size_t count) {
    Monomials weight = weight_of(group, count, group->function);
    double slope = 0, offset = 0, density = 0;
    for (size_t i = 0; i < count; i++)
        if (group[i].monomial.factors[group[i].position] != group->function)
            density += monomial_degree(&group[i].monomial) == 1 ? group[i].monomial.coefficient : NAN;
    bool fits = shapes->known[group->function].argument_shape == SHAPE_LINEAR &&
                is_multiple(shapes->model, weight, argument_of(shapes, group->function), &slope, &offset);
    VECTOR_FREE(weight);
    return fits && offset == 0 && fabs(density - slope) <= CANCELLATION * fabs(slope)
               ? shape_scaled(SHAPE_CONVEX, slope)
               : SHAPE_NEITHER;
}

/* Of the summands that share a function: taken one by one, or together. */
static Shape group_shape(const Shapes *shapes, const Summand *group, size_t count) {
    Shape shape = SHAPE_LINEAR;
    for (size_t i = 0; i < count; i++)
        shape &= monomial_shape(shapes, group[i].monomial);
    if (shape != SHAPE_NEITHER || group->function == NO_INDEX)
        return shape;
    if (is_kind(shapes, group->function, FUNCTION_NORMAL_CDF))
        return loss_shape(shapes, group, count);
    Monomials weight = weight_of(group, count, group->function);
    shape = weighted_shape(shapes, group->function, weight);
    VECTOR_FREE(weight);
    return shape;
}

static size_t find_functions(const Shapes *shapes, Summand *summand) {
    size_t count = 0;
    for (Index i = 0; i < monomial_degree(&summand->monomial); i++) {
        if (shapes->known[summand->monomial.factors[i]].function) {
            summand->function = count++ == 0 ? shapes->known[summand->monomial.factors[i]].group : NO_INDEX;
            summand->position = i;
        }
    }
    return count;
}

/* Returns the parts that are neither linear nor quadratic in the variables, in the order of their functions. */
static Summands sort_parts(const Shapes *shapes, Form form, Monomials *quadratic) {
    Summands summands = {0};
    for (Index i = 0; i < form.term_count + form.monomial_count; i++) {
        Summand summand = {form_part(shapes->model, form, i), NO_INDEX, NO_INDEX};
        if (find_functions(shapes, &summand) > 0 || monomial_degree(&summand.monomial) > 2)
            VECTOR_PUSH(summands, summand);
        else if (monomial_degree(&summand.monomial) == 2)
            VECTOR_PUSH(*quadratic, summand.monomial);
    }
    if (summands.count > 1)
        qsort(summands.items, summands.count, sizeof(Summand), compare_summands);
    return summands;
}

static size_t group_size(const Summands *summands, size_t start) {
    size_t end = start + 1;
    Index function = summands->items[start].function;
    while (function != NO_INDEX && end < summands->count && summands->items[end].function == function)
        end++;
    return end - start;
}

/* Which of the `wanted` shapes the form has. */
static Shape form_shape(const Shapes *shapes, Form form, Shape wanted) {
    Monomials quadratic = {0};
    Summands summands = sort_parts(shapes, form, &quadratic);
    for (size_t start = 0; wanted && start < summands.count; start += group_size(&summands, start))
        wanted &= group_shape(shapes, summands.items + start, group_size(&summands, start));
    for (int sign = -1; sign <= 1; sign += 2)
        if (wanted & shape_scaled(SHAPE_CONVEX, sign) &&
            subspace_curvature(quadratic, sign, shapes->equalities) != CURVATURE_CONVEX)
            wanted &= shape_scaled(SHAPE_CONCAVE, sign);
    VECTOR_FREE(quadratic);
    VECTOR_FREE(summands);
    return wanted;
}

bool form_has_shape(const Shapes *shapes, Form form, Shape wanted) {
    return !wanted || form_shape(shapes, form, wanted) == wanted;
}

Shape column_shape(const Shapes *shapes, Index column) {
    return shapes->known[column].shape;
}

void shapes_visit_pieces(const Shapes *shapes, Form form, PieceVisitor *visit, void *context) {
    Monomials parts = {0};
    Summands summands = sort_parts(shapes, form, &parts);
    for (size_t start = 0; start < summands.count; start += parts.count) {
        parts.count = 0;
        for (size_t i = 0, count = group_size(&summands, start); i < count; i++)
            VECTOR_PUSH(parts, summands.items[start + i].monomial);
        Shape shape = group_shape(shapes, summands.items + start, parts.count);
        if (shape == SHAPE_CONVEX || shape == SHAPE_CONCAVE)
            visit(context, parts, shape);
    }
    VECTOR_FREE(parts);
    VECTOR_FREE(summands);
}

static bool is_sum_of_exponentials(const Shapes *shapes, Polynomial sum) {
    const Term *terms = form_terms(shapes->model, sum.form);
    for (Index i = 0; i < sum.form.term_count; i++)
        if (terms[i].coefficient < 0 || !is_kind(shapes, terms[i].column, FUNCTION_EXP) ||
            !(shapes->known[terms[i].column].argument_shape & SHAPE_CONVEX))
            return false;
    return sum.form.monomial_count == 0 && sum.constant >= 0;
}

static bool is_linear_function(const Shapes *shapes, Index column, FunctionKind kind) {
    return is_kind(shapes, column, kind) && shapes->known[column].argument_shape == SHAPE_LINEAR;
}

static bool has_log_concave_factors(const Shapes *shapes, Monomial product) {
    bool fits = product.coefficient > 0;
    for (Index i = 0; fits && i < monomial_degree(&product); i++) {
        Index column = product.factors[i];
        const Known *known = &shapes->known[column];
        if (is_kind(shapes, column, FUNCTION_POWER) && known->function->parameter < 0)
            fits = is_sum_of_exponentials(shapes, argument_of(shapes, column));
        else
            fits = (known->shape & SHAPE_CONCAVE && shapes->ranges[column].lower >= 0) ||
                   (is_kind(shapes, column, FUNCTION_EXP) && known->argument_shape & SHAPE_CONCAVE) ||
                   is_linear_function(shapes, column, FUNCTION_NORMAL_CDF) ||
                   is_linear_function(shapes, column, FUNCTION_NORMAL_PDF);
    }
    return fits;
}

/* The value that a product rises to as the logistic or the normal distribution does; or NAN. The former is a multiple
 * of 1 / (c + k e) or of e / (c + k e), where e is the exponential of something linear. */
static double top_of_sigmoid(const Shapes *shapes, Monomial product) {
    Index degree = monomial_degree(&product), last = product.factors[degree - 1];
    if (degree == 1 && is_linear_function(shapes, last, FUNCTION_NORMAL_CDF))
        return product.coefficient;
    if (degree > 2 || !is_kind(shapes, last, FUNCTION_POWER) || shapes->known[last].function->parameter != -1)
        return NAN;
    Polynomial divisor = argument_of(shapes, last);
    if (divisor.form.term_count != 1 || divisor.constant <= 0 || !is_sum_of_exponentials(shapes, divisor))
        return NAN;
    Term growth = *form_terms(shapes->model, divisor.form);
    if (!is_linear_function(shapes, growth.column, FUNCTION_EXP) ||
        (degree == 2 && product.factors[0] != growth.column))
        return NAN;
    return product.coefficient / (degree == 1 ? divisor.constant : growth.coefficient);
}

/* What a sigmoid leaves of its top is a sigmoid again. */
static bool is_log_concave(const Shapes *shapes, Polynomial argument) {
    if (argument.form.term_count + argument.form.monomial_count != 1)
        return false;
    Monomial product = form_part(shapes->model, argument.form, 0);
    if (argument.constant == 0)
        return has_log_concave_factors(shapes, product);
    return argument.constant > 0 && top_of_sigmoid(shapes, product) == -argument.constant;
}

/* The domain must be convex too: an argument that is kept from falling must be concave, and the other way round. */
static void study_function(Shapes *shapes, const Function *function) {
    Known *known = &shapes->known[function->column];
    *known = (Known){function, SHAPE_NEITHER, SHAPE_NEITHER, WHOLE_LINE, function->column};
    shapes->ranges[function->column] = WHOLE_LINE;
    if (!function_is_curve(function->kind))
        return;
    Curve curve = curve_of(function);
    Polynomial argument = function_argument(shapes->model, function, 0);
    Monomials parts = polynomial_parts(shapes->model, argument);
    bool is_squares = argument.form.monomial_count > 0 && is_sum_of_squares(shapes->model, parts, 1);
    VECTOR_FREE(parts);
    Interval range = outward_polynomial(shapes->model, argument, shapes->ranges);
    range.lower = is_squares ? fmax(range.lower, 0) : range.lower;
    Interval domain = curve_domain(curve, range);
    if (form_is_empty(argument.form) || interval_is_empty(domain))
        return;
    shapes->ranges[function->column] = curve_range(curve, domain);
    Shape inner = form_shape(shapes, argument.form, SHAPE_LINEAR);
    if (curve.kind == FUNCTION_LOG && is_log_concave(shapes, argument))
        known->shape = SHAPE_CONCAVE;
    if ((domain.lower > range.lower && !(inner & SHAPE_CONCAVE)) ||
        (domain.upper < range.upper && !(inner & SHAPE_CONVEX)))
        return;
    *known = (Known){function, known->shape | composed(curve, domain, inner), inner, domain, function->column};
    known->shape |= powers_shape(shapes, (Monomial){1, {function->column, NO_INDEX, NO_INDEX, NO_INDEX}});
    if (curve.kind == FUNCTION_POWER ? is_squares && curve.exponent == 0.5
                                     : curve.kind == FUNCTION_LOG && is_sum_of_exponentials(shapes, argument))
        known->shape |= SHAPE_CONVEX;
}

static void pair_densities(Shapes *shapes) {
    const Model *model = shapes->model;
    Set *hashes = set_new_list(2);
    Indices firsts = {0};
    for (const Function *own = model->functions.items; own != VECTOR_END(model->functions); own++) {
        if (own->kind != FUNCTION_NORMAL_CDF && own->kind != FUNCTION_NORMAL_PDF)
            continue;
        Polynomial argument = function_argument(model, own, 0);
        size_t position = set_intern_hash(hashes, polynomial_hash(model, argument, 0));
        if (position == firsts.count)
            VECTOR_PUSH(firsts, own->column);
        Index other = firsts.items[position];
        if (!is_kind(shapes, other, own->kind) &&
            polynomials_are_equal(model, argument, model, argument_of(shapes, other)))
            shapes->known[own->column].group = shapes->known[other].group =
                own->kind == FUNCTION_NORMAL_CDF ? own->column : other;
    }
    set_release(hashes);
    VECTOR_FREE(firsts);
}

Shapes *shapes_new(const Model *model, const Interval *box, Elimination *equalities) {
    Shapes shapes = {model, memory_duplicate(box, model->columns.count, sizeof *box),
                     memory_allocate(model->columns.count, sizeof(Known)), equalities};
    for (size_t i = 0; i < model->columns.count; i++)
        shapes.known[i] = (Known){.shape = SHAPE_LINEAR};
    for (size_t i = 0; i < model->functions.count; i++)
        study_function(&shapes, &model->functions.items[i]);
    pair_densities(&shapes);
    return memory_duplicate(&shapes, 1, sizeof shapes);
}

void shapes_free(Shapes *shapes) {
    elimination_free(shapes->equalities);
    free(shapes->ranges);
    free(shapes->known);
    free(shapes);
}

bool row_is_cone(const Shapes *shapes, const Row *row) {
    Cone cone;
    if (!cone_of_row(shapes->model, row, shapes->ranges, &cone))
        return false;
    VECTOR_FREE(cone.squares);
    return true;
}
