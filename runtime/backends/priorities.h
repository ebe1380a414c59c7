/* Which integers a search should branch on first. No answer depends on it. */
#ifndef ECHELON_BACKENDS_PRIORITIES_H
#define ECHELON_BACKENDS_PRIORITIES_H

#include "runtime/backends/problem.h"

/* The lower the sooner. A bit's priority is PRIORITY_TOTAL less its place, counted from 1. */
enum { PRIORITY_SWITCH = 1, PRIORITY_TOTAL = 100, PRIORITY_USUAL = 1000, PRIORITY_RECOURSE = 2000 };

/* Whether some row writes an integer in bits. */
bool problem_has_bits(const Problem *problem);

/* By column, for the caller to free. */
int *priorities_of(const Problem *problem);

#endif
