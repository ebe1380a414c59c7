/* The problems that followers solve, each listed by its parts. They may overlap: one who foresees the answers of
 * others has their variables among its decisions, and their optimality conditions among its rows. */
#ifndef ECHELON_MODEL_RESPONDERS_H
#define ECHELON_MODEL_RESPONDERS_H

#include "compiler/model/model.h"

/* Columns and the conditions on them. The lists of numbers are in ascending order. */
typedef struct {
    Indices columns, rows;
    VECTOR(Pair) pairs;
} System;

/* A follower, or a part of one that shares no variable with the rest. */
typedef struct {
    Index owner;
    System problem;  /* whose columns are its decisions */
    Polynomial cost; /* the terms of its objective that it can affect, to be minimised */
    bool is_exact;   /* its optimality conditions say exactly what it does */
    bool is_pessimistic;

    /* What responder_survey finds, in ascending order. */
    Indices functions;                     /* the columns of those that it moves */
    Indices linking;                       /* the variables that it takes as given */
    bool has_curved_cost, has_curved_rows; /* in its continuous decisions */
} Responder;

typedef VECTOR(Responder) Responders;

/* A game beyond KKT conditions, with all of its owners. */
typedef struct {
    Model *model; /* NULL for none */
    Responders responders;
    size_t first_condition, first_multiplier; /* the rows and the columns from here on are of optimality conditions */
} Game;

/* To be called again whenever its problem has grown. */
void responder_survey(const Model *model, Responder *responder);

/* The position in an ascending list, or NOT_FOUND. */
size_t indices_find(const Indices *list, Index wanted);

static inline bool responder_decides(const Responder *responder, Index column) {
    return indices_find(&responder->problem.columns, column) != NOT_FOUND;
}

static inline bool responder_moves(const Responder *responder, Index column) {
    return responder_decides(responder, column) || indices_find(&responder->functions, column) != NOT_FOUND;
}

/* Whether the form is not linear in its continuous decisions. */
bool responder_curves(const Model *model, const Responder *responder, Form form);

/* The same inequality, by its position in the system; which is NO_INDEX if it has none. */
Bound system_side(const System *system, Bound side);
/* Adds what the first does not have yet. */
void system_join(System *system, const System *other);
void system_free(System *system);
/* Whether some answer has to be found by solving for it. */
bool game_is_open(const Game *game);
void game_free(Game *game);

#endif
