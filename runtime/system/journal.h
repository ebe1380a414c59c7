/* A file that grows by one line for each record, so a process that is killed loses at most the line that it was
 * writing. A line is the record's CRC-32 in hexadecimal, a space, and the record in printable ASCII. */
#ifndef ECHELON_SYSTEM_JOURNAL_H
#define ECHELON_SYSTEM_JOURNAL_H

#include "runtime/system/wire.h"

void journal_put_line(Text *lines, Bytes record);
/* Takes the next line, and appends its record. Returns false if the line is damaged. A blank one has an empty record.
 */
bool journal_take_line(Bytes *lines, Text *record);

/* Start with `path` and `opening` set and the rest zeroed. */
typedef struct {
    const char *path;
    Text opening; /* the lines above the first record */
    bool is_open;
    int descriptor;
    int failure;    /* why records are not being kept, or 0 */
    Text displaced; /* where the earlier file of that name has been moved; or empty */
    double synced;
} Journal;

/* Whether another process has the journal at this path open. */
bool journal_is_busy(const char *path);
/* Goes on with the file that is there. Otherwise the first record starts a new one, and moves any other aside. */
void journal_reopen(Journal *journal);
void journal_add(Journal *journal, Bytes record);
/* Deletes the file, if it is this journal's, and puts back the one that it displaced. */
void journal_remove(Journal *journal);
void journal_free(Journal *journal);

#endif
