#include "runtime/tables/xlsx_sheet.h"

#include "lang/base/encoding.h"
#include "lang/base/number.h"
#include "runtime/tables/csv.h"

#include <ctype.h>
#include <math.h>
#include <time.h>

enum { ROW_LIMIT = 1 << 20, COLUMN_LIMIT = 1 << 14, LETTERS = 26, DAY_SECONDS = 86400 };
/* The days from each of the two epochs to 1970, the day that 1900 is wrongly given, and the end of the year 9999. */
enum { DAYS_FROM_1900 = 25569, DAYS_FROM_1904 = 24107, FALSE_LEAP_DAY = 60, DAY_LIMIT = 2958466 };

typedef enum { CONTENT_NUMBER, CONTENT_SHARED, CONTENT_TEXT, CONTENT_BOOLEAN, CONTENT_ERROR } Content;

typedef struct {
    Xlsx *book;
    Text csv;
    size_t row, column;                 /* of the cell being read, from 1 */
    size_t written_row, written_column; /* where the text has got to */
    Content content;
    NumberFormat format;
    RichText value;
    bool has_formula, has_value;
    Formatting formatting;
    Text composed;
} Transcript;

static Content content_of(const char **attributes) {
    const char *type = xml_attribute(attributes, "t");
    if (!*type || strcmp(type, "n") == 0)
        return CONTENT_NUMBER;
    if (strcmp(type, "s") == 0)
        return CONTENT_SHARED;
    return strcmp(type, "b") == 0 ? CONTENT_BOOLEAN : strcmp(type, "e") == 0 ? CONTENT_ERROR : CONTENT_TEXT;
}

static NumberFormat format_of(const Xlsx *book, const char **attributes) {
    size_t style = strtoul(xml_attribute(attributes, "s"), NULL, 10);
    return style < book->formats.count ? book->formats.items[style] : (NumberFormat){.shown = SHOWN_PLAIN};
}

static size_t column_of(const char *reference) {
    size_t column = 0;
    for (; isalpha((unsigned char)*reference) && column <= COLUMN_LIMIT; reference++)
        column = column * LETTERS + (size_t)(toupper((unsigned char)*reference) - 'A' + 1);
    return column;
}

static size_t row_of(const char *reference) {
    return strtoul(reference + strcspn(reference, "0123456789"), NULL, 10);
}

/* As in `B2:B3`. */
static MergedRange range_of(const char *first) {
    const char *colon = strchr(first, ':'), *last = colon ? colon + 1 : first;
    return (MergedRange){row_of(first) - 1, column_of(first) - 1, row_of(last) - 1, column_of(last) - 1};
}

/* A row or a cell without a reference follows the one before. */
static void open_element(void *context, const char *element, const char **attributes) {
    Transcript *transcript = context;
    const char *reference = xml_attribute(attributes, "r");
    if (strcmp(element, "c") == 0) {
        transcript->column = *reference ? column_of(reference) : transcript->column + 1;
        transcript->content = content_of(attributes);
        transcript->format = format_of(transcript->book, attributes);
        transcript->value.text.count = 0;
        transcript->has_formula = transcript->has_value = false;
    } else if (strcmp(element, "row") == 0) {
        transcript->row = *reference ? strtoul(reference, NULL, 10) : transcript->row + 1;
        transcript->column = 0;
    } else if (strcmp(element, "mergeCell") == 0) {
        VECTOR_PUSH(transcript->formatting.merged, range_of(xml_attribute(attributes, "ref")));
    } else {
        rich_text_open(&transcript->value, element);
    }
}

static bool move_to_cell(Transcript *transcript) {
    if (transcript->row > ROW_LIMIT || transcript->column > COLUMN_LIMIT || transcript->row < transcript->written_row ||
        transcript->column <= (transcript->row == transcript->written_row ? transcript->written_column : 0)) {
        archive_fail(&transcript->book->archive, "the workbook is damaged: a cell is out of place");
        return false;
    }
    for (; transcript->written_row < transcript->row; transcript->written_row++, transcript->written_column = 0)
        text_append_char(&transcript->csv, '\n');
    for (; transcript->written_column < transcript->column; transcript->written_column++)
        if (transcript->written_column > 0)
            text_append_char(&transcript->csv, ',');
    return true;
}

/* Line breaks become spaces, so that a line's number is its row's. */
static void write_text(Transcript *transcript, const char *text) {
    Text *csv = &transcript->csv;
    size_t start = csv->count;
    transcript->composed.count = 0;
    text_append(&transcript->composed, text);
    encoding_compose_accents(&transcript->composed);
    csv_append_quoted(csv, text_string(&transcript->composed));
    for (size_t at = start; at < csv->count; at++)
        if (csv->items[at] == '\n' || csv->items[at] == '\r')
            csv->items[at] = ' ';
}

static void write_date(Transcript *transcript, double days) {
    double epoch = transcript->book->counts_from_1904 ? DAYS_FROM_1904 : DAYS_FROM_1900 - (days < FALSE_LEAP_DAY);
    time_t seconds = (time_t)round((days - epoch) * DAY_SECONDS);
    struct tm date;
    char text[sizeof "9999-12-31T23:59:59" + 1];
    gmtime_r(&seconds, &date);
    if (days < 1)
        strftime(text, sizeof text, "%T", &date);
    else
        strftime(text, sizeof text, seconds % DAY_SECONDS == 0 ? "%F" : "%FT%T", &date);
    write_text(transcript, text);
}

static void write_number(Transcript *transcript, const char *value) {
    NumberFormat format = transcript->format;
    double number = 0;
    if (format.shown == SHOWN_DURATION)
        VECTOR_PUSH(transcript->formatting.durations, (Index)transcript->csv.count);
    else if (format.shown == SHOWN_PERCENT)
        VECTOR_PUSH(transcript->formatting.percentages, (Index)transcript->csv.count);
    if (!number_parse(value, strlen(value), &number))
        write_text(transcript, value);
    else if (format.shown == SHOWN_DATE && number >= 0 && number < DAY_LIMIT)
        write_date(transcript, number);
    else if (format.least_digits > 1 && !signbit(number) && number == floor(number))
        text_printf(&transcript->csv, "%0*.0f", format.least_digits, number);
    else
        number_append(&transcript->csv, number);
}

static void write_shared(Transcript *transcript, const char *value) {
    Xlsx *book = transcript->book;
    char *end = NULL;
    size_t which = strtoul(value, &end, 10);
    if (*end || which >= book->string_starts.count)
        archive_fail(&book->archive, "the workbook is damaged: the text of a cell is missing");
    else
        write_text(transcript, book->strings.items + book->string_starts.items[which]);
}

static bool is_uncalculated(const Transcript *transcript, const char *value) {
    return transcript->has_formula && (!transcript->has_value || (!*value && transcript->content != CONTENT_TEXT) ||
                                       (transcript->book->awaits_calculation && strcmp(value, "0") == 0));
}

static void write_cell(Transcript *transcript) {
    const char *value = text_string(&transcript->value.text);
    bool uncalculated = is_uncalculated(transcript, value);
    if ((!*value && !uncalculated) || !move_to_cell(transcript))
        return;
    if (uncalculated)
        text_append(&transcript->csv, UNCALCULATED);
    else if (transcript->content == CONTENT_SHARED)
        write_shared(transcript, value);
    else if (transcript->content == CONTENT_BOOLEAN)
        text_append(&transcript->csv, strchr("1t", *value) ? "TRUE" : "FALSE");
    else if (transcript->content == CONTENT_ERROR)
        text_append(&transcript->csv, *value == '#' && !strpbrk(value, ",\"\n\r") ? value : "#VALUE!");
    else if (transcript->content == CONTENT_TEXT)
        write_text(transcript, value);
    else
        write_number(transcript, value);
}

static void close_element(void *context, const char *element, const char *text) {
    Transcript *transcript = context;
    if (strcmp(element, "c") == 0)
        write_cell(transcript);
    else if (strcmp(element, "v") == 0)
        text_append(&transcript->value.text, text);
    else
        rich_text_close(&transcript->value, element, text);
    transcript->has_formula |= strcmp(element, "f") == 0;
    transcript->has_value |= strcmp(element, "v") == 0 || strcmp(element, "is") == 0;
    if (transcript->book->transcribed + transcript->csv.count > ARCHIVE_LIMIT)
        archive_fail_for_size(&transcript->book->archive);
}

static int compare_rows(const void *first, const void *second) {
    size_t one = ((const MergedRange *)first)->first_row, other = ((const MergedRange *)second)->first_row;
    return (one > other) - (one < other);
}

const Source *worksheet_read(Xlsx *book, const XlsxSheet *sheet, Formatting *formatting) {
    Archive *archive = &book->archive;
    Transcript transcript = {.book = book, .written_row = 1};
    MergedRanges *merged = &transcript.formatting.merged;
    const Source *source = NULL;
    if (archive_visit(archive, sheet->part, (XmlVisitor){open_element, close_element, &transcript}))
        source =
            sources_add_sheet(&archive->diagnostics->sources, archive->path, sheet->name, text_string(&transcript.csv));
    if (!source)
        formatting_free(&transcript.formatting);
    if (merged->count > 0)
        qsort(merged->items, merged->count, sizeof(MergedRange), compare_rows);
    *formatting = transcript.formatting;
    book->transcribed += transcript.csv.count;
    text_free(&transcript.csv);
    text_free(&transcript.value.text);
    text_free(&transcript.composed);
    return source;
}

static const XlsxSheet *find_sheet(const Xlsx *book, const char *name) {
    for (size_t i = 0; i < book->sheets.count; i++)
        if (!name || strcasecmp(book->sheets.items[i].name, name) == 0)
            return &book->sheets.items[i];
    Text names = {0};
    for (size_t i = 0; i < book->sheets.count; i++)
        text_printf(&names, "%s%s", i > 0 ? ", " : "", book->sheets.items[i].name);
    diagnostic_note(diagnostics_error(book->archive.diagnostics, book->archive.place, "%s has no sheet %s",
                                      book->archive.path, name),
                    "its sheets are %.400s", text_string(&names));
    text_free(&names);
    return NULL;
}

const Source *worksheet_read_named(const char *path, const char *name, Span place, Diagnostics *diagnostics,
                                   Formatting *formatting) {
    Xlsx book;
    const XlsxSheet *sheet = xlsx_open(&book, path, place, diagnostics) ? find_sheet(&book, name) : NULL;
    const Source *source = sheet ? worksheet_read(&book, sheet, formatting) : NULL;
    xlsx_close(&book);
    return source;
}

static int compare_offsets(const void *first, const void *second) {
    Index one = *(const Index *)first, other = *(const Index *)second;
    return (one > other) - (one < other);
}

static bool has_offset(const Indices *offsets, Index offset) {
    return offsets->count > 0 && bsearch(&offset, offsets->items, offsets->count, sizeof offset, compare_offsets);
}

Shown formatting_at(const Formatting *formatting, Index offset) {
    if (has_offset(&formatting->durations, offset))
        return SHOWN_DURATION;
    return has_offset(&formatting->percentages, offset) ? SHOWN_PERCENT : SHOWN_PLAIN;
}

void formatting_free(Formatting *formatting) {
    VECTOR_FREE(formatting->merged);
    VECTOR_FREE(formatting->durations);
    VECTOR_FREE(formatting->percentages);
}
