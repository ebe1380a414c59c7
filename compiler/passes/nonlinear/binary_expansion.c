#include "compiler/passes/nonlinear/binary_expansion.h"

#include "compiler/analysis/ranks.h"

#include <math.h>

Expansion expansion_new(const Reformulation *reformulation, double largest_m) {
    Expansion expansion = {.model = reformulation->model,
                           .prover = prover_new(reformulation),
                           .known_columns = reformulation->model->columns.count,
                           .largest_m = largest_m,
                           .products = set_new_list(2),
                           .sums = set_new_list(3)};
    for (size_t i = 0; i < expansion.known_columns; i++)
        VECTOR_PUSH(expansion.factors, (Factor){.range = expansion.prover.columns[i]});
    return expansion;
}

void expansion_free(Expansion *expansion) {
    prover_free(&expansion->prover);
    VECTOR_FREE(expansion->factors);
    set_release(expansion->products);
    VECTOR_FREE(expansion->product_columns);
    set_release(expansion->sums);
    VECTOR_FREE(expansion->sum_columns);
    accumulator_free(&expansion->sum);
}

static Interval whole_part(Interval range) {
    double lower = ceil(range.lower - INTEGRALITY_TOLERANCE) + 0.0;
    return (Interval){lower, fmax(lower, floor(range.upper + INTEGRALITY_TOLERANCE))};
}

Interval expansion_range(Expansion *expansion, Index column) {
    Model *model = expansion->model;
    Factor *factor = &expansion->factors.items[column];
    if (!factor->is_probed && !column_is_binary(&model->columns.items[column])) {
        factor->range =
            prover_range(&expansion->prover, (Polynomial){model_add_terms(model, &(Term){column, 1}, 1), 0});
        if (model->columns.items[column].integer)
            factor->range = whole_part(factor->range);
    }
    factor->is_probed = true;
    return factor->range;
}

static Index add_factor(Expansion *expansion, Origin origin, Interval range, bool integer) {
    Index column = add_auxiliary(expansion->model, origin, range.lower, range.upper);
    expansion->model->columns.items[column].integer = integer;
    VECTOR_PUSH(expansion->factors, (Factor){.range = range, .is_probed = true});
    return column;
}

static Origin origin_of(const Expansion *expansion, Index column) {
    return expansion->model->columns.items[column].origin;
}

/* Empties the sum into the row `sum <= 0`, or `sum = 0`. */
static void add_row(Expansion *expansion, const char *label, Index column, Index number, bool equality) {
    Model *model = expansion->model;
    Polynomial sum = accumulator_store(&expansion->sum, model);
    Origin origin = model_derive(model, label, origin_of(expansion, column), NO_ORIGIN, number);
    model_add_row(model, (Row){sum.form, equality ? 0 - sum.constant : -INFINITY, 0 - sum.constant, origin, LEADER});
}

static void define(Expansion *expansion, const char *label, Index column) {
    accumulator_add_term(&expansion->sum, column, -1);
    add_row(expansion, label, column, NO_INDEX, true);
}

static Index add_sum(Expansion *expansion, const Term *terms, size_t count, Index number) {
    Model *model = expansion->model;
    Polynomial value = {model_add_terms(model, terms, count), 0};
    for (size_t i = 0; i < count; i++)
        expansion->prover.columns[terms[i].column] = expansion_range(expansion, terms[i].column);
    Origin origin = model_derive(model, "total", origin_of(expansion, terms[0].column), NO_ORIGIN, number);
    Index column = add_factor(expansion, origin, whole_part(prover_range(&expansion->prover, value)), true);
    accumulator_add_polynomial(&expansion->sum, model, value, 1);
    define(expansion, "total_of", column);
    return column;
}

Index expansion_sum(Expansion *expansion, const Term *terms, size_t count) {
    Index node = 0;
    for (size_t i = 0; i < count; i++) {
        const Atom key[] = {node, terms[i].column, (Atom)(int32_t)terms[i].coefficient};
        node = (Index)set_intern(expansion->sums, key) + 1;
    }
    VECTOR_EXTEND(expansion->sum_columns, (size_t)node + 1);
    if (expansion->sum_columns.items[node] == 0)
        expansion->sum_columns.items[node] = add_sum(expansion, terms, count, node);
    return expansion->sum_columns.items[node];
}

/* McCormick's rows: (n - a)(x - b) has a known sign when a and b are bounds. For a binary n they are exact. */
static void add_envelope(Expansion *expansion, Index product, Index integer, Index other) {
    Interval first = expansion_range(expansion, integer), second = expansion_range(expansion, other);
    for (Index corner = 0; corner < 4; corner++) {
        double a = corner / 2 ? first.upper : first.lower, b = corner % 2 ? second.upper : second.lower;
        double sign = corner / 2 == corner % 2 ? -1 : 1;
        if (fabs(b) > expansion->largest_m || (a == 0 && b == 0))
            continue;
        accumulator_add_term(&expansion->sum, product, sign);
        accumulator_add_term(&expansion->sum, other, -sign * a);
        accumulator_add_term(&expansion->sum, integer, -sign * b);
        accumulator_add_constant(&expansion->sum, sign * a * b);
        add_row(expansion, "envelope", product, corner + 1, false);
    }
}

/* Adds to the sum a column with the given sign, which is 0 unless the binary is at the bound `open`. */
static void add_gated(Expansion *expansion, Index product, Bound open, double sign) {
    Model *model = expansion->model;
    Index number = 1 + (sign < 0) + 2 * bound_is_lower(open);
    Origin origin = model_derive(model, "part", origin_of(expansion, product), NO_ORIGIN, number);
    Index column = add_factor(expansion, origin, (Interval){0, INFINITY}, false);
    accumulator_add_term(&expansion->sum, column, sign);
    VECTOR_PUSH(model->pairs, (Pair){{{BOUND_COLUMN_LOWER, column}, open}, derive_from(model, "gate", origin)});
}

/* Adds to the sum a value with the signs of `range`, which is 0 unless the binary is at the bound `open`. */
static void add_part(Expansion *expansion, Index product, Bound open, Interval range) {
    if (range.upper > 0)
        add_gated(expansion, product, open, 1);
    if (range.lower < 0)
        add_gated(expansion, product, open, -1);
}

static void add_gates(Expansion *expansion, Index product, Index binary, Index other) {
    Interval range = expansion_range(expansion, other);
    add_part(expansion, product, (Bound){BOUND_COLUMN_UPPER, binary}, range);
    define(expansion, "when_on", product);
    add_part(expansion, product, (Bound){BOUND_COLUMN_LOWER, binary}, range);
    accumulator_add_term(&expansion->sum, other, -1);
    accumulator_add_term(&expansion->sum, product, 1);
    add_row(expansion, "when_off", product, NO_INDEX, true);
}

static int bit_count(Interval range) {
    return range.upper > range.lower ? ilogb(range.upper - range.lower) + 1 : 0;
}

/* Returns the first of the integer's bits, which lie together. */
static Index expand(Expansion *expansion, Index integer) {
    if (expansion->factors.items[integer].first_bit)
        return expansion->factors.items[integer].first_bit;
    Interval range = expansion_range(expansion, integer);
    Index first = (Index)expansion->model->columns.count;
    expansion->factors.items[integer].first_bit = first;
    accumulator_add_constant(&expansion->sum, range.lower);
    for (int k = 0; k < bit_count(range); k++) {
        Origin origin = model_derive(expansion->model, "bit", origin_of(expansion, integer), NO_ORIGIN, (Index)k);
        Index bit = add_factor(expansion, origin, (Interval){0, 1}, true);
        VECTOR_PUSH(expansion->model->priorities,
                    (Priority){bit, column_priority(expansion->model, integer), (Index)k + 1});
        accumulator_add_term(&expansion->sum, bit, ldexp(1, k));
    }
    define(expansion, "bits_of", integer);
    return first;
}

static void add_by_bits(Expansion *expansion, Index product, Index integer, Index other) {
    Interval range = expansion_range(expansion, integer);
    Index first = expand(expansion, integer);
    Indices parts = {0};
    for (int k = 0; k < bit_count(range); k++)
        VECTOR_PUSH(parts, expansion_product(expansion, first + (Index)k, other));
    accumulator_add_term(&expansion->sum, other, range.lower);
    for (size_t k = 0; k < parts.count; k++)
        accumulator_add_term(&expansion->sum, parts.items[k], ldexp(1, (int)k));
    define(expansion, "by_bits", product);
    VECTOR_FREE(parts);
}

Index expansion_product(Expansion *expansion, Index integer, Index other) {
    Model *model = expansion->model;
    size_t position = set_intern(expansion->products, (const Atom[]){integer, other});
    if (position < expansion->product_columns.count)
        return expansion->product_columns.items[position];
    const Interval ranges[] = {expansion_range(expansion, integer), expansion_range(expansion, other)};
    Interval range = monomial_range(&(Monomial){1, {0, integer != other, NO_INDEX, NO_INDEX}}, ranges);
    Origin origin =
        model_derive(model, "product", origin_of(expansion, integer), origin_of(expansion, other), NO_INDEX);
    Index product = add_factor(expansion, origin, range, false);
    VECTOR_PUSH(expansion->product_columns, product);
    add_envelope(expansion, product, integer, other);
    if (!column_is_binary(&model->columns.items[integer]))
        add_by_bits(expansion, product, integer, other);
    else if (fmax(-ranges[1].lower, ranges[1].upper) > expansion->largest_m)
        add_gates(expansion, product, integer, other);
    return product;
}
