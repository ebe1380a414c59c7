#include "runtime/import/headings.h"

#include "lang/base/spelling.h"
#include "runtime/import/units.h"

#include <utf8proc.h>

const char *point_name(Point point) {
    static const char *const NAMES[] = {[POINT_LOW] = "low", [POINT_MODE] = "mode", [POINT_HIGH] = "high"};
    return NAMES[point];
}

static int32_t next_folded(const char **text, const char *end) {
    int32_t character = 0;
    *text += encoding_decode(*text, (size_t)(end - *text), &character);
    return character == ' ' || encoding_is_space(character) ? '_' : utf8proc_tolower(character);
}

/* "Unit Cost" resembles unit_cost. */
static bool resembles(CsvCell cell, const char *name) {
    const char *text = cell.text, *text_end = text + cell.length, *name_end = name + strlen(name);
    while (text < text_end && name < name_end)
        if (next_folded(&text, text_end) != next_folded(&name, name_end))
            return false;
    return text == text_end && name == name_end;
}

static Heading find_name(const Program *program, CsvCell name) {
    Heading heading = {.part = WHOLE};
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Declaration *candidate = program->declarations.items[i];
        if ((candidate->kind != DECLARATION_SET && candidate->kind != DECLARATION_PARAMETER) ||
            !resembles(name, candidate->name.text))
            continue;
        if (strncmp(candidate->name.text, name.text, name.length) == 0)
            return (Heading){.declaration = candidate, .part = WHOLE, .is_exact = true};
        heading.rival = heading.declaration;
        heading.declaration = candidate;
    }
    return heading;
}

static Index find_part(const Declaration *declaration, CsvCell suffix) {
    for (Point point = 0; declaration->fuzzy_points && point < POINT_COUNT; point++)
        if (cell_is(suffix, point_name(point)))
            return point;
    Index component = 0;
    for (size_t at = 0; at < suffix.length; at++) {
        if (suffix.text[at] < '0' || suffix.text[at] > '9' || component > MAX_DIMENSION)
            return WHOLE;
        component = 10 * component + (Index)(suffix.text[at] - '0');
    }
    return declaration->kind == DECLARATION_SET && component >= 1 && component <= declaration->dimension ? component - 1
                                                                                                         : WHOLE;
}

/* A point without its dot, as in `cost (low)`, `cost low` or `cost_low`. */
static Heading find_point(const Program *program, CsvCell cell) {
    size_t end = cell.length - (cell.length > 0 && strchr(")]", cell.text[cell.length - 1])), start = end;
    while (start > 0 && !strchr(" _([", cell.text[start - 1]))
        start--;
    for (Point point = 0; start > 0 && point < POINT_COUNT; point++) {
        if (!cell_is((CsvCell){.text = cell.text + start, .length = end - start}, point_name(point)))
            continue;
        Heading heading = find_name(program, cell_trim((CsvCell){.text = cell.text, .length = start - 1}));
        heading.part = point;
        if (heading.declaration && heading.declaration->fuzzy_points)
            return heading;
    }
    return (Heading){.part = WHOLE};
}

Heading heading_read(const Program *program, CsvCell cell) {
    CsvCell name = cell_without_unit(cell);
    const char *dot = memchr(name.text, '.', name.length);
    size_t length = dot ? (size_t)(dot - name.text) : name.length;
    Heading heading = find_name(program, (CsvCell){.text = cell.text, .length = length});
    if (dot && heading.declaration) {
        heading.part = find_part(heading.declaration, (CsvCell){.text = dot + 1, .length = name.length - length - 1});
        if (heading.part == WHOLE)
            heading.declaration = heading.rival = NULL;
    }
    Heading point = find_point(program, heading.declaration ? cell : name);
    bool has_point_for_unit = point.declaration && point.declaration == heading.declaration;
    if (has_point_for_unit || !heading.declaration)
        heading = point;
    heading.cell = cell;
    heading.has_unit = name.length < cell.length && !has_point_for_unit;
    heading.is_exact &= !heading.has_unit;
    return heading;
}

bool heading_is_value(Heading heading) {
    return cell_is(cell_without_unit(heading.cell), "value");
}

bool heading_is_unnamed_series(Heading heading) {
    return cell_is(heading.cell, "0");
}

bool heading_check(Sheet *sheet, Heading heading) {
    const char *name = heading.declaration->name.text;
    if (heading.rival)
        diagnostic_hint(sheet_fail(sheet, heading.cell.span, "\"%.*s\" may mean %s or %s", CELL_TEXT(heading.cell),
                                   heading.rival->name.text, name),
                        "write it in the same letter case as the model does");
    else if (heading.declaration->value)
        diagnostic_hint(sheet_fail(sheet, heading.cell.span, "%s is computed in the model, so it takes no data", name),
                        "to let data replace that value, write \"default\" instead of := in the model");
    else if (heading_is_parameter(heading))
        unit_check_header(sheet, heading.cell, heading.declaration);
    return !sheet->csv.failed;
}

const char *heading_suggest(const Program *program, CsvCell cell) {
    Text word = {0};
    text_append_bytes(&word, cell.text, cell.length);
    text_string(&word);
    word.count = strcspn(word.items, " .([");
    Suggestion suggestion = {.word = text_string(&word)};
    for (size_t i = 0; word.count > 1 && i < program->declarations.count; i++)
        if (program->declarations.items[i]->kind == DECLARATION_PARAMETER)
            suggestion_offer(&suggestion, program->declarations.items[i]->name.text);
    text_free(&word);
    return suggestion.best;
}

const char *heading_guess(const Program *program, CsvCell cell) {
    enum { SHORTEST_STEM = 3 };
    const char *meant = heading_suggest(program, cell);
    for (size_t i = 0; !meant && i < program->declarations.count; i++) {
        const Declaration *candidate = program->declarations.items[i];
        size_t shared = strnlen(candidate->name.text, cell_without_unit(cell).length);
        if (candidate->kind == DECLARATION_PARAMETER && shared >= SHORTEST_STEM &&
            strncasecmp(candidate->name.text, cell.text, shared) == 0)
            meant = candidate->name.text;
    }
    return meant;
}

bool heading_names_index(Heading heading, Subscript subscript) {
    return subscript.index && heading.cell.length == strlen(subscript.index) &&
           memcmp(heading.cell.text, subscript.index, heading.cell.length) == 0;
}

bool heading_names_set_of(Heading heading, Subscript subscript) {
    return subscript.set &&
           (heading.declaration == subscript.set->declaration || heading.rival == subscript.set->declaration) &&
           (heading.part == WHOLE || heading.part == subscript.component);
}

bool heading_names_subscript(Heading heading, const Declaration *declaration) {
    for (Index position = 0; position < declaration->arity; position++)
        if (heading_names_index(heading, subscript_of(declaration, position)) ||
            heading_names_set_of(heading, subscript_of(declaration, position)))
            return true;
    return false;
}
