/* Chooses what to branch on. Each condition that the relaxation leaves out, a pair or an integer, offers two narrowings
 * that between them keep every solution. The offer expected to raise both bounds most is taken. */
#ifndef ECHELON_SEARCH_BRANCHING_H
#define ECHELON_SEARCH_BRANCHING_H

#include "runtime/backends/problem.h"
#include "runtime/search/large_rows.h"
#include "runtime/search/nodes.h"

typedef struct {
    Narrowing narrowing;
    size_t record;   /* for brancher_learn */
    double distance; /* from the point to the narrowed limit */
} Branch;

typedef struct {
    Branch branches[2]; /* the more promising first */
    double score;       /* negative if there is nothing to branch on */
} Branching;

typedef VECTOR(Branching) Branchings;

/* A shorter branch teaches nothing; and a gain counts as at least this, so that a 0 does not wipe out a product. */
#define LEAST_DISTANCE 1e-6
#define LEAST_GAIN 1e-6

/* Pseudo-costs: the gain in the bound for each unit of distance. */
typedef struct {
    double total;
    size_t count;
} Gain;

typedef struct {
    const Model *model;
    Problem *problem; /* with the limits of the node in hand */
    LargeRows *large; /* which its relaxation leaves out; or NULL */
    Gain *gains;      /* two for each pair, for each integer, and for each column that may be split */
    Gain overall[2];  /* of pairs and integers, and of splits, whose distances are of another kind */
} Brancher;

Brancher brancher_new(const Model *model, Problem *problem);
/* Whether the node's limits already make the inequality hold with equality. */
bool brancher_is_tight(const Brancher *brancher, Bound side);
/* An offer for each condition that the point breaks, of those with the highest priority; a pair's is 0. The caller
 * frees the list. */
Branchings brancher_list(const Brancher *brancher, const double *values);
/* The best of them, by what is known now. */
Branching brancher_best(const Brancher *brancher, const Branchings *offers);
/* Branches on a condition that the point breaks. */
Branching brancher_choose(const Brancher *brancher, const double *values);
/* Branches on one that it breaks by however little. */
Branching brancher_choose_exactly(const Brancher *brancher, const double *values);
/* Branches on any integer that is not yet fixed. */
Branching brancher_choose_open_integer(const Brancher *brancher, const double *values);
/* Branches on a pair that is still open, or on a binary in a pair, whether or not the point breaks it. */
Branching brancher_choose_pair(const Brancher *brancher, const double *values);
/* Makes the two branches the best unless a better offer has been made. */
void brancher_offer(const Brancher *brancher, Branch first, Branch second, Branching *best);
/* The first of the two records for splitting a column. */
size_t brancher_record(const Brancher *brancher, Index column);
void brancher_learn(Brancher *brancher, size_t record, double gain_per_distance);
void brancher_free(Brancher *brancher);

#endif
