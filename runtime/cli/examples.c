/* echelon examples. An example is one model file, or a folder with a case.scm. Its first line says what it shows. */
#include "lang/base/output.h"
#include "lang/base/spelling.h"
#include "runtime/cli/process.h"
#include "runtime/cli/run.h"
#include "runtime/render/grid.h"

#include <dirent.h>
#include <sys/stat.h>

static const char EXTENSION[] = ".scm";
static const char CASE_FILE[] = "case.scm";

typedef LIST(const char *) Paths;

typedef struct {
    const char *name;
    const char *model;  /* the path of the file to solve */
    const char *folder; /* of its own, or NULL */
} Example;

typedef struct {
    Run *run;
    Arena arena;
    LIST(Example) examples;
} Shelf;

static bool exists(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0;
}

static const char *file_name(const char *path) {
    return strrchr(path, '/') + 1;
}

static const char *join(Shelf *shelf, const char *folder, const char *name) {
    Text path = {0};
    text_printf(&path, "%s/%s", folder, name);
    const char *kept = arena_string(&shelf->arena, path.items, path.count);
    text_free(&path);
    return kept;
}

/* In the order of their names; none if the folder cannot be read. */
static Paths paths_in(Shelf *shelf, const char *folder) {
    Paths paths = {0};
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.')
            LIST_PUSH(&shelf->arena, paths, join(shelf, folder, entries[i]->d_name));
        free(entries[i]);
    }
    free((void *)entries);
    return paths;
}

static void add_example(Shelf *shelf, const char *path) {
    const char *name = file_name(path), *extension = strrchr(name, '.'), *model = join(shelf, path, CASE_FILE);
    if (exists(model))
        LIST_PUSH(&shelf->arena, shelf->examples, (Example){name, model, path});
    else if (extension && strcmp(extension, EXTENSION) == 0)
        LIST_PUSH(&shelf->arena, shelf->examples,
                  (Example){arena_string(&shelf->arena, name, (size_t)(extension - name)), path, NULL});
}

/* Takes the first folder that has any. */
static bool find_examples(Shelf *shelf) {
    Text folders = {0};
    process_append_examples(&folders);
    for (const char *folder = text_string(&folders); *folder && shelf->examples.count == 0; folder += *folder == ':') {
        size_t length = strcspn(folder, ":");
        Paths paths = paths_in(shelf, arena_string(&shelf->arena, folder, length));
        for (size_t i = 0; i < paths.count; i++)
            add_example(shelf, paths.items[i]);
        folder += length;
    }
    if (shelf->examples.count == 0)
        diagnostic_note(diagnostics_error(&shelf->run->diagnostics, NOWHERE, "the examples are not installed"),
                        "they are in none of %s", text_string(&folders));
    text_free(&folders);
    return shelf->examples.count > 0;
}

static const Source *read_shipped(Shelf *shelf, const char *path) {
    const char *reason = NULL;
    const Source *source = sources_read(&shelf->run->diagnostics.sources, path, &reason);
    if (!source)
        diagnostics_error(&shelf->run->diagnostics, NOWHERE, "cannot read %s: %s", path, reason);
    return source;
}

static void add_row(Shelf *shelf, Grid *grid, const Example *example) {
    const Source *source = read_shipped(shelf, example->model);
    const char *title = source ? source->text + strspn(source->text, "# ") : "";
    grid_add(grid, STYLE_STRONG, ALIGN_LEFT, example->name);
    grid_add(grid, STYLE_PLAIN, ALIGN_LEFT, arena_string(&shelf->arena, title, strcspn(title, "\n")));
    grid_end_row(grid);
}

static void list_examples(Shelf *shelf) {
    Grid grid = {0};
    for (int folders = 1; folders >= 0; folders--)
        for (size_t i = 0; i < shelf->examples.count; i++)
            if ((shelf->examples.items[i].folder != NULL) == folders)
                add_row(shelf, &grid, &shelf->examples.items[i]);
    Page page = run_new_page(shelf->run);
    grid_render(&grid, &page, 0);
    text_append(&page.text, "\n`echelon examples NAME` copies one to this folder.\n");
    run_print_page(shelf->run, &page);
    grid_free(&grid);
}

static const Example *choose_example(Shelf *shelf, const char *name) {
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < shelf->examples.count; i++) {
        const Example *example = &shelf->examples.items[i];
        if (strcmp(name, example->name) == 0 || (!example->folder && strcmp(name, file_name(example->model)) == 0))
            return example;
        suggestion_offer(&suggestion, example->name);
    }
    Diagnostic *error = diagnostics_error(&shelf->run->diagnostics, NOWHERE, "there is no example named %s", name);
    diagnostic_hint(error, "`echelon examples` lists them");
    suggestion_hint(&suggestion, error);
    return NULL;
}

/* Whether the file's name is free here, or already holds the same text. */
static bool check_harmless(Shelf *shelf, const Source *file) {
    const char *name = file_name(file->path), *reason = NULL;
    if (!exists(name))
        return true;
    struct stat status;
    Diagnostics *diagnostics = &shelf->run->diagnostics;
    bool is_plain = stat(name, &status) == 0 && S_ISREG(status.st_mode);
    const Source *present = is_plain ? sources_read(&diagnostics->sources, name, &reason) : NULL;
    if (present && strcmp(present->text, file->text) == 0)
        return true;
    diagnostic_hint(
        diagnostics_error(diagnostics, NOWHERE, "there is already a different %s here, so nothing was copied", name),
        "rename it, or copy the example to a new folder");
    return false;
}

static bool copy_file(Shelf *shelf, const Source *file) {
    if (exists(file_name(file->path)))
        return true;
    Output *output = output_open(file_name(file->path), NOWHERE, &shelf->run->diagnostics);
    if (output)
        output_write(output, file->text, file->length);
    return output && output_commit(output);
}

static bool copy_files(Shelf *shelf, Paths paths) {
    LIST(const Source *) files = {0};
    for (size_t i = 0; i < paths.count; i++) {
        const Source *file = read_shipped(shelf, paths.items[i]);
        if (!file || !check_harmless(shelf, file))
            return false;
        LIST_PUSH(&shelf->arena, files, file);
    }
    for (size_t i = 0; i < files.count; i++)
        if (!copy_file(shelf, files.items[i]))
            return false;
    return true;
}

static void copy_example(Shelf *shelf, const Example *example) {
    const char *model = example->model;
    Paths paths = example->folder ? paths_in(shelf, example->folder) : (Paths){&model, 1};
    if (!copy_files(shelf, paths) || shelf->run->options.quiet)
        return;
    Page page = run_new_page(shelf->run);
    for (size_t i = 0; i < paths.count; i++)
        page_printf(&page, STYLE_PLAIN, "%s %s", i == 0 ? "Copied" : ",", file_name(paths.items[i]));
    page_end_line(&page);
    page_printf(&page, STYLE_PLAIN, "Try: echelon solve %s", file_name(model));
    page_end_line(&page);
    run_print_page(shelf->run, &page);
}

static ExitCode examples(Run *run) {
    const Inputs *inputs = &run->options.inputs;
    if (inputs->data.count > 0) {
        diagnostics_error(&run->diagnostics, NOWHERE, "examples copies one example at a time");
        return EXIT_CODE_USAGE;
    }
    Shelf shelf = {.run = run};
    bool found = find_examples(&shelf);
    const Example *example = found && inputs->model ? choose_example(&shelf, inputs->model) : NULL;
    if (example)
        copy_example(&shelf, example);
    else if (found && !inputs->model)
        list_examples(&shelf);
    arena_free(&shelf.arena);
    return run->diagnostics.error_count > 0 ? EXIT_CODE_ERROR : EXIT_CODE_SUCCESS;
}

const Subcommand EXAMPLES_SUBCOMMAND = {
    .name = "examples",
    .arguments = "[NAME]",
    .summary = "list the examples, or copy one to this folder",
    .example = "echelon examples fuel_pricing",
    .groups = GROUP_GENERAL,
    .run = examples,
};
