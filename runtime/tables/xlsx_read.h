/* Reads Excel workbooks (ECMA-376). Each sheet becomes a source in CSV, with a line for each row, text in quotes and
 * numbers bare, so the readers and the messages that serve CSV files serve workbooks too. */
#ifndef ECHELON_TABLES_XLSX_READ_H
#define ECHELON_TABLES_XLSX_READ_H

#include "runtime/tables/number_format.h"
#include "runtime/tables/xlsx_archive.h"

typedef struct {
    char *name, *part;
} XlsxSheet;

typedef struct {
    Archive archive;
    VECTOR(XlsxSheet) sheets;
    Text strings;                 /* the shared strings, each with a terminating zero */
    Indices string_starts;        /* where each begins */
    VECTOR(NumberFormat) formats; /* by a cell's style */
    size_t transcribed;           /* bytes of CSV so far, which shared strings and gaps can swell */
    bool counts_from_1904;
    bool awaits_calculation; /* it was written by a program that leaves 0 for the value of a formula */
} Xlsx;

/* Returns false after reporting an error. Close the workbook either way. */
bool xlsx_open(Xlsx *book, const char *path, Span place, Diagnostics *diagnostics);
void xlsx_close(Xlsx *book);

/* Gathers a string from its runs of formatted text, without its phonetic guide. */
typedef struct {
    Text text;
    bool in_guide;
} RichText;

void rich_text_open(RichText *rich, const char *element);
void rich_text_close(RichText *rich, const char *element, const char *text);

#endif
