/* The open nodes of a search, from which the one with the least bound is taken first. */
#ifndef ECHELON_SEARCH_NODES_H
#define ECHELON_SEARCH_NODES_H

#include "runtime/backends/lp.h"

/* One side of a branching: a limit that is narrowed. */
typedef struct {
    Bound bound;
    double value;
} Narrowing;

typedef struct {
    double bound;           /* no solution in the node is better */
    VECTOR(Narrowing) path; /* from the root */
    SavedBasis basis;       /* to start from; or none, for whichever the solver has */
    size_t record;          /* where the gain of the last narrowing is to be recorded */
    double distance;        /* by which it moved the parent's point; 0 if there is nothing to learn */
    int revisits;           /* how often it has been solved again without being narrowed */
} Node;

/* Adds a narrowing to the path, in the place of any earlier one of the same limit. */
void node_narrow(Node *node, Narrowing narrowing);

/* A binary heap. A zeroed one is empty. */
typedef VECTOR(Node) Nodes;

void nodes_push(Nodes *nodes, Node node);
/* There must be one. */
Node nodes_pop(Nodes *nodes);
/* INFINITY if there are none. */
double nodes_least_bound(const Nodes *nodes);
void nodes_free(Nodes *nodes);
void node_free(Node *node);

#endif
