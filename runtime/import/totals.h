/* Whether a row or a column only adds up the others. Honest data may do so by chance, as 1, 2 and 3 do, so the signs
 * are weighed: a unit of evidence makes chance about ten times less likely. */
#ifndef ECHELON_IMPORT_TOTALS_H
#define ECHELON_IMPORT_TOTALS_H

#include "runtime/import/lookalikes.h"

enum { ENOUGH_EVIDENCE = 3 };

/* A zeroed one is empty. */
typedef struct {
    double total;
    size_t terms; /* that are not 0 */
    bool has_positive, has_negative;
} RunningSum;

void sum_add(RunningSum *sum, double term);
/* Positive if the value is the sum of several terms; 0 if it is so trivially, or is their mean; otherwise negative. */
int sum_evidence(const RunningSum *sum, double value);

/* The evidence of a label such as "Total cost", together with that of the numbers beside it. */
int total_evidence(const char *label, int of_numbers);
/* `line` is "row" or "column". */
void total_report(Diagnostics *diagnostics, Newcomer label, const char *line, bool adds_up);

#endif
