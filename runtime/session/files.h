/* The files that a model's statements write. Their text is gathered in memory and saved when the run ends, so a
 * million appends cost one write, and a run that fails leaves no file half written. */
#ifndef ECHELON_SESSION_FILES_H
#define ECHELON_SESSION_FILES_H

#include "runtime/tables/listing.h"

typedef struct {
    const char *path; /* as the model first spelt it */
    Span place;
    bool replaces; /* false if the text goes after what the file holds */
    Text text;
    Listings sheets; /* if there are any, the file is a workbook of them */
} PendingFile;

/* Start with the first three fields set and the rest zeroed. */
typedef struct {
    Symbols *symbols;
    Diagnostics *diagnostics;
    bool pretend; /* nothing is saved, so nothing need be writable */

    VECTOR(PendingFile *) pending;
    Indices file_of_path; /* by the atom of any spelling of its path: the position in `pending` plus 1, or 0 */
} Files;

/* The text to add to, emptied unless `append`. The path is a string. Returns NULL after reporting, at `place`, why the
 * file cannot be written. */
Text *files_open(Files *files, Atom path, bool append, Span place);
/* The same for a workbook, which keeps the sheets that this run has given it. */
Listings *files_open_workbook(Files *files, Atom path, Span place);
/* Reads a file as it would be if everything had been saved. Returns NULL after reporting why it cannot. */
const Source *files_read(Files *files, Atom path, Span place);
/* Returns false after reporting the files that could not be written. */
bool files_save(Files *files);
/* Whatever has not been saved is lost. */
void files_free(Files *files);

#endif
