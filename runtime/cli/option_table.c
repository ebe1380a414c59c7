/* Every option, with its help and the way to read its value. */
#include "runtime/cli/options.h"

#include "compiler/export/export.h"
#include "lang/base/number.h"
#include "runtime/backends/backend.h"
#include "runtime/parallel/pool.h"
#include "runtime/studies/pareto.h"

#include <errno.h>
#include <math.h>
#include <strings.h>

static const char *const COMPLEMENTARITIES[] = {[COMPLEMENTARITY_AUTO] = "auto",
                                                [COMPLEMENTARITY_BIG_M] = "big-m",
                                                [COMPLEMENTARITY_SOS1] = "sos1",
                                                [COMPLEMENTARITY_PRODUCT] = "product",
                                                NULL};
static const char *const COLOURS[] = {
    [COLOUR_AUTO] = "auto", [COLOUR_ALWAYS] = "always", [COLOUR_NEVER] = "never", NULL};
static const char *const FORMATS[] = {
    [EXPLAIN_TEXT] = "text", [EXPLAIN_LATEX] = "latex", [EXPLAIN_HTML] = "html", [EXPLAIN_MODEL] = "model", NULL};

static bool read_number(const char *value, double *number) {
    return number_parse(value, strlen(value), number);
}

static bool is_assignment(const char *value) {
    const char *sign = strchr(value, '=');
    return sign && sign > value && sign[1] != '\0';
}

/* The position of the value among the choices, or -1. */
static int choose(const char *value, const char *const *choices, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(value, choices[i]) == 0)
            return (int)i;
    return -1;
}

static const char *read_override(Options *options, const char *value) {
    VECTOR_PUSH(options->inputs.overrides, value);
    return is_assignment(value) ? NULL : "NAME=VALUE, as in rate=90 or 'supply[Seattle]=350'";
}

static const char *read_json_data(Options *options, const char *value) {
    bool is_first = !options->inputs.json_data;
    options->inputs.json_data = value;
    return is_first ? NULL : "one file only";
}

bool path_ends_in(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

static const char *read_results_path(Options *options, const char *value) {
    options->output_path = value;
    return path_ends_in(value, ".html") || path_ends_in(value, ".json") || path_ends_in(value, ".csv") ||
                   path_ends_in(value, ".xlsx")
               ? NULL
               : "a file that ends in .html, .json, .csv or .xlsx (`echelon compile` writes .mps, .lp and .nl)";
}

static const char *read_study_path(Options *options, const char *value) {
    options->draws = path_ends_in(value, ".svg");
    return !read_results_path(options, value) || options->draws
               ? NULL
               : "a file that ends in .html, .json, .csv, .xlsx or .svg";
}

static const char *read_template_path(Options *options, const char *value) {
    options->output_path = value;
    return path_ends_in(value, ".xlsx") ? NULL : "a file that ends in .xlsx";
}

static const char *read_export_path(Options *options, const char *value) {
    options->output_path = value;
    return export_format(value) != FORMAT_UNKNOWN
               ? NULL
               : "a file that ends in .mps, .lp or .nl, any of them with .gz, or .smps or .aux";
}

static const char *read_time_limit(Options *options, const char *value) {
    return read_number(value, &options->time_limit) && options->time_limit >= 0 ? NULL
                                                                                : "a number of seconds, as in 60";
}

static const char *read_gap(Options *options, const char *value) {
    return read_number(value, &options->solving.gap) && options->solving.gap >= 0 ? NULL
                                                                                  : "a fraction, as in 0.01 for 1%";
}

static const char *read_solver(Options *options, const char *value) {
    options->solving.solver = value;
    return value[0] ? NULL : BUILT_IN_SOLVERS " or a program";
}

static const char *read_solver_option(Options *options, const char *value) {
    VECTOR_PUSH(options->solver_options, value);
    options->solving.given = (UserOptions){options->solver_options.items, options->solver_options.count};
    return is_assignment(value) ? NULL : "KEY=VALUE, as in cuts=off";
}

static const char *read_skip(Options *options, const char *value) {
    VECTOR_PUSH(options->skipped, value);
    options->solving.skipped = (Skipped){options->skipped.items, options->skipped.count};
    return NULL;
}

static const char *read_complementarity(Options *options, const char *value) {
    int choice = choose(value, COMPLEMENTARITIES, COUNT_OF(COMPLEMENTARITIES) - 1);
    if (choice < 0)
        return "auto, big-m, sos1 or product";
    options->solving.complementarity = (Complementarity)choice;
    return NULL;
}

static const char *read_big_m(Options *options, const char *value) {
    double *big_m = &options->solving.big_m;
    return read_number(value, big_m) && *big_m > 0 && *big_m < HUGE_NUMBER ? NULL : "a positive number below 1e20";
}

static const char *read_seed(Options *options, const char *value) {
    errno = 0;
    options->inputs.seed = strtoull(value, NULL, 10);
    return errno == 0 && value[0] && !value[strspn(value, "0123456789")] ? NULL : "a whole number from 0 to 2^64 - 1";
}

static const char *read_points(Options *options, const char *value) {
    double points = 0;
    if (!read_number(value, &points) || points < 2 || points > FRONTIER_GRID_LIMIT || points != floor(points))
        return "a whole number from 2 to 100000";
    options->points = (size_t)points;
    return NULL;
}

static const char *read_varied(Options *options, const char *value) {
    VECTOR_PUSH(options->varied, value);
    return is_assignment(value) ? NULL : "NAME=VALUES, as in rate=0,50,100 or rate=0:100:25";
}

static const char *read_shown(Options *options, const char *value) {
    return show_lists_add(&options->show_lists, &options->inputs.shown, value)
               ? NULL
               : "an expression, or several with commas between them, as in 'bought, sold'";
}

static const char *read_jobs(Options *options, const char *value) {
    double jobs = 0;
    if (!read_number(value, &jobs) || jobs < 1 || jobs > JOB_LIMIT || jobs != floor(jobs))
        return "a whole number from 1 to 512";
    options->pool.jobs = (size_t)jobs;
    return NULL;
}

static const char *read_colour(Options *options, const char *value) {
    int choice = choose(value, COLOURS, COUNT_OF(COLOURS) - 1);
    if (choice < 0)
        return "auto, always or never";
    options->colour = (ColourChoice)choice;
    return NULL;
}

static const char *read_format(Options *options, const char *value) {
    int choice = choose(value, FORMATS, COUNT_OF(FORMATS) - 1);
    if (choice < 0)
        return "text, latex, html or model";
    options->format = (ExplainFormat)choice;
    return NULL;
}

const Option OPTIONS[] = {
    {"--set", NULL, "NAME=VALUE", GROUP_MODEL, "override a parameter: rate=90, 'supply[a]=5'", .read = read_override},
    {"--output", "-o", "FILE", GROUP_DOCUMENT, "also write the results as .html, .json, .csv or .xlsx",
     .read = read_results_path, .takes_path = true},
    {"--output", "-o", "FILE", GROUP_PLOT, "also write .html, .json, .csv, .xlsx, or an .svg plot",
     .read = read_study_path, .takes_path = true},
    {"--output", "-o", "FILE", GROUP_EXPORT, "the file to write: .mps, .lp, .nl, each also with .gz; .smps; .aux",
     .read = read_export_path, .takes_path = true},
    {"--output", "-o", "FILE.xlsx", GROUP_TEMPLATE, "the workbook to write", .read = read_template_path,
     .takes_path = true},
    {"--json", NULL, NULL, GROUP_MODEL, "print one JSON document and nothing else", .flag = offsetof(Options, json)},
    {"--json-data", NULL, "FILE", GROUP_MODEL, "also read data that a program wrote as JSON", .read = read_json_data,
     .takes_path = true},
    {"--columns", NULL, NULL, GROUP_COLUMNS, "in JSON, give members as typed columns, not by name",
     .flag = offsetof(Options, columns)},
    {"--declarations", NULL, NULL, GROUP_DECLARATIONS, "read no data, and list the model's names as JSON",
     .flag = offsetof(Options, declarations)},
    {"--end-with-parent", NULL, NULL, GROUP_MODEL, "end when the program that started the run does",
     .flag = offsetof(Options, end_with_parent)},
    {"--all", NULL, NULL, GROUP_RESULTS, "do not cut long tables short", .flag = offsetof(Options, all)},
    {"--all", NULL, NULL, GROUP_EXPLAIN, "show every member of each family", .flag = offsetof(Options, all)},
    {"--format", NULL, "FORMAT", GROUP_EXPLAIN, "text, latex or html; or model, for the final model alone",
     .read = read_format, .choices = FORMATS},
    {"--sensitivity", NULL, NULL, GROUP_SENSITIVITY, "for an LP: reduced costs, shadow prices and ranges",
     .flag = offsetof(Options, sensitivity)},
    {"--points", NULL, "N", GROUP_FRONTIER, "try N levels of each objective but the first", .read = read_points},
    {"--vary", NULL, "NAME=VALUES", GROUP_SWEEP, "a list, 0,50,100, or FROM:TO:STEP; several make a grid",
     .read = read_varied},
    {"--show", NULL, "EXPRESSION", GROUP_SWEEP, "add a column with its value; a list, a,b, is plotted on one axis",
     .read = read_shown},
    {"--resume", NULL, NULL, GROUP_SWEEP, "with -o FILE: go on from the points in FILE.partial",
     .flag = offsetof(Options, resume)},
    {"--jobs", "-j", "N", GROUP_WORKERS, "solve N problems at once (default: one on each core)", .read = read_jobs},
    {"--time-limit", NULL, "SECONDS", GROUP_MODEL, "stop then, and keep the best solution so far",
     .read = read_time_limit},
    {"--gap", NULL, "RELATIVE", GROUP_SOLVER, "stop this close to the optimum (default 1e-6)", .read = read_gap},
    {"--solver", NULL, "NAME", GROUP_SOLVER, BUILT_IN_SOLVERS " or a program that reads .nl files", .read = read_solver,
     .choices = BUILT_IN_SOLVER_NAMES, .takes_path = true},
    {"--solver-option", NULL, "KEY=VALUE", GROUP_SOLVER, "pass an option on to the solver", .read = read_solver_option},
    {"--complementarity", NULL, "HOW", GROUP_MODEL, "write pairs by auto, big-m, sos1 or product",
     .read = read_complementarity, .choices = COMPLEMENTARITIES},
    {"--big-m", NULL, "VALUE", GROUP_MODEL, "assume this M for pairs with no proven bound", .read = read_big_m},
    {"--skip", NULL, "STEP", GROUP_MODEL, "leave out a step that only makes solving faster", .read = read_skip},
    {"--seed", NULL, "N", GROUP_MODEL, "seed the random functions (default 0)", .read = read_seed},
    {"--quiet", "-q", NULL, GROUP_GENERAL, "print only the model's own output and problems",
     .flag = offsetof(Options, quiet)},
    {"--verbose", "-v", NULL, GROUP_GENERAL, "show the route, the solvers' logs and robust worst cases",
     .flag = offsetof(Options, verbose)},
    {"--color", NULL, "WHEN", GROUP_GENERAL, "auto (the default), always or never", .read = read_colour,
     .choices = COLOURS},
    {"--help", "-h", NULL, GROUP_GENERAL, "show this help", .flag = offsetof(Options, help)},
    {"--version", NULL, NULL, GROUP_GENERAL, "show the version", .flag = offsetof(Options, version)},
    {0},
};
