/* What a solver or a method has found out about a problem, which is minimised. It has no status: only solve/claim.c
 * gives one, once the point is verified. Whatever is not proven is left out, so less evidence is never wrong. */
#ifndef ECHELON_BACKENDS_EVIDENCE_H
#define ECHELON_BACKENDS_EVIDENCE_H

#include "compiler/model/solution.h"

/* Why the work ended without a proof. */
typedef enum {
    SHORTFALL_NONE,
    SHORTFALL_LIMIT,
    SHORTFALL_METHOD,       /* it proves nothing of the kind */
    SHORTFALL_UNATTAINED,   /* the bound is approached, by points ever nearer to one where a follower jumps */
    SHORTFALL_LOCAL_ANSWER, /* a follower may have a better answer far from the point */
    SHORTFALL_NUMERICS,
    SHORTFALL_BAD_POINT, /* which failed verification */
    SHORTFALL_CRASH,
    SHORTFALL_KILLED, /* or out of memory */
    SHORTFALL_ERROR,  /* which has been reported */
} Shortfall;

/* What a back end says against its own verdict, where verdicts of that kind have been seen to be wrong. */
typedef struct {
    const char *reason; /* or NULL */
    double work;        /* that a search for a better point deserves */
} Doubt;

typedef struct {
    double *values;   /* the best point, by column; or NULL */
    double objective; /* there; INFINITY without one */
    double bound; /* no solution is below it: -INFINITY if that says nothing, and INFINITY if there is none at all */
    bool is_unbounded; /* from the point, which only another program may leave out */
    bool is_local_optimum;
    double *duals, *reduced_costs;   /* at the point; or NULL */
    Basis *row_basis, *column_basis; /* or NULL */
    Shortfall shortfall;
    const char *reason; /* the same in words; or NULL */
    Doubt doubt;
    bool wants_bound; /* a proof may need one on this column: */
    Index unbounded_factor;
} Evidence;

/* None at all. `reason` may be NULL. */
Evidence evidence_lacking(Shortfall shortfall, const char *reason);
Evidence evidence_of_infeasibility(void);
Evidence evidence_of_unboundedness(void);
/* Copies the point. */
Evidence evidence_of_point(const double *values, size_t count, double objective);
void evidence_free(Evidence *evidence);

/* Whether (objective - bound) / max(1, |objective|) is at most the gap, or too small to tell from rounding. */
bool within_gap(double objective, double bound, double gap);
bool proves_optimum(const Evidence *evidence, double gap);
bool proves_infeasible(const Evidence *evidence);
/* One of those two, or that the problem is unbounded. */
bool proves_verdict(const Evidence *evidence, double gap);

/* Takes over the point and the duals of `other`, and frees the rest of that. */
void evidence_take_point(Evidence *evidence, Evidence *other);
/* Takes over later evidence on the same problem. Its point is preferred unless it is worse by more than the gap. */
void evidence_merge(Evidence *evidence, Evidence later, double gap);
/* A point that is clearly below the bound refutes it. */
void evidence_test_bound(Evidence *evidence);
/* Leaves only the point. */
void evidence_withdraw_proof(Evidence *evidence, Shortfall shortfall, const char *reason);

#endif
