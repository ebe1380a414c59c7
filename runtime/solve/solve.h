/* From the model as written to a verified answer, or to the model that a file can hold. */
#ifndef ECHELON_SOLVE_SOLVE_H
#define ECHELON_SOLVE_SOLVE_H

#include "compiler/passes/common/pass.h"
#include "runtime/backends/backend.h"

typedef struct {
    const char *solver; /* a built-in one, or a program */
    UserOptions given;  /* checked by solver_option_check, unless they are for a program */
    Skipped skipped;
    Complementarity complementarity;
    double big_m; /* 0 if none is given */
    double gap;
    const Log *log; /* or NULL */
    const Watch *watch;
    Incumbent start;
    bool skips_conflict;    /* an infeasible model needs no explanation */
    bool limits_objectives; /* with rows that may be just tight, and need no explanation if they cannot hold */
    bool is_exact;          /* such a row cuts off a whole point by less than a MIP solver can tell */
} SolveOptions;

/* Reformulates, solves and verifies. The status is STATUS_ERROR after reporting why the model is refused. */
Solution solve_model(const Model *written, const SolveOptions *options, Diagnostics *diagnostics);

/* Sets the flag if the passes end at a relaxation of a game, and not at a model that is equivalent to it. */
Observer observer_of_open_game(bool *is_open);
/* Reformulates the model in place as solve_model would, but that only followers are scaled. Returns false after Ctrl-C,
 * or after reporting why it is refused. */
bool reformulate_observed(Model *model, const SolveOptions *options, Observer observer, Diagnostics *diagnostics);
/* Reformulates the model in place until it has no followers or indicators, and is linear, unless the file has further
 * `features`. Pairs remain
 * only for COMPLEMENTARITY_SOS1, and then each side is the lower bound 0 of a column. Lines that the file must carry as
 * comments are appended to `remarks`. Returns false after Ctrl-C, or after reporting why the model is refused. */
bool reformulate_for_file(Model *model, unsigned features, const SolveOptions *options, Diagnostics *diagnostics,
                          Text *remarks);

#endif
