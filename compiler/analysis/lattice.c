/* Each column is kept as a whole combination of free parameters, at first itself. An equation sum c_k t_k = b is solved
 * as in Euclid's algorithm: with c_p the smallest, putting t_p - round(c_k / c_p) t_k for t_p loses no whole solution
 * and shrinks c_k. In the end one parameter is left, and it has one value. */
#include "compiler/analysis/lattice.h"

#include "compiler/model/accumulator.h"

#include <math.h>

/* In terms that are read. */
enum { WORK_LIMIT = 2000000 };

/* Products of two such numbers are exact. */
static const double LARGEST = 0x1p26;
static const double LAST_DIGITS = 1e-15;

typedef struct {
    VECTOR(Term) terms;
    double constant;
    bool is_written; /* otherwise the column is its own parameter */
} Combination;

struct Lattice {
    Combination *of_column;
    size_t columns;
    Indices written;
    Accumulator sum;
    size_t work;
    bool is_spoilt; /* by numbers that are too large to be exact */
};

Lattice *lattice_new(size_t columns) {
    return memory_duplicate(&(Lattice){memory_zeroed(columns, sizeof(Combination)), .columns = columns}, 1,
                            sizeof(Lattice));
}

void lattice_free(Lattice *lattice) {
    for (size_t i = 0; i < lattice->columns; i++)
        VECTOR_FREE(lattice->of_column[i].terms);
    free(lattice->of_column);
    VECTOR_FREE(lattice->written);
    accumulator_free(&lattice->sum);
    free(lattice);
}

static void add_combination(Lattice *lattice, const Combination *combination, double scale) {
    lattice->is_spoilt |= fabs(scale) > LARGEST;
    lattice->work += combination->terms.count;
    for (size_t i = 0; i < combination->terms.count; i++)
        accumulator_add_term(&lattice->sum, combination->terms.items[i].column,
                             scale * combination->terms.items[i].coefficient);
    accumulator_add_constant(&lattice->sum, scale * combination->constant);
}

static void take_sum(Lattice *lattice, Combination *combination) {
    combination->terms.count = 0;
    combination->constant = lattice->sum.sum.constant;
    lattice->is_spoilt |= fabs(combination->constant) > LARGEST;
    for (size_t i = 0; i < lattice->sum.addends.count; i++) {
        Addend addend = lattice->sum.addends.items[i];
        lattice->is_spoilt |= fabs(addend.coefficient) > LARGEST;
        if (addend.coefficient != 0)
            VECTOR_PUSH(combination->terms, (Term){addend.column, addend.coefficient});
    }
    accumulator_discard(&lattice->sum);
}

static Combination in_parameters(Lattice *lattice, const Term *terms, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (lattice->of_column[terms[i].column].is_written)
            add_combination(lattice, &lattice->of_column[terms[i].column], terms[i].coefficient);
        else
            accumulator_add_term(&lattice->sum, terms[i].column, terms[i].coefficient);
    }
    Combination combination = {0};
    take_sum(lattice, &combination);
    return combination;
}

static double whole_divisor(double first, double second) {
    return second == 0 ? fabs(first) : whole_divisor(second, fmod(first, second));
}

Progression lattice_values(Lattice *lattice, const Term *terms, size_t count) {
    bool was_spoilt = lattice->is_spoilt;
    Combination sum = in_parameters(lattice, terms, count);
    Progression values = {sum.constant, 0};
    for (size_t i = 0; i < sum.terms.count; i++)
        values.step = whole_divisor(sum.terms.items[i].coefficient, values.step);
    if (lattice->is_spoilt)
        values = (Progression){0, 1};
    lattice->is_spoilt = was_spoilt;
    VECTOR_FREE(sum.terms);
    return values;
}

/* Adds `change` to a parameter wherever that stands in the combination. */
static void shift_in(Lattice *lattice, Combination *combination, Index parameter, const Combination *change) {
    lattice->work += 1 + combination->terms.count;
    for (size_t i = 0; i < combination->terms.count; i++) {
        if (combination->terms.items[i].column == parameter) {
            add_combination(lattice, combination, 1);
            add_combination(lattice, change, combination->terms.items[i].coefficient);
            take_sum(lattice, combination);
            return;
        }
    }
}

static void shift(Lattice *lattice, Index parameter, const Combination *change) {
    Combination *own = &lattice->of_column[parameter];
    if (!own->is_written) {
        own->is_written = true;
        VECTOR_PUSH(own->terms, (Term){parameter, 1});
        VECTOR_PUSH(lattice->written, parameter);
    }
    for (size_t i = 0; i < lattice->written.count; i++)
        shift_in(lattice, &lattice->of_column[lattice->written.items[i]], parameter, change);
}

static Term smallest_term(const Combination *combination) {
    Term smallest = combination->terms.items[0];
    for (size_t i = 1; i < combination->terms.count; i++)
        if (fabs(combination->terms.items[i].coefficient) < fabs(smallest.coefficient))
            smallest = combination->terms.items[i];
    return smallest;
}

/* The last step takes the parameter itself away, and leaves its value. */
void lattice_add_equation(Lattice *lattice, const Term *terms, size_t count, double side) {
    Combination equation = in_parameters(lattice, terms, count), change = {0};
    while (equation.terms.count > 0 && !lattice->is_spoilt && lattice->work < WORK_LIMIT) {
        Term pivot = smallest_term(&equation);
        bool is_last = equation.terms.count == 1;
        change.terms.count = 0;
        change.constant = is_last ? (side - equation.constant) / pivot.coefficient : 0;
        for (const Term *term = equation.terms.items; term != VECTOR_END(equation.terms); term++)
            if (is_last || term->column != pivot.column)
                VECTOR_PUSH(change.terms, (Term){term->column, -round(term->coefficient / pivot.coefficient)});
        shift(lattice, pivot.column, &change);
        shift_in(lattice, &equation, pivot.column, &change);
    }
    VECTOR_FREE(equation.terms);
    VECTOR_FREE(change.terms);
}

/* Euclid's algorithm, which takes a tiny remainder for 0 so that it finds 0.1 in 0.3 and 0.7. */
static double common_measure(double first, double second) {
    if (first == round(first) && second == round(second))
        return whole_divisor(first, second);
    double largest = fmax(first, second);
    while (second > ZERO_TOLERANCE * largest) {
        double rest = fabs(remainder(first, second));
        first = second;
        second = rest;
    }
    return largest / round(largest / first);
}

double common_step(const Term *terms, size_t count) {
    double step = 0;
    for (size_t i = 0; i < count; i++)
        step = common_measure(fabs(terms[i].coefficient), step);
    for (size_t i = 0; i < count; i++)
        if (!(fabs(remainder(terms[i].coefficient, step)) <= LAST_DIGITS * fabs(terms[i].coefficient)))
            return 0;
    return step;
}
