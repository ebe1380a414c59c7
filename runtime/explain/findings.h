/* What one step found and made: lines of text, grouped by family, of which only a few of each may be kept. */
#ifndef ECHELON_EXPLAIN_FINDINGS_H
#define ECHELON_EXPLAIN_FINDINGS_H

#include "compiler/model/model.h"
#include "compiler/typeset/notation.h"

typedef struct {
    const char *topic;
    Text family, lines;
    size_t count;
} Group;

typedef struct {
    bool all; /* every line is kept, and whole */
    VECTOR(Group) groups;
} Findings;

/* Counts a member of the origin's family under a topic, which must outlive the findings. Returns the text to which
 * to append its line, with a line end; or NULL if enough are kept. The origin may be NO_ORIGIN. */
Text *findings_add(Findings *findings, const char *topic, const Model *model, Origin origin);
/* The same for the line of a column, a row or a pair. */
void findings_add_column(Findings *findings, const char *topic, const Model *model, Index column);
void findings_add_row(Findings *findings, const char *topic, const Model *model, Index row);
void findings_add_pair(Findings *findings, const char *topic, const Model *model, const Pair *pair);
/* Adds all that a step made, rewrote or removed. */
void findings_add_changes(Findings *findings, const Model *before, const Model *after);
/* Writes the findings topic by topic, and empties them. */
void findings_flush(Findings *findings, Notation *notation);
/* Writes lines of code as they are, or else cuts the long ones short. */
void listing_write(Notation *notation, const char *lines, bool whole);

#endif
