/* A posynomial is a sum of terms c x_1^a_1 ... x_n^a_n with each c > 0. With x = exp(y), a row that keeps one below a
 * single such term m is convex (Duffin, Peterson and Zener, 1967):
 *
 *     sum_k c_k x^a_k <= c x^a        becomes        sum_k exp((a_k - a)'y + log(c_k / c)) <= 1
 *
 * So is a posynomial to minimise; and to maximise m is to minimise -log m. The bound holds where some x_j is 0 too, by
 * continuity, so long as no row divides by that x_j. */
#include "runtime/nonlinear/geometric.h"

#include "compiler/analysis/model_convexity.h"
#include "compiler/analysis/signomials.h"
#include "compiler/model/accumulator.h"
#include "compiler/model/players.h"
#include "runtime/nonlinear/lagrangian_bound.h"
#include "runtime/nonlinear/nlp_points.h"

typedef struct {
    const Model *model;
    Interval *box;
    Model *logarithmic;
    Accumulator sum;
} Transform;

/* Returns false unless every base is a variable that is never negative. The caller frees the terms either way. */
static bool terms_of(const Transform *transform, Polynomial polynomial, double sign, Signomial *terms) {
    bool fits = signomial_of(transform->model, polynomial, transform->box, terms);
    for (PowerProduct *term = terms->items; term < terms->items + terms->count; term++) {
        term->coefficient *= sign;
        for (const Term *power = term->powers; power < term->powers + term->count; power++)
            fits &= transform->model->columns.items[power->column].kind != COLUMN_FUNCTION &&
                    transform->box[power->column].lower >= 0;
    }
    return fits;
}

/* Returns how many terms are negative, and in *last one of them. */
static size_t count_negative(const Signomial *terms, const PowerProduct **last) {
    size_t count = 0;
    for (size_t i = 0; i < terms->count; i++) {
        if (terms->items[i].coefficient < 0) {
            *last = &terms->items[i];
            count++;
        }
    }
    return count;
}

static void add_logarithm(Transform *transform, const PowerProduct *term, double sign) {
    accumulator_add_constant(&transform->sum, sign * log(fabs(term->coefficient)));
    for (Index i = 0; i < term->count; i++)
        accumulator_add_term(&transform->sum, term->powers[i].column, sign * term->powers[i].coefficient);
}

/* The sum of the positive terms over the divisor; or its logarithm, if that is wanted and there is one term. */
static Polynomial quotient_of(Transform *transform, const Signomial *terms, const PowerProduct *divisor,
                              bool is_linear) {
    Model *model = transform->logarithmic;
    for (const PowerProduct *term = terms->items; term < terms->items + terms->count; term++) {
        if (term->coefficient < 0)
            continue;
        Sum enclosing = accumulator_open(&transform->sum);
        add_logarithm(transform, term, 1);
        add_logarithm(transform, divisor, -1);
        Polynomial exponent = accumulator_store(&transform->sum, model);
        accumulator_close(&transform->sum, enclosing, 0);
        if (is_linear)
            return exponent;
        if (form_is_empty(exponent.form))
            accumulator_add_constant(&transform->sum, exp(exponent.constant));
        else
            accumulator_add_term(
                &transform->sum,
                add_function(model, (Function){FUNCTION_EXP, .argument_count = 1}, &exponent, NO_ORIGIN, LEADER), 1);
    }
    return accumulator_store(&transform->sum, model);
}

/* Whether the divisor is positive wherever the row holds: by its bounds, or since it is above a positive constant. */
static bool is_safe_divisor(const Transform *transform, const Signomial *terms, const PowerProduct *divisor) {
    bool is_positive = true;
    for (const Term *power = divisor->powers; power < divisor->powers + divisor->count; power++)
        is_positive &= power->coefficient < 0 || transform->box[power->column].lower > 0;
    return is_positive || (terms->items[0].count == 0 && terms->items[0].coefficient > 0);
}

static void add_side(Transform *transform, const Row *row, double sign, double limit) {
    Signomial terms = {0};
    const PowerProduct *divisor = NULL;
    if (isfinite(limit) && terms_of(transform, (Polynomial){row->form, -limit}, sign, &terms) && terms.count > 1 &&
        count_negative(&terms, &divisor) == 1 && is_safe_divisor(transform, &terms, divisor)) {
        bool is_linear = terms.count == 2;
        Row added = {
            .lower = is_linear && row->lower == row->upper ? 0 : -INFINITY, .upper = is_linear ? 0 : 1, row->origin};
        row_rewrite(&added, quotient_of(transform, &terms, divisor, is_linear));
        model_add_row(transform->logarithmic, added);
    }
    VECTOR_FREE(terms);
}

/* The objective's constant is left out. It is maximised if the given one is a single negative term. */
static bool add_objective(Transform *transform) {
    const Model *model = transform->model;
    Signomial terms = {0};
    const PowerProduct *gain = NULL;
    bool fits = terms_of(transform, (Polynomial){model->objectives.items[model->objective].value.form, 0},
                         leader_sign(model), &terms) &&
                (count_negative(&terms, &gain) == 0 || terms.count == 1);
    if (fits && gain)
        add_logarithm(transform, gain, 1);
    if (fits) {
        Polynomial value = gain ? accumulator_store(&transform->sum, transform->logarithmic)
                                : quotient_of(transform, &terms, &(PowerProduct){.coefficient = 1}, false);
        VECTOR_PUSH(transform->logarithmic->objectives, (Objective){value, NO_ORIGIN, LEADER, gain != NULL});
        transform->logarithmic->objective = 0;
    }
    VECTOR_FREE(terms);
    return fits;
}

Model *geometric_model(const Model *model) {
    if (model->objective == NO_INDEX)
        return NULL;
    Transform transform = {model, ranges_of_linear_rows(model),
                           .logarithmic = model_new(model->symbols, model->events)};
    for (size_t i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        bool has_logarithm = column->kind != COLUMN_FUNCTION && transform.box[i].lower >= 0 && column->upper > 0;
        add_auxiliary(transform.logarithmic, NO_ORIGIN, has_logarithm ? log(fmax(0, column->lower)) : 0,
                      has_logarithm ? log(column->upper) : 0);
        transform.box[i].lower = has_logarithm ? transform.box[i].lower : -INFINITY;
    }
    bool fits = add_objective(&transform);
    for (size_t i = 0; fits && i < model->rows.count; i++) {
        const Row *row = &model->rows.items[i];
        size_t before = transform.logarithmic->rows.count;
        add_side(&transform, row, 1, row->upper);
        if (before == transform.logarithmic->rows.count || isinf(VECTOR_LAST(transform.logarithmic->rows).lower))
            add_side(&transform, row, -1, row->lower);
    }
    accumulator_free(&transform.sum);
    free(transform.box);
    if (!fits)
        model_free(transform.logarithmic);
    return fits ? transform.logarithmic : NULL;
}

Evidence geometric_solve(const Factorable *factorable, const Model *logarithmic, const BackendOptions *options) {
    const Model *model = factorable->given;
    Problem problem = problem_of_whole(logarithmic);
    Evidence solved = point_run_ipopt(&problem, NULL, NLP_EXACT, *options),
             found = evidence_lacking(SHORTFALL_METHOD, NULL);
    if (solved.values) {
        double bound = lagrangian_bound(&problem, solved.values, solved.duals);
        for (size_t i = 0; i < model->columns.count; i++)
            solved.values[i] = exp(solved.values[i]);
        found = evidence_of_point(solved.values, model->columns.count, INFINITY);
        found.bound = (logarithmic->objectives.items[0].maximise ? -exp(-bound) : bound) +
                      leader_sign(model) * model->objectives.items[model->objective].value.constant;
        point_judge(factorable, options, &found);
    }
    evidence_free(&solved);
    problem_free(&problem);
    return found;
}
