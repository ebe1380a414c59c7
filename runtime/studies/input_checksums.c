#include "runtime/studies/input_checksums.h"

#include "lang/base/file.h"

#include <math.h>
#include <sys/stat.h>

/* NAN unless the path leads to an ordinary file. */
static double checksum_of_file(const char *path) {
    struct stat status;
    Text bytes = {0};
    bool is_read = stat(path, &status) == 0 && S_ISREG(status.st_mode) && file_read(path, &bytes) == 0;
    double checksum = is_read ? (double)file_checksum(0, bytes.items, bytes.count) : NAN;
    text_free(&bytes);
    return checksum;
}

/* A workbook is a source for each sheet that is read. */
static bool repeats_last(const Sources *sources, size_t first, size_t position) {
    return position > first && strcmp(sources->items[position]->path, sources->items[position - 1]->path) == 0;
}

void input_checksums_put(Text *wire, const Sources *sources, size_t first) {
    Text checksums = {0};
    for (size_t i = first; i < sources->count; i++) {
        double checksum = repeats_last(sources, first, i) ? NAN : checksum_of_file(sources->items[i]->path);
        if (!isnan(checksum)) {
            wire_put_string(&checksums, sources->items[i]->path);
            wire_put_number(&checksums, checksum);
        }
    }
    wire_put_bytes(wire, checksums.items, checksums.count);
    text_free(&checksums);
}

const char *input_checksums_find_change(InputCheck *check, Bytes result) {
    Bytes checksums = wire_take_bytes(&result), rest = checksums;
    if (bytes_equal(checksums, bytes_of(&check->sound)))
        return NULL;
    for (const char *path = NULL; (path = wire_take_string(&rest, &check->paths));)
        if (wire_take_number(&rest) != checksum_of_file(path))
            return path;
    check->sound.count = 0;
    text_append_bytes(&check->sound, checksums.bytes, checksums.length);
    return NULL;
}

void input_checksums_check_free(InputCheck *check) {
    text_free(&check->sound);
    arena_free(&check->paths);
}
