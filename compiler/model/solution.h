/* The answer to a model, in terms of the model as written. */
#ifndef ECHELON_MODEL_SOLUTION_H
#define ECHELON_MODEL_SOLUTION_H

#include "compiler/model/basis.h"
#include "compiler/model/model.h"

typedef enum {
    STATUS_UNKNOWN,
    STATUS_OPTIMAL,
    STATUS_LOCAL,
    STATUS_FEASIBLE,
    STATUS_INFEASIBLE,
    STATUS_UNBOUNDED,
    STATUS_ERROR
} Status;

typedef struct {
    double objective;     /* at the solution */
    double best_response; /* its optimum when solved again with the others' decisions fixed */
} FollowerResult;

typedef VECTOR(FollowerResult) FollowerResults;

/* A zeroed one is unknown. Objectives and duals have the modeller's sense. */
typedef struct {
    Status status;
    const char *reason;      /* why there is no proof, as in "the time limit was reached"; or NULL */
    bool solver_died;        /* its process crashed, was killed, or ran out of memory */
    bool has_local_answer;   /* of a follower, which may have a better one further off */
    double objective, bound; /* NAN where there is none */
    double max_violation;
    double *values;        /* by column; NULL if there is no verified point */
    double *duals;         /* by row, divided by the probability of its event; NULL, or NAN for a row without one */
    double *reduced_costs; /* by column, or NULL */
    Basis *row_basis, *column_basis; /* NULL but for a linear program */
    double *satisfactions; /* by objective, after a compromise, with NAN for one that has no part in it; or NULL */
    double *payoff;        /* after a compromise: for each goal put first, the value of every goal; or NULL */
    bool payoff_is_proven;
    FollowerResults followers;
    VECTOR(Bound) conflict;       /* of an infeasible model */
    Indices conflict_followers;   /* those whose best answers have a part in it */
    bool conflict_is_irreducible; /* false if a limit cut the search for it short */
    ModelSize size;               /* of the reformulated model */
    double reformulation_seconds, solve_seconds;
} Solution;

/* The first `count` columns of a solution that a search may start from. A zeroed one is none. */
typedef struct {
    const double *values;
    size_t count;
} Incumbent;

const char *status_text(Status status);
/* One without a bound, too. */
Solution solution_without_point(Status status);
/* Drops the basis; and the duals and reduced costs as well. */
void solution_drop_basis(Solution *solution);
void solution_drop_duals(Solution *solution);
void solution_free(Solution *solution);

#endif
