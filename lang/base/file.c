#include "lang/base/file.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { READ_BYTES = 1 << 16 };

bool file_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

int file_read(const char *path, Text *bytes) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return errno;
    char chunk[READ_BYTES];
    while (!feof(file) && !ferror(file))
        text_append_bytes(bytes, chunk, fread(chunk, 1, sizeof chunk, file));
    int failure = ferror(file) ? errno : 0;
    (void)fclose(file);
    return failure;
}

int file_write(int descriptor, const char *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t written = write(descriptor, bytes + done, length - done);
        if (written < 0 && errno != EINTR)
            return errno;
        done += written < 0 ? 0 : (size_t)written;
    }
    return 0;
}

uint32_t file_checksum(uint32_t sum, const char *bytes, size_t length) {
    return (uint32_t)crc32_z(sum, (const Bytef *)bytes, length);
}
