/* The sparse accumulator in which every polynomial is built. Adding a term costs the same whether or not its column is
 * there already. Sums nest like a stack, so the factors of a product can be built in the middle of a row. */
#ifndef ECHELON_MODEL_ACCUMULATOR_H
#define ECHELON_MODEL_ACCUMULATOR_H

#include "compiler/model/model.h"

#include <math.h>

typedef struct {
    Index column;
    Index shadowed; /* where an enclosing sum has the same column */
    double coefficient;
} Addend;

/* Of a sum of constants. */
typedef struct {
    double lost;    /* what rounding has taken from it */
    double of_data; /* how far its addends may be from those that were meant */
} Rounding;

/* Where a sum begins, and its constant. */
typedef struct {
    size_t first_addend, first_monomial;
    double constant;
    Rounding rounding;
} Sum;

/* A zeroed one holds an empty sum. */
typedef struct {
    VECTOR(Addend) addends;
    VECTOR(Monomial) monomials; /* rare enough to be merged when they are stored */
    Indices position_of;        /* by column: the position in `addends` plus 1, or 0 */
    Sum sum;                    /* the innermost */
} Accumulator;

/* What rounding takes from first + second, exactly: Knuth's two-sum. */
static inline double lost_in_sum(double first, double second) {
    double sum = first + second, added = sum - first;
    return (first - (sum - added)) + (second - added);
}

static inline void accumulator_add_constant(Accumulator *accumulator, double constant) {
    accumulator->sum.rounding.lost += lost_in_sum(accumulator->sum.constant, constant);
    accumulator->sum.constant += constant;
}

/* For a constant that has been added, `scale` times. */
static inline void accumulator_add_rounding(Accumulator *accumulator, Rounding rounding, double scale) {
    accumulator->sum.rounding.lost += scale * rounding.lost;
    accumulator->sum.rounding.of_data += fabs(scale) * rounding.of_data;
}

static inline void accumulator_add_term(Accumulator *accumulator, Index column, double coefficient) {
    if (column >= accumulator->position_of.count)
        VECTOR_EXTEND(accumulator->position_of, (size_t)column + 1024);
    Index position = accumulator->position_of.items[column];
    if (position > accumulator->sum.first_addend) {
        accumulator->addends.items[position - 1].coefficient += coefficient;
        return;
    }
    VECTOR_PUSH(accumulator->addends, (Addend){column, position, coefficient});
    accumulator->position_of.items[column] = (Index)accumulator->addends.count;
}

/* Adds a product of any degree up to MAX_DEGREE, even 0 or 1, whose factors may come in any order. */
void accumulator_add_monomial(Accumulator *accumulator, double coefficient, const Index *factors, Index degree);
void accumulator_add_form(Accumulator *accumulator, const Model *model, Form form, double scale);
void accumulator_add_polynomial(Accumulator *accumulator, const Model *model, Polynomial polynomial, double scale);
/* Adds scale * left * right. Their degrees must not add up to more than MAX_DEGREE. */
void accumulator_add_product(Accumulator *accumulator, const Model *model, Polynomial left, Polynomial right,
                             double scale);

/* Moves the innermost sum into the model, without its zeros, and leaves that sum empty. */
Polynomial accumulator_store(Accumulator *accumulator, Model *model);

/* Empties the innermost sum. */
void accumulator_discard(Accumulator *accumulator);

/* Begins a sum inside the present one, which it returns for accumulator_close. */
Sum accumulator_open(Accumulator *accumulator);
/* Ends the innermost sum, and adds `scale` times what is left in it to the enclosing one. */
void accumulator_close(Accumulator *accumulator, Sum enclosing, double scale);
void accumulator_free(Accumulator *accumulator);

Index polynomial_degree(const Model *model, Polynomial polynomial);

#endif
