/* What the parts of the evaluator share: its state, its frames of dummy indices, and its way of failing. */
#ifndef ECHELON_EVAL_STATE_H
#define ECHELON_EVAL_STATE_H

#include "compiler/eval/evaluator.h"

typedef struct Code Code;
typedef struct Entity Entity;
typedef struct Generation Generation;
typedef struct Memo Memo;
typedef struct Plan Plan;
typedef struct Scenarios Scenarios;

/* How one declaration rests on another. */
typedef enum {
    USE_OF_DATA,    /* it reads members, data or bounds */
    USE_OF_VALUE,   /* it reads a part of the last solution, or the outcome of a scenario set */
    USE_IN_FORMULA, /* it is a formula in the other, and has a value when that has */
    USE_IN_CHANCE,  /* it is a link from a distribution to the scenario sets that follow it */
} UseKind;

typedef struct {
    Entity *user;
    UseKind kind;
} Dependent;

typedef VECTOR(Dependent) Dependents;

/* A statement that holds until the next of its kind. */
typedef struct {
    const Statement *statement; /* NULL before the first */
    Atoms frame;                /* the indices of the loops around it */
} Setting;

struct Evaluator {
    const Program *program;
    Store *store;
    Symbols *symbols;
    Diagnostics *diagnostics;
    const Watch *watch;

    Arena arena;               /* compiled code */
    VECTOR(Entity *) entities; /* by declaration */
    VECTOR(Code *) codes;      /* of the statements' expressions, by their ids */
    VECTOR(Plan *) plans;      /* of the statements' domains, likewise */
    VECTOR(Memo *) memos;
    uint64_t epoch;  /* counts changes of data, so that a memo knows when it is stale */
    size_t compiled; /* how many entities, from the first, are sure to be */
    uint64_t random_state;
    bool forbids_draws; /* during an attempt that must leave the stream as it is */
    Events events;
    Scenarios *scenarios;
    Setting feasibility, goals;
    const Statement *problem; /* the one that is selected, or NULL */

    Atom *slots; /* the innermost frame */
    Atom *frames;
    Index frame_size; /* the most slots that `frames` has room for in each */
    Index depth;
    uintptr_t stack_floor;

    Generation *generation; /* NULL unless a model is being generated */
    bool has_solved, has_point;
    Status status; /* of the last solve */

    bool failed, stopped;
    int muted;           /* while positive, failures are not reported */
    Text *muted_cause;   /* takes the message of the latest such failure; or NULL */
    Diagnostic *error;   /* the one being unwound, which collects notes; or NULL */
    Index failing_event; /* the scenario in which it happened, until a note has told of it */
    unsigned ticks;
    const char *activity;
    Text scratch[3]; /* for the names in messages */
};

/* Fails, unless it has already. Returns the error if one is reported. */
PRINTF_LIKE(3, 4) Diagnostic *evaluator_fail(Evaluator *evaluator, Span span, const char *format, ...);
/* Adds to the error a note such as "while generating balance[3]". */
void evaluator_note_member(Evaluator *evaluator, const char *activity, const Declaration *declaration,
                           const Atom *subscripts);
/* The name of a member, or a tuple, valid until the same function is next called. */
const char *evaluator_member_text(Evaluator *evaluator, const Declaration *declaration, const Atom *subscripts);
const char *evaluator_tuple_text(Evaluator *evaluator, const Atom *tuple, Index dimension);
const char *evaluator_source_text(Evaluator *evaluator, Span span);

/* Between these two a failure is silent, and the second undoes it. It returns whether all went well. */
void evaluator_begin_attempt(Evaluator *evaluator);
bool evaluator_end_attempt(Evaluator *evaluator);

void evaluator_look_at_watch(Evaluator *evaluator);

/* Called once in each turn of a loop. Returns whether to go on. */
static inline bool evaluator_tick(Evaluator *evaluator) {
    if ((++evaluator->ticks & 0xFFFF) == 0)
        evaluator_look_at_watch(evaluator);
    return !evaluator->failed;
}

void frames_init(Evaluator *evaluator);
/* Opens a frame whose first slots hold a member's subscripts. Returns false, with no frame opened, after a failure. */
bool frame_enter(Evaluator *evaluator, const Declaration *declaration, const Atom *subscripts);

/* Opens a copy of an earlier frame. */
bool frame_enter_copy(Evaluator *evaluator, const Atom *frame);

static inline void frame_leave(Evaluator *evaluator) {
    evaluator->slots -= evaluator->program->slot_count;
    evaluator->depth--;
}

#endif
