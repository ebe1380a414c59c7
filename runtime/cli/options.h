/* The command line. */
#ifndef ECHELON_CLI_OPTIONS_H
#define ECHELON_CLI_OPTIONS_H

#include "runtime/session/session.h"
#include "runtime/studies/show_lists.h"
#include "runtime/studies/sweep_grid.h"

typedef struct Run Run;

/* Every option belongs to one group, and a subcommand takes whole groups. */
typedef enum {
    GROUP_GENERAL = 1 << 0,
    GROUP_MODEL = 1 << 1,
    GROUP_SOLVER = 1 << 2,
    GROUP_RESULTS = 1 << 3,
    GROUP_EXPORT = 1 << 4,
    GROUP_FRONTIER = 1 << 5,
    GROUP_SWEEP = 1 << 6,
    GROUP_WORKERS = 1 << 7,
    GROUP_DOCUMENT = 1 << 8,
    GROUP_PLOT = 1 << 9,
    GROUP_COLUMNS = 1 << 10,
    GROUP_DECLARATIONS = 1 << 11,
    GROUP_SENSITIVITY = 1 << 12,
    GROUP_TEMPLATE = 1 << 13,
    GROUP_EXPLAIN = 1 << 20,
} OptionGroup;

typedef enum {
    EXIT_CODE_SUCCESS,
    EXIT_CODE_ERROR,
    EXIT_CODE_USAGE,
    EXIT_CODE_INFEASIBLE,
    EXIT_CODE_UNBOUNDED,
    EXIT_CODE_FEASIBLE,
    EXIT_CODE_UNKNOWN,
} ExitCode;

typedef struct {
    const char *name, *arguments, *summary;
    const char *example;
    unsigned groups;
    bool model_is_optional;
    ExitCode (*run)(Run *run);
    /* Its part on the other ranks of a cluster, given a session that is loaded; or NULL. */
    void (*assist)(Run *run, Session *session, Bytes job_header);
} Subcommand;

/* Ends with NULL. The first is meant where none is named. */
extern const Subcommand *const SUBCOMMANDS[];

typedef enum { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER } ColourChoice;

/* The first three are in the order of Medium. */
typedef enum { EXPLAIN_TEXT, EXPLAIN_LATEX, EXPLAIN_HTML, EXPLAIN_MODEL } ExplainFormat;

typedef struct {
    const Subcommand *subcommand;
    bool subcommand_is_named;
    Inputs inputs;
    SolveOptions solving;
    PoolOptions pool;
    Words solver_options, skipped;
    const char *output_path; /* or NULL */
    double time_limit;       /* in seconds, or INFINITY */
    size_t points;           /* of a frontier, or 0 */
    Words varied;            /* each NAME=VALUES */
    Variations variations;   /* read from those */
    ShowLists show_lists;    /* of inputs.shown */
    bool draws;              /* the output is a plot */
    ColourChoice colour;
    ExplainFormat format;
    bool json, all, sensitivity, resume, quiet, verbose, help, version;
    bool columns, declarations, end_with_parent;
} Options;

typedef struct {
    const char *name;
    const char *short_name; /* or NULL */
    const char *value;      /* as the help shows it; NULL for a flag */
    OptionGroup group;
    const char *help;
    size_t flag; /* where a flag is in Options */
    /* Returns NULL, or what the value should have been. */
    const char *(*read)(Options *options, const char *value);
    /* What a shell may offer as the value. */
    const char *const *choices; /* ends with NULL; or NULL */
    bool takes_path;
} Option;

/* Ends with one that has no name. */
extern const Option OPTIONS[];

/* Reads the words after the program's name, which must outlive the options. Returns false after reporting errors. */
bool options_parse(Options *options, const char *const *words, size_t count, Diagnostics *diagnostics);
/* Whether the path ends in the extension, in either case. */
bool path_ends_in(const char *path, const char *extension);
void options_free(Options *options);

#endif
