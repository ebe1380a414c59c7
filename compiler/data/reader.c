#include "compiler/data/reader.h"

#include "lang/base/grouped_number.h"
#include "lang/base/spelling.h"

void reader_missing_semicolon(DataReader *reader, const DataToken *next) {
    diagnostics_error(reader->target.diagnostics, data_token_gap(reader->swallowed.source ? &reader->swallowed : next),
                      "missing \";\" at the end of this statement");
}

static void note_place(const DataReader *reader, Diagnostic *diagnostic, Span span, const char *fact) {
    Position position = sources_locate(&reader->target.diagnostics->sources, span.start);
    if (position.source)
        diagnostic_note(diagnostic, "%s:%u %s", position.source->path, position.line, fact);
}

Diagnostic *reader_error(DataReader *reader, Span span, const char *format, ...) {
    if (reader->swallowed.source) {
        reader_missing_semicolon(reader, &reader->token);
        return NULL;
    }
    va_list values;
    va_start(values, format);
    Diagnostic *error = diagnostics_add(reader->target.diagnostics, SEVERITY_ERROR, span, format, values);
    va_end(values);
    note_place(reader, error, reader->out_of_step, "is the first line that does not hold exactly one row");
    if (reader->grouped.start)
        grouped_number_note(&reader->target.diagnostics->sources, error, reader->grouped);
    return error;
}

bool reader_expected(DataReader *reader, const char *wanted) {
    const DataToken *token = &reader->token;
    if (token->kind == DATA_INVALID) {
        data_token_report(token, reader->target.diagnostics);
    } else if (token->kind == DATA_END_OF_FILE) {
        reader_error(reader, data_token_gap(token), "expected %s, but the data end here", wanted);
    } else {
        Diagnostic *error = reader_error(reader, data_token_span(token), "expected %s, but found \"%.*s\"", wanted,
                                         data_token_length(token), token->start);
        if (token->kind == DATA_EQUALS)
            diagnostic_hint(error, "in data, write := instead of =");
    }
    return false;
}

bool reader_expect(DataReader *reader, DataTokenKind kind, const char *wanted) {
    return reader_accept(reader, kind) || reader_expected(reader, wanted);
}

static Atom atom_of(DataReader *reader, const DataToken *token) {
    Symbols *symbols = reader->target.symbols;
    if (token->kind == DATA_NUMBER)
        return symbols_number(symbols, token->number);
    if (token->kind == DATA_WORD)
        return symbols_string(symbols, token->start, (size_t)data_token_length(token));
    reader->scratch.count = 0;
    for (const char *at = token->start + 1; at < token->end - 1; at += *at == *token->start ? 2 : 1)
        text_append_char(&reader->scratch, *at);
    return symbols_string(symbols, reader->scratch.items, reader->scratch.count);
}

static bool looks_like_statement(DataReader *reader) {
    const DataToken *token = &reader->token;
    if (data_token_is(token, "end"))
        return data_token_next(*token).kind == DATA_SEMICOLON;
    if (!data_token_is(token, "set") && !data_token_is(token, "scenario") && !data_token_is(token, "param"))
        return false;
    DataToken next = data_token_next(*token);
    return next.kind == DATA_COLON ||
           (next.kind == DATA_WORD && program_find(reader->target.program, atom_of(reader, &next)));
}

static void watch_for_statement(DataReader *reader) {
    if (reader->token.starts_line && reader->token.kind == DATA_WORD && !reader->swallowed.source &&
        looks_like_statement(reader))
        reader->swallowed = reader->token;
}

Atom reader_take_atom(DataReader *reader) {
    watch_for_statement(reader);
    Atom atom = atom_of(reader, &reader->token);
    data_token_advance(&reader->token);
    return atom;
}

static void report_unknown(DataReader *reader, Span span, const char *name, DeclarationKind kind) {
    const Program *program = reader->target.program;
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < program->declarations.count; i++)
        if (program->declarations.items[i]->kind == kind)
            suggestion_offer(&suggestion, program->declarations.items[i]->name.text);
    Diagnostic *error =
        reader_error(reader, span, "the model declares no %s named %s", declaration_kind_text(kind), name);
    suggestion_hint(&suggestion, error);
}

const Declaration *reader_take_name(DataReader *reader, DeclarationKind kind) {
    if (reader->token.kind != DATA_WORD && reader->token.kind != DATA_STRING) {
        reader_expected(reader, kind == DECLARATION_SET ? "the name of a set" : "the name of a parameter");
        return NULL;
    }
    Span span = data_token_span(&reader->token);
    Atom name = reader_take_atom(reader);
    const Declaration *declaration = program_find(reader->target.program, name);
    if (!declaration)
        report_unknown(reader, span, atom_text(reader->target.symbols, name), kind);
    else if (declaration->kind != kind)
        reader_error(reader, span, "%s is not a %s: the model declares it as the %s %s", declaration->name.text,
                     declaration_kind_text(kind), declaration_kind_text(declaration->kind), declaration->name.text);
    return declaration && declaration->kind == kind ? declaration : NULL;
}

const Declaration *reader_take_data_name(DataReader *reader, DeclarationKind kind) {
    Span span = data_token_span(&reader->token);
    const Declaration *declaration = reader_take_name(reader, kind);
    if (!declaration || !declaration->value)
        return declaration;
    Diagnostic *error =
        reader_error(reader, span, "%s is computed in the model, so it takes no data", declaration->name.text);
    note_place(reader, error, declaration->name.span, "computes it");
    diagnostic_hint(error, "to let data replace that value, write \"default\" instead of := in the model");
    return NULL;
}

bool reader_given_twice(DataReader *reader, const Declaration *declaration, Span span, Span earlier) {
    note_place(reader, reader_error(reader, span, "data for %s are given twice", declaration->name.text), earlier,
               "gives them first");
    return false;
}

/* Notes that a row begins here, for the messages about rows of the wrong length. */
static void reader_begin_row(DataReader *reader) {
    if (reader->row.starts_line && !reader->token.starts_line && !reader->out_of_step.start)
        reader->out_of_step = data_token_span(&reader->row);
    reader->row = reader->token;
}

bool reader_row_wraps(const DataReader *reader) {
    return reader->row.starts_line && reader->token.starts_line && reader->row.start != reader->token.start;
}

bool reader_short_row(DataReader *reader, size_t wanted) {
    const DataToken *token = &reader->token, *row = &reader->row;
    if (token->start == row->start || token->kind == DATA_INVALID || (token->kind == DATA_COMMA && !token->starts_line))
        return reader_expected(reader, "a number or a name");
    size_t found = 0;
    watch_for_statement(reader);
    for (DataToken item = *row; item.start < token->start; data_token_advance(&item))
        found += data_token_is_item(&item);
    Span span = span_join(data_token_span(row), data_token_gap(token));
    reader_error(reader, span, "the row that begins with %.*s is too short: it has %zu of its %zu items",
                 data_token_length(row), row->start, found, wanted);
    return false;
}

DataSlice slice_of_stars(Index dimension) {
    DataSlice slice = {.star_count = dimension};
    for (Index i = 0; i < dimension; i++)
        slice.stars[i] = i;
    return slice;
}

static bool take_component(DataReader *reader, DataSlice *slice, Index position) {
    Atom atom = NO_ATOM;
    if (data_token_is_item(&reader->token))
        atom = reader_take_atom(reader);
    else if (!reader_expect(reader, DATA_STAR, "a number, a name or \"*\""))
        return false;
    if (position < MAX_DIMENSION) {
        slice->tuple[position] = atom;
        if (atom == NO_ATOM)
            slice->stars[slice->star_count++] = position;
    }
    return true;
}

bool reader_take_slice(DataReader *reader, const char *name, Index dimension, DataSlice *slice) {
    Span opening = data_token_span(&reader->token);
    bool is_tuple = reader->token.kind == DATA_OPEN_PARENTHESIS;
    Index count = 0;
    slice->star_count = 0;
    slice->transposed = reader->row.starts_line = false;
    do {
        data_token_advance(&reader->token);
        if (!take_component(reader, slice, count++))
            return false;
    } while (reader->token.kind == DATA_COMMA);
    if (!reader_expect(reader, is_tuple ? DATA_CLOSE_PARENTHESIS : DATA_CLOSE_BRACKET,
                       is_tuple ? "\",\" or \")\"" : "\",\" or \"]\""))
        return false;
    if (count == dimension)
        return true;
    Span span = span_join(opening, data_token_gap(&reader->token));
    const char *plural = dimension == 1 ? "" : "s";
    if (is_tuple)
        diagnostic_hint(
            reader_error(reader, span, "a member of %s has %u component%s, not %u", name, dimension, plural, count),
            "for tuples of %u, declare the set with \"dimen %u\"", count, count);
    else
        reader_error(reader, span, "%s takes %u subscript%s, not %u", name, dimension, plural, count);
    return false;
}

bool reader_take_subscripts(DataReader *reader, const Declaration *declaration, Atom *subscripts) {
    const char *name = declaration->name.text;
    Span span = data_token_span(&reader->token);
    DataSlice slice = slice_of_stars(declaration->arity);
    if (reader->token.kind == DATA_OPEN_BRACKET && !reader_take_slice(reader, name, declaration->arity, &slice))
        return false;
    memcpy(subscripts, slice.tuple, declaration->arity * sizeof *subscripts);
    if (slice.star_count > 0)
        reader_error(reader, span, "%s is indexed: say which member is meant, as in %s[...]", name, name);
    return slice.star_count == 0;
}

bool reader_take_key(DataReader *reader, DataSlice *slice, size_t row_length) {
    reader_begin_row(reader);
    for (Index i = 0; i < slice->star_count; i++) {
        if (i > 0)
            reader_accept(reader, DATA_COMMA);
        if (!data_token_is_item(&reader->token))
            return reader_short_row(reader, row_length);
        slice->tuple[slice->stars[i]] = reader_take_atom(reader);
    }
    return true;
}

bool reader_at_matrix(const DataReader *reader) {
    if (reader->token.kind != DATA_OPEN_PARENTHESIS)
        return reader->token.kind == DATA_COLON;
    DataToken next = data_token_next(reader->token);
    return data_token_is(&next, "tr") && data_token_next(next).kind == DATA_CLOSE_PARENTHESIS;
}

static bool take_matrix_heading(DataReader *reader, DataSlice *slice, Atoms *columns) {
    if (slice->star_count != 2) {
        Diagnostic *error = reader_error(reader, data_token_span(&reader->token),
                                         "a table with rows and columns fills in 2 indices, but here %u %s open",
                                         slice->star_count, slice->star_count == 1 ? "is" : "are");
        diagnostic_hint(error, "%s",
                        slice->star_count > 2
                            ? "fix the others first with a slice such as [a,*,*], or (a,*,*) for a set"
                            : "write a list instead, as in: param cost := a 1 b 2;");
        return false;
    }
    if (reader_accept(reader, DATA_OPEN_PARENTHESIS)) {
        reader_take_atom(reader);
        slice->transposed = reader_accept(reader, DATA_CLOSE_PARENTHESIS);
    }
    reader_accept(reader, DATA_COLON);
    while (data_token_is_item(&reader->token))
        VECTOR_PUSH(*columns, reader_take_atom(reader));
    reader->row.starts_line = false;
    return reader_expect(reader, DATA_ASSIGN, "\":=\" after the column headings");
}

bool reader_take_matrix(DataReader *reader, DataSlice *slice, CellReader take_cell, void *context) {
    Atoms columns = {0};
    bool good = take_matrix_heading(reader, slice, &columns);
    while (good && data_token_is_item(&reader->token)) {
        reader_begin_row(reader);
        slice->tuple[slice->stars[slice->transposed]] = reader_take_atom(reader);
        for (size_t i = 0; good && i < columns.count; i++) {
            slice->tuple[slice->stars[!slice->transposed]] = columns.items[i];
            good = reader_at_value(reader) ? take_cell(context, columns.count + 1)
                                           : reader_short_row(reader, columns.count + 1);
        }
    }
    VECTOR_FREE(columns);
    return good;
}
