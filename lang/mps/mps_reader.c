/* Lines are read as words. Only a file whose names hold blanks needs the fixed columns, so those are tried second. */
#include "lang/mps/mps_reader.h"

#include "lang/mps/words.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

typedef struct MpsReader MpsReader;
typedef bool LineHandler(MpsReader *reader, const Name *words, size_t count);

struct MpsReader {
    LineReader lines;
    Matrix *matrix;
    bool is_fixed, is_in_integers;
    Name side_set, range_set, bound_set;
    VECTOR(char) types;       /* by row */
    VECTOR(double) ranges;    /* by row, or NAN */
    VECTOR(bool) is_free_row; /* by atom: a further row of the type N */
};

static bool ends_with(const char *text, const char *ending) {
    return strlen(text) > strlen(ending) && strcasecmp(text + strlen(text) - strlen(ending), ending) == 0;
}

bool is_mps_path(const char *path) {
    return ends_with(path, ".mps") || ends_with(path, ".mps.gz");
}

static bool fail(const MpsReader *reader, Name word, const char *before, const char *after) {
    diagnostics_error(reader->lines.diagnostics, word.span, "%s%s%s", before, word.text, after);
    return false;
}

static bool expect_line(const MpsReader *reader, bool is_right, const char *what) {
    if (!is_right)
        diagnostics_error(reader->lines.diagnostics,
                          span_join(reader->lines.words.items[0].span, VECTOR_LAST(reader->lines.words).span),
                          "expected %s on this line", what);
    return is_right;
}

static bool is_objective(const MpsReader *reader, Name name) {
    return reader->matrix->leader.row.name.text && reader->matrix->leader.row.name.atom == name.atom;
}

static bool is_free_row(const MpsReader *reader, Name name) {
    return name.atom < reader->is_free_row.count && reader->is_free_row.items[name.atom];
}

static bool read_sense(MpsReader *reader, const Name *words, size_t count) {
    reader->matrix->leader.maximise = word_is(words[0], "MAX") || word_is(words[0], "MAXIMIZE");
    return expect_line(
        reader,
        count == 1 && (reader->matrix->leader.maximise || word_is(words[0], "MIN") || word_is(words[0], "MINIMIZE")),
        "MAX or MIN");
}

static bool read_row(MpsReader *reader, const Name *words, size_t count) {
    Matrix *matrix = reader->matrix;
    char type = (char)toupper((unsigned char)words[0].text[0]);
    if (!expect_line(reader, count == 2 && strlen(words[0].text) == 1 && strchr("NLGE", type),
                     "N, L, G or E, and a row's name"))
        return false;
    Name name = words[1];
    if (matrix_find_row(matrix, name.atom) != NO_INDEX || is_objective(reader, name) || is_free_row(reader, name))
        return fail(reader, name, "there is already a row ", "");
    if (type == 'N' && !matrix->leader.row.name.text) {
        matrix->leader.row.name = name;
    } else if (type == 'N') {
        VECTOR_EXTEND(reader->is_free_row, (size_t)name.atom + 1);
        reader->is_free_row.items[name.atom] = true;
    } else {
        VECTOR_PUSH(matrix->rows, (MatrixRow){name, type == 'L' ? -INFINITY : 0, .upper = type == 'G' ? INFINITY : 0});
        VECTOR_PUSH(reader->types, type);
        VECTOR_PUSH(reader->ranges, NAN);
        VECTOR_EXTEND(matrix->row_of_atom, (size_t)name.atom + 1);
        matrix->row_of_atom.items[name.atom] = (Index)matrix->rows.count;
    }
    return true;
}

/* Of a row's name and a number. *row is NO_INDEX for a row of the type N. */
static bool read_entry(const MpsReader *reader, const Name *words, Index *row, double *number) {
    *row = matrix_find_row(reader->matrix, words[0].atom);
    if (*row == NO_INDEX && !is_objective(reader, words[0]) && !is_free_row(reader, words[0]))
        return fail(reader, words[0], "there is no row ", " in ROWS");
    return word_to_number(&reader->lines, words[1], number);
}

static bool read_marker(MpsReader *reader, Name word) {
    reader->is_in_integers = word_is(word, "'INTORG'");
    return reader->is_in_integers || word_is(word, "'INTEND'") ||
           fail(reader, word, "expected 'INTORG' or 'INTEND', but found ", "");
}

static bool read_column(MpsReader *reader, const Name *words, size_t count) {
    Matrix *matrix = reader->matrix;
    if (count == 3 && word_is(words[1], "'MARKER'"))
        return read_marker(reader, words[2]);
    if (!expect_line(reader, count == 3 || count == 5, "a column, and then a row and a number once or twice"))
        return false;
    if (matrix_find_column(matrix, words[0].atom) == NO_INDEX) {
        VECTOR_PUSH(matrix->columns, (MatrixColumn){words[0], 0, INFINITY, .is_integer = reader->is_in_integers});
        VECTOR_EXTEND(matrix->column_of_atom, (size_t)words[0].atom + 1);
        matrix->column_of_atom.items[words[0].atom] = (Index)matrix->columns.count;
    }
    for (size_t i = 1; i < count; i += 2) {
        MatrixEntry entry = {.column = matrix_find_column(matrix, words[0].atom)};
        Index row = NO_INDEX;
        if (!read_entry(reader, words + i, &row, &entry.coefficient))
            return false;
        MatrixRow *own = row != NO_INDEX ? &matrix->rows.items[row] : &matrix->leader.row;
        if (isinf(entry.coefficient))
            return fail(reader, words[i + 1], "the coefficient ", " is too large; the limit is 1e20");
        if (!is_free_row(reader, words[i]) && own->entries.count > 0 &&
            VECTOR_LAST(own->entries).column == entry.column)
            return fail(reader, words[i], "this column has a coefficient in ", " already");
        if (!is_free_row(reader, words[i]))
            VECTOR_PUSH(own->entries, entry);
    }
    return true;
}

static bool read_set_name(MpsReader *reader, Name *set, Name name) {
    if (set->text && set->atom != name.atom)
        return fail(reader, name, "a section may have only one set of values, and ", " is a second");
    *set = name;
    return true;
}

/* The name of the set comes first, and may be left out. */
static bool read_pairs(MpsReader *reader, const Name *words, size_t count, bool is_range) {
    if (!expect_line(reader, count >= 2 && count <= 5, "a row and a number once or twice"))
        return false;
    if (count % 2 && !read_set_name(reader, is_range ? &reader->range_set : &reader->side_set, words[0]))
        return false;
    for (size_t i = count % 2; i < count; i += 2) {
        Index row = NO_INDEX;
        double number = 0;
        if (!read_entry(reader, words + i, &row, &number))
            return false;
        if (!is_range && is_objective(reader, words[i]))
            reader->matrix->leader.constant = -number;
        if (row != NO_INDEX && is_range)
            reader->ranges.items[row] = number;
        if (row != NO_INDEX && !is_range && reader->types.items[row] != 'L')
            reader->matrix->rows.items[row].lower = number;
        if (row != NO_INDEX && !is_range && reader->types.items[row] != 'G')
            reader->matrix->rows.items[row].upper = number;
    }
    return true;
}

static bool read_sides(MpsReader *reader, const Name *words, size_t count) {
    return read_pairs(reader, words, count, false);
}

static bool read_ranges(MpsReader *reader, const Name *words, size_t count) {
    return read_pairs(reader, words, count, true);
}

/* NAN leaves a bound as it is. */
static const struct BoundType {
    const char *name;
    bool takes_lower, takes_upper, is_integer;
    double lower, upper;
} BOUND_TYPES[] = {
    {"LO", true, false, false, NAN, NAN},
    {"UP", false, true, false, NAN, NAN},
    {"FX", true, true, false, NAN, NAN},
    {"LI", true, false, true, NAN, NAN},
    {"UI", false, true, true, NAN, NAN},
    {"BV", false, false, true, 0, 1},
    {"MI", false, false, false, -INFINITY, NAN},
    {"PL", false, false, false, NAN, INFINITY},
    {"FR", false, false, false, -INFINITY, INFINITY},
};

static void set_bound(MatrixColumn *column, const struct BoundType *type, double number) {
    double lower = type->takes_lower ? number : type->lower, upper = type->takes_upper ? number : type->upper;
    column->has_lower |= !isnan(lower);
    column->lower = !isnan(lower) ? lower : upper < 0 && !column->has_lower ? -INFINITY : column->lower;
    column->upper = !isnan(upper) ? upper : column->upper;
    column->is_integer |= type->is_integer;
    column->is_bounded = true;
}

/* The name of the set may be left out, and a type that needs no number may have one. */
static bool read_bound(MpsReader *reader, const Name *words, size_t count) {
    const struct BoundType *type = BOUND_TYPES;
    while (type < BOUND_TYPES + COUNT_OF(BOUND_TYPES) && !word_is(words[0], type->name))
        type++;
    if (type == BOUND_TYPES + COUNT_OF(BOUND_TYPES))
        return fail(reader, words[0], "the type of bound ", " is not one of LO, UP, FX, LI, UI, BV, MI, PL and FR");
    bool has_number = type->takes_lower || type->takes_upper || count == 4 ||
                      (count == 3 && matrix_find_column(reader->matrix, words[2].atom) == NO_INDEX &&
                       matrix_find_column(reader->matrix, words[1].atom) != NO_INDEX);
    if (!expect_line(reader, count >= 2U + has_number && count <= 4,
                     has_number ? "a type, a column and a number" : "a type and a column"))
        return false;
    if (count == 3U + has_number && !read_set_name(reader, &reader->bound_set, words[1]))
        return false;
    Name name = words[count - 1 - has_number];
    Index column = matrix_find_column(reader->matrix, name.atom);
    double number = 0;
    if (column == NO_INDEX)
        return fail(reader, name, "there is no column ", " in COLUMNS");
    if (has_number && !word_to_number(&reader->lines, words[count - 1], &number))
        return false;
    set_bound(&reader->matrix->columns.items[column], type, number);
    return true;
}

static bool read_nothing(MpsReader *reader, const Name *words, size_t count) {
    (void)count;
    return fail(reader, words[0], "expected a section such as ROWS at the start of the line, but found \"", "\"");
}

static const struct Section {
    const char *name;
    LineHandler *read;
} SECTIONS[] = {{"NAME", read_nothing}, {"OBJSENSE", read_sense}, {"ROWS", read_row},     {"COLUMNS", read_column},
                {"RHS", read_sides},    {"RANGES", read_ranges},  {"BOUNDS", read_bound}, {"ENDATA", NULL}};

static void split_at_columns(LineReader *lines) {
    static const size_t STARTS[] = {0, 4, 14, 24, 39, 49, 61};
    lines->words.count = 0;
    for (size_t i = 0; i + 1 < COUNT_OF(STARTS); i++) {
        Name field = lines_field(lines, STARTS[i], STARTS[i + 1]);
        if (field.text)
            VECTOR_PUSH(lines->words, field);
    }
}

/* Where a line begins with no blank, it is a section's if it begins with the name of one, or has one word only. */
static const struct Section *section_at(const LineReader *lines, bool *is_heading) {
    *is_heading = !isspace((unsigned char)*lines->line);
    for (size_t i = 0; *is_heading && i < COUNT_OF(SECTIONS); i++)
        if (word_is(lines->words.items[0], SECTIONS[i].name) && (i < 2 || lines->words.count == 1))
            return &SECTIONS[i];
    *is_heading &=
        lines->words.count == 1 && !word_is(lines->words.items[0], "MAX") && !word_is(lines->words.items[0], "MIN");
    return NULL;
}

static bool read_sections(MpsReader *reader) {
    LineReader *lines = &reader->lines;
    for (LineHandler *read = read_nothing; lines_next(lines);) {
        bool is_heading = false;
        const struct Section *section = section_at(lines, &is_heading);
        if (is_heading && !section)
            return fail(reader, lines->words.items[0], "the section ",
                        " is not one of NAME, OBJSENSE, ROWS, COLUMNS, RHS, RANGES, BOUNDS and ENDATA");
        read = section ? section->read : read;
        if (!read)
            return true;
        if (!section && reader->is_fixed)
            split_at_columns(lines);
        size_t first = section != NULL;
        if ((!section || read == read_sense) && lines->words.count > first &&
            !read(reader, lines->words.items + first, lines->words.count - first))
            return false;
    }
    diagnostic_hint(diagnostics_error(lines->diagnostics, lines_last_place(lines), "the file ends without ENDATA"),
                    "it may have been cut short");
    return false;
}

/* An integer that has no line in BOUNDS is a binary, as it is to COIN-OR's reader and to GLPK's. */
static void finish(const MpsReader *reader) {
    Matrix *matrix = reader->matrix;
    for (MatrixColumn *column = matrix->columns.items; column != VECTOR_END(matrix->columns); column++)
        column->upper = column->is_integer && !column->is_bounded ? 1 : column->upper;
    for (size_t i = 0; i < reader->ranges.count; i++) {
        MatrixRow *row = &matrix->rows.items[i];
        double range = reader->ranges.items[i];
        if (!isnan(range) && (reader->types.items[i] == 'G' || (reader->types.items[i] == 'E' && range > 0)))
            row->upper = row->lower + fabs(range);
        else if (!isnan(range))
            row->lower = row->upper - fabs(range);
    }
}

static bool read_as(bool is_fixed, Matrix *matrix, LineReader lines) {
    MpsReader reader = {lines, matrix, .is_fixed = is_fixed};
    bool is_read = read_sections(&reader);
    if (is_read)
        finish(&reader);
    else
        matrix_clear(matrix);
    VECTOR_FREE(reader.lines.words);
    VECTOR_FREE(reader.types);
    VECTOR_FREE(reader.ranges);
    VECTOR_FREE(reader.is_free_row);
    return is_read;
}

bool mps_read(Matrix *matrix, const Source *source, Symbols *symbols, Diagnostics *diagnostics) {
    Diagnostics unheard = {0};
    LineReader trial = {source, symbols, .diagnostics = &unheard};
    bool is_read = read_as(false, matrix, trial) || read_as(true, matrix, trial);
    diagnostics_free(&unheard);
    return is_read || read_as(false, matrix, (LineReader){source, symbols, .diagnostics = diagnostics});
}
