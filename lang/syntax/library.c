#include "lang/syntax/library.h"

#include "lang/base/arena.h"
#include "lang/base/file.h"
#include "lang/base/spelling.h"

#include <dirent.h>

bool library_find(const char *library, const char *name, Text *path) {
    for (const char *folder = library; folder && *folder; folder += *folder == ':') {
        int length = (int)strcspn(folder, ":");
        path->count = 0;
        text_printf(path, "%.*s/%s.scm", length, folder, name);
        if (length > 0 && file_exists(text_string(path)))
            return true;
        folder += length;
    }
    return false;
}

/* In the order of their names, so that the suggestion is the same on every machine. */
static void offer_models(Suggestion *suggestion, const char *folder, Arena *names) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name, *extension = strrchr(name, '.');
        if (extension && strcmp(extension, ".scm") == 0)
            suggestion_offer(suggestion, arena_string(names, name, (size_t)(extension - name)));
        free(entries[i]);
    }
    free((void *)entries);
}

void library_suggest(const char *library, const char *beside, const char *name, Diagnostic *error) {
    Suggestion suggestion = {.word = name};
    Arena names = {0};
    for (const char *folder = library; folder && *folder; folder += *folder == ':') {
        size_t length = strcspn(folder, ":");
        offer_models(&suggestion, arena_string(&names, folder, length), &names);
        folder += length;
    }
    if (beside)
        offer_models(&suggestion, beside, &names);
    suggestion_hint(&suggestion, error);
    arena_free(&names);
}
