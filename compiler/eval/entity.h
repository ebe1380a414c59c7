/* A declaration at run time: its compiled parts, and its members, each known by its position. */
#ifndef ECHELON_EVAL_ENTITY_H
#define ECHELON_EVAL_ENTITY_H

#include "compiler/eval/plan.h"

/* What is known of one member. All bits are 0 while nothing is. */
typedef union {
    uint64_t bits; /* of a number, inverted: no number has all its bits set, so none reads as unknown */
    Atom symbol;
    Set *set;
} Cell;

/* A member's part in the last solution. */
typedef struct {
    double value, lower, upper;
    double dual; /* for an objective, its satisfaction in a compromise, or NAN */
    Basis basis;
} Result;

/* What can change about a declaration, as bits. */
enum {
    ASPECT_DATA = 1,  /* its members, data, bounds or coefficients; never without the others */
    ASPECT_VALUE = 2, /* its part in the last solution; of a scenario set, how likely its outcomes are */
    ASPECT_HELD = 4,  /* what it counts as in a problem that leaves it out */
    ASPECT_ALL = 7,
};

struct Entity {
    const Declaration *declaration;
    Dependents dependents;

    /* compiled when first needed */
    Plan *plan;
    Code *value, *fallback, *lower, *upper, *start, *priority;
    Code *stage, *feasibility, *deviation, *penalty, *size; /* the size is a budget or a radius */
    Code **restrictions;                                    /* by attribute: what a value is tested against, or NULL */
    Code *chain[3], *other[3];                              /* the sides of a constraint */

    /* If the domain is a product of a fair size, `members` is that product, and a position is a matter of strides.
     * Otherwise the entity is "open": `members` lists those met so far. It is NULL until the entity is first used. */
    Set *members;
    bool is_open;
    VECTOR(Cell) cells;
    VECTOR(FuzzyLiteral) shapes; /* of a fuzzy parameter */

    /* The subscripts of a family of scenario sets, whose sources are consecutive. */
    Set *family;
    Index first_source;
    bool is_unread; /* of a distribution, while the sources are being prepared */

    uint64_t invalidated_in; /* the epoch */
    unsigned invalidated;    /* the aspects, in that epoch */
    bool forgives_strays;    /* a script may have narrowed its domain, so data outside that are no mistake */

    /* of a constraint */
    const Statement *problem; /* in which it was last solved, or NULL */
    bool has_drawn;           /* its last generation drew random numbers */
    bool has_solved_sides;    /* the bounds in `results` are still those of the data */

    /* These outlast changes of the data. */
    Set *switched;    /* the members that a script has fixed or dropped, or freed again; or NULL */
    Numbers switches; /* for a variable, the fixed value or NAN; for a row, 1 if dropped and 0 if not */
    bool is_dropped;  /* of its other members */
    bool is_lost;     /* its last solve found no point */
    Set *solved_members;
    Set *solved_keys; /* a position in solved_members, and an event */
    VECTOR(Result) results;
};

Entity *entity_of(const Evaluator *evaluator, const Declaration *declaration);
/* NULL for a family of a pass's, or of followers. */
Entity *entity_of_family(const Evaluator *evaluator, const Family *family);
/* Notes all that a reference reads, so that a change of any of it reaches the user. */
void entity_note_reference(Evaluator *evaluator, Entity *user, const Expression *reference);
void entity_compile(Evaluator *evaluator, Entity *entity);
/* Compiles them all, so that every dependent is known. */
void entities_compile(Evaluator *evaluator);
/* The position for a datum, or NOT_FOUND. */
size_t entity_locate_datum(Evaluator *evaluator, Entity *entity, const Atom *subscripts, Span place);
/* Makes `members` ready and takes in the data, unless that is done. Returns false after a failure. */
bool entity_prepare(Evaluator *evaluator, Entity *entity);
size_t entity_locate_anew(Evaluator *evaluator, Entity *entity, const Atom *subscripts, Span place);

/* The position of a member. Fails at `place`, and gives NOT_FOUND, if it is outside the domain. */
static inline size_t entity_locate(Evaluator *evaluator, Entity *entity, const Atom *subscripts, Span place) {
    size_t position = entity->members ? set_find(entity->members, subscripts) : NOT_FOUND;
    return position != NOT_FOUND ? position : entity_locate_anew(evaluator, entity, subscripts, place);
}

/* Forgets the members and their values. */
void entity_reset(Entity *entity);
/* The same for all that depends on it, as well. */
void entity_invalidate(Evaluator *evaluator, Entity *entity);
/* After a solve or a `fix`, which leave its data as they are. */
void entity_values_changed(Evaluator *evaluator, Entity *entity, unsigned aspects);
/* After a script has changed some of its cells. */
void entity_changed(Evaluator *evaluator, Entity *entity);
void entity_forget_results(Entity *entity);
void entity_free(Entity *entity);

static inline Cell cell_of_number(double number) {
    Cell cell;
    memcpy(&cell.bits, &number, sizeof number);
    cell.bits = ~cell.bits;
    return cell;
}

static inline double cell_number(Cell cell) {
    double number;
    cell.bits = ~cell.bits;
    memcpy(&number, &cell.bits, sizeof number);
    return number;
}

#endif
