#include "lang/syntax/tokens.h"

#include "lang/syntax/parser.h"

static Token peek(Parser *parser, size_t distance) {
    while (parser->ahead.count <= parser->next + distance) {
        Token token = scanner_next(parser);
        VECTOR_PUSH(parser->ahead, token);
    }
    return parser->ahead.items[parser->next + distance];
}

static Token take(Parser *parser) {
    Token token = peek(parser, 0);
    if (++parser->next == parser->ahead.count)
        parser->next = parser->ahead.count = 0;
    return token;
}

static bool is_word(Token token, const char *text) {
    return token.kind == TOKEN_NAME && strcmp(token.name.text, text) == 0;
}

/* The distance to the token after the braces that open at `distance`, or to a ";" in them, which no domain holds. */
static size_t skip_braces(Parser *parser, size_t distance) {
    for (size_t depth = 0;; distance++) {
        int kind = peek(parser, distance).kind;
        if (kind == ';' || kind == TOKEN_END_OF_FILE)
            return distance;
        depth += kind == '{';
        if (kind == '}' && --depth == 0)
            return distance + 1;
    }
}

/* The words that begin a statement which MathProg does not have. */
static bool is_new_statement(int kind) {
    return kind == TOKEN_LEADER || kind == TOKEN_FOLLOWER || kind == TOKEN_IMPORT || kind == TOKEN_SCENARIO ||
           kind == TOKEN_FEASIBILITY || kind == TOKEN_OBJECTIVE || (kind >= TOKEN_LET && kind <= TOKEN_CONTINUE);
}

/* Whether an optional alias, an optional domain and a colon come next, as they do after a constraint's name. */
static bool constraint_follows(Parser *parser) {
    size_t distance = peek(parser, 0).kind == TOKEN_STRING;
    if (peek(parser, distance).kind == '{')
        distance = skip_braces(parser, distance);
    return peek(parser, distance).kind == ':';
}

/* After these words a brace opens the statement's domain, never a set that the statement would use. */
static bool takes_domain(int kind) {
    return kind == TOKEN_CHECK || kind == TOKEN_DISPLAY || kind == TOKEN_PRINTF;
}

/* In `follower shop{j in J} {`, the first braces are known for a domain by their `in`, or the brace after them. */
static bool opens_follower_domain(Parser *parser) {
    bool after_head = parser->current.kind == TOKEN_FOLLOWER ||
                      (parser->previous.kind == TOKEN_FOLLOWER && parser->current.name.text);
    if (!after_head)
        return false;
    size_t end = skip_braces(parser, 0);
    int next = peek(parser, end).kind;
    return peek(parser, 2).kind == TOKEN_IN || next == '{' || next == TOKEN_PESSIMISTIC || next == TOKEN_AFTER;
}

Token tokens_next(Parser *parser) {
    bool opens_domain =
        peek(parser, 0).kind == '{' && (takes_domain(parser->current.kind) || opens_follower_domain(parser));
    Token token = take(parser);
    if (opens_domain) {
        token.kind = TOKEN_DOMAIN_BRACE;
    } else if (token.kind == TOKEN_DATA && peek(parser, 0).name.text && peek(parser, 1).kind == '(') {
        token.kind = TOKEN_DATA_ATTRIBUTE;
    } else if (is_new_statement(token.kind) && constraint_follows(parser)) {
        token.kind = TOKEN_NAME;
    } else if ((is_word(token, "subject") || is_word(token, "subj")) && is_word(peek(parser, 0), "to")) {
        token = (Token){.kind = TOKEN_SUBJECT_TO, .span = span_join(token.span, take(parser).span)};
    }
    if (parser->current.kind == ';' || parser->current.kind == TOKEN_END_OF_FILE)
        parser->opening = token;
    parser->earlier = parser->previous;
    parser->previous = parser->current;
    return parser->current = token;
}

static void put_back(Parser *parser, Token token) {
    if (parser->next == 0) {
        VECTOR_PUSH(parser->ahead, token);
        memmove(parser->ahead.items + 1, parser->ahead.items, (parser->ahead.count - 1) * sizeof token);
        parser->next = 1;
    }
    parser->ahead.items[--parser->next] = token;
}

bool tokens_skip_to(Parser *parser, int kind) {
    size_t distance = 0;
    for (int semicolons = 0, next = 0; (next = peek(parser, distance).kind) != kind; distance++)
        if (next == TOKEN_END_OF_FILE || (next == ';' && ++semicolons == 2))
            return false;
    parser->next += distance;
    return true;
}

void tokens_resume_here(Parser *parser) {
    put_back(parser, parser->current);
    put_back(parser, (Token){.kind = ';', .span = {parser->current.span.start, parser->current.span.start}});
}
