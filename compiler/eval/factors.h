/* Polynomials that are needed whole, as the factors of a product or the arguments of a function. They lie on a stack
 * of their own, which each nonlinear term leaves as it found it. */
#ifndef ECHELON_EVAL_FACTORS_H
#define ECHELON_EVAL_FACTORS_H

#include "compiler/eval/generation.h"

typedef struct {
    size_t terms, monomials;
} FactorMark;

typedef VECTOR(Polynomial) Polynomials;

FactorMark factors_mark(const Evaluator *evaluator);
/* Adds `scale` times a factor to the sum in hand, and drops all the factors made since the mark. */
void factors_finish(Evaluator *evaluator, FactorMark mark, Polynomial result, double scale);

Polynomial factor_of_code(Evaluator *evaluator, const Code *code);
/* sign * (left - right) */
Polynomial factor_of_difference(Evaluator *evaluator, const Code *left, const Code *right, double sign);
/* A sum gets a column that names it. */
Polynomial factor_as_one_part(Evaluator *evaluator, Polynomial factor, Span place);
Polynomial factor_product(Evaluator *evaluator, Polynomial left, Polynomial right, Span place);
/* The column of a function. The prototype gives its kind, parameter and place. */
Polynomial factor_function(Evaluator *evaluator, Function prototype, const Polynomial *arguments, size_t count);

/* The largest or the smallest of the operands, which it may reorder. Constants among them are merged. */
Polynomial factor_extreme(Evaluator *evaluator, FunctionKind kind, Polynomials operands, Span place);

static inline bool factor_is_constant(Polynomial factor) {
    return factor.form.term_count + factor.form.monomial_count == 0;
}

static inline Polynomial factor_of_constant(double constant) {
    return (Polynomial){.constant = constant};
}

/* Fails at `place` if a polynomial of the model has a coefficient that no solver can take. */
void coefficients_check(Evaluator *evaluator, Form form, Span place);

#endif
