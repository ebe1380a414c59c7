/* In the follower's decisions y the objective's quadratic part is the sum of m_k y'Q_k y, where each m_k is a product
 * of the others' variables, and so lies in an interval. It must be convex along the follower's own equalities.
 *
 * Semidefinite matrices form a convex set, so the corners of the box of intervals decide. A Q_k that is semidefinite
 * itself needs only its worse end. Beyond a few others, c y_i y_j with c = middle +- radius is taken at
 * middle y_i y_j - radius (y_i^2 + y_j^2) / 2, which is less convex than any of its values.
 *
 * Intervals cannot show that (a y_1 + y_2)^2 is convex, since they let a and a^2 vary apart. But a y_1 is linear in y,
 * so it is enough that the objective is convex in such products, each taken as a variable of its own. */
#include "compiler/passes/bilevel/follower_curvature.h"

#include "compiler/analysis/subspace.h"

#include <math.h>

enum { MOST_CORNER_AXES = 8 };

typedef struct {
    Interval multiplier;
    Monomials quadratic;
} Layer;

typedef VECTOR(Layer) Layers;

/* Splits a monomial into its two factors that the follower decides, with the coefficient, and all the rest. */
static Monomial own_part(const Model *model, Index owner, const Monomial *monomial, Monomial *rest) {
    *rest = (Monomial){1, {NO_INDEX, NO_INDEX, NO_INDEX, NO_INDEX}};
    Monomial own = *rest;
    own.coefficient = objective_sign(follower_objective(model, owner)) * monomial->coefficient;
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++) {
        Monomial *part = player_decides(model, owner, monomial->factors[i]) ? &own : rest;
        part->factors[monomial_degree(part)] = monomial->factors[i];
    }
    return own;
}

static Layers layers_of(const Model *model, Index owner, const Interval *declared) {
    Form form = follower_objective(model, owner)->value.form;
    Layers layers = {0};
    Set *multipliers = set_new_list(2);
    for (Index i = 0; i < form.monomial_count; i++) {
        if (player_degree(model, owner, &form_monomials(model, form)[i]) < 2)
            continue;
        Monomial rest, own = own_part(model, owner, &form_monomials(model, form)[i], &rest);
        size_t place = set_intern(multipliers, (Atom[]){rest.factors[0], rest.factors[1]});
        if (place >= layers.count)
            VECTOR_PUSH(layers, (Layer){.multiplier = monomial_range(&rest, declared)});
        VECTOR_PUSH(layers.items[place].quadratic, own);
    }
    set_release(multipliers);
    return layers;
}

static void add_equality(const Model *model, Index owner, Form form, Elimination *equalities) {
    for (Index i = 0; i < form.monomial_count; i++)
        if (player_degree(model, owner, &form_monomials(model, form)[i]) > 0)
            return;
    VECTOR(Term) own = {0};
    for (Index i = 0; i < form.term_count; i++)
        if (player_decides(model, owner, form_terms(model, form)[i].column))
            VECTOR_PUSH(own, form_terms(model, form)[i]);
    subspace_add(equalities, own.items, own.count);
    VECTOR_FREE(own);
}

static Elimination *equalities_of(const Model *model, const FollowerProblem *problem) {
    Elimination *equalities = elimination_new(model->columns.count, NULL);
    for (size_t i = 0; i < problem->rows.count; i++) {
        const Row *row = &model->rows.items[problem->rows.items[i]];
        if (row->lower == row->upper)
            add_equality(model, problem->owner, row->form, equalities);
    }
    return equalities;
}

/* Returns whether what is left of the interval is bounded. */
static bool keep_worse_end(Layer *layer, Elimination *equalities) {
    Interval *multiplier = &layer->multiplier;
    if (multiplier->lower == multiplier->upper)
        return true;
    bool helps = subspace_curvature(layer->quadratic, 1, equalities) == CURVATURE_CONVEX,
         harms = subspace_curvature(layer->quadratic, -1, equalities) == CURVATURE_CONVEX;
    if (helps || harms)
        multiplier->lower = multiplier->upper = helps && harms ? 0 : helps ? multiplier->lower : multiplier->upper;
    return isfinite(multiplier->lower) && isfinite(multiplier->upper);
}

static void append_layer(const Layer *layer, double middle, double radius, Monomials *sum) {
    for (size_t i = 0; i < layer->quadratic.count; i++) {
        Monomial part = layer->quadratic.items[i];
        for (size_t k = 0; radius > 0 && k < 2; k++)
            VECTOR_PUSH(*sum, (Monomial){-radius * fabs(part.coefficient) / 2,
                                         {part.factors[k], part.factors[k], NO_INDEX, NO_INDEX}});
        part.coefficient *= middle;
        VECTOR_PUSH(*sum, part);
    }
}

/* The corner's bits choose the ends of the first intervals. Returns how many intervals they covered. */
static unsigned sum_at_corner(Layers layers, unsigned corner, Monomials *sum) {
    unsigned axes = 0;
    sum->count = 0;
    for (const Layer *layer = layers.items; layer != VECTOR_END(layers); layer++) {
        Interval own = layer->multiplier;
        if (own.lower < own.upper && axes < MOST_CORNER_AXES)
            append_layer(layer, corner >> axes++ & 1 ? own.upper : own.lower, 0, sum);
        else
            append_layer(layer, (own.lower + own.upper) / 2, (own.upper - own.lower) / 2, sum);
    }
    return axes;
}

/* Unless it is convex, `sum` is left holding a sum that is not. */
static Curvature layers_curvature(Layers layers, Elimination *equalities, Monomials *sum) {
    for (Layer *layer = layers.items; layer != VECTOR_END(layers); layer++) {
        if (!keep_worse_end(layer, equalities)) {
            append_layer(layer, isfinite(layer->multiplier.lower) ? 1 : -1, 0, sum);
            return CURVATURE_NOT_CONVEX;
        }
    }
    Curvature curvature = CURVATURE_CONVEX;
    for (unsigned corner = 0, axes = 0; curvature == CURVATURE_CONVEX && corner < 1U << axes; corner++) {
        axes = sum_at_corner(layers, corner, sum);
        curvature = subspace_curvature(*sum, 1, equalities);
    }
    return curvature;
}

/* The monomial to blame in the sum, with the others' variables that multiply it in the objective. */
static Monomial find_culprit(const Model *model, Index owner, Monomials sum) {
    size_t blamed = 0;
    quadratic_curvature(sum.items, sum.count, &blamed);
    Form form = follower_objective(model, owner)->value.form;
    Monomial culprit = sum.items[blamed], rest;
    for (Index i = 0; i < form.monomial_count; i++) {
        Monomial own = own_part(model, owner, &form_monomials(model, form)[i], &rest);
        if (memcmp(own.factors, sum.items[blamed].factors, sizeof own.factors) == 0 && monomial_degree(&rest) > 0)
            culprit = form_monomials(model, form)[i];
    }
    return culprit;
}

static Curvature curvature_along(const Model *model, Index owner, const Interval *declared, Elimination *equalities,
                                 Monomial *culprit) {
    Layers layers = layers_of(model, owner, declared);
    Monomials sum = {0};
    Curvature curvature = layers_curvature(layers, equalities, &sum);
    if (curvature != CURVATURE_CONVEX && sum.count > 0)
        *culprit = find_culprit(model, owner, sum);
    for (size_t i = 0; i < layers.count; i++)
        VECTOR_FREE(layers.items[i].quadratic);
    VECTOR_FREE(layers);
    VECTOR_FREE(sum);
    return curvature;
}

/* The products of a decision and one other factor, or none, whose squares the objective holds. */
typedef struct {
    Set *factors;
    VECTOR(double) lengths; /* the roots of those squares' coefficients */
} Axes;

static void note_square(Axes *axes, Monomial own, Monomial rest) {
    if (own.factors[0] == own.factors[1] && rest.factors[0] == rest.factors[1] && own.coefficient > 0 &&
        set_add(axes->factors, (Atom[]){own.factors[0], rest.factors[0]}))
        VECTOR_PUSH(axes->lengths, sqrt(own.coefficient));
}

/* a b y_i y_j is (a y_i)(b y_j) and also (b y_i)(a y_j). Any division between the two is valid, and that by their
 * lengths suits a square. Returns false if neither is a product of axes. */
static bool append_in_axes(const Axes *axes, Monomial own, Monomial rest, Monomials *sum) {
    size_t start = sum->count;
    double whole = 0;
    for (size_t way = 0; way < 2; way++) {
        size_t first = set_find(axes->factors, (Atom[]){own.factors[0], rest.factors[way]}),
               second = set_find(axes->factors, (Atom[]){own.factors[1], rest.factors[1 - way]});
        if (first >= axes->lengths.count || second >= axes->lengths.count)
            continue;
        Index low = (Index)(first < second ? first : second), high = (Index)(first + second) - low;
        VECTOR_PUSH(*sum,
                    (Monomial){axes->lengths.items[low] * axes->lengths.items[high], {low, high, NO_INDEX, NO_INDEX}});
        whole += VECTOR_LAST(*sum).coefficient;
    }
    for (size_t i = start; i < sum->count; i++)
        sum->items[i].coefficient = own.coefficient * (sum->items[i].coefficient / whole);
    return sum->count > start;
}

static bool is_convex_in_products(const Model *model, Index owner) {
    Form form = follower_objective(model, owner)->value.form;
    Axes axes = {.factors = set_new_list(2)};
    Monomials sum = {0};
    bool is_convex = true;
    for (Index i = 0; i < form.monomial_count; i++) {
        Monomial rest, own = own_part(model, owner, &form_monomials(model, form)[i], &rest);
        if (monomial_degree(&own) == 2)
            note_square(&axes, own, rest);
    }
    for (Index i = 0; i < form.monomial_count && is_convex; i++) {
        Monomial rest, own = own_part(model, owner, &form_monomials(model, form)[i], &rest);
        is_convex = monomial_degree(&own) < 2 || append_in_axes(&axes, own, rest, &sum);
    }
    is_convex = is_convex && subspace_curvature(sum, 1, NULL) == CURVATURE_CONVEX;
    set_release(axes.factors);
    VECTOR_FREE(axes.lengths);
    VECTOR_FREE(sum);
    return is_convex;
}

/* An elimination takes room for all of the model's columns, so it is made only for a follower that needs it. */
Curvature follower_curvature(const Model *model, const FollowerProblem *problem, const Interval *declared,
                             Monomial *culprit) {
    if (curvature_along(model, problem->owner, declared, NULL, culprit) == CURVATURE_CONVEX ||
        is_convex_in_products(model, problem->owner))
        return CURVATURE_CONVEX;
    Elimination *equalities = equalities_of(model, problem);
    Curvature curvature = curvature_along(model, problem->owner, declared, equalities, culprit);
    elimination_free(equalities);
    return curvature;
}
