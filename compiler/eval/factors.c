#include "compiler/eval/factors.h"

#include "compiler/eval/sharing.h"
#include "compiler/model/functions.h"
#include "compiler/model/quotations.h"

#include <math.h>

/* The most monomials that multiplying two factors out may make. */
enum { EXPANSION_LIMIT = 100000000 };

FactorMark factors_mark(const Evaluator *evaluator) {
    const Model *factors = evaluator->generation->factors;
    return (FactorMark){factors->terms.count, factors->monomials.count};
}

void factors_finish(Evaluator *evaluator, FactorMark mark, Polynomial result, double scale) {
    Generation *generation = evaluator->generation;
    accumulator_add_polynomial(&generation->accumulator, generation->factors, result, scale);
    generation->factors->terms.count = mark.terms;
    generation->factors->monomials.count = mark.monomials;
}

/* Between these two, terms go into a new factor. */
static Sum factor_begin(Evaluator *evaluator) {
    return accumulator_open(&evaluator->generation->accumulator);
}

static Polynomial factor_end(Evaluator *evaluator, Sum enclosing) {
    Generation *generation = evaluator->generation;
    Polynomial factor = accumulator_store(&generation->accumulator, generation->factors);
    accumulator_close(&generation->accumulator, enclosing, 0);
    return factor;
}

Polynomial factor_of_code(Evaluator *evaluator, const Code *code) {
    Sum enclosing = factor_begin(evaluator);
    code_add(evaluator, code, 1);
    return factor_end(evaluator, enclosing);
}

Polynomial factor_of_difference(Evaluator *evaluator, const Code *left, const Code *right, double sign) {
    Sum enclosing = factor_begin(evaluator);
    code_add(evaluator, left, sign);
    code_add(evaluator, right, -sign);
    return factor_end(evaluator, enclosing);
}

static Polynomial factor_of_column(Evaluator *evaluator, Index column) {
    return (Polynomial){model_add_terms(evaluator->generation->factors, &(Term){column, 1}, 1), 0};
}

static double part_count(Polynomial factor) {
    return (double)factor.form.term_count + factor.form.monomial_count;
}

static bool is_sum(Polynomial factor) {
    return part_count(factor) + (factor.constant != 0) > 1;
}

static bool has_column(const Generation *generation, Polynomial factor, bool (*wanted)(const Model *, Index)) {
    for (Index part = 0; part < factor.form.term_count + factor.form.monomial_count; part++) {
        Monomial monomial = form_part(generation->factors, factor.form, part);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            if (wanted(generation->model, monomial.factors[i]))
                return true;
    }
    return false;
}

static bool is_uncertain(const Model *model, Index column) {
    return model->columns.items[column].kind == COLUMN_UNCERTAIN;
}

static bool is_named_factor(const Model *model, Index column) {
    const Function *function = function_of(model, column);
    return function && function->kind == FUNCTION_IDENTITY;
}

static Polynomial named(Evaluator *evaluator, Polynomial factor, Span place) {
    return factor_function(evaluator, (Function){.kind = FUNCTION_IDENTITY, .place = place}, &factor, 1);
}

/* A fuzzy or robust parameter must stay where the counterparts can see it. */
Polynomial factor_as_one_part(Evaluator *evaluator, Polynomial factor, Span place) {
    return is_sum(factor) && !has_column(evaluator->generation, factor, is_uncertain) ? named(evaluator, factor, place)
                                                                                      : factor;
}

/* To multiply out x * (a + b) costs no digits and no room, but (x - a) * (y - b) may cost both. */
static bool keeps_brackets(const Generation *generation, Polynomial other) {
    return is_sum(other) || has_column(generation, other, is_named_factor);
}

Polynomial factor_product(Evaluator *evaluator, Polynomial left, Polynomial right, Span place) {
    Generation *generation = evaluator->generation;
    bool keeps_left = keeps_brackets(generation, right), keeps_right = keeps_brackets(generation, left);
    left = keeps_left ? factor_as_one_part(evaluator, left, place) : left;
    right = keeps_right ? factor_as_one_part(evaluator, right, place) : right;
    while (polynomial_degree(generation->factors, left) + polynomial_degree(generation->factors, right) > MAX_DEGREE) {
        Polynomial *higher =
            polynomial_degree(generation->factors, left) >= polynomial_degree(generation->factors, right) ? &left
                                                                                                          : &right;
        *higher = named(evaluator, *higher, place);
    }
    if (part_count(left) * part_count(right) > EXPANSION_LIMIT) {
        Diagnostic *error =
            evaluator_fail(evaluator, place, "this product has %.3g terms when multiplied out, past the limit of %.0e",
                           part_count(left) * part_count(right), (double)EXPANSION_LIMIT);
        diagnostic_hint(error,
                        "declare a variable for each long factor, and a constraint that sets it equal to that factor");
        return factor_of_constant(0);
    }
    Sum enclosing = factor_begin(evaluator);
    accumulator_add_product(&generation->accumulator, generation->factors, left, right, 1);
    return factor_end(evaluator, enclosing);
}

static void add_argument(Evaluator *evaluator, Polynomial factor, Span place) {
    Generation *generation = evaluator->generation;
    Sum enclosing = accumulator_open(&generation->accumulator);
    accumulator_add_polynomial(&generation->accumulator, generation->factors, factor, 1);
    Polynomial argument = accumulator_store(&generation->accumulator, generation->model);
    accumulator_close(&generation->accumulator, enclosing, 0);
    VECTOR_PUSH(generation->model->arguments, argument);
    coefficients_check(evaluator, argument.form, place);
    if (!(fabs(argument.constant) < HUGE_NUMBER))
        evaluator_fail(evaluator, place, "a constant in this expression is %.10g, past the limit of %.0e",
                       argument.constant, HUGE_NUMBER);
}

Polynomial factor_function(Evaluator *evaluator, Function prototype, const Polynomial *arguments, size_t count) {
    Generation *generation = evaluator->generation;
    Model *model = generation->model;
    generation->owned_uses++;
    const Function *twin = sharing_find(generation, prototype, *arguments);
    if (twin)
        return factor_of_column(evaluator, twin->column);
    prototype.first_argument = (Index)model->arguments.count;
    prototype.argument_count = (Index)count;
    for (size_t i = 0; i < count; i++)
        add_argument(evaluator, arguments[i], prototype.place);
    Origin origin = model_derive(model, function_label(prototype.kind), generation->origin, NO_ORIGIN,
                                 ++generation->function_count);
    prototype.column =
        model_add_column(model, (Column){-INFINITY, INFINITY, origin, generation->owner, COLUMN_FUNCTION, false});
    VECTOR_PUSH(model->functions, prototype);
    generation_check_size(evaluator, prototype.place);
    return factor_of_column(evaluator, prototype.column);
}

Polynomial factor_extreme(Evaluator *evaluator, FunctionKind kind, Polynomials operands, Span place) {
    double constant = NAN;
    size_t count = 0;
    for (size_t i = 0; i < operands.count; i++) {
        if (factor_is_constant(operands.items[i]))
            constant = (kind == FUNCTION_MAX ? fmax : fmin)(constant, operands.items[i].constant);
        else
            operands.items[count++] = operands.items[i];
    }
    if (!isnan(constant))
        operands.items[count++] = factor_of_constant(constant);
    if (count <= 1)
        return count == 1 ? operands.items[0] : factor_of_constant(0);
    return factor_function(evaluator, (Function){.kind = kind, .place = place}, operands.items, count);
}

static void report_coefficient(Evaluator *evaluator, const Monomial *part, Span place) {
    const Model *model = evaluator->generation->model;
    Text name = {0};
    bool is_named = true;
    for (Index i = 0; i < monomial_degree(part); i++)
        is_named &= model->columns.items[part->factors[i]].origin.family != NO_INDEX;
    if (is_named)
        quote_monomial(model, part, &name);
    Diagnostic *error = evaluator_fail(evaluator, place, "the coefficient of %s is %.10g, which no solver can take",
                                       is_named ? text_string(&name) : "a .dual", part->coefficient);
    diagnostic_hint(error, "the limit is %.0e; check the data, or choose larger units", HUGE_NUMBER);
    text_free(&name);
}

void coefficients_check(Evaluator *evaluator, Form form, Span place) {
    const Model *model = evaluator->generation->model;
    const Term *terms = form_terms(model, form);
    for (Index i = 0; i < form.term_count; i++)
        if (!(fabs(terms[i].coefficient) < HUGE_NUMBER) && !evaluator->failed)
            report_coefficient(
                evaluator, &(Monomial){terms[i].coefficient, {terms[i].column, NO_INDEX, NO_INDEX, NO_INDEX}}, place);
    for (Index i = 0; i < form.monomial_count; i++)
        if (!(fabs(form_monomials(model, form)[i].coefficient) < HUGE_NUMBER) && !evaluator->failed)
            report_coefficient(evaluator, &form_monomials(model, form)[i], place);
}
