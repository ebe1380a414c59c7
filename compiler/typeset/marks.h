/* How each medium spells the marks. */
#ifndef ECHELON_TYPESET_MARKS_H
#define ECHELON_TYPESET_MARKS_H

#include "compiler/typeset/notation.h"

typedef struct {
    double width; /* about how many letters it takes in print */
    const char *in[MEDIUM_COUNT];
} Spelling;

extern const Spelling SPELLINGS[MARK_COUNT];

#endif
