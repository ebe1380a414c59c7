/* What it is worth to plan for uncertainty, and what it would be worth to remove it (Birge and Louveaux, chapter 4). */
#ifndef ECHELON_STUDIES_VSS_H
#define ECHELON_STUDIES_VSS_H

#include "runtime/session/session.h"

/* The answer to one of the study's problems. */
typedef struct {
    Status status;
    double value; /* NAN where there is none */
    const char *reason;
} Figure;

typedef struct {
    Status status; /* of the whole study */
    const char *reason;
    bool maximise;
    Figure rp, ev, eev, ws;
    double vss, evpi;     /* not negative; NAN unless both their figures are optima */
    bool foresight_hurts; /* WS is worse than RP, as it can be where scenarios are linked or others respond */
    size_t scenarios;     /* those that can come true */
    char *culprit;        /* the outcomes of the scenario that leaves WS without a value */
    Arena reasons;        /* those that workers sent */
} ValueStudy;

/* Takes a session that is loaded. */
ValueStudy vss_study(Session *session);
/* On another rank of a cluster, solves the wait-and-see problems that rank 0 sends. */
void vss_assist(Session *session, Bytes job_header);
void vss_free(ValueStudy *study);

#endif
