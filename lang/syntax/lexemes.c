#include "lang/syntax/lexemes.h"

#include "lang/base/encoding.h"
#include "lang/base/number.h"
#include "lang/base/spelling.h"
#include "lang/syntax/parser.h"

#include <float.h>

typedef struct {
    const char *text;
    int kind;
} Word;

/* MathProg's reserved words, and then those that the grammar also accepts as names. */
static const Word WORDS[] = {
    {"and", TOKEN_AND},
    {"by", TOKEN_BY},
    {"cross", TOKEN_CROSS},
    {"diff", TOKEN_DIFF},
    {"div", TOKEN_DIV},
    {"else", TOKEN_ELSE},
    {"if", TOKEN_IF},
    {"in", TOKEN_IN},
    {"inter", TOKEN_INTER},
    {"less", TOKEN_LESS},
    {"mod", TOKEN_MOD},
    {"not", TOKEN_NOT},
    {"or", TOKEN_OR},
    {"symdiff", TOKEN_SYMDIFF},
    {"then", TOKEN_THEN},
    {"union", TOKEN_UNION},
    {"within", TOKEN_WITHIN},

    {"IN", TOKEN_INPUT},
    {"OUT", TOKEN_OUTPUT},
    {"binary", TOKEN_BINARY},
    {"check", TOKEN_CHECK},
    {"complements", TOKEN_COMPLEMENTS},
    {"data", TOKEN_DATA},
    {"default", TOKEN_DEFAULT},
    {"dimen", TOKEN_DIMEN},
    {"display", TOKEN_DISPLAY},
    {"end", TOKEN_END},
    {"exists", TOKEN_QUANTIFIER},
    {"follower", TOKEN_FOLLOWER},
    {"for", TOKEN_FOR},
    {"forall", TOKEN_QUANTIFIER},
    {"import", TOKEN_IMPORT},
    {"integer", TOKEN_INTEGER},
    {"leader", TOKEN_LEADER},
    {"logical", TOKEN_BINARY},
    {"max", TOKEN_ITERATED},
    {"maximize", TOKEN_MAXIMIZE},
    {"min", TOKEN_ITERATED},
    {"minimize", TOKEN_MINIMIZE},
    {"param", TOKEN_PARAM},
    {"printf", TOKEN_PRINTF},
    {"prod", TOKEN_ITERATED},
    {"set", TOKEN_SET},
    {"setof", TOKEN_SETOF},
    {"solve", TOKEN_SOLVE},
    {"sum", TOKEN_ITERATED},
    {"symbolic", TOKEN_SYMBOLIC},
    {"table", TOKEN_TABLE},
    {"var", TOKEN_VAR},

    {"budget", TOKEN_BUDGET},
    {"compromise", TOKEN_COMPROMISE},
    {"deviation", TOKEN_DEVIATION},
    {"ellipsoid", TOKEN_ELLIPSOID},
    {"feasibility", TOKEN_FEASIBILITY},
    {"fuzzy", TOKEN_FUZZY},
    {"lexicographic", TOKEN_LEXICOGRAPHIC},
    {"objective", TOKEN_OBJECTIVE},
    {"after", TOKEN_AFTER},
    {"penalty", TOKEN_PENALTY},
    {"pessimistic", TOKEN_PESSIMISTIC},
    {"priority", TOKEN_PRIORITY},
    {"probability", TOKEN_PROBABILITY},
    {"robust", TOKEN_ROBUST},
    {"scenario", TOKEN_SCENARIO},
    {"stage", TOKEN_STAGE},
    {"trapezoidal", TOKEN_TRAPEZOIDAL},
    {"triangular", TOKEN_TRIANGULAR},
    {"weight", TOKEN_WEIGHT},

    {"break", TOKEN_BREAK},
    {"continue", TOKEN_CONTINUE},
    {"drop", TOKEN_DROP},
    {"fix", TOKEN_FIX},
    {"let", TOKEN_LET},
    {"problem", TOKEN_PROBLEM},
    {"repeat", TOKEN_REPEAT},
    {"restore", TOKEN_RESTORE},
    {"unfix", TOKEN_UNFIX},
    {"until", TOKEN_UNTIL},
    {"while", TOKEN_WHILE},
};

static const char *text_at(const Parser *parser, Span span) {
    return parser->source->text + (span.start - parser->source->base);
}

static Name name_of_text(Parser *parser, const char *text, size_t length, Span span) {
    Atom atom = symbols_string(parser->symbols, text, length);
    return (Name){atom_text(parser->symbols, atom), atom, span};
}

size_t lexeme_name_length(const char *text, size_t length) {
    size_t at = 0;
    while (at < length) {
        int32_t character = 0;
        size_t bytes = encoding_decode(text + at, length - at, &character);
        if (character >= 0x80 && !encoding_is_letter(character))
            break;
        at += bytes;
    }
    return at;
}

const char *lexeme_keyword(size_t which) {
    return which < COUNT_OF(WORDS) ? WORDS[which].text : NULL;
}

Token lexeme_word(Parser *parser, Span span) {
    Token token = {.kind = TOKEN_NAME,
                   .span = span,
                   .name = name_of_text(parser, text_at(parser, span), span.end - span.start, span)};
    if (strcmp(token.name.text, "Infinity") == 0)
        return (Token){.kind = TOKEN_NUMBER, .span = span, .number = DBL_MAX};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        if (WORDS[i].text[0] == token.name.text[0] && strcmp(WORDS[i].text, token.name.text) == 0)
            token.kind = WORDS[i].kind;
    if (token.kind >= TOKEN_AND && token.kind <= TOKEN_WITHIN)
        token.name = (Name){0}; /* a reserved word names nothing */
    return token;
}

Token lexeme_number(Parser *parser, Span span) {
    Token token = {.kind = TOKEN_NUMBER, .span = span};
    if (!number_parse(text_at(parser, span), span.end - span.start, &token.number))
        return lexeme_malformed(parser, span, "this number is too large",
                                "the largest is about 1.8e308, which Infinity stands for");
    return token;
}

Token lexeme_string(Parser *parser, Span span) {
    const char *quoted = text_at(parser, span);
    Text text = {0};
    for (uint32_t at = 1; at + 1 < span.end - span.start; at += quoted[at] == quoted[0] ? 2 : 1)
        text_append_char(&text, quoted[at]);
    Token token = {
        .kind = TOKEN_STRING, .span = span, .name = name_of_text(parser, text_string(&text), text.count, span)};
    text_free(&text);
    return token;
}

Token lexeme_stray(Parser *parser, Span span, int32_t character) {
    spelling_report_character(parser->diagnostics, span, character);
    return (Token){.kind = TOKEN_GRAMMAR_error, .span = span};
}

Token lexeme_malformed(Parser *parser, Span span, const char *message, const char *hint) {
    diagnostic_hint(diagnostics_error(parser->diagnostics, span, "%s", message), "%s", hint);
    return (Token){.kind = TOKEN_GRAMMAR_error, .span = span};
}
