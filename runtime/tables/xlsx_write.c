/* Listings as a workbook, through libxlsxwriter. */
#include "lang/base/encoding.h"
#include "runtime/tables/listing.h"
#include "runtime/tables/xlsx_check.h"
#include "runtime/tables/xlsxwriter_symbols.h"

#include <errno.h>
#include <math.h>
#include <unistd.h>
#include <utf8proc.h>

enum { COLUMN_LIMIT = 16384, NAME_LIMIT = 31 };
enum { NARROWEST = 12, WIDEST = 100, ROWS_MEASURED = 1000 };
/* A sheet that is streamed needs no memory, but holds a file open. */
enum { MOST_STREAMED = 200 };
/* One date for all workbooks, so that the same results give the same bytes. */
static const time_t CREATED = 946684800;

typedef struct {
    XlsxFunctions library;
    lxw_workbook *workbook;
    lxw_format *heading;
    char *folder; /* for temporary files */
    Text scratch, problem;
} Writer;

/* A workbook holds only valid UTF-8, and reads `_x0041_` as a character unless its first one is escaped. */
static const char *spell(const char *text, Text *out) {
    out->count = 0;
    for (size_t left = strlen(text); left > 0;) {
        int32_t character = 0;
        utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)text, (utf8proc_ssize_t)left, &character);
        size_t length = size > 0 ? (size_t)size : 1;
        if (size <= 0 || character == 0xFFFE || character == 0xFFFF)
            text_append(out, "\xEF\xBF\xBD");
        else if (strncmp(text, "_x", 2) == 0 && strspn(text + 2, "0123456789ABCDEFabcdef") == 4 && text[6] == '_')
            text_append(out, "_x005F_");
        else
            text_append_bytes(out, text, length);
        text += length;
        left -= length;
    }
    return text_string(out);
}

/* Sheets' names are short, lack some characters, and must differ in more than their case. */
static bool try_name(Writer *writer, const char *wanted, int attempt, Text *name) {
    Text ending = {0};
    if (attempt > 1)
        text_printf(&ending, "~%d", attempt);
    const char *text = spell(wanted, &writer->scratch);
    name->count = 0;
    for (size_t i = 0, length = encoding_prefix(text, NAME_LIMIT - ending.count); i < length; i++)
        text_append_bytes(name, strchr("[]:*?/\\'", text[i]) || (unsigned char)text[i] < ' ' ? "_" : &text[i], 1);
    text_append(name, text_string(&ending));
    text_free(&ending);
    const lxw_worksheet *sheet = NULL;
    LXW_FOREACH_WORKSHEET(sheet, writer->workbook) {
        if (strcasecmp(sheet->name, text_string(name)) == 0)
            return false;
    }
    return name->count > 0 && strcasecmp(text_string(name), "History") != 0;
}

static lxw_worksheet *add_sheet(Writer *writer, const char *wanted) {
    Text name = {0};
    int attempt = 1;
    while (!try_name(writer, wanted, attempt, &name))
        attempt++;
    lxw_worksheet *sheet = writer->library.workbook_add_worksheet(writer->workbook, text_string(&name));
    text_free(&name);
    return sheet;
}

static double column_width(const Listing *listing, size_t column) {
    size_t widest = strlen(listing->headings.items[column]);
    for (size_t row = 0; row < listing_count_rows(listing) && row < ROWS_MEASURED; row++) {
        const char *text = listing->cells.items[row * listing->headings.count + column].symbol;
        if (text && strlen(text) > widest)
            widest = strlen(text);
    }
    return fmax(NARROWEST, fmin(WIDEST, (double)widest + 2));
}

/* A sheet has no infinity, and Excel's own reports write 1E+30. */
static lxw_error write_cell(Writer *writer, lxw_worksheet *sheet, size_t position, size_t width, Scalar cell) {
    lxw_row_t row = (lxw_row_t)(position / width);
    lxw_col_t column = (lxw_col_t)(position % width);
    if (cell.symbol)
        return writer->library.worksheet_write_string(sheet, row, column, spell(cell.symbol, &writer->scratch),
                                                      row == 0 ? writer->heading : NULL);
    if (isnan(cell.number))
        return LXW_NO_ERROR;
    return writer->library.worksheet_write_number(sheet, row, column,
                                                  isinf(cell.number) ? copysign(1e30, cell.number) : cell.number, NULL);
}

static lxw_error write_cells(Writer *writer, lxw_worksheet *sheet, const Listing *listing) {
    size_t width = listing->headings.count;
    lxw_error error = LXW_NO_ERROR;
    writer->library.worksheet_freeze_panes(sheet, 1, 0);
    for (size_t i = 0; i < width && !error; i++) {
        writer->library.worksheet_set_column(sheet, (lxw_col_t)i, (lxw_col_t)i, column_width(listing, i), NULL);
        error = write_cell(writer, sheet, i, width, (Scalar){listing->headings.items[i], NAN});
    }
    for (size_t i = 0; width > 0 && i < listing->cells.count && !error; i++)
        error = write_cell(writer, sheet, width + i, width, listing->cells.items[i]);
    return error;
}

static void report_no_room(Writer *writer) {
    text_printf(&writer->problem, "there is no room for its parts in %s, the folder that TMPDIR chooses",
                writer->folder);
}

static void write_sheet(Writer *writer, const Listing *listing) {
    lxw_worksheet *sheet = add_sheet(writer, listing->name);
    lxw_error error = sheet ? write_cells(writer, sheet, listing) : LXW_ERROR_CREATING_TMPFILE;
    if (error)
        text_printf(&writer->problem, "in the sheet %s: %s", listing->name, writer->library.lxw_strerror(error));
    else if (sheet->optimize_tmpfile && (fflush(sheet->optimize_tmpfile) != 0 || ferror(sheet->optimize_tmpfile)))
        report_no_room(writer);
}

static void write_workbook(Writer *writer, const Listings *listings, const char *path) {
    writer->workbook = writer->library.workbook_new_opt(
        path, &(lxw_workbook_options){.constant_memory = listings->count <= MOST_STREAMED, .tmpdir = writer->folder});
    if (!writer->workbook) {
        text_append(&writer->problem, strerror(ENOMEM));
        return;
    }
    writer->library.workbook_set_properties(writer->workbook, &(lxw_doc_properties){.created = CREATED});
    writer->heading = writer->library.workbook_add_format(writer->workbook);
    writer->library.format_set_bold(writer->heading);
    for (size_t i = 0; i < listings->count && writer->problem.count == 0; i++)
        write_sheet(writer, listings->items[i]);
    lxw_error error = writer->library.workbook_close(writer->workbook);
    if (error && writer->problem.count == 0)
        text_append(&writer->problem, writer->library.lxw_strerror(error));
    if (writer->problem.count == 0 && !xlsx_is_whole(path))
        report_no_room(writer);
}

static void read_back(Writer *writer, int descriptor, Text *out) {
    char bytes[1 << 16];
    ssize_t length = 0;
    while ((length = read(descriptor, bytes, sizeof bytes)) > 0)
        text_append_bytes(out, bytes, (size_t)length);
    if (length < 0)
        text_append(&writer->problem, strerror(errno));
}

/* The library writes only to a path. One in /proc leaves nothing behind, however the process ends. */
static bool make_nameless(int descriptor, Text *path) {
    char open_file[32];
    snprintf(open_file, sizeof open_file, "/proc/self/fd/%d", descriptor);
    if (access(open_file, W_OK) != 0 || unlink(path->items) != 0)
        return false;
    path->count = 0;
    text_append(path, open_file);
    return true;
}

static void write_through_file(Writer *writer, const Listings *listings, Text *out) {
    const char *chosen = getenv("TMPDIR");
    char *folder = writer->folder = memory_duplicate_string(chosen && *chosen ? chosen : "/tmp");
    Text path = {0};
    text_printf(&path, "%s/echelon-XXXXXX", folder);
    int descriptor = mkstemp(path.items);
    if (descriptor < 0) {
        text_printf(&writer->problem, "no temporary file can be made in %s: %s", folder, strerror(errno));
    } else {
        bool is_nameless = make_nameless(descriptor, &path);
        write_workbook(writer, listings, text_string(&path));
        if (!is_nameless)
            unlink(path.items);
        read_back(writer, descriptor, out);
        close(descriptor);
    }
    text_free(&path);
    free(folder);
}

static void check_sizes(const Listings *listings, Text *problem) {
    for (size_t i = 0; i < listings->count && problem->count == 0; i++) {
        const Listing *listing = listings->items[i];
        if (listing_count_rows(listing) >= SHEET_ROW_LIMIT || listing->headings.count > COLUMN_LIMIT)
            text_printf(problem,
                        "%s is past a sheet's limit of %d rows and %d columns, which a .csv file does not have",
                        listing->name, SHEET_ROW_LIMIT, COLUMN_LIMIT);
    }
}

bool listings_append_workbook(const Listings *listings, Text *out, const char *path, Span place,
                              Diagnostics *diagnostics) {
    Writer writer = {.library = xlsx_functions()};
    check_sizes(listings, &writer.problem);
    if (writer.problem.count == 0)
        write_through_file(&writer, listings, out);
    bool written = writer.problem.count == 0;
    if (!written)
        diagnostics_error(diagnostics, place, "cannot write %s: %s", path, text_string(&writer.problem));
    text_free(&writer.scratch);
    text_free(&writer.problem);
    return written;
}
