/* A product in which every factor but one is a bounded integer has an exact linear form. For a binary z and L <= x <=
 * U, p = z x exactly when
 *
 *     L z <= p <= U z,        L (1 - z) <= x - p <= U (1 - z)
 *
 * Where x has no moderate bound, pairs say the same: p = 0 or z = 1, and x - p = 0 or z = 0. An integer l <= n <= u is
 * written in bits, n = l + sum_k 2^k z_k, so that n x = l x + sum_k 2^k z_k x. Integers that multiply the same x with
 * whole multiples of one coefficient are summed first, and a longer product is built up one integer at a time.
 *
 * If the model stays nonlinear anyway, only forms whose products all have binaries, and no function, are rewritten: to
 * take a part out of any other might hide that it is convex. */
#include "compiler/model/names.h"
#include "compiler/model/quotations.h"
#include "compiler/passes/nonlinear/binary_expansion.h"

#include <math.h>

/* Beyond this range, the top bit's weight times a solver's integer tolerance is no longer small. */
#define WIDEST_FOR_SOLVING 1e6
#define WIDEST_FOR_FILES 1e15

static const double ROUNDING = 1e-13;

/* The largest multiple of an integer in a sum. */
enum { LARGEST_MULTIPLE = 64 };

/* coefficient * integer * other */
typedef struct {
    double coefficient;
    Index integer, other;
} Bilinear;

typedef struct {
    Reformulation *reformulation;
    Model *model;
    Expansion expansion;
    bool stays_nonlinear;
    VECTOR(Bilinear) bilinears; /* of the form in hand */
    Accumulator sum;
} Products;

static bool is_binary(const Products *products, Index column) {
    return column_is_binary(&products->model->columns.items[column]);
}

/* Puts fixed columns at their values, and a binary for its powers. */
static Monomial simplified(const Products *products, Monomial monomial) {
    for (Index i = monomial_degree(&monomial); i-- > 0;) {
        const Column *column = &products->model->columns.items[monomial.factors[i]];
        if (column->lower == column->upper)
            monomial.coefficient *= column->lower;
        if (column->lower == column->upper ||
            (i > 0 && monomial.factors[i - 1] == monomial.factors[i] && column_is_binary(column)))
            monomial = monomial_without(&monomial, i);
    }
    return monomial;
}

static bool is_product(const Monomial *monomial) {
    return monomial->coefficient != 0 && monomial_degree(monomial) > 1;
}

/* How many values an integer has, less one; INFINITY for any other column. */
static double width_of(Products *products, Index column) {
    if (!products->model->columns.items[column].integer)
        return INFINITY;
    Interval range = expansion_range(&products->expansion, column);
    return range.upper - range.lower;
}

/* The position of the factor that is not expanded. */
static Index widest_factor(Products *products, const Monomial *monomial) {
    Index widest = 0;
    double most = -1;
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++) {
        Index column = monomial->factors[i];
        if (!products->model->columns.items[column].integer)
            return i;
        double width = is_binary(products, column) ? 0 : 1 + width_of(products, column);
        widest = width > most ? i : widest;
        most = fmax(most, width);
    }
    return widest;
}

/* A factor that keeps a product from having a linear form, or NO_INDEX. */
static Index obstacle_in(Products *products, const Monomial *monomial) {
    bool for_file = target_takes_only_rows(&products->reformulation->target);
    Index widest = widest_factor(products, monomial);
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++)
        if (i != widest &&
            width_of(products, monomial->factors[i]) > (for_file ? WIDEST_FOR_FILES : WIDEST_FOR_SOLVING))
            return monomial->factors[i];
    if (!for_file || products->reformulation->target.complementarity == COMPLEMENTARITY_SOS1)
        return NO_INDEX;
    Interval range = expansion_range(&products->expansion, monomial->factors[widest]);
    return isfinite(range.upper - range.lower) ? NO_INDEX : monomial->factors[widest];
}

static Index count_factors(const Products *products, const Monomial *monomial, bool binary) {
    Index count = 0;
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++)
        count += binary ? is_binary(products, monomial->factors[i])
                        : products->model->columns.items[monomial->factors[i]].integer;
    return count;
}

static bool refuse_unbounded(Products *products, const Monomial *monomial, Index factor, Origin origin) {
    const Model *model = products->model;
    Text term = {0}, name = {0}, place = {0};
    quote_monomial(model, monomial, &term);
    quote_of_column(model, factor, &name);
    Interval range = expansion_range(&products->expansion, factor);
    Diagnostic *error = diagnostics_error(products->reformulation->diagnostics, model_place(model, origin),
                                          "the product %s in %s has a linear form only with %s bound on %s",
                                          text_string(&term), name_of(model, origin, &place),
                                          isinf(range.lower)   ? "a lower"
                                          : isinf(range.upper) ? "an upper"
                                                               : "a tighter",
                                          text_string(&name));
    diagnostic_note(error, "no such bound is declared, and none follows from the linear constraints");
    if (model->columns.items[factor].kind == COLUMN_VARIABLE)
        diagnostic_hint(error, "bound %s, or write a .nl file, which keeps the product", text_string(&name));
    else
        diagnostic_hint(error, "use --complementarity sos1, or write a .nl file, which keeps the product");
    text_free(&term);
    text_free(&name);
    text_free(&place);
    return false;
}

/* Notes whether a product of the form must stay. Returns false after refusing one that only lacks a bound. */
static bool survey(Products *products, Form form, Origin origin) {
    for (Index i = 0; i < form.monomial_count; i++) {
        Monomial monomial = simplified(products, form_monomials(products->model, form)[i]);
        if (!is_product(&monomial))
            continue;
        if (count_factors(products, &monomial, false) + 1 < monomial_degree(&monomial)) {
            products->stays_nonlinear = true;
            continue;
        }
        Index obstacle = obstacle_in(products, &monomial);
        if (obstacle != NO_INDEX && target_takes_only_rows(&products->reformulation->target))
            return refuse_unbounded(products, &monomial, obstacle, origin);
        products->stays_nonlinear |= obstacle != NO_INDEX;
    }
    return true;
}

static bool has_function_factor(const Model *model, const Monomial *monomial) {
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++)
        if (model->columns.items[monomial->factors[i]].kind == COLUMN_FUNCTION)
            return true;
    return false;
}

static bool should_expand(Products *products, Form form) {
    for (Index i = 0; i < form.monomial_count && products->stays_nonlinear; i++) {
        Monomial monomial = simplified(products, form_monomials(products->model, form)[i]);
        if (is_product(&monomial) && (count_factors(products, &monomial, true) + 1 < monomial_degree(&monomial) ||
                                      has_function_factor(products->model, &monomial)))
            return false;
    }
    return true;
}

static Bilinear as_bilinear(Products *products, const Monomial *monomial) {
    Index widest = widest_factor(products, monomial), other = monomial->factors[widest];
    Monomial integers = monomial_without(monomial, widest);
    for (Index i = monomial_degree(&integers); i-- > 1;)
        other = expansion_product(&products->expansion, integers.factors[i], other);
    return (Bilinear){monomial->coefficient, integers.factors[0], other};
}

static int compare_bilinears(const void *first, const void *second) {
    const Bilinear *left = first, *right = second;
    if (left->other != right->other)
        return left->other < right->other ? -1 : 1;
    return (left->integer > right->integer) - (left->integer < right->integer);
}

/* The largest number of which all the coefficients are small whole multiples, with the sign of the first; or 0. */
static double common_unit(const Bilinear *group, size_t count) {
    for (int multiple = 1; multiple <= LARGEST_MULTIPLE; multiple++) {
        double unit = group[0].coefficient / multiple;
        size_t fitting = 0;
        for (; fitting < count; fitting++) {
            double ratio = group[fitting].coefficient / unit;
            if (fabs(ratio) > LARGEST_MULTIPLE || fabs(ratio - round(ratio)) > ROUNDING * fabs(ratio))
                break;
        }
        if (fitting == count)
            return unit;
    }
    return 0;
}

static void add_bilinear(Products *products, Bilinear bilinear) {
    Index product = expansion_product(&products->expansion, bilinear.integer, bilinear.other);
    accumulator_add_term(&products->sum, product, bilinear.coefficient);
}

/* Adds products with the same other factor as one, if that takes fewer bits. Returns whether it did. */
static bool add_as_sum(Products *products, const Bilinear *group, size_t count) {
    double unit = common_unit(group, count), width = 0, bits = 0;
    if (count < 2 || unit == 0)
        return false;
    Term *terms = memory_allocate(count, sizeof *terms);
    for (size_t i = 0; i < count; i++) {
        terms[i] = (Term){group[i].integer, round(group[i].coefficient / unit)};
        width += fabs(terms[i].coefficient) * width_of(products, group[i].integer);
        bits += ceil(log2(1 + width_of(products, group[i].integer)));
    }
    bool pays = width <= WIDEST_FOR_SOLVING && ceil(log2(1 + width)) < bits;
    if (pays)
        add_bilinear(products, (Bilinear){unit, expansion_sum(&products->expansion, terms, count), group->other});
    free(terms);
    return pays;
}

static void add_bilinears(Products *products) {
    Bilinear *all = products->bilinears.items;
    size_t count = products->bilinears.count;
    if (count > 1)
        qsort(all, count, sizeof *all, compare_bilinears);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && all[end].other == all[start].other)
            end++;
        if (!add_as_sum(products, all + start, end - start))
            for (size_t i = start; i < end; i++)
                add_bilinear(products, all[i]);
    }
    products->bilinears.count = 0;
}

/* Takes a polynomial whose like products are merged. */
static Polynomial expanded(Products *products, Polynomial polynomial) {
    Form linear = {polynomial.form.first_term, polynomial.form.term_count, 0, 0};
    accumulator_add_polynomial(&products->sum, products->model, (Polynomial){linear, polynomial.constant}, 1);
    for (Index i = 0; i < polynomial.form.monomial_count; i++) {
        Monomial monomial = form_monomials(products->model, polynomial.form)[i];
        Bilinear bilinear = as_bilinear(products, &monomial);
        if (is_binary(products, bilinear.integer))
            add_bilinear(products, bilinear);
        else
            VECTOR_PUSH(products->bilinears, bilinear);
    }
    add_bilinears(products);
    products->reformulation->expanded_products |= polynomial.form.monomial_count > 0;
    return accumulator_store(&products->sum, products->model);
}

static Polynomial rewrite(Products *products, Polynomial polynomial) {
    if (!should_expand(products, polynomial.form))
        return polynomial;
    accumulator_add_constant(&products->sum, polynomial.constant);
    for (Index part = 0; part < polynomial.form.term_count + polynomial.form.monomial_count; part++) {
        Monomial monomial = form_part(products->model, polynomial.form, part);
        if (part >= polynomial.form.term_count)
            monomial = simplified(products, monomial);
        accumulator_add_monomial(&products->sum, monomial.coefficient, monomial.factors, monomial_degree(&monomial));
    }
    return expanded(products, accumulator_store(&products->sum, products->model));
}

static bool rewrite_all(Products *products) {
    Model *model = products->model;
    Objective *objective = model->objective == NO_INDEX ? NULL : &model->objectives.items[model->objective];
    size_t row_count = model->rows.count;
    for (size_t i = 0; i < row_count; i++)
        if (!survey(products, model->rows.items[i].form, model->rows.items[i].origin))
            return false;
    if (objective && !survey(products, objective->value.form, objective->origin))
        return false;
    for (size_t i = 0; i < row_count; i++) {
        if (model->rows.items[i].form.monomial_count > 0) {
            Polynomial value = rewrite(products, (Polynomial){model->rows.items[i].form, 0});
            row_rewrite(&model->rows.items[i], value);
        }
    }
    if (objective)
        objective->value = rewrite(products, objective->value);
    return true;
}

static bool applies(const Reformulation *reformulation) {
    const Model *model = reformulation->model;
    bool may_rewrite = false;
    for (const Monomial *own = model->monomials.items; !may_rewrite && own != VECTOR_END(model->monomials); own++) {
        for (Index i = 0, degree = monomial_degree(own); i < degree; i++) {
            const Column *column = &model->columns.items[own->factors[i]];
            may_rewrite |= column->integer || column->lower == column->upper || own->coefficient == 0;
        }
    }
    return may_rewrite && model_has_products(model);
}

static bool run(Reformulation *reformulation) {
    bool rows_only =
        target_takes_only_rows(&reformulation->target) && reformulation->target.complementarity != COMPLEMENTARITY_SOS1;
    Products products = {.reformulation = reformulation,
                         .model = reformulation->model,
                         .expansion = expansion_new(reformulation, rows_only ? HUGE_NUMBER : MODERATE_M),
                         .stays_nonlinear = reformulation->model->functions.count > 0};
    bool accepted = rewrite_all(&products);
    expansion_free(&products.expansion);
    VECTOR_FREE(products.bilinears);
    accumulator_free(&products.sum);
    return accepted;
}

static void restore(const Reformulation *reformulation, const Model *written, Solution *solution) {
    if (reformulation->expanded_products)
        restore_without_duals(reformulation, written, solution);
}

static const Rule RULE = {
    "Products with integers",
    "A bounded integer is written in bits. For a bit z and an x between L and U, these rows say exactly that p is "
    "their product.",
    {"L z <= p <= U z , ; L ( 1 - z ) <= x - p <= U ( 1 - z )"}};

const Pass PASS_PRODUCTS = {.name = "products", .rule = &RULE, .applies = applies, .run = run, .restore = restore};
