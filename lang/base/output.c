#include "lang/base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

enum { LINK_LIMIT = 40, CHUNK_BYTES = 1 << 16, GZIP_WINDOW = 15 + 16, GZIP_MEMORY = 8 };

struct Output {
    char *path;
    Text target; /* the file to replace, after symbolic links; empty if the path is written directly */
    Text draft;  /* where the new file is meanwhile; empty while it has no name */
    int descriptor;
    int failure; /* the first errno, or 0 */
    bool compressed;
    z_stream stream;
    Span place;
    Diagnostics *diagnostics;
    const Watch *watch; /* or NULL */
};

/* Takes the result of a system call. */
static bool succeeded(Output *output, long result) {
    if (result < 0 && !output->failure)
        output->failure = errno;
    return result >= 0;
}

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static void follow_links(Text *path) {
    char link[PATH_MAX];
    ssize_t length = 0;
    for (int i = 0; i < LINK_LIMIT && (length = readlink(text_string(path), link, sizeof link)) > 0; i++) {
        path->count = link[0] == '/' ? 0 : folder_length(path->items);
        text_append_bytes(path, link, (size_t)length);
    }
}

static const char *name_beside_target(Output *output, const char *name) {
    output->draft.count = 0;
    text_append_bytes(&output->draft, output->target.items, folder_length(text_string(&output->target)));
    text_append(&output->draft, name);
    return text_string(&output->draft);
}

/* A file without a name vanishes with the process, however that ends. It is named later through /proc. */
static int open_nameless(Output *output) {
    int descriptor = -1;
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0)
        descriptor = open(name_beside_target(output, "."), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
#endif
    output->draft.count = 0;
    return descriptor;
}

static int create_draft(Output *output) {
    return output->descriptor = open(output->draft.items, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
}

static int link_draft(Output *output) {
    char open_file[32];
    snprintf(open_file, sizeof open_file, "/proc/self/fd/%d", output->descriptor);
    return linkat(AT_FDCWD, open_file, AT_FDCWD, output->draft.items, AT_SYMLINK_FOLLOW);
}

static void name_draft(Output *output, int (*claim)(Output *)) {
    int result = -1;
    for (unsigned attempt = 0; result < 0 && (attempt == 0 || errno == EEXIST); attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".echelon-%ld-%u", (long)getpid(), attempt);
        name_beside_target(output, name);
        result = claim(output);
    }
    if (!succeeded(output, result))
        output->draft.count = 0;
}

static void open_draft(Output *output, const struct stat *earlier) {
    text_append(&output->target, output->path);
    follow_links(&output->target);
    if (earlier && !succeeded(output, access(output->path, W_OK)))
        return;
    output->descriptor = open_nameless(output);
    if (output->descriptor < 0)
        name_draft(output, create_draft);
    if (earlier && !output->failure)
        fchmod(output->descriptor, earlier->st_mode & 0777);
}

/* Standard output may be redirected to a file, which the shell has open and must not be replaced. */
static int standard_stream_of(const struct stat *file) {
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        struct stat stream;
        if (fstat(descriptor, &stream) == 0 && stream.st_dev == file->st_dev && stream.st_ino == file->st_ino)
            return descriptor;
    }
    return -1;
}

static void open_descriptor(Output *output) {
    struct stat earlier;
    if (stat(output->path, &earlier) != 0) {
        if (errno == ENOENT && output->path[0])
            open_draft(output, NULL);
        else
            output->failure = errno;
        return;
    }
    int stream = standard_stream_of(&earlier);
    if (stream < 0 && S_ISREG(earlier.st_mode)) {
        open_draft(output, &earlier);
        return;
    }
    fflush(stdout);
    output->descriptor = stream < 0 ? open(output->path, O_WRONLY | O_CLOEXEC) : fcntl(stream, F_DUPFD_CLOEXEC, 0);
    succeeded(output, output->descriptor);
}

const char *output_reason(int failure) {
    return failure == ENOENT ? "its folder does not exist" : failure == EISDIR ? "it is a folder" : strerror(failure);
}

static void report_failure(const Output *output) {
    diagnostics_error(output->diagnostics, output->place, "cannot write %s: %s", output->path,
                      output_reason(output->failure));
}

Output *output_open(const char *path, Span place, Diagnostics *diagnostics) {
    Output *output = memory_allocate(1, sizeof *output);
    const char *extension = strrchr(path, '.');
    *output =
        (Output){.path = memory_duplicate_string(path), .descriptor = -1, .place = place, .diagnostics = diagnostics};
    output->compressed = extension && strcasecmp(extension, ".gz") == 0;
    /* zlib's gzip header holds no time and no name, so the same text gives the same bytes. */
    if (output->compressed &&
        deflateInit2(&output->stream, Z_BEST_SPEED, Z_DEFLATED, GZIP_WINDOW, GZIP_MEMORY, Z_DEFAULT_STRATEGY) != Z_OK)
        output->failure = ENOMEM;
    open_descriptor(output);
    if (!output->failure)
        return output;
    report_failure(output);
    output_discard(output);
    return NULL;
}

void output_heed(Output *output, const Watch *watch) {
    output->watch = watch;
}

static bool may_write(Output *output) {
    if (!output->failure && output->watch && watch_interrupted(output->watch))
        output->failure = ECANCELED;
    return !output->failure;
}

static void write_all(Output *output, const char *bytes, size_t length) {
    while (length > 0 && may_write(output)) {
        ssize_t written = write(output->descriptor, bytes, length);
        if ((written < 0 && errno == EINTR) || !succeeded(output, written))
            continue;
        bytes += written;
        length -= (size_t)written;
    }
}

static void compress_pending(Output *output, int flush) {
    char chunk[CHUNK_BYTES];
    do {
        output->stream.next_out = (Bytef *)chunk;
        output->stream.avail_out = sizeof chunk;
        deflate(&output->stream, flush);
        write_all(output, chunk, sizeof chunk - output->stream.avail_out);
    } while (output->stream.avail_out == 0);
}

void output_write(Output *output, const char *bytes, size_t length) {
    if (!output->compressed) {
        write_all(output, bytes, length);
        return;
    }
    for (size_t done = 0; done < length && !output->failure; done += CHUNK_BYTES) {
        output->stream.next_in = (const Bytef *)bytes + done;
        output->stream.avail_in = (uInt)(length - done < CHUNK_BYTES ? length - done : CHUNK_BYTES);
        compress_pending(output, Z_NO_FLUSH);
    }
}

bool output_has_failed(const Output *output) {
    return output->failure != 0;
}

bool output_commit(Output *output) {
    output->watch = NULL; /* a file that belongs with this one may be in place already */
    if (output->compressed && !output->failure)
        compress_pending(output, Z_FINISH);
    if (output->target.count > 0 && output->draft.count == 0 && !output->failure)
        name_draft(output, link_draft);
    succeeded(output, close(output->descriptor));
    output->descriptor = -1;
    if (output->draft.count > 0 && !output->failure &&
        succeeded(output, rename(output->draft.items, output->target.items)))
        output->draft.count = 0;
    bool written = !output->failure;
    if (!written && output->failure != ECANCELED)
        report_failure(output);
    output_discard(output);
    return written;
}

void output_discard(Output *output) {
    if (output->descriptor >= 0)
        close(output->descriptor);
    if (output->draft.count > 0)
        unlink(output->draft.items);
    if (output->compressed)
        deflateEnd(&output->stream);
    text_free(&output->target);
    text_free(&output->draft);
    free(output->path);
    free(output);
}

bool output_would_replace(const char *path, const char *other) {
    struct stat first, second;
    return stat(path, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}
