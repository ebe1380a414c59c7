/* Writes a model's expressions again, with linear ones in the place of some of its variables. */
#ifndef ECHELON_GAMES_RESTATEMENT_H
#define ECHELON_GAMES_RESTATEMENT_H

#include "compiler/model/accumulator.h"
#include "compiler/model/curves.h"

typedef struct {
    const Model *source;
    Model *target;
    /* Where the other variables are fixed. If it is NULL they stay, and the target must begin with the source's
     * columns. */
    const double *point;
    /* May give a new curve another argument than the one that it is offered; or NULL. */
    Polynomial (*guard)(void *context, Curve curve, Polynomial argument);
    void *context;

    Set *columns; /* those that have an image so far; NULL at first */
    VECTOR(Polynomial) images;
    Accumulator sum;
} Restatement;

/* The image is linear, and stored in the target. */
void restatement_replace(Restatement *restatement, Index column, Polynomial image);
/* A function whose argument becomes a number becomes one too. */
Polynomial restate(Restatement *restatement, Polynomial polynomial);
/* The slack of an inequality of the source. */
Polynomial restate_slack(Restatement *restatement, Bound side);
void restatement_free(Restatement *restatement);

/* An origin for something that has no name of the modeller's behind it. */
Origin nameless_origin(Model *model, const char *label);

static inline Polynomial polynomial_of_column(Model *model, Index column) {
    return (Polynomial){model_add_terms(model, &(Term){column, 1}, 1), 0};
}

#endif
