/* One model, solved at each point of a grid of parameter values. */
#ifndef ECHELON_STUDIES_SWEEP_H
#define ECHELON_STUDIES_SWEEP_H

#include "runtime/studies/show_lists.h"
#include "runtime/studies/sweep_grid.h"

typedef struct {
    bool is_finished;
    Status status;
    const char *reason;   /* or NULL */
    double objective;     /* NAN where there is none */
    Scalar *shown;        /* by shown expression */
    const char *document; /* or NULL */
    const char *tables;   /* of its variables; or NULL */
    Bytes earlier;        /* its result, if an earlier run finished it */
} SweepPoint;

typedef struct Sweep Sweep;

/* Called in the worker, which alone has the whole solution. `output` is the text of display and printf. */
typedef Text PointDescriber(const Sweep *sweep, size_t point, Session *session, const char *output);

/* A point's *result* is in wire format: the checksums of the files that it read, as one field; its status, its values,
 * its document and its tables; and its diagnostics. */
typedef void PointKeeper(void *keeper, size_t point, Bytes result);

/* Start with the first seven fields set and the rest zeroed. */
struct Sweep {
    const Variations *variations;
    Words shown;                        /* as they were typed */
    const ShowLists *show_lists;        /* which of those share an axis */
    PointDescriber *describe;           /* makes a point's document; or NULL */
    Text (*tabulate)(Session *session); /* makes its tables, likewise; or NULL */
    PointKeeper *keep;                  /* is given each result as soon as there is one; or NULL */
    void *keeper;

    VECTOR(SweepPoint) points;
    size_t finished;
    const char *objective_name; /* NULL if no point had an objective */
    const char *stop;           /* why points are left unfinished; or NULL */
    uint32_t fingerprint;       /* of the model, its data, the grid and the shown expressions */
    double seconds;
    Arena arena;
};

/* Takes a session that is loaded, with the shown expressions, and has not run. Returns false after reporting a
 * parameter or a value that the model cannot take. */
bool sweep_prepare(Sweep *sweep, Session *session);
/* Takes a copy of a result that was kept, unless the point is to be tried again. Returns whether it did. */
bool sweep_recall(Sweep *sweep, size_t point, Bytes result);
/* Of a result, between its checksums and its diagnostics. */
size_t sweep_count_fields(const Sweep *sweep);
/* Solves the points that are not yet finished. */
void sweep_run(Sweep *sweep, Session *session);
/* On another rank of a cluster, solves the points that rank 0 sends. */
void sweep_assist(Sweep *sweep, Session *session, Bytes job_header);
/* Of the sweep as a whole. That a point is proven infeasible or unbounded is an answer, and takes nothing from it. */
Status sweep_status(const Sweep *sweep);

void sweep_free(Sweep *sweep);

#endif
