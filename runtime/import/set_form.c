#include "runtime/import/forms.h"
#include "runtime/import/keys.h"
#include "runtime/import/unused_columns.h"
#include "runtime/import/values.h"

/* A row with subscripts and no member gives an empty set. */
static void read_member(Keys *keys, const KeyOrder *order, const Declaration *set, const size_t *columns) {
    Sheet *sheet = keys->sheet;
    Atom subscripts[MAX_DIMENSION], member[MAX_DIMENSION];
    Span span = sheet_cell(sheet, sheet->first_value).span;
    keys_arrange(keys, order, subscripts);
    GivenSet *members = merge_members(keys->merge, set, subscripts, span);
    if (sheet_filled_width(sheet) <= sheet->first_value)
        return;
    for (Index i = 0; i < set->dimension; i++)
        if (!cell_read_member(sheet, sheet_cell(sheet, columns[i]), &member[i]))
            return;
    sheet_add_key(sheet, members, member, span);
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

void read_set_form(Merge *merge, Sheet *sheet, Heading heading) {
    const Declaration *set = heading.declaration;
    if (!heading_check(sheet, heading) || !merge_claim_set(merge, sheet, set, heading.cell.span))
        return;
    size_t first = sheet_next_filled(sheet, 0), columns[MAX_DIMENSION];
    UnusedColumns unused = {0};
    sheet_begin_body(sheet, first + set->arity);
    for (size_t column = 0; column < first; column++)
        unused_columns_add(&unused, sheet, column);
    for (size_t i = 0; i < MAX_DIMENSION; i++)
        columns[i] = NOT_FOUND;
    find_components(sheet, set, columns);
    size_t key_columns[MAX_DIMENSION] = {0};
    for (Index i = 0; i < set->arity; i++)
        key_columns[i] = first + i;
    Keys keys = keys_begin(merge, sheet, key_columns, set->arity);
    KeyOrder order = keys_match(&keys, set);
    if (set->arity == 0)
        merge_members(merge, set, NULL, heading.cell.span);
    while (sheet_next_record(sheet) && unused_columns_check(&unused, sheet) && keys_read(&keys))
        read_member(&keys, &order, set, columns);
    keys_free(&keys);
    VECTOR_FREE(unused);
}
