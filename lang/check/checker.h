/* The state that the parts of the checker share. */
#ifndef ECHELON_CHECK_CHECKER_H
#define ECHELON_CHECK_CHECKER_H

#include "lang/base/diagnostics.h"
#include "lang/syntax/tree.h"

/* The most dummy indices in scope at once: the evaluator keeps sets of them as the bits of one word. */
enum { SLOT_LIMIT = 64 };

/* Where a statement stands, which decides what its names mean. */
typedef struct {
    Index visible;      /* how many declarations stand before it */
    Follower *follower; /* whose block it is in, or NULL */
    Domain *block;      /* that block's domain, or NULL */
    bool after_solve;
    bool is_model; /* a constraint, an objective or a variable, in which variables are unknowns */
    bool in_loop;
    bool is_data; /* a set, a parameter, a bound or a priority, which needs plain numbers */
    Name dummies[SLOT_LIMIT];
    Index dummy_count;
} Scope;

typedef enum { HEAD_UNCHECKED, HEAD_BEING_CHECKED, HEAD_CHECKED, HEAD_WRONG } HeadState;

/* A variable may be used before its statement, so its domain may have to be checked out of turn. */
typedef struct {
    Statement *block; /* NULL outside all blocks */
    bool after_solve;
    HeadState state;
} Placement;

typedef struct {
    Program *program;
    Symbols *symbols;
    Diagnostics *diagnostics;
    VECTOR(Placement) placements; /* by declaration */
    Scope *scope;
    Index solved; /* how many declarations stand before the last solve */
} Checker;

/* Reports an error with a hint, which may be NULL. */
PRINTF_LIKE(4, 5) Diagnostic *checker_error(Checker *checker, Span span, const char *hint, const char *format, ...);
/* Adds a note that says on which line a name is declared. */
void checker_note_declaration(const Checker *checker, Diagnostic *diagnostic, Name name);
/* "s" unless the count is 1. */
const char *plural(size_t count);

#endif
