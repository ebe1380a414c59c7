#include "runtime/system/installation.h"

#include <libgen.h>
#include <unistd.h>

/* Where configure was told to install. The build writes them to runtime/system/folders.c. */
extern const char CONFIGURED_COMMAND_FOLDER[], CONFIGURED_DATA_FOLDER[], CONFIGURED_MODULE_FOLDER[];

void installation_append_neighbour(Text *path, const char *name) {
    char *executable = realpath("/proc/self/exe", NULL);
    text_printf(path, "%s/%s", executable ? dirname(executable) : ".", name);
    free(executable);
}

static bool is_where_configured(const char *folder) {
    char *configured = realpath(CONFIGURED_COMMAND_FOLDER, NULL);
    bool same = configured && strcmp(folder, configured) == 0;
    free(configured);
    return same;
}

/* `usual` is where `configured` lies under a prefix. Each place ends with the separator but the last. */
static void append_places(Text *places, const char *configured, const char *usual, const char *name, char separator) {
    char *executable = realpath("/proc/self/exe", NULL);
    const char *folder = executable ? dirname(executable) : NULL;
    if (folder && is_where_configured(folder))
        text_printf(places, "%s/%s%c", configured, name, separator);
    if (folder) {
        int parent_length = (int)(strrchr(folder, '/') - folder);
        text_printf(places, "%.*s/%s/%s%c", parent_length, folder, usual, name, separator);
        text_printf(places, "%s/%s%c", folder, name, separator);
    }
    text_printf(places, "%s/%s", configured, name);
    free(executable);
}

void installation_append_folders(Text *folders, const char *name) {
    append_places(folders, CONFIGURED_DATA_FOLDER, "share/echelon", name, ':');
}

void installation_append_module(Text *path, const char *name) {
    Text places = {0};
    append_places(&places, CONFIGURED_MODULE_FOLDER, "libexec/echelon", name, '\0');
    const char *place = text_string(&places);
    while (access(place, F_OK) != 0 && place + strlen(place) < places.items + places.count)
        place += strlen(place) + 1;
    text_append(path, place);
    text_free(&places);
}
