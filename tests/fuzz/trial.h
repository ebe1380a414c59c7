/* One input's session, with a scratch folder for its files. The session writes no file and calls no solver. */
#ifndef ECHELON_FUZZ_TRIAL_H
#define ECHELON_FUZZ_TRIAL_H

#include "runtime/session/session.h"
#include "tests/fuzz/targets.h"

typedef struct {
    Text folder;
    VECTOR(char *) paths; /* in the folder */
    Diagnostics diagnostics;
    Watch watch;
    Session *session;
} Trial;

Trial *trial_begin(void);
/* Renders the messages, since that reads the source at their places, and removes the folder. */
void trial_end(Trial *trial);

/* The path in the folder for a name, of which only letters, digits and points are kept. */
const char *trial_path(Trial *trial, FuzzInput name);
const char *trial_write(Trial *trial, FuzzInput name, FuzzInput content);

/* `data` is a path or NULL. Success starts a short time limit for what follows. */
bool trial_load(Trial *trial, const char *model, const char *data);

#endif
