/* Where a row or a column stands in a simplex basis. */
#ifndef ECHELON_MODEL_BASIS_H
#define ECHELON_MODEL_BASIS_H

/* The values of MathProg's suffix `.status`. */
typedef enum { BASIS_UNDEFINED, BASIS_BASIC, BASIS_AT_LOWER, BASIS_AT_UPPER, BASIS_FREE, BASIS_FIXED } Basis;

#endif
