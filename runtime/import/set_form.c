#include "runtime/import/forms.h"
#include "runtime/import/keys.h"
#include "runtime/import/members.h"
#include "runtime/import/stray_rows.h"
#include "runtime/import/unused_columns.h"

typedef struct {
    const Declaration *set;
    Keys keys;
    KeyOrder order;
    size_t columns[MAX_DIMENSION]; /* of the components */
    Codes codes;
    StrayRows strays;
} SetTable;

/* A row with subscripts and no member gives an empty set. */
static void read_member(SetTable *table) {
    Sheet *sheet = table->keys.sheet;
    Atom subscripts[MAX_DIMENSION], member[MAX_DIMENSION] = {0};
    Span span = sheet_cell(sheet, sheet->first_value).span, spans[MAX_DIMENSION] = {0};
    keys_arrange(&table->keys, &table->order, subscripts);
    GivenSet *members = merge_members(table->keys.merge, table->set, subscripts, span);
    if (sheet_filled_width(sheet) <= sheet->first_value && sheet_key_cell(sheet, sheet->first_value).length == 0) {
        stray_rows_end_row(&table->strays, table->keys.newcomer);
        return;
    }
    for (Index i = 0; i < table->set->dimension; i++) {
        CsvCell cell = sheet_key_cell(sheet, table->columns[i]);
        spans[i] = cell.span;
        if (!cell_read_member(sheet, cell, &table->codes, &member[i]))
            return;
    }
    if (sheet_add_key(sheet, members, member, span))
        stray_rows_end_row(&table->strays, merge_check_listed(table->keys.merge, table->set, member, spans));
}

/* `ARCS.2` may stand before `ARCS.1`. */
static void find_components(Sheet *sheet, const Declaration *set, size_t *columns) {
    for (Index i = 0; i < set->dimension; i++) {
        Heading heading = heading_read(sheet->target->program, sheet_cell(sheet, sheet->first_value + i));
        Index component = heading.declaration == set && heading.part != WHOLE ? heading.part : i;
        if (columns[component] != NOT_FOUND)
            sheet_fail(sheet, heading.cell.span, "two columns give component %u of %s", component + 1, set->name.text);
        columns[component] = sheet->first_value + i;
    }
}

static void read_header(SetTable *table, Merge *merge, Sheet *sheet, UnusedColumns *unused) {
    const Declaration *set = table->set;
    size_t first = sheet_next_filled(sheet, 0), key_columns[MAX_DIMENSION] = {0};
    sheet_begin_body(sheet, first + set->arity);
    for (size_t column = 0; column < first; column++)
        unused_columns_add(unused, sheet, column);
    for (size_t i = 0; i < MAX_DIMENSION; i++)
        table->columns[i] = NOT_FOUND;
    find_components(sheet, set, table->columns);
    for (Index i = 0; i < set->arity; i++)
        key_columns[i] = first + i;
    table->keys = keys_begin(merge, sheet, key_columns, set->arity);
    table->order = keys_match(&table->keys, set);
}

static void read_table(SetTable *table, Merge *merge, Sheet *sheet, Span place) {
    UnusedColumns unused = {0};
    read_header(table, merge, sheet, &unused);
    if (table->set->arity == 0)
        merge_members(merge, table->set, NULL, place);
    while (sheet_next_record(sheet) && unused_columns_check(&unused, sheet) && keys_read(&table->keys))
        read_member(table);
    stray_rows_end(&table->strays);
    keys_free(&table->keys);
    VECTOR_FREE(unused);
}

/* Earlier tables have matched their codes with the members that this one replaces, so it must do the same. */
void read_set_form(Merge *merge, Sheet *sheet, Heading heading) {
    SetTable table = {.set = heading.declaration,
                      .strays = {sheet->csv.diagnostics, &sheet->csv, .takes_values = false}};
    codes_expect_set(&table.codes, sheet->target, table.set);
    if (heading_check(sheet, heading) && merge_claim_set(merge, sheet, table.set, heading.cell.span))
        read_table(&table, merge, sheet, heading.cell.span);
    codes_free(&table.codes);
}
