#include "compiler/data/section.h"

#include "compiler/data/parameter_statement.h"
#include "compiler/data/set_statement.h"
#include "lang/base/spelling.h"

/* A file with this many faulty statements is probably not data at all. */
enum { ERROR_LIMIT = 20 };

static void report_unknown_statement(DataReader *reader) {
    static const char *const KEYWORDS[] = {"set", "scenario", "param", "end"};
    if (reader->token.kind != DATA_WORD) {
        reader_expected(reader, "\"set\", \"param\" or \"end\"");
        return;
    }
    Span span = data_token_span(&reader->token);
    Atom word = reader_take_atom(reader);
    Suggestion suggestion = {.word = atom_text(reader->target.symbols, word)};
    for (size_t i = 0; i < COUNT_OF(KEYWORDS); i++)
        suggestion_offer(&suggestion, KEYWORDS[i]);
    Diagnostic *error =
        reader_error(reader, span, "a data statement begins with \"set\" or \"param\", not \"%s\"", suggestion.word);
    if (!program_find(reader->target.program, word))
        diagnostic_hint(error, "the statements of the model stand before \"data;\"");
    suggestion_hint(&suggestion, error);
}

static bool read_statement(DataReader *reader) {
    bool is_set = data_token_is(&reader->token, "set") || data_token_is(&reader->token, "scenario");
    if (!is_set && !data_token_is(&reader->token, "param")) {
        report_unknown_statement(reader);
        return false;
    }
    data_token_advance(&reader->token);
    if (!(is_set ? set_statement_read(reader) : parameter_statement_read(reader)))
        return false;
    if (!reader_accept(reader, DATA_SEMICOLON)) {
        reader_missing_semicolon(reader, &reader->token);
        return false;
    }
    if (reader->swallowed.source)
        diagnostics_warning(reader->target.diagnostics, data_token_gap(&reader->swallowed),
                            "a \";\" may be missing here: the next line is read as more data for this statement");
    return true;
}

static void skip_statement(DataReader *reader) {
    if (reader->swallowed.source) {
        reader->token = reader->swallowed;
        return;
    }
    while (reader->token.kind != DATA_END_OF_FILE && !reader_accept(reader, DATA_SEMICOLON))
        data_token_advance(&reader->token);
}

bool data_read_section(const DataTarget *target, DataSection section) {
    size_t earlier_errors = target->diagnostics->error_count;
    DataReader reader = {.token = data_token_first(section.source, section.offset)};
    if (data_token_is(&reader.token, "data")) {
        data_token_advance(&reader.token);
        if (!reader_accept(&reader, DATA_SEMICOLON))
            diagnostics_error(target->diagnostics, data_token_gap(&reader.token), "missing \";\" after \"data\"");
    }
    while (reader.token.kind != DATA_END_OF_FILE && !data_token_is(&reader.token, "end") &&
           target->diagnostics->error_count - earlier_errors < ERROR_LIMIT) {
        reader = (DataReader){.target = *target, .token = reader.token, .scratch = reader.scratch};
        if (!read_statement(&reader))
            skip_statement(&reader);
    }
    text_free(&reader.scratch);
    return target->diagnostics->error_count == earlier_errors;
}

/* The shell has taken the quotes off `--set city="New York"`, so all that follows "=" is the text. */
static bool take_override_value(DataReader *reader, const Declaration *parameter, Datum *value) {
    DataToken *token = &reader->token;
    bool is_one_item = data_token_is_item(token) && data_token_next(*token).kind == DATA_END_OF_FILE;
    if (parameter->symbolic && !is_one_item) {
        token->kind = DATA_WORD;
        token->start = token->previous_end;
        token->end = token->start + strlen(token->start);
    }
    return parameter_take_value(reader, parameter, value) && reader_expect(reader, DATA_END_OF_FILE, "a single value");
}

bool data_read_override(const DataTarget *target, const Source *source) {
    DataReader reader = {.target = *target, .token = data_token_first(source, 0)};
    Atom subscripts[MAX_DIMENSION];
    Datum value;
    const Declaration *parameter = reader_take_name(&reader, DECLARATION_PARAMETER);
    bool good = parameter && reader_take_subscripts(&reader, parameter, subscripts) &&
                reader_expect(&reader, DATA_EQUALS, "\"=\" and a value") &&
                take_override_value(&reader, parameter, &value);
    if (good) {
        store_override(target->store, parameter, subscripts, value);
        Given *given = store_given(target->store, parameter);
        given->pinned = given->overrides.count;
    }
    text_free(&reader.scratch);
    return good;
}
