#include "runtime/studies/sweep_grid.h"

#include "lang/base/number.h"
#include "runtime/studies/piece.h"

#include <math.h>

/* 10^22 is the largest power of ten that a double holds exactly. */
enum { MOST_DECIMALS = 22 };

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    const Source *source;
    Variation variation;
    size_t room; /* the most levels that it may have */
} Reader;

/* GridLevel i is (from + i * step) / scale. Where decimals allow, from and step are whole, so only the division rounds.
 */
typedef struct {
    double from, step, scale;
} Range;

static bool refuse(const Reader *reader, Piece piece, const char *problem, const char *hint) {
    uint32_t start = reader->source->base + (uint32_t)(piece.start - reader->source->text);
    Span place = {start, start + (uint32_t)piece_length(piece)};
    diagnostic_hint(diagnostics_error(reader->diagnostics, place, "%s", problem), "%s", hint);
    return false;
}

static bool has_room(const Reader *reader, Piece item, double count) {
    return (double)reader->variation.levels.count + count <= (double)reader->room ||
           refuse(reader, item, "this takes the sweep past the limit of 100000 points",
                  "every combination of values is a point; take larger steps, or vary fewer parameters");
}

static Range range_of(double from, double step) {
    double scale = 1;
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
        if (round(from * scale) / scale == from && round(step * scale) / scale == step)
            return (Range){round(from * scale), round(step * scale), scale};
        scale *= 10;
    }
    return (Range){from, step, 1};
}

static double range_level(Range range, double i) {
    return (range.from + i * range.step) / range.scale + 0.0;
}

static bool add_range(Reader *reader, Piece item, double from, double to, double step) {
    if (step == 0)
        return refuse(reader, item, "the step of a range cannot be 0", "a range is FROM:TO:STEP, as in 0:1:0.25");
    if (to != from && (to > from) != (step > 0))
        return refuse(reader, item, "this range steps away from its end",
                      "a range is FROM:TO:STEP, as in 0:1:0.25 or 10:0:-2");
    Range range = range_of(from, step);
    double last = round((to - from) / step);
    if (step > 0 ? range_level(range, last) > to : range_level(range, last) < to)
        last--;
    if (!has_room(reader, item, last + 1))
        return false;
    for (size_t i = 0; (double)i <= last; i++) {
        char digits[NUMBER_TEXT_SIZE];
        double number = range_level(range, (double)i);
        const char *text = arena_string(reader->arena, digits, number_write(digits, number));
        LIST_PUSH(reader->arena, reader->variation.levels, (GridLevel){text, {NULL, number}, i > 0});
    }
    return true;
}

static bool read_range(Reader *reader, Piece item) {
    double numbers[] = {0, 0, 1};
    Piece rest = item, part;
    for (size_t i = 0, more = true; more; i++) {
        more = piece_split(&rest, ':', &part);
        if (i == COUNT_OF(numbers) || !number_parse(part.start, piece_length(part), &numbers[i]))
            return refuse(reader, item, "a range is three numbers: FROM:TO:STEP",
                          "write it as in 0:1:0.25; a symbol with a colon goes in quotes");
    }
    return add_range(reader, item, numbers[0], numbers[1], numbers[2]);
}

static const char *unquoted(Arena *arena, Piece item) {
    char quote = item.start[0];
    if (piece_length(item) < 2 || (quote != '"' && quote != '\'') || item.end[-1] != quote)
        return arena_string(arena, item.start, piece_length(item));
    char *symbol = arena_allocate(arena, piece_length(item), 1), *next = symbol;
    for (const char *at = item.start + 1; at < item.end - 1; at += *at == quote ? 2 : 1)
        *next++ = *at;
    return symbol;
}

static bool read_item(Reader *reader, Piece item) {
    Piece rest = item, first;
    if (piece_length(item) == 0)
        return refuse(reader, item, "a value is missing here", "list the values as in rate=0,50,100");
    if (piece_split(&rest, ':', &first))
        return read_range(reader, item);
    GridLevel level = {.text = arena_string(reader->arena, item.start, piece_length(item))};
    if (!number_parse(item.start, piece_length(item), &level.value.number))
        level.value = (Scalar){unquoted(reader->arena, item), NAN};
    if (!has_room(reader, item, 1))
        return false;
    LIST_PUSH(reader->arena, reader->variation.levels, level);
    return true;
}

/* Spaces and quotes make no other name. */
static bool is_same_name(const char *first, const char *second) {
    for (;; first++, second++) {
        first += strspn(first, " '\"");
        second += strspn(second, " '\"");
        if (*first != *second || !*first)
            return *first == *second;
    }
}

bool variations_add(Variations *variations, const char *text, Diagnostics *diagnostics) {
    Reader reader = {.arena = &variations->arena,
                     .diagnostics = diagnostics,
                     .source = sources_add(&diagnostics->sources, "--vary", text),
                     .room = SWEEP_POINT_LIMIT / variations_count_points(variations)};
    Piece rest = {reader.source->text, reader.source->text + reader.source->length}, name, item;
    if (!piece_split(&rest, '=', &name) || piece_length(name) == 0)
        return refuse(&reader, name, "expected a parameter, \"=\" and its values",
                      "write it as in rate=0,50,100 or 'supply[Seattle]=300:400:25'");
    reader.variation.name = arena_string(reader.arena, name.start, piece_length(name));
    for (size_t i = 0; i < variations->list.count; i++)
        if (is_same_name(variations->list.items[i].name, reader.variation.name))
            return refuse(&reader, name, "this parameter is varied twice", "give all its values in one list");
    for (bool more = true; more;) {
        more = piece_split(&rest, ',', &item);
        if (!read_item(&reader, item))
            return false;
    }
    LIST_PUSH(reader.arena, variations->list, reader.variation);
    return true;
}

size_t variations_count_points(const Variations *variations) {
    size_t count = 1;
    for (size_t i = 0; i < variations->list.count; i++)
        count *= variations->list.items[i].levels.count;
    return count;
}

size_t variations_position(const Variations *variations, size_t variation, size_t point) {
    for (size_t later = variation + 1; later < variations->list.count; later++)
        point /= variations->list.items[later].levels.count;
    return point % variations->list.items[variation].levels.count;
}

const GridLevel *variations_level(const Variations *variations, size_t variation, size_t point) {
    return &variations->list.items[variation].levels.items[variations_position(variations, variation, point)];
}

void variations_append_point(const Variations *variations, size_t first, size_t point, Text *out) {
    for (size_t i = first; i < variations->list.count; i++)
        text_printf(out, "%s%s = %s", i > first ? ", " : "", variations->list.items[i].name,
                    variations_level(variations, i, point)->text);
}

void variations_free(Variations *variations) {
    arena_free(&variations->arena);
    *variations = (Variations){0};
}
