#include "lang/syntax/load.h"

#include "lang/base/file.h"
#include "lang/syntax/library.h"
#include "lang/syntax/parse.h"

#include <sys/stat.h>

enum { IMPORT_DEPTH_LIMIT = 200 };

typedef struct {
    Program *program;
    const char *library;
    Symbols *symbols;
    Diagnostics *diagnostics;
    int depth;
} Loader;

static Statements load_source(Loader *loader, const Source *source);

static bool is_first_visit(Loader *loader, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return true;
    Program *program = loader->program;
    for (size_t i = 0; i < program->files.count; i++)
        if (program->files.items[i].device == status.st_dev && program->files.items[i].inode == status.st_ino)
            return false;
    LIST_PUSH(&program->arena, program->files, (FileIdentity){status.st_dev, status.st_ino});
    return true;
}

static bool resolve(const Loader *loader, const Source *importer, const Statement *import, Text *path) {
    const char *name = import->name.text, *slash = strrchr(importer->path, '/');
    int folder_length = slash && name[0] != '/' ? (int)(slash - importer->path) + 1 : 0;
    text_printf(path, "%.*s%s%s", folder_length, importer->path, name, import->is_path ? "" : ".scm");
    if (import->is_path || file_exists(text_string(path)) || library_find(loader->library, name, path))
        return true;
    Diagnostic *error = diagnostics_error(loader->diagnostics, import->name.span, "cannot find a model named %s", name);
    diagnostic_note(error, "there is no %s.scm beside this file, in ECHELON_PATH or in the standard library", name);
    diagnostic_hint(error, "to import a file by its path, put the path in quotes");
    path->count = 0;
    text_printf(path, "%.*s.", folder_length, importer->path);
    library_suggest(loader->library, text_string(path), name, error);
    return false;
}

static void read_import(Loader *loader, Statement *import, const char *path) {
    const char *reason = NULL;
    if (loader->depth >= IMPORT_DEPTH_LIMIT) {
        diagnostics_error(loader->diagnostics, import->span, "imports nest deeper than the limit of %d files",
                          IMPORT_DEPTH_LIMIT);
        return;
    }
    const Source *source = sources_read(&loader->diagnostics->sources, path, &reason);
    if (source)
        import->body = load_source(loader, source);
    else
        diagnostic_hint(diagnostics_error(loader->diagnostics, import->name.span, "cannot read %s: %s", path, reason),
                        "a path starts from this file's folder; a library model is named without quotes and .scm");
}

static Statements load_source(Loader *loader, const Source *source) {
    Statements statements = parse_source(loader->program, source, loader->symbols, loader->diagnostics);
    loader->depth++;
    for (size_t i = 0; i < statements.count; i++) {
        Statement *statement = statements.items[i];
        Text path = {0};
        if (statement->kind == STATEMENT_IMPORT && resolve(loader, source, statement, &path) &&
            is_first_visit(loader, text_string(&path)))
            read_import(loader, statement, text_string(&path));
        text_free(&path);
    }
    loader->depth--;
    return statements;
}

bool program_load(Program *program, const Source *source, const char *library, Symbols *symbols,
                  Diagnostics *diagnostics) {
    Loader loader = {.program = program, .library = library, .symbols = symbols, .diagnostics = diagnostics};
    size_t errors = diagnostics->error_count;
    is_first_visit(&loader, source->path);
    program->statements = load_source(&loader, source);
    return diagnostics->error_count == errors;
}
