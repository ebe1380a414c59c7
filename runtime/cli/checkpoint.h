/* FILE.partial: the finished points of a sweep that is to write FILE. docs/studies.md describes its format. */
#ifndef ECHELON_CLI_CHECKPOINT_H
#define ECHELON_CLI_CHECKPOINT_H

#include "runtime/cli/run.h"
#include "runtime/studies/sweep.h"

typedef struct Partial Partial;

/* Takes a sweep that is prepared, and from now on saves each point that it finishes. */
Partial *partial_new(Run *run, Sweep *sweep);
/* Gives the sweep the points of an earlier run, if the command line asks for that. Returns false after reporting why
 * the file cannot be used, and leaves it as it was. */
bool partial_recall(Partial *partial);
/* Adds to a message where the finished points are. Returns false after reporting that some could not be saved. */
bool partial_mention(const Partial *partial, Diagnostic *message);
/* Deletes the file if FILE has taken its place. Accepts NULL. */
void partial_free(Partial *partial, bool is_spent);

#endif
