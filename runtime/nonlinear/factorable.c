/* Three changes make convexity easier to see:
 *
 *     (p - c)(a - b p)    is multiplied out, since its factors share a variable and so hide a square
 *     t = a'x + b         makes each named sum a variable, which keeps the digits of a least-squares fit
 *     v >= f(x)           stands for v = f(x), if nothing else keeps v from falling */
#include "runtime/nonlinear/factorable.h"

#include "compiler/analysis/monotonicity.h"
#include "compiler/analysis/named_sums.h"
#include "compiler/model/functions.h"
#include "compiler/model/outward.h"
#include "compiler/model/players.h"
#include "compiler/model/units.h"
#include "compiler/passes/common/brackets.h"

enum { MOST_ROUNDS = 10, LONGEST_FACTOR = 100 };

/* The variables of a factor that is linear and short, or that is 1 - g or the like for a curve g of such; or none. */
static ProblemRow linear_factor(const Model *model, Index column, Term *own) {
    const Function *function = function_of(model, column);
    *own = (Term){column, 1};
    if (!function || function->kind != FUNCTION_IDENTITY)
        return (ProblemRow){own, !function};
    Form form = function_argument(model, function, 0).form;
    const Function *inner =
        form.term_count == 1 && form.monomial_count == 0 ? function_of(model, form_terms(model, form)->column) : NULL;
    form = inner ? function_argument(model, inner, 0).form : form;
    return (ProblemRow){form_terms(model, form),
                        form.term_count <= LONGEST_FACTOR && form_is_linear(model, form) ? form.term_count : 0};
}

static bool shares_variable(const Model *model, const Monomial *product) {
    if (monomial_degree(product) != 2 || product->factors[0] == product->factors[1])
        return false;
    Term first, second;
    ProblemRow left = linear_factor(model, product->factors[0], &first),
               right = linear_factor(model, product->factors[1], &second);
    for (size_t i = 0; i < left.count * right.count; i++)
        if (left.items[i / right.count].column == right.items[i % right.count].column)
            return true;
    return false;
}

static void open_products(Model *model) {
    bool *wanted = memory_zeroed(model->columns.count, sizeof *wanted);
    for (const Monomial *own = model->monomials.items; own != VECTOR_END(model->monomials); own++)
        if (shares_variable(model, own))
            wanted[own->factors[0]] = wanted[own->factors[1]] = true;
    Brackets brackets = brackets_new(model, wanted);
    for (size_t i = 0; i < model->rows.count; i++)
        row_rewrite(&model->rows.items[i],
                    brackets_open_harmless(&brackets, (Polynomial){model->rows.items[i].form, 0}));
    if (model->objective != NO_INDEX) {
        Polynomial *objective = &model->objectives.items[model->objective].value;
        *objective = brackets_open_harmless(&brackets, *objective);
    }
    brackets_free(&brackets);
    free(wanted);
}

/* By column: how many rows, with the objective, keep it from falling and from rising. */
typedef struct {
    int falling, rising;
} Locks;

static void lock_form(const Model *model, Form form, bool from_below, bool from_above, int change, Locks *locks) {
    for (const Term *term = form_terms(model, form), *end = term + form.term_count; term < end; term++) {
        locks[term->column].falling += change * (term->coefficient > 0 ? from_below : from_above);
        locks[term->column].rising += change * (term->coefficient > 0 ? from_above : from_below);
    }
}

/* By column: whether it is an integer or a function, or stands in a product, a function or a pair. */
static bool *find_entangled(const Model *model) {
    bool *entangled = memory_zeroed(model->columns.count, sizeof *entangled);
    for (size_t i = 0; i < model->columns.count; i++)
        entangled[i] = model->columns.items[i].integer || model->columns.items[i].kind == COLUMN_FUNCTION;
    functions_mark_arguments(model, entangled);
    form_mark_columns(model, (Form){.monomial_count = (Index)model->monomials.count}, entangled);
    for (size_t i = 0; i < 2 * model->pairs.count; i++) {
        Bound side = model->pairs.items[i / 2].sides[i % 2];
        if (bound_is_row(side))
            form_mark_columns(model, model->rows.items[side.index].form, entangled);
        else
            entangled[side.index] = true;
    }
    return entangled;
}

/* The values that an equality leaves to one of its variables, whatever that one's own bounds. */
static Interval defined_range(const Model *model, const Row *row, Term term, Interval *ranges) {
    Interval own = ranges[term.column];
    ranges[term.column] = interval_at(0);
    Interval rest = polynomial_range(model, (Polynomial){row->form, -row->lower}, ranges);
    ranges[term.column] = own;
    return interval_scaled(rest, -1 / term.coefficient);
}

/* Returns whether the variable can always be moved back to where the equality holds, and so has dropped a side. */
static bool relax_for(const Model *model, Row *row, Term term, Interval *ranges, Locks *locks) {
    const Column *column = &model->columns.items[term.column];
    bool may_fall = locks[term.column].falling == 1, may_rise = locks[term.column].rising == 1;
    if (may_fall == may_rise)
        return false;
    Interval needed =
        isinf(may_fall ? column->lower : column->upper) ? WHOLE_LINE : defined_range(model, row, term, ranges);
    if (may_fall ? needed.lower < column->lower : needed.upper > column->upper)
        return false;
    bool drops_upper = may_fall == (term.coefficient > 0);
    lock_form(model, row->form, !drops_upper, drops_upper, -1, locks);
    *(drops_upper ? &row->upper : &row->lower) = drops_upper ? INFINITY : -INFINITY;
    return true;
}

static void relax_definitions(Factorable *factorable) {
    Model *model = factorable->model;
    Locks *locks = memory_zeroed(model->columns.count, sizeof *locks);
    bool *entangled = find_entangled(model);
    Interval *ranges = ranges_through_functions(model);
    for (const Row *row = model->rows.items; row != VECTOR_END(model->rows); row++)
        lock_form(model, row->form, isfinite(row->lower), isfinite(row->upper), 1, locks);
    const Objective *objective = &model->objectives.items[model->objective];
    lock_form(model, objective->value.form, objective->maximise, !objective->maximise, 1, locks);
    for (size_t round = 0, before = SIZE_MAX; round < MOST_ROUNDS && before != factorable->definitions.count; round++) {
        before = factorable->definitions.count;
        for (Index i = 0; i < model->rows.count; i++) {
            Row *row = &model->rows.items[i];
            for (Index k = 0; row->lower == row->upper && k < row->form.term_count; k++) {
                Term term = form_terms(model, row->form)[k];
                if (!entangled[term.column] && relax_for(model, row, term, ranges, locks))
                    VECTOR_PUSH(factorable->definitions, (Equation){term.column, i});
            }
        }
    }
    free(ranges);
    free(entangled);
    free(locks);
}

Factorable factorable_of(const Model *given) {
    Factorable factorable = {given, .model = model_copy(given)};
    if (given->objective != NO_INDEX)
        relax_definitions(&factorable);
    open_products(factorable.model);
    sums_make_variables(factorable.model);
    return factorable;
}

void factorable_free(Factorable *factorable) {
    model_free(factorable->model);
    VECTOR_FREE(factorable->definitions);
}

/* Returns whether every column has a value. */
static bool complete(const Factorable *factorable, double *values) {
    const Model *model = factorable->given;
    for (size_t i = 0; i < model->columns.count; i++) {
        const Column *column = &model->columns.items[i];
        values[i] =
            interval_clamp((Interval){column->lower, column->upper}, column->integer ? round(values[i]) : values[i]);
    }
    functions_evaluate(model, 0, values);
    for (size_t i = factorable->definitions.count; i-- > 0;) {
        Equation own = factorable->definitions.items[i];
        const Row *row = &model->rows.items[own.row];
        const Term *term = form_terms(model, row->form);
        while (term->column != own.column)
            term++;
        values[own.column] = 0;
        double value = -polynomial_value(model, (Polynomial){row->form, -row->lower}, values) / term->coefficient;
        values[own.column] = interval_clamp(
            (Interval){model->columns.items[own.column].lower, model->columns.items[own.column].upper}, value);
    }
    for (size_t i = 0; i < model->columns.count; i++)
        if (!(fabs(values[i]) < (model->columns.items[i].kind == COLUMN_VARIABLE ? HUGE_NUMBER : INFINITY)))
            return false;
    return true;
}

/* As verification measures it. */
static double row_excess(const Model *model, const Row *row, Interval limits, const double *values) {
    double value = form_value(model, row->form, values), miss = fabs(value - interval_clamp(limits, value));
    return miss == 0 ? 0 : isfinite(miss) ? row_miss(row_evaluate(model, row, values), miss) : INFINITY;
}

static double looseness(const Model *model, Bound side, const double *values) {
    double limit = bound_limit(model, side);
    return bound_is_row(side) ? row_excess(model, &model->rows.items[side.index], interval_at(limit), values)
                              : fabs(values[side.index] - limit) / fmax(1, fabs(limit));
}

double factorable_judge(const Factorable *factorable, double tolerance, double *values) {
    const Model *model = factorable->given;
    if (!complete(factorable, values))
        return INFINITY;
    for (const Row *row = model->rows.items; row != VECTOR_END(model->rows); row++)
        if (row_excess(model, row, (Interval){row->lower, row->upper}, values) > tolerance)
            return INFINITY;
    for (const Pair *pair = model->pairs.items; pair != VECTOR_END(model->pairs); pair++)
        if (fmin(looseness(model, pair->sides[0], values), looseness(model, pair->sides[1], values)) > tolerance)
            return INFINITY;
    double objective = model->objective == NO_INDEX
                           ? 0
                           : polynomial_value(model, model->objectives.items[model->objective].value, values);
    return isfinite(objective) ? leader_sign(model) * objective : INFINITY;
}
