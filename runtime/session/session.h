/* One model with its data, from its files to the answer of its last solve. Sessions share nothing. */
#ifndef ECHELON_SESSION_SESSION_H
#define ECHELON_SESSION_SESSION_H

#include "compiler/eval/evaluator.h"
#include "runtime/parallel/pool.h"
#include "runtime/session/files.h"
#include "runtime/solve/solve.h"

typedef VECTOR(const char *) Words;

typedef struct {
    const char *model;     /* a path, "-", the name of a model in the library, or NULL for an empty one */
    Words data;            /* paths */
    const char *json_data; /* a path, or NULL */
    Words overrides;       /* each NAME=VALUE */
    Words shown;           /* expressions, which become the program's */
    uint64_t seed;
} Inputs;

/* Where display and printf write. */
typedef struct {
    void (*write)(void *context, const char *bytes, size_t length);
    void (*write_error)(void *context, const char *bytes, size_t length); /* for /dev/stderr */
    void *context;
} Printer;

typedef struct {
    const char *library; /* folders, separated by colons */
    SolveOptions solving;
    PoolOptions pool;
    Printer printer;
    bool pretend; /* the model's statements write no files */
    Diagnostics *diagnostics;
} SessionSetup;

typedef struct Session Session;

/* Asked before a model is generated. It returns false after reporting why that must not be. */
typedef struct {
    bool (*admit)(Session *session, const void *context); /* or NULL */
    const void *context;
} Admission;

struct Session {
    SessionSetup setup;
    Symbols symbols;
    Program program;
    Store store;
    Evaluator *evaluator; /* NULL until the model is loaded */
    Files files;
    Watch watch;                  /* over the statements, which may outlast a search that was cut short */
    Text printed, printed_errors; /* on their way to the printer */

    bool is_interactive; /* Ctrl-C and the time limit end the statement in hand, even during a solve */
    size_t solve_count;
    bool generate_only; /* the first solve generates the model and ends the run */
    Model *model;       /* as written, and as last generated; or NULL */
    Index declared;     /* how many declarations it was generated from */
    Admission admission;
    const Statement *jump; /* a break or a continue on its way to its loop, or NULL */
    bool ended_at_solve;   /* which had nothing to give the statements after it */
    Solution solution;     /* of the last solve */
    double started, compile_seconds;
};

Session *session_new(const SessionSetup *setup);
void session_free(Session *session);

/* Reads and checks the model, without its data. Returns false after reporting errors. */
bool session_load_model(Session *session, const Inputs *inputs);
/* The same, and reads its data. */
bool session_load(Session *session, const Inputs *inputs);
/* Runs the statements, and solves the model at its end if none of them does. */
void session_run(Session *session);
/* Runs the statements that were loaded last, and saves their files. Returns false after reporting why they did not
 * finish. The session can go on in either case. */
bool session_resume(Session *session);
/* Runs the statements before the first solve, and returns the model that it would solve, which the session owns.
 * Returns NULL after an error or a limit. */
Model *session_generate(Session *session);
/* That of the last solve, unless there has been an error. */
Status session_status(const Session *session);

#endif
