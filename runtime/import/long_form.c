#include "runtime/import/forms.h"
#include "runtime/import/keys.h"
#include "runtime/import/stray_rows.h"
#include "runtime/import/units.h"
#include "runtime/import/unused_columns.h"
#include "runtime/import/values.h"

/* The values of one parameter: a column, or one for each point of a fuzzy number. */
typedef struct {
    const Declaration *parameter;
    Span span;
    KeyOrder order;
    Index whole, points[POINT_COUNT]; /* columns, or NO_INDEX */
    Codes codes;
} Field;

typedef struct {
    Sheet *sheet;
    const Declaration *namesake;
    Keys keys;
    VECTOR(Field) fields;
    UnusedColumns unused;
    StrayRows strays;
} LongTable;

static Heading heading_at(const LongTable *table, size_t column) {
    Heading heading = heading_read(table->sheet->target->program, sheet_cell(table->sheet, column));
    if (!heading.declaration && (heading_is_value(heading) || heading_is_unnamed_series(heading)))
        heading.declaration = table->namesake;
    return heading;
}

/* Finds up to `most` columns after the parameter's, and before any gap, that name its subscripts. Returns how many. */
static size_t find_late_keys(const LongTable *table, size_t value, size_t most, size_t *columns) {
    const Declaration *parameter = heading_at(table, value).declaration;
    size_t count = 0;
    for (size_t column = value + 1; sheet_cell(table->sheet, column).length > 0 && count < most; column++)
        if (heading_names_subscript(heading_at(table, column), parameter))
            columns[count++] = column;
    return count;
}

/* An index such as `n` may look like the parameter N, so the last parameter tells how many subscripts to pass over. */
static size_t find_first_value(const LongTable *table) {
    size_t last = sheet_filled_width(table->sheet) - 1, late[MAX_DIMENSION];
    while (last > 0 && !heading_is_parameter(heading_at(table, last)))
        last--;
    const Declaration *parameter = heading_at(table, last).declaration;
    Index arity = parameter ? parameter->arity : 0;
    for (size_t column = 0; column < last; column++) {
        Heading heading = heading_at(table, column);
        if (heading_is_parameter(heading) && (heading.declaration->arity == arity || heading.is_exact) &&
            (column >= arity || column + find_late_keys(table, column, arity - column, late) == arity))
            return column;
    }
    return last;
}

static void report_key_count(Sheet *sheet, Heading heading, size_t count) {
    Index arity = heading.declaration->arity;
    Diagnostic *error = sheet_fail(sheet, heading.cell.span, "%s takes %u subscript%s, but %zu column%s before it",
                                   heading.declaration->name.text, arity, arity == 1 ? "" : "s", count,
                                   count == 1 ? " stands" : "s stand");
    CsvCell previous = sheet_cell(sheet, sheet->first_value - 1);
    if (count > arity && previous.length > 0)
        diagnostic_note(error, "the column \"%.*s\" names no parameter", CELL_TEXT(previous));
    diagnostic_hint(error, "put a column for each subscript first, and then the parameters");
}

/* Subscripts that are not before the values count if their headings make up the number. Returns how many they are. */
static size_t take_late_keys(LongTable *table, size_t missing, size_t *columns) {
    Sheet *sheet = table->sheet;
    if (find_late_keys(table, sheet->first_value, missing, sheet->late_keys) == missing)
        sheet->late_key_count = missing;
    memcpy(columns, sheet->late_keys, sheet->late_key_count * sizeof *columns);
    return sheet->late_key_count;
}

/* A column without a header is a subscript only if those with one are too few. */
static bool find_key_columns(LongTable *table, Heading heading, size_t *columns) {
    Sheet *sheet = table->sheet;
    size_t arity = heading.declaration->arity, headed = 0, count = 0;
    for (size_t column = 0; column < sheet->first_value; column++)
        headed += !cell_is_unnamed(sheet_cell(sheet, column)) && !cell_is_comment(sheet_cell(sheet, column));
    if (headed < arity)
        headed += count = take_late_keys(table, arity - headed, columns + headed);
    for (size_t column = sheet->first_value; column-- > 0;) {
        CsvCell header = sheet_cell(sheet, column);
        if (cell_is_comment(header) || (cell_is_unnamed(header) && headed >= arity)) {
            unused_columns_add(&table->unused, sheet, column);
            continue;
        }
        headed += cell_is_unnamed(header);
        if (++count <= arity)
            columns[arity - count] = column;
    }
    if (count != arity)
        report_key_count(sheet, heading, count);
    return count == arity;
}

static Field *field_for(LongTable *table, Heading heading) {
    for (size_t i = 0; i < table->fields.count; i++)
        if (table->fields.items[i].parameter == heading.declaration)
            return &table->fields.items[i];
    KeyOrder order = keys_match(&table->keys, heading.declaration);
    VECTOR_PUSH(table->fields,
                (Field){heading.declaration, heading.cell.span, order, NO_INDEX, {NO_INDEX, NO_INDEX, NO_INDEX}, {0}});
    if (heading.declaration->symbolic)
        codes_expect_values(&VECTOR_LAST(table->fields).codes, table->sheet->target, heading.declaration);
    return &VECTOR_LAST(table->fields);
}

static void report_second_column(Sheet *sheet, Heading second, CsvCell first) {
    if (second.has_unit || cell_without_unit(first).length < first.length)
        sheet_fail(sheet, second.cell.span, "the columns \"%.*s\" and \"%.*s\" both give %s", CELL_TEXT(first),
                   CELL_TEXT(second.cell), second.declaration->name.text);
    else
        sheet_fail(sheet, second.cell.span, "two columns are named %.*s", CELL_TEXT(second.cell));
}

static void add_value_column(LongTable *table, Heading heading, size_t column) {
    const Declaration *parameter = heading.declaration;
    if (parameter->arity != table->keys.count) {
        diagnostic_hint(sheet_fail(table->sheet, heading.cell.span, "%s takes %u subscript%s, but this table has %u",
                                   parameter->name.text, parameter->arity, parameter->arity == 1 ? "" : "s",
                                   table->keys.count),
                        "give %s a table of its own", parameter->name.text);
        return;
    }
    Field *field = field_for(table, heading);
    Index *slot = heading.part == WHOLE ? &field->whole : &field->points[heading.part];
    if (*slot != NO_INDEX)
        report_second_column(table->sheet, heading, sheet_cell(table->sheet, *slot));
    *slot = (Index)column;
    sheet_assign_column(table->sheet, column, parameter);
}

static void check_points(Sheet *sheet, const Field *field) {
    const char *name = field->parameter->name.text;
    for (Point point = 0; point < POINT_COUNT && !sheet->csv.failed; point++)
        if (field->whole != NO_INDEX && field->points[point] != NO_INDEX)
            sheet_fail(sheet, field->span, "the columns %s and %s.%s both give %s", name, name, point_name(point),
                       name);
        else if (field->whole == NO_INDEX && field->points[point] == NO_INDEX)
            sheet_fail(sheet, field->span, "the column %s.%s is missing", name, point_name(point));
}

/* After a gap and some other column, a parameter belongs to a second table, whose subscripts are not these. */
static void read_value_headings(LongTable *table, size_t first_value) {
    Sheet *sheet = table->sheet;
    bool has_gap = false, has_second_table = false;
    for (size_t column = first_value; column < sheet->needed_width && !sheet->csv.failed; column++) {
        if (sheet_is_late_key(sheet, column))
            continue;
        Heading heading = heading_at(table, column);
        if (!heading_is_parameter(heading)) {
            unused_columns_add(&table->unused, sheet, column);
            has_second_table |= has_gap && heading.cell.length > 0;
            has_gap |= heading.cell.length == 0;
        } else if (has_second_table) {
            diagnostic_hint(sheet_fail(sheet, heading.cell.span, "%s seems to be in a second table",
                                       heading.declaration->name.text),
                            "each table needs a sheet of its own");
        } else if (heading_check(sheet, heading)) {
            add_value_column(table, heading, column);
        }
    }
    for (size_t i = 0; i < table->fields.count; i++)
        check_points(sheet, &table->fields.items[i]);
}

/* Returns false if all the cells are blank, or after an error. */
static bool read_points(Sheet *sheet, const Field *field, Datum *value) {
    FuzzyLiteral shape = {0};
    for (Point point = 0; point < POINT_COUNT; point++) {
        CsvCell cell = sheet_number_cell(sheet, field->points[point]);
        if (cell.length > 0 && !cell_read_number(sheet, cell, field->parameter, &shape.points[shape.count++]))
            return false;
    }
    for (Point point = 0; point < POINT_COUNT && shape.count > 0; point++) {
        CsvCell cell = sheet_number_cell(sheet, field->points[point]);
        if (cell.length == 0)
            sheet_fail(sheet, cell.span, "%s.%s is empty, but the other points are not", field->parameter->name.text,
                       point_name(point));
    }
    if (shape.count < POINT_COUNT)
        return false;
    *value = (Datum){.shape = store_add_shape(sheet->target->store, shape),
                     .span = sheet_cell(sheet, field->points[POINT_LOW]).span};
    return true;
}

static void read_field(LongTable *table, Field *field) {
    Datum value;
    if (field->whole == NO_INDEX
            ? !read_points(table->sheet, field, &value)
            : !sheet_read_value(table->sheet, field->whole, field->parameter, &field->codes, &value))
        return;
    stray_rows_add_value(&table->strays, field->whole, field->parameter, value);
    Atom subscripts[MAX_DIMENSION];
    keys_arrange(&table->keys, &field->order, subscripts);
    merge_add_value(table->keys.merge, field->parameter, subscripts, value);
}

static void read_rows(LongTable *table) {
    Sheet *sheet = table->sheet;
    while (sheet_next_record(sheet) && unused_columns_check(&table->unused, sheet) && keys_read_unique(&table->keys)) {
        for (size_t i = 0; i < table->fields.count; i++)
            read_field(table, &table->fields.items[i]);
        stray_rows_end_row(&table->strays, table->keys.newcomer);
    }
    stray_rows_end(&table->strays);
}

void read_long_form(Merge *merge, Sheet *sheet, const Declaration *namesake) {
    LongTable table = {
        .sheet = sheet, .namesake = namesake, .strays = {sheet->csv.diagnostics, &sheet->csv, .takes_values = true}};
    size_t first_value = find_first_value(&table), columns[MAX_DIMENSION] = {0};
    Heading first = heading_at(&table, first_value);
    sheet_begin_body(sheet, first_value);
    if (heading_check(sheet, first) && find_key_columns(&table, first, columns)) {
        table.keys = keys_begin(merge, sheet, columns, first.declaration->arity);
        read_value_headings(&table, first_value);
    }
    read_rows(&table);
    for (size_t i = 0; i < table.fields.count; i++)
        codes_free(&table.fields.items[i].codes);
    keys_free(&table.keys);
    VECTOR_FREE(table.fields);
    VECTOR_FREE(table.unused);
}
