/* The relaxation of a game, with the cuts so far. A cut is a choice: one of its escapes holds, or its demand does. */
#ifndef ECHELON_GAMES_MASTER_H
#define ECHELON_GAMES_MASTER_H

#include "compiler/passes/games/restatement.h"

/* A row that stands for a strict inequality, and by how much its lower side is moved for that. */
typedef struct {
    Index row;
    double size;
    double clear; /* one that would keep a point well clear of the edge */
} Margin;

typedef struct {
    Model *model;
    VECTOR(Margin) margins;
    size_t cut_count;
    Numbers last; /* its latest point */
    int returns;  /* how often in a row that has been the same */
} Master;

typedef enum {
    ESCAPE_CLOSED, /* the value is at least 0 */
    ESCAPE_STRICT, /* it is above 0, and the best point may lie ever nearer to that */
    ESCAPE_CLEAR,  /* it is above 0, and what lies within the margin is as good as on its edge */
} EscapeKind;

typedef struct {
    Polynomial value;
    EscapeKind kind;
} Escape;

/* A cut in the making, which the point in hand breaks. */
typedef struct {
    Master *master;
    const double *point; /* by the game's columns */
    Restatement restatement;
    VECTOR(Start) stand_ins; /* for arguments that may leave their domains, with their values at the point */
    VECTOR(Escape) escapes;
    VECTOR(Row) demands;
} Cut;

void master_free(Master *master);
/* A copy with the point's integers and tight sides, and without the margins, or else with clear ones. */
Model *master_closure(const Master *master, const double *point, bool is_clear);
/* Notes its latest point. Returns false if no cut seems able to move that. */
bool master_visit(Master *master, const double *point, size_t count);

/* Its restatement is from the game's model to the master's. */
Cut *cut_begin(Master *master, const Model *game, const double *point);
void cut_escape(Cut *cut, Polynomial value, EscapeKind kind);
void cut_demand(Cut *cut, Polynomial value, Interval limits);
/* Both free it. */
void cut_finish(Cut *cut);
void cut_abandon(Cut *cut);

/* The value of an expression of the master at the cut's point. */
double cut_value(const Cut *cut, Polynomial polynomial);
/* first - second, both of the master. */
Polynomial cut_difference(Cut *cut, Polynomial first, Polynomial second);

#endif
