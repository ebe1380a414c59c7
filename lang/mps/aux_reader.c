/* The lists are gathered first, since only all of them tell the dialect. With IC and IB, the MPS file is the follower's
 * alone, and the game is
 *
 *     minimise -c y   subject to   IC x <= IB,  x binary,   where y also obeys   y_j + u_j x_j <= u_j
 *
 * Its indices are those of that larger problem, which has x before y, and the budget before the other rows. */
#include "lang/mps/aux_reader.h"

#include "lang/mps/words.h"

#include <math.h>

typedef enum {
    KEY_N,
    KEY_M,
    KEY_SENSE,
    KEY_BUDGET,
    KEY_NOTE,
    KEY_COLUMN,
    KEY_ROW,
    KEY_COST,
    KEY_EFFORT,
    KEY_COUNT
} Key;

typedef VECTOR(Name) Names;

typedef struct {
    LineReader lines;
    Matrix *matrix;
    Names values[KEY_COUNT];
    bool has_sections;
} AuxReader;

static const struct {
    const char *word;
    Key key;
} KEYS[] = {{"N", KEY_N},       {"@NUMVARS", KEY_N},      {"M", KEY_M},       {"@NUMCONSTRS", KEY_M},
            {"OS", KEY_SENSE},  {"@OBJSENSE", KEY_SENSE}, {"IB", KEY_BUDGET}, {"@NAME", KEY_NOTE},
            {"@MPS", KEY_NOTE}, {"LC", KEY_COLUMN},       {"LR", KEY_ROW},    {"LO", KEY_COST},
            {"IC", KEY_EFFORT}};

static bool fail(const AuxReader *reader, Name word, const char *before, const char *after) {
    diagnostics_error(reader->lines.diagnostics, word.span, "%s%s%s", before, word.text, after);
    return false;
}

/* Its value stands after it, or alone on the next line. */
static bool read_key(AuxReader *reader, Key key) {
    LineReader *lines = &reader->lines;
    Name word = lines->words.items[0];
    size_t first = lines->words.count > 1;
    if (first == 0 && (!lines_next(lines) || lines->words.items[0].text[0] == '@'))
        return fail(reader, word, "", " has no value");
    if (key != KEY_NOTE && lines->words.count > first + 1)
        return fail(reader, word, "", " takes one value, but there are more");
    if (key < KEY_NOTE && reader->values[key].count > 0)
        return fail(reader, word, "", " is given twice");
    VECTOR_PUSH(reader->values[key], lines->words.items[first]);
    return true;
}

static bool read_member(AuxReader *reader, Key list) {
    const LineReader *lines = &reader->lines;
    if (lines->words.count != (list == KEY_COLUMN ? 2 : 1))
        return fail(reader, lines->words.items[0], "the line of ",
                    list == KEY_COLUMN ? " must have a column and its cost" : " must have one row");
    VECTOR_PUSH(reader->values[list], lines->words.items[0]);
    if (list == KEY_COLUMN)
        VECTOR_PUSH(reader->values[KEY_COST], lines->words.items[1]);
    return true;
}

/* *list is the section in hand, or KEY_COUNT. */
static bool read_line(AuxReader *reader, Key *list) {
    Name word = reader->lines.words.items[0];
    if (*list != KEY_COUNT && word.text[0] != '@')
        return read_member(reader, *list);
    *list = word_is(word, "@VARSBEGIN")                                       ? KEY_COLUMN
            : word_is(word, "@CONSTRSBEGIN") || word_is(word, "@CONSTSBEGIN") ? KEY_ROW
                                                                              : KEY_COUNT;
    reader->has_sections |= *list != KEY_COUNT;
    if (*list != KEY_COUNT || word_is(word, "@VARSEND") || word_is(word, "@CONSTRSEND"))
        return reader->lines.words.count == 1 || fail(reader, word, "", " must stand alone on its line");
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        if (word_is(word, KEYS[i].word))
            return read_key(reader, KEYS[i].key);
    diagnostic_note(diagnostics_error(reader->lines.diagnostics, word.span, "%s is no word of an AUX file", word.text),
                    "those are N, M, LC, LR, LO, OS, IC and IB; and @NUMVARS, @NUMCONSTRS, @VARSBEGIN, @VARSEND, "
                    "@CONSTRSBEGIN, @CONSTRSEND, @OBJSENSE, @NAME and @MPS");
    return false;
}

static bool has_count(const AuxReader *reader, Key counter, Key list, const char *what) {
    double count = 0;
    if (reader->values[counter].count == 0) {
        diagnostics_error(reader->lines.diagnostics, lines_last_place(&reader->lines),
                          "the file does not give %s, the number of the follower's %s",
                          counter == KEY_N ? "N or @NUMVARS" : "M or @NUMCONSTRS", what);
        return false;
    }
    Name word = reader->values[counter].items[0];
    if (!word_to_number(&reader->lines, word, &count))
        return false;
    if (count != (double)reader->values[list].count)
        diagnostics_error(reader->lines.diagnostics, word.span,
                          "this says that there are %s %s, but the file lists %zu", word.text, what,
                          reader->values[list].count);
    return count == (double)reader->values[list].count;
}

static Name name_after(const AuxReader *reader, const char *prefix, Name name) {
    Text text = {0};
    text_printf(&text, "%s%s", prefix, name.text);
    name.atom = symbols_string(reader->lines.symbols, text.items, text.count);
    name.text = atom_text(reader->lines.symbols, name.atom);
    text_free(&text);
    return name;
}

static bool add_interdictor(const AuxReader *reader, Index item, MatrixRow *budget) {
    Matrix *matrix = reader->matrix;
    MatrixColumn column = matrix->columns.items[item];
    MatrixEntry effort = {.column = (Index)matrix->columns.count};
    if (!word_to_number(&reader->lines, reader->values[KEY_EFFORT].items[item], &effort.coefficient))
        return false;
    if (isinf(column.upper))
        return fail(reader, column.name, "", " needs an upper bound, to be interdicted");
    VECTOR_PUSH(budget->entries, effort);
    VECTOR_PUSH(matrix->columns,
                (MatrixColumn){name_after(reader, "interdict_", column.name), 0, 1, .is_integer = true});
    MatrixRow row = {name_after(reader, "left_", column.name), -INFINITY, .upper = column.upper};
    VECTOR_PUSH(row.entries, (MatrixEntry){item, 1});
    VECTOR_PUSH(row.entries, (MatrixEntry){effort.column, column.upper});
    VECTOR_PUSH(matrix->rows, row);
    return true;
}

/* What it adds comes last in the matrix. */
static bool add_interdiction(const AuxReader *reader) {
    Matrix *matrix = reader->matrix;
    size_t count = matrix->columns.count;
    Name word = reader->values[reader->values[KEY_BUDGET].count ? KEY_BUDGET : KEY_EFFORT].items[0];
    if (reader->values[KEY_BUDGET].count == 0 || reader->values[KEY_EFFORT].count != count) {
        diagnostics_error(reader->lines.diagnostics, word.span,
                          "interdiction needs IB, and an IC for each of the MPS file's %zu columns; there are %zu",
                          count, reader->values[KEY_EFFORT].count);
        return false;
    }
    MatrixRow budget = {name_after(reader, "budget", (Name){"", .span = word.span}), .lower = -INFINITY};
    bool is_added = word_to_number(&reader->lines, word, &budget.upper);
    for (Index i = 0; is_added && i < count; i++)
        is_added = add_interdictor(reader, i, &budget);
    VECTOR_PUSH(matrix->rows, budget);
    for (size_t i = 0; i < matrix->leader.row.entries.count; i++)
        matrix->leader.row.entries.items[i].coefficient *= -1;
    matrix->leader.constant *= -1;
    return is_added;
}

static bool are_indices(const AuxReader *reader) {
    bool found = !reader->has_sections;
    for (Key key = KEY_COLUMN; key <= KEY_ROW; key++)
        for (const Name *word = reader->values[key].items; word != VECTOR_END(reader->values[key]); word++)
            found &= strspn(word->text, "0123456789") == strlen(word->text);
    return found;
}

/* The index 0 stands for the position `first`. Returns NO_INDEX after reporting that there is no such thing. */
static Index find(const AuxReader *reader, Key key, Name word, bool is_index, size_t first) {
    const Matrix *matrix = reader->matrix;
    size_t count = key == KEY_COLUMN ? matrix->columns.count : matrix->rows.count;
    double index = is_index ? strtod(word.text, NULL) : 0;
    Index position = !is_index ? (key == KEY_COLUMN ? matrix_find_column : matrix_find_row)(matrix, word.atom)
                     : index < (double)count ? (Index)(((size_t)index + first) % count)
                                             : NO_INDEX;
    if (position == NO_INDEX)
        diagnostic_note(diagnostics_error(reader->lines.diagnostics, word.span, "the MPS file has no %s %s",
                                          key == KEY_COLUMN ? "column" : "row", word.text),
                        "it has %zu; indices count from 0, and leave out the objective", count);
    return position;
}

static bool mark_follower(const AuxReader *reader, bool is_interdiction) {
    Matrix *matrix = reader->matrix;
    bool is_index = are_indices(reader);
    for (Key key = KEY_COLUMN; key <= KEY_ROW; key++) {
        size_t first = !is_interdiction ? 0 : key == KEY_COLUMN ? matrix->columns.count / 2 : matrix->rows.count - 1;
        for (size_t i = 0; i < reader->values[key].count; i++) {
            MatrixEntry entry = {.column = find(reader, key, reader->values[key].items[i], is_index, first)};
            if (entry.column == NO_INDEX ||
                (key == KEY_COLUMN &&
                 !word_to_number(&reader->lines, reader->values[KEY_COST].items[i], &entry.coefficient)))
                return false;
            bool *is_marked = key == KEY_COLUMN ? &matrix->columns.items[entry.column].is_followers
                                                : &matrix->rows.items[entry.column].is_followers;
            if (*is_marked)
                return fail(reader, reader->values[key].items[i], "", " is listed twice");
            *is_marked = true;
            if (key == KEY_COLUMN)
                VECTOR_PUSH(matrix->follower.row.entries, entry);
        }
    }
    return true;
}

static bool read_sense(const AuxReader *reader) {
    if (reader->values[KEY_SENSE].count == 0)
        return true;
    Name word = reader->values[KEY_SENSE].items[0];
    char *end = NULL;
    double sign = strtod(word.text, &end);
    reader->matrix->follower.maximise = word_is(word, "MAX") || (*end == '\0' && sign == -1);
    return reader->matrix->follower.maximise || word_is(word, "MIN") || (*end == '\0' && sign == 1) ||
           fail(reader, word, "the follower's sense must be 1 or MIN, or else -1 or MAX, but is ", "");
}

static bool apply(const AuxReader *reader) {
    bool is_interdiction = reader->values[KEY_BUDGET].count + reader->values[KEY_EFFORT].count > 0;
    if (!has_count(reader, KEY_N, KEY_COLUMN, "columns") || !has_count(reader, KEY_N, KEY_COST, "costs") ||
        !has_count(reader, KEY_M, KEY_ROW, "rows") || !read_sense(reader) ||
        (is_interdiction && !add_interdiction(reader)))
        return false;
    reader->matrix->has_follower = true;
    reader->matrix->follower.row.name =
        name_after(reader, "follower_objective", (Name){"", .span = reader->values[KEY_N].items[0].span});
    return mark_follower(reader, is_interdiction);
}

bool aux_read(Matrix *matrix, const Source *source, Symbols *symbols, Diagnostics *diagnostics) {
    AuxReader reader = {{source, symbols, .diagnostics = diagnostics}, .matrix = matrix};
    bool is_read = true;
    for (Key list = KEY_COUNT; is_read && lines_next(&reader.lines);)
        is_read = read_line(&reader, &list);
    is_read = is_read && apply(&reader);
    for (size_t i = 0; i < KEY_COUNT; i++)
        VECTOR_FREE(reader.values[i]);
    VECTOR_FREE(reader.lines.words);
    return is_read;
}
