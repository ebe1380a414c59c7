/* Help with what was mistyped or pasted. */
#ifndef ECHELON_BASE_SPELLING_H
#define ECHELON_BASE_SPELLING_H

#include "lang/base/diagnostics.h"

/* Finds the likeliest meaning of `word` among the candidates offered. Start with (Suggestion){.word = ...}. */
typedef struct {
    const char *word;
    const char *best; /* NULL while no candidate is close */
    size_t distance;
} Suggestion;

/* Returns whether the candidate is the new best. */
bool suggestion_offer(Suggestion *suggestion, const char *candidate);
/* Adds "did you mean ...?" if a candidate was close. */
void suggestion_hint(const Suggestion *suggestion, Diagnostic *diagnostic);

/* Reports a character that the language has no use for, with its code point and the ASCII to type instead. */
void spelling_report_character(Diagnostics *diagnostics, Span span, int32_t character);

#endif
