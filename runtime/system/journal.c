#include "runtime/system/journal.h"

#include "lang/base/file.h"
#include "lang/base/watch.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHECKSUM_DIGITS = 8, ESCAPE_DIGITS = 2, HEXADECIMAL = 16 };

/* How much work a machine that loses its power may cost. */
static const double SECONDS_BETWEEN_SYNCS = 10;

void journal_put_line(Text *lines, Bytes record) {
    static const char DIGITS[] = "0123456789ABCDEF";
    text_printf(lines, "%08X ", file_checksum(0, record.bytes, record.length));
    for (size_t i = 0; i < record.length; i++) {
        unsigned char byte = (unsigned char)record.bytes[i];
        if (byte >= ' ' && byte <= '~' && byte != '%')
            text_append_char(lines, (char)byte);
        else
            text_append_bytes(lines, (char[]){'%', DIGITS[byte / HEXADECIMAL], DIGITS[byte % HEXADECIMAL]},
                              1 + ESCAPE_DIGITS);
    }
    text_append_char(lines, '\n');
}

static unsigned long read_hexadecimal(const char *text, size_t length) {
    char digits[CHECKSUM_DIGITS + 1] = "";
    memcpy(digits, text, length);
    return strtoul(digits, NULL, HEXADECIMAL);
}

static Bytes take_trimmed_line(Bytes *lines) {
    const char *end = memchr(lines->bytes, '\n', lines->length);
    Bytes line = {lines->bytes, end ? (size_t)(end - lines->bytes) + 1 : lines->length};
    *lines = (Bytes){lines->bytes + line.length, lines->length - line.length};
    while (line.length > 0 && isspace((unsigned char)line.bytes[line.length - 1]))
        line.length--;
    return line;
}

bool journal_take_line(Bytes *lines, Text *record) {
    Bytes line = take_trimmed_line(lines);
    if (line.length <= CHECKSUM_DIGITS + 1)
        return line.length == 0;
    for (size_t at = CHECKSUM_DIGITS + 1; at < line.length; at++) {
        bool is_escape = line.bytes[at] == '%' && at + ESCAPE_DIGITS < line.length;
        text_append_char(record, (char)(is_escape ? read_hexadecimal(line.bytes + at + 1, ESCAPE_DIGITS)
                                                  : (unsigned char)line.bytes[at]));
        at += is_escape ? ESCAPE_DIGITS : 0;
    }
    return read_hexadecimal(line.bytes, CHECKSUM_DIGITS) == file_checksum(0, record->items, record->count);
}

bool journal_is_busy(const char *path) {
    struct flock lock = {.l_type = F_WRLCK};
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool is_busy = fcntl(descriptor, F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
    close(descriptor);
    return is_busy;
}

/* On a file system without locks, it does without. */
static void open_file(Journal *journal, int flags) {
    journal->descriptor = open(journal->path, O_WRONLY | O_APPEND | O_CLOEXEC | flags, 0666);
    journal->is_open = journal->descriptor >= 0;
    journal->failure = journal->is_open ? 0 : errno;
    journal->synced = watch_now();
    if (journal->is_open)
        fcntl(journal->descriptor, F_SETLK, &(struct flock){.l_type = F_WRLCK});
}

void journal_reopen(Journal *journal) {
    open_file(journal, 0);
}

/* Returns 0 or the error. */
static int move_aside(Journal *journal) {
    struct stat status;
    if (stat(journal->path, &status) != 0 || !S_ISREG(status.st_mode))
        return 0;
    if (journal_is_busy(journal->path))
        return EBUSY;
    Text *name = &journal->displaced;
    for (unsigned number = 1; number == 1 || lstat(name->items, &status) == 0; number++) {
        name->count = 0;
        text_printf(name, "%s.%u", journal->path, number);
    }
    if (rename(journal->path, name->items) == 0)
        return 0;
    name->count = 0;
    return errno;
}

static void create_file(Journal *journal) {
    journal->failure = move_aside(journal);
    if (!journal->failure)
        open_file(journal, O_CREAT | O_EXCL);
    if (!journal->failure)
        journal->failure = file_write(journal->descriptor, journal->opening.items, journal->opening.count);
    if (journal->failure)
        journal_remove(journal);
}

static void sync_when_due(Journal *journal) {
    if (watch_now() < journal->synced + SECONDS_BETWEEN_SYNCS)
        return;
    fdatasync(journal->descriptor);
    journal->synced = watch_now();
}

void journal_add(Journal *journal, Bytes record) {
    if (!journal->is_open && !journal->failure)
        create_file(journal);
    if (journal->failure)
        return;
    Text line = {0};
    journal_put_line(&line, record);
    journal->failure = file_write(journal->descriptor, line.items, line.count);
    text_free(&line);
    sync_when_due(journal);
}

static void close_file(Journal *journal) {
    if (journal->is_open)
        close(journal->descriptor);
    journal->is_open = false;
}

void journal_remove(Journal *journal) {
    if (journal->is_open)
        unlink(journal->path);
    close_file(journal);
    if (journal->displaced.count > 0 && rename(journal->displaced.items, journal->path) == 0)
        journal->displaced.count = 0;
}

void journal_free(Journal *journal) {
    close_file(journal);
    text_free(&journal->opening);
    text_free(&journal->displaced);
}
