/* Hands over a subcommand's results in the forms that the command line asks for. */
#ifndef ECHELON_CLI_PUBLISH_H
#define ECHELON_CLI_PUBLISH_H

#include "runtime/cli/run.h"
#include "runtime/render/plot.h"
#include "runtime/report/variables.h"

/* The ways to show one kind of results. */
typedef struct {
    void (*add_to_document)(Json *json, const void *results);
    void (*render)(Page *page, const void *results, const Sources *sources, Layout layout);
    void (*render_status)(Page *page, const void *results);
    /* Makes just one listing if `single`. */
    void (*tabulate)(Listings *listings, const void *results, bool single);
    /* The results' part of a web page. */
    void (*compose)(Page *page, const void *results, const Session *session, Layout layout);
    Plot (*chart)(const void *results); /* or NULL */
} Forms;

/* `outcome` is the part of the results that holds their status, which becomes an error if `-o` cannot be written. */
ExitCode publish(Run *run, const Session *session, const Forms *forms, const void *results, Results *outcome);
/* Writes a file whole. Returns false after reporting why it cannot. */
bool publish_file(Run *run, const char *path, const Text *content);
bool publish_workbook(Run *run, const char *path, const Listings *listings);

#endif
