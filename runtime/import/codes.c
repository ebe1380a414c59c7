#include "runtime/import/codes.h"

#include "lang/base/number.h"

#include <ctype.h>
#include <float.h>

static bool looks_like_number(const char *text) {
    return text && (isdigit((unsigned char)*text) || *text == '-' || *text == '+' || *text == '.');
}

static void add_atoms(Codes *codes, const Symbols *symbols, const Atom *atoms, size_t count) {
    bool has_codes = false, has_numbers = false;
    for (size_t i = 0; i < count; i++) {
        has_codes |= looks_like_number(atom_text(symbols, atoms[i]));
        has_numbers |= !atom_text(symbols, atoms[i]);
    }
    codes->has_numbers |= has_numbers && !has_codes;
    if (has_codes && !codes->listed)
        codes->listed = set_new_list(1);
    for (size_t i = 0; has_codes && i < count; i++)
        set_add(codes->listed, &atoms[i]);
}

static void queue(Codes *codes, const Declaration *set) {
    if (!codes->visited)
        codes->visited = set_new_list(1);
    set_add(codes->visited, &set->index);
}

static void visit(Codes *codes, const DataTarget *target, const Expression *part) {
    switch (part->kind) {
    case EXPRESSION_STRING: add_atoms(codes, target->symbols, &part->name.atom, 1); return;
    case EXPRESSION_NUMBER:
    case EXPRESSION_RANGE: codes->has_numbers = true; return;
    case EXPRESSION_TUPLE: break;
    default: codes->has_unknown |= part->type != TYPE_SET;
    }
    if (part->type == TYPE_SET && part->kind == EXPRESSION_REFERENCE) {
        queue(codes, part->declaration);
    } else if (part->type == TYPE_SET || part->kind == EXPRESSION_TUPLE) {
        for (size_t i = 0; part->domain && i < part->domain->entries.count; i++)
            visit(codes, target, part->domain->entries.items[i].set);
        for (size_t i = part->kind == EXPRESSION_IF; i < part->operands.count; i++)
            visit(codes, target, part->operands.items[i]);
    }
}

/* Returns whether the declaration has such an attribute. */
static bool visit_supersets(Codes *codes, const DataTarget *target, const Declaration *declaration) {
    bool found = false;
    for (size_t i = 0; i < declaration->attributes.count; i++) {
        const Attribute *attribute = &declaration->attributes.items[i];
        if (attribute->kind == ATTRIBUTE_WITHIN || attribute->kind == ATTRIBUTE_IN) {
            visit(codes, target, attribute->value);
            found = true;
        }
    }
    return found;
}

static void visit_set(Codes *codes, const DataTarget *target, const Declaration *set) {
    const Given *given = store_given(target->store, set);
    for (size_t i = 0; i < given->sets.count; i++)
        add_atoms(codes, target->symbols, given->sets.items[i].set->atoms.items, given->sets.items[i].set->atoms.count);
    if (set->value || set->fallback)
        visit(codes, target, set->value ? set->value : set->fallback);
    bool is_open = given->is_gathered || given->overridden || (given->sets.count == 0 && !set->value);
    if (!visit_supersets(codes, target, set))
        codes->has_unknown |= is_open;
}

static size_t count_queued(const Codes *codes) {
    return codes->visited ? codes->visited->count : 0;
}

/* A queue, since a chain of sets may be longer than the stack is deep. */
static void visit_queued(Codes *codes, const DataTarget *target, size_t first) {
    for (size_t i = first; i < count_queued(codes); i++)
        visit_set(codes, target, target->program->declarations.items[codes->visited->atoms.items[i]]);
}

void codes_expect(Codes *codes, const DataTarget *target, const Expression *set) {
    size_t first = count_queued(codes);
    if (set)
        visit(codes, target, set);
    codes->has_unknown |= !set;
    visit_queued(codes, target, first);
}

void codes_expect_set(Codes *codes, const DataTarget *target, const Declaration *set) {
    size_t first = count_queued(codes);
    queue(codes, set);
    visit_queued(codes, target, first);
}

void codes_expect_values(Codes *codes, const DataTarget *target, const Declaration *parameter) {
    size_t first = count_queued(codes);
    if (!visit_supersets(codes, target, parameter))
        codes->has_unknown = true;
    visit_queued(codes, target, first);
}

void codes_free(Codes *codes) {
    set_release(codes->listed);
    set_release(codes->visited);
}

bool cell_spells(CsvCell cell, double number) {
    char spelling[NUMBER_TEXT_SIZE];
    return number_write(spelling, number) == cell.length && memcmp(spelling, cell.text, cell.length) == 0;
}

/* No zero to spare, no exponent, and no more digits than a number holds. */
static bool is_plain_decimal(CsvCell cell) {
    const char *digits = cell.text + (cell.text[0] == '-'), *end = cell.text + cell.length;
    bool has_mark = false;
    for (const char *at = digits; at < end; at++) {
        if (!isdigit((unsigned char)*at) && *at != '.' && *at != ',')
            return false;
        has_mark |= !isdigit((unsigned char)*at);
    }
    bool has_leading_zero = end - digits > 1 && digits[0] == '0' && isdigit((unsigned char)digits[1]);
    return !has_leading_zero && !(has_mark && end[-1] == '0') && end - digits <= DBL_DIG + has_mark;
}

static bool is_listed(const Codes *codes, Atom atom) {
    return atom != NO_ATOM && codes->listed && set_find(codes->listed, &atom) != NOT_FOUND;
}

/* One warning serves a column, and names its first few codes. */
static void warn_of_loss(Codes *codes, const Sheet *sheet, CsvCell cell, Atom member) {
    if (!mentions_add(&codes->lost, member))
        return;
    double number = atom_number(sheet->target->symbols, member);
    if (codes->lost.count > 1) {
        diagnostic_note(codes->warning, "likewise, %.*s is read as %.15g", CELL_TEXT(cell), number);
        return;
    }
    codes->warning =
        diagnostics_warning(sheet->csv.diagnostics, cell.span,
                            "%.*s is read as the number %.15g, so its spelling is lost", CELL_TEXT(cell), number);
    if (sheet->csv.source->sheet)
        diagnostic_hint(codes->warning, "only its format shows the zeros; to keep it as text, type '%.*s",
                        CELL_TEXT(cell));
    else
        diagnostic_hint(codes->warning, "to keep it as text, put it in quotes: \"%.*s\"", CELL_TEXT(cell));
}

Atom codes_read(Codes *codes, const Sheet *sheet, CsvCell cell, double number) {
    Symbols *symbols = sheet->target->symbols;
    Atom member = symbols_number(symbols, number);
    bool is_faithful = is_plain_decimal(cell) || cell_spells(cell, number);
    if (is_faithful && (!codes->listed || codes->has_numbers || codes->has_unknown || is_listed(codes, member)))
        return member;
    Atom text = symbols_find(symbols, cell.text, cell.length);
    if (is_listed(codes, text) || (codes->has_unknown && text != NO_ATOM && text < sheet->known_strings))
        return text;
    if (!is_faithful && (codes->has_unknown || !(codes->has_numbers || is_listed(codes, member))))
        warn_of_loss(codes, sheet, cell, member);
    return member;
}
