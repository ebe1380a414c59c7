/* Wherever a follower's KKT conditions hold, two families of polynomials vanish:
 *
 *     y_j * (the stationarity row of y_j) = 0,        a_i * (the slack of constraint i) = 0
 *
 * Any combination of them may be added to the leader's objective or rows. Their plain sum is strong duality, which
 * turns the revenue x'y of a toll x into b'a - c'y. Other weights do the same for a market price times one producer's
 * output, or for each period and scenario apart.
 *
 * The weights come from Gaussian elimination, with the products as unknowns. Products that no identity links are
 * treated separately, and a group of them is replaced only if all of it cancels. */
#include "compiler/analysis/union_find.h"
#include "compiler/data/set.h"
#include "compiler/model/accumulator.h"
#include "compiler/passes/common/pass.h"

#include <math.h>

/* The most entries that elimination may write. */
enum { WORK_LIMIT = 50000000 };

/* A polynomial, as coefficients by ascending key. A product's key is its position among the products. After those come
 * the constant, and then the columns. */
typedef VECTOR(Term) Entries;

#define CONSTANT_KEY ((Index)1 << 31)

typedef struct {
    Model *model;
    Set *products;
    UnionFind groups;       /* of products */
    VECTOR(Entries) pivots; /* by product: an identity that begins with it, or an empty one */
    Index *definition_of;   /* by column, for a `.dual`: the row that defines it plus 1 */
    Accumulator sum;
    size_t work;
} Identities;

static int compare_keys(const void *first, const void *second) {
    const Term *left = first, *right = second;
    return (left->column > right->column) - (left->column < right->column);
}

static void sort_entries(Entries *entries) {
    if (entries->count > 1)
        qsort(entries->items, entries->count, sizeof(Term), compare_keys);
}

/* Adds the multiple of `pivot` that cancels the first entry. */
static void eliminate(Entries *entries, const Entries *pivot) {
    double scale = -entries->items[0].coefficient / pivot->items[0].coefficient;
    Entries result = {0};
    for (size_t i = 1, k = 1; i < entries->count || k < pivot->count;) {
        Index own_key = i < entries->count ? entries->items[i].column : NO_INDEX;
        Index added_key = k < pivot->count ? pivot->items[k].column : NO_INDEX;
        Index key = own_key < added_key ? own_key : added_key;
        double own = own_key == key ? entries->items[i++].coefficient : 0;
        double added = added_key == key ? scale * pivot->items[k++].coefficient : 0;
        if (fabs(own + added) > CANCELLATION * fabs(own))
            VECTOR_PUSH(result, (Term){key, own + added});
    }
    VECTOR_FREE(*entries);
    *entries = result;
}

/* Returns whether every product cancelled. */
static bool reduce(Identities *identities, Entries *entries) {
    while (entries->count > 0 && entries->items[0].column < CONSTANT_KEY) {
        const Entries *pivot = &identities->pivots.items[entries->items[0].column];
        if (pivot->count == 0 || identities->work > WORK_LIMIT)
            return false;
        identities->work += entries->count + pivot->count;
        eliminate(entries, pivot);
    }
    return true;
}

/* A fixed column has no stationarity row, and needs none. */
static Polynomial with_fixed_factors_as_numbers(Identities *identities, Polynomial polynomial) {
    const Model *model = identities->model;
    accumulator_add_constant(&identities->sum, polynomial.constant);
    for (Index i = 0; i < polynomial.form.term_count + polynomial.form.monomial_count; i++) {
        Monomial part = form_part(model, polynomial.form, i);
        for (Index k = monomial_degree(&part); k-- > 0;) {
            const Column *factor = &model->columns.items[part.factors[k]];
            if (factor->lower == factor->upper) {
                part = monomial_without(&part, k);
                part.coefficient *= factor->lower;
            }
        }
        accumulator_add_monomial(&identities->sum, part.coefficient, part.factors, monomial_degree(&part));
    }
    return accumulator_store(&identities->sum, identities->model);
}

static Entries entries_of(Identities *identities, Polynomial given) {
    Polynomial polynomial = with_fixed_factors_as_numbers(identities, given);
    Entries entries = {0};
    for (Index part = 0; part < polynomial.form.term_count + polynomial.form.monomial_count; part++) {
        Monomial monomial = form_part(identities->model, polynomial.form, part);
        Index key = part < polynomial.form.term_count ? CONSTANT_KEY + 1 + monomial.factors[0]
                                                      : (Index)set_intern(identities->products, monomial.factors);
        VECTOR_PUSH(entries, (Term){key, monomial.coefficient});
    }
    if (polynomial.constant != 0)
        VECTOR_PUSH(entries, (Term){CONSTANT_KEY, polynomial.constant});
    sort_entries(&entries);
    VECTOR_EXTEND(identities->pivots, identities->products->count);
    return entries;
}

/* Takes in that the column times the slack is 0. */
static void add_identity(Identities *identities, Index column, Bound bound) {
    Model *model = identities->model;
    Polynomial slack = bound_slack_polynomial(model, bound);
    if (polynomial_degree(model, slack) == MAX_DEGREE)
        return;
    Polynomial factor = {model_add_terms(model, &(Term){column, 1}, 1), 0};
    accumulator_add_product(&identities->sum, model, factor, slack, 1);
    Entries entries = entries_of(identities, accumulator_store(&identities->sum, model));
    for (size_t i = 1; i < entries.count && entries.items[i].column < CONSTANT_KEY; i++)
        union_find_join(&identities->groups, entries.items[0].column, entries.items[i].column);
    if (!reduce(identities, &entries) && identities->pivots.items[entries.items[0].column].count == 0)
        identities->pivots.items[entries.items[0].column] = entries;
    else
        VECTOR_FREE(entries);
}

/* The identities speak of multipliers, so a `.dual` times a column is linked to them by its definition. */
static void link_duals(Identities *identities, Form form) {
    for (Index i = 0; i < form.monomial_count; i++) {
        Monomial monomial = form_monomials(identities->model, form)[i];
        for (Index k = 0; k < 2 && monomial_degree(&monomial) == 2; k++) {
            Index definition = identities->definition_of[monomial.factors[k]];
            if (definition)
                add_identity(identities, monomial.factors[1 - k], (Bound){BOUND_ROW_LOWER, definition - 1});
        }
    }
}

static void add_entries(Identities *identities, const Entries *entries) {
    for (const Term *entry = entries->items; entry && entry < entries->items + entries->count; entry++) {
        Monomial monomial = {entry->coefficient, {NO_INDEX, NO_INDEX, NO_INDEX, NO_INDEX}};
        if (entry->column < CONSTANT_KEY)
            set_tuple(identities->products, entry->column, monomial.factors);
        else if (entry->column > CONSTANT_KEY)
            monomial.factors[0] = entry->column - CONSTANT_KEY - 1;
        accumulator_add_monomial(&identities->sum, monomial.coefficient, monomial.factors, monomial_degree(&monomial));
    }
}

/* Splits the entries by group. Those that are not products make one group. */
static Entries *split(Identities *identities, const Entries *whole, size_t *count) {
    Set *roots = set_new_list(1);
    Entries *groups = memory_zeroed(whole->count, sizeof *groups);
    for (size_t i = 0; i < whole->count; i++) {
        Index key = whole->items[i].column;
        Index root = key < CONSTANT_KEY ? 1 + union_find_find(&identities->groups, key) : 0;
        Entries *group = &groups[set_intern(roots, &root)];
        VECTOR_PUSH(*group, whole->items[i]);
    }
    *count = roots->count;
    set_release(roots);
    return groups;
}

static Polynomial rewrite(Identities *identities, Polynomial polynomial) {
    link_duals(identities, polynomial.form);
    size_t count = 0;
    Entries whole = entries_of(identities, polynomial), *groups = split(identities, &whole, &count);
    for (size_t i = 0; i < count; i++) {
        Entries reduced;
        VECTOR_COPY(reduced, groups[i]);
        add_entries(identities, reduce(identities, &reduced) ? &reduced : &groups[i]);
        VECTOR_FREE(reduced);
        VECTOR_FREE(groups[i]);
    }
    free(groups);
    VECTOR_FREE(whole);
    return accumulator_store(&identities->sum, identities->model);
}

static Identities identities_of(const Reformulation *reformulation) {
    Model *model = reformulation->model;
    Identities identities = {.model = model,
                             .products = set_new_list(MAX_DEGREE),
                             .definition_of = memory_zeroed(model->columns.count, sizeof(Index))};
    for (size_t i = 0; i < reformulation->equations.count; i++) {
        Equation equation = reformulation->equations.items[i];
        if (model->columns.items[equation.column].kind == COLUMN_MULTIPLIER)
            identities.definition_of[equation.column] = equation.row + 1;
        else
            add_identity(&identities, equation.column, (Bound){BOUND_ROW_LOWER, equation.row});
    }
    for (size_t i = 0; i < reformulation->multipliers.count; i++)
        add_identity(&identities, reformulation->multipliers.items[i].column,
                     reformulation->multipliers.items[i].bound);
    return identities;
}

static void identities_free(Identities *identities) {
    for (size_t i = 0; i < identities->pivots.count; i++)
        VECTOR_FREE(identities->pivots.items[i]);
    VECTOR_FREE(identities->pivots);
    VECTOR_FREE(identities->groups);
    set_release(identities->products);
    free(identities->definition_of);
    accumulator_free(&identities->sum);
}

/* The rows that the identities rest on must stay as they are: the followers' own, and those from the first equation on.
 */
static bool is_target(const Reformulation *reformulation, Index index) {
    const Row *row = &reformulation->model->rows.items[index];
    return row->owner == LEADER && row->form.monomial_count > 0 && index < reformulation->equations.items[0].row;
}

static bool objective_has_products(const Model *model) {
    return model->objective != NO_INDEX && model->objectives.items[model->objective].value.form.monomial_count > 0;
}

static bool applies(const Reformulation *reformulation) {
    if (reformulation->equations.count == 0)
        return false;
    for (Index i = 0; i < reformulation->model->rows.count; i++)
        if (is_target(reformulation, i))
            return true;
    return objective_has_products(reformulation->model);
}

static bool run(Reformulation *reformulation) {
    Model *model = reformulation->model;
    Identities identities = identities_of(reformulation);
    for (Index i = 0; i < model->rows.count; i++)
        if (is_target(reformulation, i))
            row_rewrite(&model->rows.items[i], rewrite(&identities, (Polynomial){model->rows.items[i].form, 0}));
    if (objective_has_products(model)) {
        Objective *objective = &model->objectives.items[model->objective];
        objective->value = rewrite(&identities, objective->value);
    }
    identities_free(&identities);
    return true;
}

static const Rule RULE = {
    "Strong duality",
    "These products are 0 wherever the optimality conditions hold. Multiples of them are added so that price times "
    "quantity cancels.",
    {"y_j partial L / partial y_j = 0 , ; a_i ( g_i - l_i ) = 0"}};

const Pass PASS_STRONG_DUALITY = {
    .name = "strong_duality", .rule = &RULE, .is_optional = true, .applies = applies, .run = run};
