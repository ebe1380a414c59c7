/* The table statement that reads, with the CSV and XLSX drivers. */
#include "lang/base/spelling.h"
#include "runtime/import/mathprog_cells.h"
#include "runtime/import/members.h"
#include "runtime/import/stray_rows.h"
#include "runtime/import/units.h"
#include "runtime/import/values.h"
#include "runtime/session/statements.h"
#include "runtime/session/table_driver.h"
#include "runtime/tables/subscript_headings.h"

/* In place of a column: the field that counts the records. */
#define RECORD_NUMBER NO_INDEX

typedef struct {
    Session *session;
    const Table *table;
    Sheet sheet;
    Atoms header;
    Indices columns;          /* of the keys, and then of the fields */
    GivenSet own_keys, *keys; /* the keys go into the table's set, if it has one */
    Codes *codes;             /* by the place in `columns` */
    Lookalikes lookalikes;    /* in that set */
    StrayRows strays;
} TableReader;

static Diagnostics *diagnostics_of(const TableReader *reader) {
    return reader->session->setup.diagnostics;
}

static bool is_workbook(const TableReader *reader) {
    return reader->sheet.csv.source->sheet;
}

static bool check_without_data(const TableReader *reader, const Expression *target) {
    const Given *given = store_given(&reader->session->store, target->declaration);
    if (given->values.count == 0 && given->sets.count == 0)
        return true;
    Span earlier = given->sets.count > 0 ? given->sets.items[0].span : given->values.items[0].span;
    Position position = sources_locate(&diagnostics_of(reader)->sources, earlier.start);
    Diagnostic *error =
        diagnostics_error(diagnostics_of(reader), target->span, "%s already has data", target->name.text);
    if (position.source)
        diagnostic_note(error, "they are given at %s:%u", position.source->path, position.line);
    return false;
}

static bool check_targets(const TableReader *reader) {
    const Table *table = reader->table;
    bool are_free = !table->control || check_without_data(reader, table->control);
    for (size_t i = 0; i < table->fields.count; i++)
        are_free &= check_without_data(reader, table->fields.items[i].value);
    return are_free;
}

static void report_missing_column(const TableReader *reader, const Name *field) {
    Diagnostic *error = diagnostics_error(diagnostics_of(reader), field->span, "%s has no column %s",
                                          reader->sheet.csv.source->path, field->text);
    Suggestion suggestion = {.word = field->text};
    Text header = {0};
    for (size_t i = 0; i < reader->header.count; i++)
        suggestion_offer(&suggestion, atom_text(&reader->session->symbols, reader->header.items[i]));
    sources_quote(&diagnostics_of(reader)->sources, csv_record_span(&reader->sheet.csv), &header);
    diagnostic_note(error, "its header is %.200s", text_string(&header));
    if (reader->header.count == 1 && !is_workbook(reader) &&
        (reader->table->fields.count > 0 || strpbrk(header.items, "; ")))
        diagnostic_hint(error, "a table statement needs commas between the columns, and a # before a title");
    if (suggestion.best && suggestion.best[0] == ' ')
        diagnostic_hint(error, "for a table statement, spaces after a comma are part of the cell, so remove them");
    else
        suggestion_hint(&suggestion, error);
    text_free(&header);
}

static bool is_named(CsvCell header, const Name *field, bool with_unit) {
    CsvCell name = with_unit ? cell_without_unit(header) : header;
    return name.length == strlen(field->text) && memcmp(name.text, field->text, name.length) == 0;
}

/* Leaves `found` as it is if no column has the name. Returns false after reporting that two have. */
static bool search_header(TableReader *reader, const Name *field, bool with_unit, Index *found) {
    const Cells *header = &reader->sheet.csv.cells;
    for (Index i = 0; i < header->count; i++) {
        if (!is_named(header->items[i], field, with_unit))
            continue;
        if (*found != RECORD_NUMBER) {
            diagnostics_error(diagnostics_of(reader), header->items[i].span, "two columns are named %s", field->text);
            return false;
        }
        *found = i;
    }
    return true;
}

static bool find_column(TableReader *reader, const Name *field) {
    Index found = RECORD_NUMBER;
    if (!search_header(reader, field, false, &found) ||
        (found == RECORD_NUMBER && !search_header(reader, field, true, &found)))
        return false;
    VECTOR_PUSH(reader->columns, found);
    if (found != RECORD_NUMBER || strcmp(field->text, "RECNO") == 0)
        return true;
    report_missing_column(reader, field);
    return false;
}

static bool find_columns(TableReader *reader, const TableFields *fields) {
    bool found = true;
    for (size_t i = 0; i < fields->count; i++)
        found &= find_column(reader, &fields->items[i].field);
    return found;
}

/* In a workbook, a row with a single cell is a title if the table has several columns. */
static bool find_header(TableReader *reader) {
    Sheet *sheet = &reader->sheet;
    if (!is_workbook(reader)) {
        csv_skip_comments(&sheet->csv);
        return csv_read_record(&sheet->csv);
    }
    const TableFields *keys = &reader->table->keys, *fields = &reader->table->fields;
    while (sheet_next_row(sheet)) {
        size_t first = sheet_next_filled(sheet, 0);
        if (first + 1 < sheet_filled_width(sheet) || cell_is(sheet_cell(sheet, first), keys->items[0].field.text) ||
            (fields->count > 0 && cell_is(sheet_cell(sheet, first), fields->items[0].field.text))) {
            sheet_begin_body(sheet, first + 1);
            return true;
        }
        if (fields->count > 0)
            unit_check_title(sheet);
    }
    return false;
}

static bool read_header(TableReader *reader, Span place) {
    if (!find_header(reader)) {
        if (!reader->sheet.csv.failed)
            diagnostics_error(diagnostics_of(reader), place,
                              is_workbook(reader) ? "no row of this sheet of %s names the columns"
                                                  : "%s is empty: its first line must name the columns",
                              reader->sheet.csv.source->path);
        return false;
    }
    for (size_t i = 0; i < reader->sheet.csv.cells.count; i++) {
        const CsvCell *cell = &reader->sheet.csv.cells.items[i];
        VECTOR_PUSH(reader->header, symbols_string(&reader->session->symbols, cell->text, cell->length));
    }
    return find_columns(reader, &reader->table->keys) && find_columns(reader, &reader->table->fields);
}

static bool check_width(TableReader *reader) {
    size_t count = reader->sheet.csv.cells.count;
    if (count == reader->header.count)
        return true;
    Diagnostic *error = sheet_fail(&reader->sheet, csv_record_span(&reader->sheet.csv),
                                   "this row has %zu cell%s, but the header has %zu", count, count == 1 ? "" : "s",
                                   reader->header.count);
    if (count > reader->header.count)
        diagnostic_hint(error, "a cell that holds a comma needs quotes, and a number needs a decimal point");
    return false;
}

static Datum record_number(const TableReader *reader) {
    return (Datum){.number = (double)reader->keys->set->count + 1, .span = csv_record_span(&reader->sheet.csv)};
}

static MathprogColumn column_at(TableReader *reader, size_t which) {
    Index column = reader->columns.items[which];
    return (MathprogColumn){&reader->sheet, column, atom_text(&reader->session->symbols, reader->header.items[column]),
                            &reader->codes[which]};
}

static bool read_component(TableReader *reader, size_t which, Atom *member, Newcomer *newcomer) {
    Index column = reader->columns.items[which];
    if (column == RECORD_NUMBER) {
        *member = symbols_number(&reader->session->symbols, record_number(reader).number);
        return true;
    }
    CsvCell cell = sheet_key_cell(&reader->sheet, column);
    bool is_read = is_workbook(reader) ? cell_read_member(&reader->sheet, cell, &reader->codes[which], member)
                                       : mathprog_read_member(column_at(reader, which), member);
    if (is_read && reader->table->control)
        lookalikes_add(&reader->lookalikes, (Index)which, *member, cell.span, newcomer);
    return is_read;
}

/* Returns false if the cell gives no value, or after an error. */
static bool read_value(TableReader *reader, size_t which, const Declaration *parameter, Datum *datum) {
    Index column = reader->columns.items[which];
    if (column == RECORD_NUMBER) {
        *datum = record_number(reader);
        return true;
    }
    return is_workbook(reader) ? sheet_read_value(&reader->sheet, column, parameter, &reader->codes[which], datum)
                               : mathprog_read_value(column_at(reader, which), parameter, datum);
}

static void read_values(TableReader *reader, const Atom *key) {
    const Table *table = reader->table;
    for (size_t i = 0; i < table->fields.count && !reader->sheet.csv.failed; i++) {
        const Declaration *parameter = table->fields.items[i].value->declaration;
        Datum datum;
        if (!read_value(reader, table->keys.count + i, parameter, &datum))
            continue;
        store_renew_value(&reader->session->store, parameter, key, datum);
        if (reader->columns.items[table->keys.count + i] != RECORD_NUMBER)
            stray_rows_add_value(&reader->strays, i, parameter, datum);
    }
}

static bool read_record(TableReader *reader) {
    Atom key[MAX_DIMENSION] = {0};
    Newcomer newcomer = {0};
    for (size_t i = 0; i < reader->table->keys.count; i++)
        if (!read_component(reader, i, &key[i], &newcomer))
            return false;
    read_values(reader, key);
    stray_rows_end_row(&reader->strays, newcomer);
    return !reader->sheet.csv.failed &&
           sheet_add_key(&reader->sheet, reader->keys, key, csv_record_span(&reader->sheet.csv));
}

/* Says what each column is for, while the header is the current row. */
static void describe_columns(TableReader *reader) {
    const Table *table = reader->table;
    const DataTarget *target = reader->sheet.target;
    for (size_t key = 0; table->control && key < table->keys.count; key++)
        codes_expect_set(&reader->codes[key], target, table->control->declaration);
    for (size_t i = 0, which = table->keys.count; i < table->fields.count; i++, which++) {
        const Declaration *parameter = table->fields.items[i].value->declaration;
        for (Index key = 0; key < table->keys.count; key++)
            codes_expect(&reader->codes[key], target, subscript_of(parameter, key).range);
        if (parameter->symbolic)
            codes_expect_values(&reader->codes[which], target, parameter);
        Index column = reader->columns.items[which];
        if (column == RECORD_NUMBER)
            continue;
        sheet_assign_column(&reader->sheet, column, parameter);
        unit_check_header(&reader->sheet, sheet_cell(&reader->sheet, column), parameter);
    }
    if (table->control)
        reader->lookalikes = lookalikes_begin(target, table->control->declaration);
}

static bool next_record(TableReader *reader) {
    if (is_workbook(reader))
        return sheet_next_record(&reader->sheet);
    return csv_read_record(&reader->sheet.csv) && check_width(reader);
}

static bool read_records(TableReader *reader) {
    const Expression *control = reader->table->control;
    Atom key[MAX_DIMENSION] = {0};
    describe_columns(reader);
    reader->keys =
        control ? store_add_set(&reader->session->store, control->declaration, key, control->span) : &reader->own_keys;
    if (control && store_given(&reader->session->store, control->declaration)->overridden) /* by an earlier `let` */
        store_replace_set(&reader->session->store, control->declaration, key, reader->keys->set);
    while (next_record(reader) && read_record(reader))
        continue;
    stray_rows_end(&reader->strays);
    return !reader->sheet.csv.failed;
}

static void announce_data(Session *session, const Table *table) {
    if (table->control)
        evaluator_data_changed(session->evaluator, table->control->declaration);
    for (size_t i = 0; i < table->fields.count; i++)
        evaluator_data_changed(session->evaluator, table->fields.items[i].value->declaration);
}

static void reader_free(TableReader *reader) {
    for (size_t i = 0; i < reader->columns.count; i++)
        codes_free(&reader->codes[i]);
    free(reader->codes);
    lookalikes_free(&reader->lookalikes);
    given_set_free(&reader->own_keys);
    VECTOR_FREE(reader->columns);
    VECTOR_FREE(reader->header);
    sheet_close(&reader->sheet);
}

/* For glpsol, a bare cell of a CSV file is a number whatever strings the model holds. */
static bool read_table(Session *session, const Table *table, const Source *source, Formatting formatting, Span place) {
    const DataTarget target = {&session->program, &session->store, &session->symbols, session->setup.diagnostics};
    TableReader reader = {.session = session,
                          .table = table,
                          .sheet = sheet_open(&target, source, ','),
                          .own_keys = {.set = set_new_list((Index)table->keys.count)},
                          .codes = memory_zeroed(table->keys.count + table->fields.count, sizeof(Codes)),
                          .strays = {target.diagnostics, &reader.sheet.csv, .takes_values = table->fields.count > 0}};
    reader.sheet.csv.is_lenient = false;
    reader.sheet.formatting = formatting;
    if (!source->sheet)
        reader.sheet.known_strings = 0;
    bool read = check_targets(&reader) && read_header(&reader, place) && read_records(&reader);
    announce_data(session, table);
    reader_free(&reader);
    return read;
}

/* The argument after the file names the sheet. Without it, the first is read. */
static const Source *read_sheet(Session *session, const Table *table, Atom path, Span place, Formatting *formatting) {
    const char *name = NULL;
    if (table->arguments.count > 2) {
        Atom sheet = statement_string(session, table->arguments.items[2]);
        if (sheet == NO_ATOM)
            return NULL;
        name = atom_text(&session->symbols, sheet);
    }
    return worksheet_read_named(atom_text(&session->symbols, path), name, place, session->setup.diagnostics,
                                formatting);
}

bool run_table_in(Session *session, const Statement *statement) {
    Driver driver = DRIVER_CSV;
    const Expression *file = table_file(session, &statement->table, &driver);
    Atom path = file ? statement_path(session, file) : NO_ATOM;
    if (path == NO_ATOM)
        return false;
    Formatting formatting = {0};
    const Source *source = driver == DRIVER_XLSX ? read_sheet(session, &statement->table, path, file->span, &formatting)
                                                 : files_read(&session->files, path, file->span);
    return source && read_table(session, &statement->table, source, formatting, file->span);
}
