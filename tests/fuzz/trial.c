#include "tests/fuzz/trial.h"

#include "runtime/render/diagnostics.h"

#include <ctype.h>
#include <stdio.h>
#include <unistd.h>

enum { NAME_LIMIT = 40 };

static const double SECONDS_ALLOWED = 0.01;

static void discard(void *context, const char *bytes, size_t length) {
    (void)context, (void)bytes, (void)length;
}

Trial *trial_begin(void) {
    Trial *trial = memory_zeroed(1, sizeof *trial);
    const char *parent = getenv("TMPDIR");
    text_printf(&trial->folder, "%s/echelon-fuzz-XXXXXX", parent ? parent : P_tmpdir);
    text_string(&trial->folder);
    fuzz_require(mkdtemp(trial->folder.items) != NULL, "a scratch folder can be made");
    trial->session = session_new(&(SessionSetup){.solving = {.watch = &trial->watch},
                                                 .printer = {discard, discard, NULL},
                                                 .pretend = true,
                                                 .diagnostics = &trial->diagnostics});
    return trial;
}

void trial_end(Trial *trial) {
    Page page = {0};
    messages_render(&page, &trial->diagnostics, true);
    text_free(&page.text);
    session_free(trial->session);
    diagnostics_free(&trial->diagnostics);
    for (size_t i = 0; i < trial->paths.count; i++) {
        unlink(trial->paths.items[i]);
        free(trial->paths.items[i]);
    }
    fuzz_require(rmdir(trial->folder.items) == 0, "no other file was written");
    VECTOR_FREE(trial->paths);
    text_free(&trial->folder);
    free(trial);
}

const char *trial_path(Trial *trial, FuzzInput name) {
    Text path = {0};
    text_printf(&path, "%s/", trial->folder.items);
    if (name.length == 0 || !isalnum((unsigned char)name.start[0]))
        text_append_char(&path, 'x');
    for (size_t i = 0; i < name.length && i < NAME_LIMIT; i++)
        if (isalnum((unsigned char)name.start[i]) || name.start[i] == '.')
            text_append_char(&path, name.start[i]);
    text_string(&path);
    VECTOR_PUSH(trial->paths, path.items);
    return path.items;
}

const char *trial_write(Trial *trial, FuzzInput name, FuzzInput content) {
    const char *path = trial_path(trial, name);
    FILE *file = fopen(path, "wb");
    fuzz_require(file && fwrite(content.start, 1, content.length, file) == content.length && fclose(file) == 0,
                 "a scratch file can be written");
    return path;
}

bool trial_load(Trial *trial, const char *model, const char *data) {
    const char *json_data = data && strstr(data, "/data.json") ? data : NULL;
    Words paths = {.items = &data, .count = data && !json_data};
    bool loaded = session_load(trial->session, &(Inputs){.model = model, .data = paths, .json_data = json_data});
    fuzz_require(loaded == (trial->diagnostics.error_count == 0), "loading fails just when it reports an error");
    trial->session->watch.deadline = trial->watch.deadline = watch_now() + SECONDS_ALLOWED;
    return loaded;
}
