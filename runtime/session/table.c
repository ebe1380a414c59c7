/* The table statements, with the CSV and XLSX drivers. */
#include "compiler/data/fuzzy_literal.h"
#include "lang/base/number.h"
#include "lang/base/spelling.h"
#include "runtime/import/values.h"
#include "runtime/session/statements.h"
#include "runtime/tables/xlsx_sheet.h"

/* In place of a column: the field that counts the records. */
#define RECORD_NUMBER NO_INDEX

typedef struct {
    Session *session;
    const Table *table;
    Sheet sheet;
    Atoms header;
    Indices columns;          /* of the keys, and then of the fields */
    GivenSet own_keys, *keys; /* the keys go into the table's set, if it has one */
} TableReader;

typedef enum { DRIVER_CSV, DRIVER_XLSX } Driver;

/* The argument that names the file, or NULL after an error. */
static const Expression *file_argument(Session *session, const Table *table, Driver *driver) {
    Diagnostics *diagnostics = session->setup.diagnostics;
    const Expression *first = table->arguments.items[0];
    Atom atom = statement_string(session, first);
    if (atom == NO_ATOM)
        return NULL;
    const char *name = atom_text(&session->symbols, atom);
    *driver = strcmp(name, "XLSX") == 0 ? DRIVER_XLSX : DRIVER_CSV;
    bool is_known = *driver == DRIVER_XLSX || strcmp(name, "CSV") == 0;
    if (is_known && table->arguments.count > 1)
        return table->arguments.items[1];
    Diagnostic *error = is_known ? diagnostics_error(diagnostics, first->span, "the table does not name its file")
                                 : diagnostics_error(diagnostics, first->span, "there is no table driver \"%s\"", name);
    diagnostic_hint(error, "write \"CSV\" or \"XLSX\" and then the name of the file, as in \"CSV\" \"costs.csv\"");
    return NULL;
}

static Diagnostics *diagnostics_of(const TableReader *reader) {
    return reader->session->setup.diagnostics;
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
    if (reader->header.count == 1 && strpbrk(header.items, "; "))
        diagnostic_hint(error, "a table statement needs commas between the columns");
    suggestion_hint(&suggestion, error);
    text_free(&header);
}

static bool find_column(TableReader *reader, const Name *field) {
    Index found = RECORD_NUMBER;
    for (Index i = 0; i < reader->header.count; i++) {
        if (strcmp(atom_text(&reader->session->symbols, reader->header.items[i]), field->text) != 0)
            continue;
        if (found != RECORD_NUMBER) {
            diagnostics_error(diagnostics_of(reader), reader->sheet.csv.cells.items[i].span, "two columns are named %s",
                              field->text);
            return false;
        }
        found = i;
    }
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

static bool is_workbook(const TableReader *reader) {
    return reader->sheet.csv.source->sheet;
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

static bool parse_padded_number(const CsvCell *cell, double *number) {
    size_t first = 0, end = cell->length;
    while (first < end && cell->text[first] == ' ')
        first++;
    while (first < end && cell->text[end - 1] == ' ')
        end--;
    return number_parse(cell->text + first, end - first, number);
}

/* Where either will do, a cell is a number only if it is bare, as in MathProg. */
static bool read_cell(TableReader *reader, Index column, bool must_be_number, Datum *datum) {
    Symbols *symbols = &reader->session->symbols;
    if (column == RECORD_NUMBER) {
        *datum = (Datum){.number = (double)reader->keys->set->count + 1, .span = csv_record_span(&reader->sheet.csv)};
        return true;
    }
    const CsvCell *cell = &reader->sheet.csv.cells.items[column];
    const char *heading = atom_text(symbols, reader->header.items[column]);
    *datum = (Datum){.span = cell->span};
    if (must_be_number ? parse_padded_number(cell, &datum->number)
                       : !cell->quoted && number_parse(cell->text, cell->length, &datum->number))
        return true;
    if (cell->length == 0)
        diagnostics_error(diagnostics_of(reader), cell->span, "the cell in column %s is empty", heading);
    else if (must_be_number)
        diagnostics_error(diagnostics_of(reader), cell->span, "column %s must hold numbers, but this is \"%.*s\"",
                          heading, (int)cell->length, cell->text);
    else
        *datum = (Datum){.string = symbols_string(symbols, cell->text, cell->length), .span = cell->span};
    return datum->string != NO_ATOM;
}

static bool read_member(TableReader *reader, Index column, Atom *member) {
    if (is_workbook(reader) && column != RECORD_NUMBER)
        return cell_read_member(&reader->sheet, sheet_cell(&reader->sheet, column), member);
    Datum datum;
    if (!read_cell(reader, column, false, &datum))
        return false;
    *member = datum.string != NO_ATOM ? datum.string : symbols_number(&reader->session->symbols, datum.number);
    return true;
}

static bool read_key(TableReader *reader, Atom *key) {
    for (size_t i = 0; i < reader->table->keys.count; i++) {
        if (!read_member(reader, reader->columns.items[i], &key[i]))
            return false;
    }
    return true;
}

static bool read_fuzzy_cell(TableReader *reader, Index column, Datum *datum) {
    if (column == RECORD_NUMBER)
        return read_cell(reader, column, true, datum);
    const CsvCell *cell = &reader->sheet.csv.cells.items[column];
    if (!memchr(cell->text, '(', cell->length))
        return read_cell(reader, column, true, datum);
    FuzzyLiteral shape;
    if (!shape_parse(cell->text, cell->length, &shape)) {
        diagnostic_hint(diagnostics_error(diagnostics_of(reader), cell->span, "\"%.*s\" is not a fuzzy number",
                                          (int)cell->length, cell->text),
                        "write three or four numbers in parentheses, with quotes round them, as in \"(4, 5, 9)\"");
        return false;
    }
    *datum = (Datum){.shape = store_add_shape(&reader->session->store, shape), .span = cell->span};
    return true;
}

static bool read_value(TableReader *reader, Index column, const Declaration *parameter, Datum *datum) {
    if (is_workbook(reader) && column != RECORD_NUMBER)
        return cell_read_value(&reader->sheet, sheet_cell(&reader->sheet, column), parameter, datum);
    return parameter->fuzzy_points ? read_fuzzy_cell(reader, column, datum)
                                   : read_cell(reader, column, !parameter->symbolic, datum);
}

static bool read_values(TableReader *reader, const Atom *key) {
    const Table *table = reader->table;
    for (size_t i = 0; i < table->fields.count; i++) {
        const Declaration *parameter = table->fields.items[i].value->declaration;
        Datum datum;
        Index column = reader->columns.items[table->keys.count + i];
        if (is_workbook(reader) && column != RECORD_NUMBER && sheet_cell(&reader->sheet, column).length == 0)
            continue;
        if (!read_value(reader, column, parameter, &datum))
            return false;
        store_renew_value(&reader->session->store, parameter, key, datum);
    }
    return true;
}

static bool next_record(TableReader *reader) {
    if (is_workbook(reader))
        return sheet_next_record(&reader->sheet);
    return csv_read_record(&reader->sheet.csv) && check_width(reader);
}

static bool read_records(TableReader *reader) {
    const Expression *control = reader->table->control;
    Atom key[MAX_DIMENSION] = {0};
    reader->keys =
        control ? store_add_set(&reader->session->store, control->declaration, key, control->span) : &reader->own_keys;
    if (control && store_given(&reader->session->store, control->declaration)->overridden) /* by an earlier `let` */
        store_replace_set(&reader->session->store, control->declaration, key, reader->keys->set);
    while (next_record(reader))
        if (!read_key(reader, key) || !read_values(reader, key) ||
            !sheet_add_key(&reader->sheet, reader->keys, key, csv_record_span(&reader->sheet.csv)))
            return false;
    return !reader->sheet.csv.failed;
}

static void announce_data(Session *session, const Table *table) {
    if (table->control)
        evaluator_data_changed(session->evaluator, table->control->declaration);
    for (size_t i = 0; i < table->fields.count; i++)
        evaluator_data_changed(session->evaluator, table->fields.items[i].value->declaration);
}

static bool read_table(Session *session, const Table *table, const Source *source, Span place) {
    const DataTarget target = {&session->program, &session->store, &session->symbols, session->setup.diagnostics};
    TableReader reader = {.session = session,
                          .table = table,
                          .sheet = sheet_open(&target, source, ','),
                          .own_keys = {.set = set_new_list((Index)table->keys.count)}};
    reader.sheet.csv.is_lenient = false;
    bool read = check_targets(&reader) && read_header(&reader, place) && read_records(&reader);
    announce_data(session, table);
    given_set_free(&reader.own_keys);
    VECTOR_FREE(reader.columns);
    VECTOR_FREE(reader.header);
    sheet_close(&reader.sheet);
    return read;
}

/* The argument after the file names the sheet. Without it, the first is read. */
static const Source *read_sheet(Session *session, const Table *table, Atom path, Span place) {
    const char *name = NULL;
    if (table->arguments.count > 2) {
        Atom sheet = statement_string(session, table->arguments.items[2]);
        if (sheet == NO_ATOM)
            return NULL;
        name = atom_text(&session->symbols, sheet);
    }
    return worksheet_read_named(atom_text(&session->symbols, path), name, place, session->setup.diagnostics);
}

bool run_table_in(Session *session, const Statement *statement) {
    Driver driver = DRIVER_CSV;
    const Expression *file = file_argument(session, &statement->table, &driver);
    Atom path = file ? statement_path(session, file) : NO_ATOM;
    if (path == NO_ATOM)
        return false;
    const Source *source = driver == DRIVER_XLSX ? read_sheet(session, &statement->table, path, file->span)
                                                 : files_read(&session->files, path, file->span);
    return source && read_table(session, &statement->table, source, file->span);
}

static void write_cell(Session *session, const Expression *value, Text *out) {
    if (value->type != TYPE_SYMBOL) {
        statement_append_number(evaluate_number(session->evaluator, value), out);
        return;
    }
    Atom atom = evaluate_atom(session->evaluator, value);
    if (evaluator_failed(session->evaluator))
        return;
    if (atom_text(&session->symbols, atom))
        csv_append_quoted(out, atom_text(&session->symbols, atom));
    else
        atom_append(&session->symbols, atom, out);
}

static bool write_record(const Step *step) {
    const TableFields *fields = &step->statement->table.fields;
    for (size_t i = 0; i < fields->count; i++) {
        write_cell(step->session, fields->items[i].value, step->out);
        text_append_char(step->out, i + 1 < fields->count ? ',' : '\n');
    }
    return true;
}

bool run_table_out(Session *session, const Statement *statement) {
    const TableFields *fields = &statement->table.fields;
    Driver driver = DRIVER_CSV;
    const Expression *file = file_argument(session, &statement->table, &driver);
    if (file && driver == DRIVER_XLSX)
        return run_sheet_out(session, statement);
    Text *out = file ? statement_open(session, file, false) : NULL;
    if (!out)
        return false;
    for (size_t i = 0; i < fields->count; i++)
        text_printf(out, "%s%c", fields->items[i].field.text, i + 1 < fields->count ? ',' : '\n');
    statement_flush(session);
    return statement_repeat(session, statement, out, write_record);
}
