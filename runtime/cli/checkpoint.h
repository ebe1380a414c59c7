/* FILE.partial: the finished points of a sweep that is to write FILE. docs/studies.md describes its format. */
#ifndef ECHELON_CLI_CHECKPOINT_H
#define ECHELON_CLI_CHECKPOINT_H

#include "runtime/cli/run.h"
#include "runtime/studies/sweep.h"

typedef struct Checkpoint Checkpoint;

/* Takes a sweep that is prepared, and from now on saves each point that it finishes. */
Checkpoint *checkpoint_new(Run *run, Sweep *sweep);
/* Gives the sweep the points of an earlier run, if the command line asks for that. Returns false after reporting why
 * the file cannot be used, and leaves it as it was. */
bool checkpoint_recall(Checkpoint *checkpoint);
/* Adds to a message where the finished points are. Returns false after reporting that some could not be saved. */
bool checkpoint_mention(const Checkpoint *checkpoint, Diagnostic *message);
/* Deletes the file if FILE has taken its place. Accepts NULL. */
void checkpoint_free(Checkpoint *checkpoint, bool is_spent);

#endif
