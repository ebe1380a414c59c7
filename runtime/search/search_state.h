/* The state of a branch and bound, which its linear and its nonlinear parts share. */
#ifndef ECHELON_SEARCH_SEARCH_STATE_H
#define ECHELON_SEARCH_SEARCH_STATE_H

#include "runtime/backends/lp.h"
#include "runtime/search/branching.h"

typedef struct Search Search;

/* What a nonlinear model does in place of a linear one's plain steps. Those that take a node return whether it goes
 * on, as itself or as its first child. */
typedef struct {
    LpVerdict (*relax)(Search *search, Node *node);
    bool (*expand_feasible)(Search *search, Node *node);  /* its optimum breaks no integer and no pair */
    bool (*expand_unbounded)(Search *search, Node *node); /* it has no open pair */
    bool (*expand_unsolved)(Search *search, Node *node);  /* its program gave no verdict */
    /* Called before each plunge. Returns whether to go on. */
    bool (*review)(Search *search);
    void *context;
    bool is_linear; /* the problem is the model itself, and keeps its terms */
} SearchHooks;

struct Search {
    const Model *model;
    Problem *problem;
    const BackendOptions *options;
    const SearchHooks *hooks;
    SavedLimits root;
    Lp *lp;
    Brancher brancher;
    Nodes open;
    double *point;                /* room for one */
    double *incumbent;            /* or NULL */
    double objective;             /* of the incumbent, or INFINITY */
    double abandoned;             /* the least bound of the nodes that were closed without being shown empty */
    double strong_branching_work; /* in the units of lp_work */
    double step;                  /* between the objective's values, if it has only integers; or 0 */
    size_t node_count;
    bool unbounded;
};

/* `problem` relaxes the model, and is left as it was or with tighter bounds. */
Evidence search_run(const Model *model, Problem *problem, const BackendOptions *options, const SearchHooks *hooks);

/* Whether the node in hand has room for the planted solution, and must not lose it. */
bool search_holds_planted(const Search *search);

bool search_can_prune(const Search *search, double bound);
double search_least_bound(const Search *search);
/* Gives the problem the node's bounds. */
void search_enter(Search *search, const Node *node);
/* To be called between a change of the problem's limits and a solve of the program. */
void search_update_program(Search *search);
/* Leaves the second child open, and turns the node into the first. */
void search_split(Search *search, Node *node, const Branching *branching);
/* Closes a node whose bound still counts. */
void search_abandon(Search *search, const Node *node);
/* Keeps a copy of the point if it is the best so far, and returns whether it is. */
bool search_offer(Search *search, const double *values, double objective);

#endif
