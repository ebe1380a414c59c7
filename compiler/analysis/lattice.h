/* The whole solutions of linear equations with whole coefficients, and the values that a sum takes on them. */
#ifndef ECHELON_ANALYSIS_LATTICE_H
#define ECHELON_ANALYSIS_LATTICE_H

#include "compiler/model/model.h"

/* offset + step * k, for every whole k. A step of 0 is one value. */
typedef struct {
    double offset, step;
} Progression;

typedef struct Lattice Lattice;

/* At first every column may be any whole number. */
Lattice *lattice_new(size_t columns);
void lattice_free(Lattice *lattice);

/* Both take whole coefficients. Where the numbers or the work grow too large, the progression is a wider one than it
 * might be, and the equation is passed over. */
Progression lattice_values(Lattice *lattice, const Term *terms, size_t count);
/* `side` must be among the sum's values. */
void lattice_add_equation(Lattice *lattice, const Term *terms, size_t count, double side);

/* The largest g of which each coefficient is a whole multiple, to its last digits; or 0. */
double common_step(const Term *terms, size_t count);

#endif
