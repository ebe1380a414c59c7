/* The state of one model's generation. */
#ifndef ECHELON_EVAL_GENERATION_H
#define ECHELON_EVAL_GENERATION_H

#include "compiler/eval/entity.h"
#include "compiler/model/accumulator.h"

/* The most rows, columns or function arguments, and the most terms, of a model as written. */
enum { MODEL_SIZE_LIMIT = 100000000, MODEL_TERM_LIMIT = 1000000000 };

/* A defined variable's expression, or a measure's. One with function columns in it serves only the player that it was
 * made for. */
typedef struct {
    Polynomial value; /* in the generation's `definitions` */
    Index owner;      /* or NO_INDEX for anyone */
    double penalty;   /* the largest that it uses, or NAN */
    bool is_known;
} Definition;

/* What one declaration has in the model so far. */
typedef struct {
    Index family;         /* or NO_INDEX */
    Indices columns;      /* by position: the column plus 1 of a variable, or of a constraint's `.dual`; or 0 */
    Set *copies;          /* a position and a page of events other than CERTAIN; or NULL */
    Indices copy_columns; /* by page and event, likewise plus 1 */
    VECTOR(Definition) definitions;
    Index first_row, row_count;
    bool is_sparse; /* so few members are used that all are kept as copies are */
} Share;

/* The followers of one block. */
typedef struct {
    Set *members; /* NULL until first needed */
    Index first_owner;
} Team;

/* What a unit of a control constraint's slack costs its owner, in the event that the slack belongs to. */
typedef struct {
    Index owner, column;
    double weight;
} Charge;

struct Generation {
    Model *model;
    Index nesting; /* how many generations wait for this one, each for the bounds of a constraint */
    Accumulator accumulator;
    Model *factors; /* a stack of polynomials on their way into a product or a function */
    Model *definitions;
    Share *shares;               /* by declaration */
    Team *teams;                 /* by follower */
    Set *measure_keys;           /* pairs: an earlier key's position, or NO_INDEX, and what follows it; or NULL */
    VECTOR(Definition) measures; /* by key */
    Set *curve_hashes;           /* of the smooth functions so far; or NULL */
    Indices curves;              /* by hash: its place among the model's functions */

    Origin origin; /* of the row or the objective in hand */
    Index owner;
    double penalty; /* the largest of a parameter used in it so far, or NAN */
    VECTOR(Charge) charges;
    Index function_count; /* made for it so far */
    size_t owned_uses;    /* how often anything that belongs to one player has been used */
};

/* Makes the generation the evaluator's, and returns the one that was. */
Generation *generation_begin(Evaluator *evaluator, Generation *generation);
/* The same for a single row or term, whose cost must not grow with the domains of its variables. */
Generation *generation_begin_trial(Evaluator *evaluator, Generation *generation);
/* Gives up the model, and restores the earlier generation. */
Model *generation_end(Evaluator *evaluator, Generation *earlier);

static inline Share *generation_share(const Evaluator *evaluator, const Entity *entity) {
    return &evaluator->generation->shares[entity->declaration->index];
}

/* Who owns a member of a declaration. */
Index generation_owner(Evaluator *evaluator, const Declaration *declaration, const Atom *subscripts);
/* Fails, naming the limit, if the model has grown past one. */
void generation_check_size(Evaluator *evaluator, Span place);

#endif
