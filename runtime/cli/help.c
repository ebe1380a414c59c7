#include "runtime/cli/help.h"

#include "runtime/render/grid.h"

enum { INDENT = 2, EXIT_CODES_IN_A_LINE = 4 };

const char HELP_OPERANDS[] = "MODEL is a file, - for standard input, or the name of a library model.\n"
                             "DATA is a .dat, .csv, .tsv or .xlsx file, or a folder of them.\n";

const char *const HELP_EXIT_CODES[] = {
    [EXIT_CODE_SUCCESS] = "success",          [EXIT_CODE_ERROR] = "error",
    [EXIT_CODE_USAGE] = "wrong command line", [EXIT_CODE_INFEASIBLE] = "infeasible",
    [EXIT_CODE_UNBOUNDED] = "unbounded",      [EXIT_CODE_FEASIBLE] = "feasible but not proven optimal",
    [EXIT_CODE_UNKNOWN] = "unknown",          NULL,
};

static void render_section(Page *page, const char *heading, Grid *grid) {
    page_end_line(page);
    page_append(page, STYLE_STRONG, heading);
    page_end_line(page);
    grid_render(grid, page, INDENT);
    grid_free(grid);
}

static void add_row(Grid *grid, const char *term, const char *meaning) {
    grid_add(grid, STYLE_PLAIN, ALIGN_LEFT, term);
    grid_add(grid, STYLE_PLAIN, ALIGN_LEFT, meaning);
    grid_end_row(grid);
}

static void render_subcommands(Page *page) {
    Grid grid = {0};
    for (const Subcommand *const *subcommand = SUBCOMMANDS; *subcommand; subcommand++)
        add_row(&grid, (*subcommand)->name, (*subcommand)->summary);
    render_section(page, "Commands (`echelon COMMAND --help` tells more):", &grid);
}

static void render_options(Page *page, const char *heading, unsigned groups) {
    Grid grid = {0};
    Text term = {0};
    for (const Option *option = OPTIONS; option->name; option++) {
        if (!(option->group & groups))
            continue;
        term.count = 0;
        if (option->short_name)
            text_printf(&term, "%s, ", option->short_name);
        text_printf(&term, "%s %s", option->name, option->value ? option->value : "");
        add_row(&grid, text_string(&term), option->help);
    }
    render_section(page, heading, &grid);
    text_free(&term);
}

static void render_usage(Page *page, const char *name, const Subcommand *subcommand) {
    page_append(page, STYLE_STRONG, "Usage:");
    text_printf(&page->text, " echelon %s %s [OPTION...]\n", name, subcommand->arguments);
    if (subcommand->groups & GROUP_MODEL)
        text_printf(&page->text, "\n%s", HELP_OPERANDS);
}

static void render_exit_codes(Page *page) {
    text_append(&page->text, "Exit codes:");
    for (int code = 0; HELP_EXIT_CODES[code]; code++)
        text_printf(&page->text, "%s%d %s%s", code > 0 && code % EXIT_CODES_IN_A_LINE == 0 ? "\n" : " ", code,
                    HELP_EXIT_CODES[code], HELP_EXIT_CODES[code + 1] ? "," : ".\n");
}

void help_render(Page *page, const Subcommand *subcommand) {
    if (subcommand) {
        text_printf(&page->text, "echelon %s: %s.\n\n", subcommand->name, subcommand->summary);
        render_usage(page, subcommand->name, subcommand);
        render_options(page, "Options:", subcommand->groups);
    } else {
        subcommand = SUBCOMMANDS[0];
        text_append(&page->text, "Echelon solves optimisation models: GNU MathProg, with leaders and followers.\n\n");
        render_usage(page, "[COMMAND]", subcommand);
        render_subcommands(page);
        render_options(page, "Options of solve, which is meant where no command is named:", subcommand->groups);
    }
    page_end_line(page);
    page_append(page, STYLE_STRONG, "Example:");
    text_printf(&page->text, " %s\n\n", subcommand->example);
    render_exit_codes(page);
}
