#include "runtime/session/json_sets.h"

#include "lang/base/number.h"
#include "runtime/import/lookalikes.h"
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

static void gather_rows(SetWriter *writer, const JsonTable *table, const Index *columns, Symbols *symbols) {
    const Declaration *set = writer->set;
    Atom subscripts[MAX_DIMENSION] = {0}, tuple[2 * MAX_DIMENSION] = {0};
    for (size_t row = 0; row < json_table_count_rows(table); row++) {
        json_table_take_members(table, row, table->declaration->arity, symbols, subscripts);
        for (Index i = 0; i < set->arity + set->dimension; i++)
            tuple[i] = subscripts[columns[i]];
        given_set_add(set_writer_members(writer, tuple, table->place), tuple + set->arity, table->place);
    }
}

/* The same for members that differ only in case, in spaces, or in being a number or a text. */
static Atom spelling_of(Symbols *symbols, Atom member, Text *text) {
    text->count = 0;
    if (atom_text(symbols, member))
        fold_text(atom_text(symbols, member), text);
    else
        number_append(text, atom_number(symbols, member));
    size_t kept = 0;
    for (size_t i = 0; i < text->count; i++)
        if (text->items[i] != ' ')
            text->items[kept++] = text->items[i];
    return symbols_string(symbols, text->items, kept);
}

static void warn_of_twin(const DataTarget *target, const Declaration *set, size_t first, size_t second) {
    const GivenSet *members = store_given(target->store, set)->sets.items;
    Text pair = {0};
    atom_append_quoted(target->symbols, members->set->atoms.items[first], &pair);
    text_append(&pair, " and ");
    atom_append_quoted(target->symbols, members->set->atoms.items[second], &pair);
    Span place = {members->places.items[second], members->places.items[second]};
    diagnostic_hint(diagnostics_warning(target->diagnostics, place, "%s become two members of %s", text_string(&pair),
                                        set->name.text),
                    "if they are one, write them alike; if not, list the members of %s", set->name.text);
    text_free(&pair);
}

/* `Bolt` in one table and `bolt` in another is most likely a slip, which defaults would hide. */
static void check_spellings(const DataTarget *target, const Declaration *set) {
    const GivenSet *members = store_given(target->store, set)->sets.items;
    const Index *places = members->places.items;
    if (members->set->count == 0 || places[0] == VECTOR_LAST(members->places))
        return;
    Set *spellings = set_new_list(1);
    Index *first_with = memory_zeroed(members->set->count, sizeof *first_with);
    Text text = {0};
    for (Index i = 0; i < members->set->count; i++) {
        Atom spelling = spelling_of(target->symbols, members->set->atoms.items[i], &text);
        size_t known = spellings->count, position = set_intern(spellings, &spelling);
        if (position == known)
            first_with[position] = i;
        else if (places[first_with[position]] != places[i])
            warn_of_twin(target, set, first_with[position], i);
    }
    text_free(&text);
    free(first_with);
    set_release(spellings);
}

static void gather(const DataTarget *target, const JsonTables *tables, const Declaration *set) {
    SetWriter writer = {0};
    Index columns[2 * MAX_DIMENSION] = {0};
    for (const JsonTable *table = tables->items; table != VECTOR_END(*tables); table++) {
        for (Index position = 0; position < table->declaration->arity; position++) {
            if (!find_columns(table->declaration, position, set, columns))
                continue;
            if (!writer.set)
                writer = set_writer_begin(target->store, set, table->place);
            gather_rows(&writer, table, columns, target->symbols);
        }
    }
    if (writer.set && set->arity == 0 && set->dimension == 1)
        check_spellings(target, set);
    set_release(writer.families);
}

void json_sets_gather(const DataTarget *target, const JsonTables *tables) {
    for (size_t i = 0; i < target->program->declarations.count; i++) {
        const Declaration *set = target->program->declarations.items[i];
        if (set->kind == DECLARATION_SET && !set->value && !set->fallback &&
            store_given(target->store, set)->sets.count == 0)
            gather(target, tables, set);
    }
}
