/* Both forms hold a message, the word "Options" and those of the NL file, four sizes, the duals, the values, and
 * perhaps a code. In the binary form each is a record, with its length before and after it. */
#include "runtime/backends/ampl_sol.h"

#include <ctype.h>
#include <math.h>

enum { MESSAGE_LIMIT = 400, MOST_OPTIONS = 9, ASKS_FOR_TOLERANCE = 3, WORD_LIMIT = 64 };

typedef struct {
    const char *at, *end;
    bool binary;
    const char *fault; /* the first; after one, every number reads as 0 */
} Reader;

static void fail(Reader *reader, const char *fault) {
    reader->fault = reader->fault ? reader->fault : fault;
    reader->at = reader->end;
}

static size_t bytes_left(const Reader *reader) {
    return (size_t)(reader->end - reader->at);
}

/* Returns NULL if there are not so many. */
static const char *take_bytes(Reader *reader, size_t count) {
    if (count > bytes_left(reader)) {
        fail(reader, "is cut short");
        return NULL;
    }
    reader->at += count;
    return reader->at - count;
}

static bool accept(Reader *reader, const char *word) {
    return bytes_left(reader) >= strlen(word) && memcmp(reader->at, word, strlen(word)) == 0 &&
           take_bytes(reader, strlen(word));
}

static void skip_space(Reader *reader) {
    while (!reader->binary && bytes_left(reader) > 0 && isspace((unsigned char)*reader->at))
        reader->at++;
}

/* A word at the very end of the file may have lost digits. */
static double read_word(Reader *reader) {
    char word[WORD_LIMIT] = {0}, *end = NULL;
    size_t length = 0;
    skip_space(reader);
    while (bytes_left(reader) > 0 && !isspace((unsigned char)*reader->at) && length + 1 < sizeof word)
        word[length++] = *reader->at++;
    double number = strtod(word, &end);
    if (bytes_left(reader) == 0)
        fail(reader, "is cut short");
    if (end != word + length || length + 1 == sizeof word)
        fail(reader, "has something else where a number belongs");
    return reader->fault ? 0 : number;
}

static void read_raw(Reader *reader, void *value, size_t size) {
    const char *bytes = take_bytes(reader, size);
    if (bytes)
        memcpy(value, bytes, size);
}

static double read_real(Reader *reader) {
    double number = 0;
    if (!reader->binary)
        return read_word(reader);
    read_raw(reader, &number, sizeof number);
    return number;
}

static int32_t read_integer(Reader *reader) {
    int32_t integer = 0;
    if (reader->binary) {
        read_raw(reader, &integer, sizeof integer);
        return integer;
    }
    double number = read_word(reader);
    if (fabs(number) <= INT32_MAX && number == floor(number))
        return (int32_t)number;
    fail(reader, "has something else where a whole number belongs");
    return 0;
}

static void skip_record_mark(Reader *reader) {
    if (reader->binary)
        take_bytes(reader, sizeof(int32_t));
}

void sol_append_message(Text *message, const char *bytes, size_t length) {
    for (size_t i = 0; bytes && i < length && message->count < MESSAGE_LIMIT; i++) {
        bool visible = bytes[i] > ' ' && bytes[i] <= '~';
        if (visible && message->count > 0 && (i == 0 || bytes[i - 1] <= ' '))
            text_append_char(message, ' ');
        if (visible)
            text_append_char(message, bytes[i]);
    }
}

static void read_text_message(Reader *reader, Text *message) {
    while (!reader->fault && !accept(reader, "Options\n") && !accept(reader, "Options\r\n")) {
        const char *line = reader->at, *end = memchr(line, '\n', bytes_left(reader));
        if (!end) {
            fail(reader, "is cut short, or is not in that format");
            return;
        }
        sol_append_message(message, line, (size_t)(end - line));
        reader->at = end + 1;
    }
}

/* An empty record ends the message. */
static void read_binary_message(Reader *reader, Text *message) {
    for (size_t length = 1; length > 0;) {
        length = (uint32_t)read_integer(reader);
        sol_append_message(message, take_bytes(reader, length), length);
        skip_record_mark(reader);
    }
    skip_record_mark(reader);
    if (!accept(reader, "Options"))
        fail(reader, "is cut short, or is not in that format");
}

/* Returns whether a tolerance follows the sizes. It counts as two of the options. */
static bool skip_options(Reader *reader) {
    int32_t count = read_integer(reader);
    bool has_tolerance = false;
    if (count < 0 || count > MOST_OPTIONS)
        fail(reader, "has an impossible number of options");
    for (int32_t i = 0; !reader->fault && i < count - (has_tolerance ? 2 : 0); i++)
        if (read_integer(reader) == ASKS_FOR_TOLERANCE && i == 1)
            has_tolerance = count > 4;
    return has_tolerance;
}

/* Returns how many numbers are given for the rows or for the variables. */
static size_t read_sizes(Reader *reader, size_t expected) {
    size_t size = (uint32_t)read_integer(reader), given = (uint32_t)read_integer(reader);
    if (size != expected)
        fail(reader, "is for a problem of another size");
    if (given != 0 && given != size)
        fail(reader, "does not have one number for each variable or row");
    return given;
}

static void read_numbers(Reader *reader, size_t count, Numbers *numbers) {
    skip_record_mark(reader);
    for (size_t i = 0; i < count && !reader->fault; i++)
        VECTOR_PUSH(*numbers, read_real(reader));
    skip_record_mark(reader);
}

/* The code comes after the number of the objective. Suffixes may follow it. */
static int read_code(Reader *reader) {
    skip_space(reader);
    if (bytes_left(reader) == 0)
        return SOL_NO_CODE;
    if (reader->binary && read_integer(reader) < (int32_t)(2 * sizeof(int32_t)))
        return SOL_NO_CODE;
    if (!reader->binary && !accept(reader, "objno"))
        fail(reader, "has something unexpected after the values");
    read_integer(reader);
    return read_integer(reader);
}

static bool accept_binary_mark(Reader *reader) {
    Reader trial = {reader->at, reader->end, true, NULL};
    if (read_integer(&trial) != (int32_t)strlen("binary") || !accept(&trial, "binary"))
        return false;
    skip_record_mark(&trial);
    *reader = trial;
    return true;
}

const char *sol_read(SolFile *answer, const char *bytes, size_t length, size_t rows, size_t variables) {
    Reader reader = {bytes, bytes + length, false, NULL};
    (accept_binary_mark(&reader) ? read_binary_message : read_text_message)(&reader, &answer->message);
    bool has_tolerance = skip_options(&reader);
    size_t duals = read_sizes(&reader, rows);
    size_t values = read_sizes(&reader, variables);
    if (has_tolerance)
        read_real(&reader);
    skip_record_mark(&reader);
    read_numbers(&reader, duals, &answer->duals);
    read_numbers(&reader, values, &answer->values);
    answer->code = read_code(&reader);
    return reader.fault;
}

void sol_free(SolFile *answer) {
    text_free(&answer->message);
    VECTOR_FREE(answer->duals);
    VECTOR_FREE(answer->values);
}
