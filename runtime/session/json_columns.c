#include "runtime/session/json_columns.h"

#include "lang/base/number.h"

#include <float.h>
#include <utf8proc.h>

enum { HEX_DIGITS = 4, HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATES = 0x400, SECOND_PLANE = 0x10000 };

typedef struct {
    const DataTarget *target;
    const Source *source;
    const char *at;
    const char *table; /* the name of the one in hand, or NULL */
    Text string;
} JsonReader;

typedef bool ItemReader(JsonReader *reader, void *list);

static bool expected(const JsonReader *reader, const char *wanted) {
    uint32_t start = reader->source->base + (uint32_t)(reader->at - reader->source->text);
    diagnostics_error(reader->target->diagnostics, (Span){start, start}, "expected %s%s%s", wanted,
                      reader->table ? ", in the data of " : "", reader->table ? reader->table : "");
    return false;
}

static char peek(JsonReader *reader) {
    while (*reader->at == ' ' || *reader->at == '\n' || *reader->at == '\t')
        reader->at++;
    return *reader->at;
}

static bool accept(JsonReader *reader, char mark) {
    bool found = peek(reader) == mark;
    reader->at += found;
    return found;
}

/* `brackets` has the opening one and the closing one. */
static bool read_items(JsonReader *reader, const char *brackets, ItemReader *read_item, void *list) {
    bool is_list = brackets[0] == '[';
    if (!accept(reader, brackets[0]))
        return expected(reader, is_list ? "\"[\"" : "\"{\"");
    if (accept(reader, brackets[1]))
        return true;
    do {
        if (!read_item(reader, list))
            return false;
    } while (accept(reader, ','));
    return accept(reader, brackets[1]) || expected(reader, is_list ? "\",\" or \"]\"" : "\",\" or \"}\"");
}

/* Takes \uXXXX. Returns 0 if that does not come next. */
static int32_t take_code_unit(JsonReader *reader) {
    if (strncmp(reader->at, "\\u", 2) != 0 || strspn(reader->at + 2, "0123456789abcdefABCDEF") < HEX_DIGITS)
        return 0;
    char digits[HEX_DIGITS + 1] = {0};
    memcpy(digits, reader->at + 2, HEX_DIGITS);
    reader->at += 2 + HEX_DIGITS;
    return (int32_t)strtol(digits, NULL, 16);
}

/* Returns 0 unless the escape stands for a character. */
static int32_t take_escape(JsonReader *reader) {
    static const char LETTERS[] = "\"\\/bfnrt", MEANINGS[] = "\"\\/\b\f\n\r\t";
    const char *letter = reader->at[1] ? strchr(LETTERS, reader->at[1]) : NULL;
    if (letter) {
        reader->at += 2;
        return MEANINGS[letter - LETTERS];
    }
    int32_t unit = take_code_unit(reader);
    if (unit < HIGH_SURROGATE || unit >= LOW_SURROGATE + SURROGATES)
        return unit;
    int32_t high = unit - HIGH_SURROGATE, low = take_code_unit(reader) - LOW_SURROGATE;
    return high < SURROGATES && low >= 0 && low < SURROGATES ? SECOND_PLANE + high * SURROGATES + low : 0;
}

static bool read_string(JsonReader *reader, Atom *atom) {
    if (!accept(reader, '"'))
        return expected(reader, "a name in quotes");
    reader->string.count = 0;
    for (;;) {
        size_t plain = strcspn(reader->at, "\"\\\n");
        text_append_bytes(&reader->string, reader->at, plain);
        reader->at += plain;
        if (*reader->at != '\\')
            break;
        int32_t character = take_escape(reader);
        if (character == 0)
            return expected(reader, "the escape of a Unicode character, other than U+0000");
        utf8proc_uint8_t bytes[4];
        text_append_bytes(&reader->string, (const char *)bytes, (size_t)utf8proc_encode_char(character, bytes));
    }
    *atom = symbols_string(reader->target->symbols, reader->string.items, reader->string.count);
    return (*reader->at == '"' && accept(reader, '"')) || expected(reader, "a closing quote");
}

static bool read_number(JsonReader *reader, double *number) {
    static const struct {
        const char *text;
        double number;
    } WORDS[] = {{"null", NAN}, {"NaN", NAN},          {"true", 1},
                 {"false", 0},  {"Infinity", DBL_MAX}, {"-Infinity", -DBL_MAX}};
    peek(reader);
    size_t length = strcspn(reader->at, ",] \n\t");
    bool found = number_parse(reader->at, length, number);
    for (size_t i = 0; !found && i < COUNT_OF(WORDS); i++) {
        found = strlen(WORDS[i].text) == length && memcmp(WORDS[i].text, reader->at, length) == 0;
        *number = WORDS[i].number;
    }
    reader->at += found ? length : 0;
    return found || expected(reader, "a number, a text or null");
}

static bool read_point(JsonReader *reader, void *list) {
    FuzzyLiteral *shape = list;
    if (shape->count == COUNT_OF(shape->points))
        return expected(reader, "at most four points in a fuzzy number");
    double *point = &shape->points[shape->count++];
    return read_number(reader, point) &&
           (fabs(*point) < DBL_MAX || expected(reader, "finite points in a fuzzy number"));
}

static bool read_shape(JsonReader *reader, Datum *cell) {
    FuzzyLiteral shape = {0};
    if (!read_items(reader, "[]", read_point, &shape))
        return false;
    cell->shape = store_add_shape(reader->target->store, shape);
    return shape.count >= 3 || expected(reader, "three or four points in a fuzzy number");
}

static bool read_cell(JsonReader *reader, void *list) {
    JsonColumn *column = list;
    VECTOR_PUSH(*column, (Datum){0});
    Datum *cell = &VECTOR_LAST(*column);
    switch (peek(reader)) {
    case '"': return read_string(reader, &cell->string);
    case '[': return read_shape(reader, cell);
    default: return read_number(reader, &cell->number);
    }
}

static bool read_column(JsonReader *reader, void *list) {
    JsonTable *table = list;
    VECTOR_PUSH(table->columns, (JsonColumn){0});
    return read_items(reader, "[]", read_cell, &VECTOR_LAST(table->columns));
}

static bool read_table(JsonReader *reader, void *list) {
    JsonTables *tables = list;
    VECTOR_PUSH(*tables, (JsonTable){0});
    JsonTable *table = &VECTOR_LAST(*tables);
    if (!read_string(reader, &table->name))
        return false;
    reader->table = atom_text(reader->target->symbols, table->name);
    bool read = (accept(reader, ':') || expected(reader, "\":\"")) && read_items(reader, "[]", read_column, table);
    reader->table = NULL;
    return read;
}

bool json_tables_read(JsonTables *tables, const Source *source, const DataTarget *target) {
    JsonReader reader = {.target = target, .source = source, .at = source->text};
    bool read = read_items(&reader, "{}", read_table, tables) &&
                (peek(&reader) == '\0' || expected(&reader, "the end of the file"));
    text_free(&reader.string);
    return read;
}

void json_table_take_members(const JsonTable *table, size_t row, size_t count, Symbols *symbols, Atom *tuple) {
    for (size_t column = 0; column < count; column++) {
        Datum cell = table->columns.items[column].items[row];
        tuple[column] = cell.string ? cell.string : symbols_number(symbols, cell.number);
    }
}

void json_tables_free(JsonTables *tables) {
    for (JsonTable *table = tables->items; table != VECTOR_END(*tables); table++) {
        for (size_t i = 0; i < table->columns.count; i++)
            VECTOR_FREE(table->columns.items[i]);
        VECTOR_FREE(table->columns);
    }
    VECTOR_FREE(*tables);
}
