#include "runtime/session/json_data.h"

#include "lang/base/spelling.h"
#include "runtime/session/json_columns.h"
#include "runtime/session/json_sets.h"

/* From here on, neighbouring integers are one double. */
static const double MEMBER_LIMIT = 0x1p53;

static bool is_set(const JsonTable *table) {
    return table->declaration->kind == DECLARATION_SET;
}

static bool takes_data(const Declaration *declaration) {
    return declaration && (declaration->kind == DECLARATION_SET || declaration->kind == DECLARATION_PARAMETER);
}

static bool report_unknown(const DataTarget *target, const char *name, Span place) {
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < target->program->declarations.count; i++)
        if (takes_data(target->program->declarations.items[i]))
            suggestion_offer(&suggestion, target->program->declarations.items[i]->name.text);
    suggestion_hint(&suggestion,
                    diagnostics_error(target->diagnostics, place, "the model has no set or parameter named %s", name));
    return false;
}

/* Nobody reads the file, so messages point at the table's name instead. */
static bool identify(const DataTarget *target, JsonTable *table) {
    const char *name = atom_text(target->symbols, table->name);
    const Source *label = sources_add(&target->diagnostics->sources, "<data>", name);
    table->place = (Span){label->base, label->base + label->length};
    table->declaration = program_find(target->program, table->name);
    if (!takes_data(table->declaration))
        return report_unknown(target, name, table->place);
    if (table->declaration->value)
        diagnostic_hint(diagnostics_error(target->diagnostics, table->place,
                                          "%s is computed in the model, so it takes no data", name),
                        "to let data replace that value, write \"default\" instead of := in the model");
    return !table->declaration->value;
}

static bool check_columns(const DataTarget *target, const JsonTable *table) {
    size_t wanted = table->declaration->arity + (is_set(table) ? table->declaration->dimension : 1);
    bool fits = table->columns.count == wanted;
    for (size_t i = 1; fits && i < wanted; i++)
        fits = table->columns.items[i].count == json_table_count_rows(table);
    if (!fits)
        diagnostics_error(target->diagnostics, table->place, "%s takes %zu column%s", table->declaration->name.text,
                          wanted, wanted == 1 ? "" : "s of equal length");
    return fits;
}

static const char *fault_of_member(Datum cell) {
    if (cell.shape)
        return "a list in the place of a member";
    if (json_cell_is_empty(cell))
        return "a missing member";
    return fabs(cell.number) >= MEMBER_LIMIT ? "a member of 2^53 or more, which must be text to stay exact" : NULL;
}

static const char *fault_of_value(Datum cell, const Declaration *parameter) {
    if (cell.shape && parameter->fuzzy_points == 0)
        return "a list, but the parameter is not fuzzy";
    return cell.string && !parameter->symbolic ? "text, but the parameter is not symbolic" : NULL;
}

static Datum cell_at(const JsonTable *table, size_t column, size_t row) {
    return table->columns.items[column].items[row];
}

/* Such a row gives an indexed set with no members. */
static bool lacks_member(const JsonTable *table, size_t row) {
    bool lacks = table->declaration->arity > 0;
    for (size_t column = table->declaration->arity; lacks && column < table->columns.count; column++)
        lacks = json_cell_is_empty(cell_at(table, column, row));
    return lacks;
}

static bool check_row(const DataTarget *target, const JsonTable *table, size_t row) {
    const Declaration *declaration = table->declaration;
    size_t members = is_set(table) && !lacks_member(table, row) ? table->columns.count : declaration->arity;
    const char *fault = is_set(table) ? NULL : fault_of_value(cell_at(table, members, row), declaration);
    for (size_t column = 0; !fault && column < members; column++)
        fault = fault_of_member(cell_at(table, column, row));
    if (fault)
        diagnostics_error(target->diagnostics, table->place, "row %zu of %s has %s", row + 1, declaration->name.text,
                          fault);
    return !fault;
}

static bool check_is_first(const DataTarget *target, const JsonTable *table, Set *names) {
    bool is_first = set_add(names, &table->name);
    if (!is_first)
        diagnostics_error(target->diagnostics, table->place, "data for %s are given twice",
                          table->declaration->name.text);
    return is_first;
}

static bool check_table(const DataTarget *target, JsonTable *table, Set *names) {
    bool good = identify(target, table) && check_is_first(target, table, names) && check_columns(target, table);
    for (size_t row = 0; good && row < json_table_count_rows(table); row++)
        good = check_row(target, table, row);
    return good;
}

static void report_repeated(const DataTarget *target, const JsonTable *table, const Atom *member) {
    Text text = {0};
    tuple_append(target->symbols, member, table->declaration->dimension, &text);
    diagnostics_error(target->diagnostics, table->place, "%s is listed twice in the set %s", text_string(&text),
                      table->declaration->name.text);
    text_free(&text);
}

static void store_set(const DataTarget *target, const JsonTable *table) {
    const Declaration *set = table->declaration;
    SetWriter writer = set_writer_begin(target->store, set, table->place);
    for (size_t row = 0; row < json_table_count_rows(table); row++) {
        Atom tuple[2 * MAX_DIMENSION] = {0};
        bool is_empty = lacks_member(table, row);
        json_table_take_members(table, row, is_empty ? set->arity : table->columns.count, target->symbols, tuple);
        GivenSet *members = set_writer_members(&writer, tuple, table->place);
        if (!is_empty && !given_set_add(members, tuple + set->arity, table->place)) {
            report_repeated(target, table, tuple + set->arity);
            break;
        }
    }
    set_release(writer.families);
}

static void store_parameter(const DataTarget *target, const JsonTable *table) {
    const Declaration *parameter = table->declaration;
    store_forget(target->store, parameter);
    for (size_t row = 0; row < json_table_count_rows(table); row++) {
        Atom subscripts[MAX_DIMENSION];
        Datum value = cell_at(table, parameter->arity, row);
        value.span = table->place;
        json_table_take_members(table, row, parameter->arity, target->symbols, subscripts);
        if (!json_cell_is_empty(value))
            store_add_value(target->store, parameter, subscripts, value);
    }
}

/* While the sets stay as they are, whoever gives fewer values may have meant to change just those. */
static void warn_of_lost_values(const DataTarget *target, const JsonTables *tables) {
    for (size_t i = 0; i < tables->count; i++)
        if (is_set(&tables->items[i]))
            return;
    for (const JsonTable *table = tables->items; table != VECTOR_END(*tables); table++) {
        size_t count = json_table_count_rows(table);
        size_t earlier = store_given(target->store, table->declaration)->values.count;
        if (count < earlier)
            diagnostics_warning(target->diagnostics, table->place,
                                "%s gets %zu value%s, in place of all %zu that it had", table->declaration->name.text,
                                count, count == 1 ? "" : "s", earlier);
    }
}

static bool store_tables(const DataTarget *target, JsonTables *tables) {
    size_t earlier_errors = target->diagnostics->error_count;
    Set *names = set_new_list(1);
    bool good = true;
    for (size_t i = 0; i < tables->count; i++)
        good &= check_table(target, &tables->items[i], names);
    set_release(names);
    if (!good)
        return false;
    warn_of_lost_values(target, tables);
    for (size_t i = 0; i < tables->count; i++)
        (is_set(&tables->items[i]) ? store_set : store_parameter)(target, &tables->items[i]);
    json_sets_gather(target, tables);
    return target->diagnostics->error_count == earlier_errors;
}

bool json_data_read(const DataTarget *target, const Source *source) {
    JsonTables tables = {0};
    bool read = json_tables_read(&tables, source, target) && store_tables(target, &tables);
    json_tables_free(&tables);
    return read;
}
