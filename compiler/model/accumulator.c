#include "compiler/model/accumulator.h"

void accumulator_add_monomial(Accumulator *accumulator, double coefficient, const Index *factors, Index degree) {
    if (degree == 0) {
        accumulator_add_constant(accumulator, coefficient);
    } else if (degree == 1) {
        accumulator_add_term(accumulator, factors[0], coefficient);
    } else {
        Monomial monomial = {coefficient, {NO_INDEX, NO_INDEX, NO_INDEX, NO_INDEX}};
        for (Index i = 0; i < degree; i++) {
            Index at = i;
            for (; at > 0 && monomial.factors[at - 1] > factors[i]; at--)
                monomial.factors[at] = monomial.factors[at - 1];
            monomial.factors[at] = factors[i];
        }
        VECTOR_PUSH(accumulator->monomials, monomial);
    }
}

void accumulator_add_form(Accumulator *accumulator, const Model *model, Form form, double scale) {
    const Term *terms = form_terms(model, form);
    for (Index i = 0; i < form.term_count; i++)
        accumulator_add_term(accumulator, terms[i].column, scale * terms[i].coefficient);
    for (Index i = 0; i < form.monomial_count; i++) {
        VECTOR_PUSH(accumulator->monomials, form_monomials(model, form)[i]);
        VECTOR_LAST(accumulator->monomials).coefficient *= scale;
    }
}

void accumulator_add_polynomial(Accumulator *accumulator, const Model *model, Polynomial polynomial, double scale) {
    accumulator_add_form(accumulator, model, polynomial.form, scale);
    accumulator_add_constant(accumulator, scale * polynomial.constant);
}

void accumulator_add_product(Accumulator *accumulator, const Model *model, Polynomial left, Polynomial right,
                             double scale) {
    accumulator_add_polynomial(accumulator, model, right, scale * left.constant);
    accumulator_add_form(accumulator, model, left.form, scale * right.constant);
    for (Index i = 0; i < left.form.term_count + left.form.monomial_count; i++) {
        Monomial first = form_part(model, left.form, i);
        Index degree = monomial_degree(&first);
        for (Index j = 0; j < right.form.term_count + right.form.monomial_count; j++) {
            Monomial second = form_part(model, right.form, j);
            memcpy(first.factors + degree, second.factors, (MAX_DEGREE - degree) * sizeof(Index));
            accumulator_add_monomial(accumulator, scale * first.coefficient * second.coefficient, first.factors,
                                     degree + monomial_degree(&second));
        }
    }
}

static int compare_factors(const Monomial *first, const Monomial *second) {
    for (Index i = 0; i < MAX_DEGREE; i++)
        if (first->factors[i] != second->factors[i])
            return first->factors[i] < second->factors[i] ? -1 : 1;
    return 0;
}

/* Ties go by coefficient, so that like monomials are added in the same order whatever qsort does. */
static int compare_monomials(const void *first, const void *second) {
    const Monomial *left = first, *right = second;
    int order = compare_factors(left, right);
    return order ? order : (left->coefficient > right->coefficient) - (left->coefficient < right->coefficient);
}

static void store_monomials(Accumulator *accumulator, Model *model) {
    Monomial *monomials = accumulator->monomials.items + accumulator->sum.first_monomial;
    size_t count = accumulator->monomials.count - accumulator->sum.first_monomial;
    qsort(monomials, count, sizeof *monomials, compare_monomials);
    for (size_t i = 0; i < count;) {
        Monomial merged = monomials[i++];
        while (i < count && compare_factors(&merged, &monomials[i]) == 0)
            merged.coefficient += monomials[i++].coefficient;
        if (merged.coefficient != 0)
            VECTOR_PUSH(model->monomials, merged);
    }
    accumulator->monomials.count = accumulator->sum.first_monomial;
}

Polynomial accumulator_store(Accumulator *accumulator, Model *model) {
    Polynomial stored = {{.first_term = (Index)model->terms.count, .first_monomial = (Index)model->monomials.count},
                         accumulator->sum.constant};
    VECTOR_RESERVE(model->terms, model->terms.count + accumulator->addends.count - accumulator->sum.first_addend);
    for (size_t i = accumulator->sum.first_addend; i < accumulator->addends.count; i++) {
        Addend addend = accumulator->addends.items[i];
        accumulator->position_of.items[addend.column] = addend.shadowed;
        if (addend.coefficient != 0)
            model->terms.items[model->terms.count++] = (Term){addend.column, addend.coefficient};
    }
    if (accumulator->monomials.count > accumulator->sum.first_monomial)
        store_monomials(accumulator, model);
    accumulator->addends.count = accumulator->sum.first_addend;
    accumulator->sum.constant = 0;
    accumulator->sum.rounding = (Rounding){0};
    stored.form.term_count = (Index)model->terms.count - stored.form.first_term;
    stored.form.monomial_count = (Index)model->monomials.count - stored.form.first_monomial;
    return stored;
}

void accumulator_discard(Accumulator *accumulator) {
    while (accumulator->addends.count > accumulator->sum.first_addend) {
        Addend addend = accumulator->addends.items[--accumulator->addends.count];
        accumulator->position_of.items[addend.column] = addend.shadowed;
    }
    accumulator->monomials.count = accumulator->sum.first_monomial;
    accumulator->sum.constant = 0;
    accumulator->sum.rounding = (Rounding){0};
}

Sum accumulator_open(Accumulator *accumulator) {
    Sum enclosing = accumulator->sum;
    accumulator->sum = (Sum){accumulator->addends.count, accumulator->monomials.count, .constant = 0};
    return enclosing;
}

void accumulator_close(Accumulator *accumulator, Sum enclosing, double scale) {
    Sum inner = accumulator->sum;
    size_t end = accumulator->addends.count;
    accumulator->sum = enclosing;
    accumulator_add_constant(accumulator, scale * inner.constant);
    accumulator_add_rounding(accumulator, inner.rounding, scale);
    /* The addends move down in place: each is read before any is written at or past it. */
    accumulator->addends.count = inner.first_addend;
    for (size_t i = inner.first_addend; i < end; i++) {
        Addend addend = accumulator->addends.items[i];
        accumulator->position_of.items[addend.column] = addend.shadowed;
        accumulator_add_term(accumulator, addend.column, scale * addend.coefficient);
    }
    for (size_t i = inner.first_monomial; i < accumulator->monomials.count; i++)
        accumulator->monomials.items[i].coefficient *= scale;
}

void accumulator_free(Accumulator *accumulator) {
    VECTOR_FREE(accumulator->addends);
    VECTOR_FREE(accumulator->monomials);
    VECTOR_FREE(accumulator->position_of);
    accumulator->sum = (Sum){0};
}

Index polynomial_degree(const Model *model, Polynomial polynomial) {
    Index degree = polynomial.form.term_count > 0;
    for (Index i = 0; i < polynomial.form.monomial_count; i++) {
        Index own = monomial_degree(&form_monomials(model, polynomial.form)[i]);
        degree = own > degree ? own : degree;
    }
    return degree;
}
