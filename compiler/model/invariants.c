#include "compiler/model/invariants.h"

#include "compiler/model/bounds.h"

#include <math.h>
#include <stdio.h>

/* Each check returns what is wrong, or NULL. `seen` is false for every column, before and after. */
static const char *check_terms(const Model *model, Form form, bool *seen) {
    const char *fault = NULL;
    const Term *terms = form_terms(model, form);
    Index count = 0;
    for (; count < form.term_count && !fault; count++) {
        if (terms[count].column >= model->columns.count)
            return "a term of no column";
        if (seen[terms[count].column] || terms[count].coefficient == 0 || isnan(terms[count].coefficient))
            fault = "a term that is repeated, 0 or not a number";
        seen[terms[count].column] = true;
    }
    while (count-- > 0)
        seen[terms[count].column] = false;
    return fault;
}

static const char *check_monomial(const Model *model, const Monomial *monomial) {
    Index degree = monomial_degree(monomial);
    if (degree < 2 || monomial->coefficient == 0 || isnan(monomial->coefficient))
        return "a product that is too short, 0 or not a number";
    for (Index i = 0; i < degree; i++)
        if (monomial->factors[i] >= model->columns.count || (i > 0 && monomial->factors[i - 1] > monomial->factors[i]))
            return "a product whose factors are not columns in ascending order";
    return NULL;
}

static const char *check_form(const Model *model, Form form, bool *seen) {
    if (form.first_term + form.term_count > model->terms.count ||
        form.first_monomial + form.monomial_count > model->monomials.count)
        return "a form that lies outside the model";
    const char *fault = check_terms(model, form, seen);
    for (Index i = 0; i < form.monomial_count && !fault; i++)
        fault = check_monomial(model, &form_monomials(model, form)[i]);
    return fault;
}

static const char *check_forms(const Model *model) {
    bool *seen = memory_zeroed(model->columns.count, sizeof *seen);
    const char *fault = NULL;
    for (size_t i = 0; i < model->rows.count && !fault; i++)
        fault = check_form(model, model->rows.items[i].form, seen);
    for (size_t i = 0; i < model->objectives.count && !fault; i++)
        fault = check_form(model, model->objectives.items[i].value.form, seen);
    for (size_t i = 0; i < model->arguments.count && !fault; i++)
        fault = check_form(model, model->arguments.items[i].form, seen);
    free(seen);
    return fault;
}

static const char *check_limits(const Model *model) {
    for (const Column *own = model->columns.items; own != VECTOR_END(model->columns); own++)
        if (isnan(own->lower) || isnan(own->upper) || own->owner > model->followers.count)
            return "a column without an owner, or with a bound that is not a number";
    for (const Row *own = model->rows.items; own != VECTOR_END(model->rows); own++)
        if (isnan(own->lower) || isnan(own->upper) || own->owner > model->followers.count)
            return "a row without an owner, or with a side that is not a number";
    return NULL;
}

static const char *check_references(const Model *model) {
    for (size_t i = 0; i < 2 * model->pairs.count; i++) {
        Bound side = model->pairs.items[i / 2].sides[i % 2];
        if (side.index >= (bound_is_row(side) ? model->rows.count : model->columns.count) ||
            isinf(bound_limit(model, side)))
            return "a pair with a side that is no inequality";
    }
    for (size_t i = 0; i < model->indicators.count; i++) {
        Indicator own = model->indicators.items[i];
        if (own.row >= model->rows.count || own.column >= model->columns.count ||
            !model->columns.items[own.column].integer)
            return "an indicator without a row or a binary";
    }
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *own = &model->functions.items[i];
        if (own->column >= model->columns.count || model->columns.items[own->column].kind != COLUMN_FUNCTION ||
            own->first_argument + own->argument_count > model->arguments.count)
            return "a function without its column or its arguments";
    }
    return model->objective == NO_INDEX || model->objective < model->objectives.count ? NULL : "a lost objective";
}

bool model_is_sound(const Model *model, const char *culprit) {
    const char *(*const checks[])(const Model *) = {check_forms, check_limits, check_references};
    const char *fault = NULL;
    for (size_t i = 0; i < COUNT_OF(checks) && !fault; i++)
        fault = checks[i](model);
    if (fault)
        (void)fprintf(stderr, "After %s, the model has %s.\n", culprit, fault);
    return !fault;
}
