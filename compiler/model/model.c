#include "compiler/model/model.h"

#include "compiler/model/decimals.h"

#include <math.h>

/* Every vector of a model, for the functions that treat them all alike. */
#define EACH_VECTOR(apply)                                                                                             \
    (apply(families), apply(derivations), apply(columns), apply(rows), apply(remainders), apply(terms),                \
     apply(monomials), apply(objectives), apply(followers), apply(precedences), apply(pairs), apply(indicators),       \
     apply(dual_columns), apply(functions), apply(replaced), apply(arguments), apply(argument_events), apply(starts),  \
     apply(priorities), apply(uncertainties), apply(uncertain), apply(degrees), apply(goals))

Model *model_new(const Symbols *symbols, const Events *events) {
    Model *model = memory_allocate(1, sizeof *model);
    *model = (Model){.symbols = symbols, .events = events, .objective = NO_INDEX, .feasibility = 0.5};
    /* An empty form points into these, and C allows no arithmetic on NULL. */
    VECTOR_RESERVE(model->terms, 1);
    VECTOR_RESERVE(model->monomials, 1);
    return model;
}

Model *model_copy(const Model *model) {
    Model *copy = memory_duplicate(model, 1, sizeof *model);
#define COPY(vector) VECTOR_COPY(copy->vector, model->vector)
    EACH_VECTOR(COPY);
    for (size_t i = 0; i < copy->families.count; i++)
        if (copy->families.items[i].members)
            set_retain(copy->families.items[i].members);
    return copy;
}

void model_free(Model *model) {
    if (!model)
        return;
    for (size_t i = 0; i < model->families.count; i++)
        set_release(model->families.items[i].members);
#define FREE(vector) VECTOR_FREE(model->vector)
    EACH_VECTOR(FREE);
    free(model);
}

Index model_add_family(Model *model, const char *name, Span place, Set *members) {
    VECTOR_PUSH(model->families, (Family){name, place, members ? set_retain(members) : NULL});
    return (Index)model->families.count - 1;
}

static Index derived_family(Model *model, const char *label) {
    for (size_t i = model->families.count; i-- > 0;)
        if (!model->families.items[i].members && strcmp(model->families.items[i].name, label) == 0)
            return (Index)i;
    return model_add_family(model, label, NOWHERE, NULL);
}

Origin model_derive(Model *model, const char *label, Origin from, Origin with, Index number) {
    VECTOR_PUSH(model->derivations, (Derivation){from, with, number});
    return (Origin){derived_family(model, label), (Index)model->derivations.count - 1, from.event};
}

Origin model_root_origin(const Model *model, Origin origin) {
    while (origin.family != NO_INDEX && !model->families.items[origin.family].members)
        origin = model->derivations.items[origin.member].from;
    return origin;
}

Span model_place(const Model *model, Origin origin) {
    origin = model_root_origin(model, origin);
    return origin.family == NO_INDEX ? NOWHERE : model->families.items[origin.family].place;
}

Index model_add_column(Model *model, Column column) {
    VECTOR_PUSH(model->columns, column);
    return (Index)model->columns.count - 1;
}

Index model_add_row(Model *model, Row row) {
    VECTOR_PUSH(model->rows, row);
    return (Index)model->rows.count - 1;
}

Form model_add_terms(Model *model, const Term *terms, size_t count) {
    Form form = {.first_term = (Index)model->terms.count};
    for (size_t i = 0; i < count; i++)
        if (terms[i].coefficient != 0)
            VECTOR_PUSH(model->terms, terms[i]);
    form.term_count = (Index)model->terms.count - form.first_term;
    return form;
}

Form form_scaled(Model *model, Form form, double factor) {
    Form scaled = {(Index)model->terms.count, form.term_count, (Index)model->monomials.count, form.monomial_count};
    for (Index i = 0; i < form.term_count; i++) {
        Term term = form_terms(model, form)[i];
        VECTOR_PUSH(model->terms, (Term){term.column, factor * term.coefficient});
    }
    for (Index i = 0; i < form.monomial_count; i++) {
        Monomial monomial = form_monomials(model, form)[i];
        monomial.coefficient *= factor;
        VECTOR_PUSH(model->monomials, monomial);
    }
    return scaled;
}

Form form_negated(Model *model, Form form) {
    return form_scaled(model, form, -1);
}

static int compare_with_function(const void *column, const void *function) {
    return indices_compare(column, &((const Function *)function)->column);
}

const Function *function_of(const Model *model, Index column) {
    if (model->columns.items[column].kind != COLUMN_FUNCTION || model->functions.count == 0)
        return NULL;
    return bsearch(&column, model->functions.items, model->functions.count, sizeof(Function), compare_with_function);
}

/* A remainder begins with its row, so it can be compared as that. */
static Remainder *find_remainder(const Model *model, Index row) {
    if (model->remainders.count == 0)
        return NULL;
    return bsearch(&row, model->remainders.items, model->remainders.count, sizeof(Remainder), indices_compare);
}

Remainder row_remainder(const Model *model, Index row) {
    const Remainder *found = find_remainder(model, row);
    if (found)
        return *found;
    const Row *own = &model->rows.items[row];
    return (Remainder){row, .rounding = fmax(datum_rounding(own->lower), datum_rounding(own->upper))};
}

void row_replace_remainder(Model *model, Remainder remainder) {
    Remainder *found = find_remainder(model, remainder.row);
    if (found)
        *found = remainder;
}

uint64_t hash_mix(uint64_t hash, double number) {
    uint64_t bits = 0;
    number += 0.0;
    memcpy(&bits, &number, sizeof bits);
    hash = (hash ^ bits) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 32;
}

uint64_t polynomial_hash(const Model *model, Polynomial polynomial, uint64_t hash) {
    for (Index part = 0; part < polynomial.form.term_count + polynomial.form.monomial_count; part++) {
        Monomial monomial = form_part(model, polynomial.form, part);
        hash = hash_mix(hash, monomial.coefficient);
        for (Index i = 0, degree = monomial_degree(&monomial); i < degree; i++)
            hash = hash_mix(hash, monomial.factors[i]);
    }
    return hash_mix(hash, polynomial.constant);
}

bool forms_are_equal(const Model *first_model, Form first, const Model *second_model, Form second) {
    if (first.term_count != second.term_count || first.monomial_count != second.monomial_count)
        return false;
    for (Index i = 0; i < first.term_count + first.monomial_count; i++) {
        Monomial left = form_part(first_model, first, i), right = form_part(second_model, second, i);
        if (left.coefficient != right.coefficient || memcmp(left.factors, right.factors, sizeof left.factors) != 0)
            return false;
    }
    return true;
}

Monomial monomial_without(const Monomial *monomial, Index position) {
    Monomial rest = *monomial;
    for (Index i = position; i < MAX_DEGREE; i++)
        rest.factors[i] = i + 1 < MAX_DEGREE ? monomial->factors[i + 1] : NO_INDEX;
    return rest;
}

double monomial_value(const Monomial *monomial, const double *values) {
    double value = monomial->coefficient;
    for (Index i = 0, degree = monomial_degree(monomial); i < degree; i++)
        value *= values[monomial->factors[i]];
    return value;
}

/* The longer digits keep a sum of large whole terms exact. */
double polynomial_value(const Model *model, Polynomial polynomial, const double *values) {
    const Term *terms = form_terms(model, polynomial.form);
    long double value = polynomial.constant;
    for (Index i = 0; i < polynomial.form.term_count; i++)
        value += (long double)terms[i].coefficient * values[terms[i].column];
    for (Index i = 0; i < polynomial.form.monomial_count; i++)
        value += monomial_value(&form_monomials(model, polynomial.form)[i], values);
    return (double)value;
}

double form_value(const Model *model, Form form, const double *values) {
    return polynomial_value(model, (Polynomial){form, 0}, values);
}

double form_scale(const Model *model, Form form, const double *values) {
    double scale = 1;
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        scale = fmax(scale, fabs(monomial_value(&monomial, values)));
    }
    return scale;
}

static bool parts_are_whole(const Model *model, Form form, const bool *is_whole_factor) {
    for (Index part = 0; part < form.term_count + form.monomial_count; part++) {
        Monomial monomial = form_part(model, form, part);
        if (monomial.coefficient != round(monomial.coefficient))
            return false;
        for (Index i = 0; i < monomial_degree(&monomial); i++)
            if (!model->columns.items[monomial.factors[i]].integer && !is_whole_factor[monomial.factors[i]])
                return false;
    }
    return true;
}

bool form_is_whole(const Model *model, Form form) {
    bool *is_whole_factor = memory_zeroed(model->columns.count, sizeof *is_whole_factor);
    for (size_t i = 0; i < model->functions.count; i++) {
        const Function *function = &model->functions.items[i];
        Polynomial factor = model->arguments.items[function->first_argument];
        is_whole_factor[function->column] = function->kind == FUNCTION_IDENTITY &&
                                            factor.constant == round(factor.constant) &&
                                            parts_are_whole(model, factor.form, is_whole_factor);
    }
    bool is_whole = parts_are_whole(model, form, is_whole_factor);
    free(is_whole_factor);
    return is_whole;
}

bool model_is_linear(const Model *model) {
    for (size_t i = 0; model->monomials.count > 0 && i < model->rows.count; i++)
        if (model->rows.items[i].form.monomial_count > 0)
            return false;
    return model->functions.count == 0 &&
           (model->objective == NO_INDEX || model->objectives.items[model->objective].value.form.monomial_count == 0);
}

ModelSize model_size(const Model *model) {
    ModelSize size = {.rows = model->rows.count, .columns = model->columns.count};
    for (size_t i = 0; i < model->columns.count; i++) {
        size.columns -= column_is_absent(&model->columns.items[i]);
        size.integers += model->columns.items[i].integer;
    }
    for (size_t i = 0; i < model->functions.count; i++)
        size.columns -= model->functions.items[i].kind == FUNCTION_IDENTITY;
    for (size_t i = 0; i < model->rows.count; i++)
        size.nonzeros += model->rows.items[i].form.term_count + model->rows.items[i].form.monomial_count;
    return size;
}
