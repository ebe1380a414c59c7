/* Whether a MIP solver's tolerance for integers is negligible in each row. It takes 1e-7 for 0, so in x <= 1e9 y it
 * lets 100 units through a closed door, and may then throw away the whole branch. The measure is a row's *ratio*: its
 * largest coefficient of an integer, over the smallest amount that matters in it. */
#ifndef ECHELON_ANALYSIS_SAFE_RANGE_H
#define ECHELON_ANALYSIS_SAFE_RANGE_H

#include "compiler/model/model.h"

/* Up to the first ratio the usual tolerance is safe, and up to the second a finer one. Beyond it, no solver's word
 * counts. */
#define ORDINARY_RATIO 1e4
#define SAFE_RATIO 1e6

/* By row, for the caller to free: the smallest amount that matters. It is INFINITY in a row with no integer to choose.
 */
double *row_resolutions(const Model *model);
double row_ratio(const Model *model, Index row, const double *resolutions);
/* By column: a power of two near the smallest amount of it that matters, and at least 1. */
Numbers column_units(const Model *model);

typedef struct {
    double of_rows;  /* the largest ratio; INFINITY if a row's integers are too small to be seen */
    double of_steps; /* the largest coefficient in a row of integers alone, counted in that row's steps; INFINITY if
                        such a row has no step */
    double largest;  /* coefficient of an integer */
} Ratios;

Ratios model_ratios(const Model *model);

#endif
