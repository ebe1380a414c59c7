/* Whether a row or a column only sums up the others. Honest data may do so by chance, as 1, 2 and 3 do, so the signs
 * are weighed: a unit of evidence makes chance about ten times less likely. */
#ifndef ECHELON_IMPORT_TOTALS_H
#define ECHELON_IMPORT_TOTALS_H

#include "runtime/import/lookalikes.h"

enum { ENOUGH_EVIDENCE = 3 };

/* A zeroed one is empty. */
typedef struct {
    double total, least, most;
    size_t count, terms; /* all, and those that are not 0 */
} RunningSum;

void sum_add(RunningSum *sum, double term);
bool sum_has_both_signs(const RunningSum *sum);
/* Positive if the value is the sum of several terms; 0 if it is so trivially, or is their mean; otherwise negative. */
int sum_evidence(const RunningSum *sum, double value);

typedef enum { WORD_OTHER, WORD_PREFIX, WORD_TOTAL, WORD_VAGUE, WORD_MEAN, WORD_LEAST, WORD_MOST, WORD_STATISTIC } Word;

/* What the words of a label say. A zeroed one says nothing. */
typedef struct {
    Word chief; /* the last that names a summary, unless one says "total" */
    bool has_others;
} Wording;

Wording wording_of(Newcomer newcomer);
/* The evidence of a label such as "Total cost", together with that of the numbers beside it. */
int total_evidence(Wording words, int of_numbers);
/* Whether the value is what a label such as "Average" or "Max" says of the terms. */
bool statistic_fits(Wording words, const RunningSum *sum, double value);
/* The evidence of such a label, given whether all its numbers fit, and whether it stands apart from the data. */
int statistic_evidence(Wording words, bool fits, bool is_apart);

typedef enum { SUMMARY_BY_NAME, SUMMARY_SUM, SUMMARY_STATISTIC } Summary;

/* `line` is "row" or "column". */
void summary_report(Diagnostics *diagnostics, Newcomer label, const char *line, Summary summary);

#endif
