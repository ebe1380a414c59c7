#include "runtime/session/files.h"

#include "lang/base/file.h"
#include "lang/base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

static Index *slot_of(Files *files, Atom path) {
    VECTOR_EXTEND(files->file_of_path, (size_t)path + 1);
    return &files->file_of_path.items[path];
}

/* NULL if the folder cannot be found. */
static char *resolve_folder(const char *path) {
    char *copy = memory_duplicate_string(path);
    char *folder = realpath(dirname(copy), NULL);
    free(copy);
    return folder;
}

/* The one spelling that `a.txt` and `./a.txt` share. */
static Atom canonical_path(Files *files, Atom path) {
    const char *text = atom_text(files->symbols, path), *slash = strrchr(text, '/');
    char *folder = resolve_folder(text);
    if (!folder)
        return path;
    Text whole = {0};
    text_printf(&whole, "%s/%s", folder, slash ? slash + 1 : text);
    Atom canonical = symbols_string(files->symbols, whole.items, whole.count);
    text_free(&whole);
    free(folder);
    return canonical;
}

static PendingFile *find_pending(Files *files, Atom path) {
    if (*slot_of(files, path) == 0) {
        Index found = *slot_of(files, canonical_path(files, path));
        *slot_of(files, path) = found;
    }
    Index position = *slot_of(files, path);
    return position > 0 ? files->pending.items[position - 1] : NULL;
}

static bool report_unwritable(Files *files, const char *path, Span place, int error) {
    diagnostics_error(files->diagnostics, place, "cannot write %s: %s", path, output_reason(error));
    return false;
}

/* Finding this out at once spares a long solve whose results could not be kept. */
static bool check_writable(Files *files, const char *path, Span place) {
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return report_unwritable(files, path, place, EISDIR);
    if (access(path, W_OK) == 0)
        return true;
    if (errno != ENOENT)
        return report_unwritable(files, path, place, errno);
    char *folder = resolve_folder(path);
    int error = folder && access(folder, W_OK) == 0 ? 0 : errno;
    free(folder);
    return error == 0 || report_unwritable(files, path, place, error);
}

static PendingFile *add_pending(Files *files, Atom path, Span place) {
    const char *text = atom_text(files->symbols, path);
    if (!files->pretend && !check_writable(files, text, place))
        return NULL;
    PendingFile *file = memory_allocate(1, sizeof *file);
    *file = (PendingFile){.path = text, .place = place};
    VECTOR_PUSH(files->pending, file);
    *slot_of(files, canonical_path(files, path)) = (Index)files->pending.count;
    return file;
}

Text *files_open(Files *files, Atom path, bool append, Span place) {
    PendingFile *file = find_pending(files, path);
    if (!file)
        file = add_pending(files, path, place);
    if (!file)
        return NULL;
    if (!append) {
        file->replaces = true;
        file->text.count = 0;
    }
    return &file->text;
}

Listings *files_open_workbook(Files *files, Atom path, Span place) {
    return files_open(files, path, false, place) ? &find_pending(files, path)->sheets : NULL;
}

static const Source *join(Files *files, const char *path, const char *saved, Text *pending) {
    Text whole = {0};
    text_append(&whole, saved);
    text_append(&whole, text_string(pending));
    const Source *source = sources_add(&files->diagnostics->sources, path, text_string(&whole));
    text_free(&whole);
    return source;
}

const Source *files_read(Files *files, Atom path, Span place) {
    const char *text = atom_text(files->symbols, path), *reason = NULL;
    PendingFile *file = find_pending(files, path);
    if (file && (file->replaces || access(text, F_OK) != 0))
        return join(files, text, "", &file->text);
    const Source *saved = sources_read(&files->diagnostics->sources, text, &reason);
    if (!saved)
        diagnostics_error(files->diagnostics, place, "cannot read %s: %s", text, reason);
    return saved && file ? join(files, text, saved->text, &file->text) : saved;
}

static bool save_whole(Files *files, PendingFile *file) {
    Output *output = output_open(file->path, file->place, files->diagnostics);
    if (!output)
        return false;
    output_write(output, text_string(&file->text), file->text.count);
    return output_commit(output);
}

static bool save_at_end(Files *files, const PendingFile *file) {
    int descriptor = open(file->path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return report_unwritable(files, file->path, file->place, errno);
    struct stat earlier;
    bool is_file = fstat(descriptor, &earlier) == 0 && S_ISREG(earlier.st_mode);
    int error = file_write(descriptor, file->text.items, file->text.count);
    if (error != 0 && is_file && ftruncate(descriptor, earlier.st_size) != 0)
        diagnostics_warning(files->diagnostics, file->place, "%s may now end in the middle of a line", file->path);
    if (close(descriptor) != 0 && error == 0)
        error = errno;
    return error == 0 || report_unwritable(files, file->path, file->place, error);
}

static bool was_read_as_workbook(const Files *files, const char *path) {
    const Sources *sources = &files->diagnostics->sources;
    for (size_t i = 0; i < sources->count; i++)
        if (sources->items[i]->sheet && output_would_replace(path, sources->items[i]->path))
            return true;
    return false;
}

static bool pack_workbook(Files *files, PendingFile *file) {
    if (file->text.count > 0)
        diagnostics_error(files->diagnostics, file->place, "%s is written both as text and as a workbook", file->path);
    else if (was_read_as_workbook(files, file->path))
        diagnostic_hint(diagnostics_error(files->diagnostics, file->place,
                                          "%s holds data, which writing it would destroy", file->path),
                        "send the results to a workbook of their own");
    else
        return listings_append_workbook(&file->sheets, &file->text, file->path, file->place, files->diagnostics);
    return false;
}

static bool pack_workbooks(Files *files) {
    for (size_t i = 0; i < files->pending.count; i++)
        if (files->pending.items[i]->sheets.count > 0 && !pack_workbook(files, files->pending.items[i]))
            return false;
    return true;
}

bool files_save(Files *files) {
    bool ready = !files->pretend && pack_workbooks(files), saved = ready || files->pretend;
    for (size_t i = 0; i < files->pending.count && ready; i++) {
        PendingFile *file = files->pending.items[i];
        saved &= file->replaces || access(file->path, F_OK) != 0 ? save_whole(files, file) : save_at_end(files, file);
    }
    files_free(files);
    return saved;
}

void files_free(Files *files) {
    for (size_t i = 0; i < files->pending.count; i++) {
        text_free(&files->pending.items[i]->text);
        listings_free(&files->pending.items[i]->sheets);
        free(files->pending.items[i]);
    }
    VECTOR_FREE(files->pending);
    VECTOR_FREE(files->file_of_path);
}
