#include "compiler/data/fuzzy_literal.h"

#include "lang/base/number.h"

static const char *skip_spaces(const char *at, const char *end) {
    while (at < end && *at == ' ')
        at++;
    return at;
}

/* Returns what follows the number, or NULL if there is no number. */
static const char *parse_point(const char *start, const char *end, FuzzyLiteral *shape) {
    const char *at = start;
    while (at < end && *at != ' ' && *at != ',' && *at != ')')
        at++;
    bool read = shape->count < COUNT_OF(shape->points) &&
                number_parse(start, (size_t)(at - start), &shape->points[shape->count++]);
    return read ? skip_spaces(at, end) : NULL;
}

bool shape_parse(const char *text, size_t length, FuzzyLiteral *shape) {
    const char *end = text + length, *at = skip_spaces(text, end);
    *shape = (FuzzyLiteral){0};
    if (at == end || *at != '(')
        return false;
    do {
        bool is_mark = shape->count == 0 || *at == ',';
        at = parse_point(skip_spaces(at + is_mark, end), end, shape);
    } while (at && at < end && *at != ')');
    return at && at < end && skip_spaces(at + 1, end) == end;
}
