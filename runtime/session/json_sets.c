#include "runtime/session/json_sets.h"

#include "runtime/import/stray_rows.h"
#include "runtime/tables/subscript_headings.h"

SetWriter set_writer_begin(Store *store, const Declaration *set, Span place) {
    store_forget(store, set);
    if (set->arity == 0)
        store_add_set(store, set, NULL, place);
    return (SetWriter){store, set, set_new_list(set->arity)};
}

GivenSet *set_writer_members(SetWriter *writer, const Atom *subscripts, Span place) {
    Given *given = store_given(writer->store, writer->set);
    size_t position = writer->set->arity > 0 ? set_intern(writer->families, subscripts) : 0;
    if (position == given->sets.count)
        store_add_set(writer->store, writer->set, subscripts, place);
    return &given->sets.items[position];
}

/* Whether a member of the set begins at this subscript. If so, finds the columns of the set's own subscripts, as in
 * MARKET[k], and then of the member. */
static bool find_columns(const Declaration *declaration, Index position, const Declaration *set, Index *columns) {
    Subscript subscript = subscript_of(declaration, position);
    if (!subscript.set || subscript.set->declaration != set || subscript.component > 0 ||
        subscript.set->operands.count != set->arity)
        return false;
    for (Index i = 0; i < set->arity; i++) {
        const Expression *operand = subscript.set->operands.items[i];
        if (operand->kind != EXPRESSION_DUMMY)
            return false;
        columns[i] = operand->slot - declaration->domain->first_slot;
    }
    for (Index i = 0; i < set->dimension; i++)
        columns[set->arity + i] = position + i;
    return true;
}

/* A set that is being gathered. */
typedef struct {
    const DataTarget *target;
    SetWriter writer;
    Lookalikes lookalikes;
} Gatherer;

static void warn_of_twin(Gatherer *gatherer, const Sighting *first, Atom member, const JsonTable *table) {
    const DataTarget *target = gatherer->target;
    const char *set = gatherer->writer.set->name.text;
    if (!mentions_add(&gatherer->lookalikes.reported, member))
        return;
    Text pair = {0};
    atom_append_quoted(target->symbols, first->member, &pair);
    text_append(&pair, " and ");
    atom_append_quoted(target->symbols, member, &pair);
    Diagnostic *warning =
        diagnostics_warning(target->diagnostics, table->place, "%s become two members of %s", text_string(&pair), set);
    diagnostic_note(warning, "the second is a subscript of %s; %s", table->declaration->name.text,
                    lookalikes_difference(target->symbols, first->member, member));
    diagnostic_hint(warning, "if they are one, write them alike; if not, list the members of %s", set);
    text_free(&pair);
}

/* `Bolt` in one table and `bolt` in another is most likely a slip, which defaults would hide. */
static Newcomer add_member(Gatherer *gatherer, const JsonTable *table, const Atom *tuple) {
    const Declaration *set = gatherer->writer.set;
    const Atom *member = tuple + set->arity;
    Newcomer newcomer = {0};
    if (!given_set_add(set_writer_members(&gatherer->writer, tuple, table->place), member, table->place))
        return newcomer;
    for (Index i = 0; i < set->dimension; i++) {
        const Sighting *first = lookalikes_meet(&gatherer->lookalikes, i, member[i], table->place, &newcomer);
        if (first && first->place != table->place.start)
            warn_of_twin(gatherer, first, member[i], table);
    }
    return newcomer;
}

static void gather_rows(Gatherer *gatherer, const JsonTable *table, const Index *columns) {
    const Declaration *set = gatherer->writer.set, *owner = table->declaration;
    StrayRows strays = {gatherer->target->diagnostics, .takes_values = owner->kind == DECLARATION_PARAMETER};
    Atom subscripts[MAX_DIMENSION] = {0}, tuple[2 * MAX_DIMENSION] = {0};
    for (size_t row = 0; row < json_table_count_rows(table); row++) {
        json_table_take_members(table, row, owner->arity, gatherer->target->symbols, subscripts);
        for (Index i = 0; i < set->arity + set->dimension; i++)
            tuple[i] = subscripts[columns[i]];
        Datum value = table->columns.items[owner->arity].items[row];
        if (strays.takes_values && !json_cell_is_empty(value))
            stray_rows_add_value(&strays, 0, owner, value);
        stray_rows_end_row(&strays, add_member(gatherer, table, tuple));
    }
    stray_rows_end(&strays);
}

static void gather(const DataTarget *target, const JsonTables *tables, const Declaration *set) {
    Gatherer gatherer = {.target = target};
    Index columns[2 * MAX_DIMENSION] = {0};
    for (const JsonTable *table = tables->items; table != VECTOR_END(*tables); table++) {
        for (Index position = 0; position < table->declaration->arity; position++) {
            if (!find_columns(table->declaration, position, set, columns))
                continue;
            if (!gatherer.writer.set) {
                gatherer.lookalikes = lookalikes_begin(target, set);
                gatherer.writer = set_writer_begin(target->store, set, table->place);
            }
            gather_rows(&gatherer, table, columns);
        }
    }
    set_release(gatherer.writer.families);
    lookalikes_free(&gatherer.lookalikes);
}

void json_sets_gather(const DataTarget *target, const JsonTables *tables) {
    for (size_t i = 0; i < target->program->declarations.count; i++) {
        const Declaration *set = target->program->declarations.items[i];
        if (set->kind == DECLARATION_SET && !set->value && !set->fallback &&
            store_given(target->store, set)->sets.count == 0)
            gather(target, tables, set);
    }
}
